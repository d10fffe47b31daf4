//! Each draft's own elements, as values.

use std::collections::HashSet;

use dhcp_civic::AddressRef;
use dhcp_civic::registry::interior::{Interior, InteriorError, Level, Placement, REGISTERED_NAMES};
use dhcp_civic::registry::lamp_post::PoleNumber;
use dhcp_civic::registry::{Layer, Profile, ValueError, View};

use crate::common::{EXT_NAMESPACE, us};

fn with_view<T>(layer: Layer, elements: &[(u8, &str)], read: impl FnOnce(View<'_>) -> T) -> T {
    read(Profile::from_layers([layer]).unwrap().view(AddressRef::parse(&us(elements)).unwrap(), &["en"]))
}

#[test]
fn a_sign_parses_and_renders_back() {
    let names = [REGISTERED_NAMES, &["Food", "Food Court", "Store"]].concat();
    for (sign, wire) in [
        ("Terminal 1, Concourse A, Gate 37", &["Terminal|B|1", "Concourse|B|A", "Gate|B|37"][..]),
        ("Presidential Suite", &["Suite|A|Presidential"]),
        ("Terminal 2, Food Court, Store 13", &["Terminal|B|2", "Food Court|B|", "Store|B|13"]),
        ("food court East Wing", &["food court|B|East Wing"]),
    ] {
        let interior = Interior::parse(sign, &names).unwrap();
        assert_eq!(interior.levels().iter().map(|level| level.to_wire()).collect::<Vec<_>>(), wire);
        assert_eq!(interior.to_string(), sign);
    }
    assert_eq!(
        Interior::parse("Gate 1, Gateway 2", &names),
        Err(InteriorError::Unplaced("Gateway 2".into()))
    );
    assert_eq!(
        Interior::parse("Terminal Suite", &names),
        Err(InteriorError::Ambiguous("Terminal Suite".into()))
    );
}

#[test]
fn the_wire_form_of_int_is_unambiguous() {
    for (name, placement, value, wire) in [
        ("", Placement::Before, "lobby", "lobby"),
        ("", Placement::After, "lobby", "|A|lobby"),
        ("", Placement::Before, "a|B|c", "|B|a|B|c"),
        ("", Placement::Before, "a|b", "a|b"),
        ("Gate", Placement::Before, "3|A|7", "Gate|B|3|A|7"),
    ] {
        let level = Level::new(name, placement, value).unwrap();
        assert_eq!((level.to_wire().as_str(), Level::from_wire(wire)), (wire, level));
    }
}

#[test]
fn the_fixed_elements_read_through_the_same_view() {
    let sign = |elements| {
        with_view(Layer::Interior, elements, |view| view.interior().map(|interior| interior.to_string()))
    };
    assert_eq!(
        sign(&[(33, "4"), (28, "3"), (26, "2"), (27, "1"), (25, "A")]).unwrap(),
        "Building A, Floor 1, Unit 2, Room 3, Seat 4"
    );
    assert_eq!(
        sign(&[(27, "1"), (28, "3"), (40, "Wing|A|East"), (40, "Room|B|3")]).unwrap(),
        "Floor 1, East Wing, Room 3"
    );
    assert_eq!(
        sign(&[(0, "de"), (40, "Tor|B|1"), (40, "Platz|B|2"), (0, "en"), (40, "Gate|B|1")]).unwrap(),
        "Gate 1"
    );
    assert_eq!(sign(&[(28, "1"), (28, "2")]), Err(ValueError::Repeated(28.into())));
}

#[test]
fn offsets_are_in_metres_while_the_text_stays_as_written() {
    with_view(Layer::Relative, &[(40, "corner_office"), (41, "+23.0"), (42, "-50"), (44, "feet")], |view| {
        let position = view.position().unwrap().unwrap();
        assert_eq!(position.east.unwrap().as_str(), "+23.0");
        assert!((position.north.unwrap().metres() + 15.24).abs() < 1e-9);
        assert_eq!(position.to_string(), "23.0 ft east, 50 ft south of corner_office");
    });
}

#[test]
fn a_position_that_cannot_be_computed_is_reported() {
    let cases: [(&[(u8, &str)], _); 3] = [
        (&[(40, "door"), (41, "inf")], ValueError::Offset("inf".into())),
        (&[(40, "door"), (41, "1"), (44, "yards")], ValueError::Unit("yards".into())),
        (&[(42, "1")], ValueError::NoReferencePoint),
    ];
    for (elements, error) in cases {
        assert_eq!(with_view(Layer::Relative, elements, |view| view.position().unwrap_err()), error);
    }
}

#[test]
fn pole_numbers_compare_and_hash_by_letters_and_digits() {
    let distinct: HashSet<_> =
        ["A12101S", "a-121 01.s", "A12101", "STRASSE 1", "straße/1"].map(PoleNumber::new).into();
    assert_eq!(distinct.len(), 3);
    let as_extension = format!("{EXT_NAMESPACE} PN a-1");
    for (layer, element) in [(Layer::LampPost, (43, "A1")), (Layer::Iana, (40, &as_extension))] {
        with_view(layer, &[element], |view| assert_eq!(view.pole_number(), Ok(Some(PoleNumber::new("A 1")))));
    }
}

#[test]
fn administrative_elements_are_a_domain_and_its_values() {
    with_view(Layer::Admin, &[(3, "x"), (199, "?"), (200, "corp"), (225, "p")], |view| {
        let admin = view.admin().unwrap();
        assert_eq!((admin.domain, admin.values), (Some("corp"), vec![(25, &b"p"[..])]));
    });
}
