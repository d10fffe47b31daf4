//! Profiles that a file describes: their collisions, and moving between them.

use dhcp_civic::AddressRef;
use dhcp_civic::registry::{Layer, LossKind, ProfileError};

use crate::common::profiles::{build, suggested};
use crate::common::{EXT_NAMESPACE, us};

fn code_of(name: &str, toml: &str) -> Option<u8> {
    build(toml).unwrap().by_name(name)?.code().map(u8::from)
}

#[test]
fn iana_stays_underneath_any_list_that_leaves_40_free() {
    for (toml, code) in [
        ("", Some(40)),
        ("layers = ['admin', 'lamp-post']", Some(40)),
        ("layers = ['interior']", None),
        ("layers = ['interior']\n[codes]\nINT = 45", Some(40)),
        ("layers = ['relative']\nwithout = ['refpt']", Some(40)),
        ("layers = ['interior']\n[codes]\nEXT = 50", Some(50)),
        ("layers = ['iana', 'interior']\nwithout = ['EXT']", None),
        ("[[element]]\nname = 'OWN'\ncode = 40", None),
    ] {
        assert_eq!(code_of("EXT", toml), code, "{toml}");
    }
    assert_eq!(code_of("PN", "layers = ['iana', 'lamp-post']"), Some(43));
    assert_eq!(
        build("layers = ['lamp-post']\nwithout = ['PN']").unwrap().by_name("PN").unwrap().namespace(),
        EXT_NAMESPACE
    );
}

#[test]
fn every_collision_is_listed_with_a_file_that_settles_them() {
    let element =
        |name, code| format!("[[element]]\nname = '{name}'\ncode = {code}\nnamespace = 'urn:example:dc'\n");
    for (toml, expected) in [
        ("layers = ['iana', 'interior']".into(), &["40 is EXT (iana) and INT (interior)"][..]),
        ("layers = ['admin']\n[codes]\nADMIN = 128".into(), &["128 is script (rfc4776) and ADMIN (admin)"]),
        (
            element("RACK", 28) + &element("flr", 230),
            &["28 is ROOM (rfc4776) and RACK (local)", "FLR is 27 (rfc4776) and 230 (local)"],
        ),
        (element("RACK", 230) + &element("rack", 231), &["RACK is 230 (local) and 231 (local)"]),
        (
            element("RACK", 230).repeat(2),
            &["230 is RACK (local) and RACK (local)", "RACK is 230 (local) and 230 (local)"],
        ),
    ] {
        let error = build(&toml).unwrap_err();
        let ProfileError::Collisions { collisions, .. } = &error else { panic!("{error}") };
        assert_eq!(collisions.iter().map(ToString::to_string).collect::<Vec<_>>(), expected);
        suggested(&error.to_string());
    }
}

#[test]
fn an_address_moves_between_profiles_with_its_losses() {
    let convert = |from: &str, to: &str, elements: &[(u8, &str)]| {
        let converted = build(from)
            .unwrap()
            .convert(AddressRef::parse(&us(elements)).unwrap(), &build(to).unwrap())
            .unwrap();
        (
            converted.losses().iter().map(|loss| loss.kind).collect::<Vec<_>>(),
            converted.lossy().as_bytes().to_vec(),
        )
    };
    let (lamp_post, interior, as_extension) =
        ("layers = ['lamp-post']", "layers = ['interior']", format!("{EXT_NAMESPACE} PN 7"));
    assert_eq!(
        convert(lamp_post, "", &[(3, "x"), (43, "7"), (99, "?")]),
        (vec![], us(&[(3, "x"), (40, &as_extension), (99, "?")]))
    );
    assert_eq!(
        convert("", lamp_post, &[(40, &as_extension), (40, "urn:x:y a 1")]),
        (vec![], us(&[(40, "urn:x:y a 1"), (43, "7")]))
    );
    assert_eq!(
        convert(interior, "", &[(40, "Gate|B|37")]),
        (vec![LossKind::NeedsLayer(Layer::Interior)], us(&[]))
    );
    assert_eq!(
        convert("", interior, &[(40, "urn:x:y a 1")]),
        (vec![LossKind::NeedsLayer(Layer::Iana)], us(&[]))
    );
    assert_eq!(convert("", lamp_post, &[(43, "?")]), (vec![LossKind::Unknown], us(&[])));
    assert_eq!(convert(lamp_post, "", &[(43, &"7".repeat(250))]), (vec![LossKind::Value], us(&[])));
}
