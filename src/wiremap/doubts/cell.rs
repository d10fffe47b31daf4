//! Which marks are looked for in which kind of column. The first that is found is the one reported.

use super::{date, identifier, number, words};
use crate::carrier::identifier::Identifier;
use crate::registry::Form;
use crate::text::hex::Hex;
use crate::text::key::Key;
use crate::text::selector::Selector;
use crate::wire::CaType;
use crate::wiremap::cells::csv::DELIMITERS;
use crate::wiremap::cells::record::{Cell, Flaw};
use crate::wiremap::kind::Mark;
use crate::wiremap::relay::{Decoded, Relay, Template};

/// In any column that is read: a person sees something other than what is taken.
pub(in crate::wiremap) const fn in_appearance(cell: Cell<'_>) -> Option<Mark> {
    match cell.flaw {
        Some(Flaw::Struck) => Some(Mark::StruckOut),
        Some(Flaw::MaybeUncalculated) => Some(Mark::Uncalculated),
        Some(Flaw::ShownOtherwise) => Some(Mark::ShownOtherwise),
        Some(Flaw::UnknownFormat) => Some(Mark::UnknownFormat),
        Some(Flaw::InheritedStyle) => Some(Mark::InheritedStyle),
        Some(Flaw::LooseSpace) => Some(Mark::LooseSpace),
        Some(Flaw::CoversAnother) => Some(Mark::CoversAnother),
        Some(Flaw::InHiddenColumn) => Some(Mark::HiddenColumn),
        _ => None,
    }
}

/// In a part of the address.
pub(in crate::wiremap) fn in_field(cell: Cell<'_>, key: &Key<'_>) -> Option<Mark> {
    let (catype, is_measure) = match key {
        Key::Country | Key::What | Key::Language | Key::Script => return None,
        Key::Known(known) => (known.code(), known.form == Form::Offset || known.name() == "MP"),
        Key::Number(catype) => (Some(*catype), false),
        _ => (None, false),
    };
    let text = cell.text;
    // Naples is NA, a town near Turin is None, and RFC 4589 has the type of place "unknown".
    let is_real_name = matches!(
        (catype, text),
        (Some(CaType::A1 | CaType::A2), "NA") | (Some(CaType::A3), "None") | (Some(CaType::PLC), "unknown")
    );
    let is_whole_number = matches!(catype, Some(CaType::HNO | CaType::PC | CaType::ROOM));

    if words::is_placeholder(text) && !is_real_name {
        Some(Mark::Placeholder)
    } else if (!is_measure && number::has_zero_fraction(text))
        || (is_whole_number && number::has_thousands(text))
        || (catype == Some(CaType::FLR) && number::is_negative_in_accounts(text))
    {
        Some(Mark::NumberLike)
    } else if words::is_garbled(text) {
        Some(Mark::Garbled)
    } else {
        in_any_value(cell)
    }
}

/// Whether a field's text is a placeholder or a ditto.
pub(in crate::wiremap) fn stands_in_for_a_value(text: &str, key: &Key<'_>) -> bool {
    matches!(in_field(Cell { index: 0, text, flaw: None }, key), Some(Mark::Placeholder | Mark::Ditto))
}

/// In a selector. One that is parsed, or that the site file has declared, leaves no doubt.
pub(in crate::wiremap) fn in_selector(cell: Cell<'_>, selector: Selector, relay: &Relay) -> Option<Mark> {
    if !relay.takes_any_text(selector) {
        None
    } else if relay.spelling_of(selector).is_some_and(|template| is_already_spelt(cell.text, template)) {
        Some(Mark::AlreadySpelt)
    } else {
        in_name(cell, selector)
    }
}

fn is_already_spelt(text: &str, template: &Template) -> bool {
    Identifier::parse(text).is_some_and(|octets| match Decoded::of(&octets) {
        Some(Decoded::PortVlan { .. }) => template.has_vlan(),
        other => other.is_some(),
    })
}

/// In text that a relay must send exactly.
pub(in crate::wiremap) fn in_name(cell: Cell<'_>, selector: Selector) -> Option<Mark> {
    let text = cell.text;
    if words::is_total(text) {
        Some(Mark::TotalLike)
    } else if words::is_placeholder(text) {
        Some(Mark::PlaceholderForName)
    } else if text.contains(identifier::is_invisible) {
        Some(Mark::InvisibleCharacter)
    } else if text.contains(identifier::is_typographic_dash) {
        Some(Mark::TypographicDash)
    } else if text.contains(['*', '?']) || (selector == Selector::CircuitId && identifier::is_range(text)) {
        Some(Mark::RangeLike)
    } else if identifier::is_list(text) && !identifier::is_bare_hex(text) {
        Some(Mark::ListLike)
    } else if identifier::in_dhcpds_spelling(text).is_some() {
        Some(Mark::DhcpdSpelling)
    } else if identifier::is_bare_hex(text) || identifier::has_octal_escape(text) {
        Some(Mark::HexLike)
    } else if number::has_zero_fraction(text) {
        Some(Mark::NumberLike)
    } else {
        in_any_value(cell)
    }
}

/// An identifier in dhcpd's spelling, as a wiremap spells it.
pub(in crate::wiremap) fn respelt(text: &str) -> Option<String> {
    identifier::in_dhcpds_spelling(text).map(|octets| format!("0x{}", Hex::new(&octets)))
}

/// In a column that is passed over. A quote that is never closed there takes the rows below into the cell.
pub(in crate::wiremap) fn in_ignored(cell: Cell<'_>, columns: usize) -> Option<Mark> {
    let cells_in = |line: &str, delimiter: u8| line.split(char::from(delimiter)).count();
    let is_row =
        |line: &str| DELIMITERS.into_iter().any(|delimiter| cells_in(line, delimiter) >= columns.max(2));
    cell.text.lines().skip(1).any(is_row).then_some(Mark::OpenQuote)
}

fn in_any_value(Cell { text, flaw, .. }: Cell<'_>) -> Option<Mark> {
    if flaw == Some(Flaw::Wide) {
        Some(Mark::MergedAcross)
    } else if text.starts_with('=') {
        Some(Mark::FormulaLike)
    } else if text.strip_prefix('\'').is_some_and(number::would_be_retyped) {
        Some(Mark::LeadingApostrophe)
    } else if words::is_ditto(text) {
        Some(Mark::Ditto)
    } else if date::is_date(text) {
        Some(Mark::DateLike)
    } else if number::has_exponent(text) {
        Some(Mark::NumberLike)
    } else {
        None
    }
}
