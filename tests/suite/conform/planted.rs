//! `civic conform`: each planted fault is caught, and for its own reason.

use std::collections::BTreeSet;

use dhcp_civic::carrier::Carrier;
use dhcp_civic::check::{self, Rule, Severity};
use dhcp_civic::conform::{Demand, Outcome, Suite};
use dhcp_civic::registry::Profile;
use serde_json::json;

use super::mutants;
use crate::common::command::{CIVIC, Run, civic, file};
use crate::common::us;

#[derive(Clone, Copy, PartialEq)]
enum Planted {
    Nothing,
    DropsACutElement,
    RefusesEverything,
    KeepsOneValueAType,
    ReadsLengthsAsSigned,
    GarblesUtf8,
    PanicsOnAShortHeader,
}

/// Written from RFC 4776 §3, with none of the crate's code.
fn decode(payload: &[u8], fault: Planted) -> Outcome {
    assert!(fault != Planted::PanicsOnAShortHeader || payload.len() > 2);
    let ([what, a, b, list @ ..], false) = (payload, fault == Planted::RefusesEverything) else {
        return Outcome::Refused;
    };
    let (mut rest, mut elements) = (list, Vec::<(u8, Vec<u8>)>::new());
    while let [catype, len, tail @ ..] = rest {
        let is_negative = fault == Planted::ReadsLengthsAsSigned && *len > 127;
        let Some((value, tail)) = tail.split_at_checked((*len).into()).filter(|_| !is_negative) else {
            break;
        };
        let garble =
            |&octet: &u8| if fault == Planted::GarblesUtf8 && !octet.is_ascii() { b'?' } else { octet };
        elements.retain(|(other, _)| fault != Planted::KeepsOneValueAType || other != catype);
        elements.push((*catype, value.iter().map(garble).collect()));
        rest = tail;
    }
    if rest.is_empty() || fault == Planted::DropsACutElement {
        Outcome::address(*what, [*a, *b], elements)
    } else {
        Outcome::Refused
    }
}

fn conform(options: &[&str], command: &[&str]) -> Run {
    civic(&[&["conform", "--count", "8"], options, &["--"], command].concat(), "")
}

#[test]
fn each_planted_fault_breaks_its_own_requirement_with_a_smallest_payload() {
    let profile = Profile::default();
    assert!(Suite::new(&profile).run(|payload| decode(payload, Planted::Nothing), || ()).has_passed());
    for (fault, requirement, smallest_len) in [
        (Planted::DropsACutElement, "overrun", 3 + 1),
        (Planted::RefusesEverything, "header", 3),
        (Planted::KeepsOneValueAType, "repeat", 3 + 2 * 3),
        (Planted::ReadsLengthsAsSigned, "length", 3 + 2 + 128),
        (Planted::GarblesUtf8, "utf8", 3 + 2 + "東".len()),
        (Planted::PanicsOnAShortHeader, "header", 0),
    ] {
        let report = Suite::new(&profile).run(|payload| decode(payload, fault), || ());
        let found: Vec<_> =
            report.faults.iter().map(|it| (it.requirement.name, it.smallest.case.payload.len())).collect();
        assert_eq!(found, [(requirement, smallest_len)]);
    }
}

#[test]
fn civic_itself_passes_as_a_decoder_and_an_encoder_over_each_carrier() {
    conform(&[], &[CIVIC, "decode", "--from", "payload", "--to", "json"]).ok();
    conform(&["--encoder"], &[CIVIC, "encode"]).ok();
    for (carrier, trap) in
        [("dhcpv4", "overload/file"), ("dhcpv6", "behind-two-relays"), ("lldp", "zero-padding")]
    {
        assert!(
            conform(&["--carrier", carrier, "--to", "json"], &[CIVIC, "scan", "--strict", "--to", "json"])
                .ok()
                .contains(trap)
        );
        conform(&["--carrier", carrier, "--encoder"], &[CIVIC, "encode", "--to", carrier]).ok();
        assert_eq!(conform(&["--carrier", carrier, "--encoder"], &[CIVIC, "encode"]).code, Some(1));
    }
}

#[test]
fn civic_itself_passes_as_a_mapper_under_its_profile_and_under_no_rival() {
    let mapping = |profile: &str, own: &str| {
        let flags = ["--xml", "--skip", "what/", "--skip", "size/", "--skip", "text/", "--profile", profile];
        let writing =
            conform(&flags, &[CIVIC, "decode", "--from", "payload", "--to", "xml", "--profile", own]);
        let reading = conform(&[&flags[..], &["--encoder"]].concat(), &[CIVIC, "encode", "--profile", own]);
        [writing.code, reading.code]
    };
    for profile in ["iana", "interior,admin", "relative", "lamp-post,nena,revised-civic"] {
        assert_eq!(mapping(profile, profile), [Some(0); 2], "{profile}");
    }
    assert_eq!(mapping("lamp-post", "relative"), [Some(1); 2]);
}

#[cfg(unix)]
#[test]
fn a_refusal_a_crash_a_time_out_and_nonsense_are_told_apart() {
    for (script, result) in [
        ("exit 1", "refused"),
        ("exit 3", "crashed"),
        ("kill -9 $$", "crashed"),
        ("sleep 60 & wait", "timed-out"),
        ("echo ok", "unreadable"),
    ] {
        let run =
            conform(&["--only", "header/no-*", "--timeout", "1", "--to", "json"], &["sh", "-c", script]);
        assert_eq!((run.code, &run.json()[0]["cases"][0]["result"]), (Some(1), &json!(result)));
    }
    let by_number = r#"echo '{"what": 2, "country": "US", "elements": [{"type": 3, "hex": "54726f79"}]}'"#;
    conform(&["--only", "elements/one"], &["sh", "-c", by_number]).ok();
    conform(&[], &["/nonesuch"]).refuses(&["cannot run /nonesuch"]);
    assert_eq!(conform(&["--only", "nonesuch"], &["true"]).code, Some(2));
}

#[cfg(unix)]
#[test]
fn known_failures_pass_until_one_of_them_does_not_fail() {
    let directory = tempfile::tempdir().unwrap();
    let known = file(&directory, "known", conform(&["--to", "known"], &["false"]).stdout);
    assert!(conform(&["--known", &known], &["false"]).ok().contains("failed 0, known to fail"));
    let mended = conform(
        &["--known", &known, "--to", "junit"],
        &[CIVIC, "decode", "--from", "payload", "--to", "json"],
    );
    assert!(
        mended.code == Some(1)
            && mended.text().contains("<failure message=\"it is listed as a known failure, but passes\"")
    );
}

#[test]
fn generated_frames_have_the_vectors_that_fit_and_vectors_read_like_written_ones() {
    let payloads =
        |run: Run| run.json().iter().map(|it| it["payload"].as_str().unwrap().to_owned()).collect::<Vec<_>>();
    let all = payloads(civic(&["generate", "--count", "60"], ""));
    let fitting: Vec<_> = all.into_iter().filter(|hex| hex.len() <= 2 * 255).take(20).collect();
    let capture = civic(&["generate", "--count", "20", "--carrier", "lldp", "--to", "pcap"], "").stdout;
    assert_eq!((payloads(civic(&["scan", "--to", "json"], capture)), fitting.len()), (fitting, 20));

    let eighth = civic(&["generate", "--count", "8"], "").json().pop().unwrap();
    assert_eq!(
        (&eighth["test"], &eighth["input"], &eighth["expect"]["elements"]),
        (&json!("parse"), &eighth["payload"], &json!([]))
    );
    assert_eq!(eighth["input"].as_str().unwrap().len(), 2 * us(&[]).len());
}

#[test]
fn a_suite_with_no_cases_fails() {
    let profile = Profile::default();
    for (carrier, is_encoder) in [(Carrier::Radius, false), (Carrier::Radius, true), (Carrier::Wifi, false)] {
        let mut suite = Suite::new(&profile);
        (suite.carrier, suite.is_encoder) = (Some(carrier), is_encoder);
        let report = suite.run(|_| Outcome::Refused, || ());
        assert!(!report.has_passed() && report.to_string().contains("no cases"), "{carrier}");
    }
}

#[test]
fn the_fixed_cases_have_every_type_length_and_what_and_each_its_own_id() {
    let profile = Profile::default();
    let mut suite = Suite::new(&profile);
    suite.count = 0;
    let cases = suite.cases();
    let (mut whats, mut types, mut lens) = (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
    for (what, _, elements) in cases.iter().filter_map(|case| mutants::parse(&case.payload)) {
        whats.insert(what);
        types.extend(elements.iter().map(|(catype, _)| *catype));
        lens.extend(elements.iter().map(|(_, value)| value.len()));
    }
    assert_eq!([whats.len(), types.len(), lens.len()], [256; 3]);
    assert_eq!(cases.iter().map(|case| &case.id).collect::<BTreeSet<_>>().len(), cases.len());
    for case in &cases {
        if let Some(len) = case.id.strip_prefix("size/").and_then(|name| name.strip_suffix("-octets")) {
            assert_eq!(case.payload.len().to_string(), len);
        }
    }
}

#[test]
fn no_sender_breaks_a_rule_in_a_case_that_must_be_accepted() {
    let profile = Profile::default();
    for case in Suite::new(&profile).cases().iter().filter(|case| case.demand == Demand::Accept) {
        for finding in check::payload(&case.payload, &profile) {
            let is_odd =
                [Rule::UnassignedType, Rule::WhatUnassigned, Rule::CountryUnknown, Rule::LanguageTag]
                    .contains(&finding.rule);
            assert!(finding.severity() != Severity::Error && !is_odd, "{}: {finding:?}", case.id);
        }
    }
}

#[test]
fn a_list_of_known_failures_may_be_in_utf_16() {
    let directory = tempfile::tempdir().unwrap();
    let list = format!("\u{feff}{}", conform(&["--to", "known"], &["false"]).text());
    let known = file(&directory, "known", list.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert!(conform(&["--known", &known], &["false"]).ok().contains("failed 0, known to fail"));
}
