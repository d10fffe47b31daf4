use dhcp_civic::AddressRef;
use dhcp_civic::registry::{Converted, LossKind, NoteKind, Profile};
use dhcp_civic::xml::{self, Pidf};
use proptest::prelude::*;

use crate::common::command::civic;
use crate::common::strategies::config;
use crate::common::{BASE_NAMESPACE, us};

fn write(payload: &[u8]) -> Converted<String> {
    xml::write(AddressRef::parse(payload).unwrap(), &Profile::default())
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_xml_text_returns_unchanged(value in "[ \t\r\na<>&\"'\\]\u{85}\u{2028}é𠮷]{1,12}") {
        let payload = us(&[(22, &value), (40, &format!("urn:x:y name {value}"))]);
        let read = xml::read(write(&payload).exact().unwrap(), &Profile::default()).unwrap().exact().unwrap();
        prop_assert_eq!(read.as_bytes(), payload);
    }
}

#[test]
fn one_bare_address_holds_languages_that_share_no_element() {
    let written =
        write(&us(&[(19, "4"), (0, "de"), (34, " a  b"), (0, "zh-TW"), (128, "Hant"), (3, "臺北")]))
            .exact()
            .unwrap();
    let expected = format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<civicAddress xmlns="{BASE_NAMESPACE}">
  <country>US</country>
  <A3 xml:lang="zh-Hant-TW">臺北</A3>
  <RD xml:lang="de">&#x20;a&#x20;&#x20;b</RD>
  <HNO>4</HNO>
</civicAddress>
"#
    );
    assert_eq!(written, expected);
}

#[test]
fn makes_a_tag_of_each_language_and_script() {
    for (language, script, tag) in [
        ("", "Cyrl", "und-Cyrl"),
        ("i-default", "Cyrl", "und-Cyrl"),
        ("zh-yue-HK", "hant", "zh-yue-Hant-HK"),
        ("zh-Hant", "Latn", "zh-Hant"),
        ("en_US", "", "en-US"),
        ("x-own", "Latn", "x-own"),
        ("de-1996-x-abcd", "", "de-1996-x-abcd"),
    ] {
        let written = write(&us(&[(0, language), (128, script), (3, "x")])).exact().unwrap();
        assert!(written.contains(&format!(r#"xml:lang="{tag}">"#)), "{written}");
    }
}

#[test]
fn reports_what_xml_cannot_hold() {
    let posing = format!("{BASE_NAMESPACE} ROOM 2");
    let cases: [(&[(u8, &str)], _); 13] = [
        (&[(99, "x")], LossKind::Unknown),
        (&[(3, "a\0b")], LossKind::Value),
        (&[(3, "\u{ffff}")], LossKind::Value),
        (&[(40, "lobby")], LossKind::Value),
        (&[(40, "urn:x:y a><b c")], LossKind::Value),
        (&[(40, &posing)], LossKind::Value),
        (&[(0, "en US"), (3, "x")], LossKind::Value),
        (&[(0, "1en"), (3, "x")], LossKind::Value),
        (&[(0, "en-US-Latn"), (3, "x")], LossKind::Value),
        (&[(0, "en-overlongs"), (3, "x")], LossKind::Value),
        (&[(128, "Latin"), (3, "x")], LossKind::Value),
        (&[(0, "de"), (3, "x"), (0, "DE"), (128, "Latn"), (3, "y")], LossKind::Repeated),
        (&[(29, "x"), (0, "de"), (29, "y")], LossKind::Repeated),
    ];
    for (elements, kind) in cases {
        assert_eq!(
            write(&us(elements)).losses().iter().map(|loss| loss.kind).collect::<Vec<_>>(),
            [kind],
            "{elements:?}"
        );
    }
    assert_eq!(write(b"\x02US\x03\x01\xff").losses()[0].kind, LossKind::Value);
}

#[test]
fn what_and_an_empty_value_get_only_a_note() {
    let written = write(b"\x01us\x03\x00");
    assert_eq!(
        written.notes().iter().map(|note| note.kind).collect::<Vec<_>>(),
        [NoteKind::What, NoteKind::CountryCase, NoteKind::Empty]
    );
    assert!(written.exact().unwrap().contains("<country>US</country>\n</civicAddress>"));
}

#[test]
fn pidf_has_its_policy_method_and_entity() {
    let options = Pidf::default().entity("sip:a@example.com?x=1&y").unwrap();
    let written = xml::write_pidf(AddressRef::parse(b"\x02US").unwrap(), &Profile::default(), &options)
        .exact()
        .unwrap();
    for part in [
        r#"entity="sip:a@example.com?x=1&amp;y""#,
        r#"xmlns:gbp="urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy""#,
        "<gbp:retransmission-allowed>false<",
        "<gp:method>DHCP<",
    ] {
        assert!(written.contains(part), "{written}");
    }
}

#[test]
fn a_uri_must_have_rfc_3986s_form() {
    for uri in ["a:b", "http://u:p@[2001:db8::1]:80/a%20b?c=d#e", "file:///a", "http://example.com/ns#"] {
        assert!(Pidf::default().entity(uri).is_ok(), "{uri}");
    }
    for uri in [
        "a:",
        "a",
        "1:b",
        "a:\"><x",
        "urn:x:%zz",
        "http://[x",
        "a:#b#c",
        "http://a:b/c",
        "urn:x:[a]",
        "http://a@b@c",
    ] {
        assert!(Pidf::default().entity(uri).is_err(), "{uri}");
    }
}

#[test]
fn pidf_has_the_method_the_time_and_the_permission_that_are_given() {
    let pidf = |options: &[&str]| civic(&[&["decode", "025553", "--to", "pidf"], options].concat(), "");
    let given = pidf(&[
        "--method",
        "Wiremap",
        "--timestamp",
        "2007-06-22T22:57:29+02:00",
        "--retransmission-allowed",
    ]);
    for part in ["<gp:method>Wiremap<", "<timestamp>2007-06-22T20:57:29Z<", "allowed>true<"] {
        assert!(given.ok().contains(part), "{}", given.text());
    }
    let plain = pidf(&[]);
    assert!(
        plain.ok().contains("<gp:method>DHCP<")
            && plain.ok().contains(">false<")
            && !plain.ok().contains("timestamp")
    );
    assert!(pidf(&["--timestamp", "now"]).ok().contains("Z</timestamp>"));
    for bad in [
        ["--method", "by hand"],
        ["--timestamp", "2007-06-22T20:57:29"],
        ["--timestamp", "1969-01-01T00:00:00Z"],
    ] {
        assert_eq!(pidf(&bad).code, Some(2), "{bad:?}");
    }
    assert_eq!(civic(&["decode", "025553", "--method", "Manual"], "").says(&["--to pidf"]).code, Some(2));
}
