//! RADIUS attributes as text: radclient's input, and the `detail` log and debug output of its server.

use super::InputError;
use super::unframe::{Carried, inside};
use crate::carrier::radius::{DATA, INFORMATION};
use crate::carrier::{Carrier, FrameError, Framing};
use crate::text::hex;

/// The address of each pair in each packet, or `None` if the text has neither attribute.
pub(super) fn read(text: &str) -> Result<Option<Vec<Carried>>, InputError> {
    let (mut all, mut packet, mut is_radius) = (Vec::new(), Vec::new(), false);
    // An empty line ends a packet, and so does the heading of the next in debug output.
    for line in text.lines().chain([""]) {
        for (code, value) in line.split(',').filter_map(attribute) {
            let value = hex::parse(value)?;
            let error = FrameError::BadLength { offset: packet.len() };
            let len = u8::try_from(2 + value.len())
                .map_err(|_| InputError::Frame { carrier: Carrier::Radius, error })?;
            packet.extend([code, len].into_iter().chain(value));
            is_radius = true;
        }
        if !(packet.is_empty() || line.contains('=') || line.trim_start().starts_with('#')) {
            match inside(Framing::Framed(Carrier::Radius), &std::mem::take(&mut packet)) {
                Err(InputError::NoOption(_)) => {}
                found => all.extend(found?),
            }
        }
    }
    if is_radius && all.is_empty() {
        Err(InputError::NoOption(Carrier::Radius))
    } else {
        Ok(is_radius.then_some(all))
    }
}

fn attribute(pair: &str) -> Option<(u8, &str)> {
    let (name, value) = pair.split_once('=').filter(|(name, _)| !name.contains('#'))?;
    let name = name.trim_end_matches([':', '+']).split_whitespace().next_back()?;
    let names = [("Location-Information", INFORMATION), ("Location-Data", DATA)];
    let (_, code) = names.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(name))?;
    Some((code, value.trim().trim_matches(['"', '\''])))
}
