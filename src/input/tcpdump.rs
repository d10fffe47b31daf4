//! tcpdump's line for the option, which it does not know.

use super::InputError;

const LABEL: &str = "(99), length ";

/// The numbers on that line, or `None` if the text has no such line.
pub(super) fn numbers(text: &str) -> Result<Option<&str>, InputError> {
    let Some((_, rest)) = text.split_once(LABEL) else { return Ok(None) };
    if rest.contains(LABEL) {
        return Err(InputError::Tcpdump);
    }
    let line = rest.lines().next().unwrap_or_default();
    let (len, numbers) = line.split_once(": ").ok_or(InputError::Tcpdump)?;
    let len: usize = len.parse().map_err(|_| InputError::Tcpdump)?;
    let count = numbers.split(['.', ',']).count();
    if count * octets_in_a_number(len) != len {
        return Err(InputError::Tcpdump);
    }
    Ok(Some(numbers))
}

/// tcpdump prints the widest numbers that divide the option.
const fn octets_in_a_number(option_len: usize) -> usize {
    if option_len.is_multiple_of(4) {
        4
    } else if option_len.is_multiple_of(2) {
        2
    } else {
        1
    }
}
