//! Reading fields from `NAME=VALUE` text, or from a map.

use super::fields::Fields;
use crate::quote::Quoted;
use crate::registry::{Doubt, Profile};
use crate::text::field_error::FieldError;
use crate::text::key::Key;

/// What people put between the items of a list.
const LIST_MARKS: [char; 2] = [',', ';'];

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
            parsed.parse_one(field, index)?;
        }
        if parsed.has_unused_scope() {
            return Err(FieldError::UnusedScope);
        }
        Ok(parsed)
    }

    fn parse_one(&mut self, field: &'a str, index: usize) -> Result<(), FieldError> {
        let (name, value) = split(field).ok_or_else(|| FieldError::NotAField(field.into()))?;
        let key = Key::resolve(name, self.profile)?;
        if let Some(other) = swallowed_name(value, self.profile) {
            let reason =
                format!("the value has the field {other} in it; give each field as an argument of its own");
            return Err(FieldError::invalid(field, reason));
        }
        if value.trim_end().ends_with(LIST_MARKS) {
            let message = format!(
                "{} ends in a comma or semicolon, which is kept; only spaces separate fields",
                Quoted(field)
            );
            self.remarks.doubt(Doubt::TrailingSeparator, message);
        }
        self.push(&key, value, index)
    }

    /// Reads a map, which has no order: so no languages, and no element twice.
    #[cfg(feature = "serde")]
    pub(crate) fn from_map(
        what: crate::wire::What,
        country: crate::wire::Country,
        map: &'a [(String, String)],
        profile: &'a Profile,
    ) -> Result<Self, FieldError> {
        const NO_ORDER: &str = "a map has no order, so this needs the form with `elements`";

        let mut fields = Self::new(profile);
        fields.country = Some(crate::registry::compose::capitalize(country, &mut fields.remarks));
        for (index, (name, value)) in map.iter().enumerate() {
            match Key::resolve(name, profile)? {
                Key::Language | Key::Script => return Err(FieldError::invalid(name, NO_ORDER)),
                key => fields.push(&key, value, index)?,
            }
        }
        fields.what.get_or_insert(what);

        let mut first_sources = std::collections::BTreeMap::new();
        for item in &fields.items {
            let identity = profile.entry_of(item.element()).identity();
            let first_source = *first_sources.entry(identity).or_insert(item.source);
            if first_source != item.source {
                let (first_name, _) = &map[first_source];
                let (name, _) = &map[item.source];
                let reason = format!("{} is the same element, and {NO_ORDER}", Quoted(first_name));
                return Err(FieldError::invalid(name, reason));
            }
        }
        Ok(fields)
    }
}

/// The name and the value. A namespace may contain `=`.
fn split(field: &str) -> Option<(&str, &str)> {
    let namespace_len = if field.starts_with('{') { field.find('}').unwrap_or(0) } else { 0 };
    let equals = namespace_len + field[namespace_len..].find('=')?;
    Some((&field[..equals], &field[equals + 1..]))
}

/// The name in a value such as `Bonn,19=51`, which is a list of fields that was taken for one.
fn swallowed_name<'v>(value: &'v str, profile: &Profile) -> Option<&'v str> {
    let (before_last_equals, _) = value.rsplit_once('=')?;
    for before_equals in before_last_equals.rsplit('=') {
        let Some(separator) = before_equals.rfind([',', ';', ' ', '\n']) else { continue };
        let (lead, name) = before_equals.split_at(separator + 1);
        let is_name = !matches!(Key::resolve(name, profile), Err(FieldError::UnknownName { .. }));
        // "Gate 3=B" is a value.
        let is_number_in_text = name.parse::<u8>().is_ok() && !lead.trim_end().ends_with(LIST_MARKS);
        if is_name && !is_number_in_text {
            return Some(name);
        }
    }
    None
}
