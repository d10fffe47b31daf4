//! NTP's timestamps.

const FROM_1900_TO_1970: u64 = 2_208_988_800;

/// A 64-bit NTP timestamp: seconds since 1900 in the upper half, and their fraction in the lower.
///
/// With the feature `text` or `capture` it displays as in RFC 3339, to the second.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct NtpTime(pub u64);

impl NtpTime {
    /// From seconds since 1970. From 2036 on, the seconds wrap around, as NTP's do.
    pub const fn from_unix(seconds: u64) -> Self {
        Self(seconds.wrapping_add(FROM_1900_TO_1970) << 32)
    }

    /// Seconds since 1970, taken to be between 1968 and 2104. `None` for 0, which in NTP is no time at all.
    pub const fn to_unix(self) -> Option<i64> {
        const ERA: u64 = 1 << 32;
        if self.0 == 0 {
            return None;
        }
        let seconds = self.0 >> 32;
        let since_1900 = if seconds < ERA / 2 { seconds + ERA } else { seconds };
        Some(since_1900.cast_signed() - FROM_1900_TO_1970.cast_signed())
    }

    /// Whether it is over at a time since 1970.
    #[cfg(any(feature = "text", feature = "capture"))]
    pub(crate) fn is_before(self, now: core::time::Duration) -> bool {
        self.to_unix().is_some_and(|seconds| i128::from(seconds) < i128::from(now.as_secs()))
    }
}

#[cfg(any(feature = "text", feature = "capture"))]
impl core::fmt::Display for NtpTime {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        match self.to_unix().and_then(|seconds| jiff::Timestamp::from_second(seconds).ok()) {
            Some(time) => time.fmt(f),
            None => f.write_str("unknown"),
        }
    }
}
