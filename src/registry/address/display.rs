//! An address on one line, as fields.

use core::fmt;

use crate::quote::{self, Printable};
use crate::registry::layers::{self, rfc4776};
use crate::registry::{Entry, Extension, Form, Layer, Profile};
use crate::wire::{Address, AddressRef, Scoped, What};

impl Profile {
    /// Shows an address on one line with this profile's names, as in `country=DE, A3=Bonn`.
    ///
    /// The line is for people: controls are escaped, and commas in values are not.
    pub fn display<'a>(&'a self, address: AddressRef<'a>) -> impl fmt::Display {
        Line { address, profile: self }
    }
}

struct Line<'a> {
    address: AddressRef<'a>,
    profile: &'a Profile,
}

impl fmt::Display for Line<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_line(f, self.address, self.profile.entries(self.address))
    }
}

fn write_line<'a>(
    f: &mut fmt::Formatter<'_>,
    address: AddressRef<'a>,
    entries: impl Iterator<Item = Entry<'a>>,
) -> fmt::Result {
    if address.what() != What::CLIENT {
        write!(f, "what={}, ", address.what())?;
    }
    write!(f, "country={}", address.country())?;
    for entry in entries {
        write!(f, ", {entry}")?;
    }
    Ok(())
}

/// An element as the default profile reads it. Without `std` that profile cannot be kept from one call to the
/// next, so this looks in the tables that it is built from.
fn default_entry(Scoped { offset, element, rendition }: Scoped<'_>) -> Entry<'_> {
    let in_iana = layers::definitions(Layer::Iana);
    let definition = rfc4776::DEFINITIONS.iter().chain(in_iana).find(|it| it.code == Some(element.catype));
    let mut entry = Entry { offset, element, rendition, definition, extension: None };
    if entry.form() == Some(Form::Extension)
        && let Some(extension) = element.text().ok().and_then(Extension::parse)
    {
        let mut carried = in_iana.iter().filter(|it| it.code.is_none());
        let known =
            carried.find(|it| it.namespace() == extension.namespace() && it.is_named(extension.name()));
        entry.definition = known.or(definition);
        entry.extension = Some(extension);
    }
    entry
}

/// As a field, such as `ROOM=450`.
impl fmt::Display for Entry<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.name() {
            Some(name) => write!(f, "{}=", Printable(name.as_bytes()))?,
            None => write!(f, "{}=", self.element.catype)?,
        }
        match self.text() {
            Some("") => f.write_str("(empty)"),
            Some(_) => Printable(self.value()).fmt(f),
            None => write!(f, "(not text) {}", quote::hex(self.value(), None)),
        }
    }
}

/// As [`Profile::display`] under the default profile.
///
/// ```
/// let address = dhcp_civic::AddressRef::parse(b"\x02DE\x03\x04Bonn")?;
/// assert_eq!(address.to_string(), "country=DE, A3=Bonn");
/// # Ok::<(), dhcp_civic::wire::ParseError>(())
/// ```
impl fmt::Display for AddressRef<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_line(f, *self, self.scoped().map(default_entry))
    }
}

/// As [`Profile::display`] under the default profile.
impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view().fmt(f)
    }
}
