//! A valid address has no errors under its profile, and moves to every other with its values or a loss.
#![no_main]

use arbitrary::Unstructured;
use dhcp_civic::check::{self, Severity};
use dhcp_civic::generate::arbitrary_address;
use dhcp_civic_fuzz::{
    PROFILES, assert_json_round_trips, assert_readers_agree, assert_xml_round_trips, meaning,
};

libfuzzer_sys::fuzz_target!(|choices: &[u8]| {
    let mut choices = Unstructured::new(choices);
    let source = choices.choose(&PROFILES).unwrap();
    let address = arbitrary_address(&mut choices, source);
    let address = address.view();
    assert!(check::address(address, source).iter().all(|finding| finding.severity() == Severity::Warning));
    assert_json_round_trips(address, source);
    assert_readers_agree(address, source);
    let before = meaning(address, source);
    for target in PROFILES.iter() {
        let moved = source.convert(address, target).unwrap();
        let lost = moved.losses().len();
        let moved = moved.lossy();
        assert_eq!(moved.view().elements().count() + lost, address.elements().count());
        let kept = meaning(moved.view(), target);
        let is_original = |((_, name, rendition), value): &dhcp_civic_fuzz::Meaning<'_>| {
            before
                .iter()
                .any(|((_, other, its), original)| (other, its, original) == (name, rendition, value))
        };
        assert!(kept.iter().all(is_original));
        if lost == 0 {
            let back = target.convert(moved.view(), source).unwrap().exact().unwrap();
            assert_eq!(source.difference(address, back.view()), None);
        }
        assert_xml_round_trips(moved.view(), target);
    }
});
