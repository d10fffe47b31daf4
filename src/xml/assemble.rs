//! The second step of reading: from `civicAddress` elements to addresses.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};
use std::slice;

use super::lines::Lines;
use super::part::Part;
use super::{ReadError, ReadErrorKind, together};
use crate::quote::Quoted;
use crate::registry::compose::{Group, Item, capitalize, compose};
use crate::registry::script::{UnknownScript, name_scripts};
use crate::registry::{Converted, NoteKind, Profile, Remarks};
use crate::wire::{Address, COUNTRY_OFFSET, Country, What};

/// The values of some parts, as those of one address.
pub(super) struct Draft<'p, 't> {
    parts: &'p [Part<'t>],
    groups: Vec<Group<'p>>,
    items: Vec<Item<'p>>,
    /// The index of each part's own language among the groups.
    languages: Vec<usize>,
    /// What naming the scripts had to say.
    scripts: Result<Remarks, UnknownScript>,
}

/// Calls `found` with each address. Siblings are one if their languages all differ and their countries
/// and PLCs agree (RFC 5139 §3.5.1).
pub(super) fn addresses<'t>(parts: &mut [Part<'t>], profile: &Profile, mut found: impl FnMut(Draft<'_, 't>)) {
    parts.sort_by_key(|part| part.parent);
    for siblings in parts.chunk_by(|a, b| a.parent.is_some() && a.parent == b.parent) {
        if let Some(draft) = as_one_address(siblings, profile) {
            found(draft);
            continue;
        }
        for part in siblings {
            found(Draft::of(slice::from_ref(part), &BTreeSet::new()));
        }
    }
}

fn as_one_address<'p, 't>(siblings: &'p [Part<'t>], profile: &Profile) -> Option<Draft<'p, 't>> {
    if siblings.len() < 2
        || !have_distinct_tags(siblings)
        || !have_one_country(siblings)
        || !have_one_place_type(siblings)
    {
        return None;
    }
    let draft = Draft::of(siblings, &repeated_lists(siblings, profile)?);
    draft.has_distinct_languages().then_some(draft)
}

/// The positions of the members of each list that an earlier sibling has in the same language. `None` if the two
/// differ, since a payload would run them together.
fn repeated_lists(siblings: &[Part<'_>], profile: &Profile) -> Option<BTreeSet<usize>> {
    let mut firsts = BTreeMap::new();
    let mut repeated = BTreeSet::new();
    for part in siblings {
        for (identity, list) in together::lists(part, profile) {
            let members = list.iter().map(|&index| &part.items[index]);
            let values: Vec<_> = members.clone().map(Item::key).collect();
            match firsts.entry((identity, together::rendition_of(part, *list.first()?))) {
                Entry::Vacant(first) => _ = first.insert(values),
                Entry::Occupied(first) if *first.get() == values => {
                    repeated.extend(members.map(|it| it.source));
                }
                Entry::Occupied(_) => return None,
            }
        }
    }
    Some(repeated)
}

fn have_distinct_tags(siblings: &[Part<'_>]) -> bool {
    let mut seen = BTreeSet::new();
    siblings.iter().map(Part::language).all(|tag| seen.insert((tag.rendition().key(), tag.script.is_some())))
}

/// Of those that have one.
fn have_one_country(siblings: &[Part<'_>]) -> bool {
    let countries = siblings.iter().filter_map(|part| part.country.as_ref());
    are_all_equal(countries.map(|country| country.text.to_ascii_uppercase()))
}

/// Of those that have one.
fn have_one_place_type(siblings: &[Part<'_>]) -> bool {
    are_all_equal(siblings.iter().map(Part::place_types).filter(|types| !types.is_empty()))
}

fn are_all_equal<T: PartialEq>(mut values: impl Iterator<Item = T>) -> bool {
    let Some(first) = values.next() else { return true };
    values.all(|other| other == first)
}

impl<'p, 't> Draft<'p, 't> {
    /// `repeated` has the positions of values that are to be left out.
    fn of(parts: &'p [Part<'t>], repeated: &BTreeSet<usize>) -> Self {
        let mut groups = Vec::with_capacity(parts.iter().map(|part| part.groups.len()).sum());
        let mut items = Vec::with_capacity(parts.iter().map(|part| part.items.len()).sum());
        let mut languages = Vec::with_capacity(parts.len());
        // What has no language stands in every part, and once in the payload.
        let mut shared = BTreeSet::new();
        for (index, part) in parts.iter().enumerate() {
            for item in &part.items {
                let is_repeat = shared.contains(&item.key()) && part.has_no_language(item);
                if !is_repeat && !repeated.contains(&item.source) {
                    items.push(Item {
                        group: groups.len() + item.group,
                        value: (*item.value).into(),
                        ..*item
                    });
                }
            }
            let is_last = index + 1 == parts.len();
            if !is_last {
                shared.extend(part.items.iter().filter(|item| part.has_no_language(item)).map(Item::key));
            }
            languages.push(groups.len());
            groups.extend(part.groups.iter().map(|group| Group::from(group.rendition())));
        }
        let mut remarks = Remarks::default();
        let scripts = name_scripts(&mut groups, &items, &mut remarks).map(|()| remarks);
        Self { parts, groups, items, languages, scripts }
    }

    /// Whether `de` beside `de-Latn`, say, has not turned out to be one language twice.
    fn has_distinct_languages(&self) -> bool {
        let mut seen = BTreeSet::new();
        self.scripts.is_err()
            || self.languages.iter().all(|&index| seen.insert(self.groups[index].rendition().key()))
    }

    /// Where its first part is.
    pub(super) const fn position(&self) -> usize {
        self.parts[0].position
    }

    /// Writes the payload. `placed` is told the offset of each value, and its position in the document.
    pub(super) fn build(
        mut self,
        given_country: Option<Country>,
        lines: &Lines<'_>,
        mut placed: impl FnMut(usize, usize),
    ) -> Result<Converted<Address>, ReadError> {
        let mut remarks = Remarks::default();
        for part in self.parts {
            match part.error.as_deref() {
                Some(ReadError { kind: ReadErrorKind::Country(_), .. }) if given_country.is_some() => {}
                Some(error) => return Err(error.clone()),
                None => {}
            }
            remarks.append(part.remarks.clone());
        }
        let start = self.position();
        let (country, position) = match given_country {
            Some(given) => (given, start),
            None => self.country(lines)?,
        };
        placed(COUNTRY_OFFSET, position);
        // Counting lines takes time, so it is done only for a remark.
        remarks.line = (country != country.to_uppercase()).then(|| lines.at(position));
        let country = capitalize(country, &mut remarks);
        if self.parts.len() > 1 {
            // Each part was told of what stands beside it.
            remarks.drop_repeats();
            remarks.line = None;
            let message = "sibling civicAddress elements in different languages are read as one address";
            remarks.note(NoteKind::Merged, message.into());
        }
        match self.scripts {
            Ok(on_scripts) => remarks.append(on_scripts),
            Err(UnknownScript(tag)) => return Err(ReadErrorKind::Script(tag).at(lines.at(start))),
        }
        let address = compose(What::CLIENT, country, &self.groups, &mut self.items, placed)
            .map_err(ReadErrorKind::Write)?;
        Ok(remarks.attach(address))
    }

    /// The first that any part states, and its position.
    fn country(&self, lines: &Lines<'_>) -> Result<(Country, usize), ReadError> {
        let Some(stated) = self.parts.iter().find_map(|part| part.country.as_ref()) else {
            return Err(ReadErrorKind::NoCountry.at(lines.at(self.position())));
        };
        match stated.text.parse() {
            Ok(country) => Ok((country, stated.position)),
            Err(_) => {
                Err(ReadErrorKind::Country(Quoted(&*stated.text).to_string()).at(lines.at(stated.position)))
            }
        }
    }
}
