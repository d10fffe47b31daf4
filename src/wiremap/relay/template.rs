//! The layout of an identifier, as `{0x0004}{vlan:u16}{unit:u8}{n:u8}`.

use std::str::FromStr;

use super::decoded::{NUMBERS, TEXT};
use super::field::{Field, Form, Name, TemplateError, ValueError};
use crate::carrier::identifier::Identifier;

/// Each part gives an octet at least, and no identifier has more.
const MAX_PARTS: usize = u8::MAX as usize;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Template {
    pub(super) parts: Vec<Part>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Part {
    Octets(Vec<u8>),
    Field(Field),
}

impl Template {
    /// The template behind a spelling's name, as the makers' manuals have it. `own` is the switch or the port.
    pub(crate) fn named(spelling: &str, own: &Name) -> Option<Self> {
        let own = |form| Part::Field(Field::new(own.clone(), form));
        let vlan = |form| Part::Field(Field::new(Name::Vlan, form));
        let octets = |octets: &[u8]| Part::Octets(octets.into());
        let parts = match spelling {
            "text" => vec![own(Form::Text)],
            "typed-text" => vec![octets(&[TEXT]), own(Form::Len), own(Form::Text)],
            "typed-mac" => vec![octets(&[NUMBERS, 6]), own(Form::Mac)],
            "vlan-mod-port" => vec![octets(&[NUMBERS, 4]), vlan(Form::U16), own(Form::ModuleAndPort)],
            "port:vlan" => vec![own(Form::Text), octets(b":"), vlan(Form::Text)],
            _ => return None,
        };
        Some(Self { parts })
    }

    /// The one that sends a value as it is.
    pub(super) fn plain(own: Name) -> Self {
        Self { parts: vec![Part::Field(Field::new(own, Form::Text))] }
    }

    pub(in crate::wiremap) fn is_plain(&self) -> bool {
        matches!(&self.parts[..], [Part::Field(only)] if only.form == Form::Text && only.takes_any_text())
    }

    pub(super) fn fields(&self) -> impl Iterator<Item = &Field> + Clone {
        self.parts.iter().filter_map(|part| match part {
            Part::Field(field) => Some(field),
            Part::Octets(_) => None,
        })
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &Name> {
        self.fields().map(|field| &field.name)
    }

    pub(crate) fn has_vlan(&self) -> bool {
        self.names().any(|name| *name == Name::Vlan)
    }

    pub(crate) fn ensure_fits_vlan(&self, vlan: &str) -> Result<(), ValueError> {
        self.fields()
            .filter(|field| field.name == Name::Vlan)
            .try_for_each(|field| field.octets(vlan).map(drop))
    }
}

impl FromStr for Template {
    type Err = TemplateError;

    fn from_str(text: &str) -> Result<Self, TemplateError> {
        let mut parts = Vec::new();
        for piece in pieces(text)? {
            parts.push(match piece {
                Piece::Plain(text) => Part::Octets(text.into()),
                Piece::Braced(hex) if Identifier::is_spelt_in_hex(hex) => {
                    let octets = Identifier::parse(hex).filter(|octets| !octets.is_empty());
                    Part::Octets(octets.ok_or_else(|| TemplateError::NotOctets(hex.into()))?.into())
                }
                Piece::Braced(field) => Part::Field(field.parse()?),
            });
        }
        Ok(Self { parts })
    }
}

/// Of a template or a pattern.
pub(super) enum Piece<'a> {
    Plain(&'a str),
    /// Without its braces.
    Braced(&'a str),
}

pub(super) fn pieces(mut text: &str) -> Result<Vec<Piece<'_>>, TemplateError> {
    let mut pieces = Vec::new();
    while !text.is_empty() {
        let (piece, rest) = if text.starts_with("{{") || text.starts_with("}}") {
            (Piece::Plain(&text[..1]), &text[2..])
        } else if let Some(opened) = text.strip_prefix('{') {
            let (inner, rest) = opened.split_once('}').ok_or(TemplateError::LoneBrace)?;
            (Piece::Braced(inner), rest)
        } else if text.starts_with('}') {
            return Err(TemplateError::LoneBrace);
        } else {
            let (plain, rest) = text.split_at(text.find(['{', '}']).unwrap_or(text.len()));
            (Piece::Plain(plain), rest)
        };
        if pieces.len() == MAX_PARTS {
            return Err(TemplateError::TooLong);
        }
        pieces.push(piece);
        text = rest;
    }
    Ok(pieces)
}
