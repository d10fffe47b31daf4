//! What an unknown heading probably means. That is only ever offered to the user, never acted on.

use std::collections::BTreeSet;

use crate::text::key::{self, is_spelt_as};
use crate::text::selector::Selector;

/// Headings that often hold a selector, but in the spelling of people, which a relay may not share.
#[rustfmt::skip]
const NEAR_SELECTORS: &[(&str, &[&str])] = &[
    ("remote-id", &["switch", "switch-name", "switch-id", "chassis-id", "hostname", "remote", "commutateur"]),
    ("circuit-id", &[
        "port", "port-id", "port-name", "port-number", "port-no", "switch-port", "interface", "circuit",
        "anschluss", "puerto", "porta", "poort",
    ]),
    ("mac", &["mac-addr", "phone-mac", "hardware-address", "mac-adresse", "adresse-mac"]),
];

/// Abbreviations, and the usual words in German, French, Spanish, Italian and Dutch.
#[rustfmt::skip]
const NEAR_FIELDS: &[(&str, &[&str])] = &[
    ("country", &["land", "pays", "país", "paese"]),
    ("city", &["stadt", "ort", "ville", "ciudad", "città", "plaats"]),
    ("postcode", &["plz", "postleitzahl", "code-postal", "código-postal"]),
    ("street", &["straße", "strasse", "rue", "calle", "straat"]),
    ("house-number", &["hausnummer", "huisnummer", "civico"]),
    ("building", &["bldg", "gebäude", "bâtiment", "edificio", "gebouw"]),
    ("floor", &["level", "storey", "fl", "etage", "étage", "stockwerk", "geschoss", "planta", "piano", "verdieping"]),
    ("room", &["rm", "office", "raum", "raumnummer", "zimmer", "salle", "bureau", "sala", "stanza", "kamer"]),
];

/// Those of the above that often mean something else: `Office` a branch, and `Ort` any place.
const AMBIGUOUS: [&str; 3] = ["office", "ort", "bureau"];

/// Words that may be part of a heading for the switch, the port or the room, beside those above.
#[rustfmt::skip]
const TOPICS: &[(Topic, &[&str])] = &[
    (Topic::Switch, &[
        "switch", "sw", "host", "chassis", "stack", "member", "device", "node", "relay", "idf", "mdf", "closet", "ip",
        "mgmt", "gerät", "verteiler", "conmutador",
    ]),
    (Topic::Port, &["port", "interface", "if", "intf", "int", "iface", "circuit", "slot", "module", "schnittstelle"]),
    (Topic::Room, &[
        "room", "raum", "space", "location", "loc", "area", "place", "zone", "suite", "desk", "cube", "cubicle", "seat",
        "lab", "ward", "büro", "standort", "platz", "local", "pièce", "aula", "oficina", "ufficio", "ruimte",
    ]),
];

/// Words of headings for what no address depends on: the cabling, the phone and its user, and bookkeeping.
#[rustfmt::skip]
const HARMLESS: &[&str] = &[
    "jack", "outlet", "socket", "dose", "prise", "cable", "patch", "vlan", "poe", "speed", "phone", "telephone", "tel",
    "telefon", "ext", "extension", "user", "owner", "email", "model", "serial", "asset", "date", "status", "latitude",
    "longitude",
];

/// What a column must never be passed over for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Topic {
    Switch,
    Port,
    Room,
}

impl Topic {
    pub(super) const ALL: [Self; 3] = [Self::Switch, Self::Port, Self::Room];

    /// The name of its selector or field.
    pub(super) const fn name(self) -> &'static str {
        match self {
            Self::Switch => "remote-id",
            Self::Port => "circuit-id",
            Self::Room => "room",
        }
    }

    /// Whether a heading has a word for it. A long word counts inside another too, as in `Switchport`.
    pub(super) fn is_in(self, heading: &str) -> bool {
        const LONG: usize = 4;

        let own = TOPICS.iter().filter(|(topic, _)| *topic == self).flat_map(|(_, words)| *words);
        let near = NEAR_SELECTORS.iter().chain(NEAR_FIELDS).filter(|(name, _)| *name == self.name());
        let mut known = own.chain(near.flat_map(|(_, words)| *words));
        let words = words(heading);
        known.any(|known| {
            words.iter().any(|word| word == known || (known.len() >= LONG && word.contains(known)))
        })
    }
}

/// Words of their own, which are one slip away from a field.
const NOT_SLIPS: [&str; 2] = ["site", "count"];

/// The selector that a column such as `Port` may hold.
pub(super) fn near_selector(heading: &str) -> Option<&'static str> {
    listed(NEAR_SELECTORS, heading)
}

/// The selector that a column may hold, or whose name a heading is with a slip in it.
pub(super) fn selector(heading: &str) -> Option<&'static str> {
    // A short word is a slip away from too many others.
    let own_names = Selector::HEADINGS.into_iter().map(|(name, _)| name).filter(|&name| name != "mac");
    let mut names = own_names.chain(["circuit"]);
    // Each cell above the header is asked, and most have a digit.
    if heading.bytes().any(|octet| octet.is_ascii_digit()) {
        return None;
    }
    if let Some(selector) = near_selector(heading) {
        return Some(selector);
    }
    let meant = key::nearest(heading, names.clone())?;
    near_selector(&meant).or(names.find(|name| *name == meant))
}

/// A selector, or else a field. `by_spelling` is a field whose name is spelt much like the heading.
pub(super) fn meaning(heading: &str, by_spelling: Option<String>) -> Option<String> {
    let is_own_word = NOT_SLIPS.iter().any(|word| is_spelt_as(heading, word));
    // `LocationID` is a key into another table.
    let is_key = words(heading).last().is_some_and(|word| word == "id");
    let known = selector(heading).or_else(|| listed(NEAR_FIELDS, heading));
    known.map(String::from).or(by_spelling.filter(|_| !is_own_word && !is_key && !is_harmless(heading)))
}

/// Whether the heading can mean nothing but `meaning`, which has been guessed for it.
pub(super) fn is_sure(heading: &str, meaning: &str) -> bool {
    let is_listed = selector(heading).is_some() || listed(NEAR_FIELDS, heading).is_some();
    if is_listed {
        !AMBIGUOUS.iter().any(|word| words(heading) == [*word])
    } else {
        is_typo(heading, meaning)
    }
}

/// Two letters that are swapped, one that is doubled or not, or one that is missing from a long name. Any other slip
/// can make another word.
fn is_typo(heading: &str, name: &str) -> bool {
    const LONG: usize = 7;

    let [typed, meant] = [heading, name].map(|text| key::letters(text).collect::<Vec<_>>());
    let is_short_of_one = meant.len() >= LONG && typed.len() + 1 == meant.len();
    let alphabet = |letters: &[char]| letters.iter().copied().collect::<BTreeSet<_>>();
    strsim::generic_damerau_levenshtein(&typed, &meant) == 1
        && (is_short_of_one || alphabet(&typed) == alphabet(&meant))
}

pub(super) fn is_harmless(heading: &str) -> bool {
    words(heading).iter().any(|word| HARMLESS.contains(&word.as_str()))
}

/// In lower case. `SwitchIP` has two.
fn words(heading: &str) -> Vec<String> {
    let (mut spaced, mut is_after_lower_case) = (String::new(), false);
    for c in heading.chars() {
        if is_after_lower_case && c.is_uppercase() {
            spaced.push(' ');
        }
        spaced.extend(c.to_lowercase());
        is_after_lower_case = c.is_lowercase();
    }
    spaced.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).map(String::from).collect()
}

/// Whether some word of a heading is one of those for a field.
pub(super) fn has_word_for_a_field(heading: &str, is_field: impl Fn(&str) -> bool) -> bool {
    words(heading).iter().any(|word| is_field(word) || listed(NEAR_FIELDS, word).is_some())
}

fn listed(table: &[(&'static str, &[&str])], heading: &str) -> Option<&'static str> {
    let heading = heading.trim_end_matches(['#', ':']);
    let (meant, _) = table.iter().find(|(_, words)| words.iter().any(|word| is_spelt_as(heading, word)))?;
    Some(meant)
}
