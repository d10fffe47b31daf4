//! Workbooks as other programs than Excel write them, and what programs read differently (ECMA-376 part 1, 18).

use super::markup::{HEADER, assert_unwarned, edited, load};
use crate::common::command::{Run, civic};
use crate::common::us;
use crate::site::file::{Folder, rows};
use crate::xlsx::{pack, parts, sheet};

const PADDED: (&str, &str) = (r#"formatCode="0""#, r#"formatCode="000""#);

fn with_room(cell: &str, edits: &[(&str, &str)]) -> Run {
    load(&[&[HEADER, &format!("p1|US|{cell}")]], edits)
}

#[track_caller]
fn assert_room(run: &Run, room: &str) {
    run.ok();
    assert_eq!(run.json()[0]["payload"], hex::encode(us(&[(28, room)])));
}

#[test]
fn styles_and_strings_are_found_by_their_relationships() {
    let related = r#"<Relationship Id="a" Type="x/styles" Target="/look.xml"/><Relationship Id="b" Type="x/sharedStrings" Target="t/Words.xml"/><Relationship Id="r1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet""#;
    let (_, worksheet) = related.rsplit_once("/>").unwrap();
    let edits = [PADDED, (worksheet, related), ("</sst>", "<si><t>US</t></si></sst>")];
    let mut all = edited(&[&[HEADER, r#"p1| t="s"><v>0</v>| s="1"><v>7</v>"#]], &edits);
    for (name, _) in &mut all {
        *name = name.replace("xl/styles.xml", "look.xml").replace("sharedStrings", "t/words");
    }
    let run = civic(&["wiremap", "-", "--to", "json"], pack(all));
    assert_unwarned(&run);
    assert_room(&run, "007");
}

#[test]
fn a_date_or_a_percentage_is_refused_in_any_language() {
    let with_format = |number: &str, code: &str| {
        let (number, code) = (format!(r#"<xf numFmtId="{number}" apply"#), format!(r#"formatCode="{code}""#));
        with_room(r#" s="1"><v>410</v>"#, &[(r#"<xf numFmtId="164" apply"#, &number), (PADDED.0, &code)])
    };
    for number in 71..=81 {
        with_format(&number.to_string(), "0").refuses(&["date"]);
    }
    for number in ["67", "68"] {
        with_format(number, "0").refuses(&["not sure"]);
    }
    for code in ["aaa", "AAAA", "ggg", "[$-411]ggge", "bbbb"] {
        with_format("164", code).refuses(&["date"]);
    }
    for (number, code) in [("59", "0"), ("164", "&quot;aaa&quot;;0")] {
        assert!(!with_format(number, code).stderr.contains("date"), "{number} {code}");
    }
    for (number, code) in [("99", "0"), ("164", "zz"), ("164", "0ggg")] {
        assert_room(with_format(number, code).says(&["[unknown-format]"]), "410");
    }
}

#[test]
fn the_style_of_a_row_or_a_column_is_applied_and_doubted_where_the_cell_has_none() {
    let of_column = ("<sheetData>", r#"<cols><col min="3" max="3" style="1"/></cols><sheetData>"#);
    let of_row = (r#"<row r="2">"#, r#"<row r="2" s="1" customFormat="1">"#);
    for style in [of_column, of_row] {
        assert_room(with_room(" ><v>7</v>", &[PADDED, style]).says(&["[programs-differ]"]), "007");
        for (cell, room) in [(r#" s="0"><v>7</v>"#, "7"), (" ><v>410</v>", "410")] {
            let run = with_room(cell, &[PADDED, style]);
            assert_unwarned(&run);
            assert_room(&run, room);
        }
    }
}

#[test]
fn a_space_between_runs_is_kept_and_doubted_unless_it_is_marked() {
    let with_space = |attribute: &str| {
        let runs = format!("<r><t>4</t></r><r><t{attribute}> </t></r><r><t>12</t></r>");
        with_room(&format!(r#" t="inlineStr"><is>{runs}</is>"#), &[])
    };
    assert_room(with_space("").says(&["[programs-differ]"]), "4 12");
    let marked = with_space(r#" xml:space="preserve""#);
    assert_unwarned(&marked);
    assert_room(&marked, "4 12");
}

#[test]
fn escapes_are_read_and_a_phonetic_reading_is_left_out() {
    assert_room(&with_room("4_x0041__x005F_x0041_", &[]), "4A_x0041_");
    let phonetic = r#" t="inlineStr"><is><t>東</t><rPh sb="0" eb="1"><t>ひがし</t></rPh></is>"#;
    assert_room(&with_room(phonetic, &[]), "東");
}

#[test]
fn hidden_columns_may_be_in_any_order() {
    let columns = r#"<cols><col min="9" max="9" hidden="1"/><col min="5" max="6" hidden="1"/><col min="3" max="3" hidden="1"/></cols><sheetData>"#;
    with_room("410", &[("<sheetData>", columns)]).says(&["column room", "[hidden-column]"]).ok();
}

#[test]
fn fonts_with_alternate_content_count_once() {
    let either = r#"<fonts xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"><mc:AlternateContent><mc:Choice Requires="hs"><font/></mc:Choice><mc:Fallback><font/></mc:Fallback></mc:AlternateContent>"#;
    let edits = [("<fonts><font/>", either)];
    with_room(r#" s="2"><v>410</v>"#, &edits).says(&["[struck-out]"]).ok();
    assert_unwarned(&with_room(r#" s="0"><v>410</v>"#, &edits));
}

#[test]
fn any_error_is_refused_only_in_a_column_that_is_read() {
    for error in ["#SPILL!", "#CALC!", "#BUSY!"] {
        let cell = format!(r#" t="e"><v>{error}</v>"#);
        assert_unwarned(&with_room(&format!("410|{cell}"), &[]));
        with_room(&cell, &[]).refuses(&["row 2, column room", error]);
    }
}

#[test]
fn a_cell_with_no_reference_follows_the_one_before_it() {
    let rows = [HEADER, r#"p1|US| s="2"><v>410</v>"#];
    let run = load(&[&rows], &[(r#"<row r="2"><c r="A2""#, "<row><c"), (r#" r="C2""#, "")]);
    assert_room(run.says(&["row 2, column room", "[struck-out]"]), "410");
}

#[test]
fn a_value_under_a_merged_cell_is_never_used() {
    let merged = |rows: [&str; 2], ranges: &[&str]| {
        let all = parts(&[sheet(&[HEADER, rows[0], rows[1]], ranges)], "0", "");
        civic(&["wiremap", "-", "--to", "json"], pack(all))
    };
    let run = merged(["p1|US|410", "p2|US|215"], &["C2:C3"]);
    assert_eq!(rows(run.says(&["row 3, column room", "[under-merge]"])), ["p1 410", "p2 410"]);
    assert_unwarned(&merged(["p1|US|410", "p2|US|410"], &["C2:C3"]));
    assert_unwarned(&merged(["p1|US|410|a", "p2|US|215|b"], &["D2:D3"]));
    merged(["p1|US|", "p2|US|215"], &["C2:C3"]).refuses(&["row 3, column room", "under a merged cell"]);
    merged(["p1|US|410", "p2|US|215"], &["B3:C3"]).refuses(&["row 3, column room", "under a merged cell"]);
    merged(["p1|US|410", "p2|US|"], &["C2:C3", "B3:C3"]).refuses(&["overlap"]);
}

#[test]
fn a_hidden_row_fills_no_row_that_is_shown() {
    let filled = |hidden_room: &str| {
        let folder = Folder::with(&[]);
        let cells = [HEADER, "p1|US|410", &format!("|US|{hidden_room}"), "p3|US|"];
        folder.write("a.xlsx", pack(edited(&[&cells], &[(r#"<row r="3">"#, r#"<row r="3" hidden="1">"#)])));
        folder.load("[[sheet]]\nfile = 'a.xlsx'\nfill-down = ['room']", &[])
    };
    assert_eq!(rows(filled("215").says(&["row 4, column room", "[hidden-row]"])), ["p1 410", "p3 410"]);
    assert!(!filled("410").stderr.contains("[hidden-row]"));
}
