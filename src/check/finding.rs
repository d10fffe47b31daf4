use alloc::{format, string::String};
use core::fmt;

use super::{Rule, Severity};
use crate::registry::{Entry, Loss, Note, NoteKind};

/// One thing that is wrong with an address.
#[derive(Debug, Clone, PartialEq, Eq)]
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
}

impl Finding {
    /// A finding on something around a payload, such as its framing or its sender.
    pub fn new(rule: Rule, message: impl Into<String>) -> Self {
        Self { rule, offset: None, line: None, message: message.into() }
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
        let hint = meant.map_or_else(String::new, |meant| format!("; did you mean {meant}?"));
        Self::at(entry.offset, rule, format!("{} {fault}{hint}", entry.describe()))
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

    /// Whether a reader of the address should be told: it is an error, or the address may be taken for
    /// another place than was meant.
    pub const fn concerns_readers(&self) -> bool {
        matches!(self.rule, Rule::ContestedNumber | Rule::RenditionsDiffer)
            || matches!(self.severity(), Severity::Error)
    }

    /// Its rule's severity.
    pub const fn severity(&self) -> Severity {
        self.rule.severity()
    }
}

impl From<&Loss> for Finding {
    fn from(loss: &Loss) -> Self {
        Self { line: loss.line, ..Self::new(Rule::NotConverted, &loss.message) }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.line, self.offset) {
            (Some(line), _) => write!(f, "line {line}: ")?,
            (None, Some(offset)) => write!(f, "offset {offset}: ")?,
            (None, None) => {}
        }
        write!(f, "{} [{}]", self.message, self.rule)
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
        let Self { rule, offset, line, ref message } = *self;
        let (severity, section, fix) = (rule.severity().name(), rule.section(), rule.fix());
        Keys { rule: rule.name(), severity, offset, line, message, section, fix, index }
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
