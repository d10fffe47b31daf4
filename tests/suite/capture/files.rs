//! The capture library: file formats, link layers and fragments.

use std::io::Write;
use std::time::Duration;

use dhcp_civic::capture::{CaptureError, Reader, Scanner, Stats};
use flate2::write::GzEncoder;

use crate::common::packets::{
    self, MAC, Pcapng, ethernet, ipv4, ipv6, option6, pcap, pcap_header, pcap_record, udp,
};
use crate::common::{munich, of_length};

#[derive(Debug, Default)]
struct Scan {
    frames: Vec<u64>,
    times: Vec<Option<Duration>>,
    payloads: Vec<Option<Vec<u8>>>,
    stats: Stats,
    error: Option<CaptureError>,
}

fn scan(capture: &[u8]) -> Scan {
    let (mut reader, mut scanner, mut scan) =
        (Reader::new(capture).unwrap(), Scanner::new(), Scan::default());
    while let Some(frame) = reader.next_frame().map_err(|error| scan.error = Some(error)).unwrap_or(None) {
        for sighting in scanner.scan_all(&frame) {
            scan.frames.push(sighting.frame);
            scan.times.push(sighting.time);
            scan.payloads.push(sighting.address().ok().map(|address| address.as_bytes().to_vec()));
        }
    }
    Scan { stats: scanner.stats(), ..scan }
}

fn datagram() -> Vec<u8> {
    udp(67, 68, &packets::ack(MAC, &munich()))
}

fn frame() -> Vec<u8> {
    ethernet(0x0800, &ipv4(17, 0, &datagram()))
}

#[test]
fn reads_pcap_in_either_byte_order_and_resolution() {
    for is_big_endian in [false, true] {
        for (magic, nanoseconds) in [(0xa1b2_c3d4, 5000), (0xa1b2_3c4d, 5)] {
            let (order, len) = (Pcapng { is_big_endian }, frame().len() as u64);
            // The upper bits of the link type announce a frame check sequence.
            let words = [0, 0, 65_535, 0x2400_0001, 9, 5, len, len].map(|word| order.number::<4>(word));
            let capture = [
                order.number::<4>(magic),
                order.number::<2>(2),
                order.number::<2>(4),
                words.concat(),
                frame(),
            ]
            .concat();
            assert_eq!(scan(&capture).times, [Some(Duration::new(9, nanoseconds))]);
        }
    }
}

#[test]
fn each_pcapng_interface_has_its_own_link_type_and_clock() {
    let section = |is_big_endian| {
        let (file, raw) = (Pcapng { is_big_endian }, ipv4(17, 0, &datagram()));
        let len = file.number::<4>(frame().len() as u64);
        [
            file.section(),
            file.interface(1, &[]),
            file.interface(101, &[(9, vec![9])]),
            file.interface(1, &[(9, vec![0x82]), (14, file.number::<8>(100))]),
            file.packet(0, 1_000_002, &frame()),
            file.block(5, &[0; 12]),
            file.packet(1, 3_000_000_004, &raw),
            file.packet(2, 5, &frame()),
            file.block(3, &[len.clone(), frame()].concat()),
            file.block(2, &[file.number::<2>(2), vec![0; 10], len.repeat(2), frame()].concat()),
        ]
        .concat()
    };
    let found = scan(&[section(false), section(true)].concat());
    let times = [Some((1, 2000)), Some((3, 4)), Some((101, 250_000_000)), None, Some((100, 0))];
    assert_eq!(
        found.times,
        times.map(|time| time.map(|(seconds, nanoseconds)| Duration::new(seconds, nanoseconds))).repeat(2)
    );
    assert_eq!(found.frames, (1..=10).collect::<Vec<_>>());
}

#[test]
fn reads_gzip_of_several_members() {
    let gzip = |part: &[u8]| {
        let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
        encoder.write_all(part).unwrap();
        encoder.finish().unwrap()
    };
    let compressed: Vec<u8> = pcap(1, &[frame(), frame()]).chunks(600).flat_map(gzip).collect();
    assert_eq!(scan(&compressed).frames, [1, 2]);
    assert!(matches!(scan(&compressed[..compressed.len() - 20]).error, Some(CaptureError::Truncated { .. })));
}

#[test]
fn reads_every_link_layer() {
    let (four, reply) = (ipv4(17, 0, &datagram()), udp(547, 546, &packets::reply(&option6(36, &munich()))));
    let six = ipv6(0, &[&[17, 0, 0, 0, 0, 0, 0, 0], &reply[..]].concat());
    let lldp = packets::lldpdu(&packets::location_tlv(&munich()));
    let tags = [0, 1, 0x81, 0, 0, 2, 0x91, 0, 0, 3, 0x81, 0, 0, 4, 8, 0];
    for (link_type, frame) in [
        (1, [frame(), vec![0x63; 40]].concat()),
        (1, ethernet(0x88a8, &[&tags, &four[..]].concat())),
        (1, ethernet(0x86dd, &six)),
        (1, ethernet(0x88cc, &lldp)),
        (1, ethernet(300, &[&[0xaa, 0xaa, 3, 0, 0, 0, 0x88, 0xcc], &lldp[..]].concat())),
        (113, [&[0, 0, 3, 4][..], &[0; 10], &[8, 0], &four].concat()),
        (276, [&[0x88, 0xcc][..], &[0; 18], &lldp].concat()),
        (101, four.clone()),
        (229, six.clone()),
        (0, [&[2, 0, 0, 0], &four[..]].concat()),
        (108, [&[0, 0, 0, 24], &six[..]].concat()),
    ] {
        assert_eq!(scan(&pcap(link_type, &[frame])).payloads, [Some(munich())], "link type {link_type}");
    }
}

/// The datagram in three IPv4 fragments.
fn fragments() -> [Vec<u8>; 3] {
    let whole = datagram();
    [ipv4(17, 0x2000, &whole[..200]), ipv4(17, 0x2000 + 25, &whole[200..400]), ipv4(17, 50, &whole[400..])]
}

#[test]
fn joins_fragments_in_any_order_at_the_frame_that_completes_them() {
    for order in [&[0, 1, 2][..], &[2, 1, 0], &[1, 1, 2, 0]] {
        let found =
            scan(&pcap(101, &order.iter().map(|&index| fragments()[index].clone()).collect::<Vec<_>>()));
        assert_eq!((found.frames, found.payloads), (vec![order.len() as u64], vec![Some(munich())]));
    }
    let from_kea = scan(include_bytes!("../../data/kea6-n2000.pcap"));
    assert_eq!((from_kea.frames, from_kea.payloads[0].as_ref().unwrap().len()), (vec![3, 6], 2000));
}

#[test]
fn never_blends_fragments_that_disagree_or_are_stale() {
    let [first, second, third] = fragments();
    let mut other = second.clone();
    other[150] ^= 1;
    let found = scan(&pcap(101, &[first.clone(), second.clone(), other, third.clone()]));
    assert_eq!((found.frames.len(), found.stats.unfinished_datagrams), (0, 2));

    let records =
        [(0, first), (1, second), (100, third)].map(|(time, data)| pcap_record(time, &data, data.len()));
    assert_eq!(scan(&[pcap_header(101), records.concat()].concat()).frames, [0; 0]);
}

#[test]
fn counts_what_could_have_hidden_an_address() {
    // The cut falls between two fragments of the option, where what is left is a sound address.
    let whole = packets::frame(&packets::dhcpv4(5, MAC, b"\x63\x03\x02US\x63\x03\x01\x01a"));
    let cut = scan(&[pcap_header(1), pcap_record(0, &whole[..whole.len() - 5], whole.len())].concat());
    assert_eq!((cut.frames.len(), cut.stats.cut_frames, cut.stats.malformed_messages), (0, 1, 0));
    assert_eq!(
        scan(&pcap(147, &[frame(), frame()]))
            .stats
            .unsupported
            .into_iter()
            .map(|(kind, count)| (kind.0, count))
            .collect::<Vec<_>>(),
        [(147, 2)]
    );
    assert_eq!(
        scan(&pcap(1, &[packets::frame(&packets::dhcpv4(5, MAC, &[12, 9]))])).stats.malformed_messages,
        1
    );
}

#[test]
fn a_fault_in_or_after_the_option_is_a_sighting_with_an_error() {
    let frames = [&b"\x63\x09\x02US"[..], b"\x63\x03\x02US\x0c\x09", b"\x63\x01\x02"]
        .map(|options| packets::frame(&packets::dhcpv4(5, MAC, options)));
    assert_eq!(scan(&pcap(1, &frames)).payloads, [None, None, None]);
    assert_eq!(scan(include_bytes!("../../data/lldp-long.pcap")).payloads, [None, None]);
}

#[test]
fn reads_overload_as_dhcpd_sends_it() {
    let found = scan(include_bytes!("../../data/isc4-long-dhclient.pcap"));
    let payload = found.payloads[0].as_ref().unwrap();
    assert_eq!((payload.len(), payload.ends_with(b"North Observatory")), (403, true));
}

#[test]
fn a_frame_may_be_larger_than_the_usual_buffer() {
    let large = [packets::frame(&packets::ack(MAC, &of_length(60_000))), vec![0; 300_000]].concat();
    assert_eq!(scan(&pcap(1, &[frame(), large, frame()])).frames, [1, 2, 3]);
}

#[test]
fn a_broken_file_is_an_error_after_what_it_had() {
    let capture = pcap(1, &[frame(), frame()]);
    let second = 24 + 16 + frame().len();
    for len in second + 1..capture.len() {
        let found = scan(&capture[..len]);
        assert!(
            found.frames == [1]
                && matches!(found.error, Some(CaptureError::Truncated { offset }) if offset == second as u64)
        );
    }
    let claims_4_gib = [pcap_header(1), vec![0; 8], vec![0xff; 8]].concat();
    assert!(matches!(scan(&claims_4_gib).error, Some(CaptureError::RecordTooLong { offset: 24, .. })));
    let file = Pcapng { is_big_endian: false };
    assert!(matches!(
        scan(&[file.section(), file.packet(0, 0, &frame())].concat()).error,
        Some(CaptureError::Malformed { offset: 28 })
    ));
}
