//! What each specification claims. A layer has one file: its definitions, as data, and the form of its values.

pub mod admin;
pub(super) mod definition;
pub(super) mod iana;
pub mod interior;
pub mod lamp_post;
pub(super) mod layer;
mod nena;
pub mod relative;
mod revised_civic;
pub(super) mod rfc4776;
pub(crate) mod sign;
pub(super) mod syntax;

use super::{Definition, Layer};

pub(super) const fn definitions(layer: Layer) -> &'static [Definition] {
    match layer {
        Layer::Iana => iana::DEFINITIONS,
        Layer::Interior => interior::DEFINITIONS,
        Layer::Relative => relative::DEFINITIONS,
        Layer::LampPost => lamp_post::DEFINITIONS,
        Layer::Admin => admin::DEFINITIONS,
        Layer::RevisedCivic => revised_civic::DEFINITIONS,
        Layer::Nena => nena::DEFINITIONS,
    }
}

/// The definitions of every layer, colliding or not.
pub(crate) fn built_in<'a>() -> impl Iterator<Item = &'a Definition> {
    Layer::ALL.iter().flat_map(|&layer| definitions(layer))
}
