use std::collections::BTreeSet;

use arbitrary::{Arbitrary, Unstructured};
use dhcp_civic::check::{self, Severity};
use dhcp_civic::generate::Generator;
use dhcp_civic::registry::{Layer, Profile};
use dhcp_civic::{Address, AddressRef, CaType};
use proptest::prelude::*;

use crate::common::command::civic;
use crate::common::strategies::config;

fn has_errors(address: AddressRef<'_>, profile: &Profile) -> bool {
    check::address(address, profile).iter().any(|finding| finding.severity() == Severity::Error)
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_eight_valid_vectors_cover_everything(seed: u64, layer in prop::sample::select(Layer::ALL)) {
        let profile = Profile::from_layers([layer]).unwrap();
        let mut generator = Generator::new(seed, &profile);
        let addresses: Vec<Address> = (0..8).map(|_| generator.valid()).collect();
        prop_assert!(!addresses.iter().any(|address| has_errors(address.view(), &profile)));

        let entries = || addresses.iter().flat_map(|address| profile.entries(address.view()));
        let names: BTreeSet<&str> = entries().filter_map(|entry| Some(entry.definition?.name())).collect();
        prop_assert_eq!(names.len(), profile.definitions().len());
        let distinct = |catype| entries().filter(|entry| entry.element.catype == catype).map(|entry| entry.value()).collect::<BTreeSet<_>>().len();
        prop_assert!(distinct(CaType::LANGUAGE) > 2 && distinct(CaType::SCRIPT) > 1);
        prop_assert!([0, 255].iter().all(|len| entries().any(|entry| entry.element.value.len() == *len)));
        prop_assert!(addresses.iter().any(|address| address.as_bytes().len() > 255));
        prop_assert!(addresses.iter().flat_map(|it| check::address(it.view(), &profile)).any(|it| it.rule == check::Rule::RepeatedValue));

        prop_assert!((0..7).all(|_| AddressRef::parse(&generator.malformed()).is_err()));
    }

    #[test]
    fn a_fuzzer_draws_valid_addresses(choices: Vec<u8>) {
        let address = Address::arbitrary(&mut Unstructured::new(&choices)).unwrap();
        prop_assert!(!has_errors(AddressRef::parse(address.as_bytes()).unwrap(), &Profile::default()));
    }
}

#[test]
fn a_seed_gives_the_same_vectors_and_each_encodes_to_its_payload() {
    let generate = |seed| civic(&["generate", "--seed", seed, "--count", "16"], "");
    let run = generate("7");
    assert!(run.ok() == generate("7").ok() && run.ok() != generate("8").ok());
    let payloads: Vec<String> =
        run.json().iter().map(|vector| vector["payload"].as_str().unwrap().into()).collect();
    assert_eq!(
        (payloads.len(), civic(&["encode"], run.ok()).ok().lines().map(String::from).collect()),
        (16, payloads)
    );
    assert!(
        civic(&["generate", "--malformed"], "")
            .json()
            .iter()
            .all(|vector| vector["error"].is_string() && vector["address"].is_null())
    );
}

/// Each sum is the CRC-32 of the hex of 24 vectors, as that release's own command printed them.
#[test]
fn each_releases_seeds_keep_their_vectors() {
    for (release, options, expected) in [
        ("8cb471f", "--seed 0", 0x6ead_084c),
        ("8cb471f", "--seed 7 --profile interior", 0x36dc_a682),
        ("8cb471f", "--seed 7 --profile relative", 0xde0d_0baa),
        ("8cb471f", "--seed 7 --profile lamp-post,admin", 0xd347_1a7e),
        ("8cb471f", "--seed 7 --profile revised-civic", 0x6d01_6fe4),
        ("8cb471f", "--seed 3 --malformed", 0xdc7c_bfc7),
        ("8f00947", "--seed 11 --carrier dhcpv4", 0x5d96_7f56),
        ("8f00947", "--seed 11 --carrier dhcpv6 --malformed", 0xeb8e_5780),
        ("8f00947", "--seed 11 --carrier lldp", 0x1c88_f27c),
        ("8f00947", "--seed 11 --profile nena", 0xf49c_dec6),
        ("04ce2b1", "--seed 18446744073709551615", 0x416f_b13a),
        ("04ce2b1", "--seed 42 --carrier dhcpv4 --profile interior,admin", 0xfa06_57ec),
        ("04ce2b1", "--seed 42 --carrier lldp --malformed", 0x5185_2150),
    ] {
        let arguments: Vec<&str> =
            ["generate", "--count", "24"].into_iter().chain(options.split(' ')).collect();
        let key = if options.contains("--carrier") { "input" } else { "payload" };
        let vectors = civic(&arguments, "").json();
        let digits: String = vectors.iter().map(|vector| vector[key].as_str().unwrap()).collect();
        assert_eq!(crc32fast::hash(digits.as_bytes()), expected, "{release}: {options}");
    }
}
