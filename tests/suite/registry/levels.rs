//! Levels keep their meaning: through fields, signs, languages and XML.

use dhcp_civic::AddressRef;
use dhcp_civic::registry::{Layer, Profile};
use proptest::prelude::*;

use crate::common::command::{Run, civic, file};
use crate::common::places::assert_places_are_kept;
use crate::common::strategies::config;
use crate::common::{civic_address, us};

const AIRPORT: [&str; 3] = ["Terminal|B|1", "Concourse|B|A", "Gate|B|37"];

/// A payload of INTs. What has no bar in it is a language.
fn levels(all: &[&str]) -> Vec<u8> {
    us(&all.iter().map(|&text| (if text.contains('|') { 40 } else { 0 }, text)).collect::<Vec<_>>())
}

fn edit(base: &[&str], fields: &[&str]) -> Run {
    civic(&[&["encode", "--profile", "interior", "-"], fields].concat(), levels(base))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1024, ..config() })]

    #[test]
    fn no_step_loses_a_level_or_moves_a_position_in_silence(choices: [[u8; 32]; 3]) {
        assert_places_are_kept(choices.as_flattened());
    }
}

#[test]
fn a_field_changes_the_level_that_it_names() {
    let [terminal, concourse, gate] = AIRPORT;
    let cases: [(&[&str], &[&str], &str); 12] = [
        (&["gate=38"], &[terminal, concourse, "Gate|B|38"], ""),
        (&["int:GATE=38"], &[terminal, concourse, "GATE|B|38"], ""),
        (&["concourse=B"], &[terminal, "Concourse|B|B"], "\"Gate 37\" inside the old one is left out"),
        (&["terminal=1"], &AIRPORT, ""),
        (&["int:Seat=5"], &[terminal, concourse, gate, "Seat|B|5"], ""),
        (&["gate="], &[terminal, concourse], "\"Gate 37\" is removed"),
        (&["int:Gate="], &[terminal, concourse, "Gate|B|"], ""),
        (&["interior=Terminal 2", "gate=5"], &["Terminal|B|2", "Gate|B|5"], ""),
        (&["int=Suite|A|Royal"], &["Suite|A|Royal"], ""),
        (&["gate=5", "terminal=2"], &["Terminal|B|2", "Gate|B|5"], "\"Concourse A\" inside"),
        (&["terminal=2", "gate=37"], &["Terminal|B|2", gate], "\"Concourse A\" inside"),
        (
            &["int:Wing=A", "int:Room=1", "int:Wing=B"],
            &[terminal, concourse, gate, "Wing|B|A", "Room|B|1", "Wing|B|B"],
            "",
        ),
    ];
    for (fields, expected, note) in cases {
        let run = edit(&AIRPORT, &[fields, &["--strict"]].concat());
        assert_eq!((run.says(&[note]).octets(), run.stderr.is_empty()), (levels(expected), note.is_empty()));
    }
    assert_eq!(edit(&["Suite|A|Royal"], &["int:Suite=Bridal"]).octets(), levels(&["Suite|A|Bridal"]));
    edit(&["Wing|B|A", "Wing|B|B"], &["int:Wing=C", "--strict"]).refuses(&["[repeated-level]"]);
}

#[test]
fn a_changed_list_outdates_its_translations_unless_they_change_too() {
    let base = ["en", "Terminal|B|1", "Gate|B|37", "fr", "Aérogare|B|1", "Porte|B|37"];
    let changed = edit(&base, &["gate=38", "--strict"]);
    assert_eq!(changed.says(&["Porte 37"]).octets(), levels(&["en", "Terminal|B|1", "Gate|B|38"]));
    assert_eq!(edit(&base, &["gate=37", "--strict"]).octets(), levels(&base));
    assert_eq!(
        edit(&base, &["gate=38", "language=fr", "int:Porte=38", "--strict"]).octets(),
        levels(&["en", "Terminal|B|1", "Gate|B|38", "fr", "Aérogare|B|1", "Porte|B|38"])
    );
    edit(&base, &["language=fr", "int:Porte=38", "--strict"]).refuses(&["[levels-differ]"]);
}

#[test]
fn a_wiremaps_row_keeps_the_bases_other_levels() {
    let directory = tempfile::tempdir().unwrap();
    let load = |base: Vec<u8>, csv: &str| {
        let base = file(&directory, "base", base);
        civic(&["wiremap", "-", "--base", &base, "--profile", "interior", "--to", "json"], csv)
    };
    let gates = load(levels(&AIRPORT[..2]), "circuit-id,gate\np1,37\n");
    assert_eq!((&gates.json()[0]["payload"], &*gates.stderr), (&hex::encode(levels(&AIRPORT)).into(), ""));
    load(levels(&AIRPORT), "circuit-id,concourse\np1,B\n").says(&["warning", "Gate 37", "[outdated]"]).ok();
    load(levels(&AIRPORT), "circuit-id,gate\np1,5\np2,\n").says(&["row 3", "[blank-below-value]"]).ok();
    load(us(&[(28, "3"), (40, "Terminal|B|1")]), "circuit-id,terminal\np1,2\n")
        .says(&["is still the base's"])
        .ok();
}

#[test]
fn the_ints_of_one_civic_address_stay_one_list() {
    let read = |document: &str| civic(&["encode", "--profile", "interior", "--strict"], document);
    let mixed = civic_address(r#"<INT N="Pavillon" xml:lang="fr">Nord</INT><INT N="Room">4</INT>"#);
    assert_eq!(read(&mixed).says(&["one list"]).octets(), levels(&["Pavillon|B|Nord", "Room|B|4"]));

    // Two lists under one language would run together, so these are two addresses.
    let sibling = |language: &str, room: &str| {
        format!(
            r#"<civicAddress xml:lang="{language}"><country>US</country><INT N="Room" xml:lang="fr">{room}</INT></civicAddress>"#
        )
    };
    let count =
        |room| read(&format!("<a>{}{}</a>", sibling("en", "4"), sibling("de", room))).ok().lines().count();
    assert_eq!([count("4"), count("5")], [1, 2]);

    let nena = "urn:nena:xml:ns:pidf:nenaCivicAddr";
    let parts =
        format!(r#"<LMKP xmlns="{nena}" xml:lang="fr">Louvre</LMKP><LMKP xmlns="{nena}">Shop</LMKP>"#);
    assert_eq!(
        civic(&["encode", "--profile", "nena"], civic_address(&parts)).octets(),
        us(&[(40, &format!("{nena} LMKP Louvre")), (40, &format!("{nena} LMKP Shop"))])
    );
}

#[test]
fn lists_that_cannot_be_translations_are_doubted_once() {
    let decode = |all: &[&str]| {
        civic(&["decode", "--profile", "interior", "--lang", "fr", "--to", "xml"], levels(all))
    };
    for french in [&["Porte|B|37"][..], &["Aérogare|B|1", "Porte|B|38"], &["Floor|B|1", "Porte|B|37"]] {
        let run = decode(&[&["en", "Terminal|B|1", "Gate|B|37", "fr"], french].concat());
        assert_eq!(run.stderr.matches("[levels-differ]").count(), 1, "{}", run.stderr);
    }
    assert_eq!(decode(&["en", "Wing|A|North", "Gate|B|07", "fr", "Aile|B|Nord", "Porte|B|7"]).stderr, "");
}

#[test]
fn a_sign_with_no_commas_is_split_where_a_number_tells_and_is_doubted() {
    for (sign, expected) in [
        ("Floor 3 Room 12", &["Floor|B|3", "Room|B|12"][..]),
        ("Floor 3Room12", &["Floor|B|3", "Room|B|12"]),
        ("Floor -1 / Room 12", &["Floor|B|-1", "Room|B|12"]),
        ("Terminal 1 Concourse A Gate 37", &AIRPORT),
        ("Building Hope Theatre; Room 450F", &["Building|B|Hope Theatre", "Room|B|450F"]),
        ("3rd Floor Presidential Suite", &["Floor|A|3rd", "Suite|A|Presidential"]),
        ("Building Old Gate House", &["Building|B|Old Gate House"]),
    ] {
        let run = edit(&[], &[&format!("interior={sign}")]);
        assert_eq!(run.says(&["[missing-comma]"]).octets(), levels(expected), "{sign}");
    }
    for sign in ["Room Gateway 2", "Building Ballroom 3", "Floor 3, Room 12"] {
        edit(&[], &[&format!("interior={sign}"), "--strict"]).ok();
    }
}

#[test]
fn a_profile_file_adds_names_for_signs_and_fields() {
    let directory = tempfile::tempdir().unwrap();
    let profile = file(&directory, "p.toml", "layers = ['interior']\nlevels = ['Food Court', 'Store']");
    let encode = |fields: &[&str]| {
        civic(&[&["encode", "--strict", "--profile", &profile, "country=US"], fields].concat(), "")
    };
    assert_eq!(
        encode(&["interior=Terminal 2, Food Court, Store 13"]).octets(),
        levels(&["Terminal|B|2", "Food Court|B|", "Store|B|13"])
    );
    assert_eq!(encode(&["store=13"]).octets(), levels(&["Store|B|13"]));
    edit(&[], &["interior=Terminal 2, Food Court"]).refuses(&["`levels` in a profile file"]);
    for name in ["", "a|b", "a,b", " a"] {
        let profile = file(&directory, "p.toml", format!("levels = ['{name}']"));
        civic(&["registry", "--profile", &profile], "").refuses(&["cannot name a level"]);
    }
}

#[test]
fn bld_to_seat_stand_where_the_names_tell() {
    let profile = Profile::from_layers([Layer::Interior]).unwrap();
    let cases: [(&[(u8, &str)], &str); 5] = [
        (&[(28, "3"), (40, "Terminal|B|2")], "Terminal 2, Room 3"),
        (
            &[(25, "C"), (27, "1"), (40, "Terminal|B|2"), (40, "Gate|B|7")],
            "Building C, Terminal 2, Floor 1, Gate 7",
        ),
        (
            &[(27, "1"), (33, "9"), (40, "Building|B|C"), (40, "Room|B|3")],
            "Building C, Floor 1, Room 3, Seat 9",
        ),
        (&[(28, "3"), (40, "Desk|B|4")], "Room 3, Desk 4"),
        (&[(27, "1"), (28, "3"), (40, "Wing|A|East")], "Floor 1, East Wing, Room 3"),
    ];
    for (elements, expected) in cases {
        let payload = us(elements);
        let view = profile.view(AddressRef::parse(&payload).unwrap(), &["en"]);
        assert_eq!(view.interior().unwrap().to_string(), expected);
    }
}

#[test]
fn a_room_that_contradicts_a_level_is_a_warning() {
    let is_warned = |elements: &[(u8, &str)]| {
        let run = civic(&["decode", "--profile", "interior"], us(elements));
        run.ok();
        run.stderr.contains("[level-contradicted]")
    };
    assert!(is_warned(&[(28, "3"), (40, "room|B|4")]));
    assert!(is_warned(&[(25, "East"), (0, "en"), (40, "Building|A|West")]));
    assert!(is_warned(&[(0, "de"), (28, "3"), (0, "en"), (40, "Room|B|4")]));
    assert!(!is_warned(&[(28, "03"), (40, "Room|B|3")]));
    assert!(!is_warned(&[(28, "Room 3"), (40, "Room|B|3")]));
    assert!(!is_warned(&[(0, "de"), (28, "Saal"), (0, "en"), (40, "Room|B|Hall")]));
}
