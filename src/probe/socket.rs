//! Where questions go, and the port on which servers answer them.

use std::io::{self, ErrorKind};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, UdpSocket};

use socket2::{Domain, Socket, Type};

use super::ProbeError;
use crate::carrier::code::port;

const ALL_RELAYS_AND_SERVERS: Ipv6Addr = Ipv6Addr::new(0xff02, 0, 0, 0, 0, 0, 1, 2);

/// Whom to ask. Asking on an interface needs Linux.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// One server, over its address's version of DHCP. Most DHCPv6 servers take only a relay's word by unicast,
    /// so that is how they are asked.
    Server(IpAddr),
    /// Every DHCPv4 server and relay on the link of this interface.
    Broadcast(String),
    /// Every DHCPv6 server and relay on the link of this interface, as a client. A client cannot name a port.
    Multicast(String),
    /// Every DHCPv6 server on the link of this interface, as a relay, which can name a port.
    MulticastAsRelay(String),
}

#[derive(Debug)]
pub(super) struct Link {
    pub socket: UdpSocket,
    pub destination: SocketAddr,
    /// This host's address on the way there.
    pub local: IpAddr,
    pub is_relay: bool,
    pub has_one_server: bool,
}

impl Link {
    pub(super) fn open(target: &Target) -> Result<Self, ProbeError> {
        let (server, interface) = match target {
            Target::Server(server) => (*server, None),
            Target::Broadcast(interface) => (Ipv4Addr::BROADCAST.into(), Some(interface)),
            Target::Multicast(interface) | Target::MulticastAsRelay(interface) => {
                (ALL_RELAYS_AND_SERVERS.into(), Some(interface))
            }
        };
        let is_relay = server.is_ipv6() && !matches!(target, Target::Multicast(_));
        let (own, server_port) = match server {
            IpAddr::V4(_) => {
                (SocketAddr::from((Ipv4Addr::UNSPECIFIED, port::DHCPV4_CLIENT)), port::DHCPV4_SERVER)
            }
            IpAddr::V6(_) => {
                // A relay listens where a server does.
                let own_port = if is_relay { port::DHCPV6_SERVER } else { port::DHCPV6_CLIENT };
                (SocketAddr::from((Ipv6Addr::UNSPECIFIED, own_port)), port::DHCPV6_SERVER)
            }
        };
        let destination = SocketAddr::new(server, server_port);
        let local = local_address(&new_socket(destination, interface)?.into(), destination)?;

        // The port is not shared: that could take a real client's answers from it.
        let socket = new_socket(destination, interface)?;
        socket.bind(&own.into()).map_err(|error| match error.kind() {
            ErrorKind::PermissionDenied => ProbeError::Privilege(own.port()),
            ErrorKind::AddrInUse => ProbeError::PortInUse(own.port()),
            _ => error.into(),
        })?;
        Ok(Self { socket: socket.into(), destination, local, is_relay, has_one_server: interface.is_none() })
    }
}

fn new_socket(destination: SocketAddr, interface: Option<&String>) -> Result<Socket, ProbeError> {
    let socket = Socket::new(Domain::for_address(destination), Type::DGRAM, None)?;
    if let Some(name) = interface {
        bind_to_interface(&socket, name).map_err(|error| ProbeError::Interface(name.clone(), error))?;
        if destination.is_ipv4() {
            socket.set_broadcast(true)?;
        } else {
            socket.set_multicast_loop_v6(false)?;
        }
    }
    Ok(socket)
}

/// Connecting sends nothing, and shows which address the system would send from.
fn local_address(trial: &UdpSocket, destination: SocketAddr) -> Result<IpAddr, ProbeError> {
    trial.connect(destination).map_err(ProbeError::NoRoute)?;
    let local = trial.local_addr().map_err(ProbeError::NoRoute)?.ip();
    if local.is_unspecified() {
        return Err(ProbeError::NoRoute(ErrorKind::AddrNotAvailable.into()));
    }
    Ok(local)
}

#[cfg(any(target_os = "linux", target_os = "android"))]
fn bind_to_interface(socket: &Socket, name: &str) -> io::Result<()> {
    // An empty name would mean every interface.
    if name.is_empty() {
        Err(ErrorKind::InvalidInput.into())
    } else {
        socket.bind_device(Some(name.as_bytes()))
    }
}

#[cfg(not(any(target_os = "linux", target_os = "android")))]
fn bind_to_interface(_: &Socket, _: &str) -> io::Result<()> {
    Err(io::Error::new(ErrorKind::Unsupported, "that needs Linux; name a server instead"))
}
