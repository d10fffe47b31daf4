//! .xlsx workbooks, laid out by hand from ECMA-376.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;

use crate::common::command::{Run, civic};
use crate::common::us;

const HEADER: &str = "circuit-id|country|room";

/// A sheet's XML. A cell is text, or its own attributes and children if it starts with a space.
fn sheet(rows: &[&str], merged: &[&str]) -> String {
    let cell = |(column, text): (char, &str), row| match text {
        "" => String::new(),
        _ if text.starts_with(' ') => format!(r#"<c r="{column}{row}"{text}</c>"#),
        _ => format!(r#"<c r="{column}{row}" t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    let row = |(number, cells): (u32, &&str)| {
        format!(
            r#"<row r="{number}">{}</row>"#,
            ('A'..).zip(cells.split('|')).map(|it| cell(it, number)).collect::<String>()
        )
    };
    let merged =
        merged.iter().map(|range| format!(r#"<mergeCell ref="{range}"/>"#)).collect::<Vec<_>>().concat();
    format!(
        "<worksheet><sheetData>{}</sheetData><mergeCells>{merged}</mergeCells></worksheet>",
        (1..).zip(rows).map(row).collect::<String>()
    )
}

/// Its sheets are S1, S2 and so on, and style 1 has the number format.
fn workbook(sheets: &[String], format: &str, strings: &str) -> Vec<u8> {
    const RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let each = |line: &dyn Fn(usize) -> String| (1..=sheets.len()).map(line).collect::<String>();
    let related = |kind: &str, id: usize, target: &str| {
        format!(r#"<Relationship Id="r{id}" Type="{RELATIONSHIPS}/{kind}" Target="{target}"/>"#)
    };
    let listed = each(&|n| format!(r#"<sheet name="S{n}" sheetId="{n}" r:id="r{n}"/>"#));
    let format = format.replace('"', "&quot;").replace('<', "&lt;");
    let mut parts = vec![
        (
            "_rels/.rels".into(),
            format!("<Relationships>{}</Relationships>", related("officeDocument", 1, "xl/workbook.xml")),
        ),
        (
            "xl/workbook.xml".into(),
            format!(r#"<workbook xmlns:r="{RELATIONSHIPS}"><sheets>{listed}</sheets></workbook>"#),
        ),
        (
            "xl/_rels/workbook.xml.rels".into(),
            format!(
                "<Relationships>{}</Relationships>",
                each(&|n| related("worksheet", n, &format!("worksheets/sheet{n}.xml")))
            ),
        ),
        (
            "xl/styles.xml".into(),
            format!(
                r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="{format}"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164" applyNumberFormat="1"/></cellXfs></styleSheet>"#
            ),
        ),
        ("xl/sharedStrings.xml".into(), format!("<sst {strings}></sst>")),
    ];
    parts.extend((1..).zip(sheets).map(|(n, xml)| (format!("xl/worksheets/sheet{n}.xml"), xml.clone())));
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in parts {
        archive.start_file::<String, _>(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(xml.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn load(sheets: &[String], format: &str, more: &[&str]) -> Run {
    civic(&[&["wiremap", "-", "--to", "json"], more].concat(), workbook(sheets, format, ""))
}

fn payloads(run: &Run) -> Vec<Vec<u8>> {
    run.ok();
    run.json().iter().map(|row| hex::decode(row["payload"].as_str().unwrap()).unwrap()).collect()
}

fn with_room(cell: &str, format: &str) -> Run {
    load(&[sheet(&[HEADER, &format!("p1|US|{cell}")], &[])], format, &[])
}

#[test]
fn a_number_is_its_digits_as_its_format_shows_them() {
    for (value, format, shown) in [
        ("410", "General", "410"),
        ("4.0999999999999996", "General", "4.1"),
        ("-1", "0", "-1"),
        ("2701", "00000", "02701"),
        ("123456", "000", "123456"),
        ("28261234", r"[<=99999]00000;00000\-0000", "02826-1234"),
        ("2826", r"[<=99999]00000;00000\-0000", "02826"),
        ("4.1", "0.00", "4.10"),
        ("4", "0.00", "4"),
        ("1214", "#,##0_);(#,##0)", "1214"),
        ("7", r#""B"000"#, "B007"),
        ("7", "@", "7"),
    ] {
        assert_eq!(
            payloads(&with_room(&format!(r#" s="1"><v>{value}</v>"#), format)),
            [us(&[(28, shown)])],
            "{format}"
        );
    }
}

#[test]
fn a_date_an_error_or_a_formula_with_no_result_is_an_error() {
    for (cell, format, kind) in [
        (r#" s="1"><v>46122</v>"#, "d-mmm", "date"),
        (r#" t="e"><f>A9</f><v>#N/A</v>"#, "0", "error of a formula"),
        (" ><f>A9</f><v></v>", "0", "no result"),
        (r#" t="b"><v>1</v>"#, "0", "truth value"),
        (r#" s="1"><v>410</v>"#, "0.00E+00", "not sure"),
        (" ><v>1.23456789012345E+17</v>", "0", "not sure"),
    ] {
        with_room(cell, format).refuses(&["row 2, column room", kind]);
    }
    assert_eq!(payloads(&with_room(r#" t="str"><f>""</f><v></v>"#, "0")), [us(&[])]);
    let noted = sheet(&["circuit-id|country|notes", r#"p1|US| s="1"><v>46122</v>"#], &[]);
    load(&[noted], "d-mmm", &["--strict"]).ok();
}

#[test]
fn a_merged_cell_gives_its_value_to_each_row_that_it_covers() {
    let rows = [HEADER, "p1|US|1", "p2", "p3||3", "p4|US"];
    let run = load(&[sheet(&rows, &["B2:B4", "C2:C3"])], "0", &["--strict"]);
    assert_eq!(payloads(&run), [us(&[(28, "1")]), us(&[(28, "1")]), us(&[(28, "3")]), us(&[])]);
    let wide = sheet(&["circuit-id|country|floor|room", "p1|US|Lobby"], &["C2:D2"]);
    load(&[wide], "0", &[]).says(&["warning: row 2, column floor", "merged across"]).ok();
}

#[test]
fn takes_the_one_sheet_that_has_a_header_or_the_one_named() {
    let [legend, first, second] = [&["Legend|text"][..], &[HEADER, "p1|US|1"], &["Title", HEADER, "p1|US|2"]]
        .map(|rows| sheet(rows, &[]));
    assert_eq!(
        payloads(load(&[legend.clone(), first.clone()], "0", &[]).says(&["\"S2\""])),
        [us(&[(28, "1")])]
    );
    let all = [legend, first, second];
    load(&all, "0", &[]).refuses(&["\"S2\", \"S3\"", "--sheet"]);
    assert_eq!(payloads(&load(&all, "0", &["--sheet", "s3"])), [us(&[(28, "2")])]);
    load(&all, "0", &["--sheet", "S9"]).refuses(&["no sheet \"S9\""]);
}

#[test]
fn other_spreadsheets_are_named_and_false_claims_are_refused() {
    let wiremap = |file: &[u8]| civic(&["wiremap", "-"], file);
    wiremap(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1").refuses(&[".xls ", "--convert-to xlsx"]);
    wiremap(&[&b"PK\x03\x04"[..], &[0; 26], b"mimetypeapplication/vnd.oasis"].concat())
        .refuses(&[".ods", "--convert-to xlsx"]);
    wiremap(b"PK\x03\x04 and no more").refuses(&["cannot be read"]);
    wiremap(&workbook(&[sheet(&[HEADER], &[])], "0", r#"uniqueCount="99999999999""#))
        .refuses(&["more strings"]);
    wiremap(&workbook(&[" ".repeat(129 << 20)], "0", "")).refuses(&["limit of 128 MiB"]);
}

#[test]
fn a_reference_that_would_wrap_around_to_another_cell_is_refused() {
    let rows = [HEADER, "p1|US|301", "p2|US"];
    for range in ["C3:C2", "C2:B3", "C2:C4294967299", "C2:MWLQKWY3"] {
        load(&[sheet(&rows, &[range])], "0", &[]).refuses(&[range, "not a place"]);
    }
    load(&[sheet(&rows, &[]).replace("C2", "C4294967299")], "0", &[]).refuses(&["not a place"]);
    assert_eq!(payloads(&load(&[sheet(&rows, &["C2:C1048576"])], "0", &[])), vec![us(&[(28, "301")]); 2]);
}
