//! A DHCPv4 server that gives each phone behind a relay the address of its switch port.
//!
//! ```text
//! plugin 192.0.2.1:67 examples/data/ports.csv examples/data/building.xml
//! ```
//!
//! `add_address` is the plugin. It works on octets, so it fits any server. The rest stands in for yours.

use std::error::Error;
use std::net::{IpAddr, Ipv4Addr, UdpSocket};
use std::{env, fs};

use dhcp_civic::carrier::dhcpv4::Request;
use dhcp_civic::input;
use dhcp_civic::registry::Profile;
use dhcp_civic::wiremap::Wiremap;
use dhcproto::v4::{DhcpOption, Message, MessageType, Opcode, OptionCode};
use dhcproto::{Decodable, Encodable};

fn add_address(ports: &Wiremap, request: &[u8], reply: &mut Vec<u8>) -> Result<(), Box<dyn Error>> {
    let request = Request::parse(request)?;
    if let Some(row) = ports.lookup_request(&request) {
        request.answer(reply, row.address)?;
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [listen, sheet, building] = arguments.as_slice() else {
        return Err("usage: plugin IP:PORT PORTS.csv BUILDING.xml".into());
    };
    let buildings = input::read(fs::read(building)?)?.strict()?;
    let [building] = buildings.as_slice() else { return Err("give one building".into()) };
    let ports = Wiremap::load(fs::read(sheet)?, Some(building.view()), &Profile::default())?.strict()?;

    let socket = UdpSocket::bind(listen)?;
    let IpAddr::V4(ip) = socket.local_addr()?.ip() else { return Err("give an IPv4 address".into()) };
    let mut server = Server { ip, clients: Vec::new() };
    eprintln!("listening on {}", socket.local_addr()?);
    let mut buffer = [0; 1500];
    loop {
        let (len, relay) = socket.recv_from(&mut buffer)?;
        let request = &buffer[..len];
        let Some(mut reply) = server.reply_to(request) else { continue };
        if let Err(error) = add_address(&ports, request, &mut reply) {
            eprintln!("answering without an address: {error}");
        }
        socket.send_to(&reply, relay)?;
    }
}

/// It answers only through a relay, and leases addresses from .100 up in the relay's /24.
struct Server {
    ip: Ipv4Addr,
    clients: Vec<Vec<u8>>,
}

impl Server {
    fn reply_to(&mut self, request: &[u8]) -> Option<Vec<u8>> {
        let request = Message::from_bytes(request).ok()?;
        // dhcproto panics on a hardware address longer than its field.
        if request.giaddr().is_unspecified() || request.hlen() > 16 {
            return None;
        }
        let kind = match request.opts().msg_type()? {
            MessageType::Discover => MessageType::Offer,
            MessageType::Request => MessageType::Ack,
            _ => return None,
        };
        let (relay, mac, none) = (request.giaddr(), request.chaddr(), Ipv4Addr::UNSPECIFIED);
        let mut reply = Message::new_with_id(request.xid(), none, self.lease(relay, mac)?, none, relay, mac);
        reply.set_opcode(Opcode::BootReply).set_flags(request.flags());
        reply.opts_mut().insert(DhcpOption::MessageType(kind));
        reply.opts_mut().insert(DhcpOption::ServerIdentifier(self.ip));
        reply.opts_mut().insert(DhcpOption::AddressLeaseTime(3600));
        if let Some(echo) = request.opts().get(OptionCode::RelayAgentInformation) {
            reply.opts_mut().insert(echo.clone());
        }
        reply.to_vec().ok()
    }

    fn lease(&mut self, relay: Ipv4Addr, mac: &[u8]) -> Option<Ipv4Addr> {
        if !self.clients.iter().any(|client| client == mac) && self.clients.len() < 100 {
            self.clients.push(mac.to_vec());
        }
        let index = self.clients.iter().position(|client| client == mac)?;
        let [a, b, c, _] = relay.octets();
        Some(Ipv4Addr::new(a, b, c, 100 + u8::try_from(index).ok()?))
    }
}
