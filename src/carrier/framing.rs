//! Telling from the first octets what, if anything, surrounds a payload.

use alloc::{borrow::Cow, vec::Vec};

use super::tlv::Cursor;
use super::{Carrier, FrameError, body, dhcpv4, dhcpv6, lldp, radius, wifi};
use crate::wire::{AddressRef, ParseError};

/// What surrounds a payload in some run of octets.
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
    /// Works out the framing. `None` means that the octets are sound both as a bare payload and as
    /// a message that holds another, so that the caller has to say.
    ///
    /// Octets that look like nothing are taken as bare, for the payload parser to explain. RADIUS and
    /// Wi-Fi have no marks sure enough to be told by.
    pub fn of(octets: &[u8]) -> Option<Self> {
        let holds_address = |payload: &[u8]| AddressRef::parse(payload).is_ok();
        let bare = AddressRef::parse(octets);
        let has_header = !matches!(bare, Err(ParseError::Country { .. } | ParseError::ShortHeader { .. }));
        // A transaction ID can spell a country.
        let in_dhcpv6 = dhcpv6::find_all(octets)
            .is_ok_and(|all| all.into_iter().any(|payload| !has_header || holds_address(payload)));
        let carrier = match octets {
            // Solicit and Advertise have the numbers that `what` has.
            [1 | 2, ..] if in_dhcpv6 && bare.is_ok() => return None,
            [1 | 2, ..] if bare.is_err() && dhcpv4::has_magic_cookie(octets) => Carrier::Dhcpv4,
            [1..=13, ..] if in_dhcpv6 => Carrier::Dhcpv6,
            _ if bare.is_ok() => return Some(Self::Bare),
            [dhcpv4::OPTION, ..] => Carrier::Dhcpv4,
            _ if octets.starts_with(&dhcpv6::OPTION.to_be_bytes()) => Carrier::Dhcpv6,
            [0xfe | 0xff, _, value @ ..] if value.starts_with(&lldp::OUI) => Carrier::Lldp,
            // An LLDPDU opens with its chassis ID, type 1.
            [2, ..]
                if matches!(
                    lldp::find(octets),
                    Ok(Some(_)) | Err(FrameError::DataAfterPayload { .. } | FrameError::Repeated { .. })
                ) =>
            {
                Carrier::Lldp
            }
            _ => return Some(Self::Bare),
        };
        Some(Self::Framed(carrier))
    }

    /// The payload inside this framing, or `None` if sound framing holds no address.
    ///
    /// # Errors
    /// If the framing is malformed, or holds more than one address.
    pub fn payload(self, octets: &[u8]) -> Result<Option<Cow<'_, [u8]>>, FrameError> {
        let payload = match (self, octets) {
            (Self::Bare, _) => Some(octets),
            (Self::Framed(Carrier::Dhcpv4), [1 | 2, ..]) if dhcpv4::has_magic_cookie(octets) => {
                return dhcpv4::find(octets);
            }
            (Self::Framed(Carrier::Dhcpv4), _) => return dhcpv4::find_in_options(octets),
            // Option codes are below 256, and message types start at 1.
            (Self::Framed(Carrier::Dhcpv6), [0, ..]) => dhcpv6::find_in_options(octets)?,
            (Self::Framed(Carrier::Dhcpv6), _) => dhcpv6::find(octets)?,
            (Self::Framed(Carrier::Lldp), _) => lldp::find(octets)?,
            (Self::Framed(Carrier::Radius), _) => {
                let mut all = in_radius(octets)?.into_iter();
                let first = all.next().map(|location| body::payload(location.what, location.octets).into());
                return all
                    .next()
                    .map_or(Ok(first), |second| Err(FrameError::Repeated { offset: second.offset }));
            }
            (Self::Framed(Carrier::Wifi) | Self::Anqp, _) => {
                return Ok(self.in_wifi(octets)?.map(|octets| body::payload(wifi::WHAT, octets).into()));
            }
        };
        Ok(payload.map(Cow::Borrowed))
    }

    /// Every payload inside this framing.
    #[cfg(feature = "text")]
    pub(crate) fn payloads(self, octets: &[u8]) -> Result<Vec<Cow<'_, [u8]>>, FrameError> {
        let payloads = match (self, octets) {
            (Self::Framed(Carrier::Dhcpv6), [0, ..]) => dhcpv6::find_all_in_options(octets)?,
            (Self::Framed(Carrier::Dhcpv6), _) => dhcpv6::find_all(octets)?,
            (Self::Framed(Carrier::Lldp), _) => lldp::find_all(octets)?,
            (Self::Framed(Carrier::Radius), _) => {
                return Ok(in_radius(octets)?
                    .iter()
                    .map(|it| body::payload(it.what, it.octets).into())
                    .collect());
            }
            _ => return Ok(self.payload(octets)?.into_iter().collect()),
        };
        Ok(payloads.into_iter().map(Cow::Borrowed).collect())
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

    /// An element's own header is told from its value by a length that fits exactly.
    fn in_wifi(self, octets: &[u8]) -> Result<Option<&[u8]>, FrameError> {
        let whole = Cursor::new(octets, 0);
        let (first, id, header_len) = match self {
            Self::Anqp => (wifi::anqp_elements(whole).next(), wifi::ANQP, 4),
            _ => (wifi::elements(whole).next(), wifi::REPORT.into(), 2),
        };
        let element = first
            .and_then(Result::ok)
            .filter(|it| it.code == id && header_len + it.value.len() == octets.len());
        let value = element.map_or(whole, |element| element.contents(header_len));
        if self == Self::Anqp { wifi::in_field(value) } else { wifi::in_report(value) }
    }
}

fn in_radius(octets: &[u8]) -> Result<Vec<radius::Location<'_>>, FrameError> {
    match *octets {
        [code, _, high, low, ..]
            if code < radius::INFORMATION && usize::from(u16::from_be_bytes([high, low])) <= octets.len() =>
        {
            radius::find(octets)?.collect()
        }
        _ => radius::find_in_attributes(octets)?.collect(),
    }
}
