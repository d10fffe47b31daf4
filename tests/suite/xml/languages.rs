//! Scripts that a tag leaves out, elements with no language, and what stands outside an address.

use std::collections::BTreeSet;

use dhcp_civic::registry::Profile;
use dhcp_civic::wire::Rendition;
use dhcp_civic::{AddressRef, CaType, xml};
use proptest::prelude::*;

use crate::common::command::{Run, civic};
use crate::common::strategies::config;
use crate::common::{BASE_NAMESPACE, civic_address, payload, us};

fn fields(text: &str) -> Run {
    civic(&[&["encode", "country=KR"], &text.split(' ').collect::<Vec<_>>()[..]].concat(), "")
}

#[test]
fn a_script_is_named_only_where_the_payload_needs_one() {
    let korea = |elements: &[(u8, &str)]| payload("KR", elements);
    let both = korea(&[(0, "ko"), (128, "Kore"), (3, "서울"), (0, "ko"), (128, "Latn"), (3, "Seoul")]);
    assert_eq!(fields("language=ko city=서울 language=ko-Latn city=Seoul").octets(), both);
    assert_eq!(
        civic(&["encode", "-", "language=ko-Latn", "city=Seoul"], korea(&[(0, "ko"), (3, "서울")])).octets(),
        both
    );
    let replaced = civic(&["encode", "-", "language=ko", "city=부산"], &both).octets();
    assert_eq!(
        replaced,
        korea(&[(0, "ko"), (128, "Kore"), (3, "부산"), (0, "ko"), (128, "Latn"), (3, "Seoul")])
    );
    let sheet = civic(
        &["wiremap", "-", "--strict", "--to", "json"],
        "circuit-id,country,language,city,lang,city\np1,KR,ko,서울,ko-Latn,Seoul\n",
    );
    assert_eq!(sheet.json()[0]["payload"], hex::encode(both));

    for (language, city, script) in
        [("ru", "Сеул", "Cyrl"), ("ja", "ABCビル", "Jpan"), ("zh-TW", "首爾", "Hant"), ("zh", "首尔", "Hans")]
    {
        let after_latin = fields(&format!("language=en-Latn city=Seoul language={language} city={city}"));
        assert_eq!(
            after_latin.octets(),
            korea(&[(0, "en"), (128, "Latn"), (3, "Seoul"), (0, language), (128, script), (3, city)])
        );
        let first = fields(&format!("language={language} city={city} language=en-Latn city=Seoul"));
        assert_eq!(
            first.octets(),
            korea(&[(0, language), (3, city), (0, "en"), (128, "Latn"), (3, "Seoul")])
        );
    }
}

#[test]
fn text_that_is_not_in_the_usual_script_is_asked_about() {
    fields("language=en-Latn city=Seoul language=ja city=Сеул").refuses(&["name the script"]);
    fields("language=en-Latn city=Seoul language=de city=Сеул").refuses(&["name the script"]);
    fields("language=en-Latn city=Seoul language=ja-Cyrl city=Сеул").ok();
    fields("language=sr-Cyrl city=Сеул language=sr city=Seul").says(&["warning", "name the script"]).ok();
    assert_eq!(fields("language=en-Latn bld=Hall language=de bld=HausΩ").stderr, "");
}

#[test]
fn an_element_with_no_language_is_in_every_address_and_comes_back_as_it_was() {
    for (text, addresses) in [
        ("number=4 room=450 language=de city=Genf language=fr city=Genève", 2),
        ("city=Genf room=450 language=fr city=Genève", 2),
    ] {
        let octets = fields(text).octets();
        let written = civic(&["decode", "--to", "xml"], &octets);
        assert_eq!(
            [written.ok().matches("<civicAddress").count(), written.ok().matches(">450</ROOM>").count()],
            [addresses; 2]
        );
        assert_eq!(civic(&["encode"], written.ok()).octets(), octets);
    }
}

#[test]
fn a_trailing_nul_is_trimmed_from_values_and_tags() {
    let written = civic(&["decode", "--to", "pidf"], us(&[(0, "en\0"), (3, "Troy\0\0")]));
    assert_eq!(
        civic(&["encode"], written.says(&["note", "NUL"]).ok()).octets(),
        us(&[(0, "en"), (3, "Troy")])
    );
}

#[test]
fn a_wrapper_is_no_loss_and_a_stray_spoils_only_its_neighbour() {
    let address = civic_address("");
    for honest in [
        format!(r#"<list xmlns="{BASE_NAMESPACE}">{address}</list>"#),
        format!(r#"<x:civicAddress xmlns:x="urn:x:y">{address}</x:civicAddress>"#),
        format!("<r><name>x</name><undeclared:a/><![CDATA[the civicAddress below]]>{address}</r>"),
    ] {
        assert_eq!(civic(&["encode", "--strict"], &honest).octets(), us(&[]), "{honest}");
    }
    civic(&["encode"], format!("<r>{address}<room>4</room></r>"))
        .says(&["warning", "<room> is outside"])
        .ok();
    civic(&["encode"], "<r>&lt;ca:civicAddress&gt;</r>").refuses(&["escaped"]);
    civic(&["encode"], r#"<civicAddress xmlns="urn:x:y"><country>US</country></civicAddress>"#)
        .refuses(&["urn:x:y"]);

    let two = format!(r#"<r><a>{address}</a><b><ROOM xmlns="{BASE_NAMESPACE}">4</ROOM>{address}</b></r>"#);
    civic(&["encode", "--index", "1"], &two).ok();
    civic(&["encode", "--index", "2"], &two).refuses(&["<ROOM> is outside"]);
}

#[test]
fn nenas_elements_need_their_layer_only_for_their_names() {
    civic(&["encode", "country=US", "stps=of the"], "").refuses(&["--profile nena"]);
    let run = civic(&["encode", "country=US", "lmkp=A", "lmkp=B", "--profile", "auto", "--strict"], "");
    assert_eq!(
        run.octets(),
        us(&[
            (40, "urn:nena:xml:ns:pidf:nenaCivicAddr LMKP A"),
            (40, "urn:nena:xml:ns:pidf:nenaCivicAddr LMKP B")
        ])
    );
}

#[test]
fn a_language_with_no_script_comes_back_from_xml_in_latn() {
    let serbia = |elements: &[(u8, &str)]| payload("RS", elements);
    let back =
        |city| serbia(&[(0, "sr"), (128, "Cyrl"), (3, "Београд"), (0, "sr"), (128, "Latn"), (3, city)]);

    // By a subtag, and by a script that an empty one ends.
    for start in
        [&[(0, "sr-Cyrl"), (3, "Београд")][..], &[(0, "sr"), (128, "Cyrl"), (3, "Београд"), (128, "")]]
    {
        let latin = serbia(&[start, &[(0, "sr"), (3, "Beograd")]].concat());
        let written = civic(&["decode", "--to", "xml"], &latin);
        assert!(!written.says(&["note: sr has no script"]).stderr.contains("unusual-script"));
        assert_eq!(civic(&["encode"], written.ok()).octets(), back("Beograd"));

        let cyrillic = serbia(&[start, &[(0, "sr"), (3, "Земун")]].concat());
        let written = civic(&["decode", "--to", "xml"], &cyrillic);
        assert_eq!(civic(&["encode"], written.says(&["[unusual-script]"]).ok()).octets(), back("Земун"));
        civic(&["decode", "--to", "xml", "--strict"], &cyrillic).refuses(&["its text is not Latin"]);
    }

    // The schema puts A1 before A3, and so Hant before ko.
    let reordered =
        serbia(&[(0, "en"), (28, "4"), (0, "ko"), (3, "서울"), (0, "zh"), (128, "Hant"), (1, "首爾")]);
    assert!(civic(&["decode", "--to", "xml"], reordered).ok().contains(r#"<A3 xml:lang="ko-Latn">"#));

    let private = serbia(&[(0, "sr-Cyrl"), (3, "Београд"), (0, "x-local"), (3, "Земун")]);
    civic(&["decode", "--to", "xml"], private).refuses(&["would be lost", "x-local"]);
}

#[test]
fn a_tag_that_reads_back_as_it_is_stays_as_it_is() {
    for (tag, elements) in [
        ("ru", [(0, "ru"), (3, "Белград"), (0, "sr-Latn"), (3, "Beograd")]),
        ("de", [(0, "sr-Cyrl"), (3, "Београд"), (0, "de"), (3, "Belgrad")]),
    ] {
        let written = civic(&["decode", "--to", "xml"], payload("RS", &elements));
        assert!(written.ok().contains(&format!("xml:lang=\"{tag}\"")), "{}", written.text());
        assert_eq!(written.stderr, "");
    }
}

fn values(address: AddressRef<'_>) -> BTreeSet<(CaType, Rendition<'_>, &[u8])> {
    let scoped = address.scoped().filter(|it| !it.element.catype.is_scope());
    scoped.map(|it| (it.element.catype, it.rendition, it.element.value)).collect()
}

#[rustfmt::skip]
const PIECES: &[(u8, &str)] = &[
    (0, "sr"), (0, "sr-Cyrl"), (0, "sr-Latn"), (0, "ja"), (0, "de"), (0, "x-a"), (0, "und"), (0, ""), (0, "?"),
    (128, "Cyrl"), (128, "Latn"), (128, ""), (128, "?"),
    (1, "Ж"), (1, "a"), (3, "Ж"), (3, "東"), (3, "abЖ"), (28, "4"), (28, "Ω"), (29, "office"),
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, ..config() })]

    #[test]
    fn any_mix_of_languages_and_scripts_comes_back_as_one_address(
        elements in prop::collection::vec(prop::sample::select(PIECES), 0..10),
    ) {
        let (octets, profile) = (us(&elements), Profile::default());
        let address = AddressRef::parse(&octets).unwrap();
        let written = xml::write(address, &profile);
        let is_exact = written.losses().is_empty();
        let read = xml::read(written.lossy(), &profile).unwrap().exact().unwrap();
        if is_exact {
            prop_assert_eq!(values(read.view()), values(address));
        }
    }
}
