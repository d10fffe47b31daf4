//! hostapd's `civic` and `anqp_elem`.

use crate::carrier::{Carrier, Framing};
use crate::input::InputError;
use crate::input::carried::Carried;
use crate::text::hex;

/// The address on a line, or `None` if the line sets none.
pub(super) fn read(line: &str) -> Result<Option<Vec<Carried>>, InputError> {
    let Some((framing, value)) = setting(line) else { return Ok(None) };
    Carried::inside(framing, &hex::parse(value)?).map(Some)
}

/// The hex of a line, and the framing that it is in.
fn setting(line: &str) -> Option<(Framing, &str)> {
    let (name, value) = line.split_once('=')?;
    let value = value.trim();
    match name.trim() {
        // Anything else under so plain a name is just a variable.
        "civic" if is_civic_report(value) => Some((Framing::Framed(Carrier::Wifi), value)),
        "anqp_elem" => Some((Framing::Anqp, value.strip_prefix("266:")?)),
        _ => None,
    }
}

/// A report has a token, a mode, and then its type.
fn is_civic_report(hex: &str) -> bool {
    hex.get(4..6).is_some_and(|kind| kind.eq_ignore_ascii_case("0b"))
}
