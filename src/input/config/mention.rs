//! What is left in a file that may set the option, once the known ways are read.

use crate::input::carried::Carried;
use crate::quote::Quoted;
use crate::registry::{Doubt, Remarks};
use crate::text::hex;

/// One MAC in some thousands is also a payload.
const MAC_LEN: usize = 6;

/// Each run of hex that is an address, as it is written and as a payload.
pub(super) fn addresses(text: &str) -> impl Iterator<Item = (&str, Vec<u8>)> {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != ':');
    // Every `what` starts with a zero, unless that is left out before a colon.
    let candidates = words.filter(|word| word.starts_with('0') || word.get(1..2) == Some(":"));
    candidates.filter_map(|word| {
        let carried = Carried::new(hex::parse(word).ok()?, None);
        (carried.payload.len() > MAC_LEN && carried.is_convincing()).then_some((word, carried.payload))
    })
}

/// Tells of the first of some settings that were not read.
pub(super) fn doubt(unread: &[&str], remarks: &mut Remarks) {
    let Some((first, others)) = unread.split_first() else { return };
    let on_one_line = first.split_whitespace().collect::<Vec<_>>().join(" ");
    let more = if others.is_empty() { String::new() } else { format!(" and {} more", others.len()) };
    let message = format!(
        "an address may be missing, since this is not read as a value of the option: {}{more}; ask the server what it sends",
        Quoted(on_one_line)
    );
    remarks.doubt(Doubt::UnreadSetting, message);
}
