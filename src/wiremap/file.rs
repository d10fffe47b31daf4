//! A file of sheets, opened so far as that takes no settings. Several sheets of a site may come from one.

use std::borrow::Cow;

#[cfg(feature = "workbook")]
use super::cells::workbook::Workbook;
use super::kind::Kind;
use super::problem::{Problem, WiremapError};
use crate::encoding::MAX_SHEET_LEN;
use crate::magic::FileType;

/// Where a ZIP file has the name of its first member.
const ZIP_NAME_OFFSET: usize = 30;

const CONVERT: &str = "save it as .xlsx or CSV, as `soffice --headless --convert-to xlsx FILE` does";

pub(crate) enum File<'a> {
    Csv(Cow<'a, [u8]>),
    #[cfg(feature = "workbook")]
    Workbook(Box<Workbook<'a>>),
}

impl<'a> File<'a> {
    pub(crate) fn open(octets: impl Into<Cow<'a, [u8]>>) -> Result<Self, WiremapError> {
        let octets = octets.into();
        ensure_small(octets.len())?;
        let first_member = octets.get(ZIP_NAME_OFFSET..).unwrap_or_default();
        let (foreign, advice) = match FileType::of(&octets) {
            None => return Ok(Self::Csv(octets)),
            Some(FileType::Compound) => ("an .xls workbook, or one with a password", CONVERT),
            Some(FileType::Zip) if first_member.starts_with(b"mimetype") => ("an .ods spreadsheet", CONVERT),
            Some(FileType::Zip) => return Self::of_workbook(octets),
            Some(FileType::Gzip | FileType::Zstd | FileType::Lz4 | FileType::Xz) => {
                ("a compressed file", "unpack it first")
            }
            Some(FileType::Pcap(_) | FileType::Pcapng | FileType::Snoop) => {
                ("a packet capture", "a wiremap is a sheet of ports, in .xlsx or CSV")
            }
        };
        Err(Problem::new(Kind::Unreadable, format!("this is {foreign}; {advice}")).into())
    }

    #[cfg(feature = "workbook")]
    fn of_workbook(octets: Cow<'a, [u8]>) -> Result<Self, WiremapError> {
        Ok(Self::Workbook(Workbook::open(octets)?.into()))
    }

    #[cfg(not(feature = "workbook"))]
    fn of_workbook(_: Cow<'a, [u8]>) -> Result<Self, WiremapError> {
        let message = "this is a workbook, which needs the `workbook` feature; save it as CSV";
        Err(Problem::new(Kind::Unreadable, message).into())
    }

    /// About how much memory it takes.
    pub(crate) fn held(&self) -> usize {
        match self {
            Self::Csv(octets) => octets.len(),
            #[cfg(feature = "workbook")]
            Self::Workbook(book) => book.held(),
        }
    }
}

pub(super) fn ensure_small(file_len: usize) -> Result<(), Problem> {
    if file_len > MAX_SHEET_LEN {
        return Err(Problem::new(Kind::PastLimit, "the wiremap is past the limit of 256 MiB"));
    }
    Ok(())
}
