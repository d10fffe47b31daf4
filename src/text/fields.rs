//! An address, or changes to one, as `NAME=VALUE` fields.
//!
//! ```
//! use dhcp_civic::registry::Profile;
//! use dhcp_civic::text::fields::Fields;
//!
//! let profile = Profile::default();
//! let building = Fields::parse(["country=DE", "city=Bonn"], &profile)?.apply(None)?.exact()?;
//! let room = Fields::parse(["room=301"], &profile)?.apply(Some(building.view()))?.exact()?;
//! assert_eq!(room.as_bytes(), b"\x02DE\x03\x04Bonn\x1c\x03301");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt::Display;
use std::mem;

pub use super::field_error::FieldError;
use super::key::Key;
use crate::quote::Quoted;
use crate::registry::compose::{Group, Item, capitalize, compose, note_underscore};
use crate::registry::interior::{Interior, Level, Placement, REGISTERED_NAMES};
use crate::registry::script::{UnknownScript, name_scripts};
use crate::registry::{Converted, Extension, Form, NoteKind, Profile, Remarks};
use crate::wire::{
    Address, AddressBuilder, AddressRef, CaType, Country, MAX_VALUE_LEN, Scoped, What, language,
};

/// The source of a value that comes from the address being changed.
const FROM_BASE: usize = usize::MAX;

/// The group of the fields that no `language=` or `script=` precedes.
const UNLABELLED: usize = 0;

/// Fields that have been read and can be applied.
#[derive(Debug, Clone)]
pub struct Fields<'a> {
    profile: &'a Profile,
    what: Option<What>,
    country: Option<Country>,
    groups: Vec<Group<'a>>,
    /// Each has the index of its field as its source. One with an empty value only removes.
    items: Vec<Item<'a>>,
    /// Whether a script, and not a language, opened the last group.
    script_came_first: bool,
    remarks: Remarks,
}

impl<'a> Fields<'a> {
    /// Reads fields. A name is an XML name, a number, a plain word such as `city`,
    /// `{namespace}name` for an extension, or `int:Name` for an interior level, in any case.
    ///
    /// # Errors
    /// For an unknown name, an element that the profile cannot carry, or a value that does not fit.
    pub fn parse(
        fields: impl IntoIterator<Item = &'a str>,
        profile: &'a Profile,
    ) -> Result<Self, FieldError> {
        let mut parsed = Self::new(profile);
        for (index, field) in fields.into_iter().enumerate() {
            // A namespace may contain `=`.
            let after_namespace = if field.starts_with('{') { field.find('}').unwrap_or(0) } else { 0 };
            let equals =
                field[after_namespace..].find('=').ok_or_else(|| FieldError::NotAField(field.into()))?
                    + after_namespace;
            let (key, value) = (Key::resolve(&field[..equals], profile)?, &field[equals + 1..]);
            if let Some(other) = swallowed_name(value, profile) {
                return Err(invalid(
                    field,
                    format_args!(
                        "the value has the field {other} in it; give each field as an argument of its own"
                    ),
                ));
            }
            if value.trim_end().ends_with([',', ';']) {
                parsed.remarks.doubt(format!(
                    "{} ends in a comma or semicolon, which is kept; only spaces separate fields",
                    Quoted(field)
                ));
            }
            parsed.push(&key, value, index)?;
        }
        if parsed.current_group() != UNLABELLED && parsed.current_group_is_empty() {
            return Err(FieldError::UnusedScope);
        }
        Ok(parsed)
    }

    /// The country that the fields give, if any.
    pub const fn country(&self) -> Option<Country> {
        self.country
    }

    /// Makes an address from the fields alone, or changes one.
    ///
    /// A field with no `language=` before it removes its element from every rendition and goes into
    /// the first, so that no stale translation survives. An empty value only removes.
    ///
    /// # Errors
    /// If there is no country, or the result is too long.
    pub fn apply(&self, base: Option<AddressRef<'_>>) -> Result<Converted<Address>, FieldError> {
        self.apply_traced(base, |_, _| ())
    }

    pub(crate) fn new(profile: &'a Profile) -> Self {
        Self {
            profile,
            what: None,
            country: None,
            groups: vec![Group::default()],
            items: Vec::new(),
            script_came_first: false,
            remarks: Remarks::default(),
        }
    }

    /// Reads a map, which has no order: so no languages, and no element twice.
    #[cfg(feature = "serde")]
    pub(crate) fn from_map(
        (what, country): (What, Country),
        map: &'a [(String, String)],
        profile: &'a Profile,
    ) -> Result<Self, FieldError> {
        const NO_ORDER: &str = "a map has no order, so this needs the form with `elements`";
        let mut fields = Self::new(profile);
        fields.country = Some(capitalize(country, &mut fields.remarks));
        let mut sources = std::collections::BTreeMap::new();
        for (index, (name, value)) in map.iter().enumerate() {
            match Key::resolve(name, profile)? {
                Key::Language | Key::Script => return Err(invalid(name, NO_ORDER)),
                key => fields.push(&key, value, index)?,
            }
        }
        fields.what.get_or_insert(what);
        for item in &fields.items {
            let entry = profile.entry_of(item.element());
            let first = *sources.entry(entry.identity()).or_insert(item.source);
            if first != item.source {
                let reason = format!("{} is the same element, and {NO_ORDER}", Quoted(&map[first].0));
                return Err(invalid(&map[item.source].0, reason));
            }
        }
        Ok(fields)
    }

    pub(crate) fn push(&mut self, key: &Key<'_>, value: &'a str, source: usize) -> Result<(), FieldError> {
        let octets = Cow::Borrowed(value.as_bytes());
        let carried = match key {
            Key::Country => {
                let country =
                    capitalize(value.parse().map_err(|error| invalid(value, error))?, &mut self.remarks);
                return set_once(&mut self.country, country, value);
            }
            Key::What => {
                return set_once(
                    &mut self.what,
                    value.parse().map_err(|error| invalid(value, error))?,
                    value,
                );
            }
            Key::Language => return self.start_language(value),
            Key::Script => return self.start_script(value),
            Key::Sign(code) => {
                let advise =
                    |error| invalid(value, format_args!("{error}; give other levels as int:Name=value"));
                let sign = Interior::parse(value, REGISTERED_NAMES).map_err(advise)?;
                return sign
                    .levels()
                    .iter()
                    .try_for_each(|level| self.add((*code, level.to_wire().into_bytes().into()), source));
            }
            Key::Level(code, name) => {
                let level =
                    Level::new(name, Placement::Before, value).map_err(|error| invalid(name, error))?;
                Some((*code, level.to_wire().into_bytes().into()))
            }
            Key::Known(known) if known.form == Form::Extension && Extension::parse(value).is_none() => {
                return Err(invalid(
                    value,
                    "an extension is an absolute URI, a space, an XML name, a space and the text",
                ));
            }
            Key::Known(known) => self.profile.carry(known, octets),
            Key::Number(code) => Some((*code, octets)),
            Key::Extension { namespace, name } => self.profile.carry_extension(namespace, name, &octets),
        };
        self.add(carried.ok_or_else(|| invalid(value, "the profile has no EXT to carry this"))?, source)
    }

    /// As [`Self::apply`]. `placed` is told the offset and the source of each of the fields' values.
    pub(crate) fn apply_traced(
        &self,
        base: Option<AddressRef<'_>>,
        mut placed: impl FnMut(usize, usize),
    ) -> Result<Converted<Address>, FieldError> {
        let what = self.what.or(base.map(AddressRef::what)).unwrap_or_default();
        let country = self.country.or(base.map(AddressRef::country)).ok_or(FieldError::NoCountry)?;
        let mut remarks = self.remarks.clone();
        if self.items.is_empty() {
            let mut builder = AddressBuilder::new(what, country);
            builder.extend(base.into_iter().flat_map(AddressRef::elements));
            return Ok(remarks.attach(builder.build()?));
        }
        let (mut groups, mut items) = take_apart(base);
        // The base's first rendition is always group 0, and takes the unlabelled fields.
        let (first_own, base_len) = (groups.len() - 1, items.len());
        groups.extend(self.groups.iter().skip(1).cloned());
        items.extend(self.items.iter().map(|item| {
            let group = if item.group == UNLABELLED { 0 } else { first_own + item.group };
            Item { group, value: Cow::Borrowed(&item.value), ..*item }
        }));
        name_scripts(&mut groups, &items, &mut remarks).map_err(|UnknownScript(tag)| {
            invalid(
                &tag,
                "the text is not in this language's usual script; name the script, as in language=sr-Cyrl",
            )
        })?;

        let (inherited, own) = items.split_at(base_len);
        let mut items = self.survivors(&groups, inherited, own);
        let mut seen = BTreeSet::new();
        for item in own {
            let entry = self.profile.entry_of(item.element());
            if entry.value().is_empty() {
                remarks.note(NoteKind::Empty, format!("{} is empty and is left out", entry.describe()));
                continue;
            }
            if !entry.may_repeat() && !seen.insert((entry.identity(), groups[item.group].rendition())) {
                remarks
                    .doubt(format!("{} is a second value in one language; both are kept", entry.describe()));
            }
            items.push(item.clone());
        }
        let address = compose((what, country), &groups, &mut items, |offset, source| {
            if source != FROM_BASE {
                placed(offset, source);
            }
        })?;
        Ok(remarks.attach(address))
    }

    /// The values of the base that no field replaces.
    fn survivors<'b>(&self, groups: &[Group<'_>], inherited: &[Item<'b>], own: &[Item<'_>]) -> Vec<Item<'b>> {
        let rendition = |item: &Item<'_>| groups[item.group].rendition();
        // Only unlabelled fields are in group 0, and they replace in every rendition.
        let scope =
            |item: &Item<'_>| (item.group != 0 && item.catype != CaType::PLC).then(|| rendition(item));
        let replaced: BTreeSet<_> =
            own.iter().map(|item| (self.profile.entry_of(item.element()).identity(), scope(item))).collect();
        let survives = |item: &&Item<'_>| {
            let identity = self.profile.entry_of(item.element()).identity();
            [None, Some(rendition(item))].into_iter().all(|scope| !replaced.contains(&(identity, scope)))
        };
        inherited.iter().filter(survives).cloned().collect()
    }

    fn add(&mut self, (catype, value): (CaType, Cow<'a, [u8]>), source: usize) -> Result<(), FieldError> {
        let item = Item { group: self.current_group(), catype, value, source };
        if item.value.len() > MAX_VALUE_LEN {
            let name = self
                .profile
                .entry_of(item.element())
                .name()
                .map_or_else(|| format!("CAtype {catype}"), String::from);
            return Err(FieldError::ValueTooLong { name, len: item.value.len() });
        }
        self.items.push(item);
        Ok(())
    }

    fn start_language(&mut self, tag: &'a str) -> Result<(), FieldError> {
        let mut group =
            Group::from_tag(tag).ok_or_else(|| invalid(tag, "a language is a tag such as de or en-US"))?;
        note_underscore(tag, &mut self.remarks);
        // `script=Cyrl language=sr` means what the other order does.
        if mem::take(&mut self.script_came_first) && self.current_group_is_empty() {
            group.script = group.script.or(self.groups.pop().and_then(|unused| unused.script));
        }
        self.groups.push(group);
        Ok(())
    }

    fn start_script(&mut self, name: &str) -> Result<(), FieldError> {
        let script = language::canonical_script(name.as_bytes())
            .ok_or_else(|| invalid(name, "a script is four letters, such as Latn"))?;
        if script != name.as_bytes() {
            self.remarks.note(
                NoteKind::Respelled,
                format!("the script {} is written as {}", Quoted(name), Quoted(script)),
            );
        }
        let language = self.groups.last().and_then(|group| group.language.clone());
        self.script_came_first = self.current_group() == UNLABELLED || !self.current_group_is_empty();
        if !self.script_came_first {
            self.groups.pop();
        }
        self.groups.push(Group { language, script: Some(script.to_vec().into()) });
        Ok(())
    }

    const fn current_group(&self) -> usize {
        self.groups.len() - 1
    }

    fn current_group_is_empty(&self) -> bool {
        self.items.last().is_none_or(|item| item.group != self.current_group())
    }
}

/// The name in a value such as `Bonn,19=51`, which is a list of fields that was taken for one.
fn swallowed_name<'v>(value: &'v str, profile: &Profile) -> Option<&'v str> {
    let mut before_each_equals = value.split('=').rev().skip(1);
    before_each_equals.find_map(|before| {
        let (lead, name) = before.rsplit_once([',', ';', ' ', '\n'])?;
        // "Gate 3=B" is a value.
        let is_after_comma = before[..=lead.len()].trim_end().ends_with([',', ';']);
        let is_field = !matches!(Key::resolve(name, profile), Err(FieldError::UnknownName { .. }));
        (is_field && (is_after_comma || name.parse::<u8>().is_err())).then_some(name)
    })
}

/// The renditions of an address, at least one, and its values.
fn take_apart(base: Option<AddressRef<'_>>) -> (Vec<Group<'_>>, Vec<Item<'_>>) {
    let (mut groups, mut items) = (Vec::<Group<'_>>::new(), Vec::new());
    for Scoped { element, rendition, .. } in base.into_iter().flat_map(AddressRef::scoped) {
        if element.catype.is_scope() {
            continue;
        }
        if element.catype != CaType::PLC && groups.last().is_none_or(|last| last.rendition() != rendition) {
            groups.push(rendition.into());
        }
        let group = groups.len().saturating_sub(1);
        items.push(Item { group, catype: element.catype, value: element.value.into(), source: FROM_BASE });
    }
    groups.resize_with(groups.len().max(1), Group::default);
    (groups, items)
}

fn invalid(name: &str, reason: impl Display) -> FieldError {
    FieldError::Invalid { name: name.into(), reason: reason.to_string() }
}

fn set_once<T: Copy + PartialEq + Display>(
    slot: &mut Option<T>,
    value: T,
    text: &str,
) -> Result<(), FieldError> {
    match slot.replace(value) {
        Some(earlier) if earlier != value => {
            Err(invalid(text, format_args!("an earlier field says {earlier}")))
        }
        _ => Ok(()),
    }
}
