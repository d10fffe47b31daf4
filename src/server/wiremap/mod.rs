//! A spreadsheet of switch ports, each with its address.
//!
//! ```
//! use dhcp_civic::registry::Profile;
//! use dhcp_civic::server::wiremap::{Selectors, Wiremap};
//!
//! let csv = "circuit-id,country,room\nge-0/0/1,US,301\n";
//! let wiremap = Wiremap::load(csv, None, &Profile::default())?;
//!
//! let found = wiremap.lookup(Selectors::default().circuit_id(b"ge-0/0/1"));
//! assert_eq!(found.map(|row| row.address.as_bytes()), Some(&b"\x02US\x1c\x03301"[..]));
//! assert!(wiremap.lookup(Selectors::default().circuit_id(b"ge-0/0/2")).is_none());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[cfg(feature = "workbook")]
mod archive;
mod columns;
mod csv;
mod doubts;
mod export;
mod header;
mod ledger;
mod load;
#[cfg(feature = "workbook")]
mod number;
mod problem;
mod record;
mod rows;
mod selectors;
mod stale;
mod table;
#[cfg(feature = "workbook")]
mod workbook;

pub use export::Export;
pub use load::Loader;
pub use problem::{Problem, WiremapError};
pub use selectors::Selectors;
pub use table::{Row, Wiremap};

pub use crate::carrier::identifier::Identifier;
