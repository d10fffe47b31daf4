//! The payload of RFC 4776 §3: `what`, a country, and a list of elements.
//!
//! [`AddressRef`] reads a payload in place, [`Writer`] writes one into any buffer, and neither
//! allocates. [`Address`] owns one. Only the structure is checked here: unknown types, repeats and
//! values that are not text all survive, so parsing and then writing returns the same bytes.

mod address;
mod builder;
mod catype;
mod element;
mod error;
mod header;
pub(crate) mod language;
mod parser;
mod scope;
mod texts;
mod view;
mod writer;

pub use address::Address;
pub use builder::AddressBuilder;
pub use catype::CaType;
pub use element::Element;
pub use error::{ParseError, WriteError};
pub use header::{Country, InvalidCountry, InvalidWhat, What};
pub use language::Rendition;
pub use scope::{Scoped, ScopedElements};
pub use view::{AddressRef, Elements};
pub use writer::Writer;

pub(crate) use header::{COUNTRY_OFFSET, HEADER_LEN};
pub(crate) use writer::ensure_room;

/// The most octets in one value: CAlength is a single octet.
pub const MAX_VALUE_LEN: usize = u8::MAX as usize;

/// The most octets in a payload: all that a DHCPv6 option, the roomiest carrier, can hold.
pub const MAX_PAYLOAD_LEN: usize = u16::MAX as usize;
