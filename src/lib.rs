//! The DHCP civic address option (RFC 4776): how a network tells a phone its street, floor and
//! room, so that an emergency call finds the caller.
//!
//! A wrong address is worse than none. Nothing here drops, cuts or guesses silently: a conversion
//! returns its [losses](registry::Converted), and ambiguous input is an error. No input causes a panic.
//!
//! # Read an address
//!
//! ```
//! use dhcp_civic::{AddressRef, CaType};
//!
//! let address = AddressRef::parse(b"\x02US\x03\x08New York\x1b\x014")?;
//! let floor = address.elements().find(|element| element.catype == CaType::FLR);
//! assert_eq!(floor.map(|floor| floor.text()), Some(Ok("4")));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Write one as a DHCPv4 option
//!
//! ```
//! use dhcp_civic::{AddressBuilder, CaType, What, carrier::dhcpv4};
//!
//! let address = AddressBuilder::new(What::CLIENT, "US".parse()?).element(CaType::FLR, "4").build()?;
//! let mut options = Vec::new();
//! dhcpv4::write(address.view(), &mut options)?;
//! assert_eq!(options, b"\x63\x06\x02US\x1b\x014");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Modules and features
//!
//! Each module opens with an example. With no features the crate is `no_std` with `alloc`, and
//! depends on nom and bytes. The default feature, `cli`, builds the command and turns on all the
//! others but `dhcproto`, so a library user wants `default-features = false`.
//!
//! | Module | Job | Feature |
//! |---|---|---|
//! | [`wire`] | Parse and write the payload | |
//! | [`carrier`] | Find it in DHCP, LLDP-MED, RADIUS and 802.11, and frame it | `dhcproto` for that adapter |
//! | [`registry`] | Names, drafts, profiles, collisions, the choice of a language | |
//! | [`check`] | Findings on an address | |
//! | [`diagnostic`] | What notes, losses, findings and a wiremap's problems have in common | |
//! | `xml` | `civicAddress` and PIDF-LO | `xml` |
//! | `text` | Hex and `NAME=VALUE` fields | `text`; `serde` for JSON, serde's traits and profile files |
//! | `input` | Addresses from any form that people have | `input`; `text` for the light part |
//! | `capture` | Addresses in pcap and pcapng | `capture` |
//! | `wiremap` | A spreadsheet that gives each switch port its address | `wiremap`; `workbook` for .xlsx |
//! | `server` | Configuration for real servers | `wiremap` |
//! | `probe` | Asking a live server | `probe` |
//! | `generate` | Test vectors, and `Arbitrary` addresses | `arbitrary` |
//! | `conform` | Judging another implementation | `conform` |
//! | [`wireshark`] | A Lua plugin for a profile | |

#![cfg_attr(not(feature = "std"), no_std)]
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::todo, clippy::unreachable)]

extern crate alloc;

#[cfg(feature = "capture")]
pub mod capture;
pub mod carrier;
pub mod check;
#[cfg(feature = "conform")]
pub mod conform;
pub mod diagnostic;
#[cfg(any(feature = "text", feature = "xml"))]
pub mod encoding;
#[cfg(feature = "arbitrary")]
pub mod generate;
#[cfg(feature = "text")]
pub mod input;
#[cfg(feature = "probe")]
pub mod probe;
mod quote;
pub mod registry;
#[cfg(feature = "wiremap")]
pub mod server;
#[cfg(feature = "text")]
pub mod text;
pub mod wire;
#[cfg(feature = "wiremap")]
pub mod wiremap;
pub mod wireshark;
#[cfg(feature = "xml")]
pub mod xml;

pub use wire::{Address, AddressBuilder, AddressRef, CaType, Country, Element, What};

/// Compiles the README's example.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
