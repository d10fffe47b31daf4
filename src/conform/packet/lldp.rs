//! A case as a frame of LLDP.

use std::io;

use etherparse::EtherType;

use super::frame::{SERVER, ethernet};
use crate::carrier::{lldp, message};
use crate::conform::Case;
use crate::conform::habit::{DECOY, Habit, Side, neighbours};

const NEAREST_BRIDGE: [u8; 6] = [1, 0x80, 0xc2, 0, 0, 0x0e];

pub(super) fn tlv(payload: &[u8]) -> Vec<u8> {
    let mut octets = Vec::new();
    lldp::put_location(&mut octets, payload);
    octets
}

pub(super) fn frame(case: &Case) -> io::Result<Vec<u8>> {
    let lldpdu = match &case.framed {
        Some(tlvs) if lldp::starts_with_organizational_tlv(tlvs) => message::lldpdu(SERVER.mac, tlvs),
        Some(whole) => whole.clone(),
        None => lldpdu(&case.payload, &case.habits),
    };
    ethernet(SERVER.mac, NEAREST_BRIDGE, EtherType(lldp::ETHER_TYPE), &lldpdu, &case.habits)
}

fn lldpdu(payload: &[u8], habits: &[Habit]) -> Vec<u8> {
    let mut tlvs = [neighbours(habits, Side::Before), tlv(payload)].concat();
    if habits.contains(&Habit::CutOff) {
        let mut octets = message::lldpdu(SERVER.mac, &tlvs);
        // The End TLV goes too.
        octets.truncate(octets.len() - lldp::TLV_HEADER_LEN - 1);
        return octets;
    }
    tlvs.extend(neighbours(habits, Side::After));
    let mut octets = message::lldpdu(SERVER.mac, &tlvs);
    if habits.contains(&Habit::AfterEnd) {
        octets.extend(tlv(DECOY));
    }
    octets
}
