//! Telling which profile a payload follows.

use dhcp_civic::registry::{Detection, Layer, ProfileBuilder};
use dhcp_civic::{AddressRef, CaType};

use crate::common::us;

#[test]
fn detection_weighs_the_whole_payload() {
    let extension = (40, "urn:x:y a 1");
    let cases: [(&[(u8, &str)], &str); 16] = [
        (&[(3, "x")], ""),
        (&[extension], "iana"),
        (&[(40, "Gate: North 1")], "interior | relative"),
        (&[(40, "Gate|B|37"), (40, "lobby")], "interior"),
        (&[(40, "lobby")], "interior | relative"),
        (&[(43, "5")], "lamp-post"),
        (&[(44, "11.4"), (201, "p")], "lamp-post,admin"),
        (&[(40, "door"), (41, "1"), (42, "2"), (43, "3")], "relative"),
        (&[(40, "door"), (43, "3")], "relative | interior,lamp-post"),
        (&[(44, "feet")], "relative | lamp-post"),
        (&[extension, (43, "3")], "iana,lamp-post"),
        (&[(40, "Gate|B|37"), (43, "A1")], "interior,lamp-post"),
        (&[(41, "far")], "none"),
        (&[(41, "1"), (44, "11.4")], "none"),
        (&[extension, (41, "1")], "none"),
        (&[extension, (40, "Gate|B|37")], "none"),
    ];
    for (elements, expected) in cases {
        let detection = Detection::of(AddressRef::parse(&us(elements)).unwrap());
        let names =
            |layers: &Vec<Layer>| layers.iter().map(|layer| layer.name()).collect::<Vec<_>>().join(",");
        let readings: Vec<String> = detection.readings().iter().map(names).collect();
        assert_eq!(
            if readings.is_empty() { "none".into() } else { readings.join(" | ") },
            expected,
            "{elements:?}"
        );
    }
}

#[test]
fn offsets_that_a_profile_has_moved_still_vouch_for_the_43_that_it_has_not() {
    let moved = ProfileBuilder::new()
        .layers([Layer::Relative])
        .code("REFPT", CaType(50))
        .code("RELPOS-X", CaType(51))
        .build()
        .unwrap();
    assert_eq!(moved.disputes(AddressRef::parse(&us(&[(43, "5"), (50, "door"), (51, "1")])).unwrap()), []);
}
