//! One address for one reader: each element in the best language that it has (RFC 5139 §3.5.2).

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::error::Error;
use core::fmt;

use super::compose::{Group, Item, compose};
use super::converted::{Converted, NoteKind, Remarks};
use super::measures::Measures;
use super::translation::LevelList;
use crate::quote::{Joined, Quoted};
use crate::registry::admin::{self, Admin};
use crate::registry::interior::{FIXED_LEVELS, Interior, Level, Placement};
use crate::registry::lamp_post::PoleNumber;
use crate::registry::relative::{self, Offset, Position, Unit};
use crate::registry::{Doubt, Entry, Form, Identity, Layer, Profile};
use crate::wire::{Address, AddressRef, CaType, Rendition, WriteError, language};

/// An address with one rendition chosen for each element, and typed access to the drafts' elements.
///
/// ```
/// use dhcp_civic::{AddressRef, registry::Profile};
///
/// let address = AddressRef::parse(b"\x02DE\x00\x02de\x03\x05K\xc3\xb6ln\x13\x014\x00\x02en\x03\x07Cologne")?;
/// let profile = Profile::default();
/// let view = profile.view(address, &["en"]);
/// assert_eq!((view.text("A3")?, view.text("HNO")?), (Some("Cologne"), Some("4")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
pub struct View<'a> {
    profile: &'a Profile,
    address: AddressRef<'a>,
    /// In wire order, each with its rendition's rank.
    chosen: Vec<(Rank, Entry<'a>)>,
}

/// How well a rendition serves for one element. Lower is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    /// An empty translation must not hide a value.
    is_empty: bool,
    rank: Rank,
}

impl Profile {
    /// Chooses by language tags, the most wanted first. `en` also takes `en-GB`, and the other way
    /// round. An element in none of the languages is taken in the first rendition that has it.
    ///
    /// The levels are taken as one list, and the offsets of a position from one rendition, with their own unit.
    pub fn view<'a>(&'a self, address: AddressRef<'a>, languages: &[impl AsRef<str>]) -> View<'a> {
        let mut chosen = Vec::new();
        let mut best: BTreeMap<Identity<'a>, (Merit, Rendition<'a>)> = BTreeMap::new();
        for entry in self.values(address) {
            let rank = Rank::of(entry.rendition, languages);
            let merit =
                Merit { is_empty: entry.level().map_or(entry.value().is_empty(), Level::is_empty), rank };
            if best.get(&entry.identity()).is_none_or(|&(best_merit, _)| merit < best_merit) {
                best.insert(entry.identity(), (merit, entry.rendition));
            }
            chosen.push((rank, entry));
        }
        let measures = Measures::of(self.values(address));
        let whole = measures.whole_renditions().min_by_key(|&rendition| Rank::of(rendition, languages));
        let is_chosen = |entry: &Entry<'a>| match (entry.form(), whole) {
            (Some(Form::Offset), Some(whole)) => entry.rendition == whole,
            _ => best.get(&entry.identity()).is_some_and(|(_, rendition)| *rendition == entry.rendition),
        };
        let offsets = measures.offsets.iter().filter(|offset| is_chosen(offset));
        let units: BTreeSet<_> =
            offsets.filter_map(|it| Some(measures.unit_element(it)?.rendition)).collect();
        chosen.retain(|(_, entry)| match entry.form() {
            Some(Form::Unit) if !measures.offsets.is_empty() && !entry.value().is_empty() => {
                units.contains(&entry.rendition)
            }
            _ => is_chosen(entry),
        });
        View { profile: self, address, chosen }
    }

    /// The view of a reader who prefers no language: each element in the first rendition that has it.
    pub fn default_view<'a>(&'a self, address: AddressRef<'a>) -> View<'a> {
        self.view(address, &[] as &[&str])
    }

    /// [`View::to_address`], with a doubt on each language that is no tag, and a note if the address
    /// has languages but none of these. Choosing between levels or positions that differ is doubted too.
    ///
    /// # Errors
    /// As that function.
    pub fn select(
        &self,
        address: AddressRef<'_>,
        languages: &[impl AsRef<str>],
    ) -> Result<Converted<Address>, WriteError> {
        let mut remarks = Remarks::default();
        let tags: Vec<&str> = languages.iter().map(|tag| tag.as_ref().trim()).collect();
        let mut has_any = false;
        for &tag in &tags {
            if address.scoped().any(|scoped| Rank::of(scoped.rendition, &[tag]) != Rank::UNWANTED) {
                has_any = true;
            } else if !language::is_language_code(tag.replace('_', "-").as_bytes()) {
                remarks.doubt(
                    Doubt::LanguageTag,
                    format!("{} is not a language tag such as en or de-CH", Quoted(tag)),
                );
            }
        }
        if !has_any && address.scoped().any(|scoped| scoped.rendition.stated_language().is_some()) {
            let wanted = Joined(tags.iter().map(Quoted), " or ");
            let message =
                format!("nothing is in {wanted}; each element is in the first language that has it");
            remarks.note(NoteKind::Language, message);
        }
        if let Some((_, message)) = LevelList::disagreement(&LevelList::all(self.values(address))) {
            remarks.doubt(Doubt::LevelsDiffer, message);
        }
        if let Some((_, message)) = Measures::of(self.values(address)).disagreement() {
            remarks.doubt(Doubt::PositionsDiffer, message);
        }
        Ok(remarks.attach(self.view(address, languages).to_address()?))
    }
}

impl<'a> View<'a> {
    /// The chosen elements in wire order, without languages and scripts.
    pub fn entries(&self) -> impl Iterator<Item = Entry<'a>> + Clone {
        self.chosen.iter().map(|(_, entry)| *entry)
    }

    /// The chosen elements as an address of their own, the most wanted language first.
    ///
    /// # Errors
    /// If that exceeds the longest payload, as it can where scripts have to be restated.
    pub fn to_address(&self) -> Result<Address, WriteError> {
        let mut chosen = self.chosen.clone();
        chosen.sort_by_key(|(rank, _)| *rank);
        let mut groups: Vec<Group<'_>> = Vec::new();
        let mut items = Vec::new();
        for (_, Entry { element, rendition, offset, .. }) in chosen {
            items.push(Item {
                group: groups.len(),
                catype: element.catype,
                value: element.value.into(),
                source: offset,
            });
            groups.push(rendition.into());
        }
        compose(self.address.what(), self.address.country(), &groups, &mut items, |_, _| ())
    }

    /// The text of the element with an XML name, such as `ROOM`, `MP` or `ADDINFO`.
    ///
    /// # Errors
    /// If the profile has no such element, or the address has two values for it, or one that is not text.
    pub fn text(&self, name: &str) -> Result<Option<&'a str>, ValueError> {
        let definition = self.profile.by_name(name).ok_or_else(|| ValueError::UnknownName(name.into()))?;
        self.text_of(Identity::of(definition))
    }

    /// The text of an RFC 6848 extension.
    ///
    /// # Errors
    /// If the address has two values for it.
    pub fn extension(&self, namespace: &str, name: &str) -> Result<Option<&'a str>, ValueError> {
        let known = self.profile.by_extension(namespace, name);
        self.text_of(known.map_or(Identity::Extension { namespace, name }, Identity::of))
    }

    /// The INTs in their order, with BLD, FLR, UNIT, ROOM and SEAT among them, unless an INT says the same.
    ///
    /// Those five stand where the names tell, in the order Building, Terminal, Concourse, Floor, Unit or Suite, Gate,
    /// Room, Seat or Desk. A level of any other name is taken to lie inside BLD, FLR and UNIT, and around ROOM and SEAT.
    ///
    /// # Errors
    /// If one of them is not text, or one of the five has two values.
    pub fn interior(&self) -> Result<Interior<'a>, ValueError> {
        let ints = self.entries().filter(|entry| entry.form() == Some(Form::Level));
        let ints = ints.map(|entry| text(&entry).map(Level::from_wire)).collect::<Result<_, _>>()?;
        let mut interior = Interior(ints);
        for (code, name) in FIXED_LEVELS {
            let value = self.text_of(Identity::Code(code))?.unwrap_or_default();
            let is_also_an_int = interior.levels().iter().any(|int| int.is_named(name) && int.value == value);
            if !value.is_empty() && !is_also_an_int {
                interior.insert(Level { name, placement: Placement::Before, value });
            }
        }
        Ok(interior)
    }

    /// The relative position, if the profile has that layer and the address has any part of one.
    ///
    /// # Errors
    /// For an offset that is not a finite number, an unknown unit, offsets in different units, or offsets with
    /// no reference point.
    pub fn position(&self) -> Result<Option<Position<'a>>, ValueError> {
        let unit = self.unit()?;
        let east = self.offset(relative::X, unit)?;
        let north = self.offset(relative::Y, unit)?;
        let height = self.offset(relative::Z, unit)?;
        match self.text_from(Layer::Relative, relative::REFPT)?.filter(|reference| !reference.is_empty()) {
            Some(reference) => Ok(Some(Position { reference, east, north, height, unit })),
            None if east.or(north).or(height).is_some() => Err(ValueError::NoReferencePoint),
            None => Ok(None),
        }
    }

    fn unit(&self) -> Result<Unit, ValueError> {
        let mut stated = BTreeMap::new();
        for entry in self.entries().filter(|entry| entry.form() == Some(Form::Unit)) {
            let name = text(&entry)?;
            let unit = Unit::parse(name).ok_or_else(|| ValueError::Unit(name.into()))?;
            if stated.insert(entry.rendition, unit).is_some() {
                return Err(ValueError::Repeated(entry.element.catype));
            }
        }
        let measures = Measures::of(self.entries());
        let mut of_offsets = measures.offsets.iter().filter_map(|offset| measures.unit(offset));
        let unit = of_offsets.next().or(stated.into_values().next()).unwrap_or_default();
        if of_offsets.all(|other| other == unit) { Ok(unit) } else { Err(ValueError::MixedUnits) }
    }

    fn offset(&self, name: &str, unit: Unit) -> Result<Option<Offset<'a>>, ValueError> {
        let Some(text) = self.text_from(Layer::Relative, name)? else { return Ok(None) };
        let offset = Offset::parse(text, unit).ok_or_else(|| ValueError::Offset(text.into()))?;
        Ok(Some(offset))
    }

    /// The pole number, whether it came as the draft's 43 or as RFC 6848's extension.
    ///
    /// # Errors
    /// If the address has two, or one that is not text.
    pub fn pole_number(&self) -> Result<Option<PoleNumber<'a>>, ValueError> {
        let known = self.profile.definitions().iter().find(|definition| definition.form == Form::PoleNumber);
        let Some(definition) = known else { return Ok(None) };
        Ok(self.text_of(Identity::of(definition))?.map(PoleNumber::new))
    }

    /// The administrative elements, if the profile has that layer.
    ///
    /// # Errors
    /// If one has two values, or the domain is not text.
    pub fn admin(&self) -> Result<Admin<'a>, ValueError> {
        let mut found = Admin::default();
        for (index, original) in (0..).zip(admin::DEFINITIONS) {
            match self.single_from(Layer::Admin, original.name())? {
                Some(entry) if original.name() == admin::DOMAIN => found.domain = Some(text(&entry)?),
                Some(entry) => found.values.push((index, entry.value())),
                None => {}
            }
        }
        Ok(found)
    }

    fn single(&self, identity: Identity<'_>) -> Result<Option<Entry<'a>>, ValueError> {
        let mut matching = self.entries().filter(|entry| entry.identity() == identity);
        match (matching.next(), matching.next()) {
            (_, Some(second)) => Err(ValueError::Repeated(second.element.catype)),
            (first, None) => Ok(first),
        }
    }

    fn single_from(&self, layer: Layer, name: &str) -> Result<Option<Entry<'a>>, ValueError> {
        match self.profile.by_name(name) {
            Some(definition) if definition.is_from(layer) => self.single(Identity::of(definition)),
            _ => Ok(None),
        }
    }

    pub(crate) fn text_of(&self, identity: Identity<'_>) -> Result<Option<&'a str>, ValueError> {
        self.single(identity)?.as_ref().map(text).transpose()
    }

    fn text_from(&self, layer: Layer, name: &str) -> Result<Option<&'a str>, ValueError> {
        self.single_from(layer, name)?.as_ref().map(text).transpose()
    }
}

fn text<'a>(entry: &Entry<'a>) -> Result<&'a str, ValueError> {
    entry.text().ok_or(ValueError::NotText(entry.element.catype))
}

/// Why a [`View`](crate::registry::View) cannot give a value without guessing.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum ValueError {
    /// The profile has no element with this name.
    UnknownName(String),
    /// An element of this type is not UTF-8.
    NotText(CaType),
    /// An element of this type has two values in one rendition.
    Repeated(CaType),
    /// This offset is not a finite number.
    Offset(String),
    /// This unit is neither `meters` nor `feet`.
    Unit(String),
    /// There are offsets, but nothing that they are measured from.
    NoReferencePoint,
    /// No language has all the offsets, and those that have some differ in their units.
    MixedUnits,
}

impl fmt::Display for ValueError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownName(name) => write!(f, "the profile has no element {}", Quoted(name)),
            Self::NotText(catype) => write!(f, "the value of CAtype {catype} is not UTF-8"),
            Self::Repeated(catype) => write!(f, "CAtype {catype} has two values in one language and script"),
            Self::Offset(text) => write!(f, "the offset {} is not a finite number", Quoted(text)),
            Self::Unit(text) => write!(f, "the unit {} is neither meters nor feet", Quoted(text)),
            Self::NoReferencePoint => f.write_str("there are offsets but no reference point (REFPT)"),
            Self::MixedUnits => f.write_str("the offsets are in different languages, and in different units"),
        }
    }
}

impl Error for ValueError {}

/// Lower is better, and the fields count in this order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// The place in the list of the language that it meets.
    preference: usize,
    has_other_script: bool,
    has_other_region: bool,
}

impl Rank {
    const UNWANTED: Self = Self { preference: usize::MAX, has_other_script: true, has_other_region: true };

    /// `languages` are tags, the most wanted first.
    fn of(rendition: Rendition<'_>, languages: &[impl AsRef<str>]) -> Self {
        for (preference, tag) in languages.iter().enumerate() {
            let wanted = Rendition { language: Some(tag.as_ref().trim().as_bytes()), script: None };
            let has_other_region = !wanted.folded_language().eq(rendition.folded_language());
            if has_other_region && !are_related(wanted, rendition) {
                continue;
            }
            let has_other_script =
                wanted.stated_script().is_some() && !wanted.folded_script().eq(rendition.folded_script());
            return Self { preference, has_other_script, has_other_region };
        }
        Self::UNWANTED
    }
}

/// `en` and `en-GB` are. `i-` and `x-` open unrelated languages.
fn are_related(one: Rendition<'_>, other: Rendition<'_>) -> bool {
    let primary = primary_subtag(one);
    primary.len() > 1 && primary == primary_subtag(other)
}

fn primary_subtag(rendition: Rendition<'_>) -> Vec<u8> {
    rendition.folded_language().take_while(|&c| c != b'-').collect()
}
