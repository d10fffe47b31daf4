//! No step loses or reorders a level, or moves a position, without saying so. A property test and a fuzz target
//! both assert this, against a reading of the payload that uses none of the crate's code.

use std::collections::BTreeMap;
use std::fmt::Write;

use arbitrary::{Result, Unstructured};
use dhcp_civic::diagnostic::Diagnostic;
use dhcp_civic::registry::{Converted, Layer, Note, Profile, ProfileBuilder};
use dhcp_civic::text::fields::Fields;
use dhcp_civic::{Address, CaType, xml};

const LANGUAGES: [&str; 4] = ["und", "en", "de", "fr"];
const NAMES: [&str; 5] = ["Terminal", "Concourse", "Gate", "Porte", "Room"];
const VALUES: [&str; 5] = ["1", "2", "A", "North", ""];
const DISTANCES: [&str; 5] = ["10", "3.048", "-20", "-6.096", "0"];
const UNITS: [&str; 3] = ["feet", "meters", "FEET"];
const AXES: [(u8, &str); 3] = [(41, "RELPOS-X"), (42, "RELPOS-Y"), (43, "RELPOS-Z")];

pub fn assert_places_are_kept(choices: &[u8]) {
    let recipe = ProfileBuilder::new().layers([Layer::Interior, Layer::Relative]).code("REFPT", CaType(45));
    let (profile, mut choices) = (recipe.build().unwrap(), Unstructured::new(choices));
    let address = any_address(&mut choices).unwrap();
    assert_choosing(&address, choices.choose(&LANGUAGES).unwrap(), &profile);
    assert_through_xml(&address, &profile);
    assert_editing(&address, &any_fields(&mut choices).unwrap(), &profile);
    assert_one_list_from_xml(&mut choices, &profile).unwrap();
}

fn any_address(choices: &mut Unstructured<'_>) -> Result<Address> {
    let mut octets = b"\x02US\x2d\x04door".to_vec();
    let mut push = |catype: u8, value: &str| {
        octets.extend([catype, value.len().try_into().unwrap()]);
        octets.extend(value.as_bytes());
    };
    let first = choices.choose_index(LANGUAGES.len())?;
    for language in LANGUAGES.iter().cycle().skip(first).take(choices.int_in_range(1..=3)?) {
        push(0, language);
        for _ in 0..choices.int_in_range(0..=4)? {
            push(40, &format!("{}|B|{}", choices.choose(&NAMES)?, choices.choose(&VALUES)?));
        }
        // Whole positions are the usual ones.
        let axes = *choices.choose(&[0b011, 0b011, 0b000, 0b111, 0b001, 0b010])?;
        for (_, (catype, _)) in AXES.iter().enumerate().filter(|(bit, _)| axes >> bit & 1 == 1) {
            push(*catype, choices.choose(&DISTANCES)?);
        }
        if choices.arbitrary()? {
            push(44, choices.choose(&UNITS)?);
        }
    }
    Ok(Address::parse(octets).unwrap())
}

fn any_fields(choices: &mut Unstructured<'_>) -> Result<Vec<String>> {
    let mut fields = Vec::new();
    for _ in 0..choices.int_in_range(1..=3)? {
        if choices.ratio(1, 4)? {
            fields.push(format!("language={}", choices.choose(&LANGUAGES[1..])?));
        }
        fields.push(match choices.int_in_range(0..=5)? {
            0 => format!("{}={}", choices.choose(&AXES)?.1, choices.choose(&DISTANCES)?),
            1 => format!("RELPOS-UOM={}", choices.choose(&["feet", "meters", ""])?),
            2 => format!("{}=", choices.choose(&NAMES[..3])?),
            _ => format!("int:{}={}", choices.choose(&NAMES)?, choices.choose(&VALUES)?),
        });
    }
    Ok(fields)
}

/// What an address says, by language.
#[derive(Debug, Default, PartialEq)]
struct Places {
    /// Each level's name and value.
    levels: BTreeMap<String, Vec<(String, String)>>,
    /// In millimetres, by language and CAtype.
    offsets: BTreeMap<(String, u8), i64>,
}

impl Places {
    fn of(address: &Address) -> Self {
        let (mut places, mut units, mut offsets) = (Self::default(), BTreeMap::new(), Vec::new());
        let (mut language, mut rest) = ("und", &address.as_bytes()[3..]);
        while let [catype, len, after @ ..] = rest {
            let (value, after) = after.split_at(usize::from(*len));
            let value = str::from_utf8(value).unwrap();
            match catype {
                0 => language = value,
                40 => {
                    let (name, value) = value.split_once("|B|").unwrap();
                    places.levels.entry(language.into()).or_default().push((name.into(), value.into()));
                }
                41..=43 => offsets.push((language, *catype, value.parse::<f64>().unwrap())),
                44 => _ = units.entry(language).or_insert(value),
                _ => {}
            }
            rest = after;
        }
        for (language, axis, number) in offsets {
            let unit = units.get(language).or(units.get("und"));
            let scale =
                if unit.is_some_and(|unit| unit.eq_ignore_ascii_case("feet")) { 304.8 } else { 1000.0 };
            let millimetres = format!("{:.0}", number * scale).parse().unwrap();
            places.offsets.entry((language.into(), axis)).or_insert(millimetres);
        }
        places
    }
}

fn is_doubted<T>(converted: &Converted<T>, kind: &str) -> bool {
    converted.notes().iter().any(|note| note.kind() == kind)
}

fn assert_choosing(address: &Address, language: &str, profile: &Profile) {
    let selected = profile.select(address.view(), &[language]).unwrap();
    let (levels_are_doubted, position_is_doubted) =
        (is_doubted(&selected, "levels-differ"), is_doubted(&selected, "positions-differ"));
    let (before, after) = (Places::of(address), Places::of(&selected.exact().unwrap()));

    assert_eq!(after.levels.len(), before.levels.len().min(1), "{before:?} {after:?}");
    for (language, list) in &after.levels {
        assert_eq!(&before.levels[language], list);
        assert!(levels_are_doubted || before.levels.values().all(|other| other.len() == list.len()));
    }
    for (key, chosen) in &after.offsets {
        assert_eq!(before.offsets[key], *chosen, "{before:?} {after:?}");
    }
    for ((_, axis), millimetres) in &before.offsets {
        let (_, chosen) = after.offsets.iter().find(|((_, own), _)| own == axis).unwrap();
        assert!(position_is_doubted || chosen == millimetres, "{before:?} {after:?}");
    }
}

fn assert_through_xml(address: &Address, profile: &Profile) {
    let written = xml::write(address.view(), profile);
    let mut expected = Places::of(address);
    if !written.losses().is_empty() {
        expected.offsets.clear();
    }
    let document = written.lossy();
    let read = xml::read(&document, profile).unwrap().exact().unwrap();
    assert_eq!(Places::of(&read), expected, "{document}");

    // Another reader takes one civicAddress by itself, where the unit holds for all the offsets.
    for one in document.split("<civicAddress").skip(1) {
        let scale = if one.contains(">feet<") { 304.8 } else { 1000.0 };
        for (axis, name) in AXES {
            let Some((_, rest)) = one.split_once(&format!("<{name}")) else { continue };
            let number: f64 = rest.split(['>', '<']).nth(1).unwrap().parse().unwrap();
            let millimetres: i64 = format!("{:.0}", number * scale).parse().unwrap();
            assert!(
                expected.offsets.iter().any(|((_, own), it)| (*own, *it) == (axis, millimetres)),
                "{document}"
            );
        }
    }
}

fn assert_editing(address: &Address, fields: &[String], profile: &Profile) {
    let parsed = Fields::parse(fields.iter().map(String::as_str), profile).unwrap();
    let edited = parsed.apply(Some(address.view())).unwrap();
    let said: String = edited.notes().iter().map(Note::to_string).collect();
    let unit_is_doubted = is_doubted(&edited, "unit-changed");
    let (before, after) = (Places::of(address), Places::of(&edited.exact().unwrap()));
    let is_named = |name: &str| fields.iter().any(|field| field.contains(&format!("{name}=")));
    let context = format!("{before:?}\n{fields:?}\n{after:?}\n{said}");

    for (language, list) in &before.levels {
        let kept = after.levels.get(language).map_or(&[][..], Vec::as_slice);
        let mut kept = kept.iter().filter(|(name, _)| !is_named(name)).peekable();
        for level @ (name, value) in list.iter().filter(|(name, _)| !is_named(name)) {
            let is_kept = kept.next_if_eq(&level).is_some();
            assert!(is_kept || said.contains(format!("{name} {value}").trim_end()), "{context}");
        }
        assert_eq!(kept.next(), None, "{context}");
    }
    for (axis, name) in AXES.into_iter().filter(|(_, name)| !is_named(name)) {
        for (key, millimetres) in before.offsets.iter().filter(|((_, own), _)| *own == axis) {
            match after.offsets.get(key) {
                Some(kept) => assert!(kept == millimetres || unit_is_doubted, "{context}"),
                None => assert!(said.contains(name), "{context}"),
            }
        }
    }
}

/// The INTs of one `civicAddress` are one list in the document's order, whatever language each has.
fn assert_one_list_from_xml(choices: &mut Unstructured<'_>, profile: &Profile) -> Result<()> {
    let mut document =
        format!(r#"<civicAddress xml:lang="{}"><country>US</country>"#, choices.choose(&LANGUAGES)?);
    let mut expected = Vec::new();
    for _ in 0..choices.int_in_range(1..=4)? {
        let (name, value) = (choices.choose(&NAMES)?, choices.choose(&VALUES)?);
        let language = choices.choose(&["", r#" xml:lang="fr""#, r#" xml:lang="und""#])?;
        write!(document, r#"<INT N="{name}"{language}>{value}</INT>"#).unwrap();
        expected.push((name.to_string(), value.to_string()));
    }
    let read = xml::read(document + "</civicAddress>", profile).unwrap().exact().unwrap();
    assert_eq!(Places::of(&read).levels.into_values().collect::<Vec<_>>(), [expected]);
    Ok(())
}
