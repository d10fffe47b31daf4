//! What the cases test, and which of those things a payload calls on.

use std::collections::BTreeSet;

use crate::wire::{AddressRef, CaType, What};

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
    WHAT: "what", "RFC 4776 §3.1", "`what` may be 0, 1 or 2";
    COUNTRY: "country", "RFC 4776 §3.1", "the country is two capital letters";
    OVERRUN: "overrun", "RFC 4776 §3.3", "an element that is cut off makes the payload malformed";
    UTF8: "utf8", "RFC 4776 §3.4", "values are UTF-8";
    LENGTH: "length", "RFC 4776 §3.3", "a length counts octets, is unsigned, and goes up to 255";
    EMPTY: "empty", "RFC 4776 §3.3", "a value may be empty";
    SCOPE: "scope", "RFC 4776 §1", "languages and scripts are elements, and keep their places";
    REPEAT: "repeat", "RFC 4776 §1", "a type may repeat, and every value is kept";
    ORDER: "order", "RFC 4776 §3.4", "elements may have any order";
    TYPES: "types", "RFC 4776 §3.4", "every type is kept, known or not";
    JOIN: "join", "RFC 3396 §7", "all instances of option 99 are one value";
    OVERLOAD: "overload", "RFC 3396 §5", "the value goes on in `file` and `sname` where option 52 says so";
    DHCPV4: "dhcpv4", "RFC 4776 §3.1", "option 99 is found among the others, and must fit its field";
    DHCPV6: "dhcpv6", "RFC 4776 §3.2", "option 36 is found behind any relays, and must fit its message";
    LLDP: "lldp", "LLDP-MED, as devices send it", "the LCI length bounds the payload, and only zeros may follow it";
}

/// Something that a well-formed payload can have, with the written vector that has it and nothing else.
pub(super) struct Trait {
    pub requirement: &'static Requirement,
    pub witness: &'static str,
    pub is_in: fn(AddressRef<'_>) -> bool,
}

/// From the most basic.
pub(super) const TRAITS: [Trait; 11] = [
    Trait { requirement: HEADER, witness: "header/no-elements", is_in: |_| true },
    Trait { requirement: ELEMENTS, witness: "elements/one", is_in: |it| it.elements().next().is_some() },
    Trait { requirement: WHAT, witness: "what/1", is_in: |it| it.what() != What::CLIENT },
    Trait {
        requirement: UTF8,
        witness: "utf8/two-to-four-octets",
        is_in: |it| it.elements().any(|it| !it.value.is_ascii()),
    },
    Trait {
        requirement: LENGTH,
        witness: "length/128-octets",
        is_in: |it| it.elements().any(|it| it.value.len() > 127),
    },
    Trait { requirement: JOIN, witness: "join/adjacent", is_in: |it| it.as_bytes().len() > 255 },
    Trait {
        requirement: EMPTY,
        witness: "length/empty-value",
        is_in: |it| it.elements().any(|it| it.value.is_empty()),
    },
    Trait {
        requirement: SCOPE,
        witness: "scope/language-and-script",
        is_in: |it| it.elements().any(|it| it.catype.is_scope()),
    },
    Trait { requirement: REPEAT, witness: "repeat/one-type-twice", is_in: has_repeat },
    Trait {
        requirement: ORDER,
        witness: "order/any-is-legal",
        is_in: |it| !it.elements().is_sorted_by_key(|it| it.catype),
    },
    Trait {
        requirement: TYPES,
        witness: "types/unknown-is-kept",
        is_in: |it| it.elements().any(|it| it.catype > CaType::ADDCODE && !it.catype.is_scope()),
    },
];

fn has_repeat(address: AddressRef<'_>) -> bool {
    let mut seen = BTreeSet::new();
    !address.elements().all(|element| seen.insert(element.catype))
}
