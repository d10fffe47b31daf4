//! From a document to a payload.

use quick_xml::events::Event;
use quick_xml::name::ResolveResult;

use super::{BASE, Child, Habit, Mapper};

impl Mapper {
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
}
