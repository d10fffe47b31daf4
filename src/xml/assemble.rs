//! The second step of reading: from `civicAddress` elements to addresses.

use std::collections::BTreeSet;

use super::lines::Lines;
use super::part::Part;
use super::{ReadError, ReadErrorKind};
use crate::quote::Quoted;
use crate::registry::compose::{Group, Item, capitalize, compose};
use crate::registry::script::{UnknownScript, name_scripts};
use crate::registry::{Converted, NoteKind, Remarks};
use crate::wire::{Address, CaType, Country, What};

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
pub(super) fn addresses<'t>(parts: &mut [Part<'t>], mut found: impl FnMut(Draft<'_, 't>)) {
    parts.sort_by_key(|part| part.parent);
    for siblings in parts.chunk_by(|a, b| a.parent.is_some() && a.parent == b.parent) {
        let together = (siblings.len() > 1 && may_be_one_address(siblings)).then(|| Draft::of(siblings));
        match together.filter(Draft::has_distinct_languages) {
            Some(draft) => found(draft),
            None => siblings.chunks(1).map(Draft::of).for_each(&mut found),
        }
    }
}

fn may_be_one_address(siblings: &[Part<'_>]) -> bool {
    fn agree<T: PartialEq>(mut values: impl Iterator<Item = T>) -> bool {
        values.next().is_none_or(|first| values.all(|other| other == first))
    }
    let countries = siblings.iter().filter_map(|part| Some(part.country.as_ref()?.0.to_ascii_uppercase()));
    let places = siblings.iter().map(|part| {
        part.items.iter().filter(|item| item.catype == CaType::PLC).map(Item::element).collect::<Vec<_>>()
    });
    let mut tags =
        siblings.iter().map(|part| (part.groups[0].rendition().key(), part.groups[0].script.is_some()));
    let mut seen = BTreeSet::new();
    tags.all(|tag| seen.insert(tag)) && agree(countries) && agree(places.filter(|places| !places.is_empty()))
}

impl<'p, 't> Draft<'p, 't> {
    fn of(parts: &'p [Part<'t>]) -> Self {
        let mut groups = Vec::with_capacity(parts.iter().map(|part| part.groups.len()).sum());
        let mut items = Vec::with_capacity(parts.iter().map(|part| part.items.len()).sum());
        let (mut languages, mut shared) = (Vec::with_capacity(parts.len()), BTreeSet::new());
        for (index, part) in parts.iter().enumerate() {
            // What has no language stands in every part, and once in the payload.
            let is_neutral =
                |item: &&Item<'_>| item.catype == CaType::PLC || part.groups[item.group].is_neutral();
            let own = part
                .items
                .iter()
                .filter(|item| index == 0 || !(is_neutral(item) && shared.contains(&item.key())));
            items.extend(own.map(|item| Item {
                group: groups.len() + item.group,
                value: (*item.value).into(),
                ..*item
            }));
            if index + 1 < parts.len() {
                shared.extend(part.items.iter().filter(is_neutral).map(Item::key));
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
        let (country, position) =
            given_country.map_or_else(|| self.country(lines), |given| Ok((given, start)))?;
        placed(1, position);
        remarks.line = (country != country.to_uppercase()).then(|| lines.at(position));
        let header = (What::CLIENT, capitalize(country, &mut remarks));
        if self.parts.len() > 1 {
            // Each part was told of what stands beside it.
            remarks.drop_repeats();
            remarks.line = None;
            let message = "sibling civicAddress elements in different languages are read as one address";
            remarks.note(NoteKind::Merged, message.into());
        }
        remarks.append(
            self.scripts.map_err(|UnknownScript(tag)| ReadErrorKind::Script(tag).at(lines.at(start)))?,
        );
        let address = compose(header.0, header.1, &self.groups, &mut self.items, placed)
            .map_err(ReadErrorKind::Write)?;
        Ok(remarks.attach(address))
    }

    fn country(&self, lines: &Lines<'_>) -> Result<(Country, usize), ReadError> {
        let stated = self.parts.iter().find_map(|part| part.country.as_ref());
        let (text, position) =
            stated.ok_or_else(|| ReadErrorKind::NoCountry.at(lines.at(self.position())))?;
        let invalid = |_| ReadErrorKind::Country(Quoted(&**text).to_string()).at(lines.at(*position));
        Ok((text.parse().map_err(invalid)?, *position))
    }
}
