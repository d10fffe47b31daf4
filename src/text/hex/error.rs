/// Why text is not hex, or could be read in two ways.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum HexError {
    /// A character is neither a digit nor a separator.
    #[error("line {line}, column {column}: {found:?} is not a hex digit or a separator")]
    Character {
        /// Its line.
        line: usize,
        /// Its column.
        column: usize,
        /// The character.
        found: char,
    },
    /// A run of this many digits cannot be whole octets.
    #[error(
        "there is an odd number of hex digits ({0}), so one is missing or extra; copy the whole value again"
    )]
    OddDigits(usize),
    /// Two separators have no octet between them.
    #[error("two separators have no octet between them; copy the whole value again")]
    MissingOctet,
    /// A line break between single digits may or may not split an octet.
    #[error("a line break between single digits may or may not split an octet; put the value on one line")]
    AmbiguousBreak,
    /// The lines start with offsets.
    #[error("this is a hex dump with offsets; give only the octets")]
    Dump,
}
