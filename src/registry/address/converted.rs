//! What a conversion could not carry over, and what it did that its user should know.

use alloc::{string::String, vec::Vec};
use core::{error::Error, fmt};

use super::doubt::Doubt;
use crate::diagnostic::{Diagnostic, Place, Remedy, Severity};
use crate::registry::Layer;

/// The result of a conversion, with its losses and notes.
///
/// The value comes out through [`strict`](Self::strict), [`exact`](Self::exact) or [`lossy`](Self::lossy), so
/// that accepting a doubt or a loss is a choice that shows in the code.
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

    /// The same remarks, on a value that is made of this one.
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Converted<U> {
        self.remarks.attach(change(self.value))
    }

    /// The value, if it is all there and nothing about it is [doubted](Note::is_doubt).
    ///
    /// # Errors
    /// With the losses and the doubts, if there are any. A later release may doubt more.
    pub fn strict(self) -> Result<T, StrictError> {
        let Remarks { losses, notes, .. } = self.remarks;
        let doubts: Vec<Note> = notes.into_iter().filter(Note::is_doubt).collect();
        if losses.is_empty() && doubts.is_empty() {
            Ok(self.value)
        } else {
            Err(StrictError { losses, doubts })
        }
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
        self.losses.push(Loss { kind, line: self.line, message, remedies: Vec::new() });
    }

    pub(crate) fn lose_for_want_of(&mut self, layer: Layer, message: String, remedy: Remedy) {
        let kind = LossKind::NeedsLayer(layer);
        self.losses.push(Loss { kind, line: self.line, message, remedies: alloc::vec![remedy] });
    }

    pub(crate) fn note(&mut self, kind: NoteKind, message: String) {
        self.notes.push(Note { kind, line: self.line, message, doubt: None, remedies: Vec::new() });
    }

    pub(crate) fn doubt(&mut self, doubt: Doubt, message: String) {
        self.doubt_with_remedies(doubt, message, Vec::new());
    }

    pub(crate) fn doubt_with_remedies(&mut self, doubt: Doubt, message: String, remedies: Vec<Remedy>) {
        self.notes.push(Note {
            kind: NoteKind::Doubtful,
            line: self.line,
            message,
            doubt: Some(doubt),
            remedies,
        });
    }

    pub(crate) fn append(&mut self, mut other: Self) {
        self.losses.append(&mut other.losses);
        self.notes.append(&mut other.notes);
    }

    /// The value of a conversion, whose remarks join these.
    pub(crate) fn absorb<T>(&mut self, converted: Converted<T>) -> T {
        self.append(converted.remarks);
        converted.value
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
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Loss {
    /// Why not.
    pub kind: LossKind,
    /// The line of the source document, if there is one.
    pub line: Option<usize>,
    /// What was lost, for people.
    pub message: String,
    pub(super) remedies: Vec<Remedy>,
}

impl Loss {
    /// For a loss in moving to another profile, where it is the target that has to change.
    pub(super) fn advise_for_target(&mut self) {
        for remedy in &mut self.remedies {
            if let Remedy::Profile(layers) = remedy {
                *remedy = Remedy::TargetProfile(core::mem::take(layers));
            }
        }
    }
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
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Note {
    /// What it is about.
    pub kind: NoteKind,
    /// The line of the source document, if there is one.
    pub line: Option<usize>,
    /// What happened, for people.
    pub message: String,
    doubt: Option<Doubt>,
    remedies: Vec<Remedy>,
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
    /// What the result needs in order to work.
    Use,
    /// Levels or offsets were left out, since a field changed the place that they belonged to.
    Outdated,
    /// The document also has a point or a shape, which was passed over.
    Coordinates,
}

impl Note {
    /// Whether the input has the marks of a known accident, so that its user should look at it again.
    pub fn is_doubt(&self) -> bool {
        self.kind == NoteKind::Doubtful
    }
}

impl Diagnostic for Loss {
    fn severity(&self) -> Severity {
        Severity::Error
    }

    fn place(&self) -> Place<'_> {
        Place::on_line(self.line)
    }

    fn message(&self) -> &str {
        &self.message
    }

    fn kind(&self) -> &'static str {
        match self.kind {
            LossKind::Unknown => "lost-element",
            LossKind::NeedsLayer(_) => "lost-without-layer",
            LossKind::Value => "lost-value",
            LossKind::Repeated => "lost-repeat",
            LossKind::Structure => "lost-structure",
        }
    }

    fn remedies(&self) -> &[Remedy] {
        &self.remedies
    }
}

impl Diagnostic for Note {
    fn severity(&self) -> Severity {
        if self.is_doubt() { Severity::Warning } else { Severity::Note }
    }

    fn place(&self) -> Place<'_> {
        Place::on_line(self.line)
    }

    fn message(&self) -> &str {
        &self.message
    }

    fn kind(&self) -> &'static str {
        match self.kind {
            NoteKind::CountryCase => "country-case",
            NoteKind::What => "what-not-client",
            NoteKind::Empty => "empty-value",
            NoteKind::Respelled => "respelled",
            NoteKind::Merged => "merged",
            NoteKind::Area => "area",
            NoteKind::Admin => "admin-element",
            NoteKind::Road => "street-in-a6",
            NoteKind::Doubtful => self.doubt.map_or("doubtful", Doubt::name),
            NoteKind::Input => "input",
            NoteKind::Script => "script",
            NoteKind::Language => "language",
            NoteKind::Use => "use",
            NoteKind::Outdated => "outdated",
            NoteKind::Coordinates => "coordinates",
        }
    }

    fn remedies(&self) -> &[Remedy] {
        &self.remedies
    }
}

impl fmt::Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.place(), self.message)
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.place(), self.message)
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
        for loss in &self.0 {
            write!(f, "\n  {loss}")?;
        }
        Ok(())
    }
}

impl Error for Losses {}

/// The losses and doubts of a conversion that had to be [strict](Converted::strict).
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct StrictError {
    /// What would be lost.
    pub losses: Vec<Loss>,
    /// What has the marks of a known accident.
    pub doubts: Vec<Note>,
}

impl fmt::Display for StrictError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the address is incomplete or in doubt:")?;
        let losses = self.losses.iter().map(Diagnostic::labelled);
        for line in losses.chain(self.doubts.iter().map(Diagnostic::labelled)) {
            write!(f, "\n  {line}")?;
        }
        Ok(())
    }
}

impl Error for StrictError {}
