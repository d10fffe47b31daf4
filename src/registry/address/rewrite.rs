//! Changing some elements of an address and leaving the rest where they are.

use alloc::{borrow::Cow, format, string::String, vec::Vec};

use super::advisor::Advisor;
use super::converted::Remarks;
use super::levels::Inside;
use crate::diagnostic::Remedy;
use crate::quote::Joined;
use crate::registry::interior::FIXED_LEVELS;
use crate::registry::profile::advice::Missing;
use crate::registry::{
    Converted, Definition, Doubt, Entry, Form, Layer, Loss, LossKind, NoteKind, Origin, Profile, namespace,
};
use crate::wire::{Address, AddressBuilder, AddressRef, CaType, Element, MAX_VALUE_LEN, WriteError};

/// The type and value that take an element's place.
type Replacement<'a> = (CaType, Cow<'a, [u8]>);

/// Why a profile cannot carry an element.
enum Refusal {
    /// With the rest of a sentence that starts with the element.
    Lost(LossKind, String),
    Missing(Missing),
}

/// The form that a [conversion](Profile::convert_with) gives to the places inside a building.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Levels {
    /// The levels Building, Floor, Unit or Suite, Room and Seat become BLD, FLR, UNIT, ROOM and SEAT, which every
    /// profile has.
    Fixed,
    /// Those five elements become levels, which the target must have.
    Int,
}

/// Whether A6 is a block and never a street, as in Japan (RFC 4776 §3.4).
pub(crate) fn has_blocks(address: AddressRef<'_>) -> bool {
    address.country().as_str().eq_ignore_ascii_case("JP")
}

impl Profile {
    /// Moves an address from this profile to another: PN as 43 becomes RFC 6848's extension, say.
    ///
    /// An unassigned type stays as it is, unless the target gives its number a meaning.
    ///
    /// ```
    /// use dhcp_civic::AddressRef;
    /// use dhcp_civic::registry::{Layer, Profile};
    ///
    /// let address = AddressRef::parse(b"\x02US\x2b\x03A12")?;
    /// let moved = Profile::from_layers([Layer::LampPost])?.convert(address, &Profile::default())?.exact()?;
    /// assert!(moved.as_bytes().ends_with(b":civicAddr:ext PN A12"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the result exceeds the longest payload.
    pub fn convert(&self, address: AddressRef<'_>, target: &Self) -> Result<Converted<Address>, WriteError> {
        let mut remarks = Remarks::default();
        for dispute in self.disputes(address) {
            remarks.doubt(Doubt::ContestedNumber, format!("{dispute}"));
        }
        let mut advisor = Advisor::default();
        let converted = self.rewrite(address, |entry| {
            match target.adopt(entry) {
                Ok(replacement) => return Some(replacement),
                Err(Refusal::Lost(kind, why)) => remarks.lose(kind, format!("{} {why}", entry.describe())),
                Err(Refusal::Missing(missing)) => {
                    advisor.report(&entry.describe(), missing, target, &mut remarks);
                }
            }
            None
        })?;
        remarks.losses.iter_mut().for_each(Loss::advise_for_target);
        let lost_level =
            remarks.losses.iter_mut().find(|loss| loss.kind == LossKind::NeedsLayer(Layer::Interior));
        if let Some(loss) = lost_level
            && Inside::of(address, self).is_some_and(|inside| inside.has_fixed_levels())
        {
            loss.remedies.insert(0, Remedy::FixedLevels);
        }
        Ok(remarks.attach(converted))
    }

    /// As [`convert`](Self::convert), and moves between levels and BLD, FLR, UNIT, ROOM and SEAT on the way.
    ///
    /// One that has two values stays as it is, with a doubt. The five elements have no order, so it is a loss if
    /// the levels' order is not the one that [their names tell](crate::registry::View::interior).
    ///
    /// # Errors
    /// If the result exceeds the longest payload.
    pub fn convert_with(
        &self,
        address: AddressRef<'_>,
        target: &Self,
        levels: Levels,
    ) -> Result<Converted<Address>, WriteError> {
        let mut remarks = Remarks::default();
        let source = match Inside::of(address, self) {
            Some(inside) if levels == Levels::Fixed => inside.to_fixed(&mut remarks)?,
            _ => address.into(),
        };
        let mut converted =
            if target == self { source } else { remarks.absorb(self.convert(source.view(), target)?) };
        if levels == Levels::Int {
            converted = target.to_int(converted.view(), &mut remarks)?;
        }
        Ok(remarks.attach(converted))
    }

    fn to_int(&self, address: AddressRef<'_>, remarks: &mut Remarks) -> Result<Address, WriteError> {
        if let Some(inside) = Inside::of(address, self) {
            return inside.to_int(remarks);
        }
        if FIXED_LEVELS.iter().any(|&(catype, _)| address.get(catype).is_some()) {
            Advisor::default().report("a level", Missing::INT, self, remarks);
            remarks.losses.iter_mut().for_each(Loss::advise_for_target);
        }
        Ok(address.into())
    }

    /// Removes what should not leave the administrative domain: 200 to 225 under any profile, and
    /// the `admin` layer's elements wherever this profile has moved them.
    pub fn strip_admin(&self, address: AddressRef<'_>) -> Converted<Address> {
        let mut remarks = Remarks::default();
        let removed: Vec<String> =
            self.entries(address).filter(Entry::is_admin).map(|entry| entry.describe()).collect();
        if !removed.is_empty() {
            remarks.note(
                NoteKind::Admin,
                format!("administrative elements are removed: {}", Joined(&removed, ", ")),
            );
        }
        remarks.attach(
            self.rewrite_in_place(address, |entry| (!entry.is_admin()).then_some(entry.element.catype)),
        )
    }

    /// Moves a street from A6, where RFC 4119 had it, to RD. An address that has RD, or is in Japan, is left
    /// alone.
    pub fn a6_as_road(&self, address: AddressRef<'_>) -> Converted<Address> {
        let has = |catype| address.elements().any(|element| element.catype == catype);
        let mut remarks = Remarks::default();
        let (is_street, message) = if has_blocks(address) {
            (false, "A6 stays where it is, since in Japan it is the block")
        } else if has(CaType::RD) {
            (false, "A6 stays where it is, since the address has RD")
        } else {
            (true, "A6 is moved to RD")
        };
        if has(CaType::A6) {
            remarks.note(NoteKind::Road, message.into());
        }
        let renumber = |catype| if catype == CaType::A6 && is_street { CaType::RD } else { catype };
        remarks.attach(self.rewrite_in_place(address, |entry| Some(renumber(entry.element.catype))))
    }

    /// How this profile carries an element that another one read.
    fn adopt<'a>(&self, entry: &Entry<'a>) -> Result<Replacement<'a>, Refusal> {
        let unchanged = (entry.element.catype, Cow::Borrowed(entry.element.value));
        let Some(known) = entry.definition else {
            return match self.by_code(entry.element.catype) {
                Some(other) => Err(Refusal::Lost(
                    LossKind::Unknown,
                    format!("is unassigned, and would be read as {}", other.name()),
                )),
                None => Ok(unchanged),
            };
        };
        let (catype, value) = if known.origin == Origin::Rfc4776 {
            unchanged
        } else if known.form != Form::Extension {
            self.adopt_known(known, entry)?
        } else if let Some(extension) = entry.extension {
            self.adopt_extension(extension.namespace(), extension.name(), entry)?
        } else {
            return Err(Refusal::Lost(LossKind::Value, "is not a namespace, a name and text".into()));
        };
        if value.len() > MAX_VALUE_LEN {
            let why =
                format!("needs {} octets as an extension, past the limit of {MAX_VALUE_LEN}", value.len());
            return Err(Refusal::Lost(LossKind::Value, why));
        }
        Ok((catype, value))
    }

    fn adopt_known<'a>(&self, known: &Definition, entry: &Entry<'a>) -> Result<Replacement<'a>, Refusal> {
        let is_text = entry.text().is_some();
        if let Some(same) = self.by_xml_name(known.namespace(), known.name())
            && (is_text || same.code.is_some())
            && let Some(carried) = self.carry(same, entry.value().into())
        {
            return Ok(carried);
        }
        if !is_text {
            return Err(Refusal::Lost(
                LossKind::Value,
                "is not text, and has no number in the target".into(),
            ));
        }
        // Any profile with EXT can carry NENA's, if not by name.
        if let Some(missing) = Missing::named(known.name())
            && known.origin != Origin::Local
            && missing.layer != Layer::Nena
        {
            return Err(Refusal::Missing(missing));
        }
        if namespace::is_base(known.namespace()) {
            return Err(Refusal::Lost(LossKind::Unknown, "has no place in the target".into()));
        }
        self.adopt_extension(known.namespace(), known.name(), entry)
    }

    fn adopt_extension<'a>(
        &self,
        namespace: &str,
        name: &str,
        entry: &Entry<'a>,
    ) -> Result<Replacement<'a>, Refusal> {
        let carried = match self.by_extension(namespace, name) {
            Some(known) => self.carry(known, entry.value().into()),
            None => self.carry_extension(namespace, name, entry.value()),
        };
        carried.ok_or(Refusal::Missing(Missing::EXT))
    }

    /// Renumbers or removes elements, which cannot make anything too long.
    fn rewrite_in_place(
        &self,
        address: AddressRef<'_>,
        renumber: impl Fn(&Entry<'_>) -> Option<CaType>,
    ) -> Address {
        let rewritten = self.rewrite(address, |entry| Some((renumber(entry)?, entry.element.value.into())));
        rewritten.unwrap_or_else(|_| address.into())
    }

    /// Replaces or removes each element. A stretch under one language and script is put back in
    /// ascending order if any number in it has changed.
    fn rewrite<'a>(
        &'a self,
        address: AddressRef<'a>,
        mut replace: impl FnMut(&Entry<'a>) -> Option<Replacement<'a>>,
    ) -> Result<Address, WriteError> {
        let mut elements = Vec::new();
        for entry in self.entries(address) {
            if let Some((catype, value)) = replace(&entry) {
                elements.push(Rewritten { former_type: entry.element.catype, catype, value });
            }
        }
        for stretch in elements.split_mut(|element| element.former_type.is_scope()) {
            if stretch.iter().any(|element| element.catype != element.former_type) {
                stretch.sort_by_key(|element| element.catype);
            }
        }
        let mut builder = AddressBuilder::new(address.what(), address.country());
        builder.extend(elements.iter().map(|element| Element::new(element.catype, &element.value)));
        builder.build()
    }
}

struct Rewritten<'a> {
    former_type: CaType,
    catype: CaType,
    value: Cow<'a, [u8]>,
}
