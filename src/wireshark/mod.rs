//! A Lua plugin that shows addresses in Wireshark and tshark, with the names of a profile.
//!
//! ```
//! use dhcp_civic::{registry::Profile, wireshark};
//!
//! let lua = wireshark::plugin(&Profile::default()).to_string();
//! assert!(lua.contains(r#"name = "ROOM""#));
//! ```

use core::fmt::{self, Write};

use crate::registry::{Form, Origin, Profile, namespace};

const LUA: &str = include_str!("civic.lua");
/// The line of that file in whose place the profile's elements go.
const PLACEHOLDER: &str = "    -- The profile's elements.\n";

/// The plugin's one file. It runs on Lua 5.2 to 5.4.
pub fn plugin(profile: &Profile) -> impl fmt::Display {
    Plugin(profile)
}

struct Plugin<'a>(&'a Profile);

impl fmt::Display for Plugin<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (before, after) = LUA.split_once(PLACEHOLDER).ok_or(fmt::Error)?;
        f.write_str(before)?;
        for it in self.0.definitions() {
            write!(f, "    {{ name = {}, meaning = {}", Literal(it.name()), Literal(it.description()))?;
            it.code().map_or(Ok(()), |code| write!(f, ", code = {code}"))?;
            // The namespace under which an extension stands for this element, if one can.
            let mut spaces =
                [it.namespace(), namespace::EXTENSION].into_iter().filter(|_| it.origin() != Origin::Rfc4776);
            if let Some(uri) = spaces.find(|uri| self.0.by_extension(uri, it.name()) == Some(it)) {
                write!(f, ", namespace = {}", Literal(uri))?;
            }
            f.write_str(if it.form == Form::Extension { ", is_extension = true },\n" } else { " },\n" })?;
        }
        f.write_str(after)
    }
}

/// A Lua string. All but a few harmless characters are escaped, so none can end it.
struct Literal<'a>(&'a str);

impl fmt::Display for Literal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for octet in self.0.bytes() {
            let is_harmless = octet.is_ascii_alphanumeric() || b" -_.:,/".contains(&octet);
            if is_harmless { f.write_char(octet.into()) } else { write!(f, "\\{octet:03}") }?;
        }
        f.write_char('"')
    }
}
