//! The RADIUS reader agrees with a reference reader, and reads what the writer writes.
#![no_main]

use std::collections::BTreeMap;

use dhcp_civic::carrier::radius;
use dhcp_civic_fuzz::reference_parse;

/// The entity and the body of each sound civic pair, by index, if the attributes fill the list
/// (RFC 2865 §5, RFC 5580 §4.2 and §4.3).
fn reference(mut list: &[u8]) -> Option<BTreeMap<u16, (u8, &[u8])>> {
    let mut by_index = BTreeMap::<u16, Vec<(u8, &[u8])>>::new();
    while !list.is_empty() {
        let (attribute, rest) = list.split_at_checked(usize::from(*list.get(1).filter(|&&len| len >= 2)?))?;
        let is_ascends = match attribute {
            [128, 6, _, _, country @ ..] => !country.iter().all(u8::is_ascii_alphabetic),
            other => other.starts_with(&[127, 6]),
        };
        if let [code @ (127 | 128), _, high, low, value @ ..] = attribute
            && !is_ascends
        {
            by_index.entry(u16::from_be_bytes([*high, *low])).or_default().push((*code, value));
        }
        list = rest;
    }
    let pairs = by_index.into_iter().filter_map(|(index, mut halves)| {
        halves.sort_unstable();
        match halves[..] {
            [(127, &[0, entity @ (0 | 1), ref rest @ ..]), (128, body)]
                if rest.len() >= 16 && !body.is_empty() =>
            {
                Some((index, (2 - entity, body)))
            }
            _ => None,
        }
    });
    Some(pairs.collect())
}

libfuzzer_sys::fuzz_target!(|attributes: &[u8]| {
    let Ok(len @ ..=4096) = u16::try_from(20 + attributes.len()) else { return };
    let packet = [&[4, 0][..], &len.to_be_bytes(), &[0; 16], attributes, b"padding"].concat();
    let found: Option<Vec<_>> = radius::find(&packet).ok().map(|found| found.flatten().collect());
    let by_index =
        found.as_ref().map(|found| found.iter().map(|it| (it.information.index, (it.what.0, it.octets))));
    assert_eq!(by_index.map(Iterator::collect), reference(attributes));

    for location in found.unwrap_or_default() {
        let payload = [&[location.what.0], location.octets].concat();
        assert_eq!(location.body().is_ok(), reference_parse(&payload).is_some());
        let Ok(body) = location.body() else { continue };
        let (address, mut pair) = (body.to_address(location.what).unwrap(), Vec::new());
        let has_fitting_method = (1..=231).contains(&location.metadata().method.len());
        assert_eq!(
            radius::write(address.view(), &location.information, &mut pair).is_ok(),
            has_fitting_method
        );
        if !has_fitting_method {
            continue;
        }
        let again = radius::find_in_attributes(&pair).unwrap().next().unwrap().unwrap();
        assert_eq!(
            (again.what, again.information, again.octets),
            (location.what, location.information, location.octets)
        );
    }
});
