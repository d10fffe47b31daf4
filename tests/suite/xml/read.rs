use dhcp_civic::registry::{LossKind, NoteKind, Profile};
use dhcp_civic::xml::{self, ReadErrorKind, Reader};

use crate::common::command::civic;
use crate::common::{BASE_NAMESPACE, EXT_NAMESPACE, civic_address, payload, us};

#[track_caller]
fn read(document: impl AsRef<[u8]>) -> Vec<u8> {
    xml::read(document, &Profile::default()).unwrap().exact().unwrap().as_bytes().to_vec()
}

fn error(document: impl AsRef<[u8]>) -> ReadErrorKind {
    xml::read(document, &Profile::default()).unwrap_err().kind
}

fn notes(document: &str) -> Vec<NoteKind> {
    xml::read(document, &Profile::default()).unwrap().notes().iter().map(|note| note.kind).collect()
}

fn part(language: &str, children: &str) -> String {
    format!(r#"<civicAddress xml:lang="{language}">{children}</civicAddress>"#)
}

#[test]
fn takes_any_prefix_namespace_order_case_and_depth() {
    let older = " urn:ietf:params:xml:ns:pidf:geopriv10:civicLoc ";
    for document in [
        format!(r#"<c:civicAddress xmlns:c="{BASE_NAMESPACE}"><c:ROOM>1</c:ROOM><c:A1>NY</c:A1><c:country>US</c:country></c:civicAddress>"#),
        format!(r#"<a xmlns:c="{older}"><b/><b><c:CIVICADDRESS><c:Country>us</c:Country><c:a1>NY</c:a1><room>1</room></c:CIVICADDRESS></b></a>"#),
        "<!DOCTYPE civicAddress><civicAddress><country>US</country><A1>NY</A1><A2 xsi:nil='true'/><A3> </A3><ROOM>1</ROOM></civicAddress>".into(),
    ] {
        assert_eq!(read(&document), us(&[(1, "NY"), (28, "1")]), "{document}");
    }
    assert_eq!(
        error(r#"<civicAddress xmlns="urn:other:one"><country>US</country></civicAddress>"#),
        ReadErrorKind::NoAddress
    );
}

#[test]
fn collapses_white_space_unless_it_is_a_reference() {
    for (content, value) in [
        ("\r\n  New \t South\n Wales ", "New South Wales"),
        ("&#32;a&#x20; b&#9;", " a  b\t"),
        ("B <!-- x --> &amp;<?p?> B", "B & B"),
        ("<![CDATA[ <a>  &amp; ]]>&#x1F6D7;", "<a> &amp; 🛗"),
        ("a\u{a0}\u{a0}b", "a\u{a0}\u{a0}b"),
    ] {
        assert_eq!(read(civic_address(&format!("<LOC>{content}</LOC>"))), us(&[(22, value)]));
    }
}

#[test]
fn writes_each_script_only_where_it_changes() {
    let tags = ["und-Cyrl", "de-Latn", "en-Latn", "zh-Hant-TW", "fr", "und-Grek", ""];
    let children: Vec<String> = tags.iter().map(|tag| format!(r#"<A3 xml:lang="{tag}">x</A3>"#)).collect();
    let city = (3, "x");
    let expected = [
        city,
        (29, "p"),
        (128, "Cyrl"),
        city,
        (0, "de"),
        (128, "Latn"),
        city,
        (0, "en"),
        city,
        (0, "zh-TW"),
        (128, "Hant"),
        city,
        (0, "fr"),
        (128, "Latn"),
        city,
        (0, "und"),
        (128, "Grek"),
        city,
    ];
    assert_eq!(read(civic_address(&(children.concat() + "<PLC>p</PLC>"))), us(&expected));
}

#[test]
fn inherits_the_language_from_any_ancestor() {
    let document =
        format!(r#"<a xml:lang="fr"><b xml:lang="de"><c>{}</c></b></a>"#, civic_address("<A3>x</A3>"));
    assert_eq!(read(document), us(&[(0, "de"), (3, "x")]));
}

#[test]
fn siblings_in_different_languages_are_one_address() {
    let first = part("de", "<country>DE</country><PLC>p</PLC><A3>Köln</A3>");
    let document = format!("<a>{first}{}</a>", part("", "<PLC>p</PLC><HNO>4</HNO>"));
    assert_eq!(read(&document), payload("DE", &[(19, "4"), (29, "p"), (0, "de"), (3, "Köln")]));
    assert_eq!(notes(&document), [NoteKind::Merged]);
}

#[test]
fn all_other_addresses_stay_separate() {
    let first = part("de", "<country>DE</country><PLC>p</PLC>");
    for document in [
        format!("<a>{first}{}</a>", part("DE-Latn", "<country>DE</country>")),
        format!("<a>{first}{}</a>", part("en", "<country>AT</country>")),
        format!("<a>{first}{}</a>", part("en", "<country>DE</country><PLC>q</PLC>")),
        format!("<a><b>{first}</b><b>{}</b></a>", part("en", "<country>DE</country>")),
        format!("{first}{}", part("en", "<country>DE</country>")),
    ] {
        assert_eq!(error(&document), ReadErrorKind::SeveralAddresses(2), "{document}");
    }
}

#[test]
fn addresses_come_in_document_order_and_fail_one_by_one() {
    let [a, b, c] = ["<country>AT</country>", "", "<country>CH</country>"].map(|country| part("de", country));
    let found = Reader::new(&Profile::default()).read_all(format!("<r>{a}<s>{b}</s>{c}</r>")).unwrap();
    let outcomes = found.into_iter().map(|found| {
        found.address.map(|it| it.lossy().view().country().to_string()).map_err(|error| error.kind)
    });
    assert_eq!(
        outcomes.collect::<Vec<_>>(),
        [Ok("AT".into()), Err(ReadErrorKind::NoCountry), Ok("CH".into())]
    );
}

#[test]
fn extensions_keep_their_order_and_take_their_registered_namespace() {
    let document =
        civic_address(r#"<e:z xmlns:e="urn:x:a&amp;b">1 2</e:z><stp>Rue</stp><cae:PN>7</cae:PN><RD>x</RD>"#);
    let expected = [
        (34, "x"),
        (40, "urn:x:a&b z 1 2"),
        (40, &format!("{EXT_NAMESPACE} STP Rue")),
        (40, &format!("{EXT_NAMESPACE} PN 7")),
    ];
    assert_eq!(read(document), us(&expected));
}

#[test]
fn a_child_may_leave_its_parents_namespace() {
    for (prefix, room) in [
        ("", r#"<ROOM xmlns="urn:x:y">2</ROOM>"#),
        ("c:", r#"<c:ROOM xmlns:c="urn:x:y">2</c:ROOM>"#),
        ("c:", "<e:ROOM>2</e:ROOM>"),
    ] {
        let document = format!(
            r#"<{prefix}civicAddress xmlns:c="{BASE_NAMESPACE}" xmlns:e="urn:x:y">
                 {room}<{prefix}ROOM>1</{prefix}ROOM><country>US</country>
               </{prefix}civicAddress>"#
        );
        assert_eq!(read(document), us(&[(28, "1"), (40, "urn:x:y ROOM 2")]), "{room}");
    }
}

#[test]
fn reports_what_a_payload_cannot_hold() {
    for (child, kind) in [
        ("<FLOOR>1</FLOOR>", LossKind::Unknown),
        ("<language>de</language>", LossKind::Unknown),
        ("<EXT>urn:x:y a b</EXT>", LossKind::Unknown),
        ("<ROOM><b>1</b></ROOM>", LossKind::Structure),
        (r#"<e:a xmlns:e="urn:x:y" unit="m">1</e:a>"#, LossKind::Structure),
        (r#"<e:a xmlns:e="relative">1</e:a>"#, LossKind::Value),
        ("loose text", LossKind::Structure),
    ] {
        let converted =
            xml::read(civic_address(&format!("\n{child}<A1>NY</A1>")), &Profile::default()).unwrap();
        assert_eq!(
            converted.losses().iter().map(|loss| (loss.kind, loss.line)).collect::<Vec<_>>(),
            [(kind, Some(2))],
            "{child}"
        );
        assert_eq!(converted.lossy().as_bytes(), us(&[(1, "NY")]));
    }
}

#[test]
fn notes_what_it_mends_or_doubts() {
    assert_eq!(
        notes(&part("en_US", "<country>us</country><A1/>")),
        [NoteKind::Respelled, NoteKind::Empty, NoteKind::CountryCase]
    );
    assert_eq!(notes(&format!("<serviceBoundary>{}</serviceBoundary>", civic_address(""))), [NoteKind::Area]);
    assert_eq!(notes(&part("not a tag", "<country>US</country>")), [NoteKind::Doubtful]);
}

#[test]
fn refuses_what_it_would_have_to_guess() {
    let whole = civic_address("<A3>B&amp;B</A3>");
    for len in 1..whole.len() {
        assert_eq!(error(&whole[..len]), ReadErrorKind::CutOff, "{}", &whole[..len]);
    }
    assert_eq!(error(format!(r#"<!DOCTYPE a [<!ENTITY e SYSTEM "secret">]>{whole}"#)), ReadErrorKind::Entity);
    assert_eq!(error(civic_address("<A3>&uuml;</A3>")), ReadErrorKind::Entity);
    assert!(matches!(error(civic_address("<country>DE</country>")), ReadErrorKind::Country(_)));
    assert!(matches!(
        error(civic_address(&format!("<LOC>{}</LOC>", "é".repeat(128)))),
        ReadErrorKind::ValueTooLong { len: 256, .. }
    ));
    for malformed in [
        civic_address("<A3 xml:lang='de' xml:lang='en'>x</A3>"),
        civic_address("<A3>x</A4>"),
        civic_address("<u:A3>x</u:A3>"),
        format!("{whole} trailing"),
    ] {
        assert!(matches!(error(&malformed), ReadErrorKind::Syntax(_)), "{malformed}");
    }
}

#[test]
fn decodes_as_the_document_declares() {
    let declared = |encoding: &str, city: &[u8]| {
        let start =
            format!("\n<?xml version='1.0' encoding = '{encoding}'?><civicAddress><country>US</country><A3>");
        [start.as_bytes(), city, b"</A3></civicAddress>"].concat()
    };
    assert_eq!(read(declared("ISO-8859-1", b"K\xf6ln")), us(&[(3, "Köln")]));
    assert_eq!(read(declared("Shift_JIS", b"\x93\x8c\x8b\x9e")), us(&[(3, "東京")]));
    assert_eq!(read(declared("utf-16", "Köln".as_bytes())), us(&[(3, "Köln")]));
    for wrong in
        [declared("UTF-8", b"K\xf6ln"), declared("ISO-8859-1", "Köln".as_bytes()), declared("EBCDIC", b"x")]
    {
        assert!(matches!(error(wrong), ReadErrorKind::Encoding(_)));
    }
}

#[test]
fn coordinates_beside_an_address_get_a_note_and_a_warning_when_pidf_is_written_again() {
    let beside = |uri: &str| {
        let address = civic_address("");
        format!(
            r#"<location-info><Point xmlns="{uri}"><pos>41.8 -71.4</pos></Point>{address}</location-info>"#
        )
    };
    assert_eq!(notes(&beside("urn:example:drawing")), []);
    let document = beside("http://www.opengis.net/gml");
    assert_eq!(notes(&document), [NoteKind::Coordinates]);
    civic(&["decode", "--to", "pidf"], &document).says(&["[lost-coordinates]"]).ok();
    civic(&["decode", "--to", "xml", "--strict"], &document).says(&["coordinates"]).ok();
}
