//! What a conversion could not carry over, and what it did that its user should know.

use alloc::{string::String, vec::Vec};
use core::{error::Error, fmt};

use crate::registry::Layer;

/// The result of a conversion, with its losses and notes.
///
/// The value comes out through [`exact`](Self::exact) or [`lossy`](Self::lossy), so that accepting
/// a loss is a choice that shows in the code.
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use]
pub struct Converted<T> {
    pub(crate) value: T,
    pub(crate) remarks: Remarks,
}

impl<T> Converted<T> {
    /// What the target could not hold.
    pub fn losses(&self) -> &[Loss] {
        &self.remarks.losses
    }

    /// What was changed or decided without loss of meaning.
    pub fn notes(&self) -> &[Note] {
        &self.remarks.notes
    }

    /// The value, if it is all there.
    ///
    /// # Errors
    /// With the losses, if there are any.
    pub fn exact(self) -> Result<T, Losses> {
        if self.remarks.losses.is_empty() { Ok(self.value) } else { Err(Losses(self.remarks.losses)) }
    }

    /// The value, whatever is missing from it.
    pub fn lossy(self) -> T {
        self.value
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Remarks {
    pub losses: Vec<Loss>,
    pub notes: Vec<Note>,
    /// The line of the source that new remarks are about.
    pub line: Option<usize>,
}

impl Remarks {
    pub(crate) fn lose(&mut self, kind: LossKind, message: String) {
        self.losses.push(Loss { kind, line: self.line, message });
    }

    pub(crate) fn note(&mut self, kind: NoteKind, message: String) {
        self.notes.push(Note { kind, line: self.line, message });
    }

    pub(crate) fn doubt(&mut self, message: String) {
        self.note(NoteKind::Doubtful, message);
    }

    #[cfg(any(feature = "text", feature = "xml"))]
    pub(crate) fn append(&mut self, mut other: Self) {
        self.losses.append(&mut other.losses);
        self.notes.append(&mut other.notes);
    }

    #[cfg(feature = "xml")]
    pub(crate) const fn len(&self) -> usize {
        self.losses.len() + self.notes.len()
    }

    #[cfg(feature = "xml")]
    pub(crate) fn drop_repeats(&mut self) {
        let mut seen = alloc::collections::BTreeSet::new();
        self.losses.retain(|loss| seen.insert((loss.line, loss.message.clone())));
        self.notes.retain(|note| seen.insert((note.line, note.message.clone())));
    }

    pub(crate) const fn attach<T>(self, value: T) -> Converted<T> {
        Converted { value, remarks: self }
    }
}

/// Something that the target of a conversion cannot hold.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Loss {
    /// Why not.
    pub kind: LossKind,
    /// The line of the source document, if there is one.
    pub line: Option<usize>,
    /// What was lost, for people.
    pub message: String,
}

/// The reason for a [`Loss`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LossKind {
    /// The element has no meaning in the target.
    Unknown,
    /// The profile has no way to carry the element, but would with this layer.
    NeedsLayer(Layer),
    /// The value, language or script has a form that the target cannot hold.
    Value,
    /// The element has a second value in one rendition.
    Repeated,
    /// The XML has children, attributes or text where a payload has no place for them.
    Structure,
}

/// Something that a conversion changed or decided.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// What it is about.
    pub kind: NoteKind,
    /// The line of the source document, if there is one.
    pub line: Option<usize>,
    /// What happened, for people.
    pub message: String,
}

/// The subject of a [`Note`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NoteKind {
    /// The country was put in capitals.
    CountryCase,
    /// XML cannot say that the location is not the client's.
    What,
    /// An empty value was left out.
    Empty,
    /// A language tag or script was respelled.
    Respelled,
    /// Several `civicAddress` elements were taken as one address.
    Merged,
    /// The address is an area, not a caller's location.
    Area,
    /// Administrative elements were removed.
    Admin,
    /// A6 was, or could not be, moved to RD.
    Road,
    /// Something was kept as it is, though it looks wrong.
    Doubtful,
    /// How the input was read, or what in it was passed over.
    Input,
    /// A script that a language tag left out had to be named.
    Script,
    /// The address has none of the languages that were asked for.
    Language,
}

fn write_at(f: &mut fmt::Formatter<'_>, line: Option<usize>, message: &str) -> fmt::Result {
    line.map_or(Ok(()), |line| write!(f, "line {line}: "))?;
    f.write_str(message)
}

impl Note {
    /// Whether the input has the marks of a known accident, so that its user should look at it again.
    pub fn is_doubt(&self) -> bool {
        self.kind == NoteKind::Doubtful
    }
}

impl fmt::Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_at(f, self.line, &self.message)
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_at(f, self.line, &self.message)
    }
}

/// The losses of a conversion that had to be [exact](Converted::exact).
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Losses(Vec<Loss>);

impl AsRef<[Loss]> for Losses {
    fn as_ref(&self) -> &[Loss] {
        &self.0
    }
}

impl fmt::Display for Losses {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("part of the address would be lost:")?;
        self.0.iter().try_for_each(|loss| write!(f, "\n  {loss}"))
    }
}

impl Error for Losses {}
