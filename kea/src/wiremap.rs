//! The files that the hook's parameters name, and what they say of a port.

use std::path::Path;
use std::slice;

use anyhow::{Context, Result};
use dhcp_civic::diagnostic::Diagnostic;
use dhcp_civic::input;
use dhcp_civic::site::{Options, Site};
use dhcp_civic::text::{hex, json};
use dhcp_civic::wiremap::{Identifier, Mac, Row, Selectors, Source};

use crate::advice;
use crate::ffi::{Kind, Listener};

/// The hook's parameters that say what to load.
pub struct Settings {
    pub wiremap: Option<String>,
    /// The name of the profile, which `options` lacks until it has been read.
    pub profile: Option<String>,
    pub options: Options,
}

/// A port or a phone, spelt as in a sheet.
pub struct Query {
    pub mac: Option<String>,
    pub circuit_id: Option<String>,
    pub remote_id: Option<String>,
}

/// A sheet or a site, as it was loaded. Threads may share it.
pub struct Wiremap {
    pub site: Site,
    has_site_file: bool,
}

impl Wiremap {
    pub fn load(settings: Settings) -> Result<Self> {
        let path = settings.wiremap.context("the parameter \"wiremap\" is missing")?;
        let mut options = settings.options;
        if let Some(argument) = settings.profile {
            let profiles = input::profiles(argument)?;
            let profile =
                profiles.fixed().context("the profile cannot be auto; name the layers or a file")?;
            options.profile = Some(profile.clone());
        }
        Ok(Self {
            site: Site::open_with(&path, &options)?,
            has_site_file: Site::is_site_file(Path::new(&path)),
        })
    }

    /// Tells of the notes, the warnings, and the files that a site file names.
    pub fn report(&self, listener: Listener) {
        for note in self.site.wiremap.notes() {
            listener.tell(Kind::Note, &advice::after(note.to_string(), slice::from_ref(note)));
        }
        for warning in self.site.wiremap.warnings() {
            listener.tell(Kind::Warning, &advice::after(warning.labelled(), slice::from_ref(warning)));
        }
        if self.has_site_file {
            for file in self.site.files.iter().skip(1) {
                listener.tell(Kind::File, &file.to_string_lossy());
            }
        }
    }

    /// The row that a request would get, as JSON.
    pub fn describe(&self, query: &Query) -> Result<Option<String>> {
        let circuit_id = query.circuit_id.as_deref().map(Identifier::try_parse).transpose()?;
        let remote_id = query.remote_id.as_deref().map(Identifier::try_parse).transpose()?;
        let mut selectors = Selectors::default();
        selectors.mac = query.mac.as_deref().map(str::parse).transpose()?.map(|Mac(octets)| octets);
        selectors.circuit_id = circuit_id.as_deref();
        selectors.remote_id = remote_id.as_deref();
        Ok(self.site.wiremap.lookup(selectors).map(|row| self.to_json(row)))
    }

    fn to_json(&self, row: Row<'_>) -> String {
        let mut description = serde_json::json!({
            "row": row.number,
            "payload": hex::Hex::new(row.address.as_bytes()),
            "address": json::named(row.address, &self.site.profile),
        });
        // A snapshot's rows may name the sheets that they came from.
        let is_own_file =
            |source: &Source| self.site.files.iter().any(|path| *path == Path::new(&source.file));
        if let Some(source) = row.source.filter(|source| self.has_site_file || !is_own_file(source)) {
            description["file"] = source.file.as_str().into();
            if let Some(sheet) = &source.sheet {
                description["sheet"] = sheet.as_str().into();
            }
        }
        description.to_string()
    }
}
