//! `conform --fuzz`: it accuses no right program, and finds, shrinks and replays what no fixed case reaches.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::time::Duration;

use arbitrary::{Arbitrary, Unstructured};
use dhcp_civic::carrier::Carrier;
use dhcp_civic::conform::{Case, Demand, Outcome, Report, Saved, Suite, Verdict};
use dhcp_civic::registry::Profile;

use super::mutants::clients::{Habit, client};
use super::mutants::mappers::{self, Mapper};
use super::mutants::{Address, decoders, encoders, outcome, parse};
use crate::common::in_repository;

/// So many cases from one seed, on one thread, so that each run of the test is the same.
fn fuzz(suite: &Suite<'_>, cases: usize, program: impl Fn(&[u8]) -> Outcome + Sync) -> Report {
    let mut suite = suite.clone();
    (suite.seed, suite.jobs) = (1, NonZeroUsize::MIN);
    suite.fuzz(Duration::MAX, program, |progress| {
        if progress.cases < cases { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })
}

#[track_caller]
fn assert_unaccused(suite: &Suite<'_>, program: impl Fn(&[u8]) -> Outcome + Sync) {
    let report = fuzz(suite, 1000, program);
    assert!(report.has_passed() && report.count(Verdict::Passed) == 1000, "{report}");
}

#[test]
fn no_right_decoder_is_accused_however_strict_it_is() {
    let profile = Profile::default();
    let mut suite = Suite::new(&profile);
    assert_unaccused(&suite, |payload| outcome(parse(payload)));
    assert_unaccused(&suite, |payload| outcome(decoders::strict(payload)));
    for (carrier, habit) in [
        (Carrier::Dhcpv4, Habit::WantsAnEnd),
        (Carrier::Dhcpv6, Habit::Plain),
        (Carrier::Lldp, Habit::WantsNoPadding),
    ] {
        suite.carrier = Some(carrier);
        assert_unaccused(&suite, client(carrier, habit));
    }
}

#[test]
fn no_right_encoder_or_mapper_is_accused() {
    let profile = Profile::default();
    let mut suite = Suite::new(&profile);
    suite.is_encoder = true;
    assert_unaccused(&suite, encoders::sorting);
    for (name, is_encoder) in [("relative", false), ("interior", false), ("iana", true), ("interior", true)] {
        let profile: Profile = name.parse().unwrap();
        let mut suite = Suite::new(&profile);
        (suite.is_xml, suite.is_encoder) = (true, is_encoder);
        assert_unaccused(&suite, |input| {
            Mapper { profile: name, habit: mappers::Habit::Plain }.answer(is_encoder, input)
        });
    }
}

/// Whether a decoder goes wrong on an address, and the plainest payload on which it does.
type Planted = (fn(&Address) -> bool, &'static [u8]);

#[test]
fn a_fault_that_no_fixed_case_reaches_is_found_once_and_shrunk() {
    let faults: [Planted; 4] = [
        (|(_, country, _)| country == b"FR", b"\x02FR"),
        (|(_, _, all)| all.iter().any(|it| it.0 == 33 && it.1.starts_with(b"#")), b"\x02DE\x21\x01#"),
        (
            |(_, _, all)| all.iter().any(|it| String::from_utf8_lossy(&it.1).contains('ภ')),
            "\x02DE\x15\x03ภ".as_bytes(),
        ),
        (
            |(_, country, all)| country == b"JP" && all.iter().any(|it| it.0 == 30 && it.1.is_empty()),
            b"\x02JP\x1e\x00",
        ),
    ];
    let profile = Profile::default();
    let suite = Suite::new(&profile);
    for (goes_wrong, smallest) in faults {
        let program = |payload: &[u8]| match parse(payload) {
            Some(address) if goes_wrong(&address) => Outcome::Crashed("planted".into()),
            other => outcome(other),
        };
        assert!(suite.run(program, || ()).has_passed());
        let report = fuzz(&suite, 3000, program);
        let found: Vec<_> = report.faults.iter().map(|fault| &fault.smallest.case.payload[..]).collect();
        assert_eq!(found, [smallest]);
        assert_eq!(
            (report.count(Verdict::Failed), report.crashes()),
            (report.faults[0].count, report.faults[0].count)
        );
    }
}

#[test]
fn distinct_faults_are_told_apart_and_one_of_size_shrinks_to_its_limit() {
    let program = |payload: &[u8]| {
        let cut = (0..=payload.len()).rev().find_map(|len| parse(&payload[..len]));
        outcome(cut.filter(|_| payload.len() <= 700).map(|(what, country, mut elements)| {
            elements.iter_mut().filter(|it| it.0 == 24).for_each(|it| it.1.retain(|&octet| octet != b' '));
            (what, country, elements)
        }))
    };
    let profile = Profile::default();
    let report = fuzz(&Suite::new(&profile), 500, program);
    // A space alone may be refused, so a letter stays beside it.
    let found: BTreeSet<_> =
        report.faults.iter().map(|it| (it.requirement.name, it.smallest.case.payload.len())).collect();
    assert_eq!(
        (found, report.faults.len()),
        ([("overrun", 4), ("size", 701), ("text", 7)].into(), 3),
        "{report}"
    );
}

#[test]
fn a_fault_in_the_exchange_is_shrunk_saved_and_replayed() {
    let (profile, folder) = (Profile::default(), tempfile::tempdir().unwrap());
    let mut suite = Suite::new(&profile);
    suite.carrier = Some(Carrier::Dhcpv4);
    let faulty = client(Carrier::Dhcpv4, Habit::LosesSnameOnAVlan);
    assert!(suite.run(&faulty, || ()).has_passed());
    let report = fuzz(&suite, 300, &faulty);
    let smallest = &report.faults[0].smallest;
    assert_eq!(
        (smallest.case.traffic(), &smallest.case.payload[..]),
        (vec!["overload-2".into(), "vlan-tag".into()], &b"\x02DE"[..])
    );

    let saved = Saved::read(std::fs::read(suite.save(smallest, &folder).unwrap()).unwrap()).unwrap();
    assert_eq!(saved.suite().replay(saved.case(), &faulty).faults[0].smallest.outcome, smallest.outcome);
    assert!(saved.suite().replay(saved.case(), client(Carrier::Dhcpv4, Habit::Plain)).has_passed());
    suite.skip = vec!["traffic/".into()];
    assert!(fuzz(&suite, 300, &faulty).has_passed());
}

#[test]
fn each_kind_of_case_replays_with_the_same_input_and_verdict() {
    let (profile, folder): (Profile, _) = ("lamp-post".parse().unwrap(), tempfile::tempdir().unwrap());
    for (carrier, is_encoder, is_xml) in
        [(Some(Carrier::Dhcpv6), false, false), (None, true, false), (None, true, true), (None, false, true)]
    {
        let mut suite = Suite::new(&profile);
        (suite.carrier, suite.is_encoder, suite.is_xml, suite.count) = (carrier, is_encoder, is_xml, 0);
        suite.skip = ["what/", "size/", "text/"].map(String::from).into();
        let echo = |input: &[u8]| Outcome::Unreadable(hex::encode(input));
        for trial in suite.run(echo, || ()).trials {
            let saved = Saved::read(std::fs::read(suite.save(&trial, &folder).unwrap()).unwrap()).unwrap();
            assert_eq!(saved.suite().profile.definitions(), profile.definitions());
            assert_eq!(saved.suite().replay(saved.case(), echo).trials[0].outcome, trial.outcome);
            for answer in [
                Outcome::Refused,
                Outcome::Crashed(String::new()),
                Outcome::Printed(Vec::new()),
                Outcome::Accepted(trial.case.payload.clone()),
            ] {
                let passes = |suite: &Suite<'_>, case| suite.replay(case, |_| answer.clone()).has_passed();
                assert_eq!(
                    passes(&saved.suite(), saved.case()),
                    passes(&suite, &trial.case),
                    "{}",
                    trial.case.id
                );
            }
        }
    }
}

#[test]
fn a_case_that_was_saved_in_the_first_format_opens() {
    let file = std::fs::read_to_string(in_repository("tests/data/saved-case.json")).unwrap();
    let saved = Saved::read(&file).unwrap();
    let passes = |habit| saved.suite().replay(saved.case(), client(Carrier::Dhcpv4, habit)).has_passed();
    assert!(passes(Habit::Plain) && !passes(Habit::KnowsNoVlan));
    for (right, wrong) in [
        ("\"accept\"", "\"maybe\""),
        ("\"dhcpv4\"", "\"radius\""),
        ("\"input\"", "\"output\""),
        ("d4c3", "d4c"),
    ] {
        assert!(Saved::read(file.replace(right, wrong)).is_err(), "{wrong}");
    }
}

#[test]
fn arbitrary_gives_cases_of_each_demand_and_refuses_just_what_is_cut_off() {
    let mut state = 1_u32;
    let mut noise = std::iter::repeat_with(|| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        state.to_be_bytes()[0]
    });
    let mut demands = Vec::new();
    for len in 0..600 {
        let input: Vec<u8> = noise.by_ref().take(len).collect();
        let case = Case::arbitrary(&mut Unstructured::new(&input)).unwrap();
        assert_eq!(case.demand == Demand::Refuse, parse(&case.payload).is_none());
        demands.push(case.demand);
    }
    assert!([Demand::Accept, Demand::Refuse, Demand::Either].iter().all(|demand| demands.contains(demand)));
}

#[test]
fn fuzzing_with_no_cases_fails_and_can_be_stopped() {
    let profile = Profile::default();
    let mut suite = Suite::new(&profile);
    suite.only = Some("nonesuch".into());
    assert!(!suite.fuzz(Duration::MAX, |_| Outcome::Refused, |_| ControlFlow::Break(())).has_passed());
    suite.carrier = Some(Carrier::Radius);
    assert!(!fuzz(&suite, 1, |_| Outcome::Refused).has_passed());
}
