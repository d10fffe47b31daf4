use crate::common::command::{Run, civic};
use crate::common::{EXT_NAMESPACE, payload, us};

fn encode(fields: &str, input: &str) -> Run {
    civic(&["encode"].into_iter().chain(fields.split(' ')).collect::<Vec<_>>(), input)
}

fn change(fields: &str) -> Vec<u8> {
    let base =
        payload("DE", &[(0, "de"), (3, "Köln"), (28, "Saal"), (0, "en"), (3, "Cologne"), (28, "Hall")]);
    encode(&format!("- {fields}"), civic(&["decode", "--to", "json"], base).ok()).octets()
}

#[test]
fn a_name_is_an_xml_name_a_number_or_a_word_in_any_case() {
    let run = encode(
        "Room=a=b ZIP_code=02826 hno=1 3=Bonn Country=us STREET=Elm {urn:x:y?a=b}gate=7 milepost=2",
        "not read",
    );
    let milepost = format!("{EXT_NAMESPACE} MP 2");
    let expected = [
        (3, "Bonn"),
        (19, "1"),
        (24, "02826"),
        (28, "a=b"),
        (34, "Elm"),
        (40, "urn:x:y?a=b gate 7"),
        (40, &milepost),
    ];
    assert_eq!(run.octets(), us(&expected));
}

#[test]
fn renditions_are_written_as_they_are_from_xml() {
    let run = encode(
        "country=US language=zh-Hant-TW city=a language=en_US city=b plc=p script=Cyrl language=sr city=c script=Latn city=d",
        "",
    );
    let expected = [
        (0, "zh-TW"),
        (128, "Hant"),
        (3, "a"),
        (29, "p"),
        (0, "en-US"),
        (128, "Latn"),
        (3, "b"),
        (0, "sr"),
        (128, "Cyrl"),
        (3, "c"),
        (0, "sr"),
        (128, "Latn"),
        (3, "d"),
    ];
    assert_eq!(run.says(&["en_US"]).octets(), us(&expected));
}

#[test]
fn a_field_with_no_language_leaves_no_stale_translation() {
    assert_eq!(
        change("room=301"),
        payload("DE", &[(0, "de"), (3, "Köln"), (28, "301"), (0, "en"), (3, "Cologne")])
    );
    assert_eq!(change("room= city="), payload::<&str>("DE", &[]));
}

#[test]
fn a_field_with_a_language_changes_only_that_rendition() {
    let expected = [
        (0, "de"),
        (3, "Köln"),
        (28, "Saal"),
        (0, "en"),
        (3, "Cologne"),
        (28, "Lobby"),
        (0, "it"),
        (3, "Colonia"),
    ];
    assert_eq!(change("language=it city=Colonia language=EN room=Lobby"), payload("DE", &expected));
}

#[test]
fn a_field_supplies_the_country_that_a_document_lacks() {
    let document = "<civicAddress><FLR>2</FLR></civicAddress>";
    encode("-", document).refuses(&["no country", "country=XX"]);
    assert_eq!(encode("- country=US", document).octets(), us(&[(27, "2")]));
}

#[test]
fn a_repeated_field_is_kept_with_a_note() {
    assert_eq!(
        encode("country=US room=1 room=2", "").says(&["second value"]).octets(),
        us(&[(28, "1"), (28, "2")])
    );
}

#[test]
fn a_wrong_field_names_the_way_forward() {
    for (fields, message) in [
        ("country=US flor=3", "did you mean floor?"),
        ("city=Bonn", "country=XX"),
        ("country=USA", "two ASCII letters"),
        ("country=US country=DE", "an earlier field says US"),
        ("country=US city=Bonn language=de", "put it before"),
        ("country=US language=d.e city=Bonn", "such as de"),
        ("country=US ext=lobby", "absolute URI"),
        ("country=US 256=x", "no field"),
        ("country=US refpt=x", "--profile relative"),
    ] {
        encode(fields, "").refuses(&[message]);
    }
}

#[test]
fn a_repeated_field_is_warned_of_once() {
    let run = encode("country=US room=1 room=2", "");
    assert_eq!((run.octets(), run.stderr.matches("warning:").count()), (us(&[(28, "1"), (28, "2")]), 1));
}
