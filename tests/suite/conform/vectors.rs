//! Runs tests/vectors.jsonl, whose format docs/conformance.md gives.

use std::fs;

use dhcp_civic::AddressRef;
use serde_json::{Value, json};

use crate::common::command::{Run, civic};
use crate::common::in_repository;

fn vectors() -> Vec<Value> {
    dhcp_civic::conform::VECTORS.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// A vector's text, with the command to run it under its profile.
struct Vector<'a>(&'a Value);

impl Vector<'_> {
    fn text(&self, key: &str) -> &str {
        self.0[key].as_str().unwrap_or_else(|| panic!("{} has no {key}", self.0["id"]))
    }

    fn run(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
        civic(&[arguments, &["--profile", self.0["profile"].as_str().unwrap_or("iana")]].concat(), input)
    }

    fn encoded(&self, arguments: &[&str], input: &str) -> String {
        self.run(&[&["encode"], arguments].concat(), input).ok().trim_end().into()
    }

    /// What was found, to compare with `expect`. `null` is a refusal.
    fn outcome(&self) -> Value {
        let unless_refused = |run: Run, read: &dyn Fn(&Run) -> Value| {
            if run.code == Some(1) { Value::Null } else { read(&run) }
        };
        let as_payload = |run: &Run| json!(self.encoded(&[], run.ok()));
        let decode = |arguments: &[&str]| self.run(&[&["decode"], arguments].concat(), self.text("input"));
        match self.text("test") {
            "parse" => parsed(&hex::decode(self.text("input")).unwrap()),
            "unframe" => {
                unless_refused(decode(&["--from", self.text("carrier"), "--to", "json"]), &as_payload)
            }
            "frame" => {
                let run = self.run(&["encode", "--to", self.text("carrier")], decode(&["--to", "json"]).ok());
                unless_refused(run, &|run| json!(run.ok().trim_end()))
            }
            "from-xml" => unless_refused(self.run(&["encode"], self.text("input")), &|run| {
                // The way back loses nothing either.
                assert_eq!(
                    self.encoded(&[], self.run(&["decode", "--to", "xml"], run.ok()).ok()),
                    run.ok().trim_end()
                );
                json!(run.ok().trim_end())
            }),
            "to-xml" => unless_refused(decode(&["--to", "xml"]), &|run| addresses(run.ok())),
            "select" => addresses(decode(&["--to", "xml", "--lang", self.text("languages")]).ok()),
            "check" => self
                .run(&["check", "--to", "json"], self.text("input"))
                .json()
                .iter()
                .map(|it| it["rule"].clone())
                .collect(),
            "detect" => {
                let payload = hex::decode(self.text("input")).unwrap();
                let detection = dhcp_civic::registry::Detection::of(AddressRef::parse(&payload).unwrap());
                detection
                    .readings()
                    .iter()
                    .map(|layers| layers.iter().map(|layer| layer.name()).collect::<Value>())
                    .collect()
            }
            "collide" => self
                .run(&["registry", "--collisions", "--to", "json"], "")
                .json()
                .iter()
                .map(|it| it["code"].clone())
                .collect(),
            other => panic!("no such test: {other}"),
        }
    }
}

fn parsed(payload: &[u8]) -> Value {
    let Ok(address) = AddressRef::parse(payload) else { return Value::Null };
    let elements: Value =
        address.elements().map(|element| json!([element.catype.0, hex::encode(element.value)])).collect();
    json!({"what": address.what().0, "country": address.country().as_str(), "elements": elements})
}

/// Each `civicAddress` as a list of `[name, language, text]`, read with no code of the crate's.
fn addresses(document: &str) -> Value {
    use quick_xml::events::Event;

    let mut reader = quick_xml::Reader::from_str(document);
    let (mut all, mut inherited) = (Vec::<Vec<Value>>::new(), None);
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) => {
                let name = tag.local_name().into_inner();
                let language =
                    tag.try_get_attribute("xml:lang").unwrap().map(|attribute| attribute.value.into_owned());
                if name == "civicAddress" {
                    inherited = Some(language.unwrap_or_default());
                    all.push(Vec::new());
                } else if let Some(inherited) = &inherited {
                    let language = if matches!(name, "country" | "PLC") {
                        ""
                    } else {
                        language.as_deref().unwrap_or(inherited)
                    };
                    let text = reader.read_text(tag.name()).unwrap();
                    all.last_mut().unwrap().push(json!([
                        name,
                        language,
                        quick_xml::escape::unescape(&text).unwrap()
                    ]));
                }
            }
            Event::End(_) => inherited = None,
            Event::Eof => return json!(all),
            _ => {}
        }
    }
}

#[test]
fn every_vector_gives_what_its_section_says() {
    for vector in vectors() {
        assert!(vector["section"].is_string() && vector.get("expect").is_some(), "{vector}");
        assert_eq!(Vector(&vector).outcome(), vector["expect"], "{}", vector["id"]);
    }
}

#[test]
fn the_manual_maps_every_vector_to_a_requirement() {
    let manual = fs::read_to_string(in_repository("docs/conformance.md")).unwrap();
    for vector in vectors() {
        let family = vector["id"].as_str().unwrap().split('/').next().unwrap();
        assert!(manual.contains(&format!("`{family}`")), "{family}");
    }
}
