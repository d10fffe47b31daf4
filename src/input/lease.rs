//! dhclient's lease file.

use super::dhcpd::{self, Statement};
use super::{InputError, expiry};
use crate::quote::Quoted;
use crate::registry::{NoteKind, Remarks};

const KEYWORD: &str = "lease";

/// The option's value in the newest lease, or `None` if the text is not a lease file.
pub(super) fn read<'t>(text: &'t str, remarks: &mut Remarks) -> Result<Option<&'t str>, InputError> {
    let starts: Vec<usize> =
        text.match_indices(KEYWORD).map(|(at, _)| at).filter(|&at| opens_a_lease(text, at)).collect();
    // dhclient appends, so its newest lease is its last.
    let Some(&last_start) = starts.last() else { return Ok(None) };
    let lease = &text[last_start..];
    if !is_whole(lease) {
        return Err(InputError::LeaseCutOff);
    }

    let on_interface =
        interface(lease).map(|name| format!(", on interface {}", Quoted(name))).unwrap_or_default();
    let count = starts.len();
    let message =
        format!("this is a dhclient lease file; reading the newest lease, the last of {count}{on_interface}");
    remarks.note(NoteKind::Input, message);
    expiry::doubt(lease, remarks);

    let value = dhcpd::statements(lease).find_map(|statement| match statement {
        Statement::Option(_, _, value) => Some(value),
        _ => None,
    });
    value.map(Some).ok_or(InputError::NotInLease)
}

/// Whether the keyword at an offset is that of `lease {` or `lease6 {`.
fn opens_a_lease(text: &str, at: usize) -> bool {
    let (before, after) = (&text[..at], &text[at + KEYWORD.len()..]);
    let starts_a_word = before.is_empty() || before.ends_with(char::is_whitespace);
    starts_a_word && after.trim_start_matches('6').trim_start().starts_with('{')
}

fn is_whole(lease: &str) -> bool {
    // A brace inside a quoted DUID or name closes nothing.
    let lines_ending_in = |brace: char| lease.lines().filter(|line| line.trim_end().ends_with(brace)).count();
    let (opened, closed) = (lines_ending_in('{'), lines_ending_in('}'));
    closed > 0 && closed >= opened
}

fn interface(lease: &str) -> Option<&str> {
    let (_, rest) = lease.split_once("interface \"")?;
    rest.split('"').next()
}
