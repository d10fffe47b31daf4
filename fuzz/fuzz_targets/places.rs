//! Editing, choosing a language and going through XML keep the levels and the position, or say that they do not.
#![no_main]

#[path = "../../tests/common/places.rs"]
mod places;

libfuzzer_sys::fuzz_target!(|choices: &[u8]| places::assert_places_are_kept(choices));
