//! A serde back end for lines of JSON.
//!
//! `serde_json` passes the controls that steer a terminal through raw, and looks at each octet of each
//! key on its own, which is most of the time of a dense scan.

use std::fmt::{self, Display, Write};

use serde::ser::{self, Error as _, Impossible, Serialize};
use serde_json::Error;

use crate::quote::is_control;

pub(super) struct Writer<'a>(pub &'a mut Vec<u8>);

/// An open array or object. Each member starts with a comma, and the first comma becomes the bracket.
pub(super) struct Members<'a> {
    out: &'a mut Vec<u8>,
    start: usize,
}

impl<'a> Writer<'a> {
    #[inline]
    const fn open(self) -> Members<'a> {
        Members { start: self.0.len(), out: self.0 }
    }
}

impl Members<'_> {
    #[inline]
    fn close(self, [opening, closing]: [u8; 2]) {
        match self.out.get_mut(self.start) {
            Some(comma) => *comma = opening,
            None => self.out.push(opening),
        }
        self.out.push(closing);
    }
}

/// Leaves what has no text in it to `serde_json`.
macro_rules! as_serde_json_does {
    ($($method:ident($type:ty))*) => {$(
        #[inline]
        fn $method(self, value: $type) -> Result<(), Error> {
            serde_json::to_writer(self.0, &value)
        }
    )*};
}

/// Refuses the shapes that none of this crate's types has.
macro_rules! unsupported {
    ($($method:ident($($type:ty),*))*) => {$(
        fn $method(self, $(_: $type),*) -> Result<Impossible<(), Error>, Error> {
            Err(Error::custom("only structs, sequences and plain values can be written"))
        }
    )*};
}

impl<'a> ser::Serializer for Writer<'a> {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Members<'a>;
    type SerializeStruct = Members<'a>;
    type SerializeMap = Impossible<(), Error>;
    type SerializeTuple = Members<'a>;
    type SerializeTupleStruct = Impossible<(), Error>;
    type SerializeTupleVariant = Impossible<(), Error>;
    type SerializeStructVariant = Impossible<(), Error>;

    as_serde_json_does! {
        serialize_bool(bool) serialize_bytes(&[u8]) serialize_f32(f32) serialize_f64(f64)
        serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64)
        serialize_u16(u16) serialize_u32(u32) serialize_u64(u64)
    }

    unsupported! {
        serialize_map(Option<usize>) serialize_tuple_struct(&'static str, usize)
        serialize_tuple_variant(&'static str, u32, &'static str, usize)
        serialize_struct_variant(&'static str, u32, &'static str, usize)
    }

    #[inline]
    fn serialize_u8(self, number: u8) -> Result<(), Error> {
        for place in [100, 10].into_iter().filter(|&place| number >= place) {
            self.0.push(b'0' + number / place % 10);
        }
        self.0.push(b'0' + number % 10);
        Ok(())
    }

    #[inline]
    fn serialize_str(self, text: &str) -> Result<(), Error> {
        quote(text, self.0);
        Ok(())
    }

    fn collect_str<T: Display + ?Sized>(self, value: &T) -> Result<(), Error> {
        self.0.push(b'"');
        write!(Escaping(self.0), "{value}").map_err(Error::custom)?;
        self.0.push(b'"');
        Ok(())
    }

    fn serialize_char(self, c: char) -> Result<(), Error> {
        self.collect_str(&c)
    }

    fn serialize_unit(self) -> Result<(), Error> {
        serde_json::to_writer(self.0, &())
    }

    fn serialize_none(self) -> Result<(), Error> {
        self.serialize_unit()
    }

    fn serialize_unit_struct(self, _: &'static str) -> Result<(), Error> {
        self.serialize_unit()
    }

    fn serialize_unit_variant(self, _: &'static str, _: u32, variant: &'static str) -> Result<(), Error> {
        self.serialize_str(variant)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<(), Error> {
        value.serialize(self)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        value: &T,
    ) -> Result<(), Error> {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<(), Error> {
        let mut object = self.open();
        ser::SerializeStruct::serialize_field(&mut object, variant, value)?;
        ser::SerializeStruct::end(object)
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Members<'a>, Error> {
        Ok(self.open())
    }

    fn serialize_tuple(self, _: usize) -> Result<Members<'a>, Error> {
        Ok(self.open())
    }

    #[inline]
    fn serialize_struct(self, _: &'static str, _: usize) -> Result<Members<'a>, Error> {
        Ok(self.open())
    }
}

impl ser::SerializeSeq for Members<'_> {
    type Ok = ();
    type Error = Error;

    fn serialize_element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
        self.out.push(b',');
        value.serialize(Writer(self.out))
    }

    fn end(self) -> Result<(), Error> {
        self.close(*b"[]");
        Ok(())
    }
}

impl ser::SerializeTuple for Members<'_> {
    type Ok = ();
    type Error = Error;

    fn serialize_element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
        ser::SerializeSeq::serialize_element(self, value)
    }

    fn end(self) -> Result<(), Error> {
        ser::SerializeSeq::end(self)
    }
}

impl ser::SerializeStruct for Members<'_> {
    type Ok = ();
    type Error = Error;

    #[expect(clippy::inline_always, reason = "a key is a constant, so it is checked at compile time")]
    #[inline(always)]
    fn serialize_field<T: Serialize + ?Sized>(&mut self, key: &'static str, value: &T) -> Result<(), Error> {
        self.out.extend_from_slice(b",\"");
        if needs_care(key) {
            escape_each(key, self.out);
        } else {
            self.out.extend_from_slice(key.as_bytes());
        }
        self.out.extend_from_slice(b"\":");
        value.serialize(Writer(self.out))
    }

    #[inline]
    fn end(self) -> Result<(), Error> {
        self.close(*b"{}");
        Ok(())
    }
}

/// The inside of a string.
struct Escaping<'a>(&'a mut Vec<u8>);

impl Write for Escaping<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        escape(text, self.0);
        Ok(())
    }
}

/// Whether the text has a quote, a backslash or anything but printable ASCII. It tests eight octets at once.
#[inline]
fn needs_care(text: &str) -> bool {
    const fn each(octet: u8) -> u64 {
        u64::from_ne_bytes([octet; 8])
    }
    // Each term sets the top bit of an octet that it is looking for. It borrows or carries only from such an octet.
    let is_suspect = |word: u64| {
        let equals = |octet| (word ^ each(octet)).wrapping_sub(each(1));
        let (low, high) = (word.wrapping_sub(each(b' ')), word | word.wrapping_add(each(1)));
        (low | high | equals(b'"') | equals(b'\\')) & each(0x80) != 0
    };
    let (words, rest) = text.as_bytes().as_chunks();
    is_suspect(rest.iter().fold(each(b' '), |word, &octet| word << 8 | u64::from(octet)))
        || words.iter().any(|&word| is_suspect(u64::from_ne_bytes(word)))
}

#[inline]
fn escape(text: &str, out: &mut Vec<u8>) {
    if needs_care(text) { escape_each(text, out) } else { out.extend_from_slice(text.as_bytes()) }
}

fn quote(text: &str, out: &mut Vec<u8>) {
    out.push(b'"');
    escape(text, out);
    out.push(b'"');
}

fn escape_each(text: &str, out: &mut Vec<u8>) {
    let mut written = 0;
    for (at, c) in text.char_indices().filter(|&(_, c)| matches!(c, '"' | '\\') || is_control(c)) {
        let escape = if is_control(c) { format!("\\u{:04x}", u32::from(c)) } else { format!("\\{c}") };
        out.extend_from_slice(&text.as_bytes()[written..at]);
        out.extend_from_slice(escape.as_bytes());
        written = at + c.len_utf8();
    }
    out.extend_from_slice(&text.as_bytes()[written..]);
}
