//! Showing where a payload goes wrong.

use std::io::{self, Write};
use std::ops::Range;

use dhcp_civic::AddressRef;
use dhcp_civic::check::{self, Rule};
use dhcp_civic::registry::Profile;
use dhcp_civic::text::hex::Hex;
use dhcp_civic::wire::ParseError;

const OCTETS_PER_LINE: usize = 16;
/// The one where the fault starts, and one on each side.
const LINES_SHOWN: usize = 3;

/// The error, the octets with the fault marked, and the elements before it.
pub fn explain(payload: &[u8], error: &ParseError, profile: &Profile) -> io::Result<String> {
    let mut out = Vec::new();
    writeln!(out, "the payload is malformed: {error}")?;
    if !matches!(error, ParseError::TooLong { .. }) {
        mark(&mut out, payload, &error.span())?;
        if let Some(sound) = AddressRef::before_error(payload, error) {
            writeln!(out, "Read before the fault, and not to be relied on:")?;
            writeln!(out, "  offset 0: what={}, country={}", sound.what(), sound.country())?;
            for entry in profile.entries(sound) {
                writeln!(out, "  offset {}: {entry}", entry.offset)?;
            }
        }
    }
    for finding in check::payload(payload, profile).iter().filter(|finding| finding.rule == Rule::HexText) {
        writeln!(out, "{}; {}", finding.message, finding.rule.fix())?;
    }
    Ok(String::from_utf8_lossy(&out).into_owned())
}

fn mark(out: &mut impl Write, payload: &[u8], fault: &Range<usize>) -> io::Result<()> {
    let first_line = (fault.start / OCTETS_PER_LINE).saturating_sub(1);
    for (index, line) in payload.chunks(OCTETS_PER_LINE).enumerate().skip(first_line).take(LINES_SHOWN) {
        let start = index * OCTETS_PER_LINE;
        writeln!(out, "  {start:5}  {}", Hex::new(line).separated_by(' '))?;
        let marks: String = (start..start + line.len())
            .map(|offset| if fault.contains(&offset) { "^^ " } else { "   " })
            .collect();
        if marks.contains('^') {
            writeln!(out, "         {}", marks.trim_end())?;
        }
    }
    Ok(())
}
