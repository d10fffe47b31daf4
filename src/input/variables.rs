//! The variables that a DHCP client gives to its hooks.

use super::InputError;
use crate::quote::Quoted;
use crate::registry::{Doubt, NoteKind, Remarks};

/// How the option's variable ends, under any client's prefix.
const ENDINGS: [&str; 6] =
    ["geoconf_civic", "opt99", "option_99", "unknown_99", "dhcp6_option_36", "dhcp6_unknown_36"];

/// How dhclient's `reason` starts when it has no lease.
const REASONS_WITH_NO_LEASE: [&str; 5] = ["TIMEOUT", "EXPIRE", "RELEASE", "STOP", "FAIL"];

/// The value of one `name=hex`, which may be wrapped, or those in a hook's whole environment. `None` if
/// the text has no variables.
pub(super) fn read<'t>(text: &'t str, remarks: &mut Remarks) -> Result<Option<Vec<&'t str>>, InputError> {
    let variables: Vec<Variable<'_>> = text.lines().filter_map(Variable::parse).collect();
    let is_from_dhcpcd = variables.iter().any(|variable| variable.name.contains("geoconf_civic_"));
    if is_from_dhcpcd && !variables.iter().any(Variable::is_current_option) {
        return Err(InputError::Dhcpcd);
    }
    if variables.len() > 1 {
        return in_environment(&variables, remarks).map(Some);
    }
    Ok(lone_value(text, remarks).map(|value| vec![value]))
}

pub(super) fn have_the_option(text: &str) -> bool {
    text.lines().filter_map(Variable::parse).any(|variable| variable.is_current_option())
}

fn lone_value<'t>(text: &'t str, remarks: &mut Remarks) -> Option<&'t str> {
    let variable = Variable::parse(text)?;
    let is_base64_padding = variable.value.trim_matches('=').is_empty() && !variable.is_current_option();
    if is_base64_padding {
        return None;
    }
    if variable.is_old() {
        let message = format!(
            "{} is from the previous lease, which may have been in another place; use the variable that starts with new_",
            variable.name
        );
        remarks.doubt(Doubt::OldLease, message);
    }
    Some(variable.value)
}

fn in_environment<'t>(variables: &[Variable<'t>], remarks: &mut Remarks) -> Result<Vec<&'t str>, InputError> {
    let options: Vec<&Variable<'t>> =
        variables.iter().filter(|variable| variable.is_current_option()).collect();
    let first = options.first().ok_or(InputError::NotInVariables)?;
    remarks.note(NoteKind::Input, format!("these are a client's variables; reading {}", first.name));
    if let Some(reason) = variables.iter().find(|variable| variable.says_no_lease()) {
        let message = format!(
            "the reason is {}, so no server vouches for this address; get a new lease",
            Quoted(reason.value)
        );
        remarks.doubt(Doubt::NoLease, message);
    }
    Ok(options.iter().map(|variable| variable.value).collect())
}

struct Variable<'t> {
    name: &'t str,
    value: &'t str,
}

impl<'t> Variable<'t> {
    /// As `env`, `export`, `declare` or nmcli prints it.
    fn parse(text: &'t str) -> Option<Self> {
        let (before, value) = text.split_once('=')?;
        let before = before.trim();
        let (lead, name) = before.rsplit_once([' ', ':']).unwrap_or(("", before));
        let is_name =
            !name.is_empty() && name.bytes().all(|c| c.is_ascii_alphanumeric() || b"_-.".contains(&c));
        let is_lead = matches!(lead.trim(), "" | "export" | "declare -x") || lead.starts_with("DHCP");
        if !is_name || !is_lead {
            return None;
        }
        Some(Self { name, value: value.trim().trim_end_matches(';').trim_matches(['"', '\'']) })
    }

    fn is_old(&self) -> bool {
        self.name.to_ascii_lowercase().starts_with("old_")
    }

    /// Whether it has the option of the present lease.
    fn is_current_option(&self) -> bool {
        let name = self.name.to_ascii_lowercase().replace(['-', '.'], "_");
        ENDINGS.iter().any(|ending| name.ends_with(ending)) && !self.is_old() && !name.contains("requested_")
    }

    fn says_no_lease(&self) -> bool {
        self.name == "reason" && REASONS_WITH_NO_LEASE.iter().any(|reason| self.value.starts_with(reason))
    }
}
