//! What the LLDP reader finds stands behind its own length, and survives being framed again.
#![no_main]

use dhcp_civic::AddressRef;
use dhcp_civic::carrier::{Carrier, Framing, lldp};

libfuzzer_sys::fuzz_target!(|tlvs: &[u8]| {
    let all = lldp::find_all(tlvs);
    let Ok(Some(payload)) = lldp::find(tlvs) else { return };
    assert_eq!(all, Ok(vec![payload]));
    let value = [&[0x00, 0x12, 0xbb, 3, 2, payload.len().try_into().unwrap()], payload].concat();
    assert!(tlvs.windows(value.len()).any(|window| window == value));
    if let Ok(address) = AddressRef::parse(payload) {
        let mut tlv = Vec::new();
        lldp::write(address, &mut tlv).unwrap();
        assert_eq!(tlv[2..], value);
        assert_eq!(Framing::of(&tlv), Some(Framing::Framed(Carrier::Lldp)));
        assert_eq!(lldp::find(&tlv), Ok(Some(payload)));
    }
});
