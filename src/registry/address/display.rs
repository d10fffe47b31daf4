//! An address on one line, as fields.

use core::fmt;

use crate::quote::{self, Printable};
use crate::registry::{Entry, Profile};
use crate::wire::{Address, AddressRef, What};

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
        if self.address.what() != What::CLIENT {
            write!(f, "what={}, ", self.address.what())?;
        }
        write!(f, "country={}", self.address.country())?;
        self.profile.entries(self.address).try_for_each(|entry| write!(f, ", {entry}"))
    }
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
        Profile::default().display(*self).fmt(f)
    }
}

/// As [`Profile::display`] under the default profile.
impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view().fmt(f)
    }
}
