//! Telling from the first octets what, if anything, surrounds a payload.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use super::code::message_v6;
use super::protocol::{UnknownName, choose};
use super::{Carrier, FrameError, body, dhcpv4, dhcpv6, lldp, radius, wifi};
use crate::wire::{AddressRef, ParseError};

/// What surrounds a payload in some run of octets. It displays as its [name](Self::name), and is parsed from it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Framing {
    /// Nothing.
    Bare,
    /// A carrier's option, TLV or attributes, or its whole message. For Wi-Fi, a Measurement Report
    /// element or its value.
    Framed(Carrier),
    /// Wi-Fi's ANQP element 266, or its value.
    Anqp,
}

impl Framing {
    /// Every framing.
    pub const ALL: &[Self] = &[
        Self::Bare,
        Self::Framed(Carrier::Dhcpv4),
        Self::Framed(Carrier::Dhcpv6),
        Self::Framed(Carrier::Lldp),
        Self::Framed(Carrier::Radius),
        Self::Framed(Carrier::Wifi),
        Self::Anqp,
    ];

    /// `payload`, the name of its carrier, or `anqp`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Bare => "payload",
            Self::Framed(carrier) => carrier.name(),
            Self::Anqp => "anqp",
        }
    }

    /// Works out the framing. `None` means that the octets are sound both as a bare payload and as
    /// a message that holds another, so that the caller has to say.
    ///
    /// Octets that look like nothing are taken as bare, for the payload parser to explain. RADIUS and
    /// Wi-Fi have no marks sure enough to be told by.
    pub fn of(octets: &[u8]) -> Option<Self> {
        let bare = AddressRef::parse(octets);
        if is_dhcpv6_message(octets, &bare) {
            // Solicit and Advertise have the numbers that `what` has.
            if bare.is_ok() && matches!(octets, [message_v6::SOLICIT | message_v6::ADVERTISE, ..]) {
                return None;
            }
            if !dhcpv4::starts_as_a_message(octets) {
                return Some(Self::Framed(Carrier::Dhcpv6));
            }
        }
        if bare.is_ok() {
            return Some(Self::Bare);
        }
        Some(marked_carrier(octets).map_or(Self::Bare, Self::Framed))
    }

    /// The payload inside this framing, or `None` if sound framing holds no address.
    ///
    /// # Errors
    /// If the framing is malformed, or holds more than one address.
    pub fn payload(self, octets: &[u8]) -> Result<Option<Cow<'_, [u8]>>, FrameError> {
        match self {
            Self::Bare => Ok(Some(octets.into())),
            Self::Framed(Carrier::Dhcpv4) if dhcpv4::starts_as_a_message(octets) => dhcpv4::find(octets),
            Self::Framed(Carrier::Dhcpv4) => dhcpv4::find_in_options(octets),
            Self::Framed(Carrier::Dhcpv6) if dhcpv6::starts_as_an_option(octets) => {
                Ok(dhcpv6::find_in_options(octets)?.map(Cow::Borrowed))
            }
            Self::Framed(Carrier::Dhcpv6) => Ok(dhcpv6::find(octets)?.map(Cow::Borrowed)),
            Self::Framed(Carrier::Lldp) => Ok(lldp::find(octets)?.map(Cow::Borrowed)),
            Self::Framed(Carrier::Radius) => match radius::in_packet_or_list(octets)?.as_slice() {
                [] => Ok(None),
                [only] => Ok(Some(only.payload().into())),
                [_, second, ..] => Err(FrameError::Repeated { offset: second.offset }),
            },
            Self::Framed(Carrier::Wifi) => Ok(wifi::in_report_or_element(octets)?.map(wifi_payload)),
            Self::Anqp => Ok(wifi::in_anqp_value_or_element(octets)?.map(wifi_payload)),
        }
    }

    /// Every payload inside this framing. RADIUS says more of each, which [`radius`] gives.
    ///
    /// # Errors
    /// If the framing is malformed.
    pub fn payloads(self, octets: &[u8]) -> Result<Vec<Cow<'_, [u8]>>, FrameError> {
        match self {
            Self::Framed(Carrier::Dhcpv4) if !dhcpv4::starts_as_a_message(octets) => {
                dhcpv4::find_in_options(octets).map(Vec::from_iter)
            }
            Self::Framed(Carrier::Dhcpv6) if dhcpv6::starts_as_an_option(octets) => {
                dhcpv6::find_all_in_options(octets).map(borrowed)
            }
            Self::Framed(carrier) => carrier.payloads(octets),
            Self::Bare | Self::Anqp => self.payload(octets).map(Vec::from_iter),
        }
    }

    /// The carrier, unless there is no framing.
    #[cfg(feature = "text")]
    pub(crate) const fn carrier(self) -> Option<Carrier> {
        match self {
            Self::Bare => None,
            Self::Framed(carrier) => Some(carrier),
            Self::Anqp => Some(Carrier::Wifi),
        }
    }
}

impl Carrier {
    /// Every payload in a whole message of this protocol. Unlike [`Framing::payloads`], it never takes
    /// a DHCP message for a bare list of options.
    ///
    /// # Errors
    /// If the message is malformed.
    pub fn payloads(self, message: &[u8]) -> Result<Vec<Cow<'_, [u8]>>, FrameError> {
        match self {
            Self::Dhcpv4 => match dhcpv4::find(message) {
                // Plain BOOTP has no options.
                Err(FrameError::NoMagicCookie) => Ok(Vec::new()),
                found => found.map(Vec::from_iter),
            },
            Self::Dhcpv6 => dhcpv6::find_all(message).map(borrowed),
            Self::Lldp => lldp::find_all(message).map(borrowed),
            Self::Radius => {
                let locations = radius::in_packet_or_list(message)?;
                Ok(locations.iter().map(|location| location.payload().into()).collect())
            }
            Self::Wifi => Ok(Vec::from_iter(wifi::in_report_or_element(message)?.map(wifi_payload))),
        }
    }
}

impl fmt::Display for Framing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Framing {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        choose(name, Self::ALL, Self::name)
    }
}

/// Whether octets are a message with the option. `bare` is how they read as a payload.
fn is_dhcpv6_message(octets: &[u8], bare: &Result<AddressRef<'_>, ParseError>) -> bool {
    if !matches!(octets, [message_v6::SOLICIT..=message_v6::RELAY_REPLY, ..]) {
        return false;
    }
    let Ok(payloads) = dhcpv6::find_all(octets) else { return false };
    // A transaction ID can spell a country. Then it takes a sound address to show a message.
    match bare {
        Err(ParseError::Country { .. } | ParseError::ShortHeader { .. }) => !payloads.is_empty(),
        _ => payloads.iter().any(|payload| AddressRef::parse(payload).is_ok()),
    }
}

fn marked_carrier(octets: &[u8]) -> Option<Carrier> {
    if dhcpv4::starts_as_a_message(octets) || octets.starts_with(&[dhcpv4::OPTION]) {
        Some(Carrier::Dhcpv4)
    } else if octets.starts_with(&dhcpv6::OPTION.to_be_bytes()) {
        Some(Carrier::Dhcpv6)
    } else if lldp::starts_with_med_tlv(octets) || is_lldpdu_with_location(octets) {
        Some(Carrier::Lldp)
    } else {
        None
    }
}

fn is_lldpdu_with_location(octets: &[u8]) -> bool {
    // The header of a chassis ID that is shorter than 256 octets.
    let opens_an_lldpdu = octets.starts_with(&[lldp::tlv_type::CHASSIS_ID << 1]);
    opens_an_lldpdu
        && matches!(
            lldp::find(octets),
            Ok(Some(_)) | Err(FrameError::DataAfterPayload { .. } | FrameError::Repeated { .. })
        )
}

fn wifi_payload(body: &[u8]) -> Cow<'_, [u8]> {
    body::payload(wifi::WHAT, body).into()
}

fn borrowed(payloads: Vec<&[u8]>) -> Vec<Cow<'_, [u8]>> {
    payloads.into_iter().map(Cow::Borrowed).collect()
}
