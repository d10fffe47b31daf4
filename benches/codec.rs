//! The codec against the least that the same job could cost, and against its peers.

#[path = "../tests/common/mod.rs"]
mod common;
mod support;

use std::hint::black_box;
use std::time::Duration;

use criterion::Criterion;
use dhcp_civic::carrier::{Answer, dhcpv4};
use dhcp_civic::registry::Profile;
use dhcp_civic::wire::Writer;
use dhcp_civic::wiremap::Wiremap;
use dhcp_civic::{AddressRef, CaType, Country, Element, What, capture, xml};
use dhcproto::Decodable;
use dhcproto::v4::{DhcpOption, Message};
use quick_xml::NsReader;
use quick_xml::events::Event;

use crate::common::{MUNICH, OFFICE, in_repository, munich, packets, us};
use crate::support::Comparisons;

/// The bare walk: whether the elements fill the payload.
#[inline]
fn walk(payload: &[u8], mut visit: impl FnMut(&[u8])) -> bool {
    let [_, _, _, elements @ ..] = payload else { return false };
    let mut rest = elements;
    while let [_, len, tail @ ..] = rest {
        let Some((value, tail)) = tail.split_at_checked(usize::from(*len)) else { return false };
        visit(value);
        rest = tail;
    }
    rest.is_empty()
}

/// The short address in over a thousand languages, with a last value that brings it to 65,535 octets.
fn longest() -> Vec<u8> {
    let rendition =
        |index: usize| us(&[&[(0, format!("x-{index:04}").as_str())], &OFFICE[..]].concat()).split_off(3);
    let mut payload = us(&[]);
    payload.extend((0..65_500 / rendition(0).len()).flat_map(rendition));
    payload.extend(us(&[(39, &"x".repeat(65_535 - payload.len() - 2))]).split_off(3));
    payload
}

fn payloads() -> [(&'static str, Vec<u8>); 3] {
    [("short", us(&OFFICE)), ("munich", munich()), ("65535", longest())]
}

fn parsing(comparisons: &mut Comparisons) {
    for (size, payload) in payloads() {
        let payload = || black_box(payload.as_slice());
        assert!(AddressRef::parse(payload()).is_ok() && walk(payload(), |_| ()));
        comparisons.compare(
            &format!("parse/{size}"),
            "ratio 1.1",
            || AddressRef::parse(payload()).is_ok(),
            || walk(payload(), |_| ()),
        );
        comparisons.compare(
            &format!("text/{size}"),
            "ratio 1.25",
            || {
                AddressRef::parse(payload())
                    .map(|address| address.texts().for_each(|(_, text)| _ = black_box(text)))
                    .is_ok()
            },
            || walk(payload(), |value| _ = black_box(str::from_utf8(value))),
        );
    }
}

fn writing(comparisons: &mut Comparisons) {
    let elements = MUNICH.map(|(catype, value)| Element::new(CaType(catype), value));
    let country: Country = "DE".parse().unwrap();
    let (mut ours, mut theirs) = (Vec::with_capacity(256), Vec::with_capacity(256));
    comparisons.compare(
        "write/munich",
        "ratio 1.3",
        || {
            ours.clear();
            Writer::new(What::CLIENT, country, black_box(&elements[..]))
                .and_then(|writer| writer.write_to(black_box(&mut ours)))
                .is_ok()
        },
        || {
            theirs.clear();
            let out = black_box(&mut theirs);
            out.extend_from_slice(b"\x02DE");
            for element in black_box(&elements[..]) {
                out.push(element.catype.0);
                out.push(element.value.len().to_le_bytes()[0]);
                out.extend_from_slice(element.value);
            }
        },
    );
    assert_eq!(ours, theirs);
}

fn finding(comparisons: &mut Comparisons) {
    for (size, payload) in [("short", us(&OFFICE)), ("munich", munich())] {
        let message = packets::ack(packets::MAC, &payload);
        let ours = || {
            dhcpv4::find(black_box(&message))
                .is_ok_and(|found| found.is_some_and(|payload| AddressRef::parse(&payload).is_ok()))
        };
        let theirs = || {
            Message::from_bytes(black_box(&message))
                .is_ok_and(|message| matches!(message.opts().get(99.into()), Some(DhcpOption::Unknown(_))))
        };
        assert!(ours() && theirs());
        comparisons.compare(&format!("find/{size}"), "speed-up 10", ours, theirs);
    }
}

/// The DHCPREQUEST that dhclient sent through dhcrelay, from `port1`. It has five options.
fn recorded_request() -> Vec<u8> {
    const HEADERS_LEN: usize = 42;
    let capture = std::fs::read(in_repository("examples/data/relay.pcap")).unwrap();
    let mut reader = capture::Reader::new(&capture[..]).unwrap();
    loop {
        let frame = reader.next_frame().unwrap().unwrap();
        if frame.number == 3 {
            return frame.data[HEADERS_LEN..].to_vec();
        }
    }
}

fn serving(comparisons: &mut Comparisons) {
    let rows: Vec<String> = (0..10_000).map(|port| format!("port{port},US,NY,New York,4,{port}")).collect();
    let sheet = format!("circuit-id,country,state,city,floor,room\n{}", rows.join("\n"));
    let ports = Wiremap::load(sheet, None, &Profile::default()).unwrap();
    let message = recorded_request();
    let theirs = || Message::from_bytes(black_box(&message)).unwrap();

    let mut option = Vec::new();
    let write = || {
        option.clear();
        let request = dhcpv4::Request::parse(black_box(&message)).unwrap();
        let row = ports.lookup_request(&request).unwrap();
        dhcpv4::write(row.address, black_box(&mut option)).unwrap();
    };
    comparisons.compare("request/write", "speed-up 3", write, theirs);

    let bare_reply = packets::ack(packets::MAC, &[]);
    let mut reply = Vec::new();
    let answer = || {
        reply.clone_from(&bare_reply);
        let request = dhcpv4::Request::parse(black_box(&message)).unwrap();
        let row = ports.lookup_request(&request).unwrap();
        assert_eq!(request.answer(black_box(&mut reply), row.address), Ok(Answer::Added));
    };
    comparisons.compare("request/answer", "none", answer, theirs);
}

fn reading_xml(comparisons: &mut Comparisons) {
    let profile = Profile::default();
    for (size, payload) in payloads() {
        let address = AddressRef::parse(&payload).unwrap();
        let forms = [
            ("xml", xml::write(address, &profile)),
            ("pidf", xml::write_pidf(address, &profile, &xml::Pidf::default())),
        ];
        for (form, document) in forms {
            let document = document.exact().unwrap();
            let ours = || xml::read(black_box(&document), &profile).unwrap().lossy();
            assert_eq!(ours().as_bytes(), payload);
            comparisons.compare(&format!("{form}/{size}"), "ratio 2", ours, || {
                let mut reader = NsReader::from_str(black_box(&document));
                while !matches!(black_box(reader.read_resolved_event().unwrap()), (_, Event::Eof)) {}
            });
        }
    }
}

fn main() {
    let criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1));
    let mut comparisons = Comparisons::new(criterion);
    parsing(&mut comparisons);
    writing(&mut comparisons);
    finding(&mut comparisons);
    serving(&mut comparisons);
    reading_xml(&mut comparisons);
    comparisons.print();
}
