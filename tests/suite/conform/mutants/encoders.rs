//! Encoders, bare and with each carrier's framing.

use dhcp_civic::carrier::Carrier;
use dhcp_civic::conform::{Outcome, Suite};
use dhcp_civic::registry::{Layer, Profile};
use serde_json::Value;

use super::{ADDRESS_FAULTS, Address, AddressFault, Elements, Mode, SKIPS, TEXT_FAULTS, alter_text, altered};

const ENCODER: Mode = Mode { is_encoder: true, ..Mode::DECODER };

/// It knows only what the manual promises an encoder.
fn read(json: &[u8]) -> Address {
    let address: Value = serde_json::from_slice(json).unwrap();
    let what =
        ["server", "network-element", "client"].iter().position(|name| address["what"] == *name).unwrap();
    let element =
        |it: &Value| (it["type"].as_u64().unwrap().try_into().unwrap(), it["value"].as_str().unwrap().into());
    let country = address["country"].as_str().unwrap().as_bytes().try_into().unwrap();
    (what.try_into().unwrap(), country, address["elements"].as_array().unwrap().iter().map(element).collect())
}

fn write_with((what, [a, b], elements): Address, len_of: fn(&[u8]) -> Option<u8>) -> Option<Vec<u8>> {
    let mut payload = vec![what, a, b];
    for (catype, value) in elements {
        payload.extend([catype, len_of(&value)?]);
        payload.extend(value);
    }
    Some(payload)
}

fn write(address: Address) -> Option<Vec<u8>> {
    write_with(address, |value| value.len().try_into().ok())
}

fn outcome(octets: Option<Vec<u8>>) -> Outcome {
    octets.map_or(Outcome::Refused, Outcome::Accepted)
}

const fn low_octet(len: usize) -> u8 {
    len.to_le_bytes()[0]
}

/// Changes each run of elements that one language and script govern.
fn in_each_rendition(elements: &mut Elements, change: fn(&mut [(u8, Vec<u8>)])) {
    elements.split_mut(|(catype, _)| matches!(catype, 0 | 128)).for_each(change);
}

#[test]
fn one_that_alters_text_fails() {
    for (name, alter) in TEXT_FAULTS {
        ENCODER.fails(name, |json| outcome(write(alter_text(read(json), alter))));
    }
}

#[test]
fn one_that_alters_the_address_fails() {
    let own: [AddressFault; 4] = [
        ("cuts a value that is too long", |(_, _, elements)| {
            for (_, value) in elements {
                value.truncate(255);
            }
        }),
        ("sorts the script behind its values", |(_, _, elements)| {
            elements.split_mut(|it| it.0 == 0).for_each(|run| run.sort_by_key(|it| it.0));
        }),
        ("leaves out Latn, as the default", |(_, _, elements)| {
            elements.retain(|it| *it != (128, b"Latn".to_vec()));
        }),
        ("puts the first language first", |(_, _, elements)| {
            if let Some(index) = elements.iter().position(|it| it.0 == 0) {
                elements[..=index].rotate_right(1);
            }
        }),
    ];
    // To write one value once says the same, but the other faults of a decoder are an encoder's too.
    for (name, alter) in
        ADDRESS_FAULTS.into_iter().filter(|(name, _)| !name.contains("has had")).chain(own).chain(SKIPS)
    {
        ENCODER.fails(name, |json| outcome(write(altered(read(json), alter))));
    }
}

#[test]
fn one_that_miscounts_fails() {
    ENCODER.fails("wraps a length", |json| {
        outcome(write_with(read(json), |value| Some(low_octet(value.len()))))
    });
    let characters = |value: &[u8]| str::from_utf8(value).ok()?.chars().count().try_into().ok();
    ENCODER.fails("counts characters", |json| outcome(write_with(read(json), characters)));
}

fn dhcpv4(payload: &[u8], most: usize) -> Vec<u8> {
    payload.chunks(most).flat_map(|part| [&[99, low_octet(part.len())], part].concat()).collect()
}

fn dhcpv6(payload: &[u8], len: usize) -> Vec<u8> {
    [&[0, 36, low_octet(len >> 8), low_octet(len)], payload].concat()
}

fn lldp(payload: &[u8], first_octet: u8) -> Vec<u8> {
    [&[first_octet, low_octet(payload.len() + 6), 0, 0x12, 0xbb, 3, 2, low_octet(payload.len())], payload]
        .concat()
}

const fn with_ninth_bit(payload: &[u8]) -> u8 {
    0xfe | low_octet((payload.len() + 6) >> 8)
}

/// A carrier, a name, and how a payload is framed.
type Framer = (Carrier, &'static str, fn(&[u8]) -> Option<Vec<u8>>);

#[test]
fn framing_is_judged_both_ways() {
    let wrong: [Framer; 5] = [
        (Carrier::Dhcpv4, "never splits", |it| Some(dhcpv4(it, usize::MAX))),
        (Carrier::Dhcpv4, "splits at 256", |it| Some(dhcpv4(it, 256))),
        (Carrier::Dhcpv6, "has one octet of length", |it| Some(dhcpv6(it, it.len() % 256))),
        (Carrier::Lldp, "has no ninth bit", |it| (it.len() < 256).then(|| lldp(it, 0xfe))),
        (Carrier::Lldp, "wraps the length", |it| Some(lldp(it, with_ninth_bit(it)))),
    ];
    let right: [Framer; 4] = [
        (Carrier::Dhcpv4, "splits at 255", |it| Some(dhcpv4(it, 255))),
        (Carrier::Dhcpv4, "splits at 7", |it| Some(dhcpv4(it, 7))),
        (Carrier::Dhcpv6, "plain", |it| Some(dhcpv6(it, it.len()))),
        (Carrier::Lldp, "plain", |it| (it.len() < 256).then(|| lldp(it, with_ninth_bit(it)))),
    ];
    for (carrier, name, frame) in wrong {
        Mode { carrier: Some(carrier), ..ENCODER }
            .fails(name, |json| outcome(write(read(json)).and_then(|it| frame(&it))));
    }
    for (carrier, name, frame) in right {
        Mode { carrier: Some(carrier), ..ENCODER }
            .passes(name, |json| outcome(write(read(json)).and_then(|it| frame(&it))));
    }
}

pub fn sorting(json: &[u8]) -> Outcome {
    outcome(write(altered(read(json), |it| in_each_rendition(&mut it.2, <[(u8, std::vec::Vec<u8>)]>::sort))))
}

#[test]
fn right_ones_pass_whatever_their_habits() {
    ENCODER.passes("as given", |json| outcome(write(read(json))));
    ENCODER.passes("sorts each language", sorting);
    ENCODER.passes("reverses each language", |json| {
        outcome(write(altered(read(json), |it| in_each_rendition(&mut it.2, <[_]>::reverse))))
    });
    ENCODER
        .passes("panics on a value that is too long", |json| Outcome::Accepted(write(read(json)).unwrap()));
    ENCODER.passes("writes only assigned types", |json| {
        let address = read(json);
        outcome(
            address
                .2
                .iter()
                .all(|it| matches!(it.0, 0..=6 | 16..=40 | 128))
                .then(|| write(address))
                .flatten(),
        )
    });
}

#[test]
fn the_levels_of_a_building_keep_their_order() {
    let profile = Profile::from_layers([Layer::Interior]).unwrap();
    let mut suite = Suite::new(&profile);
    (suite.is_encoder, suite.count) = (true, 0);
    assert!(suite.run(|json| outcome(write(read(json))), || ()).has_passed());
    let failed: Vec<String> = suite
        .run(sorting, || ())
        .trials
        .into_iter()
        .filter(dhcp_civic::conform::Trial::has_failed)
        .map(|it| it.case.id)
        .collect();
    assert_eq!(
        failed,
        [
            "order/levels",
            "order/levels-of-each-form",
            "order/levels-that-repeat",
            "order/levels-with-bars",
            "order/20-levels",
            "order/300-levels"
        ]
    );
}

#[test]
fn a_known_failure_for_another_order_is_only_noted() {
    let profile = Profile::default();
    let mut suite = Suite::new(&profile);
    (suite.is_encoder, suite.known) = (true, ["order/any-is-legal".into()].into());
    let report = suite.run(sorting, || ());
    assert!(report.has_passed() && report.relaxed == ["order/any-is-legal"]);
    assert!(!suite.run(|json| outcome(write(read(json))), || ()).has_passed());
}
