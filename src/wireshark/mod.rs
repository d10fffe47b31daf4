//! A Lua plugin that shows addresses in Wireshark and tshark, with the names of a profile.
//!
//! ```
//! use dhcp_civic::{registry::Profile, wireshark};
//!
//! let lua = wireshark::plugin(&Profile::default()).to_string();
//! assert!(lua.contains(r#"name = "ROOM""#));
//! ```

use core::fmt::{self, Write};

use crate::registry::{Definition, Form, Origin, Profile, namespace};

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
        for definition in self.0.definitions() {
            self.write_element(f, definition)?;
        }
        f.write_str(after)
    }
}

impl Plugin<'_> {
    fn write_element(&self, f: &mut fmt::Formatter<'_>, definition: &Definition) -> fmt::Result {
        write!(
            f,
            "    {{ name = {}, meaning = {}",
            Literal(definition.name()),
            Literal(definition.description())
        )?;
        if let Some(code) = definition.code() {
            write!(f, ", code = {code}")?;
        }
        if let Some(uri) = self.extension_namespace(definition) {
            write!(f, ", namespace = {}", Literal(uri))?;
        }
        if definition.form == Form::Extension {
            f.write_str(", is_extension = true")?;
        }
        f.write_str(" },\n")
    }

    /// The namespace under which an extension stands for an element, if one can.
    fn extension_namespace<'d>(&self, definition: &'d Definition) -> Option<&'d str> {
        if definition.origin() == Origin::Rfc4776 {
            return None;
        }
        let candidates = [definition.namespace(), namespace::EXTENSION];
        candidates.into_iter().find(|uri| self.0.by_extension(uri, definition.name()) == Some(definition))
    }
}

/// A Lua string. All but a few harmless characters are escaped, so none can end it.
struct Literal<'a>(&'a str);

impl fmt::Display for Literal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for octet in self.0.bytes() {
            let is_harmless = octet.is_ascii_alphanumeric() || b" -_.:,/".contains(&octet);
            if is_harmless {
                f.write_char(octet.into())?;
            } else {
                write!(f, "\\{octet:03}")?;
            }
        }
        f.write_char('"')
    }
}
