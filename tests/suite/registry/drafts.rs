//! Each draft's own elements, through the command. Their examples are in the conformance vectors.

use crate::common::command::{civic, file};
use crate::common::{BASE_NAMESPACE, civic_address, in_repository, payload, us};

type Elements<'a> = &'a [(u8, &'a str)];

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
        let note = "note: the XML has administrative elements, such as ADMIN \"corp\", and should not leave their domain\n";
        assert_eq!(written.stderr, if form == "xml" { note } else { "" });
        assert_eq!(civic(&["encode", "--profile", &profile], written.ok()).octets(), expected);
    }
}

#[test]
fn administrative_elements_are_served_freely_and_noted_in_xml() {
    let (payload, strict) = (us(&[(200, "corp"), (201, "p")]), ["--strict", "--profile", "admin"]);
    assert_eq!(civic(&[&["encode"], &strict[..]].concat(), &payload).stderr, "");
    let sheet =
        civic(&[&["wiremap", "-"], &strict[..]].concat(), "circuit-id,country,admin,as-1\np1,US,corp,p\n");
    assert_eq!((sheet.code, &*sheet.stderr), (Some(0), ""));
    civic(&["encode", "--strict"], &payload).refuses(&["[admin-element]"]);
    civic(&[&["decode", "--to", "xml"], &strict[..]].concat(), &payload).says(&["note", "their domain"]).ok();
}

#[test]
fn strip_admin_works_on_xml_under_any_profile() {
    let directory = tempfile::tempdir().unwrap();
    let base =
        file(&directory, "base.xml", civic_address("<ROOM>4</ROOM><ADMIN>corp</ADMIN><as-25>p</as-25>"));
    for profile in ["iana", "relative", "admin", "auto"] {
        let run = civic(&["encode", &base, "--strict", "--strip-admin", "--profile", profile], "");
        assert_eq!(run.says(&["removed"]).octets(), us(&[(28, "4")]));
    }
    let sheet = file(&directory, "a.csv", "circuit-id,room\np1,5\n");
    let site = file(&directory, "civic.toml", "[[sheet]]\nfile = 'a.csv'\nbase = 'base.xml'");
    for source in [&[&*sheet, "--base", &base][..], &[&site]] {
        let run = civic(&[&["wiremap", "--strict", "--strip-admin", "--to", "json"], source].concat(), "");
        assert_eq!(run.json()[0]["payload"], hex::encode(us(&[(28, "5")])));
    }
}

#[test]
fn the_drafts_bare_examples_are_read_once_they_have_a_country() {
    let cases: [(&str, &[(u8, &str)]); 7] = [
        (
            "<REFPT>elevator-1</REFPT>\n<RELPOS-X>-20</RELPOS-X>\n<RELPOS-Y>-31</RELPOS-Y>",
            &[(40, "elevator-1"), (41, "-20"), (42, "-31")],
        ),
        (
            "<REFPT>corner_office</REFPT> <RELPOS-X>23</RELPOS-X> <RELPOS-Y>51</RELPOS-Y> <RELPOS-UOM>feet</RELPOS-UOM>",
            &[(40, "corner_office"), (41, "23"), (42, "51"), (44, "feet")],
        ),
        ("<ADMIN>cisco</ADMIN>\n<AS-1>sw6port3</AS-1>", &[(200, "cisco"), (201, "sw6port3")]),
        ("<ADMIN>cisco</ADMIN>\n<AS-2>zone6</AS-2>", &[(200, "cisco"), (202, "zone6")]),
        ("<A1>New South Wales</A1>", &[(1, "New South Wales")]),
        ("<A1>New\n  South Wales</A1>", &[(1, "New South Wales")]),
        ("<A1>\n  New   South\n  Wales   </A1>", &[(1, "New South Wales")]),
    ];
    for (fragment, elements) in cases {
        let run = civic(&["encode", "--strict", "--profile", "auto", "-", "country=AU"], fragment);
        assert_eq!(run.says(&["note", "bare elements"]).octets(), payload("AU", elements));
        civic(&["encode"], fragment).refuses(&["bare elements", "country=XX"]);
    }
    // The names that relativeloc's table puts around its values are in no schema.
    civic(&["encode", "--profile", "relative", "-", "country=US"], "<REFPT>Elevator</REFPT><X>-12</X>")
        .refuses(&["<X> is not an element"]);
    civic(&["encode", "-", "country=US"], "<Point><pos>1 2</pos></Point>").refuses(&["geodetic"]);
}

#[test]
fn the_examples_in_the_drafts_prose_and_tables_are_fields() {
    let cases: [(_, &str, Elements<'_>); 5] = [
        (
            "interior",
            "interior=Terminal 2, Concourse A, Gate 27",
            &[(40, "Terminal|B|2"), (40, "Concourse|B|A"), (40, "Gate|B|27")],
        ),
        ("lamp-post", "pn=A12101S;mp=102.4", &[(43, "A12101S"), (44, "102.4")]),
        (
            "relative",
            "refpt=main entrance;relpos-y=-20;relpos-x=40;relpos-uom=feet",
            &[(40, "main entrance"), (41, "40"), (42, "-20"), (44, "feet")],
        ),
        (
            "admin",
            "Admin=Cisco;AS-1=Port-6;AS-2=Region-12;AS-3=Sector-9;AS-4=Response team-6;AS-5=987654",
            &[
                (200, "Cisco"),
                (201, "Port-6"),
                (202, "Region-12"),
                (203, "Sector-9"),
                (204, "Response team-6"),
                (205, "987654"),
            ],
        ),
        (
            "revised-civic",
            "BLD=Hope Theatre;UNIT=12a;ROOM=450F;SEAT=WS 181;PLC=office;POBOX=U87",
            &[(25, "Hope Theatre"), (26, "12a"), (28, "450F"), (29, "office"), (31, "U87"), (33, "WS 181")],
        ),
    ];
    for (profile, fields, elements) in cases {
        let arguments =
            ["encode", "--strict", "--profile", profile, "country=US"].into_iter().chain(fields.split(';'));
        assert_eq!(civic(&arguments.collect::<Vec<_>>(), "").octets(), us(elements));
    }
}
