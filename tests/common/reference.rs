//! A second reading of requests, written from the RFCs with none of the crate's code. The fuzz target uses it too.

use std::collections::BTreeMap;

/// All that a `Request` tells.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Facts {
    pub is_requested: bool,
    pub circuit_id: Option<Vec<u8>>,
    pub remote_id: Option<Vec<u8>>,
    pub mac: Option<[u8; 6]>,
    pub is_renewal: bool,
    pub max_reply_len: usize,
}

/// The facts that either version's `Request` gives.
#[macro_export]
macro_rules! facts_of {
    ($request:expr) => {
        Facts {
            is_requested: $request.is_requested(),
            circuit_id: $request.circuit_id().map(Vec::from),
            remote_id: $request.remote_id().map(Vec::from),
            mac: $request.mac(),
            is_renewal: $request.is_renewal(),
            max_reply_len: $request.max_reply_len(),
        }
    };
}

/// The instances of each option, in order.
pub type Options = BTreeMap<u8, Vec<Vec<u8>>>;

fn read_list(mut list: &[u8], has_pad_and_end: bool, options: &mut Options) -> Option<()> {
    while let Some(&code) = list.first() {
        if has_pad_and_end && code == 255 {
            break;
        }
        if has_pad_and_end && code == 0 {
            list = &list[1..];
            continue;
        }
        let end = 2 + usize::from(*list.get(1)?);
        options.entry(code).or_default().push(list.get(2..end)?.to_vec());
        list = &list[end..];
    }
    Some(())
}

fn joined(options: &Options, code: u8) -> Option<Vec<u8>> {
    options.get(&code).map(|instances| instances.concat())
}

/// RFC 2131 §4.1, and RFC 3396 for the order of the three fields.
pub fn options_v4(message: &[u8]) -> Option<Options> {
    if message.get(236..240)? != [99, 130, 83, 99] {
        return None;
    }
    let mut options = Options::new();
    read_list(&message[240..], true, &mut options)?;
    let overload = match joined(&options, 52).as_deref() {
        None => 0,
        Some(&[fields @ 1..=3]) => fields,
        Some(_) => return None,
    };
    if overload & 1 != 0 {
        read_list(&message[108..236], true, &mut options)?;
    }
    if overload & 2 != 0 {
        read_list(&message[44..108], true, &mut options)?;
    }
    Some(options)
}

pub fn request_v4(message: &[u8]) -> Option<Facts> {
    let options = options_v4(message).filter(|_| message[0] == 1)?;
    let mut agent = Options::new();
    read_list(&joined(&options, 82).unwrap_or_default(), false, &mut agent)?;
    let kind =
        options.get(&53).and_then(|all| all.iter().rfind(|value| value.len() == 1)).map(|value| value[0]);
    let size = joined(&options, 57).and_then(|size| size.try_into().ok()).map_or(0, u16::from_be_bytes);
    Some(Facts {
        is_requested: joined(&options, 55).is_some_and(|list| list.contains(&99)),
        circuit_id: joined(&agent, 1),
        remote_id: joined(&agent, 2),
        mac: message[28..34].try_into().ok().filter(|_| message[2] == 6),
        is_renewal: kind == Some(3) && message[12..16] != [0; 4] && message[24..28] == [0; 4],
        max_reply_len: usize::from(size.max(576)) - 20 - 8,
    })
}

fn values_v6(mut list: &[u8], wanted: u16) -> Option<Vec<&[u8]>> {
    let mut values = Vec::new();
    while !list.is_empty() {
        let end = 4 + usize::from(u16::from_be_bytes([*list.get(2)?, *list.get(3)?]));
        let (option, rest) = list.split_at_checked(end)?;
        if option[..2] == wanted.to_be_bytes() {
            values.push(&option[4..]);
        }
        list = rest;
    }
    Some(values)
}

/// RFC 8415 §8 and §9, by recursion.
pub fn request_v6(message: &[u8]) -> Option<Facts> {
    behind_relay(message, &[], message.len()).filter(|_| message[0] != 13)
}

/// `relay` has the options of the relay around this message.
fn behind_relay(message: &[u8], relay: &[u8], whole_len: usize) -> Option<Facts> {
    match *message.first()? {
        12 | 13 => {
            let options = message.get(34..)?;
            let [inner] = values_v6(options, 9)?[..] else { return None };
            return behind_relay(inner, options, whole_len);
        }
        2 | 7 | 10 => return None,
        _ => {}
    }
    let options = message.get(4..)?;
    let (interface, link_layer) = (values_v6(relay, 18)?, values_v6(relay, 79)?);
    let remote = values_v6(relay, 37)?;
    if [&interface, &remote, &link_layer].iter().any(|values| values.len() > 1) {
        return None;
    }
    let mac = match (link_layer.first(), values_v6(options, 1)?.last()) {
        (Some(option), _) => option.get(2..),
        (None, Some([0, 1, _, _, _, _, _, _, address @ ..] | [0, 3, _, _, address @ ..])) => Some(address),
        _ => None,
    };
    Some(Facts {
        is_requested: values_v6(options, 6)?.iter().any(|list| list.chunks(2).any(|code| code == [0, 36])),
        circuit_id: interface.first().map(|id| id.to_vec()),
        remote_id: remote.first().and_then(|id| id.get(4..)).map(Vec::from),
        mac: mac.and_then(|mac| mac.try_into().ok()),
        is_renewal: message[0] == 5,
        max_reply_len: (65_535 - 8_usize).saturating_sub(whole_len - message.len()),
    })
}
