//! Whether an address is fit for an emergency call.
//!
//! ```
//! use dhcp_civic::check::{self, Rule};
//! use dhcp_civic::registry::Profile;
//!
//! let findings = check::payload(b"\x02UK\x03\x04York", &Profile::default());
//! assert_eq!(findings[0].rule, Rule::CountryUnknown);
//! assert!(findings[0].message.contains("GB"));
//! ```

mod drafts;
mod finding;
mod header;
mod levels;
mod national;
mod place;
#[cfg(any(feature = "text", feature = "capture"))]
pub(crate) mod radius;
mod renditions;
mod rule;
mod structure;
mod value;

use alloc::{collections::BTreeSet, format, string::ToString, vec::Vec};

pub use finding::Finding;
#[cfg(feature = "conform")]
pub(crate) use header::is_assigned;
pub use rule::Rule;

use crate::carrier::Carrier;
use crate::carrier::dhcpv4::SAFE_PAYLOAD_LEN;
use crate::diagnostic::Diagnostic;
pub use crate::diagnostic::Severity;
use crate::registry::{Layer, Note, Profile};
use crate::wire::{AddressRef, HEADER_LEN, ParseError};

/// The findings on any octets, well-formed or not, in the order of their offsets.
pub fn payload(payload: &[u8], profile: &Profile) -> Vec<Finding> {
    match AddressRef::parse(payload) {
        Ok(parsed) => address(parsed, profile),
        Err(error) => alloc::vec![malformed(payload, &error)],
    }
}

/// The findings on an address, in the order of their offsets. A clean address has none.
///
/// It is held to the rules of DHCPv4, which of all carriers has the most.
pub fn address(address: AddressRef<'_>, profile: &Profile) -> Vec<Finding> {
    carried(address, profile, Carrier::Dhcpv4)
}

/// The findings on an address, without those of the rules that do not apply to its carrier.
pub fn carried(address: AddressRef<'_>, profile: &Profile, carrier: Carrier) -> Vec<Finding> {
    let mut findings = Vec::new();
    header::check(address, carrier, &mut findings);
    let mut structure = structure::Walk::default();
    let mut numbers = renditions::Numbers::default();
    let mut has_newer_types = false;
    for entry in profile.entries(address) {
        value::check(&entry, &mut findings);
        structure.step(&entry, &mut findings);
        numbers.step(&entry, &mut findings);
        national::check(address.country(), &entry, &mut findings);
        place::check(&entry, &mut findings);
        has_newer_types |= drafts::concerns(&entry);
    }
    structure.report_unused_scopes(&mut findings);
    renditions::report_repeats(address, profile, &mut findings);
    structure.report_street(address, profile, &mut findings);
    if has_newer_types || profile.is_built_on(Layer::Interior) {
        drafts::check(address, profile, &mut findings);
    }
    let len = address.as_bytes().len();
    if carrier == Carrier::Dhcpv4 && len > SAFE_PAYLOAD_LEN {
        let message = format!(
            "the payload has {len} octets; above {SAFE_PAYLOAD_LEN}, DHCPv4 servers and clients drop or cut it silently"
        );
        findings.push(Finding::at(SAFE_PAYLOAD_LEN, Rule::LongForDhcpv4, message));
    }
    findings.sort_by_key(|finding| finding.offset);
    findings
}

/// Who is to be told of an address's findings.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[doc(hidden)] // For the command and the Python package alone.
pub enum Audience {
    /// Whoever reads the address, and so needs only what [concerns readers](Finding::concerns_readers).
    Reader,
    /// Whoever writes it for this carrier, and can still mend anything.
    Writer(Carrier),
}

impl Audience {
    /// The findings that this audience must see, but for those that the notes in `told` have already given.
    pub fn findings(self, address: AddressRef<'_>, profile: &Profile, told: &[Note]) -> Vec<Finding> {
        let mut findings = match self {
            Self::Reader => self::address(address, profile),
            Self::Writer(carrier) => carried(address, profile, carrier),
        };
        let told: BTreeSet<_> = told.iter().map(|note| (note.kind(), note.message())).collect();
        findings.retain(|finding| {
            self.must_see(finding, profile) && !told.contains(&(finding.kind(), finding.message()))
        });
        findings
    }

    fn must_see(self, finding: &Finding, profile: &Profile) -> bool {
        match self {
            Self::Reader => finding.concerns_readers(),
            // Whoever chose that layer means to serve its elements inside the domain.
            Self::Writer(_) => finding.rule != Rule::AdminElement || !profile.has_layer(Layer::Admin),
        }
    }
}

fn malformed(payload: &[u8], error: &ParseError) -> Finding {
    let is_hex_text = |octet: &u8| octet.is_ascii_hexdigit() || b":x ".contains(octet);
    if payload.len() >= 2 * HEADER_LEN && payload.starts_with(b"0") && payload.iter().all(is_hex_text) {
        let message = "the payload is itself hex text, which a server sends for hex in quotes, and dnsmasq for hex with no colons";
        Finding::at(0, Rule::HexText, message.to_string())
    } else {
        Finding::at(error.offset(), Rule::Malformed, error.to_string())
    }
}
