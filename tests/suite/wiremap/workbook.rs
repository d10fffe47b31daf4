//! .xlsx workbooks: their values, their sheets, and false claims in them.

use crate::common::command::{Run, civic};
use crate::common::{packets, us};
use crate::xlsx::{SHOWN, SHOWN_OTHERWISE, pack, parts, sheet};

const HEADER: &str = "circuit-id|country|room";

fn workbook(sheets: &[String], format: &str, strings: &str) -> Vec<u8> {
    pack(parts(sheets, format, strings))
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
    // Neither a fraction of zeros nor a thousands separator belongs in an address.
    for (value, format, shown) in [SHOWN, &[("4", "0.00", "4"), ("1214", "#,##0_);(#,##0)", "1214")]].concat()
    {
        let run = with_room(&format!(r#" s="1"><v>{value}</v>"#), format);
        assert_eq!((payloads(&run), run.stderr.as_str()), (vec![us(&[(28, shown)])], ""), "{format}");
    }
    for (value, format) in SHOWN_OTHERWISE {
        let run = with_room(&format!(r#" s="1"><v>{value}</v>"#), format);
        assert_eq!(payloads(run.says(&["[shown-otherwise]"])), [us(&[(28, value)])], "{format}");
    }
}

#[test]
fn text_is_shown_in_its_format_too_but_a_heading_is_not() {
    let styled = |text: &str| format!(r#" s="1" t="inlineStr"><is><t>{text}</t></is>"#);
    let rows = [format!("circuit-id|country|{}", styled("room")), format!("p1|US|{}", styled("4a"))];
    let with_format = |format| load(&[sheet(&[&rows[0], &rows[1]], &[])], format, &[]);
    for (format, shown) in
        [(r#""Lab "@"#, "Lab 4a"), (r#"0;0;0;@" east""#, "4a east"), ("000", "4a"), ("@", "4a")]
    {
        assert_eq!(payloads(&with_format(format)), [us(&[(28, shown)])], "{format}");
    }
    assert_eq!(payloads(with_format(";;;").says(&["[shown-otherwise]"])), [us(&[(28, "4a")])]);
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
fn other_files_are_named_and_false_claims_are_refused() {
    let wiremap = |file: &[u8]| civic(&["wiremap", "-"], file);
    wiremap(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1").refuses(&[".xls ", "--convert-to xlsx"]);
    wiremap(&[&b"PK\x03\x04"[..], &[0; 26], b"mimetypeapplication/vnd.oasis"].concat())
        .refuses(&[".ods", "--convert-to xlsx"]);
    wiremap(&packets::pcap_header(1)).refuses(&["a packet capture"]);
    wiremap(b"\x1f\x8b\x08\x00").refuses(&["a compressed file", "unpack it"]);
    wiremap(b"PK\x03\x04 and no more").refuses(&["cannot be read"]);
    wiremap(&workbook(&[sheet(&[HEADER], &[])], "0", r#"uniqueCount="99999999999""#))
        .refuses(&["more strings"]);
    wiremap(&workbook(&[" ".repeat(129 << 20)], "0", "")).refuses(&["limit of 128 MiB"]);
}

#[test]
fn a_reference_that_would_wrap_around_to_another_cell_is_refused() {
    let rows = [HEADER, "p1|US|301", "p2|US"];
    for range in ["C3:C2", "C2:B3", "2:3", "C2:C4294967299", "C2:MWLQKWY3"] {
        load(&[sheet(&rows, &[range])], "0", &[]).refuses(&[range, "not a place"]);
    }
    load(&[sheet(&rows, &[]).replace("C2", "C4294967299")], "0", &[]).refuses(&["not a place"]);
    assert_eq!(payloads(&load(&[sheet(&rows, &["C2:C1048576"])], "0", &[])), vec![us(&[(28, "301")]); 2]);
}

#[test]
fn a_fault_that_would_hide_the_merged_cells_is_refused() {
    let broken =
        sheet(&[HEADER, "p1|US|301", "p2|US"], &["C2:C3"]).replace("<mergeCells>", "<!x><mergeCells>");
    load(&[broken], "0", &[]).refuses(&["cannot be read"]);
}
