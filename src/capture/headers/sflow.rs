//! sFlow 5. A sample has only the start of a frame, so samples are counted and not read.

use crate::capture::step::Step;

const VERSION: u32 = 5;
const IPV4: u32 = 1;
const IPV6: u32 = 2;
const COUNTERS: u32 = 2;
const EXPANDED_COUNTERS: u32 = 4;

pub(super) fn read(mut datagram: &[u8]) -> Option<Step<'_>> {
    if word(&mut datagram)? != VERSION {
        return None;
    }
    let agent_address_len = match word(&mut datagram)? {
        IPV4 => 4,
        IPV6 => 16,
        _ => 0,
    };
    let (_sub_agent_sequence_and_uptime, mut rest) =
        datagram.get(agent_address_len..)?.split_first_chunk::<12>()?;
    let mut packet_samples = 0;
    for _ in 0..word(&mut rest)? {
        let (Some(format), Some(len)) = (word(&mut rest), word(&mut rest)) else { break };
        packet_samples += u64::from(!matches!(format, COUNTERS | EXPANDED_COUNTERS));
        rest = rest.get(len.try_into().ok()?..).unwrap_or_default();
    }
    (packet_samples > 0).then_some(Step::Samples(packet_samples))
}

fn word(octets: &mut &[u8]) -> Option<u32> {
    let (&word, rest) = octets.split_first_chunk()?;
    *octets = rest;
    Some(u32::from_be_bytes(word))
}
