//! What the 802.11 readers find stands behind its own length, and survives being written in each layout.
#![no_main]

use dhcp_civic::What;
use dhcp_civic::carrier::Body;
use dhcp_civic::carrier::wifi::{self, Dialect};

libfuzzer_sys::fuzz_target!(|value: &[u8]| {
    for body in [wifi::find_in_report(value), wifi::find_in_anqp(value)].into_iter().flatten().flatten() {
        let subelement = [&[0, body.len().try_into().unwrap()], body].concat();
        assert!(value.windows(subelement.len()).any(|window| window == subelement));
        let Ok(parsed) = Body::parse(body) else { continue };
        let (address, mut anqp) = (parsed.to_address(What::CLIENT).unwrap(), Vec::new());
        wifi::write_anqp(address.view(), &mut anqp).unwrap();
        assert_eq!(wifi::find_in_anqp(&anqp), Ok(Some(body)));
        for dialect in [Dialect::Ieee, Dialect::Android] {
            let mut report = Vec::new();
            match wifi::write_report(address.view(), dialect, &mut report) {
                Ok(()) => assert_eq!(wifi::find_in_report(&report), Ok(Some(body))),
                Err(_) => assert!(body.len() > dialect.max_body_len().into() && report.is_empty()),
            }
        }
    }
});
