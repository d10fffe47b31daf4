//! What a server makes of the value that its configuration gives the option.

use crate::carrier::Carrier;
use crate::input::carried::Carried;
use crate::input::{InputError, spelling};
use crate::quote::Quoted;
use crate::registry::{Doubt, Remarks};

pub(super) enum Sent {
    Octets(Vec<u8>),
    /// The characters of a string, though they spell an address in hex.
    HexAsText(Vec<u8>),
    /// The server has no use for some of the value.
    #[cfg(feature = "input")]
    Part(Vec<u8>),
    /// The server refuses the value, or it is not known what it does. This says how to write one.
    Unsure(&'static str),
}

impl Sent {
    /// For a string in quotes.
    pub(super) fn string(octets: Vec<u8>) -> Self {
        let is_hex = |octet: &u8| octet.is_ascii_hexdigit() || b"xX:,-. ".contains(octet);
        if !octets.is_empty() && octets.iter().all(is_hex) {
            Self::HexAsText(octets)
        } else {
            Self::Octets(octets)
        }
    }

    /// The payloads that a server sends for a value, or with a doubt those that it seems to mean.
    pub(super) fn payloads(
        self,
        server: &str,
        value: &str,
        carrier: Option<Carrier>,
        remarks: &mut Remarks,
    ) -> Result<Vec<Carried>, InputError> {
        let shown = || Quoted(value.trim());
        let octets = match self {
            Self::Octets(octets) => octets,
            Self::HexAsText(octets) => {
                let message =
                    format!("{server} sends {} as text, not as octets; take its quotes away", shown());
                remarks.doubt(Doubt::HexText, message);
                octets
            }
            #[cfg(feature = "input")]
            Self::Part(octets) => {
                let message = format!(
                    "{server} takes each comma in {} for the end of a field, and drops the fields that it has no use for; take the commas out of the octets",
                    shown()
                );
                remarks.doubt(Doubt::DroppedField, message);
                octets
            }
            Self::Unsure(advice) => {
                let message = format!("{server} may refuse {}, or send something else; {advice}", shown());
                remarks.doubt(Doubt::UnsureSetting, message.clone());
                return spelling::read_option(value, carrier, remarks)
                    .map_err(|_| InputError::UnsureSetting(message));
            }
        };
        Ok(vec![Carried::new(octets, carrier)])
    }
}

/// One or two digits of hex for each of at least two octets.
pub(super) fn separated_hex<'t>(parts: impl Iterator<Item = &'t str>) -> Option<Vec<u8>> {
    let octet = |digits: &str| {
        u8::from_str_radix(digits, 16).ok().filter(|_| digits.len() <= 2 && !digits.starts_with('+'))
    };
    parts.map(octet).collect::<Option<Vec<u8>>>().filter(|octets| octets.len() > 1)
}
