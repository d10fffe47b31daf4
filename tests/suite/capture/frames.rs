//! `civic scan` believes no damaged frame, and misses no carrier in silence.

use dhcp_civic::capture::{Frame, LinkType, Scanner, Stats};
use dhcp_civic::carrier::FrameError;
use serde_json::{Value, json};

use crate::common::air::{self, TRANSITIONS, action, neighbour};
use crate::common::command::{Run, civic};
use crate::common::packets::{
    self, MAC, Pcapng, ack, attribute, ethernet, frame, ipv4, ipv6, option, option6, pcap, radius_packet,
    relayed, reply, udp,
};
use crate::common::tunnels::{
    self, aggregate, capwap, fragments, over_ipv4, over_udp, ppi, radiotap, wifi, with, with_check_sequence,
};
use crate::common::{OFFICE, of_length, us};

fn office() -> Vec<u8> {
    frame(&ack(MAC, &us(&OFFICE)))
}

fn report() -> Vec<u8> {
    action("0505 01", &neighbour(&us(&OFFICE)))
}

fn over_dhcpv6(message: &[u8]) -> Vec<u8> {
    ethernet(0x86dd, &ipv6(17, &udp(547, 546, message)))
}

fn accounting(payload: &[u8]) -> Vec<u8> {
    let information = with(&format!("0001 0000 {}", "00".repeat(16)), b"Manual");
    let classes = vec![attribute(25, &[7; 250]); 4].concat();
    radius_packet(&[classes, attribute(127, &information), attribute(128, &with("0001", &payload[1..]))])
}

fn scan(link_type: u32, frames: &[Vec<u8>]) -> Run {
    civic(&["scan", "--to", "json"], pcap(link_type, frames))
}

/// The one sighting of a scan that has nothing to warn of.
fn only(run: &Run) -> Value {
    assert_eq!((run.json().len(), run.stderr.as_str()), (1, ""));
    run.json().remove(0)
}

/// Each payload or error in some frames, and the counts.
fn payloads(link_type: u32, frames: &[Frame<'_>]) -> (Vec<Result<Vec<u8>, FrameError>>, Stats) {
    let (mut scanner, mut found) = (Scanner::new(), Vec::new());
    for mut frame in frames.iter().copied() {
        frame.link_type = LinkType(link_type.try_into().unwrap());
        found.extend(scanner.scan_all(&frame).into_iter().map(|it| it.payload.map(Vec::from)));
    }
    (found, scanner.stats())
}

fn whole(octets: &[u8]) -> Frame<'_> {
    Frame::new(1, LinkType::ETHERNET, octets)
}

#[test]
fn a_flip_of_any_bit_on_the_air_is_counted_and_gives_no_address() {
    let data = wifi([0x08, 0x02], &[], &with("aaaa03000000", &office()[12..]));
    for on_the_air in [report(), data] {
        for (link_type, sound) in air::checked(&on_the_air) {
            only(&scan(link_type, std::slice::from_ref(&sound)));
            for bit in 0..8 * (on_the_air.len() + 4) {
                let mut damaged = sound.clone();
                damaged[sound.len() - 1 - bit / 8] ^= 1 << (bit % 8);
                let (found, stats) = payloads(link_type, &[whole(&damaged)]);
                assert_eq!((found.len(), stats.damaged_frames), (0, 1), "bit {bit}");
            }
        }
    }
}

#[test]
fn the_check_sequence_does_not_cover_a_drivers_padding() {
    let acknowledgement = with_check_sequence(&with("d400 0000", &MAC));
    let padded_acknowledgement = [&acknowledgement[..10], &[0; 2], &acknowledgement[10..]].concat();
    let others = [&acknowledgement, &padded_acknowledgement].map(|it| radiotap(0x30, it));
    only(&scan(127, &[&[air::padded(&office())], &others[..]].concat()));
}

#[test]
fn a_frame_that_its_receiver_marks_as_damaged_is_counted() {
    let file = Pcapng { is_big_endian: true };
    let mut body =
        [0, 0, 0, office().len() as u64, office().len() as u64].map(|it| file.number::<4>(it)).concat();
    body.extend(office());
    body.resize(body.len().next_multiple_of(4), 0);
    body.extend(with("0002 0004 01000000 00000000", &[]));
    for capture in [
        pcap(127, &[radiotap(0x40, &report())]),
        pcap(192, &[ppi(0x04, &report())]),
        pcap(192, &[with("0000 1400 01000000 0900 0800 00000000 01000000", &office())]),
        pcap(1, &[over_udp(37008, &with("01000012 110101 01", &[]), &report())]),
        pcap(1, &[over_ipv4(47, &with("1000 22eb 00000001 20011801 00000000 00000000", &office()))]),
        [file.section(), file.interface(1, &[]), file.block(6, &body)].concat(),
    ] {
        let run = civic(&["scan"], capture);
        assert_eq!(run.says(&["check sequence", ": 1 [damaged-frames]"]).ok(), "");
    }
}

#[test]
fn a_file_can_announce_the_check_sequence_and_without_that_a_wrong_one_is_a_doubt() {
    let (sound, file) = (with_check_sequence(&report()), Pcapng { is_big_endian: false });
    let mut damaged = sound.clone();
    damaged[sound.len() - 5] ^= 1;
    let announcing = |frame: &Vec<u8>| {
        let pcapng = [file.section(), file.interface(105, &[(13, vec![4])]), file.packet(0, 0, frame)];
        [pcap(0x2400_0069, std::slice::from_ref(frame)), pcapng.concat()]
            .map(|capture| civic(&["scan", "--to", "json"], capture))
    };
    for run in announcing(&sound) {
        only(&run);
    }
    for run in announcing(&damaged) {
        assert_eq!(run.says(&["[damaged-frames]"]).ok(), "");
    }
    only(&scan(105, &[sound]));
    assert_eq!(scan(105, &[damaged]).says(&["check sequence", "[doubtful-frames]"]).json().len(), 1);
}

#[test]
fn no_truncation_of_any_header_gives_another_address_or_counts_as_damage() {
    let (payload, mut all) =
        (us(&OFFICE), [tunnels::all(&office()), tunnels::beyond_tshark(&office())].concat());
    let of_a_switch = [&[1], &payload[1..]].concat();
    all.extend(TRANSITIONS.map(|(fixed, name)| (name, 105, vec![action(fixed, &neighbour(&payload))])));
    all.push(("padded", 127, vec![air::padded(&office())]));
    all.push(("4o6", 1, vec![over_dhcpv6(&with("15000000", &option6(87, &ack(MAC, &payload))))]));
    all.push(("sflow", 1, vec![over_udp(6343, &with(SFLOW, &[]), &with("00000001 00000004 00000000", &[]))]));
    for (name, link_type, frames) in all {
        for (index, octets) in frames.iter().enumerate() {
            for len in 0..octets.len() {
                for is_cut in [true, false] {
                    let mut shortened: Vec<_> = frames.iter().map(|it| whole(it)).collect();
                    (shortened[index].data, shortened[index].is_cut) = (&octets[..len], is_cut);
                    let (found, stats) = payloads(link_type, &shortened);
                    let is_right = |it: &Vec<u8>| *it == payload || *it == of_a_switch;
                    assert!(found.iter().flatten().all(is_right), "{name} at {len}");
                    assert!(!is_cut || stats.damaged_frames + stats.doubtful_frames == 0, "{name} at {len}");
                }
            }
        }
    }
}

#[test]
fn each_form_of_bss_transition_gives_its_candidates() {
    for (fixed, name) in TRANSITIONS {
        let seen = only(&scan(105, &[action(fixed, &neighbour(&us(&OFFICE)))]));
        assert_eq!((&seen["message"], &seen["bssid"]), (&json!(name), &json!("02:00:00:00:00:07")));
    }
    let mut swapped = report();
    swapped.swap(0, 1);
    assert_eq!(scan(1, &[report(), swapped].map(|it| capwap("10 03 00 00000000", &it))).json().len(), 2);
}

#[test]
fn a_fault_inside_one_neighbour_is_counted_though_it_is_short() {
    let broken = option(0x34, &with("020000000008 00000000 000000 2709", &[]));
    scan(105, &[action("0505 01", &[broken, neighbour(&us(&OFFICE))].concat())])
        .says(&["[malformed-messages]"]);
}

#[test]
fn every_subframe_of_an_aggregate_is_read_by_itself() {
    let rooms = ["1", "2", "3"].map(|room| us(&[(28, room)]));
    let [first, second, third] = rooms.each_ref().map(|it| frame(&ack(MAC, it)));
    let halves = fragments(17, &third[34..]);
    let both = aggregate(&[&first, &tunnels::vxlan(1, &second), &halves[0], &halves[1]]);
    assert_eq!(payloads(105, &[whole(&both)]).0, rooms.map(Ok));

    let mut scanner = Scanner::new();
    #[expect(deprecated, reason = "it is tested for as long as it is offered")]
    let one = scanner.scan(&Frame::new(1, LinkType::IEEE_802_11, &both)).unwrap();
    assert!(matches!(one.payload, Err(FrameError::Repeated { .. })));

    let mut overrun = aggregate(&[&first]);
    overrun[38] = 0xff;
    scan(105, &[overrun]).says(&["DHCPv4", "malformed aggregate"]);
}

#[test]
fn dhcpv4_over_dhcpv6_has_its_relays_port_and_its_place_in_the_summary() {
    let carried = |kind: &str, message: &[u8]| with(kind, &option6(87, message));
    let answer = relayed(13, &option6(18, b"p7"), &carried("15000000", &ack(MAC, &us(&OFFICE))));
    let seen = only(&scan(1, &[over_dhcpv6(&answer)]));
    assert_eq!([&seen["carrier"], &seen["message"], &seen["interface-id"]], ["dhcpv4", "ack", "p7"]);

    let exchange = [
        carried("14000000", &packets::dhcpv4(3, MAC, &option(55, &[99]))),
        carried("15000000", &packets::dhcpv4(5, MAC, &[])),
    ];
    let summary =
        civic(&["scan", "--summary", "--to", "json"], pcap(1, &exchange.map(|it| over_dhcpv6(&it))));
    assert_eq!(summary.json()[0]["withheld"], true);
}

#[test]
fn dhcpv6_and_radius_are_read_on_any_port() {
    let message = reply(&option6(36, &us(&OFFICE)));
    for (payload, carrier) in
        [(relayed(13, &[], &message), "dhcpv6"), (message, "dhcpv6"), (accounting(&us(&OFFICE)), "radius")]
    {
        assert_eq!(only(&scan(1, &[over_udp(18_120, &[], &payload)]))["carrier"], carrier);
    }
}

#[test]
fn an_address_inside_something_unknown_is_counted_under_its_carrier() {
    let (payload, far) = (us(&OFFICE), option6(17, &[7; 900]));
    let long = over_dhcpv6(&reply(&option6(36, &of_length(2000))));
    for (inner, carrier) in [
        (reply(&[far, option6(36, &payload)].concat()), "DHCPv6"),
        (over_dhcpv6(&reply(&option6(36, &payload[..6]))), "DHCPv6"),
        (long[..1400].to_vec(), "DHCPv6"),
        (accounting(&payload), "RADIUS"),
    ] {
        for frame in [ethernet(0x88b5, &inner), over_ipv4(115, &inner), over_udp(2152, &[0x30; 8], &inner)] {
            scan(1, &[frame]).says(&[carrier, ": 1 [unknown-header]"]);
        }
    }
    scan(192, &[with("0100 0800 01000000", &office())]).says(&["DHCPv4", "link type 192 (PPI)"]);
}

/// Version 5, an agent, and one sample to come.
const SFLOW: &str = "00000005 00000001 c0000201 00000000 00000001 00000001 00000001";

#[test]
fn ordinary_traffic_raises_no_alarm() {
    let dns = "0701 0100 0001 0000 0000 0000 07 6578616d706c65 03 636f6d 00 0001 0001";
    let stun_priority = "0001 0008 2112a442 000000000000000000000000 0024 0004 02 5553 ff";
    let ordinary = [
        over_udp(53, &[], &with(dns, &[])),
        over_udp(3478, &[], &with(stun_priority, &[])),
        over_udp(2049, &[], &with("01000000 00010000 00240000 00020000", &[])),
        over_udp(2049, &[0xca, 0xfe], b"\0\x24\0\x07\x01Lja\x02va"),
        over_udp(51_820, &[1], &[0; 147]),
        over_udp(5004, &[0x80, 0], &[0x7f; 170]),
        over_udp(9, &[], &radius_packet(&[attribute(128, b"not a location")])),
        over_udp(6343, &with(SFLOW, &[]), &with("00000002 00000004 00000000", &[])),
        capwap("10 00 08 00000000", &[0; 22]),
        ethernet(0x88b5, &over_dhcpv6(&reply(&option6(1, b"a client")))),
        ethernet(0x88b5, &over_udp(1813, &[], &radius_packet(&[attribute(1, b"user")]))),
    ];
    assert_eq!(scan(1, &ordinary).stderr, "note: no civic address in 11 frames\n");
}

#[test]
fn what_is_not_read_is_named() {
    let sample = over_udp(6343, &with(SFLOW, &[]), &with("00000001 00000004 00000000", &[]));
    scan(1, &[sample]).says(&["sFlow samples, which are not read: 1"]);
    scan(1, &[over_udp(5247, &[1, 0, 0, 0], &[0x17; 40])]).says(&["[encrypted-frames]"]);
    scan(117, &[office()]).says(&["link type 117 (PFLOG): 1"]);
    scan(192, &[with("0000 0800 09000000", &office())]).says(&["link type 9 (PPP): 1"]);
    scan(60_000, &[office()]).says(&["link type 60000: 1"]);
}

#[test]
fn ipv4_keeps_the_fragments_of_each_protocol_apart_and_ipv6_believes_the_first() {
    let [datagram, tunnel] = [fragments(17, &office()[34..]), fragments(4, &office()[14..])];
    let interleaved = [&datagram[0], &tunnel[0], &datagram[1], &tunnel[1]].map(|it| whole(it));
    let (found, stats) = payloads(1, &interleaved);
    assert_eq!((found, stats.unfinished_datagrams), (vec![Ok(us(&OFFICE)); 2], 0));

    let datagram = &ipv4(17, 0, &udp(67, 68, &ack(MAC, &us(&OFFICE))))[20..];
    let halves = [with("2f00 0040 00000007", &datagram[64..]), with("1100 0001 00000007", &datagram[..64])];
    only(&scan(1, &halves.map(|it| ethernet(0x86dd, &ipv6(44, &it)))));
}
