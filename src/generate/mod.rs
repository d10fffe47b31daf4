//! Payloads for testing other implementations: repeatable from a seed, or drawn by a fuzzer.
//!
//! Needs the feature `arbitrary`.
//!
//! ```
//! use dhcp_civic::{AddressRef, generate::Generator, registry::Profile};
//!
//! let profile = Profile::default();
//! let mut generator = Generator::new(7, &profile);
//! assert_eq!(generator.valid(), Generator::new(7, &profile).valid());
//! assert!(AddressRef::parse(&generator.malformed()).is_err());
//! ```
//!
//! [`Address`] also implements [`Arbitrary`], with valid addresses under the default profile.

mod dice;
mod malformed;
mod valid;
mod values;

use arbitrary::{Arbitrary, Unstructured};

pub(crate) use self::dice::{Dice, SplitMix64};
use self::valid::Shape;
use crate::registry::Profile;
use crate::wire::Address;

/// A repeatable sequence of payloads.
#[derive(Debug, Clone)]
pub struct Generator<'p> {
    profile: &'p Profile,
    dice: SplitMix64,
    count: usize,
}

impl<'p> Generator<'p> {
    /// The same seed and profile give the same sequence on every platform.
    pub const fn new(seed: u64, profile: &'p Profile) -> Self {
        Self { profile, dice: SplitMix64(seed), count: 0 }
    }

    /// An address that breaks no MUST. Any eight in a row include every type of the profile, several
    /// languages and scripts, a repeat, an empty and a 255-octet value, and more than 255 octets.
    pub fn valid(&mut self) -> Address {
        let shape = Shape::ALL[self.turn(Shape::ALL.len())];
        valid::address(shape, self.profile, &mut self.dice)
    }

    /// Octets that any parser must refuse. Successive ones have different faults.
    pub fn malformed(&mut self) -> Vec<u8> {
        let damage = malformed::Damage::ALL[self.turn(malformed::Damage::ALL.len())];
        malformed::payload(damage, self.profile, &mut self.dice)
    }

    fn turn(&mut self, kinds: usize) -> usize {
        let turn = self.count % kinds;
        self.count = self.count.wrapping_add(1);
        turn
    }
}

/// Draws an address that breaks no MUST under a profile, for use in a fuzz target.
pub fn arbitrary_address(input: &mut Unstructured<'_>, profile: &Profile) -> Address {
    let shape = input.pick(&Shape::ALL);
    valid::address(shape, profile, input)
}

impl<'a> Arbitrary<'a> for Address {
    fn arbitrary(input: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        Ok(arbitrary_address(input, Profile::shared_default()))
    }
}
