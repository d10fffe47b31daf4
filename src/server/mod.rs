//! Configuration for real servers: of one address, or of a whole [wiremap](crate::wiremap).
//!
//! Needs the feature `wiremap`.
//!
//! ```
//! use dhcp_civic::{AddressRef, server::Server};
//!
//! let address = AddressRef::parse(b"\x02DE\x13\x018")?;
//! assert_eq!(Server::Dnsmasq4.configuration(address)?, "dhcp-option=99,02:44:45:13:01:38");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod config;
mod export;
mod wireless;
pub mod wiremap;

pub use config::{Server, TooLong};
pub use export::Export;
pub use wireless::{hostapd, radius};
