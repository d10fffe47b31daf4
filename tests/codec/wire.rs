use dhcp_civic::wire::{Elements, ParseError, Rendition, WriteError, Writer};
use dhcp_civic::{Address, AddressBuilder, AddressRef, CaType, Country, Element, What};
use proptest::prelude::*;

use crate::common::strategies::{any_payload, config};
use crate::common::{MUNICH, munich, of_length, payload, us};

fn de() -> Country {
    "DE".parse().unwrap()
}

/// ASCII, or either half of `é`.
fn utf8_part() -> impl Strategy<Value = u8> {
    prop::sample::select(&[b'a', b'a', 0xc3, 0xa9][..])
}

fn straddling_value() -> impl Strategy<Value = Vec<u8>> {
    let as_long_as_half_a_character = (utf8_part(), prop_oneof![Just(0xa9), Just(0xc3)])
        .prop_map(|(first, len)| [vec![first], vec![b'a'; len - 1]].concat());
    prop_oneof![4 => prop::collection::vec(utf8_part(), 0..4), 1 => as_long_as_half_a_character]
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn parse_then_write_is_the_identity((payload, expected) in any_payload()) {
        let address = AddressRef::parse(&payload).unwrap();
        let elements: Vec<_> = address.elements().collect();
        prop_assert!(elements.iter().copied().eq(expected.iter().map(|(catype, value)| Element::new((*catype).into(), value))));

        let (writer, mut written) = (Writer::new(address.what(), address.country(), &elements).unwrap(), Vec::new());
        writer.write_to(&mut written).unwrap();
        prop_assert_eq!((&written, writer.encoded_len()), (&payload, payload.len()));

        let mut builder = AddressBuilder::new(address.what(), address.country());
        builder.extend(elements);
        prop_assert_eq!(builder.build().unwrap(), Address::from(address));
    }

    /// Types, lengths and values are drawn so that characters often straddle two elements.
    #[test]
    fn each_value_is_text_or_not_on_its_own(elements in prop::collection::vec((utf8_part(), straddling_value()), 0..8)) {
        let payload = payload("US", &elements);
        let expected = elements.iter().map(|(catype, value)| (CaType(*catype), str::from_utf8(value)));
        prop_assert!(AddressRef::parse(&payload).unwrap().texts().eq(expected));
    }

    #[test]
    fn every_truncation_is_a_shorter_address_or_an_error((payload, elements) in any_payload()) {
        let mut ends = vec![3];
        for (_, value) in &elements {
            ends.push(ends[ends.len() - 1] + 2 + value.len());
        }
        for len in 0..payload.len() {
            let whole_elements = ends.iter().rposition(|&end| end <= len);
            match AddressRef::parse(&payload[..len]) {
                Ok(address) => prop_assert_eq!(Some(address.elements().count()), ends.iter().position(|&end| end == len)),
                Err(error) => {
                    prop_assert!(!ends.contains(&len));
                    prop_assert_eq!(error.offset(), whole_elements.map_or(0, |count| ends[count]));
                    prop_assert_eq!(AddressRef::before_error(&payload, &error).map(|sound| sound.elements().count()), whole_elements);
                }
            }
        }
    }
}

#[test]
fn builds_the_example_of_section_5() {
    let builder = AddressBuilder::new(What::CLIENT, de());
    let address = MUNICH
        .iter()
        .fold(builder, |builder, (catype, value)| builder.element(CaType(*catype), value))
        .build()
        .unwrap();
    assert_eq!((address.as_bytes(), address.as_bytes().len()), (&munich()[..], 153));
}

#[test]
fn errors_give_the_place_and_the_lengths() {
    let room = CaType::ROOM;
    let cases: [(&[u8], _, _, _); 5] = [
        (b"\x02D", ParseError::ShortHeader { len: 2 }, 0..2, "has 2"),
        (b"\x02D1", ParseError::Country { found: *b"D1" }, 1..3, "44 31"),
        (b"\x02@E", ParseError::Country { found: *b"@E" }, 1..3, "40 45"),
        (
            b"\x02DE\x01\x00\x1c",
            ParseError::MissingLength { offset: 5, catype: room },
            5..6,
            "offset 5 (CAtype 28)",
        ),
        (
            b"\x02DE\x1c\x05ab",
            ParseError::Overrun { offset: 3, catype: room, needed: 5, available: 2 },
            3..5,
            "5 octets, but only 2",
        ),
    ];
    for (payload, error, span, message) in cases {
        assert_eq!((AddressRef::try_from(payload), error.span()), (Err(error), span));
        assert!(error.to_string().contains(message), "{error}");
    }
}

#[test]
fn a_payload_may_have_65535_octets_and_no_more() {
    let longest = Address::parse(of_length(65_535)).unwrap();
    assert_eq!(Address::parse(of_length(65_536)), Err(ParseError::TooLong { len: 65_536 }));

    let mut elements: Vec<_> = longest.view().elements().collect();
    assert_eq!(Writer::new(What::CLIENT, de(), &elements).unwrap().encoded_len(), 65_535);
    elements.push(Element::new(CaType::A1, ""));
    let too_long = WriteError::PayloadTooLong { len: 65_537, limit: 65_535 };
    assert_eq!(Writer::new(What::CLIENT, de(), &elements).unwrap_err(), too_long);
    let mut builder = AddressBuilder::new(What::CLIENT, de());
    builder.extend(elements);
    assert_eq!(builder.build(), Err(too_long));
}

#[test]
fn a_value_of_256_octets_is_refused() {
    let too_long = WriteError::ValueTooLong { catype: CaType::LOC, len: 256 };
    assert_eq!(
        Writer::new(What::CLIENT, de(), &[Element::new(CaType::LOC, &[0; 256])]).unwrap_err(),
        too_long
    );
    let builder =
        AddressBuilder::new(What::CLIENT, de()).element(CaType::LOC, [0; 256]).element(CaType::NAM, [0; 300]);
    assert_eq!(builder.build(), Err(too_long));
    assert!(too_long.to_string().contains("256 octets"));
}

#[test]
fn a_buffer_that_is_too_small_is_left_untouched() {
    let elements = [Element::new(CaType::HNO, "8")];
    let (writer, address) =
        (Writer::new(What::CLIENT, de(), &elements).unwrap(), AddressRef::parse(b"\x02DE\x13\x018").unwrap());
    let mut buffer = [0; 6];
    let too_small = Err(WriteError::BufferTooSmall { needed: 6, available: 5 });
    assert_eq!(
        (writer.write_to(&mut &mut buffer[..5]), address.write_to(&mut &mut buffer[..5]), buffer),
        (too_small, too_small, [0; 6])
    );
    assert_eq!((address.write_to(&mut &mut buffer[..]), &buffer), (Ok(()), b"\x02DE\x13\x018"));
}

#[test]
fn a_list_with_no_header_can_be_parsed() {
    assert!(Elements::parse(b"\x13\x018").unwrap().eq([Element::new(CaType::HNO, "8")]));
    assert_eq!(Elements::parse(b"\x13\x018\x13").unwrap_err().offset(), 3);
}

#[test]
fn a_new_language_keeps_the_script_and_plc_has_neither() {
    let payload = us(&[(1, "a"), (0, "sr"), (128, "Cyrl"), (29, "b"), (0, "ru"), (3, "c")]);
    let values =
        AddressRef::parse(&payload).unwrap().scoped().filter(|scoped| !scoped.element.catype.is_scope());
    let scopes: Vec<_> =
        values.map(|scoped| (scoped.offset, scoped.rendition.language, scoped.rendition.script)).collect();
    assert_eq!(scopes, [(3, None, None), (16, None, None), (23, Some(&b"ru"[..]), Some(&b"Cyrl"[..]))]);
}

#[test]
fn renditions_compare_by_meaning() {
    let rendition = |text: &'static str| {
        let (language, script) = text
            .split_once('/')
            .map_or((text, None), |(language, script)| (language, Some(script.as_bytes())));
        Rendition { language: Some(language.as_bytes()), script }
    };
    let classes: [&[&str]; 12] = [
        &["", "i-default", "UND", "und-Latn", "und/latn", "/"],
        &["/Cyrl", "und-Cyrl", "i-default/Cyrl"],
        &["und-DE", "und-Latn-DE"],
        &["undo"],
        &["en", "EN", "en-Latn", "en/Latn"],
        &["en-US", "en_us", "en-Latn-US"],
        &["en-1996"],
        &["x-Hant"],
        &["x/Hant"],
        &["zh-Hant-TW", "zh-TW/Hant", "zh-Hant-TW/Latn"],
        &["zh-TW"],
        &["zh-yue-abc-Hant", "zh-yue-abc/Hant"],
    ];
    let all = || {
        classes
            .iter()
            .enumerate()
            .flat_map(|(class, members)| members.iter().map(move |member| (class, *member)))
    };
    for ((a_class, a), (b_class, b)) in all().flat_map(|a| all().map(move |b| (a, b))) {
        assert_eq!(rendition(a) == rendition(b), a_class == b_class, "{a} and {b}");
    }
    assert!(Rendition::default() == rendition("") && rendition("de") < rendition("en"));
}

#[test]
fn the_header_reads_and_displays_as_text() {
    for (text, number) in [("server", 0), ("network-element", 1), ("client", 2), ("7", 7)] {
        assert_eq!((text.to_uppercase().parse(), What(number).to_string()), (Ok(What(number)), text.into()));
    }
    assert_eq!(What::default(), What(2));
    assert!("phone".parse::<What>().unwrap_err().to_string().contains("client"));
    assert!("DEU".parse::<Country>().unwrap_err().to_string().contains("two ASCII letters"));
    assert_eq!("de".parse::<Country>().unwrap().to_uppercase().to_string(), "DE");
}

#[test]
fn an_owned_address_converts_and_shows_its_contents() {
    let payload = b"\x02DE\x13\x02\x1b\xff";
    let address = Address::parse(&payload[..]).unwrap();
    assert_eq!(format!("{address:?}"), r#"client "DE" [19="\u{1b}\xff"]"#);
    assert_eq!([address.as_ref(), address.view().as_ref()], [payload; 2]);
    assert_eq!(address.with_what(What::SERVER), Address::parse(&b"\x00DE\x13\x02\x1b\xff"[..]).unwrap());
    assert_eq!(bytes::Bytes::from(address), payload[..]);
    assert_eq!(u8::from(CaType::ROOM), 28);
}
