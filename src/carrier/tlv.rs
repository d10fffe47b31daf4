//! The walk over type-length-value records that all carriers share.

use super::FrameError;

/// One record.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Record<'a> {
    pub offset: usize,
    pub code: u16,
    pub value: &'a [u8],
}

impl<'a> Record<'a> {
    /// Its value, to be read in its turn, behind a header of this length.
    pub(crate) const fn contents(self, header_len: usize) -> Cursor<'a> {
        Cursor::new(self.value, self.offset + header_len)
    }
}

/// The unread part of a list of records, and where it lies in the message.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Cursor<'a> {
    pub rest: &'a [u8],
    pub offset: usize,
}

impl<'a> Cursor<'a> {
    #[inline]
    pub(crate) const fn new(rest: &'a [u8], offset: usize) -> Self {
        Self { rest, offset }
    }

    /// Takes a fixed header.
    #[inline]
    pub(crate) fn header<const N: usize>(&mut self) -> Result<&'a [u8; N], FrameError> {
        let (header, rest) = self.rest.split_first_chunk().ok_or_else(|| self.truncated(N))?;
        *self = Self::new(rest, self.offset + N);
        Ok(header)
    }

    /// Takes a record whose header of `N` octets `decode` turns into a code and a length.
    #[inline]
    pub(crate) fn record<const N: usize>(
        &mut self,
        decode: impl FnOnce([u8; N]) -> (u16, usize),
    ) -> Result<Record<'a>, FrameError> {
        let (header, rest) = self.rest.split_first_chunk().ok_or_else(|| self.truncated(N))?;
        let (code, len) = decode(*header);
        let (value, rest) = rest.split_at_checked(len).ok_or_else(|| self.truncated(N + len))?;
        let record = Record { offset: self.offset, code, value };
        *self = Self::new(rest, self.offset + N + len);
        Ok(record)
    }

    /// Every record that `take` reads, up to the end or the first error.
    pub(crate) fn records(
        mut self,
        take: impl Fn(&mut Self) -> Result<Record<'a>, FrameError> + Clone,
    ) -> impl Iterator<Item = Result<Record<'a>, FrameError>> + Clone {
        core::iter::from_fn(move || {
            if self.rest.is_empty() {
                return None;
            }
            let record = take(&mut self);
            if record.is_err() {
                self.rest = &[];
            }
            Some(record)
        })
    }

    #[inline]
    const fn truncated(&self, needed: usize) -> FrameError {
        FrameError::Truncated { offset: self.offset, needed, available: self.rest.len() }
    }
}

/// Fills a slot that only one record may fill.
#[inline]
pub(crate) fn set_once<T>(slot: &mut Option<T>, value: T, offset: usize) -> Result<(), FrameError> {
    if slot.is_some() {
        return Err(FrameError::Repeated { offset });
    }
    *slot = Some(value);
    Ok(())
}
