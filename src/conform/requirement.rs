//! What the cases test.

/// Something that a specification asks of every implementation.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Requirement {
    /// A word for it.
    pub name: &'static str,
    /// Where it stands.
    pub section: &'static str,
    /// What it says.
    pub text: &'static str,
}

macro_rules! requirements {
    ($($constant:ident: $name:literal, $section:literal, $text:literal;)*) => {
        $(pub(super) const $constant: &Requirement = &Requirement { name: $name, section: $section, text: $text };)*

        /// In the order of a report.
        pub(super) const ALL: &[&Requirement] = &[$($constant),*];
    };
}

requirements! {
    HEADER: "header", "RFC 4776 §3.1", "`what` and a country alone are an address, and anything shorter is not";
    ELEMENTS: "elements", "RFC 4776 §3.3", "an element is a type, a length and a value";
    WHAT: "what", "RFC 4776 §3.1", "`what` may be 0, 1 or 2, and no other number stands for one of those";
    COUNTRY: "country", "RFC 4776 §3.1", "the country is two capital letters";
    OVERRUN: "overrun", "RFC 4776 §3.3", "an element that is cut off makes the payload malformed";
    UTF8: "utf8", "RFC 4776 §3.4", "values are UTF-8";
    LENGTH: "length", "RFC 4776 §3.3", "a length counts octets, is unsigned, and goes up to 255";
    EMPTY: "empty", "RFC 4776 §3.3", "a value may be empty";
    SCOPE: "scope", "RFC 4776 §1", "languages and scripts are elements, and keep their places";
    REPEAT: "repeat", "RFC 4776 §3.4", "a type may repeat, and every value is kept";
    ORDER: "order", "RFC 4776 §3.4", "elements may have any order";
    TYPES: "types", "RFC 4776 §3.4", "each assigned type is read, and no other is changed";
    TEXT: "text", "RFC 4776 §3.4", "a value is any text in UTF-8, and is passed on as it is";
    SIZE: "size", "RFC 4776 §3.1", "an address has any number of elements, and no length but its carrier's";
    JOIN: "join", "RFC 3396 §7", "all instances of option 99 are one value";
    OVERLOAD: "overload", "RFC 3396 §5", "the value goes on in `file` and `sname` where option 52 says so";
    DHCPV4: "dhcpv4", "RFC 4776 §3.1", "option 99 is found among the others, and must fit its field";
    DHCPV6: "dhcpv6", "RFC 4776 §3.2", "option 36 is found behind any relays, and must fit its message";
    LLDP: "lldp", "LLDP-MED, as devices send it", "the LCI length bounds the payload, and only zeros may follow it";
    PROFILE: "profile", "RFC 6848 and the drafts", "each number has the meaning that the profile gives it";
    NAMES: "names", "RFC 5139 §4", "each element has its own name, once, and in the schema's order";
    XML_LANGUAGE: "xml-language", "RFC 5139 §3.5", "each value keeps its language and its script";
    WHITE_SPACE: "white-space", "RFC 5139 §3.6", "white space in a document collapses";
    EXTENSION: "extension", "RFC 6848 §3", "an element of another namespace travels with its namespace and its name";
    SPELLING: "spelling", "XML 1.0", "a document is read in any spelling, unless it is not well-formed";
    STRAY: "stray", "RFC 7035", "only the caller's own `civicAddress` is an address";
    TRAFFIC: "traffic", "Networks as they are", "the server's address is found in any ordinary exchange, among any other options";
}

pub(super) fn named(name: &str) -> Option<&'static Requirement> {
    ALL.iter().copied().find(|requirement| requirement.name == name)
}
