use std::fmt;

use crate::encoding::{EncodingError, MAX_DEPTH};
use crate::registry::Loss;
use crate::registry::interior::InteriorError;
use crate::wire::{MAX_VALUE_LEN, WriteError};

/// The most losses and notes on single elements in one document. Each costs far more memory than
/// the element that causes it.
const MAX_REMARKS: usize = 20_000;

/// The most octets in all the payloads of a document. Each extension repeats its namespace, so they
/// can be far larger than the document.
pub(super) const MAX_TOTAL_LEN: usize = 64 << 20;

pub(super) fn ensure_few_remarks(count: usize) -> Result<(), ReadError> {
    if count > MAX_REMARKS { Err(ReadErrorKind::TooManyRemarks.into()) } else { Ok(()) }
}

/// Why a document, or one address in it, cannot be read.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct ReadError {
    /// What is wrong.
    pub kind: ReadErrorKind,
    /// Where, unless it is the document as a whole.
    pub line: Option<usize>,
    /// What a document with no address has in its place.
    pub(super) instead: Option<Box<Loss>>,
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        match &self.instead {
            Some(loss) => write!(f, "the XML has no civicAddress that can be read: {loss}"),
            None => self.kind.fmt(f),
        }
    }
}

impl From<ReadErrorKind> for ReadError {
    fn from(kind: ReadErrorKind) -> Self {
        Self { kind, line: None, instead: None }
    }
}

/// What a [`ReadError`] is about.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The octets are not text.
    #[error(transparent)]
    Encoding(EncodingError),
    /// The text is not well-formed XML, for this reason.
    #[error("the XML is not well-formed: {0}")]
    Syntax(String),
    /// The document ends inside a tag or an element.
    #[error("the document is cut off before its end; copy the whole of it")]
    CutOff,
    /// The document defines entities, or uses one that XML does not predefine.
    #[error(
        "entities are never defined or fetched, and a DOCTYPE may declare nothing; write the characters themselves"
    )]
    Entity,
    /// Elements nest more than 128 levels deep.
    #[error("the XML is nested past the limit of {MAX_DEPTH} levels")]
    TooDeep,
    /// More than 20,000 elements are empty or cannot be converted.
    #[error("the document is past the limit of {MAX_REMARKS} elements that are empty or cannot be converted")]
    TooManyRemarks,
    /// There is no `civicAddress` in a civic namespace or in none.
    #[error(
        "the XML has no civicAddress in RFC 5139's namespace, RFC 4119's or none; a geodetic location or a reference cannot go into this option"
    )]
    NoAddress,
    /// One address was wanted, and there are this many.
    #[error("the XML has {0} separate addresses")]
    SeveralAddresses(usize),
    /// An address has no country, which every payload needs.
    #[error("the address has no country; add one, as in country=XX")]
    NoCountry,
    /// An address has this in place of one country of two letters.
    #[error("the country must be one code of two letters, not {0}; correct it, or add country=XX")]
    Country(String),
    /// A value, or a language tag, does not fit an element.
    #[error("{name} needs {len} octets, past the limit of {MAX_VALUE_LEN}")]
    ValueTooLong {
        /// The XML name.
        name: String,
        /// Its length on the wire.
        len: usize,
    },
    /// An INT cannot be written in its wire form.
    #[error(transparent)]
    Interior(InteriorError),
    /// The address does not fit a payload.
    #[error(transparent)]
    Write(WriteError),
    /// A payload has to name the script of this language, and the text is not in its usual one.
    #[error(
        "the text in {0} is not in that language's usual script; name the script in xml:lang, as in sr-Cyrl"
    )]
    Script(String),
    /// The addresses need more than 64 MiB together.
    #[error("the document's addresses are past the limit of 64 MiB together")]
    TooLarge,
}

impl ReadErrorKind {
    pub(super) const fn at(self, line: usize) -> ReadError {
        ReadError { kind: self, line: Some(line), instead: None }
    }
}
