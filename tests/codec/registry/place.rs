//! Whether two addresses are the same place.

use dhcp_civic::AddressRef;
use dhcp_civic::registry::Profile;

use crate::common::{EXT_NAMESPACE, MUNICH, munich, payload, us};

type Elements<'a> = &'a [(u8, &'a str)];

/// It is the same both ways round.
fn difference(layers: &str, first: &[u8], second: &[u8]) -> Option<String> {
    let profile: Profile = layers.parse().unwrap();
    let [first, second] = [first, second].map(|payload| AddressRef::parse(payload).unwrap());
    assert_eq!(profile.same_place(first, second), profile.same_place(second, first));
    profile.difference(first, second).map(|difference| difference.to_string())
}

#[test]
fn order_spelling_and_a_missing_translation_are_no_difference() {
    let as_extension = format!("{EXT_NAMESPACE} PN a-1");
    let cases: [(&str, Elements<'_>, Elements<'_>); 9] = [
        ("iana", &[(3, "Troy"), (28, "4")], &[(28, "4\0"), (2, ""), (3, " Troy")]),
        ("iana", &[(0, "de"), (3, "Köln"), (0, "en"), (3, "Cologne")], &[(0, "en"), (3, "Cologne")]),
        ("iana", &[(3, "Köln"), (0, "en"), (3, "Cologne")], &[(3, "Cologne")]),
        ("lamp-post", &[(43, "A1")], &[(40, &as_extension)]),
        ("relative", &[(40, "door"), (41, "10"), (44, "feet")], &[(40, "door"), (41, "+3.0480")]),
        ("relative", &[(40, "door"), (41, "-0")], &[(40, "door"), (41, "0"), (44, "meters")]),
        ("interior", &[(40, "Gate|B|37")], &[(40, "GATE|A|37")]),
        ("interior", &[(40, "Terminal|B|1"), (40, "Suite|B|5")], &[(26, "5"), (40, "Terminal|B|1")]),
        ("interior", &[(28, "3"), (40, "Room|B|3")], &[(40, "Room|B|3")]),
    ];
    for (layers, first, second) in cases {
        assert_eq!(difference(layers, &us(first), &us(second)), None);
    }
    let mut german = payload("de", &MUNICH[..11]);
    german[0] = 0;
    assert_eq!(difference("iana", &munich(), &german), None);
}

#[test]
fn another_value_or_a_lost_element_is_one() {
    let cases: [(&str, Elements<'_>, Elements<'_>, &str); 8] = [
        ("iana", &[(3, "Troy"), (28, "4")], &[(3, "Troy"), (28, "5")], "ROOM=5 in place of ROOM=4"),
        ("iana", &[(27, "1"), (28, "4")], &[(28, "4")], "nothing in place of FLR=1"),
        (
            "iana",
            &[(0, "de"), (3, "Bonn")],
            &[(0, "en"), (3, "Cologne")],
            "A3=Cologne (en) in place of A3=Bonn (de)",
        ),
        ("iana", &[(28, "4")], &[(28, "4"), (0, "de"), (28, "5")], "ROOM=5 (de) in place of nothing"),
        ("relative", &[(41, "10"), (44, "feet")], &[(41, "10")], "nothing in place of RELPOS-UOM=feet"),
        ("interior", &[(28, "3")], &[(40, "Room|B|4")], "INT=Room|B|4 in place of ROOM=3"),
        (
            "interior",
            &[(40, "Wing|B|A"), (40, "Bay|B|1")],
            &[(40, "Bay|B|1")],
            "nothing in place of INT=Wing|B|A",
        ),
        (
            "interior",
            &[(40, "Wing|B|A"), (40, "Room|B|1")],
            &[(40, "Room|B|1"), (40, "Wing|B|A")],
            "country=US, INT=Room|B|1, INT=Wing|B|A in place of country=US, INT=Wing|B|A, INT=Room|B|1",
        ),
    ];
    for (layers, first, second, expected) in cases {
        assert_eq!(difference(layers, &us(first), &us(second)).as_deref(), Some(expected));
    }
    assert_eq!(difference("iana", b"\x02US", b"\x02DE").unwrap(), "country=DE in place of country=US");
}
