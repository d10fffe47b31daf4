//! Whether two addresses are the same place, however each says it.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::string::String;
use alloc::{format, vec::Vec};

use super::difference::{Difference, fields};
use super::entry::{Entry, Identity};
use super::measures::Measures;
use super::translation::{LevelList, has_number, numbers_differ};
use crate::registry::interior::fixed_name;
use crate::registry::lamp_post::PoleNumber;
use crate::registry::relative::Offset;
use crate::registry::{Definition, Form, Profile};
use crate::wire::{AddressRef, CaType, Rendition};

impl Profile {
    /// Whether two addresses are the same place: whether they have no [`difference`](Self::difference).
    pub fn same_place(&self, first: AddressRef<'_>, second: AddressRef<'_>) -> bool {
        self.difference(first, second).is_none()
    }

    /// How two addresses differ as places. An element that only one of them has is a difference. These are none:
    ///
    /// - `what`, the order of the elements, empty values, white space and terminators;
    /// - a translation that only one has, unless it has another number in it;
    /// - the spelling of a pole number or a level's name, and the unit of offsets that agree to the millimetre;
    /// - whether an element has a number or is an extension, and whether a floor or the like is a level.
    ///
    /// Two names in different languages cannot be told to be one, unless an address has both.
    ///
    /// ```
    /// use dhcp_civic::{AddressRef, registry::Profile};
    ///
    /// let given = AddressRef::parse(b"\x02US\x1b\x014\x1c\x03450")?;
    /// let sent = AddressRef::parse(b"\x01US\x1c\x03450")?;
    /// let difference = Profile::default().difference(given, sent).ok_or("the same place")?;
    /// assert_eq!(difference.to_string(), "nothing in place of FLR=4");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn difference(&self, first: AddressRef<'_>, second: AddressRef<'_>) -> Option<Difference> {
        let lists = [first, second].map(|address| LevelList::all(self.values(address)));
        let [of_first, of_second] = lists.each_ref().map(|lists| fixed_types(lists));
        let levels_of_both = &of_first & &of_second;
        let one = Place::of(first, &lists[0], &levels_of_both, self);
        let other = Place::of(second, &lists[1], &levels_of_both, self);

        let identities = one.elements.keys().chain(other.elements.keys());
        let differing: BTreeSet<_> = identities.filter(|identity| !one.agrees_on(identity, &other)).collect();
        if differing.is_empty() && first.country().to_uppercase() == second.country().to_uppercase() {
            return None;
        }
        // Any level or unit can have a part in it. Those that are the same drop out.
        let shows_levels = of_first.union(&of_second).any(|&code| differing.contains(&Identity::Code(code)));
        let shows_units = one.axes.iter().any(|axis| differing.contains(axis));
        let is_shown = |entry: &Entry<'_>| {
            differing.contains(&entry.identity())
                || entry.form() == Some(Form::Level) && shows_levels
                || entry.form() == Some(Form::Unit) && shows_units
        };
        Some(Difference::of(fields(first, self, is_shown), fields(second, self, is_shown)))
    }
}

/// The elements among BLD, FLR, UNIT, ROOM and SEAT that some level stands for.
fn fixed_types(lists: &[LevelList<'_>]) -> BTreeSet<CaType> {
    lists.iter().flat_map(LevelList::with_fixed_types).filter_map(|(_, catype)| catype).collect()
}

/// What an element says in one rendition, in one spelling. Only a list or a repeated element has several parts.
type Value = Vec<Vec<u8>>;

/// What an address says.
struct Place<'a> {
    elements: BTreeMap<Identity<'a>, BTreeMap<Rendition<'a>, Value>>,
    /// The elements that are offsets.
    axes: BTreeSet<Identity<'a>>,
    has_one_position: bool,
}

impl<'a> Place<'a> {
    /// A level such as a floor counts as its element. It also counts in its list if its type is among `listed`.
    fn of(
        address: AddressRef<'a>,
        lists: &[LevelList<'a>],
        listed: &BTreeSet<CaType>,
        profile: &'a Profile,
    ) -> Self {
        let measures = Measures::of(profile.values(address));
        let axes = measures.offsets.iter().map(Entry::identity).collect();
        let mut place =
            Self { elements: BTreeMap::new(), axes, has_one_position: measures.disagreement().is_none() };
        for entry in
            profile.values(address).filter(|it| it.level().is_none() && it.form() != Some(Form::Unit))
        {
            let is_in_order = entry.definition.is_some_and(Definition::is_list);
            place.add(entry.identity(), entry.rendition, spelling(&entry, &measures), is_in_order);
        }
        for list in lists {
            let int = Identity::Code(CaType(address.as_bytes()[list.offset]));
            for (level, fixed) in list.with_fixed_types() {
                let value = collapsed(level.value);
                let name = collapsed(fixed.and_then(fixed_name).unwrap_or(level.name)).to_lowercase();
                if fixed.is_none_or(|catype| listed.contains(&catype)) {
                    place.add(int, list.rendition, format!("{name}|{value}").into(), true);
                }
                if let Some(catype) = fixed {
                    place.add(Identity::Code(catype), list.rendition, value.into(), false);
                }
            }
        }
        place
    }

    fn add(&mut self, identity: Identity<'a>, rendition: Rendition<'a>, part: Vec<u8>, is_in_order: bool) {
        if part.is_empty() {
            return;
        }
        let rendition =
            if identity == Identity::Code(CaType::PLC) { Rendition::default() } else { rendition };
        let value = self.elements.entry(identity).or_default().entry(rendition).or_default();
        if is_in_order {
            value.push(part);
        } else if let Err(index) = value.binary_search(&part) {
            value.insert(index, part);
        }
    }

    fn agrees_on(&self, identity: &Identity<'a>, other: &Self) -> bool {
        let (Some(own), Some(others)) = (self.elements.get(identity), other.elements.get(identity)) else {
            return false;
        };
        let [own_values, other_values] = [own, others].map(|values| values.values().collect::<BTreeSet<_>>());
        if own_values == other_values {
            return true;
        }
        let is_contradicted = |(rendition, value): (&Rendition<'a>, &Value)| {
            others
                .get(rendition)
                .is_some_and(|its| !other_values.contains(value) && !own_values.contains(its))
        };
        let can_be_translations = if self.axes.contains(identity) {
            self.has_one_position && other.has_one_position
        } else {
            can_be_translations(own_values.union(&other_values).copied().collect())
        };
        can_be_translations && !own_values.is_disjoint(&other_values) && !own.iter().any(is_contradicted)
    }
}

/// As far as their lengths and their numbers tell.
fn can_be_translations(values: Vec<&Value>) -> bool {
    let have_one_length = values.windows(2).all(|pair| pair[0].len() == pair[1].len());
    let texts = values.into_iter().map(|value| String::from_utf8_lossy(&value.join(&b' ')).into_owned());
    let numbered: Vec<String> = texts.filter(|text| has_number(text)).collect();
    have_one_length && !numbered.iter().any(|text| numbers_differ(&numbered[0], text))
}

/// The one spelling of all that mean the same.
fn spelling<'a>(entry: &Entry<'a>, measures: &Measures<'a>) -> Vec<u8> {
    let Some(text) = entry.text().filter(|_| entry.is_meant_as_text()).map(collapsed) else {
        return entry.value().into();
    };
    let respelt = match entry.form() {
        Some(Form::PoleNumber) => PoleNumber::new(&text).significant().collect(),
        Some(Form::Offset) if !text.is_empty() => {
            match measures.unit(entry).and_then(|unit| Offset::parse(&text, unit)) {
                Some(offset) => format!("{:.3}", offset.metres()).replace("-0.000", "0.000"),
                None => format!("{text} {:?}", measures.unit_element(entry).map(|unit| unit.value())),
            }
        }
        _ => String::new(),
    };
    if respelt.is_empty() { text.into() } else { respelt.into() }
}

/// As XML reads a token, and without the terminators of C.
fn collapsed(text: &str) -> String {
    text.trim_end_matches('\0').split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}
