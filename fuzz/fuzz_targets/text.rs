//! Every text reader on the same input: hex, fields, JSON, profile files and wiremaps.
#![no_main]

use dhcp_civic::input;
use dhcp_civic::registry::{Profile, ProfileError};
use dhcp_civic::text::fields::Fields;
use dhcp_civic::text::hex::{self, Hex};
use dhcp_civic::text::{json, profile_file};
use dhcp_civic_fuzz::{
    assert_json_round_trips, assert_wiremap_finds_its_rows, assert_xml_round_trips, meaning, profile_for,
};

/// No digit is dropped or invented, apart from zeros.
fn hex_keeps_its_digits(text: &str) {
    let Ok(octets) = hex::parse(text) else { return };
    let digits =
        |text: &str| text.to_ascii_lowercase().replace(|c: char| !c.is_ascii_hexdigit() || c == '0', "");
    assert_eq!(digits(&Hex::new(&octets).to_string()), digits(text));
    assert_eq!(hex::parse(&Hex::new(&octets).separated_by(':').to_string()).unwrap(), octets);
}

/// Fields that are applied to their own result keep every value that they gave.
fn fields_round_trip(text: &str, profile: &Profile) {
    let Ok(fields) = Fields::parse(text.lines(), profile) else { return };
    let Ok(address) = fields.apply(None).map(|converted| converted.lossy()) else { return };
    assert_xml_round_trips(address.view(), profile);
    let again = fields.apply(Some(address.view())).unwrap().lossy();
    let values: Vec<Vec<u8>> = meaning(again.view(), profile).into_iter().map(|(_, value)| value).collect();
    assert!(meaning(address.view(), profile).iter().all(|(_, value)| values.contains(value)));
}

/// A profile can be written and read again, and the file that is said to settle a collision does.
fn profile_round_trips(file: &[u8]) {
    let Ok(recipe) = profile_file::read(file) else { return };
    match recipe.clone().build() {
        Ok(profile) => assert_eq!(profile_file::read(recipe.to_string()).unwrap().build(), Ok(profile)),
        Err(ProfileError::Collisions { settled: Some(settled), .. }) => {
            profile_file::read(settled.to_string()).unwrap().build().unwrap();
        }
        Err(_) => {}
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let profile = profile_for(input);
    if let Ok(text) = str::from_utf8(input) {
        hex_keeps_its_digits(text);
        fields_round_trip(text, profile);
    }
    if let Ok(payloads) = input::payloads(input, None) {
        assert!(!payloads.lossy().is_empty());
    }
    for address in json::read(input, profile).map(|converted| converted.lossy()).unwrap_or_default() {
        assert_json_round_trips(address.view(), profile);
    }
    profile_round_trips(input);
    // Setting up CSV readers takes longer than all the rest, so it needs the hint of a selector.
    if input.windows(2).any(|pair| pair.eq_ignore_ascii_case(b"ma") || pair == b"-i" || pair == b"m\0") {
        assert_wiremap_finds_its_rows(input, profile);
    }
});
