//! What an unknown heading probably means. That is only ever offered to the user, never acted on.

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
    let is_slip = !NOT_SLIPS.iter().any(|word| is_spelt_as(heading, word));
    let known = selector(heading).or_else(|| listed(NEAR_FIELDS, heading));
    known.map(String::from).or(by_spelling.filter(|_| is_slip))
}

fn listed(table: &[(&'static str, &[&str])], heading: &str) -> Option<&'static str> {
    let heading = heading.trim_end_matches(['#', ':']);
    let (meant, _) = table.iter().find(|(_, words)| words.iter().any(|word| is_spelt_as(heading, word)))?;
    Some(meant)
}
