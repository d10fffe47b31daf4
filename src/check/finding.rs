use alloc::{format, string::String, vec::Vec};
use core::fmt;

use super::rule::Rule;
use crate::diagnostic::{Diagnostic, Place, Remedy, Severity};
use crate::registry::{Entry, Loss, Note, NoteKind};

/// One thing that is wrong with an address.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Finding {
    /// The rule that is broken, which has the severity, the section and what to do.
    pub rule: Rule,
    /// Where in the payload.
    pub offset: Option<usize>,
    /// Where in the source document.
    pub line: Option<usize>,
    /// What was found, for people.
    pub message: String,
    remedies: Vec<Remedy>,
}

impl Finding {
    /// A finding on something around a payload, such as its framing or its sender.
    pub fn new(rule: Rule, message: impl Into<String>) -> Self {
        Self { rule, offset: None, line: None, message: message.into(), remedies: Vec::new() }
    }

    pub(crate) fn with_remedies(self, remedies: impl Into<Vec<Remedy>>) -> Self {
        Self { remedies: remedies.into(), ..self }
    }

    pub(super) fn at(offset: usize, rule: Rule, message: String) -> Self {
        Self { offset: Some(offset), ..Self::new(rule, message) }
    }

    /// A finding on a value, with the one that was perhaps meant.
    pub(super) fn suggesting(
        entry: &Entry<'_>,
        rule: Rule,
        fault: &str,
        meant: Option<impl fmt::Display>,
    ) -> Self {
        let message = match meant {
            Some(meant) => format!("{} {fault}; did you mean {meant}?", entry.describe()),
            None => format!("{} {fault}", entry.describe()),
        };
        Self::at(entry.offset, rule, message)
    }

    /// The finding behind a note, where reading a document mended a fault that its payload no longer shows.
    pub fn from_note(note: &Note) -> Option<Self> {
        let rule = match note.kind {
            NoteKind::CountryCase => Rule::CountryCase,
            NoteKind::Empty => Rule::EmptyValue,
            NoteKind::Respelled => Rule::LanguageTag,
            _ => return None,
        };
        Some(Self { line: note.line, ..Self::new(rule, &note.message) })
    }

    /// Adds it to the remarks of a conversion, as a doubt.
    #[cfg(feature = "xml")]
    pub(crate) fn add_to(self, remarks: &mut crate::registry::Remarks) {
        let doubt = crate::registry::Doubt::Rule(self.rule.name());
        let message = format!("{}{}", self.place(), self.message);
        remarks.doubt_with_remedies(doubt, message, self.remedies);
    }

    /// Whether a reader of the address should be told: it is an error, or the address may be taken for
    /// another place than was meant.
    pub const fn concerns_readers(&self) -> bool {
        matches!(
            self.rule,
            Rule::ContestedNumber
                | Rule::ControlCharacter
                | Rule::RenditionsDiffer
                | Rule::LevelsDiffer
                | Rule::LevelContradicted
                | Rule::PositionsDiffer
        ) || matches!(self.severity(), Severity::Error)
    }

    /// Its rule's severity.
    pub const fn severity(&self) -> Severity {
        self.rule.severity()
    }
}

impl From<&Loss> for Finding {
    fn from(loss: &Loss) -> Self {
        Self { line: loss.line, ..Self::new(Rule::NotConverted, &loss.message) }
            .with_remedies(loss.remedies())
    }
}

impl Diagnostic for Finding {
    fn severity(&self) -> Severity {
        self.rule.severity()
    }

    fn place(&self) -> Place<'_> {
        Place { line: self.line, offset: self.offset, ..Place::default() }
    }

    fn message(&self) -> &str {
        &self.message
    }

    fn kind(&self) -> &'static str {
        self.rule.name()
    }

    fn remedies(&self) -> &[Remedy] {
        &self.remedies
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.labelled())
    }
}

/// As `civic check --to json` prints it.
#[cfg(feature = "serde")]
impl serde::Serialize for Finding {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.keys(None).serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl Finding {
    /// The finding with an `index`, to serialize where an input has several addresses.
    pub fn indexed(&self, index: usize) -> impl serde::Serialize {
        self.keys(Some(index))
    }

    fn keys(&self, index: Option<usize>) -> Keys<'_> {
        Keys {
            rule: self.rule.name(),
            severity: self.severity().name(),
            offset: self.offset,
            line: self.line,
            message: &self.message,
            section: self.rule.section(),
            fix: self.rule.fix(),
            index,
        }
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Serialize)]
struct Keys<'a> {
    rule: &'a str,
    severity: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    offset: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    message: &'a str,
    section: &'a str,
    fix: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    index: Option<usize>,
}
