//! The DHCP civic address option (RFC 4776): how a network tells a phone its street, floor and
//! room, so that an emergency call finds the caller.
//!
//! A wrong address is worse than none. Nothing here drops, cuts or guesses silently: a conversion
//! returns its [losses](registry::Converted), and ambiguous input is an error. No input causes a panic.
//!
//! ```
//! use dhcp_civic::{AddressBuilder, AddressRef, CaType, What};
//!
//! let address = AddressRef::parse(b"\x02US\x03\x08New York\x1b\x014")?;
//! assert_eq!(address.get(CaType::FLR).ok_or("no floor")?.text()?, "4");
//!
//! let built = AddressBuilder::new(What::CLIENT, "US".parse()?)
//!     .element(CaType::A3, "New York")
//!     .element(CaType::FLR, "4")
//!     .build()?;
//! assert_eq!(built.view(), address);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Where to start
//!
//! Most programs need no more than these ten.
//!
//! | To | Use | Feature |
//! |---|---|---|
//! | Read an address in place | [`AddressRef`] | |
//! | Keep one | [`Address`] | |
//! | Make one | [`AddressBuilder`] | |
//! | Name one of its elements | [`CaType`] | |
//! | Answer a client | [`dhcpv4::Request`](carrier::dhcpv4::Request), or [DHCPv6's](carrier::dhcpv6::Request) | |
//! | Give each switch port its address | [`Wiremap`] | `wiremap` |
//! | Find the addresses in a capture | [`OwnedSighting`], from [`capture::sightings`] | `capture` |
//! | Read XML, JSON, hex or any other form | [`Converted`](registry::Converted), from [`input::read`] | `input` |
//! | Say what the contested numbers mean | [`Profile`](registry::Profile) | |
//! | Judge your own decoder | [`Outcome`], for [`conform::decoder`] | `conform` |
//!
//! `plugin.rs`, `decoder.rs`, `drafts.rs` and `conformance.rs` in `examples` are each a short, whole program.
//!
//! [`Wiremap`]: wiremap/struct.Wiremap.html
//! [`OwnedSighting`]: capture/struct.OwnedSighting.html
//! [`capture::sightings`]: capture/fn.sightings.html
//! [`input::read`]: input/fn.read.html
//! [`Outcome`]: conform/enum.Outcome.html
//! [`conform::decoder`]: conform/fn.decoder.html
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
//! | `call` | Addresses in a capture's SIP and HTTP, compared with what DHCP gave | `call` |
//! | `wiremap` | A spreadsheet that gives each switch port its address | `wiremap`; `workbook` for .xlsx |
//! | `site` | A file that makes one wiremap of several sheets, for real switches | `site` |
//! | `server` | Configuration for real servers | `wiremap` |
//! | `probe` | Asking a live server | `probe` |
//! | `generate` | Test vectors, and `Arbitrary` addresses | `arbitrary` |
//! | `conform` | Judging another implementation | `conform` |
//! | [`wireshark`] | A Lua plugin for a profile | |

#![cfg_attr(not(feature = "std"), no_std)]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::todo, clippy::unreachable)]

extern crate alloc;

#[cfg(feature = "call")]
pub mod call;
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
#[cfg(any(feature = "text", feature = "capture"))]
mod magic;
#[cfg(feature = "probe")]
pub mod probe;
mod quote;
pub mod registry;
#[cfg(feature = "wiremap")]
pub mod server;
#[cfg(feature = "site")]
pub mod site;
#[cfg(feature = "text")]
pub mod text;
pub mod wire;
#[cfg(feature = "wiremap")]
pub mod wiremap;
pub mod wireshark;
#[cfg(feature = "xml")]
pub mod xml;

pub use wire::{Address, AddressBuilder, AddressRef, CaType, Country, Element, What};

/// Compiles the README's examples.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

/// Compiles the manual's.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;
