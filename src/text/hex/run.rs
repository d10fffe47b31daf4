//! A run is what stands between two separators: some digits, perhaps behind `0x`.

/// The separators other than white space.
pub(super) const MARKS: [char; 4] = [':', '-', '.', ','];

pub(super) fn is_separator(c: char) -> bool {
    c.is_whitespace() || MARKS.contains(&c)
}

pub(super) fn runs(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_separator).filter(|run| !run.is_empty())
}

pub(super) fn has_prefix(run: &str) -> bool {
    run.starts_with("0x") || run.starts_with("0X")
}

pub(super) fn digits(run: &str) -> &str {
    if has_prefix(run) { &run["0x".len()..] } else { run }
}
