//! The hex inside what DHCP clients write: lease files and hook variables.

use super::{InputError, config};
use crate::quote::Quoted;
use crate::registry::{NoteKind, Remarks};

/// The option in the newest lease, or `None` if the text is not a lease file.
pub(super) fn leased<'t>(text: &'t str, remarks: &mut Remarks) -> Result<Option<&'t str>, InputError> {
    let Some(lease) = newest_lease(text, remarks)? else { return Ok(None) };
    #[cfg(feature = "input")]
    super::expiry::doubt(lease, remarks);
    let (_, value) = config::dhcpd_options(lease).next().ok_or(InputError::NotInLease)?;
    Ok(Some(value))
}

/// dhclient appends, so its newest lease is its last.
fn newest_lease<'t>(text: &'t str, remarks: &mut Remarks) -> Result<Option<&'t str>, InputError> {
    let opens_a_lease = |at: usize| {
        let rest = text[at + "lease".len()..].trim_start_matches('6');
        rest.trim_start().starts_with('{') && (at == 0 || text[..at].ends_with(char::is_whitespace))
    };
    let starts = text.match_indices("lease").map(|(at, _)| at).filter(|&at| opens_a_lease(at));
    let Some((index, start)) = starts.enumerate().last() else { return Ok(None) };
    let lease = &text[start..];
    // A brace inside a quoted DUID or name closes nothing.
    let braces = |ends: char| lease.lines().filter(|line| line.trim_end().ends_with(ends)).count();
    if braces('{') > braces('}') || braces('}') == 0 {
        return Err(InputError::LeaseCutOff);
    }
    let interface = lease.split_once("interface \"").and_then(|(_, rest)| rest.split('"').next());
    let on = interface.map_or_else(String::new, |name| format!(", on interface {}", Quoted(name)));
    remarks.note(
        NoteKind::Input,
        format!("this is a dhclient lease file; reading the newest lease, the last of {}{on}", index + 1),
    );
    Ok(Some(lease))
}

/// The value of one `name=hex`, which may be wrapped, or those in a hook's whole environment. `None` if
/// the text has no variables.
pub(super) fn variables<'t>(
    text: &'t str,
    remarks: &mut Remarks,
) -> Result<Option<Vec<&'t str>>, InputError> {
    let assignments = || text.lines().filter_map(assignment);
    if assignments().any(|(name, _)| name.contains("geoconf_civic_"))
        && !assignments().any(|(name, _)| is_current(name))
    {
        return Err(InputError::Dhcpcd);
    }
    if assignments().nth(1).is_none() {
        // base64 ends in `=`.
        let only =
            assignment(text).filter(|(name, value)| !value.trim_matches('=').is_empty() || is_current(name));
        if let Some((name, _)) = only.filter(|(name, _)| is_old(name)) {
            remarks.doubt(format!(
                "{name} is from the previous lease, which may have been in another place; use the variable that starts with new_"
            ));
        }
        return Ok(only.map(|(_, value)| vec![value]));
    }
    let current: Vec<(&str, &str)> = assignments().filter(|(name, _)| is_current(name)).collect();
    let Some((first, _)) = current.first() else { return Err(InputError::NotInVariables) };
    remarks.note(NoteKind::Input, format!("these are a client's variables; reading {first}"));
    let has_no_lease = |reason: &str| {
        ["TIMEOUT", "EXPIRE", "RELEASE", "STOP", "FAIL"].iter().any(|it| reason.starts_with(it))
    };
    if let Some((_, reason)) = assignments().find(|&(name, reason)| name == "reason" && has_no_lease(reason))
    {
        remarks.doubt(format!(
            "the reason is {}, so no server vouches for this address; get a new lease",
            Quoted(reason)
        ));
    }
    Ok(Some(current.into_iter().map(|(_, value)| value).collect()))
}

/// As `env`, `export`, `declare` or nmcli prints it.
fn assignment(text: &str) -> Option<(&str, &str)> {
    let (before, value) = text.split_once('=')?;
    let (lead, name) = before.trim().rsplit_once([' ', ':']).unwrap_or(("", before.trim()));
    let is_name = !name.is_empty() && name.bytes().all(|c| c.is_ascii_alphanumeric() || b"_-.".contains(&c));
    let is_lead = matches!(lead.trim(), "" | "export" | "declare -x") || lead.starts_with("DHCP");
    (is_name && is_lead).then(|| (name, value.trim().trim_end_matches(';').trim_matches(['"', '\''])))
}

fn is_old(name: &str) -> bool {
    name.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("old_"))
}

/// Whether a variable has the option of the present lease, under any client's prefix.
fn is_current(name: &str) -> bool {
    const ENDINGS: [&str; 6] =
        ["geoconf_civic", "opt99", "option_99", "unknown_99", "dhcp6_option_36", "dhcp6_unknown_36"];
    let folded = name.to_ascii_lowercase().replace(['-', '.'], "_");
    ENDINGS.iter().any(|ending| folded.ends_with(ending)) && !is_old(name) && !folded.contains("requested_")
}

/// The numbers of tcpdump's line for the option, or any other text as it is.
pub(super) fn after_tcpdump_label(text: &str) -> Result<&str, InputError> {
    let Some((_, rest)) = text.split_once("(99), length ") else { return Ok(text) };
    let (len, numbers) = rest.lines().next().and_then(|line| line.split_once(": ")).unwrap_or_default();
    let count = numbers.split(['.', ',']).count();
    let is_whole = len.parse().is_ok_and(|len: usize| len == count << len.trailing_zeros().min(2));
    if is_whole && !rest.contains("(99), length ") { Ok(numbers) } else { Err(InputError::Tcpdump) }
}
