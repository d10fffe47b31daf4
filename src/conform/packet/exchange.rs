//! The frames of a case, on any carrier that has them here: DHCP and LLDP.

use std::io;

use super::request::Request;
use super::{dhcpv4, dhcpv6, lldp};
use crate::carrier::Carrier;
use crate::carrier::lldp::MAX_PAYLOAD_LEN;
use crate::conform::habit::Habit;
use crate::conform::{Case, Demand};

/// What goes into a bare reply of 1,500 octets. `None` for a carrier that has no frames here.
pub(in crate::conform) const fn max_payload_len(carrier: Option<Carrier>) -> Option<usize> {
    match carrier {
        None => Some(usize::MAX),
        Some(Carrier::Dhcpv4) => Some(1200),
        Some(Carrier::Dhcpv6) => Some(1400),
        Some(Carrier::Lldp) => Some(MAX_PAYLOAD_LEN),
        Some(_) => None,
    }
}

pub(in crate::conform) fn fits(carrier: Option<Carrier>, payload: &[u8]) -> bool {
    max_payload_len(carrier).is_some_and(|most| payload.len() <= most)
}

pub(in crate::conform) const fn has_frames(carrier: Option<Carrier>) -> bool {
    max_payload_len(carrier).is_some()
}

/// The option or the TLV of a payload that [`fits`].
pub(in crate::conform) fn option(carrier: Carrier, payload: &[u8]) -> Vec<u8> {
    match carrier {
        Carrier::Dhcpv4 => dhcpv4::option(payload),
        Carrier::Dhcpv6 => dhcpv6::option(payload),
        _ => lldp::tlv(payload),
    }
}

/// What ordinary traffic on a carrier has, beside other options.
pub(in crate::conform) const fn habits_of(carrier: Carrier) -> &'static [Habit] {
    use Habit::{
        AfterEnd, Broadcast, ClientSends, IpOptions, Offer, Relayed, Trailer, TwoVlans, Vlan, WholeLease,
    };
    match carrier {
        Carrier::Dhcpv4 => &[
            Vlan,
            TwoVlans,
            IpOptions,
            Trailer,
            Offer,
            WholeLease,
            Relayed,
            ClientSends,
            Broadcast,
            AfterEnd,
        ],
        Carrier::Dhcpv6 => &[Vlan, TwoVlans, IpOptions, Trailer, Offer, WholeLease, Relayed, ClientSends],
        _ => &[Vlan, AfterEnd],
    }
}

/// What the habits demand, with a payload that must be accepted.
pub(in crate::conform) fn demand_of(carrier: Carrier, habits: &[Habit]) -> Demand {
    if habits.contains(&Habit::CutOff) {
        Demand::Refuse
    } else if carrier == Carrier::Lldp && habits.contains(&Habit::Vlan) {
        // Switches send LLDP untagged, and only a mirror adds a tag.
        Demand::Either
    } else {
        Demand::Accept
    }
}

/// The last frame is the one in which a server or a switch sends the case.
pub(in crate::conform) fn exchange(
    carrier: Carrier,
    case: &Case,
    request: Request,
) -> io::Result<Vec<Vec<u8>>> {
    let payload = if case.framed.is_some() { &[][..] } else { &case.payload };
    match carrier {
        _ if !fits(Some(carrier), payload) => {
            Err(io::Error::other(format!("{} does not fit a frame of {carrier}", case.id)))
        }
        Carrier::Dhcpv4 => dhcpv4::exchange(case, request),
        Carrier::Dhcpv6 => dhcpv6::exchange(case, request),
        _ => Ok(vec![lldp::frame(case)?]),
    }
}
