//! A position is one value: through languages, fields, JSON and XML.

use dhcp_civic::diagnostic::Diagnostic;
use dhcp_civic::registry::{Layer, Profile, ValueError};
use dhcp_civic::{AddressRef, xml};
use serde_json::json;

use crate::common::command::{Run, civic};
use crate::common::{civic_address, us};

type Elements<'a> = &'a [(u8, &'a str)];

fn at_a_door(elements: Elements<'_>) -> Vec<u8> {
    us(&[&[(40, "door")], elements].concat())
}

fn relative(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    civic(&[arguments, &["--profile", "relative"]].concat(), input)
}

#[test]
fn an_offset_has_the_unit_of_its_own_language_or_of_none() {
    let profile = Profile::from_layers([Layer::Relative]).unwrap();
    let cases: [(Elements<'_>, _); 4] = [
        (&[(0, "en"), (41, "10"), (44, "feet"), (0, "de"), (41, "3.048")], Ok("3.048 m east of door")),
        (
            &[(44, "feet"), (0, "en"), (41, "3"), (44, "meters"), (0, "de"), (41, "10")],
            Ok("10 ft east of door"),
        ),
        (
            &[(0, "en"), (41, "10"), (42, "20"), (44, "feet"), (0, "de"), (41, "3.048")],
            Ok("10 ft east, 20 ft north of door"),
        ),
        (&[(0, "en"), (41, "10"), (44, "feet"), (0, "de"), (42, "3")], Err(ValueError::MixedUnits)),
    ];
    for (elements, expected) in cases {
        let payload = at_a_door(elements);
        let position = profile.view(AddressRef::parse(&payload).unwrap(), &["de"]).position();
        assert_eq!(position.map(|it| it.unwrap().to_string()), expected.map(String::from));
    }
}

#[test]
fn languages_that_give_two_places_are_a_warning_and_rounding_is_none() {
    let is_warned = |german: Elements<'_>| {
        let run = relative(
            &["decode"],
            at_a_door(&[&[(0, "en"), (41, "10"), (44, "feet"), (0, "de")], german].concat()),
        );
        run.ok();
        run.stderr.contains("[positions-differ]")
    };
    for same in
        [&[(41, "3.048")][..], &[(41, "3.05")], &[(41, "3")], &[(41, "10.0"), (44, "feet")], &[(40, "Tür")]]
    {
        assert!(!is_warned(same), "{same:?}");
    }
    for other in
        [&[(41, "10")][..], &[(41, "3.5")], &[(41, "10.2"), (44, "feet")], &[(41, "3.048"), (42, "1")]]
    {
        assert!(is_warned(other), "{other:?}");
    }
    relative(&["decode"], at_a_door(&[(41, "10"), (0, "en"), (44, "feet")])).says(&["[positions-differ]"]);
}

#[test]
fn a_field_joins_the_other_offsets_and_their_unit() {
    let base = at_a_door(&[(0, "en"), (41, "10"), (42, "20"), (44, "feet"), (0, "de"), (41, "3"), (42, "6")]);
    let moved = relative(&["encode", "--strict", "-", "relpos-x=12"], &base);
    assert_eq!(
        moved.says(&["RELPOS-Y \"6\""]).octets(),
        at_a_door(&[(0, "en"), (41, "12"), (42, "20"), (44, "feet")])
    );
    relative(&["encode", "--strict", "-", "relpos-uom=meters"], &base).refuses(&["[unit-changed]"]);
    relative(&["encode", "--strict", "-", "relpos-x=1", "relpos-y=2", "relpos-uom=meters"], &base).ok();
}

#[test]
fn in_xml_the_unit_is_in_lower_case_and_beside_its_offsets() {
    let write = |elements| relative(&["decode", "--to", "xml"], at_a_door(elements));
    assert!(write(&[(41, "1"), (44, "FEET")]).says(&["note"]).ok().contains("<RELPOS-UOM>feet</RELPOS-UOM>"));
    let common = write(&[(44, "feet"), (0, "en"), (41, "3"), (44, "meters"), (0, "de"), (41, "10")]);
    assert!(common.ok().split_once(r#"xml:lang="de""#).unwrap().1.contains(">feet<"));
    write(&[(0, "en"), (41, "10"), (44, "feet"), (0, "de"), (42, "3")]).refuses(&["another unit"]);

    let document = civic_address(
        r#"<REFPT>door</REFPT><RELPOS-X>1</RELPOS-X><RELPOS-UOM xml:lang="en">feet</RELPOS-UOM>"#,
    );
    assert_eq!(relative(&["encode", "--strict"], document).octets(), at_a_door(&[(41, "1"), (44, "feet")]));
}

#[test]
fn the_librarys_strict_refuses_the_xml_that_the_commands_does() {
    let profile = Profile::from_layers([Layer::Relative]).unwrap();
    for (payload, kind) in
        [(at_a_door(&[(41, "NaN")]), "relative-offset"), (us(&[(40, "Gate|B|37")]), "contested-number")]
    {
        let address = AddressRef::parse(&payload).unwrap();
        for written in
            [xml::write(address, &profile), xml::write_pidf(address, &profile, &xml::Pidf::default())]
        {
            assert_eq!(written.clone().strict().unwrap_err().doubts[0].kind(), kind);
            assert!(written.exact().is_ok());
        }
        let run = relative(&["decode", "--strict", "--to", "xml"], &payload);
        assert_eq!((run.code, run.stderr.matches(kind).count()), (Some(1), 1));
    }
}

#[test]
fn a_name_in_json_is_doubted_under_another_draft_and_followed_by_auto() {
    let line = |elements: &[(u8, &str, &str)]| {
        let elements =
            elements.iter().map(|(code, name, value)| json!({"type": code, "name": name, "value": value}));
        json!({"country": "US", "elements": elements.collect::<Vec<_>>()}).to_string()
    };
    let height = line(&[(40, "REFPT", "lobby"), (43, "RELPOS-Z", "4")]);
    let pole = line(&[(40, "INT", "lobby"), (43, "PN", "4")]);
    let strict =
        |profile, json: &str| civic(&["decode", "--strict", "--to", "json", "--profile", profile], json);
    strict("interior,lamp-post", &height).refuses(&["named RELPOS-Z", "it is PN", "--profile relative"]);
    strict("relative", &pole).refuses(&["named PN", "[name-disagrees]"]);

    let each = strict("auto", &format!("{height}\n{pole}"));
    each.ok();
    assert_eq!(
        each.json().iter().map(|it| it["elements"][1]["name"].clone()).collect::<Vec<_>>(),
        ["RELPOS-Z", "PN"]
    );
    // With no profile to read it under, stored JSON is only its octets.
    let stored: dhcp_civic::Address = serde_json::from_str(&height).unwrap();
    assert_eq!(stored.as_bytes(), us(&[(40, "lobby"), (43, "4")]));
}
