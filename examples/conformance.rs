//! Judges a decoder of your own, in this process. Put yours in the place of `decode`.

use std::process::ExitCode;

use dhcp_civic::conform::{self, Outcome};

fn decode(payload: &[u8]) -> Outcome {
    let [what, first, second, list @ ..] = payload else { return Outcome::Refused };
    let mut rest = list;
    let mut elements = Vec::new();
    while let [catype, len, tail @ ..] = rest {
        let Some((value, tail)) = tail.split_at_checked(usize::from(*len)) else { return Outcome::Refused };
        elements.push((*catype, value));
        rest = tail;
    }
    if rest.is_empty() { Outcome::address(*what, [*first, *second], elements) } else { Outcome::Refused }
}

fn main() -> ExitCode {
    let report = conform::decoder(decode);
    println!("{report}");
    if report.has_passed() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
