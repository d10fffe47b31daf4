//! Checking sightings and writing them as text, which is most of a scan's work where addresses are many.

use std::io::{self, Write};

use dhcp_civic::capture::{OwnedSighting, Report, Sighting};
use dhcp_civic::check::Severity;
use dhcp_civic::registry::Profiles;
use dhcp_civic::text::json;

use crate::console::{Format, printable};
use crate::show;

/// Enough for a usual page. The memory of a huge one is given back.
const MAX_KEPT_TEXT_LEN: usize = 256 << 10;

/// Some sightings of one capture, and what they come to.
#[derive(Default)]
pub struct Page {
    /// The capture's name, if there are several.
    file: Option<String>,
    sightings: Vec<OwnedSighting>,
    payload_len: usize,
    pub text: Vec<u8>,
    pub has_errors: bool,
}

/// How sightings are read and shown.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    pub profiles: &'a Profiles,
    /// `None` if they are only checked.
    pub format: Option<Format>,
}

impl Page {
    pub fn new(file: Option<String>) -> Self {
        Self { file, ..Self::default() }
    }

    pub fn push(&mut self, sighting: OwnedSighting) {
        self.payload_len += sighting.payload.as_ref().map_or(0, Vec::len);
        self.sightings.push(sighting);
    }

    pub const fn sighting_count(&self) -> usize {
        self.sightings.len()
    }

    /// The octets of all its payloads.
    pub const fn payload_len(&self) -> usize {
        self.payload_len
    }

    /// Leaves an empty page for the same capture.
    pub fn take(&mut self) -> Self {
        let empty = Self::new(self.file.clone());
        std::mem::replace(self, empty)
    }

    /// An empty page for the same capture, in the same memory.
    pub fn cleared(mut self) -> Self {
        self.sightings.clear();
        self.text.clear();
        self.text.shrink_to(MAX_KEPT_TEXT_LEN);
        Self { payload_len: 0, has_errors: false, ..self }
    }

    /// The page with its text and its verdict.
    pub fn rendered(mut self, layout: Layout<'_>) -> io::Result<Self> {
        for owned in &self.sightings {
            let sighting = owned.view();
            let mut report = sighting.report(layout.profiles);
            report.file = self.file.as_deref();
            self.has_errors |= report.findings.iter().any(|finding| finding.severity() == Severity::Error);
            match layout.format {
                Some(Format::Json) => json::write_line(&report, &mut self.text)?,
                Some(Format::Table) => write_table(&mut self.text, &report)?,
                None => {}
            }
        }
        Ok(self)
    }
}

fn write_table(out: &mut Vec<u8>, report: &Report<'_, Sighting<'_>>) -> io::Result<()> {
    if let Some(file) = report.file {
        write!(out, "{}  ", printable(file))?;
    }
    show::heading(out, &format_args!("frame {}", report.subject.frame), report.subject)?;
    show::report(out, report)
}
