//! The tables of a file that may be wiremaps, before anything is known of their headings.

use super::cells::csv::{Csv, DELIMITERS};
use super::cells::workbook::Workbook;
use super::file::File;
use super::kind::Kind;
use super::loader::Loader;
use super::problem::{Problem, WiremapError};
use super::rows::outline::{Outline, likeliest_header};

#[derive(Debug)]
pub(crate) struct Table {
    /// The workbook's sheet.
    pub name: Option<String>,
    pub is_hidden: bool,
    pub has_doubtful_encoding: bool,
    pub outline: Outline,
}

impl Loader<'_> {
    /// At least one.
    pub(crate) fn tables(&self, file: &[u8]) -> Result<Vec<Table>, WiremapError> {
        let mut file = File::open(file)?;
        self.ensure_settings_fit(&file)?;
        let tables = match &mut file {
            File::Csv(octets) => Vec::from_iter(self.table_in_csv(octets)?),
            File::Workbook(book) => self.tables_in_workbook(book)?,
        };
        if tables.is_empty() {
            return Err(Problem::new(Kind::NoHeader, "there is nothing in the top 100 rows").into());
        }
        Ok(tables)
    }

    fn table_in_csv(&self, file: &[u8]) -> Result<Option<Table>, WiremapError> {
        let (text, has_doubtful_encoding) = self.decode(file)?;
        let mut best = None;
        for delimiter in DELIMITERS {
            let header = likeliest_header(&mut Csv::new(&text, delimiter), self.headings())?;
            best = best.max(header.map(|header| (header, delimiter)));
        }
        let Some((header, delimiter)) = best else { return Ok(None) };
        let outline = Outline::of(&mut Csv::new(&text, delimiter), header, self.headings())?;
        Ok(Some(Table { name: None, is_hidden: false, has_doubtful_encoding, outline }))
    }

    /// The sheets that seem to name ports, or else all.
    fn tables_in_workbook(&self, book: &mut Workbook<'_>) -> Result<Vec<Table>, WiremapError> {
        let mut candidates = Vec::new();
        for name in self.candidates_in(book)? {
            if let Some(header) = likeliest_header(&mut book.top_of(&name)?, self.headings())? {
                candidates.push((name, header));
            }
        }
        if candidates.iter().any(|(_, header)| header.may_name_ports) {
            candidates.retain(|(_, header)| header.may_name_ports);
        }

        let mut tables = Vec::new();
        for (name, header) in candidates {
            let is_hidden = book.is_hidden(&name);
            let outline = Outline::of(&mut book.sheet(&name)?, header, self.headings())?;
            tables.push(Table { name: Some(name), is_hidden, has_doubtful_encoding: false, outline });
        }
        Ok(tables)
    }
}
