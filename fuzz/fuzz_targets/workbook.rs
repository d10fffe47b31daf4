//! A workbook loads or is refused. The input is its parts with NUL between them, since an archive's
//! checksums would stop nearly every change.
#![no_main]

use std::io::{Cursor, Write};

use dhcp_civic_fuzz::{PROFILES, assert_wiremap_finds_its_rows};
use zip::write::SimpleFileOptions;

const RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PARTS: [&str; 4] = ["xl/sheet.xml", "xl/styles.xml", "xl/sharedStrings.xml", "xl/workbook.xml"];

fn relationship(kind: &str, target: &str) -> String {
    format!(
        r#"<Relationships><Relationship Id="r1" Type="{RELATIONSHIPS}/{kind}" Target="{target}"/></Relationships>"#
    )
}

libfuzzer_sys::fuzz_target!(|parts: &[u8]| {
    let (root, sheets) = (relationship("officeDocument", PARTS[3]), relationship("worksheet", "sheet.xml"));
    let fixed = [("_rels/.rels", root.as_bytes()), ("xl/_rels/workbook.xml.rels", sheets.as_bytes())];
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in fixed.into_iter().chain(PARTS.into_iter().zip(parts.split(|&octet| octet == 0))) {
        let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
        archive.start_file(name, stored).unwrap();
        archive.write_all(xml).unwrap();
    }
    assert_wiremap_finds_its_rows(&archive.finish().unwrap().into_inner(), &PROFILES[0]);
});
