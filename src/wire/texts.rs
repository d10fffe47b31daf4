//! Every value as text, with one UTF-8 check for many.
//!
//! Most types and lengths are below 128, so a list is usually valid UTF-8 from end to end. One check
//! of that run is far cheaper than a check of each short value in it.

use core::str::Utf8Error;

use super::{AddressRef, CaType, HEADER_LEN, parser};

impl<'a> AddressRef<'a> {
    /// Every element's type and [text](super::Element::text), in wire order. This is faster than
    /// asking each element.
    ///
    /// ```
    /// use dhcp_civic::{AddressRef, CaType};
    ///
    /// let address = AddressRef::parse(b"\x02DE\x03\x06Berlin\x1b\x014")?;
    /// assert!(address.texts().eq([(CaType::A3, Ok("Berlin")), (CaType::FLR, Ok("4"))]));
    /// # Ok::<(), dhcp_civic::wire::ParseError>(())
    /// ```
    #[inline]
    pub fn texts(self) -> impl Iterator<Item = (CaType, Result<&'a str, Utf8Error>)> + Clone {
        Texts { octets: self.payload, run: "", offset: HEADER_LEN }
    }
}

#[derive(Clone)]
struct Texts<'a> {
    /// The payload, from where the run starts.
    octets: &'a [u8],
    /// The start of `octets` that is known to be UTF-8.
    run: &'a str,
    /// Where in both the next element is.
    offset: usize,
}

impl<'a> Iterator for Texts<'a> {
    type Item = (CaType, Result<&'a str, Utf8Error>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self.next_within_run() {
            Some((catype, text)) => Some((catype, Ok(text))),
            None => self.next_anywhere(),
        }
    }
}

impl<'a> Texts<'a> {
    /// The usual element, whose value is whole characters of the run.
    #[inline]
    fn next_within_run(&mut self) -> Option<(CaType, &'a str)> {
        let start = self.offset + 2;
        let &[catype, len] = self.run.as_bytes().get(self.offset..start)? else { return None };
        let text = self.run.get(start..start + usize::from(len))?;
        self.offset = start + text.len();
        Some((CaType(catype), text))
    }

    /// Only a value that reaches past the run starts another, which keeps the time linear.
    #[inline]
    fn next_anywhere(&mut self) -> Option<<Self as Iterator>::Item> {
        let (_, element) = parser::element(self.octets.get(self.offset..)?).ok()?;
        let len = element.value.len();
        self.offset += element.encoded_len();
        if self.offset > self.run.len() {
            let octets = self.octets.get(self.offset - len..)?;
            *self = Self { octets, run: valid_start(octets), offset: len };
        }
        // A value that starts or ends inside a character of the run is not text on its own.
        let text = self.run.get(self.offset - len..self.offset);
        Some((element.catype, text.map_or_else(|| element.text(), Ok)))
    }
}

/// The longest start of `octets` that is UTF-8.
#[inline]
fn valid_start(octets: &[u8]) -> &str {
    str::from_utf8(octets).or_else(|error| str::from_utf8(&octets[..error.valid_up_to()])).unwrap_or_default()
}
