//! Properties that several fuzz targets assert.

use std::sync::LazyLock;

use dhcp_civic::registry::interior::Level;
use dhcp_civic::registry::{Converted, Detection, Entry, Layer, Levels, Origin, Profile, ProfileBuilder};
use dhcp_civic::server::Server;
use dhcp_civic::server::wiremap::Wiremap;
use dhcp_civic::text::json;
use dhcp_civic::wire::Rendition;
use dhcp_civic::{Address, AddressBuilder, AddressRef, CaType, check, xml};

/// Each layer alone, and all of them settled into one profile with a local element.
pub static PROFILES: LazyLock<Vec<Profile>> = LazyLock::new(|| {
    let moved = [("INT", 45), ("REFPT", 46), ("PN", 47), ("MP", 48)];
    let all = ProfileBuilder::new().layers(Layer::ALL.iter().copied()).element(
        "RACK",
        CaType(230),
        "urn:example:dc",
    );
    let all = moved.into_iter().fold(all, |recipe, (name, code)| recipe.code(name, CaType(code)));
    let single = Layer::ALL.iter().map(|&layer| ProfileBuilder::new().layers([layer]));
    single.chain([all]).map(|recipe| recipe.build().unwrap()).collect()
});

/// The profile that an input's length chooses, so that seeds need no prefix.
pub fn profile_for(input: &[u8]) -> &'static Profile {
    &PROFILES[input.len() % PROFILES.len()]
}

/// RFC 4776 §3 in a few lines: the elements, if the payload is well-formed.
pub fn reference_parse(payload: &[u8]) -> Option<Vec<(u8, &[u8])>> {
    let country = payload.get(1..3)?;
    let (mut at, mut elements) = (3, Vec::new());
    while at < payload.len() {
        let end = at + 2 + usize::from(*payload.get(at + 1)?);
        elements.push((payload[at], payload.get(at + 2..end)?));
        at = end;
    }
    (country.iter().all(u8::is_ascii_alphabetic) && payload.len() <= 65_535).then_some(elements)
}

/// A value under its namespace, its name and its rendition.
pub type Meaning<'a> = ((&'a str, &'a str, Rendition<'a>), Vec<u8>);

/// The values of an address, apart from their order and the empty ones. INTs keep their order.
///
/// A unit counts as a part of each offset that it holds for, since XML may repeat it, or spell it otherwise.
pub fn meaning<'a>(address: AddressRef<'a>, profile: &'a Profile) -> Vec<Meaning<'a>> {
    let entries = profile.entries(address).filter(|entry| !entry.element.catype.is_scope());
    let is_unit = |entry: &Entry<'_>| is_relative(entry) && entry.name() == Some("RELPOS-UOM");
    let units: Vec<Entry<'a>> = entries.clone().filter(|it| is_unit(it) && !it.value().is_empty()).collect();
    let mut values: Vec<Meaning<'a>> = entries
        .filter(|entry| !is_unit(entry))
        .filter(|entry| entry.level().is_none_or(|level| level.name().is_some() || !level.value().is_empty()))
        .map(|entry| {
            let is_unknown = entry.definition.is_some_and(|definition| definition.name() == "EXT");
            let namespace =
                entry.extension.filter(|_| is_unknown).map_or("", |extension| extension.namespace());
            let mut value =
                entry.level().map(Level::to_wire).map_or_else(|| entry.value().to_vec(), String::into_bytes);
            if is_relative(&entry) && entry.name() != Some("REFPT") && !value.is_empty() {
                value.extend(unit_of(&entry, &units).to_ascii_lowercase());
            }
            ((namespace, entry.name().unwrap_or("?"), entry.rendition), value)
        })
        .filter(|(_, value)| !value.is_empty())
        .collect();
    values.sort_by_key(|(key, _)| *key);
    values
}

fn is_relative(entry: &Entry<'_>) -> bool {
    entry.definition.is_some_and(|definition| definition.origin() == Origin::Layer(Layer::Relative))
}

/// The unit of an offset's own rendition, or one that has no language, or the default.
fn unit_of<'a>(offset: &Entry<'a>, units: &[Entry<'a>]) -> &'a [u8] {
    let own = units.iter().find(|unit| unit.rendition == offset.rendition);
    let common = units.iter().find(|unit| unit.rendition == Rendition::default());
    own.or(common).map_or(b"meters", Entry::value)
}

/// XML reads back with the same values unless a loss is reported, and reads back whole either way.
pub fn assert_xml_round_trips(address: AddressRef<'_>, profile: &Profile) {
    let (keep_all, trimmed) = (xml::Pidf::default().keep_admin(true), without_terminators(address));
    for written in [xml::write(address, profile), xml::write_pidf(address, profile, &keep_all)] {
        let is_exact = written.losses().is_empty();
        let document = written.lossy();
        assert_no_controls(&document);
        let read = xml::read(&document, profile).expect(&document).exact().expect(&document);
        assert_eq!(read.view().country(), address.country().to_uppercase());
        if is_exact {
            assert_eq!(meaning(read.view(), profile), meaning(trimmed.view(), profile), "{document}");
        }
    }
}

fn without_terminators(address: AddressRef<'_>) -> Address {
    let mut builder = AddressBuilder::new(address.what(), address.country());
    for element in address.elements() {
        let len = element.value.iter().rposition(|&octet| octet != 0).map_or(0, |last| last + 1);
        builder = builder.element(element.catype, &element.value[..len]);
    }
    builder.build().unwrap()
}

/// JSON is valid to another parser, and reads back as the same octets.
pub fn assert_json_round_trips(address: AddressRef<'_>, profile: &Profile) {
    let mut line = Vec::new();
    json::write(address, profile, &mut line);
    serde_json::from_slice::<serde_json::Value>(&line).unwrap();
    assert_no_controls(str::from_utf8(&line).unwrap());
    let read = json::read(&line, profile).unwrap();
    assert_eq!(read.notes(), []);
    assert_eq!(read.exact().unwrap(), [address.into()]);
}

/// Findings point into the payload, moving levels keeps the place, a chosen language adds nothing, and
/// a detected profile disputes nothing.
pub fn assert_readers_agree(address: AddressRef<'_>, profile: &Profile) {
    for finding in check::address(address, profile) {
        assert!(finding.offset.is_some_and(|offset| offset < address.as_bytes().len()));
        assert_no_controls(&finding.message);
    }
    let view = profile.view(address, &["en-GB", "zh-Hant"]);
    let _ = (
        view.interior().map(|it| it.to_string()),
        view.position().map(|it| it.map(|it| it.to_string())),
        view.admin(),
    );
    assert!(profile.same_place(address, address));
    for levels in [Levels::Fixed, Levels::Int] {
        if let Ok(Ok(moved)) = profile.convert_with(address, profile, levels).map(Converted::exact) {
            assert_eq!(profile.difference(address, moved.view()), None);
        }
    }
    let (all, chosen) = (meaning(address, profile), view.to_address().unwrap());
    assert!(meaning(chosen.view(), profile).iter().all(|value| all.contains(value)));
    if let Ok(detected) = Detection::of(address).profile() {
        assert_eq!(detected.disputes(address), []);
    }
}

/// [`assert_finds_its_rows`] for a sheet, if it loads.
pub fn assert_wiremap_finds_its_rows(file: &[u8], profile: &Profile) {
    if let Ok(wiremap) = Wiremap::load(file, None, profile) {
        assert_finds_its_rows(&wiremap);
    }
}

/// Each row is found by its own selectors, and Kea's classes are JSON with one class for each.
pub fn assert_finds_its_rows(wiremap: &Wiremap) {
    for row in wiremap.rows() {
        assert_eq!(wiremap.lookup(row.selectors), Some(row));
    }
    let count = wiremap.rows().len();
    if let Ok(classes) = wiremap.configuration(Server::Kea6) {
        assert_eq!(serde_json::from_str::<Vec<serde_json::Value>>(&classes).unwrap().len(), count);
    }
    if let Ok(classes) = wiremap.configuration(Server::Kea4) {
        let mut classes: Vec<serde_json::Value> = serde_json::from_str(&classes).unwrap();
        // The test of a port names Kea's class for a stashed option 82, which is declared first.
        if wiremap.rows().any(|row| row.selectors.circuit_id.is_some() || row.selectors.remote_id.is_some()) {
            assert_eq!(classes.remove(0), serde_json::json!({"name": "STASH_AGENT_OPTIONS"}));
        }
        assert_eq!(classes.len(), count);
        let dhcpd = wiremap.configuration(Server::Dhcpd4).unwrap();
        assert_eq!(dhcpd.lines().filter(|line| line.contains("option geoconf-civic ")).count(), count);
    }
}

fn assert_no_controls(output: &str) {
    assert!(!output.contains(|c: char| c.is_control() && c != '\n'), "{output:?}");
}
