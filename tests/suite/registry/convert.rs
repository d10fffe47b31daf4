//! `--to-profile` and `--levels`.

use dhcp_civic::generate::Generator;
use dhcp_civic::registry::{Layer, Levels, Profile};
use dhcp_civic::{Address, xml};
use proptest::prelude::*;
use proptest::sample::select;

use crate::common::command::{Run, civic};
use crate::common::profiles::build;
use crate::common::strategies::config;
use crate::common::{EXT_NAMESPACE, us};

fn encode(options: &str, elements: &[(u8, &str)]) -> Run {
    civic(&["encode"].into_iter().chain(options.split(' ')).collect::<Vec<_>>(), us(elements))
}

#[test]
fn a_pole_number_becomes_an_extension_and_back() {
    let extension = format!("{EXT_NAMESPACE} PN A12");
    assert_eq!(
        encode("--strict --profile auto --to-profile iana", &[(43, "A12")]).octets(),
        us(&[(40, &extension)])
    );
    assert_eq!(encode("--strict --to-profile lamp-post", &[(40, &extension)]).octets(), us(&[(43, "A12")]));
    let xml = civic(
        &["decode", "--profile", "lamp-post", "--to-profile", "iana", "--to", "xml"],
        us(&[(43, "A12")]),
    );
    assert!(xml.ok().contains("<cae:PN>A12</cae:PN>"));
    assert_eq!(encode("--to-profile auto", &[]).code, Some(2));
}

#[test]
fn levels_become_the_fixed_elements_and_back() {
    let levels = ["Building|B|C", "Floor|B|3", "Unit|B|5", "Room|B|12", "Seat|B|9"].map(|level| (40, level));
    let fixed = [(25, "C"), (26, "5"), (27, "3"), (28, "12"), (33, "9")];
    assert_eq!(
        encode("--strict --profile interior --to-profile iana --levels fixed", &levels).octets(),
        us(&fixed)
    );
    assert_eq!(encode("--strict --to-profile interior --levels int", &fixed).octets(), us(&levels));

    let suite = encode("--profile interior --levels fixed", &[(40, "Terminal|B|1"), (40, "Suite|A|Royal")]);
    assert_eq!(suite.says(&["\"Royal Suite\""]).octets(), us(&[(26, "Royal"), (40, "Terminal|B|1")]));
    let merged = encode(
        "--profile interior --levels int",
        &[(27, "3"), (28, "4"), (40, "Wing|B|A"), (40, "Room|B|4")],
    );
    assert_eq!(merged.octets(), us(&[(40, "Floor|B|3"), (40, "Wing|B|A"), (40, "Room|B|4")]));
}

#[test]
fn each_language_gets_a_whole_list_and_a_translated_level_moves_with_its_original() {
    let rooms = [(27, "3"), (0, "en"), (28, "Hall"), (0, "de"), (28, "Saal")];
    assert_eq!(
        encode("--strict --to-profile interior --levels int", &rooms).octets(),
        us(&[
            (0, "en"),
            (40, "Floor|B|3"),
            (40, "Room|B|Hall"),
            (0, "de"),
            (40, "Floor|B|3"),
            (40, "Room|B|Saal")
        ])
    );
    let floors = [(0, "fr"), (40, "Étage|B|3"), (0, "en"), (40, "Floor|B|3")];
    assert_eq!(
        encode("--strict --profile interior --to-profile iana --levels fixed", &floors).octets(),
        us(&[(0, "fr"), (27, "3"), (0, "en"), (27, "3")])
    );
}

#[test]
fn what_has_no_place_is_a_loss_and_the_advice_helps() {
    let to_iana = |level| encode("--profile interior --to-profile iana", &[(40, level)]);
    to_iana("Floor|B|3").refuses(&["--levels fixed", "--to-profile interior", "--lossy"]);
    assert!(!to_iana("Gate|B|3").says(&["would be lost"]).stderr.contains("--levels"));
    let partly = encode(
        "--profile interior --to-profile iana --levels fixed --lossy",
        &[(40, "Gate|B|3"), (40, "Seat|B|1")],
    );
    assert_eq!(partly.says(&["lost", "Gate"]).octets(), us(&[(33, "1")]));
    assert!(!partly.stderr.contains("--levels"));
    encode("--levels int", &[(28, "1")]).refuses(&["--to-profile interior"]);
    encode("--profile interior --levels fixed", &[(40, "Room|B|1"), (40, "Floor|B|2")])
        .refuses(&["the order of"]);
    let (two_levels, contradicted) = ([(40, "Room|B|1"), (40, "Room|B|2")], [(28, "1"), (40, "Room|B|2")]);
    for (form, twice) in [("fixed", two_levels), ("fixed", contradicted), ("int", contradicted)] {
        let run = encode(&format!("--profile interior --levels {form}"), &twice);
        assert_eq!(run.says(&["[unmoved-level]"]).octets(), us(&twice));
    }
}

fn profiles() -> impl Strategy<Value = Profile> {
    let mut all: Vec<Profile> =
        Layer::ALL.iter().map(|&layer| Profile::from_layers([layer]).unwrap()).collect();
    all.push(build(include_str!("../../../examples/data/all-drafts.toml")).unwrap());
    select(all)
}

/// Levels and the five elements, in several languages.
fn insides() -> impl Strategy<Value = Address> {
    let names =
        select(["Building", "Terminal", "Floor", "Étage", "Suite", "Unit", "Wing", "Room", "Seat"].to_vec());
    let value = || select(["1", "2", "Hall", ""].to_vec());
    let element = prop_oneof![
        1 => select(["en", "fr", "und"].to_vec()).prop_map(|tag| (0, tag.to_string())),
        1 => (select([25, 26, 27, 28, 33].to_vec()), value()).prop_map(|(catype, value)| (catype, value.into())),
        3 => (names, value()).prop_map(|(name, value)| (40, format!("{name}|B|{value}"))),
    ];
    prop::collection::vec(element, 0..7)
        .prop_map(|elements| Address::parse(crate::common::payload("US", &elements)).unwrap())
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn there_and_back_is_the_same_place_or_a_loss(seed: u64, source in profiles(), target in profiles()) {
        let mut generator = Generator::new(seed, &source);
        for address in std::iter::repeat_with(|| generator.valid()).take(8) {
            let there = source.convert(address.view(), &target).unwrap();
            let is_whole = there.losses().is_empty();
            let back = target.convert(there.lossy().view(), &source).unwrap().exact().unwrap();
            prop_assert!(!is_whole || source.same_place(address.view(), back.view()), "{address}");
            if let Ok(document) = xml::write(address.view(), &source).exact() {
                let read = xml::read(&document, &source).unwrap().exact().unwrap();
                prop_assert_eq!(source.difference(address.view(), read.view()), None);
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2048, ..config() })]

    #[test]
    fn levels_there_and_back_are_the_same_place_or_a_loss(address in insides(), is_fixed_first: bool) {
        let profile: Profile = "interior".parse().unwrap();
        let forms = if is_fixed_first { [Levels::Fixed, Levels::Int] } else { [Levels::Int, Levels::Fixed] };
        let mut current = address.clone();
        for form in forms {
            let Ok(next) = profile.convert_with(current.view(), &profile, form).unwrap().exact() else { break };
            let [before, after] = [&address, &next].map(|it| profile.display(it.view()).to_string());
            prop_assert!(profile.same_place(address.view(), next.view()), "{before}\n{after}");
            current = next;
        }
    }
}
