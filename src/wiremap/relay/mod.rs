//! How a switch spells a port: from the cells of a sheet to the octets that it sends, and back.

mod decoded;
mod field;
mod jack;
mod pattern;
mod relay;
mod template;

pub(crate) use decoded::Decoded;
pub(super) use jack::{Jack, Misfit, Names, Port};
pub(crate) use relay::Relay;
pub(crate) use template::Template;
#[cfg(feature = "site")]
pub(crate) use {
    field::{Name, TemplateError, ValueError, vlan_number},
    pattern::Pattern,
    relay::{Switch, Switches},
};
