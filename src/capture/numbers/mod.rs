//! The numbers by which one header names the next. Nothing here reads a header.

pub(super) mod ether_type;
pub(super) mod ip_protocol;
pub(super) mod link_type;
