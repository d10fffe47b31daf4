//! LibreOffice's own word on what a cell shows.

use std::process::Command;

use tempfile::TempDir;

use crate::common::command::{self, civic, file};
use crate::common::packets::{MAC, dhcpv4, frame, option, pcap};
use crate::xlsx::{self, SHOWN, SHOWN_OTHERWISE};

const MAIN: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";

/// With the namespaces and the content types that LibreOffice insists on.
fn complete(mut parts: Vec<(String, String)>) -> Vec<u8> {
    for (path, xml) in &mut parts {
        let namespace = if path.contains("_rels") { format!("{PACKAGE}/relationships") } else { MAIN.into() };
        xml.insert_str(xml.find([' ', '>']).unwrap(), &format!(r#" xmlns="{namespace}""#));
        if path.contains("workbook.xml.rels") {
            let styles = r#"<Relationship Id="s" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/styles" Target="styles.xml"/>"#;
            xml.insert_str(xml.rfind('<').unwrap(), styles);
        }
    }
    let types = format!(
        r#"<Types xmlns="{PACKAGE}/content-types"><Override PartName="/xl/workbook.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/></Types>"#
    );
    parts.push(("[Content_Types].xml".into(), types));
    xlsx::pack(parts)
}

/// Into the folder `out`.
fn convert(directory: &TempDir, to: &str, files: &[String]) {
    let mut soffice = Command::new("timeout");
    soffice.args(["300", "soffice", "--headless", "--convert-to", to, "--outdir", "out"]).args(files);
    command::run(
        soffice.current_dir(directory).env("HOME", directory.path()).env_remove("XDG_CONFIG_HOME"),
        b"",
    )
    .ok();
}

#[test]
#[ignore = "needs LibreOffice"]
fn libreoffice_shows_each_format_as_the_suite_expects() {
    let directory = tempfile::tempdir().unwrap();
    let otherwise = SHOWN_OTHERWISE.iter().map(|&(value, format)| (value, format, None));
    let all: Vec<_> =
        SHOWN.iter().map(|&(value, format, shown)| (value, format, Some(shown))).chain(otherwise).collect();
    let mut files = Vec::new();
    for (index, (value, format, _)) in all.iter().enumerate() {
        let sheet = xlsx::sheet(&[&format!(r#" s="1"><v>{value}</v>"#)], &[]);
        files.push(file(&directory, &format!("{index}.xlsx"), complete(xlsx::parts(&[sheet], format, ""))));
    }
    // Tabs, no quotes, UTF-8, and cells as they are shown.
    convert(&directory, "csv:Text - txt - csv (StarCalc):9,,76,1,,0,false,true,true", &files);
    let mut disagreements = Vec::new();
    for (index, &(value, format, expected)) in all.iter().enumerate() {
        let csv = std::fs::read_to_string(directory.path().join(format!("out/{index}.csv"))).unwrap();
        let shown = csv.trim().trim_matches('"').trim();
        if expected.map_or(shown == value, |expected| shown != expected) {
            disagreements.push(format!("{value} under {format} is {shown:?}"));
        }
    }
    assert_eq!(disagreements, [""; 0]);
}

#[test]
#[ignore = "needs LibreOffice"]
fn what_libreoffice_saves_keeps_its_doubts_and_has_its_formulas_calculated() {
    let directory = tempfile::tempdir().unwrap();
    let rows = [
        "circuit-id|country|floor|room",
        r#"p1|US| s="1"><v>-1</v>| ><f>400+10</f><v>0</v>"#,
        r#"p2|US| ><f>1-1</f>| s="2"><v>215</v>"#,
    ];
    let sheet = xlsx::sheet(&rows, &[]).replace(r#"<row r="3">"#, r#"<row r="3" hidden="1">"#);
    let mut parts = xlsx::parts(&[sheet], r#"0;"B"0"#, "");
    parts[1].1 = parts[1].1.replace("</sheets>", r#"</sheets><calcPr fullCalcOnLoad="1"/>"#);
    let written = file(&directory, "jacks.xlsx", complete(parts));
    civic(&["wiremap", &written], "").refuses(&["2 errors", "recalculate"]);

    // By itself LibreOffice keeps the 0. This setting does what Ctrl+Shift+F9 does.
    let always = r#"<oor:items xmlns:oor="http://openoffice.org/2001/registry"><item oor:path="/org.openoffice.Office.Calc/Formula/Load"><prop oor:name="OOXMLRecalcMode"><value>0</value></prop></item></oor:items>"#;
    std::fs::create_dir_all(directory.path().join(".config/libreoffice/4/user")).unwrap();
    file(&directory, ".config/libreoffice/4/user/registrymodifications.xcu", always);
    convert(&directory, "xlsx", &[written]);
    let saved = civic(&["wiremap", directory.path().join("out/jacks.xlsx").to_str().unwrap()], "");
    let text = saved.says(&["[hidden-row]", "[struck-out]"]).ok();
    assert!(text.contains("FLR=B1, ROOM=410") && text.contains("FLR=0, ROOM=215"), "{text}");
}

#[test]
#[ignore = "needs LibreOffice"]
fn a_captures_ports_are_the_same_after_a_spreadsheet_has_saved_them() {
    let names: Vec<&str> = xlsx::RETYPED.into_iter().chain(xlsx::KEPT_AS_TEXT).collect();
    let request = |name: &&str| frame(&dhcpv4(1, MAC, &option(82, &option(1, name.as_bytes()))));
    let listed = civic(&["scan", "--ports"], pcap(1, &names.iter().map(request).collect::<Vec<_>>()));
    let directory = tempfile::tempdir().unwrap();
    let files =
        [file(&directory, "ports.csv", listed.ok()), file(&directory, "raw.csv", names.join("\n") + "\n")];
    // Commas, double quotes, UTF-8, US English, and with dates and times detected.
    let filter = "--infilter=CSV:44,34,76,1,,1033,false,true".to_string();
    convert(&directory, "csv", &[&[filter], &files[..]].concat());

    let saved = |name| std::fs::read_to_string(directory.path().join("out").join(name)).unwrap();
    assert_eq!(saved("ports.csv"), listed.text());
    assert!(saved("raw.csv").lines().zip(names).filter(|(saved, name)| saved != name).count() > 10);
}
