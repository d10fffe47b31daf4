//! The DHCPv4 reader agrees with a reference reader and with dhcproto, joins fragments wherever they are, and
//! reads what the writer writes.
#![no_main]

#[path = "../../tests/common/reference.rs"]
#[expect(dead_code, reason = "the rest is about requests")]
mod reference;

use arbitrary::Unstructured;
use dhcp_civic::AddressRef;
use dhcp_civic::carrier::dhcpv4;
use dhcproto::Decodable;
use dhcproto::v4::{DhcpOption, Message};

const PAD: u8 = 0;
const OVERLOAD: u8 = 52;
const CIVIC: u8 = 99;
const END: u8 = 255;

/// The options field with every other option blanked to an unassigned code, since dhcproto gives up
/// at one whose value it dislikes. `None` if there is overload or the fragments are apart.
fn comparable(message: &[u8]) -> Option<Vec<u8>> {
    let (mut copy, mut at, mut codes) = (message.to_vec(), 240, Vec::new());
    while let Some(&code) = message.get(at).filter(|&&code| code != END) {
        codes.push(code);
        if !matches!(code, PAD | CIVIC) {
            copy[at] = 224;
        }
        at += if code == PAD { 1 } else { 2 + usize::from(message[at + 1]) };
    }
    codes.dedup();
    (!codes.contains(&OVERLOAD) && codes.iter().filter(|&&code| code == CIVIC).count() <= 1).then_some(copy)
}

fn check(message: &[u8]) {
    let is_requested = dhcpv4::is_requested(message);
    assert!(is_requested != Ok(true) || message[44..236].contains(&CIVIC) || message[240..].contains(&CIVIC));
    let expected = reference::options_v4(message).map(|options| options.get(&CIVIC).map(|all| all.concat()));
    let found = dhcpv4::find(message).ok();
    assert_eq!(found.as_ref().map(|found| found.as_deref().map(Vec::from)), expected);
    let Some(found) = found else { return };

    if let Some(copy) = comparable(message) {
        let decoded = Message::from_bytes(&copy).unwrap();
        let theirs = decoded.opts().get(CIVIC.into()).map(|option| match option {
            DhcpOption::Unknown(option) => option.data(),
            other => panic!("{other:?}"),
        });
        assert_eq!(found.as_deref(), theirs);
    }
    if let Some(address) = found.as_deref().and_then(|payload| AddressRef::parse(payload).ok()) {
        let mut options = Vec::new();
        dhcpv4::write(address, &mut options).unwrap();
        assert_eq!(options.len(), dhcpv4::encoded_len(address));
        assert_eq!(dhcpv4::find_in_options(&options).unwrap(), found);
    }
}

/// One of a message's three lists of options, and the fragments that are in it.
#[derive(Default)]
struct Field {
    octets: Vec<u8>,
    fragments: Vec<Vec<u8>>,
}

impl Field {
    /// Fragments, pads and other options in any order, in at most `room` octets.
    fn fill(room: usize, choices: &mut Unstructured<'_>) -> arbitrary::Result<Self> {
        let mut field = Self::default();
        for _ in 0..choices.int_in_range(0..=8)? {
            let code = *choices.choose(&[PAD, CIVIC, CIVIC, 6, 55, 82, 224])?;
            let Some(room_for_value) = room.checked_sub(field.octets.len() + 2) else { break };
            field.octets.push(code);
            if code == PAD {
                continue;
            }
            let len = choices.int_in_range(0..=room_for_value.min(choices.len()).min(255))?;
            let value = choices.bytes(len.min(choices.len()))?;
            field.octets.push(value.len().try_into().unwrap());
            field.octets.extend(value);
            if code == CIVIC {
                field.fragments.push(value.into());
            }
        }
        Ok(field)
    }

    /// A field that is full has no End.
    fn in_octets(&self, len: usize) -> Vec<u8> {
        let mut octets = [&self.octets[..], &[END]].concat();
        octets.resize(len, PAD);
        octets
    }
}

/// A sound message, which mutation alone seldom makes, and its fragments in the order of RFC 3396.
fn make(choices: &mut Unstructured<'_>) -> arbitrary::Result<(Vec<u8>, Vec<Vec<u8>>)> {
    let overload: u8 = choices.int_in_range(0..=3)?;
    let (before, after) = (Field::fill(600, choices)?, Field::fill(600, choices)?);
    let (file, sname) = (Field::fill(128, choices)?, Field::fill(64, choices)?);

    let mut message = vec![0; 44];
    message.extend(sname.in_octets(64));
    message.extend(file.in_octets(128));
    message.extend([99, 130, 83, 99]);
    message.extend(before.octets);
    if overload != 0 {
        message.extend([OVERLOAD, 1, overload]);
    }
    message.extend(after.octets);
    message.push(END);

    let mut fragments = [before.fragments, after.fragments].concat();
    if overload & 1 != 0 {
        fragments.extend(file.fragments);
    }
    if overload & 2 != 0 {
        fragments.extend(sname.fragments);
    }
    Ok((message, fragments))
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    check(input);
    let Ok((message, fragments)) = make(&mut Unstructured::new(input)) else { return };
    let joined = (!fragments.is_empty()).then(|| fragments.concat());
    assert_eq!(dhcpv4::find(&message).unwrap().as_deref(), joined.as_deref());
    check(&message);
});
