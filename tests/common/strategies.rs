//! Inputs for property tests.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::payload;

/// Seeded, so that a failure is the same on every run.
pub fn config() -> ProptestConfig {
    ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(4776),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub type RawElements = Vec<(u8, Vec<u8>)>;

/// Any well-formed payload, with its elements.
pub fn any_payload() -> impl Strategy<Value = (Vec<u8>, RawElements)> {
    let value = prop_oneof![4 => prop::collection::vec(any::<u8>(), 0..12), 1 => prop::collection::vec(any::<u8>(), 250..=255)];
    (any::<u8>(), "[a-zA-Z]{2}", prop::collection::vec((any::<u8>(), value), 0..8)).prop_map(
        |(what, country, elements)| {
            let mut octets = payload(&country, &elements);
            octets[0] = what;
            (octets, elements)
        },
    )
}
