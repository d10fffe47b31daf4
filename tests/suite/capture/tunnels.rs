//! `civic scan` on mirrored traffic.

use dhcp_civic::capture::{Frame, LinkType, Scanner};
use dhcp_civic::carrier::FrameError;
use serde_json::{Value, json};

use crate::common::command::{Run, civic, file};
use crate::common::packets::{
    self, MAC, ack, ethernet, frame, ipv6, lldpdu, location_tlv, option, option6, pcap, udp,
};
use crate::common::tunnels::{self, fragments, over_ipv4, over_udp, vxlan, wifi, with};
use crate::common::{OFFICE, us};

fn office() -> Vec<u8> {
    frame(&ack(MAC, &us(&OFFICE)))
}

fn scan(frames: &[Vec<u8>]) -> Run {
    civic(&["scan", "--to", "json"], pcap(1, frames))
}

fn column(run: &Run, key: &str) -> Value {
    run.json().iter().map(|line| line[key].clone()).collect()
}

fn over_dhcpv6(message: &[u8]) -> Vec<u8> {
    ethernet(0x86dd, &ipv6(17, &udp(547, 547, message)))
}

#[test]
fn finds_the_address_in_every_tunnel() {
    for (name, link_type, frames) in [tunnels::all(&office()), tunnels::beyond_tshark(&office())].concat() {
        let run = civic(&["scan", "--to", "json"], pcap(link_type, &frames));
        assert_eq!(
            (column(&run, "payload"), run.stderr.as_str()),
            (json!([hex::encode(us(&OFFICE))]), ""),
            "{name}"
        );
    }
}

#[test]
fn a_frame_that_a_mirror_says_it_cut_is_counted() {
    let lldp = ethernet(0x88cc, &lldpdu(&location_tlv(&us(&OFFICE))));
    let tzsp =
        |len: usize, inner: &[u8]| over_udp(37008, &with(&format!("01000001 2902{len:04x} 01"), &[]), inner);
    // It ends between two TLVs, where nothing else shows the cut.
    let start = &lldp[..lldp.len() - location_tlv(&us(&OFFICE)).len() - 2];
    for cut in [
        over_ipv4(47, &with("1000 88be 00000001 10010401 00000000", start)),
        over_ipv4(47, &with("1000 22eb 00000001 20010401 00000000 00000000", start)),
        tzsp(lldp.len(), start),
    ] {
        assert!(scan(&[cut]).says(&["[cut-frames]"]).json().is_empty());
    }
    let whole = scan(&[tzsp(lldp.len(), &lldp)]);
    assert_eq!((whole.json().len(), whole.stderr.as_str()), (1, ""));
}

#[test]
fn follows_eight_tunnels_and_counts_a_ninth() {
    let nested = |depth| (0..depth).fold(office(), |inner, _| over_ipv4(4, &inner[14..]));
    assert_eq!(scan(&[nested(8)]).json().len(), 1);
    assert!(scan(&[nested(9)]).says(&["nested too deep"]).json().is_empty());
}

#[test]
fn joins_fragments_inside_a_tunnel_that_is_in_fragments() {
    let inner = fragments(17, &office()[34..]);
    let frames: Vec<_> = inner.iter().flat_map(|frame| fragments(17, &vxlan(1, frame)[34..])).collect();
    assert_eq!(column(&scan(&frames), "frame"), json!([4]));
    // The same halves in two tunnels are not one datagram.
    assert!(scan(&[vxlan(1, &inner[0]), vxlan(2, &inner[1])]).says(&["unfinished"]).json().is_empty());
}

#[test]
fn a_mirrored_copy_of_a_fragment_is_no_fault() {
    let [last, first] = fragments(17, &office()[34..]).try_into().unwrap();
    let run = scan(&[first.clone(), first, last.clone(), last]);
    assert_eq!((run.json().len(), run.stderr.as_str()), (1, ""));
}

#[test]
fn reads_a_packet_with_no_length_and_dhcp_on_other_ports() {
    let mut offloaded = office();
    offloaded[16..18].fill(0);
    assert_eq!(scan(&[offloaded, over_udp(1067, &[], &ack(MAC, &us(&OFFICE)))]).json().len(), 2);
}

#[test]
fn counts_what_it_cannot_unwrap_and_nothing_else() {
    let lldp = ethernet(0x88cc, &lldpdu(&location_tlv(&us(&OFFICE))));
    let run = scan(&[
        ethernet(0x88b5, &office()),
        over_ipv4(97, &lldp),
        over_udp(5248, &[0; 8], &office()),
        ethernet(0x88e5, &[0x2c; 60]),
    ]);
    run.says(&[
        "ether type 0x88b5",
        "IP protocol 97",
        "UDP port 5248",
        "encrypted link frames, which cannot be searched: 1",
    ]);
    civic(&["scan"], pcap(105, &[wifi([0x08, 0x42], &[], &[0; 40])])).says(&["encrypted"]);

    let cookie_alone = [&[0x55; 300][..], &[99, 130, 83, 99]].concat();
    let ordinary = [
        over_ipv4(6, &office()),
        over_ipv4(1, &office()),
        over_udp(443, &[], &cookie_alone),
        over_udp(1812, &[], &[0x55; 40]),
        over_ipv4(50, &[7; 99]),
        ethernet(0x0806, &[0; 28]),
    ];
    assert_eq!(scan(&ordinary).stderr, "note: no civic address in 6 frames\n");
}

#[test]
fn each_of_several_locations_is_a_sighting_and_the_released_scan_keeps_its_error() {
    let [room, other] = ["1", "2"].map(|room| us(&[(28, room)]));
    let switch = [&[1], &other[1..]].concat();
    let lldp =
        |payloads: [&[u8]; 2]| vxlan(1, &ethernet(0x88cc, &lldpdu(&payloads.map(location_tlv).concat())));
    let reply = over_dhcpv6(&packets::reply(&[option6(36, &room), option6(36, &other)].concat()));
    for (frame, has_conflict) in [
        (lldp([&room, &other]), true),
        (reply, true),
        (lldp([&room, &room]), false),
        (lldp([&room, &switch]), false),
    ] {
        let run = scan(std::slice::from_ref(&frame));
        assert_eq!((run.json().len(), run.text().contains("conflicting-locations")), (2, has_conflict));
        let mut scanner = Scanner::new();
        #[expect(deprecated, reason = "it is tested for as long as it is offered")]
        let only = scanner.scan(&Frame::new(1, LinkType::ETHERNET, &frame)).unwrap();
        assert!(matches!(only.payload, Err(FrameError::Repeated { .. })));
    }
    assert_eq!(column(&scan(&[lldp([&room, &room])]), "port-id"), json!(["p1", "p1"]));
}

#[test]
fn only_the_nearest_relay_names_the_port_and_an_envelope_delivers_nothing() {
    let inner = packets::relayed(13, &option6(18, b"p7"), &packets::reply(&option6(36, &us(&OFFICE))));
    let outer = packets::relayed(13, &[option6(18, b"up"), option6(37, b"\0\0\0\x09agg")].concat(), &inner);
    let seen = &scan(&[over_dhcpv6(&outer)]).json()[0];
    assert_eq!((&seen["interface-id"], &seen["remote-id"]), (&json!("p7"), &Value::Null));

    let request = [&[3, 0, 0, 1][..], &option6(6, &[0, 36])].concat();
    let envelope = packets::relayed(13, &option6(36, &us(&OFFICE)), &packets::reply(&option6(2, b"id")));
    let summary = civic(
        &["scan", "--summary", "--to", "json"],
        pcap(1, &[over_dhcpv6(&request), over_dhcpv6(&envelope)]),
    );
    assert_eq!(column(summary.says(&["relay's envelope"]), "withheld"), json!([true]));
}

#[test]
fn a_summary_matches_in_either_order_within_one_tunnel_and_names_the_file() {
    let message = |kind, options: &[u8]| frame(&packets::dhcpv4(kind, MAC, options));
    let (request, answer) = (message(3, &option(55, &[99])), message(5, &[]));
    let withheld =
        |frames: &[Vec<u8>]| civic(&["scan", "--summary", "--to", "json"], pcap(1, frames)).json().len();
    assert_eq!(withheld(&[answer.clone(), request.clone()]), 1);
    assert_eq!(withheld(&[vxlan(1, &request), vxlan(1, &answer)]), 1);
    assert_eq!(withheld(&[vxlan(1, &request), vxlan(2, &answer)]), 0);
    // An offer answers a discover, not the request that follows it.
    assert_eq!(withheld(&[message(2, &[]), request.clone()]), 0);

    let directory = tempfile::tempdir().unwrap();
    let [a, b] = [("a.pcap", answer), ("b.pcap", request)]
        .map(|(name, frame)| file(&directory, name, pcap(1, &[frame])));
    assert_eq!(column(&civic(&["scan", "--summary", "--to", "json", &a, &b], ""), "file"), json!([a]));
}
