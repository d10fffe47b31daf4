//! Composing an address of typed values. The expected octets are laid out from the drafts and RFC 6848.

use dhcp_civic::registry::interior::{Level, Placement};
use dhcp_civic::registry::relative::{Offsets, Unit};
use dhcp_civic::registry::{ComposeError, Composer, Layer, Profile, ProfileError};
use dhcp_civic::{AddressRef, What};

use crate::common::{BASE_NAMESPACE, EXT_NAMESPACE, us};

fn compose(layers: &str, steps: impl FnOnce(Composer<'_>) -> Composer<'_>) -> Result<Vec<u8>, ComposeError> {
    let profile: Profile = layers.parse().unwrap();
    Ok(steps(profile.compose(What::CLIENT, "us".parse().unwrap())).build()?.as_bytes().into())
}

fn gate() -> Level<'static> {
    Level::new("Gate", Placement::Before, "37").unwrap()
}

#[test]
fn the_profile_chooses_the_number_or_the_extension() {
    let posts: fn(Composer<'_>) -> Composer<'_> = |it| it.milepost(11.4).pole_number("A12101S");
    assert_eq!(compose("lamp-post", posts), Ok(us(&[(43, "A12101S"), (44, "11.4")])));
    let [mile, pole] = ["MP 11.4", "PN A12101S"].map(|rest| format!("{EXT_NAMESPACE} {rest}"));
    assert_eq!(compose("iana", posts), Ok(us(&[(40, &mile), (40, &pole)])));
    assert_eq!(
        compose("lamp-post", |it| it.extension(EXT_NAMESPACE, "PN", "7").extension("urn:x:y", "rack", "a b")),
        Ok(us(&[(40, "urn:x:y rack a b"), (43, "7")]))
    );
}

#[test]
fn values_take_the_one_order_in_each_language() {
    let terminal = Level::new("Terminal", Placement::Before, "1").unwrap();
    let composed = compose("interior,admin", |it| {
        let neutral = it.admin("cisco", [(2, "zone6")]).text("hno", "4");
        neutral
            .language("sr-Cyrl")
            .text("A3", "Београд")
            .language("en")
            .levels([terminal, gate()])
            .text("A3", "Belgrade")
    });
    let expected = [
        [(19, "4"), (200, "cisco"), (202, "zone6")].as_slice(),
        &[(0, "sr"), (128, "Cyrl"), (3, "Београд")],
        &[(0, "en"), (128, "Latn"), (3, "Belgrade"), (40, "Terminal|B|1"), (40, "Gate|B|37")],
    ];
    assert_eq!(composed, Ok(us(&expected.concat())));
}

#[test]
fn a_position_keeps_its_own_unit_in_each_language() {
    let corner = Offsets::from("corner_office").east(23.0).north(51.0).unit(Unit::Feet);
    let in_feet = [(40, "corner_office"), (41, "23"), (42, "51"), (44, "feet")];
    assert_eq!(compose("relative", |it| it.position(corner)), Ok(us(&in_feet)));
    let in_metres = [(0, "de"), (40, "Eckbüro"), (41, "7.01"), (42, "15.54"), (43, "0"), (44, "meters")];
    let german = Offsets::from("Eckbüro").east(7.01).north(15.54).height(-0.0);
    assert_eq!(
        compose("relative", |it| it.position(corner).language("de").position(german)),
        Ok(us(&[in_feet.as_slice(), &in_metres].concat()))
    );
}

#[test]
fn what_the_profile_cannot_hold_names_one_that_can() {
    let error = compose("iana", |it| it.levels([gate()])).unwrap_err();
    assert!(matches!(error, ComposeError::NeedsLayer { layer: Layer::Interior, .. }));
    assert!(error.to_string().contains("use the profile interior"), "{error}");
    let error = compose("interior", |it| it.position(Offsets::from("door"))).unwrap_err();
    assert!(error.to_string().contains("REFPT = 45"), "{error}");
}

#[test]
fn nothing_is_dropped_cut_or_guessed() {
    type Steps = fn(Composer<'_>) -> Composer<'_>;
    let cases: [(&str, Steps, &str); 13] = [
        ("iana", |it| it.text("ROOOM", "1"), "no element"),
        ("iana", |it| it.text("language", "de"), "no element"),
        ("admin", |it| it.admin("corp", [(26, "x")]), "no element \"AS-26\""),
        ("iana", |it| it.text("ROOM", ""), "cannot be the value of ROOM"),
        ("iana", |it| it.text("ROOM", "1").text("room", "2"), "two values"),
        ("iana", |it| it.text("PLC", "office").language("de").text("PLC", "store"), "two values"),
        ("iana", |it| it.pole_number(&"7".repeat(250)), "past the limit"),
        ("iana", |it| it.milepost(f64::NAN), "cannot be the value of MP"),
        ("iana", |it| it.extension(BASE_NAMESPACE, "rack", "1"), "cannot be the value of EXT"),
        ("iana", |it| it.extension("urn:x:y", "a b", "1"), "cannot be the value of EXT"),
        ("iana", |it| it.language("German!"), "not a language tag"),
        (
            "iana",
            |it| it.language("sr-Cyrl").text("A3", "Сеул").language("ko").text("A3", "서울"),
            "name its script",
        ),
        ("relative", |it| it.position(Offsets::from("door").east(f64::INFINITY)), "RELPOS-X"),
    ];
    for (layers, steps, message) in cases {
        let error = compose(layers, steps).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_profile_is_read_from_its_layers_and_gives_a_view_with_no_language() {
    let profile: Profile = "Interior, lamp-post".parse().unwrap();
    assert_eq!(profile.layers(), [Layer::Interior, Layer::LampPost]);
    assert!(matches!("lamppost".parse::<Profile>(), Err(ProfileError::Layer(_))));
    assert!(matches!("iana,interior".parse::<Profile>(), Err(ProfileError::Collisions { .. })));
    let payload = us(&[(0, "de"), (3, "Köln"), (0, "en"), (3, "Cologne")]);
    assert_eq!(profile.default_view(AddressRef::parse(&payload).unwrap()).text("A3"), Ok(Some("Köln")));
}
