//! The output of snmpwalk and snmpget, for the location tables of LLDP-EXT-MED-MIB.

use super::InputError;
use super::carried::Carried;
use crate::carrier::{Carrier, lldp};
use crate::registry::{NoteKind, Remarks};
use crate::text::hex;

const OCTETS: &str = "Hex-STRING:";
/// The columns of the switch's own locations and of its neighbours', by name or by number.
const COLUMNS: [&str; 3] = ["LocationInfo.", ".4795.1.2.9.1.2.", ".4795.1.3.4.1.2."];
/// The last index of a row is the format of its location.
const CIVIC_INDEXES: [&str; 2] = [".3", ".civicAddress"];

/// The address in each value that has one, or `None` if the text is not SNMP's.
pub(super) fn read(text: &str, remarks: &mut Remarks) -> Result<Option<Vec<Carried>>, InputError> {
    if !text.contains(OCTETS)
        && !text.lines().filter(|line| !line.trim().is_empty()).take(1).any(is_a_binding)
    {
        return Ok(None);
    }
    let bindings = bindings(text);
    let mut all = Vec::new();
    for binding in &bindings {
        match binding.address() {
            Ok(Some(found)) if binding.is_civic() || found.is_convincing() => all.push(found),
            Err(error) if binding.is_civic() || bindings.len() == 1 => return Err(error),
            _ => {}
        }
    }
    if all.is_empty() {
        return Err(InputError::NoOption(Carrier::Lldp));
    }
    let others = bindings.len() - all.len();
    if others > 0 {
        remarks.note(NoteKind::Input, format!("values that are no civic address are passed over: {others}"));
    }
    Ok(Some(all))
}

/// By a module's name or by numbers, as no variable is named.
fn is_a_binding(line: &str) -> bool {
    let Some((object, _)) = line.trim_start().split_once(" =") else { return false };
    let is_numbered = ["iso.", ".1.", "1."].iter().any(|start| object.starts_with(start));
    let has_index = object.contains('.') && !object.contains(' ');
    has_index
        && (is_numbered || object.contains("::") || COLUMNS.iter().any(|column| object.contains(column)))
}

/// An object and its value, which starts with its type.
struct Binding<'t> {
    object: &'t str,
    value: String,
}

/// A long value goes on over further lines.
fn bindings(text: &str) -> Vec<Binding<'_>> {
    let mut all: Vec<Binding<'_>> = Vec::new();
    for line in text.lines().map(str::trim) {
        if let Some((object, value)) = line.split_once(" = ") {
            all.push(Binding { object, value: value.into() });
        } else if line.starts_with(OCTETS) {
            all.push(Binding { object: "", value: line.into() });
        } else if let Some(last) = all.last_mut() {
            last.value.push(' ');
            last.value.push_str(line);
        }
    }
    all
}

impl Binding<'_> {
    fn is_civic(&self) -> bool {
        COLUMNS.iter().any(|column| self.object.contains(column))
            && CIVIC_INDEXES.iter().any(|index| self.object.ends_with(index))
    }

    /// `None` for a port that has no location.
    fn address(&self) -> Result<Option<Carried>, InputError> {
        let carrier = Carrier::Lldp;
        let octets = match self.value.strip_prefix(OCTETS) {
            Some(digits) => hex::parse(digits)?,
            None if self.value.trim_start_matches("STRING:").trim().trim_matches('"').is_empty() => {
                Vec::new()
            }
            // Such as "No Such Instance currently exists at this OID".
            None if self.value.starts_with("No ") => Vec::new(),
            None => return Err(InputError::SnmpText),
        };
        if octets.iter().all(|&octet| octet == 0) {
            return Ok(None);
        }
        let bare = Carried::new(octets, Some(carrier));
        if bare.is_convincing() {
            return Ok(Some(bare));
        }
        let payload =
            lldp::find_in_lci(&bare.payload).map_err(|error| InputError::Frame { carrier, error })?;
        Ok(Some(Carried::new(payload, Some(carrier))))
    }
}
