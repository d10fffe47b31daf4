//! How `serde_json` spells our strings: on one line, and safe to show on a terminal.

use std::io::{self, Write};

use serde_json::ser::{CharEscape, Formatter};

use crate::quote::is_control;

/// Compact JSON, with every character that steers a terminal or reorders text as `\u` and its number.
pub(super) struct Escaping;

impl Formatter for Escaping {
    /// A fragment has the characters that JSON itself lets stand, DEL and the bidirectional controls among them.
    #[inline]
    fn write_string_fragment<W: Write + ?Sized>(&mut self, out: &mut W, fragment: &str) -> io::Result<()> {
        const DEL: u8 = 0x7f;
        if fragment.bytes().fold(0, u8::max) < DEL {
            return out.write_all(fragment.as_bytes());
        }
        write_escaping(out, fragment)
    }

    fn write_char_escape<W: Write + ?Sized>(&mut self, out: &mut W, escape: CharEscape) -> io::Result<()> {
        match escape {
            CharEscape::Quote => out.write_all(br#"\""#),
            CharEscape::ReverseSolidus => out.write_all(br"\\"),
            CharEscape::Solidus => out.write_all(b"/"),
            CharEscape::Backspace => write_number(out, '\x08'),
            CharEscape::FormFeed => write_number(out, '\x0c'),
            CharEscape::LineFeed => write_number(out, '\n'),
            CharEscape::CarriageReturn => write_number(out, '\r'),
            CharEscape::Tab => write_number(out, '\t'),
            CharEscape::AsciiControl(octet) => write_number(out, octet.into()),
        }
    }
}

#[cold]
fn write_escaping<W: Write + ?Sized>(out: &mut W, text: &str) -> io::Result<()> {
    let mut written = 0;
    for (at, control) in text.char_indices().filter(|&(_, c)| is_control(c)) {
        out.write_all(&text.as_bytes()[written..at])?;
        write_number(out, control)?;
        written = at + control.len_utf8();
    }
    out.write_all(&text.as_bytes()[written..])
}

/// Every control has a number of four digits.
fn write_number<W: Write + ?Sized>(out: &mut W, control: char) -> io::Result<()> {
    write!(out, "\\u{:04x}", u32::from(control))
}
