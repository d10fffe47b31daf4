//! Many ways to write the option's value, each read by `civic` and given to the real server.

use std::fmt::Write;

use serde_json::json;

use crate::common::command::{CIVIC, civic};
use crate::lab::Lab;
use crate::programs::server_command;

/// Room 410 in the US.
const ROOM: &str = "0255531c03343130";

/// What the server sends, or `None` if it does not start or sends nothing.
fn on_the_wire(lab: &Lab, target: &str, pasted: &str) -> Option<String> {
    let (program, ready) = server_command(lab, target, false, pasted);
    let server = lab.try_spawn("server", "server", &program, ready)?;
    let address = if target.ends_with('4') { "192.0.2.1" } else { "2001:db8::1" };
    let answer = lab.attempt("client", &format!("{CIVIC} probe --server {address} --timeout 2 --to json"));
    lab.stop(server);
    answer.json().first()?["payload"].as_str().map(String::from)
}

/// `spellings` has each as `civic` is given it and as the server is, and whether it is one that people should use.
fn compare(target: &str, spellings: impl IntoIterator<Item = (String, String, bool)>) {
    let lab = Lab::pair();
    lab.address("client", "eth0", &["192.0.2.2/24", "2001:db8::2/64"]);
    let mut disagreements = String::new();
    for (whole, pasted, is_usual) in spellings {
        let (read, sent) = (civic(&["encode"], &whole), on_the_wire(&lab, target, &pasted));
        let is_doubted = read.stderr.contains("warning");
        let is_unsure =
            read.stderr.contains("[unsure-setting]") || (is_doubted && target.starts_with("dnsmasq"));
        let holds = match read.code {
            Some(0) if is_usual => !is_doubted && read.text().trim() == ROOM && sent.as_deref() == Some(ROOM),
            Some(0) => is_unsure || sent.as_deref() == Some(read.text().trim()),
            _ => !is_usual && (read.stderr.contains("may refuse") || sent.as_deref() != Some(ROOM)),
        };
        if !holds {
            writeln!(
                disagreements,
                "{pasted}\n  sends {sent:?}, and is read as {:?}\n{}",
                read.text(),
                read.stderr
            )
            .unwrap();
        }
    }
    assert!(disagreements.is_empty(), "{target}:\n{disagreements}");
}

/// Those that are usual start with a `+`.
fn marked(spelling: &str) -> (&str, bool) {
    spelling.strip_prefix('+').map_or((spelling, false), |rest| (rest, true))
}

fn compare_kea(target: &str, as_fields: &[&str]) {
    let as_octets = [
        "+0255531c03343130",
        "+0x0255531C03343130",
        "+255531c03343130",
        "+02:55:53:1c:03:34:31:30",
        "+2:55:53:1C:3:34:31:30",
        "+02 55 53 1c 03 34 31 30",
        "+'\u{2}US\u{1c}\u{3}410'",
        "0X0255531c03343130",
        "0255 531c 0334 3130",
        "02  55 53 1c 03 34 31 30",
        " 0255531c03343130",
        "02: 55: 53: 1c: 03: 34: 31: 30",
        "02:55:53:1c:03:34:31:30:",
        "0x02:55:53:1c:03:34:31:30",
        "02-55-53-1c-03-34-31-30",
        "02,55,53,1c,03,34,31,30",
        "2,85,83,28,3,52,49,48",
        "'0255531c03343130'",
        " '02:55:53:1c:03:34:31:30' ",
        "\"0255531c03343130\"",
        "AlVTHAM0MTA=",
    ];
    let entries = as_octets.iter().map(|it| (it, Some(false))).chain(as_fields.iter().map(|it| (it, None)));
    let entries = entries.chain([(&as_fields[0], Some(true))]).map(|(spelling, is_csv)| {
        let (data, is_usual) = marked(spelling);
        let mut entry = json!({"name": "geoconf-civic", "data": data});
        if let Some(is_csv) = is_csv {
            entry["csv-format"] = is_csv.into();
        }
        let whole = json!({format!("Dhcp{}", &target[3..]): {"option-data": [entry]}});
        (whole.to_string(), format!(r#""option-data": [{entry}]"#), is_usual)
    });
    compare(target, entries);
}

#[test]
#[ignore = "needs root"]
fn each_spelling_for_kea4_is_read_as_it_is_sent_or_is_doubted() {
    compare_kea(
        "kea4",
        &[
            "+0255531c03343130",
            "+02 55 53 1C 03 34 31 30",
            " 0255 531c 0334 3130 ",
            "0255531c03343130,",
            ",0255531c03343130",
            "0255531c03343130, 1b0134",
            "02,55,53,1c,03,34,31,30",
            "2, 0x5553, 1c03343130",
            "0x0255531c03343130",
            "255531c03343130",
            "02:55:53:1c:03:34:31:30",
            "'0255531c03343130'",
        ],
    );
}

#[test]
#[ignore = "needs root"]
fn each_spelling_for_kea6_is_read_as_it_is_sent_or_is_doubted() {
    compare_kea(
        "kea6",
        &[
            "+2, 0x5553, 1c 03 34 31 30",
            "+02,21843,1C03343130",
            "+0x02, 0x5553, 1c03 343130",
            "2, 5553, 1c03343130",
            "2, 4a50, 1c03343130",
            "010, 0x5553, 1c03343130",
            "2, 0X5553, 1c03343130",
            "2, US, 1c03343130",
            "258, 0x5553, 1c03343130",
            "2, 0x5553, 1c03343130, 1b0134",
            "2, 0x5553, 1c03343130,",
            "2, 0x5553,, 1c03343130",
            "2, 0x5553, 1c:03:34:31:30",
            "2, 0x5553, 0x1c03343130",
            "2, 0x5553",
            "2, 0x5553, ",
            "02,55,53,1c,03,34,31,30",
            "0255531c03343130",
        ],
    );
}

fn compare_lines(target: &str, lines: impl IntoIterator<Item = String>) {
    let spelling = |line: String| {
        let (text, is_usual) = marked(&line);
        (text.to_owned(), text.to_owned(), is_usual)
    };
    compare(target, lines.into_iter().map(spelling));
}

#[test]
#[ignore = "needs root"]
fn each_spelling_for_dhcpd_is_read_as_it_is_sent_or_is_doubted() {
    let values = [
        ("+string", "02:55:53:1c:03:34:31:30"),
        ("+string", "2:55:53:1C:3:34:31:30"),
        ("+string", "02 : 55 : 53:1c:\n 03:34:31:30"),
        ("+string", "= 02:55:53:1c:03:34:31:30"),
        ("+string", r#""\002US\034\003410""#),
        ("+text", r#""\x02US\x1c\x03410""#),
        ("+array of unsigned integer 8", "2, 85, 83, 28, 3, 52, 49, 48"),
        ("string", r#""02:55:53:1c:03:34:31:30""#),
        ("string", r#"= "0255531c03343130""#),
        ("string", r#""AlVTHAM0MTA=""#),
        ("string", r#""\2US\34\3410""#),
        ("string", r#""\002US\034\a4104104""#),
        ("string", r#""\002US\034\t410\b\n\r\"\\x""#),
        ("string", r#""\002US" "\034\003410""#),
        ("string", "0255531c03343130"),
        ("string", "0x0255531c03343130"),
        ("string", "0255:531c:0334:3130"),
        ("string", "02-55-53-1c-03-34-31-30"),
        ("string", "02 55 53 1c 03 34 31 30"),
        ("text", r#""02:55:53:1c:03:34:31:30""#),
        ("text", "02:55:53:1c:03:34:31:30"),
        ("text", "= 02:55:53:1c:03:34:31:30"),
        ("text", r#""\002US\034\004410\000""#),
        ("array of unsigned integer 8", "0x02, 0x55, 0x53, 0x1c, 03, 064, 49, 48"),
        ("array of unsigned integer 8", "02, 55, 53, 28, 03, 34, 31, 30"),
        ("array of unsigned integer 8", "02:55:53:1c:03:34:31:30"),
    ];
    for (target, name, code) in [("dhcpd4", "place", 99), ("dhcpd6", "dhcp6.place", 36)] {
        let lines = values.map(|(kind, value)| {
            let (kind, is_usual) = marked(kind);
            format!(
                "{}option {name} code {code} = {kind};\noption {name} {value};",
                if is_usual { "+" } else { "" }
            )
        });
        compare_lines(target, lines);
    }
}

#[test]
#[ignore = "needs root"]
fn each_spelling_for_dnsmasq_is_read_as_it_is_sent_or_is_doubted() {
    let values = [
        "+02:55:53:1c:03:34:31:30",
        "+2:55:53:1C:3:34:31:30",
        "0255:531c:0334:3130",
        "025553:1c03343130",
        "0x02:55:53:1c:03:34:31:30",
        "02:55:53:1c:03:34:31:30,",
        "02:55:53,1c:03:34:31:30",
        "02:55:53-1c:03:34:31:30",
        "02:55:53:1c:03:34:31.30",
        "02:55:53:1c:03:34:31:30:",
        "'02:55:53:1c:03:34:31:30'",
        "\"02:55:53:1c:03:34:31:30\"",
        "0255531c03343130",
        "2,85,83,28,3,52,49,48",
    ];
    for (target, code) in [("dnsmasq4", "99"), ("dnsmasq6", "option6:36")] {
        let lines = values.map(|value| {
            let (value, is_usual) = marked(value);
            format!("{}dhcp-option={code},{value}\n", if is_usual { "+" } else { "" })
        });
        compare_lines(target, lines);
    }
}
