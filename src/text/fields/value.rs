//! The value of one field of an address.

use super::FieldError;
use crate::registry::{Identity, Profile, ValueError};
use crate::text::key::Key;
use crate::wire::{AddressRef, CaType};

/// The value that a field's name refers to, such as `room`, `A3`, `country` or `int:Gate`, in the first language
/// that has it.
///
/// ```
/// use dhcp_civic::{AddressRef, registry::Profile, text::fields};
///
/// let address = AddressRef::parse(b"\x02DE\x03\x04Bonn")?;
/// assert_eq!(fields::value(address, "city", &Profile::default())?.as_deref(), Some("Bonn"));
/// assert_eq!(fields::value(address, "room", &Profile::default())?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If nothing has that name under the profile, or the address has two values for it, or one that is not text.
pub fn value(address: AddressRef<'_>, name: &str, profile: &Profile) -> Result<Option<String>, FieldError> {
    let key = Key::resolve(name, profile)?;
    value_of(&key, address, profile).map_err(|error| FieldError::invalid(name, error))
}

fn value_of(key: &Key<'_>, address: AddressRef<'_>, profile: &Profile) -> Result<Option<String>, ValueError> {
    let view = profile.default_view(address);
    let first = |catype: CaType| {
        address.get(catype).map(|element| element.text().map_err(|_| ValueError::NotText(catype))).transpose()
    };
    let text = match key {
        Key::Country => return Ok(Some(address.country().to_string())),
        Key::What => return Ok(Some(address.what().to_string())),
        Key::Sign(_) => return Ok(Some(view.interior()?.to_string()).filter(|sign| !sign.is_empty())),
        Key::Language => first(CaType::LANGUAGE)?,
        Key::Script => first(CaType::SCRIPT)?,
        Key::Number(catype) => view.text_of(Identity::Code(*catype))?,
        Key::Known(definition) => view.text_of(Identity::of(definition))?,
        Key::Extension { namespace, name } => view.extension(namespace, name)?,
        Key::Level { catype, name, .. } => {
            let interior = view.interior()?;
            let mut levels = interior.levels().iter().filter(|level| level.is_named(name));
            match (levels.next(), levels.next()) {
                (_, Some(_)) => return Err(ValueError::Repeated(*catype)),
                (only, None) => only.map(|level| level.value()),
            }
        }
    };
    Ok(text.map(String::from))
}
