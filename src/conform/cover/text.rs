//! Text that a careless program alters.

use super::lay_out::{case, free_text_types, in_country, in_each_type, payload};
use crate::conform::Case;
use crate::conform::Demand::{Accept, Either};
use crate::conform::requirement::{TEXT, UTF8};
use crate::wire::CaType;

/// What a person could have typed. The values of one case go into one type each.
#[rustfmt::skip]
pub(in crate::conform) const TYPED: &[(&str, &[&str])] = &[
    ("spaces", &[" Hall", "Hall  B", "Hall "]),
    ("other-spaces", &["\u{a0}Hall\u{a0}B\u{a0}", "\u{3000}本館\u{3000}", "4\u{202f}B"]),
    ("decomposed", &["Mu\u{308}nchen", "\u{1112}\u{1161}\u{11ab}", "\u{212b}", "Vie\u{302}\u{323}t"]),
    ("composed", &["München", "한", "Å"]),
    ("compatibility", &["12½", "m²", "ﬁrst", "４０１", "Ⅳ", "№ 5"]),
    ("case", &["McDONALD", "straße", "İzmir", "ΟΔΟΣ", "von der"]),
    ("numbers", &["007", "-1", "+4", "1.10", "1e3", "0x1F", "1,214", "0", "12345678901234567890", "٣"]),
    ("words", &["null", "None", "true", "no", "NaN", "undefined", "N/A", "-"]),
    ("quotes", &["\"Annex\"", "O'Hare", "'4'", "a\"b", "“B” – O’Hare"]),
    ("backslashes", &["4\\B", "a\\nb", "\\u0041", "\\x41", "4\\"]),
    ("markup", &["B&B", "&amp;", "&#65;", "<b>4</b>", "]]>", "<!--"]),
    ("percent", &["100%", "a%20b", "a+b", "%s%d", "{0}", "$1 ${x}"]),
    ("separators", &["a,b", "a;b", "a|b|c", "a=b", "a:b", "#4", "a/b", "St.", "a_b", "[4]", "4,"]),
    ("encoded", &["426f6e6e", "42:6f", "Qm9ubg==", "MÃ¼nchen", "xn--mnchen-3ya"]),
    ("joiners", &["خانه\u{200c}ها", "ශ්\u{200d}රී", "Rat\u{ad}haus", "\u{200f}4\u{200e}", "葛\u{e0100}"]),
    ("past-16-bits", &["𠮷田", "🏥", "𝟒"]),
];

/// Valid UTF-8 that a program may well refuse. Each is a case of its own, so that refusing one hides no other.
pub(in crate::conform) const UNUSUAL: [(&str, &str); 19] = [
    ("only-spaces", "  "),
    ("tab", "\tHall\tB\t"),
    ("line-feed", "Hall\nB\n"),
    ("carriage-return", "Hall\r\nB\rC\r"),
    ("nul-inside", "Hall\0B"),
    ("nul-first", "\0B"),
    ("controls", "\u{1}\u{7}\u{8}\u{b}\u{c}\u{1f}"),
    ("end-of-file", "Hall\u{4}\u{1a}B"),
    ("escape", "\u{1b}[1mB"),
    ("delete", "Hall\u{7f}"),
    ("c1-controls", "Hall\u{80}\u{9f}\u{85}"),
    ("line-separator", "Hall\u{2028}B\u{2029}"),
    ("byte-order-mark", "\u{feff}Hall\u{feff}"),
    ("zero-width-space", "\u{200b}Hall"),
    ("direction-override", "\u{202e}401\u{202c}"),
    ("replacement-character", "M\u{fffd}nchen"),
    ("private-use", "\u{e000}\u{f0000}"),
    ("noncharacters", "\u{fffe}\u{ffff}\u{10ffff}"),
    ("edges-of-utf-8", "\u{7ff}\u{800}\u{d7ff}\u{10000}"),
];

/// A sender must not send these (RFC 4776 §3.4). To mend one is to guess.
pub(in crate::conform) const NOT_UTF_8: [(&str, &[u8]); 5] = [
    ("latin-1", b"M\xfcnchen"),
    ("cut-character", b"Stra\xc3"),
    ("overlong", b"4\xc0\x80B"),
    ("surrogates", b"\xed\xa1\x82\xed\xbe\xb7"),
    ("past-unicode", b"\xf4\x90\x80\x80\xff"),
];

/// For a program that knows only one country's, or tidies them.
#[rustfmt::skip]
pub(in crate::conform) const POSTAL_CODES: [(&str, &str); 14] = [
    ("US", "02826"), ("US", "10027-1234"), ("US", "006010001"), ("CA", "K1A 0B1"), ("GB", "SW1A 1AA"), ("NL", "1012 JS"),
    ("SE", "114 55"), ("PL", "00-950"), ("JP", "100-0001"), ("BR", "01310-100"), ("IE", "D02 X285"), ("LV", "LV-1050"),
    ("IS", "101"), ("AR", "C1002AAP"),
];

/// For a program that treats some types apart, as by making a number of the floor.
const IN_EACH_TYPE: [(&str, &str); 4] =
    [("a-number", "007"), ("both-cases", "aB-cD"), ("spaces", " a  b "), ("an-accent", "é")];

pub(super) fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for (name, values) in TYPED {
        cases.push(case(TEXT, name, Accept, payload(free_text_types().zip(*values))));
    }
    for (name, value) in IN_EACH_TYPE {
        cases.push(case(TEXT, format_args!("{name}-in-each-type"), Accept, in_each_type(value)));
    }
    for (country, code) in POSTAL_CODES {
        let name = format!("postal-code-{}", code.replace(' ', "-"));
        cases.push(case(TEXT, name, Accept, in_country(country, payload([(CaType::PC, code)]))));
    }
    let ascii: Vec<u8> = (b'!'..=b'~').collect();
    cases.push(case(TEXT, "all-of-ascii", Accept, payload([(CaType::LOC, ascii)])));
    for (name, value) in UNUSUAL {
        cases.push(case(TEXT, name, Either, payload([(CaType::ROOM, value)])));
    }
    for (name, value) in NOT_UTF_8 {
        cases.push(case(UTF8, name, Either, payload([(CaType::A3, value), (CaType::ROOM, b"4")])));
    }
    cases
}
