//! `--profile`, and `civic registry`.

use dhcp_civic::CaType;
use serde_json::json;

use crate::common::command::{civic, file};
use crate::common::profiles::suggested;
use crate::common::{civic_address, us};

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
}
