//! Addresses as JSON. `type` with `value` or `hex` fixes the octets, and other keys explain them.
//!
//! Needs the feature `serde`.
//!
//! ```
//! use dhcp_civic::{AddressRef, registry::Profile, text::json};
//!
//! let (address, profile) = (AddressRef::parse(b"\x02DE\x03\x04Bonn")?, Profile::default());
//! let mut line = Vec::new();
//! json::write(address, &profile, &mut line);
//! assert_eq!(
//!     line,
//!     br#"{"what":"client","country":"DE","elements":[{"type":3,"name":"A3","value":"Bonn"}]}"#
//! );
//! assert_eq!(json::read(&line, &profile)?.exact()?[0].view(), address);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # In your own configuration
//!
//! [`Address`](crate::Address) serializes in that form. From any self-describing format it also
//! deserializes as a flat map of [field names](super::fields):
//!
//! ```
//! #[derive(serde::Deserialize)]
//! struct Subnet {
//!     location: dhcp_civic::Address,
//! }
//!
//! let subnet: Subnet = toml::from_str(r#"location = { country = "US", state = "NY", room = "450" }"#)?;
//! assert_eq!(subnet.location.to_string(), "country=US, A1=NY, ROOM=450");
//! # Ok::<(), toml::de::Error>(())
//! ```

mod element;
mod formatter;
mod read;
mod record;
mod serialize;

use std::io;

pub use read::{JsonError, read};
use serde::Serialize;
pub use serialize::named;
#[cfg(feature = "input")]
pub(crate) use {read::Document, record::Record};

use self::formatter::Escaping;
use crate::registry::Profile;
use crate::wire::AddressRef;

/// Appends an address as one JSON object, with the names that a profile gives.
pub fn write(address: AddressRef<'_>, profile: &Profile, out: &mut Vec<u8>) {
    // An address always serializes, and a `Vec` takes every write.
    _ = append(&named(address, profile), out);
}

/// Appends a value as a line of JSON, just as `civic` prints it. Unlike plain `serde_json`, this also escapes
/// the characters that steer a terminal or reorder text.
///
/// # Errors
/// If the value refuses to serialize, as none of this crate's types does. Nothing is written then.
pub fn write_line(value: &impl Serialize, out: &mut Vec<u8>) -> io::Result<()> {
    let start = out.len();
    if let Err(error) = append(value, out) {
        out.truncate(start);
        return Err(error.into());
    }
    out.push(b'\n');
    Ok(())
}

fn append(value: &impl Serialize, out: &mut Vec<u8>) -> serde_json::Result<()> {
    value.serialize(&mut serde_json::Serializer::with_formatter(out, Escaping))
}
