//! Each draft's own elements, through the command. Their examples are in the conformance vectors.

use crate::common::command::{civic, file};
use crate::common::{BASE_NAMESPACE, civic_address, in_repository, us};

#[test]
fn an_int_that_the_wire_form_cannot_hold_is_refused() {
    civic(&["encode", "--profile", "interior"], civic_address(r#"<INT N="a|b">1</INT>"#))
        .refuses(&["contains `|`"]);
    civic(&["encode", "--profile", "interior"], civic_address(r#"<INT R="C">1</INT>"#))
        .refuses(&["R as A or B"]);
}

#[test]
fn fields_give_levels_in_four_ways() {
    let fields = ["interior=Terminal 2, Concourse A", "int:Food Court=", "gate=37", "int=Suite|A|Royal"];
    let run = civic(&[&["encode", "--profile", "interior", "country=US"][..], &fields].concat(), "");
    assert_eq!(
        run.octets(),
        us(&["Terminal|B|2", "Concourse|B|A", "Food Court|B|", "Gate|B|37", "Suite|A|Royal"]
            .map(|level| (40, level)))
    );
    assert!(
        civic(&["decode", "--profile", "interior"], run.ok())
            .ok()
            .contains("Terminal 2, Concourse A, Food Court, Gate 37, Royal Suite")
    );
}

#[test]
fn the_table_says_a_position_in_words() {
    let table =
        civic(&["decode", "--profile", "relative"], us(&[(40, "elevator-1"), (41, "-20"), (42, "-31")]));
    assert!(table.ok().contains("20 m west, 31 m south of elevator-1"));
}

#[test]
fn decode_says_why_a_position_cannot_be_computed() {
    let cases: [(&[(u8, &str)], _); 3] = [
        (&[(40, "door"), (41, "inf")], "not a finite number"),
        (&[(40, "door"), (41, "1"), (44, "yards")], "unknown unit"),
        (&[(42, "1")], "no reference point"),
    ];
    for (elements, message) in cases {
        civic(&["decode", "--profile", "relative"], us(elements)).says(&[message]).ok();
    }
}

#[test]
fn administrative_elements_are_stripped_under_any_profile() {
    let elements = [(3, "x"), (199, "?"), (200, "corp"), (225, "p")];
    let json = civic(&["decode", "--to", "json", "--strip-admin"], us(&elements));
    assert_eq!(civic(&["encode"], json.says(&["removed", "corp"]).ok()).octets(), us(&elements[..2]));

    let pidf = |options: &[&str]| civic(&[&["decode", "--to", "pidf"], options].concat(), us(&elements[2..]));
    assert!(!pidf(&[]).says(&["removed"]).ok().contains("corp"));
    assert!(pidf(&["--keep-admin", "--profile", "admin"]).ok().contains("<ADMIN>corp</ADMIN>"));

    let directory = tempfile::tempdir().unwrap();
    let moved = file(&directory, "p.toml", "layers = ['admin']\n[codes]\nADMIN = 50");
    assert_eq!(
        civic(&["encode", "country=US", "admin=corp", "--strip-admin", "--profile", &moved], "").octets(),
        us(&[])
    );
}

#[test]
fn one_file_makes_all_five_drafts_usable_in_one_address() {
    let profile = in_repository("examples/data/all-drafts.toml");
    let children = r#"<INT N="Gate">37</INT><INT N="Food Court"/><REFPT>door</REFPT><RELPOS-X>1</RELPOS-X><RELPOS-Y>2</RELPOS-Y>
        <RELPOS-Z>3</RELPOS-Z><RELPOS-UOW>feet</RELPOS-UOW><PN>A1</PN><MP>11.4</MP><ADMIN>corp</ADMIN><AS-1>p</AS-1><ADDINFO>left</ADDINFO>"#;
    let addinfo = format!("{BASE_NAMESPACE} ADDINFO left");
    let expected = us(&[
        (40, &addinfo),
        (41, "1"),
        (42, "2"),
        (43, "3"),
        (44, "feet"),
        (45, "Gate|B|37"),
        (45, "Food Court|B|"),
        (46, "door"),
        (47, "A1"),
        (48, "11.4"),
        (200, "corp"),
        (201, "p"),
    ]);
    assert_eq!(civic(&["encode", "--profile", &profile], civic_address(children)).octets(), expected);
    for form in ["xml", "json"] {
        let written = civic(&["decode", "--to", form, "--profile", &profile], &expected);
        assert_eq!(written.stderr, "");
        assert_eq!(civic(&["encode", "--profile", &profile], written.ok()).octets(), expected);
    }
}
