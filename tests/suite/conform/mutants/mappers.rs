//! Mappers between a payload and `civicAddress`, after RFC 5139, RFC 6848 and the drafts.

use std::fmt::Write;

use dhcp_civic::conform::{Outcome, Report, Suite};
use dhcp_civic::registry::Profile;
use quick_xml::events::Event;
use quick_xml::name::ResolveResult;

use super::parse;

const BASE: &str = "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr";
/// In the schema's order.
#[rustfmt::skip]
const STANDARD: [(u8, &str); 30] = [
    (1, "A1"), (2, "A2"), (3, "A3"), (4, "A4"), (5, "A5"), (6, "A6"), (38, "PRM"), (16, "PRD"), (34, "RD"), (18, "STS"),
    (17, "POD"), (39, "POM"), (35, "RDSEC"), (36, "RDBR"), (37, "RDSUBBR"), (19, "HNO"), (20, "HNS"), (21, "LMK"),
    (22, "LOC"), (27, "FLR"), (23, "NAM"), (24, "PC"), (25, "BLD"), (26, "UNIT"), (28, "ROOM"), (33, "SEAT"),
    (29, "PLC"), (30, "PCN"), (31, "POBOX"), (32, "ADDCODE"),
];

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Habit {
    Plain,
    // Right.
    WritesAPrefix,
    WritesCdata,
    WritesUpperCaseTags,
    SkipsWhatItDoesNotKnow,
    // Wrong.
    SwapsFloorAndRoom,
    TakesRelativeForLampPost,
    IgnoresLanguages,
    IgnoresScripts,
    IgnoresThePlacement,
    IgnoresTheLevelsName,
    ReversesLevels,
    SplitsAtEachBar,
    WritesInWireOrder,
    WritesLowerCaseNames,
    WritesTheOlderNamespace,
    WritesOneAddress,
    WritesExtensionsInTheBase,
    EscapesNothing,
    EscapesNoClosingBracket,
    WritesControls,
    KeepsWhiteSpace,
    InheritsNoLanguage,
    LeavesAScriptInForce,
    ReadsPastTheRoot,
}

#[derive(Clone, Copy)]
pub struct Mapper {
    pub profile: &'static str,
    pub habit: Habit,
}

#[derive(Clone)]
struct Child {
    rank: usize,
    namespace: String,
    name: String,
    attributes: String,
    tag: String,
    text: String,
}

impl Mapper {
    fn names(self) -> Vec<(u8, &'static str)> {
        let drafts: &[(u8, &str)] = match self.profile {
            "interior" => &[(40, "INT")],
            "relative" if self.habit == Habit::TakesRelativeForLampPost => {
                &[(40, "REFPT"), (41, "RELPOS-X"), (42, "RELPOS-Y"), (43, "PN"), (44, "RELPOS-UOM")]
            }
            "relative" => {
                &[(40, "REFPT"), (41, "RELPOS-X"), (42, "RELPOS-Y"), (43, "RELPOS-Z"), (44, "RELPOS-UOM")]
            }
            "lamp-post" if self.habit == Habit::TakesRelativeForLampPost => &[(43, "RELPOS-Z"), (44, "MP")],
            "lamp-post" => &[(43, "PN"), (44, "MP")],
            _ => &[],
        };
        let mut all = [&STANDARD, drafts].concat();
        if self.habit == Habit::SwapsFloorAndRoom {
            (all[19].0, all[24].0) = (28, 27);
        }
        all
    }

    fn escaped(self, text: &str) -> String {
        let least = text.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;");
        match self.habit {
            Habit::EscapesNothing => text.into(),
            Habit::EscapesNoClosingBracket => least,
            _ => least.replace('>', "&gt;"),
        }
    }

    /// The script goes after the language and its extended subtags (RFC 5646 §2.1).
    fn tag(self, language: &str, script: &str) -> Option<String> {
        let language =
            if language == "i-default" || self.habit == Habit::IgnoresLanguages { "" } else { language };
        let mut subtags: Vec<&str> = if language.is_empty() { "und" } else { language }.split('-').collect();
        let is_letters =
            |subtag: &str, len| subtag.len() == len && subtag.bytes().all(|it| it.is_ascii_alphabetic());
        let place = 1 + subtags[1..].iter().take_while(|it| is_letters(it, 3)).count();
        let has_own = subtags.get(place).is_some_and(|it| is_letters(it, 4));
        if subtags[0].len() == 1 && !matches!(script, "" | "Latn") {
            return None;
        } else if subtags[0].len() > 1
            && !has_own
            && !script.is_empty()
            && self.habit != Habit::IgnoresScripts
        {
            subtags.insert(place, script);
        }
        Some(if self.habit == Habit::WritesUpperCaseTags {
            subtags.join("-").to_uppercase()
        } else {
            subtags.join("-")
        })
    }

    /// `None` for what XML has no name for.
    fn child(self, catype: u8, text: &str, tag: String) -> Option<Child> {
        let names = self.names();
        let mut child = Child {
            rank: 99,
            namespace: BASE.into(),
            name: String::new(),
            attributes: String::new(),
            tag,
            text: text.into(),
        };
        if let Some(rank) = names.iter().position(|it| it.0 == catype) {
            (child.rank, child.name) = (rank, names[rank].1.into());
        } else if let (40, [namespace, name, text]) = (catype, &text.splitn(3, ' ').collect::<Vec<_>>()[..]) {
            (child.name, child.text) = ((*name).into(), (*text).into());
            if self.habit != Habit::WritesExtensionsInTheBase {
                child.namespace = (*namespace).into();
            }
        } else {
            return None;
        }
        let most = if self.habit == Habit::SplitsAtEachBar { 9 } else { 3 };
        if let ("INT", [name, placement @ ("A" | "B"), value, ..]) =
            (&*child.name, &text.splitn(most, '|').collect::<Vec<_>>()[..])
        {
            let name = if self.habit == Habit::IgnoresTheLevelsName { "" } else { name };
            let placement = if self.habit == Habit::IgnoresThePlacement { "B" } else { placement };
            child.attributes = format!(r#" R="{placement}" N="{}""#, self.escaped(name));
            child.text = (*value).into();
        }
        Some(child)
    }

    /// One `civicAddress` for each language, which is right whether or not anything is translated.
    pub fn to_xml(self, payload: &[u8]) -> Option<String> {
        let (_, country, elements) = parse(payload).filter(|it| it.1.iter().all(u8::is_ascii_uppercase))?;
        let (mut language, mut script, mut addresses) = ("", "", Vec::<Vec<Child>>::new());
        for (catype, value) in &elements {
            let is_xml = |c| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..);
            let text = str::from_utf8(value)
                .ok()
                .filter(|it| it.chars().all(is_xml) || self.habit == Habit::WritesControls)?;
            match catype {
                0 => language = text,
                128 => script = text,
                _ => match self.child(*catype, text, self.tag(language, script)?) {
                    Some(child) => {
                        let is_its = |it: &&mut Vec<Child>| {
                            it[0].tag == child.tag || self.habit == Habit::WritesOneAddress
                        };
                        match addresses.iter_mut().find(is_its) {
                            Some(address) => address.push(child),
                            None => addresses.push(vec![child]),
                        }
                    }
                    None if self.habit == Habit::SkipsWhatItDoesNotKnow => {}
                    None => return None,
                },
            }
        }
        if addresses.is_empty() {
            addresses.push(Vec::new());
        }
        let written: Option<String> =
            addresses.into_iter().map(|it| self.address(str::from_utf8(&country).ok()?, it)).collect();
        Some(format!("<location-info>{}</location-info>", written?))
    }

    fn address(self, country: &str, mut children: Vec<Child>) -> Option<String> {
        if self.habit == Habit::ReversesLevels {
            children.reverse();
        }
        if self.habit != Habit::WritesInWireOrder {
            children.sort_by_key(|child| child.rank);
        }
        let is_repeat = |pair: &[Child]| pair[0].rank < 30 && pair[0].rank == pair[1].rank;
        if children.windows(2).any(is_repeat) && self.habit != Habit::WritesOneAddress {
            return None;
        }
        let base = if self.habit == Habit::WritesTheOlderNamespace {
            BASE.replace("Addr", "Loc")
        } else {
            BASE.into()
        };
        let mut xml = format!("<civicAddress xmlns='{base}'><country>{country}</country>");
        for Child { namespace, name, attributes, tag, text, .. } in children {
            let language =
                if name == "PLC" && namespace == BASE { String::new() } else { format!(" xml:lang='{tag}'") };
            let (name, declared) = match self.habit {
                Habit::WritesAPrefix => (format!("p:{name}"), "xmlns:p"),
                Habit::WritesLowerCaseNames => (name.to_lowercase(), "xmlns"),
                _ => (name, "xmlns"),
            };
            let text = match self.habit {
                Habit::WritesCdata => format!("\n  <![CDATA[{}]]>\n", text.replace("]]>", "]]]]><![CDATA[>")),
                _ => self.escaped(&text),
            };
            let namespace = self.escaped(&namespace);
            write!(xml, "<{name} {declared}=\"{namespace}\"{language}{attributes}>{text}</{name}>").unwrap();
        }
        Some(xml + "</civicAddress>")
    }

    /// The country, and the children of each `civicAddress`. A level's wire form is its text.
    fn children(self, document: &[u8]) -> Option<Vec<Child>> {
        let mut reader = quick_xml::NsReader::from_str(str::from_utf8(document).ok()?);
        reader.config_mut().expand_empty_elements = true;
        let (mut open, mut children, mut roots) = (Vec::<Child>::new(), Vec::new(), 0);
        loop {
            match reader.read_resolved_event().ok()? {
                (namespace, Event::Start(start)) => {
                    let attribute = |key| {
                        start
                            .try_get_attribute(key)
                            .unwrap()
                            .map(|it| quick_xml::escape::unescape(&it.value).unwrap().into_owned())
                    };
                    let inherited = open
                        .last()
                        .filter(|it| it.name == "civicAddress" || self.habit != Habit::InheritsNoLanguage);
                    let namespace = if let ResolveResult::Bound(uri) = namespace {
                        quick_xml::escape::unescape(uri.0).ok()?.into()
                    } else {
                        String::new()
                    };
                    roots += usize::from(open.is_empty());
                    let name = attribute("N")
                        .filter(|_| self.habit != Habit::IgnoresTheLevelsName)
                        .unwrap_or_default();
                    let placement = attribute("R")
                        .filter(|_| self.habit != Habit::IgnoresThePlacement)
                        .unwrap_or("B".into());
                    let tag =
                        attribute("xml:lang").or(inherited.map(|it| it.tag.clone())).unwrap_or_default();
                    let attributes = format!("{name}|{placement}|");
                    open.push(Child {
                        rank: 0,
                        namespace,
                        name: start.local_name().into_inner().into(),
                        attributes,
                        tag,
                        text: String::new(),
                    });
                    let is_unknown = attribute("unit").is_some()
                        || open.iter().rev().nth(2).is_some_and(|it| it.name == "civicAddress");
                    if is_unknown || start.local_name().into_inner() == "relative-location" {
                        return None;
                    }
                }
                (_, Event::End(_)) => children.extend(open.pop().filter(|_| {
                    open.last().is_some_and(|it| it.name == "civicAddress" && it.namespace == BASE)
                })),
                (_, Event::Text(text)) => open.iter_mut().last().into_iter().for_each(|it| it.text += &text),
                (_, Event::CData(text)) => open.last_mut()?.text += &text,
                (_, Event::GeneralRef(name)) => {
                    open.last_mut()?.text += &quick_xml::escape::unescape(&format!("&{};", &*name)).ok()?;
                }
                (_, Event::Eof) => {
                    return (open.is_empty() && (roots == 1 || self.habit == Habit::ReadsPastTheRoot))
                        .then_some(children);
                }
                _ => {}
            }
        }
    }

    /// Before each value it writes the language and the script, whether or not they have changed.
    pub fn to_payload(self, document: &[u8]) -> Option<Vec<u8>> {
        let mut children = self.children(document)?;
        let country = children.iter().find(|child| child.name == "country" && child.namespace == BASE)?;
        let mut payload = [b"\x02", country.text.as_bytes()].concat();
        // What has no language is in each `civicAddress`, and a list must not be said twice.
        let mut addresses = 0;
        children.retain(|child| {
            let is_country = child.name == "country" && child.namespace == BASE;
            addresses += usize::from(is_country);
            !is_country && (addresses < 2 || child.tag != "und")
        });
        if self.habit == Habit::ReversesLevels {
            children.reverse();
        }
        for Child { namespace, name, attributes, tag, mut text, .. } in children {
            if self.habit != Habit::KeepsWhiteSpace {
                text = text.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
            }
            let (catype, value) = match self.names().into_iter().find(|it| it.1 == name && namespace == BASE)
            {
                Some((catype, "INT")) => (catype, attributes + &text),
                Some((catype, _)) => (catype, text),
                None if namespace.starts_with("urn:ietf") && !namespace.ends_with(":ext") => return None,
                None => (40, format!("{namespace} {name} {text}")),
            };
            let mut subtags: Vec<&str> = tag.split('-').collect();
            let is_script = |it: &&str| it.len() == 4 && it.bytes().all(|it| it.is_ascii_alphabetic());
            let place = subtags.iter().take_while(|it| it.len() > 1).position(is_script);
            let script =
                place.map(|place| subtags.remove(place)).filter(|_| self.habit != Habit::IgnoresScripts);
            let script = script.or((self.habit != Habit::LeavesAScriptInForce).then_some("Latn"));
            let language = if tag.is_empty() || self.habit == Habit::IgnoresLanguages {
                "i-default".into()
            } else {
                subtags.join("-")
            };
            // The short form of a level, where only that fits.
            let value = value.strip_prefix("|B|").filter(|_| value.len() > 255).unwrap_or(&value);
            for (catype, value) in [(0, Some(&*language)), (128, script), (catype, Some(value))] {
                if let Some(value) = value {
                    payload.extend([catype, value.len().try_into().ok()?]);
                    payload.extend(value.as_bytes());
                }
            }
        }
        Some(payload)
    }

    pub fn answer(self, is_encoder: bool, input: &[u8]) -> Outcome {
        let answer = if is_encoder {
            self.to_payload(input).map(Outcome::Accepted)
        } else {
            self.to_xml(input).map(|xml| Outcome::Printed(xml.into()))
        };
        answer.unwrap_or(Outcome::Refused)
    }

    fn report(self, is_encoder: bool) -> Report {
        let profile: Profile = self.profile.parse().unwrap();
        let mut suite = Suite::new(&profile);
        (suite.is_xml, suite.is_encoder, suite.count) = (true, is_encoder, 16);
        suite.skip = vec!["what/unassigned".into(), "size/".into()];
        suite.run(|input| self.answer(is_encoder, input), || ())
    }
}

#[test]
fn right_ones_pass_however_they_spell_a_document() {
    use Habit::*;
    for profile in ["iana", "interior", "relative", "lamp-post"] {
        for is_encoder in [false, true] {
            let report = Mapper { profile, habit: Plain }.report(is_encoder);
            assert!(report.has_passed(), "{profile} {is_encoder}: {report}");
        }
    }
    for habit in [WritesAPrefix, WritesCdata, WritesUpperCaseTags, SkipsWhatItDoesNotKnow] {
        let report = Mapper { profile: "iana", habit }.report(false);
        assert!(report.has_passed(), "{habit:?}: {report}");
    }
}

#[test]
fn one_that_changes_the_meaning_fails_in_each_direction() {
    use Habit::*;
    let (both, writing, reading): (&[bool], &[bool], &[bool]) = (&[false, true], &[false], &[true]);
    let mutants = [
        (SwapsFloorAndRoom, "iana", both, "names/"),
        (TakesRelativeForLampPost, "relative", both, "profile/each-element"),
        (TakesRelativeForLampPost, "lamp-post", both, "profile/each-element"),
        (IgnoresLanguages, "iana", both, "xml-language/"),
        (IgnoresScripts, "iana", both, "scope/script-alone"),
        (IgnoresThePlacement, "interior", both, "order/levels-of-each-form"),
        (IgnoresTheLevelsName, "interior", both, "order/levels"),
        (ReversesLevels, "interior", both, "order/levels"),
        (SplitsAtEachBar, "interior", writing, "order/levels-with-bars"),
        (WritesInWireOrder, "iana", writing, "names/in-schema-order"),
        (WritesLowerCaseNames, "iana", writing, "elements/one"),
        (WritesTheOlderNamespace, "iana", writing, "header/no-elements"),
        (WritesOneAddress, "iana", writing, "xml-language/one-address-each"),
        (WritesExtensionsInTheBase, "iana", writing, "extension/to-xml"),
        (EscapesNothing, "iana", writing, "text/markup"),
        (EscapesNoClosingBracket, "iana", writing, "text/markup"),
        (WritesControls, "iana", writing, "text/controls"),
        (KeepsWhiteSpace, "iana", reading, "white-space/collapses"),
        (InheritsNoLanguage, "iana", reading, "spelling/inherited-language"),
        (LeavesAScriptInForce, "iana", reading, "xml-language/a-script-ends"),
        (ReadsPastTheRoot, "iana", reading, "spelling/element-after-the-root"),
    ];
    for (habit, profile, directions, id) in mutants {
        for &is_encoder in directions {
            let report = Mapper { profile, habit }.report(is_encoder);
            let fails_there = report.trials.iter().any(|it| it.has_failed() && it.case.id.starts_with(id));
            assert!(fails_there, "{habit:?} {is_encoder}: {report}");
        }
    }
}

#[test]
fn a_fault_says_which_element_stands_for_which() {
    let report = Mapper { profile: "relative", habit: Habit::TakesRelativeForLampPost }.report(false);
    assert!(
        report.faults.len() == 1 && report.to_string().contains("<PN> is not an element of this profile"),
        "{report}"
    );
    let report = Mapper { profile: "iana", habit: Habit::SwapsFloorAndRoom }.report(false).to_string();
    assert!(report.contains("a document without ROOM") && report.contains("and with FLR"), "{report}");
}
