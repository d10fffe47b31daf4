//! `civic decode` and `civic encode`, end to end.

use std::process::{Command, Stdio};

use serde_json::json;
use unicode_width::UnicodeWidthStr;

use crate::common::command::{CIVIC, civic};
use crate::common::packets::{location_tlv, option, option6};
use crate::common::{civic_address, munich, of_length, payload, us};

#[test]
fn munich_returns_identical_through_every_form() {
    for form in ["xml", "pidf", "json"] {
        assert_eq!(
            civic(&["encode"], civic(&["decode", "--to", form], munich()).ok()).octets(),
            munich(),
            "{form}"
        );
    }
}

#[test]
fn a_language_gives_one_merged_address() {
    let run = civic(&["decode", "--to", "xml", "--lang", "fr,en-GB"], munich());
    assert_eq!(run.ok().matches("<civicAddress").count(), 1);
    assert!(
        run.text().contains("<A3>Munich</A3>")
            && run.text().contains("Marienplatz")
            && !run.text().contains("München")
    );

    let city = |languages: &str| {
        let cities = [
            (0, "ja"),
            (128, "Jpan"),
            (3, "東京"),
            (128, "Latn"),
            (3, "Tōkyō"),
            (0, "en"),
            (3, ""),
            (0, "pt-BR"),
            (3, "BR"),
            (0, "pt-PT"),
            (3, "PT"),
        ];
        let decoded = civic(&["decode", "--to", "json", "--lang", languages], payload("JP", &cities)).json();
        decoded[0]["elements"].as_array().unwrap().last().unwrap()["value"].clone()
    };
    assert_eq!(["ja", "ja-Latn", "en", "pt-PT", "pt"].map(city), ["東京", "Tōkyō", "東京", "PT", "BR"]);
}

#[test]
fn json_keeps_every_octet() {
    let odd = b"\x07de\xc9\x04\xc0\x00\x02\x02\x03\x00\x03\x02\"\n";
    let run = civic(&["decode", "--to", "json"], odd);
    let elements = json!([{"type": 201, "hex": "c0000202"}, {"type": 3, "name": "A3", "value": ""}, {"type": 3, "name": "A3", "value": "\"\n"}]);
    assert_eq!(run.json(), [json!({"what": 7, "country": "de", "elements": elements})]);
    assert_eq!(civic(&["encode"], run.ok()).octets(), odd);
}

#[test]
fn json_takes_names_arrays_and_sightings_and_drops_nothing_silently() {
    let address = r#"{"country": "US", "elements": [{"name": "city", "value": "x"}, {"name": "a1", "hex": "79"}, {"type": 20.0, "value": "z"}]}"#;
    let line = hex::encode(us(&[(3, "x"), (1, "y"), (20, "z")])) + "\n";
    assert_eq!(civic(&["encode"], format!("[{address},\n{address}]")).ok(), line.repeat(2));
    assert_eq!(civic(&["encode"], format!(r#"{{"frame": 1, "address": {address}}}"#)).ok(), line);
    civic(&["encode"], r#"{"country": "US", "elements": [], "room": "1"}"#).says(&["\"room\""]).ok();
    civic(&["encode"], r#"{"country": "US", "elements": [{"type": 3, "name": "ROOM", "value": "1"}]}"#)
        .says(&["the type counts"])
        .ok();
    for (json, message) in [
        (r#"{"country": "US", "element": []}"#, "elements"),
        (r#"{"country": "US", "elements": [{"type": 3}]}"#, "`value` or `hex`"),
        (r#"{"country": "US", "elements": [{"type": 3, "value": "a", "hex": "62"}]}"#, "disagree"),
        (r#"{"country": "US", "elements": [{"type": 256, "value": "a"}]}"#, "256"),
        (r#"{"country": "US", "country": "DE", "elements": []}"#, "duplicate"),
        (r#"{"payload": "02", "error": "short"}"#, "in place of an address"),
        (r#"{"country": "US", "elements": ["#, "cut off"),
    ] {
        civic(&["encode"], json).refuses(&[message]);
    }
}

#[test]
fn encodes_each_framing() {
    let encode = |form| civic(&["encode", "country=US", "--what", "server", "--to", form], "");
    let expected = [option(99, b"\0US"), option6(36, b"\0US"), location_tlv(b"\0US")];
    assert_eq!(["dhcpv4", "dhcpv6", "lldp"].map(|form| encode(form).octets()), expected);
    assert_eq!(encode("raw").stdout, b"\0US");
}

#[test]
fn a_malformed_payload_is_marked_and_what_was_read_is_listed() {
    let marked = "      0  02 55 53 03 04 42 6f 6e 6e 1c 09 33\n                                    ^^ ^^\n";
    civic(&["decode", "0255530304426f6e6e1c0933"], "").refuses(&[
        "offset 9",
        "claims 9 octets, but only 1",
        marked,
        "A3=Bonn",
    ]);
}

#[test]
fn what_does_not_fit_gives_an_error_and_no_output() {
    civic(&["encode", "country=US", &format!("loc={}", "x".repeat(256))], "").refuses(&["LOC", "256", "255"]);
    let both = [us(&[]), of_length(256)].map(hex::encode).join("\n");
    civic(&["encode", "--to", "lldp"], civic(&["decode", "--to", "json"], both).ok())
        .refuses(&["LLDP", "256", "255"]);
    civic(&["decode", "--to", "xml"], us(&[(3, "Bonn"), (99, "x")])).refuses(&["CAtype 99", "--lossy"]);
    assert!(
        civic(&["decode", "--to", "xml", "--lossy"], us(&[(3, "Bonn"), (99, "x")]))
            .says(&["warning", "CAtype 99"])
            .ok()
            .contains("Bonn")
    );
}

#[test]
fn a_format_that_holds_one_address_needs_an_index() {
    let two = format!("<a>{}{}</a>", civic_address("<ROOM>1</ROOM>"), civic_address("<ROOM>2</ROOM>"));
    assert_eq!(civic(&["encode"], &two).ok().lines().count(), 2);
    civic(&["encode", "--to", "raw"], &two).refuses(&["2 separate addresses", "--index"]);
    civic(&["encode", "--index", "3"], &two).refuses(&["only 2"]);
    assert_eq!(civic(&["encode", "--to", "raw", "--index", "2"], &two).stdout, us(&[(28, "2")]));
    civic(&["decode", "--to", "xml"], "025553\n024445").refuses(&["--index"]);
}

#[test]
fn moves_a_street_to_rd_only_where_there_is_none() {
    let moved = civic(&["encode", "country=US", "a6=Broadway", "hno=1", "--a6-as-road"], "");
    assert_eq!(moved.says(&["moved to RD"]).octets(), us(&[(19, "1"), (34, "Broadway")]));
    let kept = civic(&["encode", "country=US", "a6=Estate", "rd=Broadway", "--a6-as-road"], "");
    assert_eq!(kept.says(&["stays"]).octets(), us(&[(6, "Estate"), (34, "Broadway")]));
}

#[test]
fn markup_quotes_and_escape_codes_stay_text_in_every_output() {
    let value = "</A3>\"'\\\u{9b}2J\u{202e}\u{7f}";
    let with_escape = us(&[(0, "\x1b[1m"), (3, "\x1b]0;x\x07\r"), (40, "\x1b[2J")]);
    for payload in [us(&[(3, value)]), with_escape.clone(), [with_escape, vec![1]].concat()] {
        for arguments in [
            "decode",
            "decode --to json",
            "decode --to xml --lossy",
            "decode --profile auto",
            "check",
            "check --to json",
        ] {
            let run = civic(&arguments.split(' ').collect::<Vec<_>>(), hex::encode(&payload));
            let output = format!("{}{}", run.text(), run.stderr);
            assert!(
                !output.contains(|c: char| c != '\n' && c.is_control() || c == '\u{202e}'),
                "{arguments}: {output:?}"
            );
        }
    }
    for form in ["xml", "json"] {
        assert_eq!(
            civic(&["encode"], civic(&["decode", "--to", form], us(&[(3, value)])).ok()).octets(),
            us(&[(3, value)])
        );
    }
}

#[test]
fn tables_line_up_for_wide_scripts() {
    let run = civic(&["decode"], us(&[(3, "東京都新宿区"), (28, "e\u{301}")]));
    let start_of = |word| run.ok().lines().find_map(|line| line.split_once(word)).unwrap().0.width();
    assert_eq!([start_of("city"), start_of("room")], [start_of("MEANING"); 2]);
}

#[test]
fn wrong_usage_exits_with_2() {
    for arguments in [
        "decode --to yaml",
        "decode 025553 --profile nonesuch",
        "encode country=US city",
        "registry --profile auto",
        "encode --index 0",
    ] {
        assert_eq!(civic(&arguments.split(' ').collect::<Vec<_>>(), "").code, Some(2), "{arguments}");
    }
}

#[test]
fn a_closed_pipe_is_quiet() {
    let mut command = Command::new(CIVIC);
    let mut child = command
        .args(["generate", "--count", "100000"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
