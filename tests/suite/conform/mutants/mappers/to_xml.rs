//! From a payload to a document.

use std::fmt::Write;

use super::{BASE, Child, Habit, Mapper};
use crate::conform::mutants::parse;

impl Mapper {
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
}
