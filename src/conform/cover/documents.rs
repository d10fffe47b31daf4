//! One address in the spellings that XML allows, and documents that are not well-formed.

use super::lay_out::{case, payload};
use crate::conform::Case;
use crate::conform::Demand::{Accept, Refuse};
use crate::conform::case::Input;
use crate::conform::requirement::SPELLING;
use crate::registry::namespace::{BASE, GEOPRIV, PIDF};
use crate::wire::CaType;

const INSIDE: &str = "<country>DE</country><A3>Bad Honnef</A3><ROOM>4&amp;5</ROOM>";

pub(super) fn cases() -> Vec<Case> {
    let plain =
        |inside: &str| format!(r#"<civicAddress xmlns="{BASE}" xml:lang="de">{inside}</civicAddress>"#);
    let with_city = |city: &str| plain(&INSIDE.replace("Bad Honnef", city));
    let prefixed = INSIDE.replace('<', "<ca:").replace("<ca:/", "</ca:");
    let sound = [
        ("plain", plain(INSIDE)),
        (
            "declaration",
            format!("<?xml version='1.0' encoding='utf-8' standalone='yes'?>\r\n{}\r\n", plain(INSIDE)),
        ),
        ("byte-order-mark", format!("\u{feff}{}", plain(INSIDE))),
        ("prefix", format!("<ca:civicAddress xml:lang='de' xmlns:ca='{BASE}'>{prefixed}</ca:civicAddress>")),
        ("space-in-tags", plain(&INSIDE.replace('>', "\n>"))),
        ("white-space", with_city("\n\t Bad \r\n Honnef ")),
        ("references", with_city("&#66;ad Honne&#x66;")),
        ("cdata", with_city("Bad <![CDATA[Honnef]]>")),
        ("comments", with_city("Bad <!-- <A3>Godesberg</A3> -->Honnef")),
        ("empty-element", plain(&INSIDE.replace("<A3>", "<A1/><A3>"))),
        (
            "language-on-each-element",
            plain(&INSIDE.replace("<A3>", "<A3 xml:lang='de'>").replace("<ROOM>", "<ROOM xml:lang='de'>"))
                .replacen(r#""de""#, r#""en""#, 1),
        ),
        (
            "inherited-language",
            in_presence("de", &format!("<civicAddress xmlns='{BASE}'>{INSIDE}</civicAddress>")),
        ),
        ("in-a-presence-document", in_presence("en", &plain(INSIDE))),
    ];
    let malformed = [
        ("cut-off", plain(INSIDE).replace("</civicAddress>", "")),
        ("cut-inside-a-value", plain(INSIDE).replace("5</ROOM></civicAddress>", "")),
        ("wrong-end-tag", plain(&INSIDE.replace("</A3>", "</A4>"))),
        ("element-after-the-root", format!("{}<SEAT xmlns='{BASE}'>7</SEAT>", plain(INSIDE))),
        ("unknown-entity", with_city("Bad&nbsp;Honnef")),
    ];

    let address = payload([(CaType::LANGUAGE, "de"), (CaType::A3, "Bad Honnef"), (CaType::ROOM, "4&5")]);
    let sound = sound
        .map(|(name, xml)| case(SPELLING, name, Accept, address.clone()).with_input(Input::Document(xml)));
    let malformed = malformed
        .map(|(name, xml)| case(SPELLING, name, Refuse, Vec::new()).with_input(Input::Document(xml)));
    sound.into_iter().chain(malformed).collect()
}

fn in_presence(language: &str, address: &str) -> String {
    format!(
        "<presence xmlns='{PIDF}' xmlns:gp='{GEOPRIV}' entity='pres:phone@example.com'><tuple id='a'><status><gp:geopriv>\
         <gp:location-info xml:lang='{language}'>{address}</gp:location-info><gp:usage-rules/><gp:method>DHCP</gp:method>\
         </gp:geopriv></status></tuple></presence>"
    )
}
