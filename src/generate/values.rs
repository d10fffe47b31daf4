//! Values that suit each kind of element.

use super::dice::Dice;
use crate::registry::interior::REGISTERED_NAMES;
use crate::registry::{Definition, Form};
use crate::wire::{CaType, MAX_VALUE_LEN};

/// A rendition, with words in its script. Between them they have characters of one to four octets.
#[derive(Clone, Copy)]
pub(super) struct Locale {
    pub language: &'static str,
    pub script: &'static str,
    words: &'static [&'static str],
}

pub(super) const LOCALES: [Locale; 7] = [
    Locale {
        language: "en-US",
        script: "Latn",
        words: &["Main", "Harbor", "North", "O'Hare", "B&B", "<3>", "\"Annex\"", "12a"],
    },
    Locale { language: "de", script: "Latn", words: &["München", "Straße", "Rathaus", "Süd", "8"] },
    Locale { language: "sr", script: "Cyrl", words: &["Београд", "улица", "спрат", "7"] },
    Locale { language: "el", script: "Grek", words: &["Αθήνα", "οδός", "15"] },
    Locale { language: "ar", script: "Arab", words: &["القاهرة", "شارع", "٣"] },
    Locale { language: "ja", script: "Jpan", words: &["東京都", "新宿区", "𠮷田", "二丁目"] },
    Locale { language: "zh-TW", script: "Hant", words: &["臺北市", "信義路", "5樓"] },
];

pub(super) fn value(definition: &Definition, locale: Locale, dice: &mut impl Dice) -> String {
    match definition.form {
        Form::Extension => {
            let namespace = dice.pick(&["urn:example:site", "http://example.com/airport/5.0"]);
            format!(
                "{namespace} {}{} {}",
                dice.pick(&["gate", "rack", "zone"]),
                dice.roll(100),
                words(locale, dice)
            )
        }
        Form::Level => {
            format!("{}|{}|{}", dice.pick(REGISTERED_NAMES), dice.pick(&["B", "A"]), words(locale, dice))
        }
        Form::Offset => format!("{}{}.{}", dice.pick(&["", "-"]), dice.roll(200), dice.roll(10)),
        Form::Unit => dice.pick(&["meters", "feet"]).into(),
        Form::PoleNumber => format!("A{}-{}", dice.roll(1000), dice.roll(100)),
        _ if definition.code() == Some(CaType::PLC) => dice.pick(&["office", "airport", "residence"]).into(),
        Form::Text | Form::Part | Form::ReferencePoint => words(locale, dice),
    }
}

pub(super) fn words(locale: Locale, dice: &mut impl Dice) -> String {
    (0..=dice.roll(3)).map(|_| dice.pick(locale.words)).collect::<Vec<_>>().join(" ")
}

/// Exactly 255 octets.
pub(super) fn longest(locale: Locale, dice: &mut impl Dice) -> String {
    let word = dice.pick(locale.words);
    word.repeat(MAX_VALUE_LEN / word.len()) + &"x".repeat(MAX_VALUE_LEN % word.len())
}
