use std::io;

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
}
