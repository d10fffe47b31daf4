//! The paths that must not allocate. This is a program of its own because it replaces the allocator.

mod common;

use std::hint::black_box;

use dhcp_civic::carrier::{dhcpv4, dhcpv6, lldp};
use dhcp_civic::registry::Profile;
use dhcp_civic::server::wiremap::{Selectors, Wiremap};
use dhcp_civic::wire::Writer;
use dhcp_civic::{Address, AddressRef, CaType, Element, What};

use crate::common::{MUNICH, munich, of_length, packets};

fn allocations(work: impl FnOnce()) -> u64 {
    allocation_counter::measure(work).count_total
}

#[test]
fn parsing_and_iterating_allocate_nothing() {
    let payload = munich();
    let count = allocations(|| {
        let address = AddressRef::parse(black_box(&payload)).unwrap();
        assert_eq!(address.elements().filter(|element| element.text().is_ok()).count(), 17);
        assert_eq!(address.texts().filter(|(_, text)| text.is_ok()).count(), 17);
        assert_eq!(address.scoped().filter(|scoped| scoped.rendition.language == Some(b"it")).count(), 3);
        assert!(AddressRef::parse(&payload[..100]).is_err());
    });
    assert_eq!(count, 0);
}

#[test]
fn writing_into_a_buffer_allocates_nothing() {
    let elements = MUNICH.map(|(catype, value)| Element::new(CaType(catype), value));
    let (long, short, mut buffer) = (of_length(600), munich(), [0; 2048]);
    let count = allocations(|| {
        let mut room = &mut buffer[..];
        Writer::new(What::CLIENT, "DE".parse().unwrap(), &elements).unwrap().write_to(&mut room).unwrap();
        dhcpv4::write(AddressRef::parse(&long).unwrap(), &mut room).unwrap();
        dhcpv6::write(AddressRef::parse(&long).unwrap(), &mut room).unwrap();
        lldp::write(AddressRef::parse(&short).unwrap(), &mut room).unwrap();
    });
    assert_eq!((count, &buffer[..153]), (0, &short[..]));
}

#[test]
fn finding_allocates_only_for_a_split_option() {
    let [whole, split] = [munich(), of_length(400)].map(|payload| packets::ack(packets::MAC, &payload));
    let relayed = packets::relayed(13, &[], &packets::reply(&packets::option6(36, &munich())));
    let lldpdu = packets::lldpdu(&packets::location_tlv(&munich()));
    assert_eq!(allocations(|| assert!(dhcpv4::find(&whole).unwrap().is_some())), 0);
    assert_eq!(
        allocations(|| assert!(dhcpv6::find(&relayed).unwrap().and(lldp::find(&lldpdu).unwrap()).is_some())),
        0
    );
    assert_ne!(allocations(|| assert!(dhcpv4::find(&split).unwrap().is_some())), 0);
}

#[test]
fn an_address_clones_without_copying() {
    let address = Address::parse(munich()).unwrap();
    assert_eq!(address.clone().as_bytes().as_ptr(), address.as_bytes().as_ptr());
}

#[test]
fn a_wiremap_look_up_allocates_nothing() {
    let wiremap =
        Wiremap::load("mac,circuit-id,country\n020000000001,,US\n,p1,DE\n", None, &Profile::default())
            .unwrap();
    let count = allocations(|| {
        assert!(wiremap.lookup(Selectors::default().mac(packets::MAC).circuit_id(b"p1")).is_some());
        assert!(wiremap.lookup(Selectors::default().circuit_id(b"p2")).is_none());
    });
    assert_eq!(count, 0);
}

#[test]
fn reading_radius_and_wifi_allocates_nothing() {
    use dhcp_civic::carrier::{Body, radius, wifi};

    let body = &munich()[1..];
    let attributes =
        [packets::attribute(127, &[0; 20]), packets::attribute(128, &[&[0, 0], body].concat())].concat();
    let report = [&[1, 0, 0x0b, 0][..], &packets::option(0, body)].concat();
    let counted = allocation_counter::measure(|| {
        let location = radius::find_in_attributes(&attributes).unwrap().next().unwrap().unwrap();
        assert_eq!(location.body().unwrap().elements().count(), 17);
        assert_eq!(
            Body::parse(wifi::find_in_report(&report).unwrap().unwrap()).unwrap().elements().count(),
            17
        );
    });
    assert_eq!(counted.count_total, 0);
}
