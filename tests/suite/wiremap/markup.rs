//! What a person sees of a workbook: what is struck out, hidden, or not yet calculated.

use crate::common::command::{Run, civic};
use crate::xlsx::{pack, parts, sheet};

pub const HEADER: &str = "circuit-id|country|room|notes";
const ROWS: [&str; 3] = [HEADER, "Gi1/0/1|US|410|a", "Gi1/0/2|US|215|b"];

/// Each edit replaces text in the one part that has it.
pub fn edited(sheets: &[&[&str]], edits: &[(&str, &str)]) -> Vec<(String, String)> {
    let mut all = parts(&sheets.iter().map(|rows| sheet(rows, &[])).collect::<Vec<_>>(), "0", "");
    for (old, new) in edits {
        let (_, xml) = all.iter_mut().find(|(_, xml)| xml.contains(old)).expect(old);
        *xml = xml.replacen(old, new, 1);
    }
    all
}

pub fn load(sheets: &[&[&str]], edits: &[(&str, &str)]) -> Run {
    civic(&["wiremap", "-", "--to", "json"], pack(edited(sheets, edits)))
}

pub fn assert_unwarned(run: &Run) {
    run.ok();
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
}

#[test]
fn a_librarys_zero_is_no_result_and_a_calculated_one_is() {
    let asks = [("</sheets>", r#"</sheets><calcPr calcId="124519" fullCalcOnLoad="true"/>"#)];
    let [zero, text, four] =
        [" ><f>1-1</f><v>0</v>", r#" t="str"><f>A2</f><v>0</v>"#, " ><f>2+2</f><v>4</v>"];
    for cell in [zero, text] {
        let rows = [HEADER, &format!("p1|US|{cell}")];
        load(&[&rows], &asks).refuses(&["row 2, column room", "formula", "recalculate"]);
        assert_unwarned(&load(&[&rows], &[]));
    }
    assert_unwarned(&load(&[&[HEADER, &format!("p1|US| ><v>0</v>|{zero}")]], &asks));
    assert_unwarned(&load(&[&[HEADER, &format!("p1|US|{four}")]], &asks));
    let mixed = [HEADER, &format!("p1|US|{four}"), &format!("p2|US|{zero}")];
    load(&[&mixed], &asks).says(&["row 3, column room", "[uncalculated]"]).ok();
}

#[test]
fn a_struck_cell_is_doubted_and_a_partly_struck_one_is_refused() {
    let run = |font: &str, text: &str| format!(r#"<r>{font}<t xml:space="preserve">{text}</t></r>"#);
    let [struck, bold, unstruck] =
        ["<rPr><strike/></rPr>", "<rPr><b/></rPr>", r#"<rPr><strike val="0"/></rPr>"#];
    for (style, runs, outcome) in [
        (2, "<t>410</t>".into(), "[struck-out]"),
        (0, run(struck, "4") + &run(struck, "10") + &run("", " "), "[struck-out]"),
        (0, run(struck, "215") + &run("", " 410"), "error"),
        (2, run("", "215") + &run(bold, " 410"), "error"),
        (0, run(bold, "4") + &run(unstruck, "10") + &run(struck, " "), ""),
        (2, run(bold, "410"), ""),
    ] {
        let inline = format!(r#" s="{style}" t="inlineStr"><is>{runs}</is>"#);
        let shared = format!(r#" s="{style}" t="s"><v>1</v>"#);
        let strings = [("</sst>", &*format!("<si><t>other</t></si><si>{runs}</si></sst>"))];
        for cell in [inline, shared] {
            let said = load(&[&[HEADER, &format!("p1|US|{cell}")]], &strings).stderr;
            assert!(
                said.contains(outcome) && said.contains("struck") != outcome.is_empty(),
                "{runs}: {said}"
            );
            assert_unwarned(&load(&[&[HEADER, &format!("p1|US|1|{cell}")]], &strings));
        }
    }
    load(&[&["mac|country", r#" s="2" t="str"><v>020000000001</v>|US"#]], &[]).says(&["[struck-out]"]);
}

#[test]
fn hidden_rows_and_columns_are_doubted_if_they_give_an_address() {
    for hiding in [r#"<row r="3" hidden="1">"#, r#"<row r="3" ht="0" customHeight="1">"#] {
        let run = load(&[&ROWS], &[(r#"<row r="3">"#, hiding)]);
        assert_eq!(run.says(&["warning: row 3", "[hidden-row]"]).json().len(), 2);
    }
    assert_unwarned(&load(&[&ROWS], &[(r#"<row r="3">"#, r#"<row r="3" hidden="false" ht="12">"#)]));
    assert_unwarned(&load(
        &[&[ROWS[0], ROWS[1], "|||old"]],
        &[(r#"<row r="3">"#, r#"<row r="3" hidden="1">"#)],
    ));

    let hiding = |first, last| {
        let columns = format!(r#"<cols><col min="{first}" max="{last}" hidden="1"/></cols><sheetData>"#);
        load(&[&ROWS], &[("<sheetData>", &columns)])
    };
    hiding(3, 3).says(&["column room", "[hidden-column]"]).ok();
    assert_unwarned(&hiding(4, 16_384));
}

#[test]
fn a_row_that_a_filter_hides_gets_only_a_note() {
    let hidden = (r#"<row r="3">"#, r#"<row r="3" hidden="1">"#);
    let criteria = r#"<filterColumn colId="2"><filters><filter val="410"/></filters></filterColumn>"#;
    let filter = |range: &str, inside: &str| format!(r#"<autoFilter ref="{range}">{inside}</autoFilter>"#);
    let with = |xml: &str| load(&[&ROWS], &[hidden, ("<mergeCells>", &format!("{xml}<mergeCells>"))]);
    assert_unwarned(with(&filter("A1:D3", criteria)).says(&["note: row 3", "filter"]));
    let in_a_view = format!(
        "<customSheetViews><customSheetView>{}</customSheetView></customSheetViews>",
        filter("A1:D3", criteria)
    );
    for idle in [filter("A1:D3", ""), filter("A1:D2", criteria), in_a_view] {
        with(&idle).says(&["[hidden-row]"]);
    }

    let mut with_table = edited(&[&ROWS], &[hidden]);
    let related = r#"<Relationships><Relationship Id="r1" Type="x/table" Target="../tables/table1.xml"/></Relationships>"#;
    with_table.push(("xl/worksheets/_rels/sheet1.xml.rels".into(), related.into()));
    with_table.push(("xl/tables/table1.xml".into(), format!("<table>{}</table>", filter("A1:D3", criteria))));
    assert_unwarned(civic(&["wiremap", "-"], pack(with_table)).says(&["note: row 3", "filter"]));
}

#[test]
fn a_hidden_sheet_is_doubted_unless_it_is_named() {
    let file = pack(edited(&[&["Legend"], &ROWS], &[(r#"name="S2""#, r#"name="S2" state="veryHidden""#)]));
    civic(&["wiremap", "-"], &file).says(&["\"S2\" is hidden", "[hidden-sheet]"]).ok();
    assert_unwarned(&civic(&["wiremap", "-", "--sheet", "S2"], &file));
}

#[test]
fn another_sheet_is_doubted_by_name_if_it_looks_like_a_wiremap() {
    let alike: [&[&str]; 4] = [
        &["circut|room", "x|1"],
        &["South wing", "Switch|Port|Room", "a|b|c"],
        &["Dose|Raum", "Gi2/0/14|215"],
        &["Gi2/0/14|US|215"],
    ];
    for other in alike {
        load(&[&ROWS, other], &[]).says(&["no row is read from \"S2\"", "[unread-sheet]"]).ok();
        assert_unwarned(&load(&[&ROWS, other], &[(r#"name="S2""#, r#"name="S2" state="hidden""#)]));
        assert_unwarned(&civic(&["wiremap", "-", "--sheet", "S1"], pack(edited(&[&ROWS, other], &[]))));
    }
    let honest: [&[&str]; 5] = [
        &["Floor|Room|Seats", "4|410|12"],
        &["Switch|Model", "sw1|C9300"],
        &["Legend", "Gi1/0/1|the first port"],
        &["Port|Room"],
        &[],
    ];
    for other in honest {
        assert_unwarned(&load(&[&ROWS, other], &[]));
    }
}

#[test]
fn a_dimension_is_only_a_hint() {
    for dimension in [r#"ref="1:3"/"#, r#"ref="A:D"/"#, r#"ref="D3:A1"/"#, r#"ref="1:3"></dimension"#, "/"] {
        let run = load(&[&ROWS], &[("<sheetData>", &format!("<dimension {dimension}><sheetData>"))]);
        assert_eq!(run.ok(), load(&[&ROWS], &[]).ok(), "{dimension}");
    }
}
