//! Where choices come from.

use arbitrary::Unstructured;

pub(crate) trait Dice {
    /// A number below `sides`, which is not 0.
    fn roll(&mut self, sides: usize) -> usize;

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.roll(choices.len())]
    }

    #[cfg(feature = "conform")]
    fn index<T>(&mut self, items: &[T]) -> Option<usize> {
        (!items.is_empty()).then(|| self.roll(items.len()))
    }

    #[cfg(feature = "conform")]
    fn octet(&mut self) -> u8 {
        u8::try_from(self.roll(256)).unwrap_or_default()
    }

    /// False once a fuzzer's input has run out, so that loops end.
    fn one_in(&mut self, sides: usize) -> bool {
        self.roll(sides) == sides - 1
    }
}

impl Dice for Unstructured<'_> {
    fn roll(&mut self, sides: usize) -> usize {
        self.choose_index(sides).unwrap_or(0)
    }
}

/// The SplitMix64 generator. It is written out because a seed has to give the same vectors for good,
/// which the usual crates do not promise across versions.
#[derive(Debug, Clone)]
pub(crate) struct SplitMix64(pub u64);

impl Dice for SplitMix64 {
    fn roll(&mut self, sides: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        usize::try_from((mixed ^ mixed >> 31) % sides as u64).unwrap_or(0)
    }
}
