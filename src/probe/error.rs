use std::io;
use std::net::IpAddr;

use crate::carrier::identifier::Identifier;

/// Why a server could not be asked. Each message names the way forward.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ProbeError {
    /// Servers answer to this port, and listening on it needs a privilege.
    #[error(
        "servers answer to port {0}, which needs a privilege; run this as root, or grant it once: setcap cap_net_bind_service=+ep \"$(command -v civic)\""
    )]
    Privilege(u16),
    /// Another program listens on this port.
    #[error(
        "servers answer to port {0}, which another program holds; `ss -lunp sport = :{0}` names it; stop it for a moment, or ask from another host"
    )]
    PortInUse(u16),
    /// This interface cannot be used.
    #[error("cannot use the interface {0}: {1}")]
    Interface(String, io::Error),
    /// The server cannot be reached from any address of this host.
    #[error("this host has no address from which to reach the server: {0}")]
    NoRoute(io::Error),
    /// The identifiers do not fit a request.
    #[error("the circuit-id and the remote-id do not fit option 82 together")]
    TooLong,
    /// No server answered.
    #[error(
        "no answer; check that the server runs, serves this host's subnet and answers DHCPINFORM or Information-Request (dhcpd needs `authoritative;` before its subnets, and Kea for DHCPv6 must list its address in `interfaces`), and that no firewall or DHCP snooping drops the request"
    )]
    NoAnswer,
    /// Sending or receiving failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The target cannot be asked about this subnet.
    #[error(
        "{0} cannot name the subnet: that needs the server's version of IP, and in DHCPv6 a relay's message"
    )]
    Subnet(IpAddr),
    /// A relay on the way put its own option 82 into the question, so the answer is for the relay's port.
    #[error(
        "a relay replaced option 82, and the server answered for circuit-id {} and remote-id {}, which is this host's own port; ask from the server's link, or from a port that the relay trusts",
        or_none(circuit_id.as_deref()),
        or_none(remote_id.as_deref())
    )]
    #[non_exhaustive]
    PortReplaced {
        /// The circuit ID that the server got.
        circuit_id: Option<Vec<u8>>,
        /// The remote ID that the server got.
        remote_id: Option<Vec<u8>>,
    },
}

fn or_none(id: Option<&[u8]>) -> String {
    match id {
        Some(id) => Identifier(id).to_string(),
        None => "(none)".into(),
    }
}
