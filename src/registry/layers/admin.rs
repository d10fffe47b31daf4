//! Elements for use inside one administrative domain (draft-linsner-geopriv-adminspecific-00).

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use crate::registry::{Definition, Form, Layer};
use crate::wire::CaType;

/// The element that names the domain. The values follow it, in number as well.
pub(crate) const DOMAIN: &str = "ADMIN";
pub(crate) const DOMAIN_CODE: CaType = CaType(200);

/// The draft's numbers, which devices use whether or not a profile names them.
pub(in crate::registry) const CODES: RangeInclusive<CaType> = DOMAIN_CODE..=CaType(225);

macro_rules! definitions {
    ($($index:literal)*) => {&[
        Definition::numbered(Layer::Admin, DOMAIN_CODE.0, DOMAIN, Form::Text, "administrative domain"),
        $(Definition::numbered(Layer::Admin, DOMAIN_CODE.0 + $index, concat!("AS-", $index), Form::Text, "administrative value"),)*
    ]};
}

pub(in crate::registry) const DEFINITIONS: &[Definition] =
    definitions!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25);

/// The administrative part of an address, from [`View::admin`](crate::registry::View::admin).
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Admin<'a> {
    /// ADMIN: the domain in which the values have a meaning.
    pub domain: Option<&'a str>,
    /// AS-1 to AS-25 with their indexes, ascending. Switches put raw octets here as well as text.
    pub values: Vec<(u8, &'a [u8])>,
}
