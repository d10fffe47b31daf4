//! `require`.

use super::file::{Folder, one_sheet, rows, sheet};

#[test]
fn a_row_for_a_port_or_a_phone_that_lacks_a_field_is_refused() {
    let lacking = "row 3, column Room: \"room\" is required, but ";
    for row in ["s,p2,,4,", ",,020000000001,4,", "s,p2,,4,TBD", "s,p2,,4,-", "s,p2,,4,ditto"] {
        let csv = format!("remote-id,circuit-id,mac,floor,Room\ns,p1,,4,410\n{row}\n");
        one_sheet(&csv, "require = ['floor', 'room']\n[[accept]]\nkind = 'placeholder'").refuses(&[lacking]);
    }
}

#[test]
fn a_whole_switch_and_a_jack_that_is_not_patched_need_nothing() {
    let run = one_sheet("remote-id,circuit-id,floor,room\ns,p1,4,410\ns,,4,\n,,4,\n", "require = ['room']");
    assert_eq!(rows(&run), ["s p1 4 410", "s 4"]);
}

#[test]
fn a_field_that_no_column_has_is_missed_once() {
    let run = one_sheet(
        "circuit-id,floor,Space\np1,4,410\np2,4,411\n",
        "other-columns = 'ignore'\nrequire = ['room']",
    );
    run.refuses(&["\"room\" is required, but no column has it"]);
    assert_eq!(run.stderr.matches("is required").count(), 1);
}

#[test]
fn the_top_and_the_sheet_both_count_and_so_does_the_base() {
    let folder = Folder::with(&[
        ("a.csv", "circuit-id,room\np1,410\n"),
        ("b.csv", "circuit-id,floor\np2,4\n"),
        ("fourth.json", r#"{"country": "US", "FLR": "4"}"#),
    ]);
    let on_the_fourth = "[[sheet]]\nfile = 'a.csv'\nbase = 'fourth.json'\nrequire = ['ROOM']\n";
    folder.load(&format!("require = ['floor']\n{on_the_fourth}{}", sheet("b.csv")), &["--strict"]).ok();
    folder
        .load(&format!("require = ['floor']\n{}require = ['room']", sheet("a.csv")), &[])
        .refuses(&["\"floor\""]);
    folder
        .load(&format!("require = ['floor']\n{}require = ['room']", sheet("b.csv")), &[])
        .refuses(&["\"room\""]);
}

#[test]
fn a_level_counts_for_the_element_that_it_stands_for() {
    let load = |csv, name| {
        let site = format!("profile = 'interior'\nrequire = ['{name}']\n{}", sheet("a.csv"));
        Folder::with(&[("a.csv", csv)]).load(&site, &[])
    };
    load("circuit-id,int:Room\np1,410\n", "room").ok();
    load("circuit-id,room\np1,410\n", "int:room").ok();
    load("circuit-id,Gate\np1,B7\n", "int:GATE").ok();
    load("circuit-id,Gate,int:Room\np1,B7,\n", "room").refuses(&["column int:Room", "the row has none"]);
    load("circuit-id,Gate\np1,TBD\n", "gate").refuses(&["\"TBD\" only stands in"]);
}

#[test]
fn a_real_name_that_looks_like_a_placeholder_is_a_value() {
    assert_eq!(rows(&one_sheet("circuit-id,A2\np1,NA\n", "require = ['A2']")), ["p1 NA"]);
}

#[test]
fn a_name_that_is_no_field_is_a_fault_of_its_line() {
    for (names, cause) in [
        ("['rom']", "room"),
        ("['mac']", "mac"),
        ("['language']", "cannot be required"),
        ("'room'", "sequence"),
        (&format!("{:?}", ["room"; 101]), "100 fields"),
    ] {
        one_sheet("circuit-id\np1\n", &format!("require = {names}"))
            .refuses(&["civic.toml: line 4: ", cause]);
    }
}
