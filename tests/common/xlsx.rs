//! .xlsx workbooks, laid out by hand from ECMA-376.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;

/// A sheet's XML. A cell is text, or its own attributes and children if it starts with a space.
pub fn sheet(rows: &[&str], merged: &[&str]) -> String {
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

/// Its sheets are S1, S2 and so on, style 1 has the number format, and style 2 is struck out.
pub fn parts(sheets: &[String], format: &str, strings: &str) -> Vec<(String, String)> {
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
                r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="{format}"/></numFmts><fonts><font/><font><strike/></font></fonts><cellXfs><xf numFmtId="0"/><xf numFmtId="164" applyNumberFormat="1"/><xf fontId="1"/></cellXfs></styleSheet>"#
            ),
        ),
        ("xl/sharedStrings.xml".into(), format!("<sst {strings}></sst>")),
    ];
    parts.extend((1..).zip(sheets).map(|(n, xml)| (format!("xl/worksheets/sheet{n}.xml"), xml.clone())));
    parts
}

pub fn pack(parts: Vec<(String, String)>) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in parts {
        archive.start_file::<String, _>(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(xml.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// A number, its format, and what LibreOffice shows.
pub const SHOWN: &[(&str, &str, &str)] = &[
    ("410", "General", "410"),
    ("4.0999999999999996", "General", "4.1"),
    ("-1", "General", "-1"),
    ("-1", "0", "-1"),
    ("2701", "00000", "02701"),
    ("123456", "000", "123456"),
    ("28261234", r"[<=99999]00000;00000\-0000", "02826-1234"),
    ("2826", r"[<=99999]00000;00000\-0000", "02826"),
    ("4.1", "0.00", "4.10"),
    ("7", r#""B"000"#, "B007"),
    ("7", "@", "7"),
    ("-1", r#"0;"B"0"#, "B1"),
    ("-2", r"0;\U0;\E\G", "U2"),
    ("0", r"0;\U0;\E\G", "EG"),
    ("0", r#"0;"B"0"#, "0"),
    ("-1", r"0;[Red]\-0", "-1"),
    ("-1", r#""F"0"#, "-F1"),
    ("0", r#"[=0]"G";0"#, "G"),
    ("4", r#"[=0]"G";0"#, "4"),
    ("-1", r#"[<0]"B"0;[=0]"G";0"#, "B1"),
    ("3", r#"[<0]"B"0;[=0]"G";0"#, "3"),
    ("-1", r#"[=-1]"Basement";[=0]"G";0"#, "Basement"),
    ("-1", r#"[>0]0;"B"0"#, "B1"),
    ("-1", "[<10]00;0", "-01"),
    ("120", r#"[>=100]"A"0;"B"0"#, "A120"),
    ("410", r#""Room "General"#, "Room 410"),
    ("4", r#"0". OG""#, "4. OG"),
    ("4", r#"0.\ "OG""#, "4 OG"),
    ("-1", r#"[<=0]"B"0;0"#, "B1"),
    ("-6", "[<-5]0;00", "-6"),
    ("410", r"0\.00", "4.10"),
    ("410", r#""a;b "0"#, "a;b 410"),
    ("12", r#""Gi1/0/"0"#, "Gi1/0/12"),
    ("410", "_(* 0_)", "410"),
    ("7", "??0", "7"),
    ("7", r#""Lab"_ 0"#, "Lab 7"),
    ("7", "[$-409][Blue]00", "07"),
];

/// A number, and a format under which LibreOffice shows another, or none.
pub const SHOWN_OTHERWISE: &[(&str, &str)] = &[
    ("410.5", "0"),
    ("4.25", "0.0"),
    ("410", ";;;"),
    ("-1", "0;"),
    ("0", "0;-0;"),
    ("0", "#"),
    ("0", r#"0;-0;"-""#),
    ("-1", "0;[Red]0"),
    ("-1", r#""F"0;[Red]"F"0"#),
    ("-1", "#,##0_);(#,##0)"),
    ("-1", r#"[=0]"G";0"#),
    ("-5", r#"[>=100]"A"0;"B"0"#),
    ("4100", "0,"),
    ("0", r#"[=0]"1";0"#),
    ("410", r"0\ [$€-407]"),
];

/// Text that some spreadsheet takes for a formula, a number, a date, a time or a truth value.
pub const RETYPED: [&str; 22] = [
    "=1+1",
    "+1",
    "-a",
    "@a",
    "'a",
    "#N/A",
    "007",
    "12",
    "1.10",
    "3E14",
    "50%",
    "(1)",
    "1/12",
    "1/1/12",
    "10-Apr",
    "MARCH1",
    "Sept 2",
    "1:12",
    "1 PM",
    "2026-01-02T03:04",
    "TRUE",
    "5 EUR",
];

/// Names of ports that look a little like those.
pub const KEPT_AS_TEXT: [&str; 9] =
    ["Gi1/0/12", "ge-0/0/4.0:voice", "p1", "e1", "A12", "eth 1/1/1", "3rd-floor", "marketing1", "Vlan10"];
