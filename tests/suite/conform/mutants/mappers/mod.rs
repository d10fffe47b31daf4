//! Mappers between a payload and `civicAddress`, after RFC 5139, RFC 6848 and the drafts.

mod to_payload;
mod to_xml;

use dhcp_civic::conform::{Outcome, Report, Suite};
use dhcp_civic::registry::Profile;

const BASE: &str = "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr";
/// In the schema's order.
#[rustfmt::skip]
const STANDARD: [(u8, &str); 30] = [
    (1, "A1"), (2, "A2"), (3, "A3"), (4, "A4"), (5, "A5"), (6, "A6"), (38, "PRM"), (16, "PRD"), (34, "RD"), (18, "STS"),
    (17, "POD"), (39, "POM"), (35, "RDSEC"), (36, "RDBR"), (37, "RDSUBBR"), (19, "HNO"), (20, "HNS"), (21, "LMK"),
    (22, "LOC"), (27, "FLR"), (23, "NAM"), (24, "PC"), (25, "BLD"), (26, "UNIT"), (28, "ROOM"), (33, "SEAT"),
    (29, "PLC"), (30, "PCN"), (31, "POBOX"), (32, "ADDCODE"),
];

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Habit {
    Plain,
    // Right.
    WritesAPrefix,
    WritesCdata,
    WritesUpperCaseTags,
    SkipsWhatItDoesNotKnow,
    // Wrong.
    SwapsFloorAndRoom,
    TakesRelativeForLampPost,
    IgnoresLanguages,
    IgnoresScripts,
    IgnoresThePlacement,
    IgnoresTheLevelsName,
    ReversesLevels,
    SplitsAtEachBar,
    WritesInWireOrder,
    WritesLowerCaseNames,
    WritesTheOlderNamespace,
    WritesOneAddress,
    WritesExtensionsInTheBase,
    EscapesNothing,
    EscapesNoClosingBracket,
    WritesControls,
    KeepsWhiteSpace,
    InheritsNoLanguage,
    LeavesAScriptInForce,
    ReadsPastTheRoot,
}

#[derive(Clone, Copy)]
pub struct Mapper {
    pub profile: &'static str,
    pub habit: Habit,
}

#[derive(Clone)]
struct Child {
    rank: usize,
    namespace: String,
    name: String,
    attributes: String,
    tag: String,
    text: String,
}

impl Mapper {
    fn names(self) -> Vec<(u8, &'static str)> {
        let drafts: &[(u8, &str)] = match self.profile {
            "interior" => &[(40, "INT")],
            "relative" if self.habit == Habit::TakesRelativeForLampPost => {
                &[(40, "REFPT"), (41, "RELPOS-X"), (42, "RELPOS-Y"), (43, "PN"), (44, "RELPOS-UOM")]
            }
            "relative" => {
                &[(40, "REFPT"), (41, "RELPOS-X"), (42, "RELPOS-Y"), (43, "RELPOS-Z"), (44, "RELPOS-UOM")]
            }
            "lamp-post" if self.habit == Habit::TakesRelativeForLampPost => &[(43, "RELPOS-Z"), (44, "MP")],
            "lamp-post" => &[(43, "PN"), (44, "MP")],
            _ => &[],
        };
        let mut all = [&STANDARD, drafts].concat();
        if self.habit == Habit::SwapsFloorAndRoom {
            (all[19].0, all[24].0) = (28, 27);
        }
        all
    }

    pub fn answer(self, is_encoder: bool, input: &[u8]) -> Outcome {
        let answer = if is_encoder {
            self.to_payload(input).map(Outcome::Accepted)
        } else {
            self.to_xml(input).map(|xml| Outcome::Printed(xml.into()))
        };
        answer.unwrap_or(Outcome::Refused)
    }

    fn report(self, is_encoder: bool) -> Report {
        let profile: Profile = self.profile.parse().unwrap();
        let mut suite = Suite::new(&profile);
        (suite.is_xml, suite.is_encoder, suite.count) = (true, is_encoder, 16);
        suite.skip = vec!["what/unassigned".into(), "size/".into()];
        suite.run(|input| self.answer(is_encoder, input), || ())
    }
}

#[test]
fn right_ones_pass_however_they_spell_a_document() {
    use Habit::*;
    for profile in ["iana", "interior", "relative", "lamp-post"] {
        for is_encoder in [false, true] {
            let report = Mapper { profile, habit: Plain }.report(is_encoder);
            assert!(report.has_passed(), "{profile} {is_encoder}: {report}");
        }
    }
    for habit in [WritesAPrefix, WritesCdata, WritesUpperCaseTags, SkipsWhatItDoesNotKnow] {
        let report = Mapper { profile: "iana", habit }.report(false);
        assert!(report.has_passed(), "{habit:?}: {report}");
    }
}

#[test]
fn one_that_changes_the_meaning_fails_in_each_direction() {
    use Habit::*;
    let (both, writing, reading): (&[bool], &[bool], &[bool]) = (&[false, true], &[false], &[true]);
    let mutants = [
        (SwapsFloorAndRoom, "iana", both, "names/"),
        (TakesRelativeForLampPost, "relative", both, "profile/each-element"),
        (TakesRelativeForLampPost, "lamp-post", both, "profile/each-element"),
        (IgnoresLanguages, "iana", both, "xml-language/"),
        (IgnoresScripts, "iana", both, "scope/script-alone"),
        (IgnoresThePlacement, "interior", both, "order/levels-of-each-form"),
        (IgnoresTheLevelsName, "interior", both, "order/levels"),
        (ReversesLevels, "interior", both, "order/levels"),
        (SplitsAtEachBar, "interior", writing, "order/levels-with-bars"),
        (WritesInWireOrder, "iana", writing, "names/in-schema-order"),
        (WritesLowerCaseNames, "iana", writing, "elements/one"),
        (WritesTheOlderNamespace, "iana", writing, "header/no-elements"),
        (WritesOneAddress, "iana", writing, "xml-language/one-address-each"),
        (WritesExtensionsInTheBase, "iana", writing, "extension/to-xml"),
        (EscapesNothing, "iana", writing, "text/markup"),
        (EscapesNoClosingBracket, "iana", writing, "text/markup"),
        (WritesControls, "iana", writing, "text/controls"),
        (KeepsWhiteSpace, "iana", reading, "white-space/collapses"),
        (InheritsNoLanguage, "iana", reading, "spelling/inherited-language"),
        (LeavesAScriptInForce, "iana", reading, "xml-language/a-script-ends"),
        (ReadsPastTheRoot, "iana", reading, "spelling/element-after-the-root"),
    ];
    for (habit, profile, directions, id) in mutants {
        for &is_encoder in directions {
            let report = Mapper { profile, habit }.report(is_encoder);
            let fails_there = report.trials.iter().any(|it| it.has_failed() && it.case.id.starts_with(id));
            assert!(fails_there, "{habit:?} {is_encoder}: {report}");
        }
    }
}

#[test]
fn a_fault_says_which_element_stands_for_which() {
    let report = Mapper { profile: "relative", habit: Habit::TakesRelativeForLampPost }.report(false);
    assert!(
        report.faults.len() == 1 && report.to_string().contains("<PN> is not an element of this profile"),
        "{report}"
    );
    let report = Mapper { profile: "iana", habit: Habit::SwapsFloorAndRoom }.report(false).to_string();
    assert!(report.contains("a document without ROOM") && report.contains("and with FLR"), "{report}");
}
