//! Building profiles, their collisions, detection, and moving between them.

use dhcp_civic::registry::{Detection, Layer, LossKind, Profile, ProfileBuilder, ProfileError};
use dhcp_civic::text::profile_file;
use dhcp_civic::{AddressRef, CaType};
use serde_json::json;

use crate::common::command::{civic, file};
use crate::common::{EXT_NAMESPACE, civic_address, us};

fn build(toml: &str) -> Result<Profile, ProfileError> {
    profile_file::read(toml).unwrap().build()
}

fn code_of(name: &str, toml: &str) -> Option<u8> {
    build(toml).unwrap().by_name(name)?.code().map(u8::from)
}

/// The profile file that a message ends with.
fn suggested(message: &str) -> Profile {
    build(message[message.find("layers = ").expect(message)..].split("help:").next().unwrap()).unwrap()
}

#[test]
fn the_built_in_layers_collide_at_40_43_and_44() {
    let claim = |layer, name| json!({"layer": layer, "name": name});
    let expected = [
        json!({"code": 40, "claims": [claim("iana", "EXT"), claim("interior", "INT"), claim("relative", "REFPT")]}),
        json!({"code": 43, "claims": [claim("relative", "RELPOS-Z"), claim("lamp-post", "PN")]}),
        json!({"code": 44, "claims": [claim("relative", "RELPOS-UOM"), claim("lamp-post", "MP")]}),
    ];
    assert_eq!(civic(&["registry", "--collisions", "--to", "json"], "").json(), expected);
    assert_eq!(
        civic(&["registry", "--collisions", "--to", "json", "--profile", "relative,lamp-post"], "").json(),
        expected[1..]
    );
    civic(&["decode", "025553", "--profile", "relative,lamp-post"], "").refuses(&[
        "43 is RELPOS-Z",
        "44 is RELPOS-UOM",
        "[codes]",
    ]);
}

#[test]
fn the_registry_has_every_number_of_rfc_4776() {
    let codes: Vec<u64> = civic(&["registry", "--to", "json"], "")
        .json()
        .iter()
        .filter_map(|line| line["code"].as_u64())
        .collect();
    assert_eq!(codes, (0..=6).chain(16..=40).chain([128]).collect::<Vec<_>>());
}

#[test]
fn iana_stays_underneath_any_list_that_leaves_40_free() {
    for (toml, code) in [
        ("", Some(40)),
        ("layers = ['admin', 'lamp-post']", Some(40)),
        ("layers = ['interior']", None),
        ("layers = ['interior']\n[codes]\nINT = 45", Some(40)),
        ("layers = ['relative']\nwithout = ['refpt']", Some(40)),
        ("layers = ['interior']\n[codes]\nEXT = 50", Some(50)),
        ("layers = ['iana', 'interior']\nwithout = ['EXT']", None),
        ("[[element]]\nname = 'OWN'\ncode = 40", None),
    ] {
        assert_eq!(code_of("EXT", toml), code, "{toml}");
    }
    assert_eq!(code_of("PN", "layers = ['iana', 'lamp-post']"), Some(43));
    assert_eq!(
        build("layers = ['lamp-post']\nwithout = ['PN']").unwrap().by_name("PN").unwrap().namespace(),
        EXT_NAMESPACE
    );
}

#[test]
fn every_collision_is_listed_with_a_file_that_settles_them() {
    let element =
        |name, code| format!("[[element]]\nname = '{name}'\ncode = {code}\nnamespace = 'urn:example:dc'\n");
    for (toml, expected) in [
        ("layers = ['iana', 'interior']".into(), &["40 is EXT (iana) and INT (interior)"][..]),
        ("layers = ['admin']\n[codes]\nADMIN = 128".into(), &["128 is script (rfc4776) and ADMIN (admin)"]),
        (
            element("RACK", 28) + &element("flr", 230),
            &["28 is ROOM (rfc4776) and RACK (local)", "FLR is 27 (rfc4776) and 230 (local)"],
        ),
        (element("RACK", 230) + &element("rack", 231), &["RACK is 230 (local) and 231 (local)"]),
        (
            element("RACK", 230).repeat(2),
            &["230 is RACK (local) and RACK (local)", "RACK is 230 (local) and 230 (local)"],
        ),
    ] {
        let error = build(&toml).unwrap_err();
        let ProfileError::Collisions { collisions, .. } = &error else { panic!("{error}") };
        assert_eq!(collisions.iter().map(ToString::to_string).collect::<Vec<_>>(), expected);
        suggested(&error.to_string());
    }
}

#[test]
fn other_faults_in_a_profile_are_named() {
    let directory = tempfile::tempdir().unwrap();
    for (toml, message) in [
        ("layers = ['lamppost']", "the layers are"),
        ("\nlayer = ['admin']", "line 2: unknown field `layer`"),
        ("[codes]\nREFPT = 45", "none of the profile's layers"),
        ("[codes]\nROOM = 45", "RFC 4776's own"),
        ("[codes]\nEXT = 255", "reserved"),
        ("[codes]\nEXT = 256", "line 2"),
        ("without = ['EXT']\n[codes]\next = 45", "more than once"),
        ("[[element]]\nname = 'a b'\ncode = 230", "cannot name an element"),
        ("[[element]]\nname = 'A'\ncode = 230\nnamespace = 'dc'", "absolute URI"),
    ] {
        civic(&["registry", "--profile", &file(&directory, "p.toml", toml)], "").refuses(&[message]);
    }
}

#[test]
fn a_local_element_has_its_number_and_its_namespace() {
    let directory = tempfile::tempdir().unwrap();
    let profile =
        file(&directory, "p.toml", "[[element]]\nname = 'RACK'\ncode = 230\nnamespace = 'urn:example:dc'");
    let written = civic(&["decode", "--to", "xml", "--profile", &profile], us(&[(230, "7")]));
    assert!(written.ok().contains(r#"<RACK xmlns="urn:example:dc">7</RACK>"#));
    assert_eq!(civic(&["encode", "--profile", &profile], written.ok()).octets(), us(&[(230, "7")]));
}

#[test]
fn an_element_that_the_profile_cannot_carry_names_one_that_can() {
    for (child, layer) in
        [("INT", "interior"), ("refpt", "relative"), ("AS-3", "admin"), ("ADDINFO", "revised-civic")]
    {
        civic(&["encode"], civic_address(&format!("<{child}>1</{child}>")))
            .refuses(&[&format!("--profile {layer}")]);
    }
    for child in ["STP", "cae:STP", "ADDINFO"] {
        let run = civic(
            &["encode", "--profile", "interior"],
            civic_address(&format!("<INT>1</INT><{child}>Rue</{child}>")),
        );
        let profile = suggested(&run.stderr);
        assert_eq!(profile.by_code(CaType(40)).unwrap().name(), "INT");
        assert!(profile.by_name(child.trim_start_matches("cae:")).is_some());
    }
}

#[test]
fn detection_weighs_the_whole_payload() {
    let extension = (40, "urn:x:y a 1");
    let cases: [(&[(u8, &str)], &str); 16] = [
        (&[(3, "x")], ""),
        (&[extension], "iana"),
        (&[(40, "Gate: North 1")], "interior | relative"),
        (&[(40, "Gate|B|37"), (40, "lobby")], "interior"),
        (&[(40, "lobby")], "interior | relative"),
        (&[(43, "5")], "lamp-post"),
        (&[(44, "11.4"), (201, "p")], "lamp-post,admin"),
        (&[(40, "door"), (41, "1"), (42, "2"), (43, "3")], "relative"),
        (&[(40, "door"), (43, "3")], "relative | interior,lamp-post"),
        (&[(44, "feet")], "relative | lamp-post"),
        (&[extension, (43, "3")], "iana,lamp-post"),
        (&[(40, "Gate|B|37"), (43, "A1")], "interior,lamp-post"),
        (&[(41, "far")], "none"),
        (&[(41, "1"), (44, "11.4")], "none"),
        (&[extension, (41, "1")], "none"),
        (&[extension, (40, "Gate|B|37")], "none"),
    ];
    for (elements, expected) in cases {
        let detection = Detection::of(AddressRef::parse(&us(elements)).unwrap());
        let names =
            |layers: &Vec<Layer>| layers.iter().map(|layer| layer.name()).collect::<Vec<_>>().join(",");
        let readings: Vec<String> = detection.readings().iter().map(names).collect();
        assert_eq!(
            if readings.is_empty() { "none".into() } else { readings.join(" | ") },
            expected,
            "{elements:?}"
        );
    }
}

#[test]
fn auto_takes_the_one_reading_or_lists_the_candidates() {
    let auto = |elements| civic(&["decode", "--profile", "auto"], us(elements));
    assert!(auto(&[(43, "2121014")]).says(&["lamp-post"]).ok().contains("PN"));
    assert!(
        auto(&[(40, "door"), (41, "1"), (42, "2"), (43, "3")])
            .ok()
            .contains("1 m east, 2 m north of door, 3 m above the ground")
    );
    auto(&[(40, "lobby")]).refuses(&["INT", "REFPT"]);
    auto(&[(41, "far")]).refuses(&["no built-in profile fits", "not a number"]);
    assert_eq!(
        civic(&["encode", "-", "as-1=p", "--profile", "auto"], civic_address("<INT>a</INT>")).octets(),
        us(&[(40, "a"), (201, "p")])
    );
}

#[test]
fn a_fixed_profile_shows_a_disputed_value_as_it_is_with_a_warning() {
    let run = civic(&["decode", "--profile", "relative"], us(&[(40, "Gate|B|37")]));
    assert!(
        run.says(&["warning", "interior"]).ok().contains("Gate|B|37") && !run.text().contains("position")
    );

    // Offsets that a profile has moved still vouch for the 43 that it has not.
    let moved = ProfileBuilder::new()
        .layers([Layer::Relative])
        .code("REFPT", CaType(50))
        .code("RELPOS-X", CaType(51))
        .build()
        .unwrap();
    assert_eq!(moved.disputes(AddressRef::parse(&us(&[(43, "5"), (50, "door"), (51, "1")])).unwrap()), []);
}

#[test]
fn an_address_moves_between_profiles_with_its_losses() {
    let convert = |from: &str, to: &str, elements: &[(u8, &str)]| {
        let converted = build(from)
            .unwrap()
            .convert(AddressRef::parse(&us(elements)).unwrap(), &build(to).unwrap())
            .unwrap();
        (
            converted.losses().iter().map(|loss| loss.kind).collect::<Vec<_>>(),
            converted.lossy().as_bytes().to_vec(),
        )
    };
    let (lamp_post, interior, as_extension) =
        ("layers = ['lamp-post']", "layers = ['interior']", format!("{EXT_NAMESPACE} PN 7"));
    assert_eq!(
        convert(lamp_post, "", &[(3, "x"), (43, "7"), (99, "?")]),
        (vec![], us(&[(3, "x"), (40, &as_extension), (99, "?")]))
    );
    assert_eq!(
        convert("", lamp_post, &[(40, &as_extension), (40, "urn:x:y a 1")]),
        (vec![], us(&[(40, "urn:x:y a 1"), (43, "7")]))
    );
    assert_eq!(
        convert(interior, "", &[(40, "Gate|B|37")]),
        (vec![LossKind::NeedsLayer(Layer::Interior)], us(&[]))
    );
    assert_eq!(
        convert("", interior, &[(40, "urn:x:y a 1")]),
        (vec![LossKind::NeedsLayer(Layer::Iana)], us(&[]))
    );
    assert_eq!(convert("", lamp_post, &[(43, "?")]), (vec![LossKind::Unknown], us(&[])));
    assert_eq!(convert(lamp_post, "", &[(43, &"7".repeat(250))]), (vec![LossKind::Value], us(&[])));
}
