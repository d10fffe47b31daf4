//! Cases as Ethernet frames, with right checksums. A payload need not be well-formed.

mod dhcpv4;
mod dhcpv6;
mod exchange;
mod frame;
mod lldp;
mod neighbours;
mod request;

pub(super) use exchange::{demand_of, exchange, fits, habits_of, has_frames, max_payload_len, option};
pub(super) use neighbours::{ordinary_neighbours, unassigned_neighbour};
pub(super) use request::Request;
