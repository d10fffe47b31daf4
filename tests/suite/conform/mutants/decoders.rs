//! Decoders of a bare payload.

use dhcp_civic::conform::{Outcome, Suite};
use dhcp_civic::registry::Profile;
use serde_json::{Value, json};

use super::{
    ADDRESS_FAULTS, Address, AddressFault, Mode, SKIPS, TEXT_FAULTS, alter_text, altered, outcome, parse,
};

const DECODER: Mode = Mode::DECODER;

/// A name, and a decoder.
type Decoder = (&'static str, fn(&[u8]) -> Option<Address>);

#[test]
fn one_that_alters_text_fails() {
    for (name, alter) in TEXT_FAULTS {
        DECODER.fails(name, |payload| outcome(parse(payload).map(|it| alter_text(it, alter))));
    }
}

#[test]
fn one_that_alters_the_address_fails() {
    let own: [AddressFault; 7] = [
        ("takes any other what for the client", |(what, _, _)| *what = (*what).min(2)),
        ("masks what", |(what, _, _)| *what &= 0x7f),
        ("puts the country in capitals", |(_, country, _)| country.make_ascii_uppercase()),
        ("mends UK", |(_, country, _)| *country = if country == b"UK" { *b"GB" } else { *country }),
        ("strips trailing NULs", |(_, _, elements)| {
            for (_, value) in elements {
                value.pop_if(|last| *last == 0);
            }
        }),
        ("replaces what is not UTF-8", |(_, _, elements)| {
            for (_, value) in elements.iter_mut().filter(|(catype, _)| *catype < 40) {
                *value = String::from_utf8_lossy(value).into_owned().into();
            }
        }),
        ("drops what is not UTF-8", |(_, _, elements)| {
            elements.retain(|(_, value)| str::from_utf8(value).is_ok());
        }),
    ];
    for (name, alter) in ADDRESS_FAULTS.into_iter().chain(own) {
        DECODER.fails(name, |payload| outcome(parse(payload).map(|it| altered(it, alter))));
    }
}

#[test]
fn one_that_misjudges_the_structure_fails() {
    let mutants: [Decoder; 10] = [
        ("reads 4,096 octets", |payload| parse(&payload[..payload.len().min(4096)])),
        ("refuses more than a frame", |payload| parse(payload).filter(|_| payload.len() <= 1500)),
        ("has a signed 16-bit length", |payload| {
            parse(payload).filter(|_| i16::try_from(payload.len()).is_ok())
        }),
        ("takes a last zero for padding", |payload| {
            parse(payload).or_else(|| parse(payload.strip_suffix(&[0])?))
        }),
        ("takes a last 255 for End", |payload| {
            parse(payload).or_else(|| parse(payload.strip_suffix(&[255])?))
        }),
        ("strips its input", |payload| parse(payload.trim_ascii_end())),
        (
            "takes nothing for an address",
            |payload| if payload.is_empty() { parse(b"\x02US") } else { parse(payload) },
        ),
        ("wants an octet after a length", |payload| {
            parse(payload).filter(|it| it.2.last().is_none_or(|last| !last.1.is_empty()))
        }),
        ("wants an element", |payload| parse(payload).filter(|it| !it.2.is_empty())),
        ("knows only the first 32 types", |payload| {
            parse(payload).filter(|it| it.2.iter().all(|it| it.0 <= 32 || it.0 == 128))
        }),
    ];
    for (name, decode) in mutants {
        DECODER.fails(name, |payload| outcome(decode(payload)));
    }
}

/// It refuses whatever a sender should not send.
pub fn strict(payload: &[u8]) -> Option<Address> {
    let is_sound = |(catype, value): &(u8, Vec<u8>)| {
        let is_assigned = matches!(catype, 0..=6 | 16..=40 | 128);
        let is_script = matches!(value[..], [b'A'..=b'Z', b'a'..=b'z', b'a'..=b'z', b'a'..=b'z']);
        let is_tag = !value.is_empty() && value.iter().all(|it| it.is_ascii_alphanumeric() || *it == b'-');
        let is_text = str::from_utf8(value).is_ok_and(|text| !text.contains(char::is_control));
        is_assigned && is_text && (*catype != 128 || is_script) && (*catype != 0 || is_tag)
    };
    parse(payload).filter(|(what, country, elements)| {
        *what <= 2
            && country.iter().all(u8::is_ascii_uppercase)
            && country != b"UK"
            && elements.iter().all(is_sound)
    })
}

fn printed(payload: &[u8], country: fn([u8; 2]) -> String, value: fn(u8, &[u8]) -> Value) -> Outcome {
    let Some((what, own, elements)) = parse(payload) else { return Outcome::Refused };
    let elements: Value = elements.iter().map(|(catype, octets)| value(*catype, octets)).collect();
    let address = json!({"what": what, "country": country(own), "elements": elements});
    Outcome::from_json(format!("{address:#}\r\n").as_bytes())
}

#[test]
fn right_ones_pass_whatever_their_habits() {
    let in_hex = |catype, octets: &[u8]| json!({"type": catype, "hex": hex::encode_upper(octets)});
    let as_text = |catype, octets: &[u8]| match str::from_utf8(octets) {
        Ok(text) => json!({"type": catype, "value": text}),
        Err(_) => json!({"type": catype, "hex": hex::encode(octets)}),
    };
    DECODER.passes("lenient", |payload| outcome(parse(payload)));
    DECODER.passes("strict", |payload| outcome(strict(payload)));
    DECODER.passes("hex and Latin-1", |payload| {
        printed(payload, |it| it.map(char::from).iter().collect(), in_hex)
    });
    DECODER.passes("text", |payload| printed(payload, |it| String::from_utf8_lossy(&it).into(), as_text));
}

#[test]
fn one_that_skips_unassigned_types_passes_but_not_under_a_profile_that_assigns_them() {
    for (name, skip) in SKIPS {
        DECODER.passes(name, |payload| outcome(parse(payload).map(|it| altered(it, skip))));
    }
    let profile: Profile = "admin".parse().unwrap();
    let skipping = |payload: &[u8]| outcome(parse(payload).map(|it| altered(it, SKIPS[1].1)));
    assert!(!Suite::new(&profile).run(skipping, || ()).has_passed());
}

#[test]
fn one_that_mangles_levels_fails() {
    let mutants: [AddressFault; 3] = [
        ("has room for 16 levels", |(_, _, elements)| {
            let mut count = 0;
            elements.retain(|it| it.0 != 40 || (count += 1, count <= 16).1);
        }),
        ("keeps the last level of a name", |(_, _, elements)| {
            let name = |value: &[u8]| value.split(|&it| it == b'|').next().unwrap().to_vec();
            let is_replaced = |index: usize| {
                elements[index + 1..].iter().any(|it| it.0 == 40 && name(&it.1) == name(&elements[index].1))
            };
            *elements = (0..elements.len())
                .filter(|&it| elements[it].0 != 40 || !is_replaced(it))
                .map(|it| elements[it].clone())
                .collect();
        }),
        ("ends a level's value at a bar", |(_, _, elements)| {
            for (_, value) in elements.iter_mut().filter(|it| it.0 == 40) {
                *value = value.split(|&it| it == b'|').take(3).collect::<Vec<_>>().join(&b'|');
            }
        }),
    ];
    let profile: Profile = "interior".parse().unwrap();
    let mut suite = Suite::new(&profile);
    suite.count = 0;
    for (name, alter) in mutants {
        let report = suite.run(|payload| outcome(parse(payload).map(|it| altered(it, alter))), || ());
        assert!(
            report.faults.len() == 1 && report.faults[0].smallest.case.id.contains("levels"),
            "{name}: {report}"
        );
    }
}

/// A case that it bears on, and how an address is printed.
type Spelling = (&'static str, fn(Value) -> String);

/// What `spell` makes of the JSON that has everything in it.
fn spelt(payload: &[u8], spell: fn(Value) -> String) -> Outcome {
    let Some((what, country, elements)) = parse(payload) else { return Outcome::Refused };
    let elements: Value =
        elements.iter().map(|it| json!({"type": it.0, "hex": hex::encode(&it.1)})).collect();
    let country: String = country.map(char::from).iter().collect();
    Outcome::Printed(spell(json!({"what": what, "country": country, "elements": elements})).into())
}

/// Leaves out each key that has this value, or gives it another.
fn without(mut address: Value, empty: &Value, other: Option<&Value>) -> Value {
    if let Some(object) = address.as_object_mut() {
        object
            .retain(|_, value| value != empty || other.is_some_and(|other| (*value = other.clone(), true).1));
        for element in object.get_mut("elements").and_then(Value::as_array_mut).into_iter().flatten() {
            *element = without(element.take(), empty, other);
        }
    }
    address
}

#[test]
fn each_way_to_spell_the_json_passes_and_was_no_fault_in_a_list_of_known_ones() {
    let spellings: [Spelling; 6] = [
        ("header/no-elements", |it| without(it, &json!([]), Some(&Value::Null)).to_string()),
        ("header/no-elements", |it| without(it, &json!([]), None).to_string()),
        ("empty/alone", |it| without(it, &json!(""), Some(&Value::Null)).to_string()),
        ("empty/alone", |it| without(it, &json!(""), None).to_string()),
        ("elements/one", |it| format!("\u{feff}{it}")),
        ("elements/one", |it| format!("[{it}]")),
    ];
    let profile = Profile::default();
    for (id, spell) in spellings {
        let mut suite = Suite::new(&profile);
        (suite.count, suite.known) = (16, [id.into()].into());
        let report = suite.run(|payload| spelt(payload, spell), || ());
        assert!(report.has_passed() && report.relaxed == [id], "{report}");
        assert!(!suite.run(|payload| spelt(payload, |it| it.to_string()), || ()).has_passed());
    }
    let with_another = |it: Value| json!([{"what": 2, "country": "AQ"}, it]).to_string();
    assert!(!Suite::new(&profile).run(|payload| spelt(payload, with_another), || ()).has_passed());
}
