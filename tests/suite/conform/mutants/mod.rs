//! `conform` both ways: each program with one realistic fault fails, and right programs of any habit pass. They are
//! written from the RFCs, with none of the crate's code.

pub mod clients;
pub mod decoders;
pub mod encoders;
pub mod mappers;

use dhcp_civic::carrier::Carrier;
use dhcp_civic::conform::{Outcome, Report, Suite};
use dhcp_civic::registry::Profile;

pub type Elements = Vec<(u8, Vec<u8>)>;
pub type Address = (u8, [u8; 2], Elements);

/// RFC 4776 §3.
pub fn parse(payload: &[u8]) -> Option<Address> {
    let (&[what, a, b], mut rest) = payload.split_first_chunk()?;
    let mut elements = Vec::new();
    while !rest.is_empty() {
        let (&[catype, len], tail) = rest.split_first_chunk()?;
        let (value, tail) = tail.split_at_checked(len.into())?;
        elements.push((catype, value.to_vec()));
        rest = tail;
    }
    Some((what, [a, b], elements))
}

pub fn outcome(address: Option<Address>) -> Outcome {
    address.map_or(Outcome::Refused, |(what, country, elements)| Outcome::address(what, country, elements))
}

#[derive(Clone, Copy)]
struct Mode {
    carrier: Option<Carrier>,
    is_encoder: bool,
}

impl Mode {
    const DECODER: Self = Self { carrier: None, is_encoder: false };

    /// At the default count, and at 16.
    fn reports(self, program: impl Fn(&[u8]) -> Outcome + Sync) -> [Report; 2] {
        let profile = Profile::default();
        let mut suite = Suite::new(&profile);
        (suite.carrier, suite.is_encoder) = (self.carrier, self.is_encoder);
        [suite.count, 16].map(|count| {
            suite.count = count;
            suite.run(&program, || ())
        })
    }

    #[track_caller]
    fn fails(self, name: &str, program: impl Fn(&[u8]) -> Outcome + Sync) {
        for report in self.reports(program) {
            // A mutant that fails everything would prove nothing.
            let has_right_results =
                report.trials.iter().any(|it| it.case.id == "elements/several" && !it.has_failed());
            assert!(!report.has_passed() && has_right_results, "{name}: {report}");
        }
    }

    #[track_caller]
    fn passes(self, name: &str, program: impl Fn(&[u8]) -> Outcome + Sync) {
        for report in self.reports(program) {
            assert!(report.has_passed(), "{name}: {report}");
        }
    }
}

/// A name, and what a careless program does to each value.
type TextFault = (&'static str, fn(u8, &str) -> String);

const TEXT_FAULTS: [TextFault; 32] = [
    ("trims", |_, text| text.trim_matches(' ').into()),
    ("trims a line's end", |_, text| text.trim_end_matches('\n').into()),
    ("trims other spaces", |_, text| text.trim_matches('\u{a0}').into()),
    ("collapses spaces", |_, text| text.replace("  ", " ")),
    ("stops at a NUL", |_, text| text.split('\0').next().unwrap().into()),
    ("strips a byte-order mark", |_, text| text.trim_start_matches('\u{feff}').into()),
    ("translates line ends", |_, text| text.replace("\r\n", "\n")),
    ("strips controls", |_, text| text.replace(char::is_control, "")),
    ("composes accents", |_, text| text.replace("u\u{308}", "ü")),
    ("folds compatibility forms", |_, text| text.replace('²', "2")),
    ("strips joiners", |_, text| text.replace('\u{200c}', "")),
    ("has 16-bit characters", |_, text| text.replace(|c| c > '\u{ffff}', "?")),
    ("makes a number of the postcode", |catype, text| match text.parse::<u32>() {
        Ok(number) if catype == 24 => number.to_string(),
        _ => text.into(),
    }),
    (
        "puts the state in capitals",
        |catype, text| if catype == 1 { text.to_uppercase() } else { text.into() },
    ),
    (
        "puts the language in lower case",
        |catype, text| if catype == 0 { text.to_lowercase() } else { text.into() },
    ),
    ("takes the space out of a postcode", |catype, text| {
        in_type(24, catype, text, |it| it.replace("K1A 0", "K1A0"))
    }),
    ("cuts a ZIP code to five digits", |catype, text| {
        let is_zip = text.len() == 10 && text.bytes().all(|it| it.is_ascii_digit() || it == b'-');
        if catype == 24 && is_zip { text[..5].into() } else { text.into() }
    }),
    ("respells Hebrew as older Javas do", |catype, text| respelt(catype, text, "he", "iw")),
    ("respells Indonesian as newer Javas do", |catype, text| respelt(catype, text, "in", "id")),
    ("respells Norwegian", |catype, text| respelt(catype, text, "no", "nb")),
    ("replaces an irregular tag", |catype, text| respelt(catype, text, "i-klingon", "tlh")),
    ("gives Chinese a script", |catype, text| respelt(catype, text, "zh-CN", "zh-Hans-CN")),
    ("keeps three subtags", |catype, text| {
        in_type(0, catype, text, |it| it.split('-').take(3).collect::<Vec<_>>().join("-"))
    }),
    ("drops private subtags", |catype, text| {
        in_type(0, catype, text, |it| it.split("-x-").next().unwrap().into())
    }),
    ("has room for a tag of 35 octets", |catype, text| {
        in_type(0, catype, text, |it| it.chars().take(35).collect())
    }),
    ("has room for a namespace of 128 octets", |catype, text| match text.split_once(' ') {
        Some((namespace, rest)) if catype == 40 && namespace.len() > 128 => {
            format!("{} {rest}", &namespace[..128])
        }
        _ => text.into(),
    }),
    ("takes a region of digits for a mistake", |catype, text| respelt(catype, text, "es-419", "es")),
    ("unescapes XML", |_, text| text.replace("&amp;", "&")),
    ("unescapes URLs", |_, text| text.replace("%20", " ")),
    ("unescapes backslashes", |_, text| text.replace("\\n", "\n")),
    ("splits at a semicolon", |_, text| text.split(';').next().unwrap().into()),
    ("takes null for nothing", |_, text| if text == "null" { String::new() } else { text.into() }),
];

fn in_type(wanted: u8, catype: u8, text: &str, alter: fn(&str) -> String) -> String {
    if catype == wanted { alter(text) } else { text.into() }
}

fn respelt(catype: u8, text: &str, tag: &str, other: &str) -> String {
    if catype == 0 && text == tag { other } else { text }.into()
}

fn alter_text(mut address: Address, alter: fn(u8, &str) -> String) -> Address {
    for (catype, value) in &mut address.2 {
        if let Ok(text) = str::from_utf8(value) {
            *value = alter(*catype, text).into();
        }
    }
    address
}

/// A name, and what a careless program does to an address.
type AddressFault = (&'static str, fn(&mut Address));

const ADDRESS_FAULTS: [AddressFault; 12] = [
    ("takes what 0 for unset", |(what, _, _)| *what = if *what == 0 { 2 } else { *what }),
    ("drops empty values", |(_, _, elements)| elements.retain(|(_, value)| !value.is_empty())),
    ("drops the extension", |(_, _, elements)| elements.retain(|(catype, _)| *catype != 40)),
    ("drops the script", |(_, _, elements)| elements.retain(|(catype, _)| *catype != 128)),
    ("ends at type 255", |(_, _, elements)| {
        elements.truncate(elements.iter().take_while(|it| it.0 != 255).count());
    }),
    ("has room for 64 elements", |(_, _, elements)| elements.truncate(64)),
    ("has room for 4,096 elements", |(_, _, elements)| elements.truncate(4096)),
    ("keeps an octet for a NUL", |(_, _, elements)| {
        for (_, value) in elements {
            value.truncate(254);
        }
    }),
    ("has short postcodes", |(_, _, elements)| {
        elements.iter_mut().filter(|it| it.0 == 24).for_each(|it| it.1.truncate(100));
    }),
    ("drops a value that it has had", |(_, _, elements)| elements.dedup()),
    ("sorts across languages", |(_, _, elements)| elements.sort_by_key(|(catype, _)| *catype)),
    ("mixes up two types", |(_, _, elements)| {
        elements.iter_mut().filter(|it| it.0 == 37).for_each(|it| it.0 = 36);
    }),
];

/// RFC 6848 §1 expects these of a recipient. A sender has no such leave.
const SKIPS: [AddressFault; 4] = [
    ("drops the types between A6 and PRD", |(_, _, elements)| {
        elements.retain(|(catype, _)| !(7..16).contains(catype));
    }),
    ("drops types past the script", |(_, _, elements)| elements.retain(|(catype, _)| *catype <= 128)),
    ("drops type 255", |(_, _, elements)| elements.retain(|(catype, _)| *catype != 255)),
    ("drops each unassigned type", |(_, _, elements)| {
        elements.retain(|it| matches!(it.0, 0..=6 | 16..=40 | 128));
    }),
];

fn altered(mut address: Address, alter: fn(&mut Address)) -> Address {
    alter(&mut address);
    address
}
