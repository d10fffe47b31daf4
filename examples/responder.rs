//! A DHCPv4 server for one client, built on dhcproto, that gives a civic address to whoever asks.
//!
//! It needs root for port 67. Run it on a link of your own, such as a veth pair:
//!
//! ```text
//! responder INTERFACE SERVER_IP CLIENT_IP ADDRESS.xml
//! ```

use std::error::Error;
use std::net::{Ipv4Addr, SocketAddr, UdpSocket};
use std::{env, fs, io};

use dhcp_civic::carrier::dhcproto::answer_raw_v4;
use dhcp_civic::registry::Profile;
use dhcp_civic::xml;
use dhcproto::v4::{CLIENT_PORT, DhcpOption, Message, MessageType, Opcode, SERVER_PORT};
use dhcproto::{Decodable, Encodable};
use socket2::{Domain, Socket, Type};

const LEASE_SECONDS: u32 = 3600;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [interface, server, client, path] = arguments.as_slice() else {
        return Err("usage: responder INTERFACE SERVER_IP CLIENT_IP ADDRESS.xml".into());
    };
    let (server, client) = (server.parse()?, client.parse()?);
    let address = xml::read(fs::read(path)?, &Profile::default())?.exact()?;
    let socket = listen(interface)?;
    eprintln!("listening on {interface}");

    let mut buffer = [0; 1500];
    loop {
        let len = socket.recv(&mut buffer)?;
        let Ok(request) = Message::from_bytes(&buffer[..len]) else { continue };
        let Some(mut reply) = reply_to(&request, server, client) else { continue };
        // dhcproto stops at an option that it cannot read, and may never have seen the request list.
        match answer_raw_v4(&buffer[..len], &mut reply, address.view()) {
            Ok(answer) => eprintln!("{:08x}: {answer:?}", request.xid()),
            Err(error) => eprintln!("{:08x}: answering without the address: {error}", request.xid()),
        }
        socket.send_to(&reply.to_vec()?, (Ipv4Addr::BROADCAST, CLIENT_PORT))?;
    }
}

fn reply_to(request: &Message, server: Ipv4Addr, client: Ipv4Addr) -> Option<Message> {
    let kind = match request.opts().msg_type()? {
        // dhcproto panics on a hardware address longer than its field.
        _ if request.hlen() > 16 => return None,
        MessageType::Discover => MessageType::Offer,
        MessageType::Request => MessageType::Ack,
        _ => return None,
    };
    let none = Ipv4Addr::UNSPECIFIED;
    let mut reply = Message::new_with_id(request.xid(), none, client, none, none, request.chaddr());
    reply.set_opcode(Opcode::BootReply).set_flags(request.flags());
    reply.opts_mut().insert(DhcpOption::MessageType(kind));
    reply.opts_mut().insert(DhcpOption::ServerIdentifier(server));
    reply.opts_mut().insert(DhcpOption::AddressLeaseTime(LEASE_SECONDS));
    Some(reply)
}

/// Hears one interface only, so that no other network is offered leases.
#[cfg(target_os = "linux")]
fn listen(interface: &str) -> io::Result<UdpSocket> {
    let socket = Socket::new(Domain::IPV4, Type::DGRAM, None)?;
    socket.bind_device(Some(interface.as_bytes()))?;
    socket.set_broadcast(true)?;
    socket.bind(&SocketAddr::from((Ipv4Addr::UNSPECIFIED, SERVER_PORT)).into())?;
    Ok(socket.into())
}

#[cfg(not(target_os = "linux"))]
fn listen(_: &str) -> io::Result<UdpSocket> {
    Err(io::Error::new(io::ErrorKind::Unsupported, "binding to an interface needs Linux"))
}
