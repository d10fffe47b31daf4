//! The option in ISC's syntax, which dhcpd's configuration and dhclient's leases share.

use std::collections::HashMap;

use super::escapes::split_outside_quotes;
use crate::carrier::{Carrier, dhcpv4, dhcpv6};

const BUILT_IN_NAMES: [(&str, Carrier); 4] = [
    ("geoconf-civic", Carrier::Dhcpv4),
    ("unknown-99", Carrier::Dhcpv4),
    ("dhcp6.geoconf-civic", Carrier::Dhcpv6),
    ("dhcp6.unknown-36", Carrier::Dhcpv6),
];
/// The types whose value is written as the octets that are sent.
const TYPES_OF_OCTETS: [(&str, Syntax); 3] =
    [("string", Syntax::String), ("text", Syntax::Text), ("array of unsigned integer 8", Syntax::Numbers)];

/// How a value has to be written.
#[derive(Clone, Copy)]
pub(super) enum Syntax {
    /// In quotes, or as hex with colons.
    String,
    /// In quotes.
    Text,
    Numbers,
}

/// A statement, as far as it concerns the option.
pub(super) enum Statement<'t> {
    /// It sets the option to this value.
    Option(Carrier, Syntax, &'t str),
    /// It sets the option to something that only the server can work out.
    Computed(&'t str),
    Other(&'t str),
}

/// The statements of a text that has no comments.
pub(super) fn statements(text: &str) -> impl Iterator<Item = Statement<'_>> {
    let mut names = Names::built_in();
    split_outside_quotes(text, &[';', '{', '}'])
        .map(move |statement| names.read(statement).unwrap_or(Statement::Other(statement)))
}

/// What a name of the option stands for.
#[derive(Clone, Copy)]
struct Declaration {
    carrier: Carrier,
    /// `None` for a type that is not read.
    syntax: Option<Syntax>,
}

/// The names that the option has at some point in a file, in lower case.
struct Names(HashMap<String, Declaration>);

impl Names {
    fn built_in() -> Self {
        let declare = |(name, carrier): (&str, Carrier)| {
            (name.into(), Declaration { carrier, syntax: Some(Syntax::String) })
        };
        Self(BUILT_IN_NAMES.map(declare).into())
    }

    /// `None` unless it sets the option.
    fn read<'t>(&mut self, statement: &'t str) -> Option<Statement<'t>> {
        let (verb, rest) = first_word(statement)?;
        let (name, value) = first_word(rest)?;
        let (verb, name) = (verb.to_ascii_lowercase(), name.to_ascii_lowercase());
        // DHCPv4's is the space of any name that has none.
        let name = name.strip_prefix("dhcp.").unwrap_or(&name);
        if let Some((keyword, definition)) = first_word(value)
            && verb == "option"
            && keyword.eq_ignore_ascii_case("code")
        {
            self.declare(name, definition);
            return None;
        }

        let Declaration { carrier, syntax } = *self.0.get(name)?;
        let expression = value.trim_start().strip_prefix('=');
        let syntax = match expression {
            Some(expression) => syntax.and(Some(Syntax::String)).filter(|_| !expression.contains('(')),
            None => syntax,
        };
        match (verb.as_str(), syntax) {
            ("option" | "supersede" | "default", Some(syntax)) => {
                Some(Statement::Option(carrier, syntax, expression.unwrap_or(value)))
            }
            ("option" | "supersede" | "default" | "prepend" | "append" | "send", _) => {
                Some(Statement::Computed(statement))
            }
            _ => None,
        }
    }

    /// Takes the `99 = string` of `option NAME code 99 = string`.
    fn declare(&mut self, name: &str, definition: &str) {
        let (code, data_type) = definition.split_once('=').unwrap_or((definition, ""));
        let space = name.split_once('.').map(|(space, _)| space);
        let carrier = match space {
            None if code.trim().parse() == Ok(dhcpv4::OPTION) => Carrier::Dhcpv4,
            Some("dhcp6") if code.trim().parse() == Ok(dhcpv6::OPTION) => Carrier::Dhcpv6,
            _ => {
                self.0.remove(name);
                return;
            }
        };
        let data_type = data_type.split_whitespace().collect::<Vec<_>>().join(" ");
        let known = TYPES_OF_OCTETS.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(&data_type));
        let syntax = known.map(|(_, syntax)| syntax);
        self.0.insert(name.into(), Declaration { carrier, syntax });
    }
}

fn first_word(text: &str) -> Option<(&str, &str)> {
    text.trim().split_once(char::is_whitespace)
}
