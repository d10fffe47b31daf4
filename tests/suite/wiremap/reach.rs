//! Rows that reach other clients than were meant, or none. Each doubt stands beside its honest look-alikes.

use crate::common::command::Run;
use crate::site::file::{Folder, one_sheet, sheet};
use crate::xlsx;

fn load(csv: &str) -> Run {
    one_sheet(csv, "")
}

#[track_caller]
fn assert_quiet(run: &Run) {
    run.ok();
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
}

#[test]
fn a_room_or_a_seat_for_a_whole_switch_is_doubted() {
    for column in ["room", "desk", "28"] {
        load(&format!("remote-id,circuit-id,{column}\nsw1,p1,410\nsw1,,Boiler\n"))
            .says(&["row 3, column remote-id", "\"sw1\" and no port", "Boiler", "[whole-switch]"])
            .ok();
    }
    let under_interior = |level| {
        let folder = Folder::with(&[("a.csv", &format!("remote-id,int:{level}\nsw1,4\n"))]);
        folder.load(&format!("profile = 'interior'\n{}", sheet("a.csv")), &[])
    };
    under_interior("Room").says(&["[whole-switch]"]);
    under_interior("Cubicle").says(&["[whole-switch]"]);
    assert_quiet(&under_interior("Wing"));

    assert_quiet(&load("remote-id,circuit-id,floor,room\nsw1,p1,4,410\nsw1,,4,\n"));
    assert_quiet(&load("mac,room\n020000000001,410\n"));
    assert_quiet(&one_sheet("remote-id,room\nlab,410\n", "[[accept]]\nkind = 'whole-switch'\nvalue = 'lab'"));
    let hall = Folder::with(&[
        ("a.csv", "remote-id,floor\nsw1,4\n"),
        ("us.json", r#"{"country":"US","FLR":"4","ROOM":"Hall"}"#),
    ]);
    assert_quiet(&hall.load(&sheet("a.csv"), &[]));
}

#[test]
fn a_placeholder_for_a_port_is_not_to_be_emptied() {
    let run = load("remote-id,circuit-id,room\nsw1,TBD,410\n");
    assert!(!run.says(&["delete the row [placeholder]"]).stderr.contains("empty"));
    load("remote-id,circuit-id,room\nsw1,p1,TBD\n").says(&["empty the cell [placeholder]"]);
}

#[test]
fn a_column_of_macs_that_narrows_the_ports_is_doubted() {
    let with = |rows: &str, settings| one_sheet(&format!("remote-id,circuit-id,MAC,room\n{rows}"), settings);
    let inventory = "s,p1,020000000001,1\ns,p2,020000000002,2\n";
    with(inventory, "")
        .says(&["row 2, column MAC", "in row 3 [one-phone]", "MAC = \"\" or MAC = \"mac\""])
        .ok();
    with(&format!("{inventory}s,p3,,3\ns,,,\n"), "").says(&["[one-phone]"]);
    with("s,p1,020000000001,1\n", "relay = { circuit-id = 'port:vlan', vlans = [1, 2] }")
        .says(&["mac [one-phone]"]);

    assert_quiet(&with(inventory, "columns.MAC = 'mac'"));
    assert_quiet(&with(inventory, "columns.MAC = ''"));
    assert_quiet(&with(&format!("{inventory}s,p1,,1a\n*,p2,,2a\n"), ""));
    assert_quiet(&with("s,p1,020000000001,1\ns,p2,,2\n", ""));
    assert_quiet(&with(",,020000000001,1\n,,020000000002,2\n", ""));
}

#[test]
fn a_sheet_that_gives_no_part_of_the_address_is_doubted() {
    load("circuit-id,Description\np1,Room 410\n").says(&["[no-field]"]).ok();
    load("circuit-id,room\np1,\np2,\n").says(&["[no-field]"]).ok();
    one_sheet("circuit-id,Space\np1,410\n", "other-columns = 'ignore'").says(&["[no-field]"]).ok();

    assert_quiet(&load("circuit-id,room,Description\np1,,Spare\np2,410,\n"));
    assert_quiet(&load("remote-id,circuit-id\nsw1,p1\nsw1,p2\n"));
}

#[test]
fn ranges_lists_and_hps_macs_are_doubted() {
    let port = |cell| load(&format!("remote-id,circuit-id,room\nsw1,\"{cell}\",410\n"));
    for cell in [
        "A1-A24",
        "port1 - port24",
        "1:1-1:24",
        "ge-0/0/1-ge-0/0/9",
        "Gi1/0/1,Gi1/0/2",
        "Gi1/0/2; Te1/1/1",
        "A1 A2",
        "A2,A1",
        "3 & 4",
        "Gi1/0/7 and 8",
        "1/1+1/2",
        "Gi1/0/1-4,Gi1/0/8",
    ] {
        port(cell).says(&[cell, "[range-like]"]);
    }
    for cell in [
        "A1-24",
        "B1-F2",
        "A24-A1",
        "ge-0/0/1",
        "eth 0/2",
        "Slot 1 Port 2",
        "sw1 Gi1/0/1",
        "eth1/1,vlan10",
        "R&D1",
        "Unit: 1 Slot: 0",
        "0/1/0:100.0 host/0/0/0/0/0",
    ] {
        assert_quiet(&port(cell));
    }
    let switch = |cell| load(&format!("remote-id,circuit-id,room\n\"{cell}\",p1,410\n"));
    switch("00005e-005301").says(&["[hex-like]"]);
    switch("sw1, sw2").says(&["[range-like]"]);
    for cell in ["sw1-sw2", "campus-005301", "0x00005e005301"] {
        assert_quiet(&switch(cell));
    }
}

#[test]
fn one_switch_in_two_cases_is_doubted() {
    let with = |rows: &str, settings| one_sheet(&format!("remote-id,circuit-id,room\n{rows}"), settings);
    let both = "SW1,p1,1\nSW1,p2,2\nsw1,p3,3\n";
    for settings in
        ["", "relay.remote-id = 'typed-text'", "relay = { remote-id = '*', circuit-id = '{switch}:{port}' }"]
    {
        with(both, settings).says(&["row 4, column remote-id: \"sw1\"", "in row 2", "[two-spellings]"]).ok();
    }
    Folder::with(&[("a.csv", "remote-id,circuit-id\nSW1,p1\n"), ("b.csv", "remote-id,circuit-id\nsw1,p2\n")])
        .load(&(sheet("a.csv") + &sheet("b.csv")), &[])
        .says(&["b.csv: row 2", "row 2 of a.csv"]);

    assert_quiet(&with("SW1,p1,1\nSW1,p2,2\nsw1,p2,2\nsw1,p1,1\n", ""));
    assert_quiet(&with("SW1,p1,1\nsw2,p2,2\n", ""));
    assert_quiet(&with("0x0A,p1,1\n0x0a,p2,2\n", ""));
    assert_quiet(&with("00:00:5E:00:53:01,p1,1\n00:00:5e:00:53:01,p2,2\n", "relay.remote-id = 'typed-mac'"));
    assert_quiet(&with(both, "[switches]\nSW1 = {}\nsw1 = {}"));
}

#[test]
fn a_tab_that_the_site_file_does_not_name_is_doubted() {
    let with = |third: &[&str], state: &str, more: &str| {
        let tabs = [&["Port|Room", "Gi1/0/1|410"][..], &["Jack|Raum", "Gi1/0/2|411"], third];
        let mut parts = xlsx::parts(&tabs.map(|rows| xlsx::sheet(rows, &[])), "0", "");
        parts[1].1 = parts[1].1.replace("name=\"S3\"", &format!("name=\"S3\" state=\"{state}\""));
        let folder = Folder::with(&[]);
        folder.write("a.xlsx", xlsx::pack(parts));
        let second = "name = 'S2'\ncolumns = { Jack = 'circuit-id', Raum = 'room' }\n";
        let first = "name = 'S1'\ncolumns.Port = 'circuit-id'\n";
        folder.load(&format!("{}{second}{}{first}{more}", sheet("./a.xlsx"), sheet("a.xlsx")), &[])
    };
    let new = ["Port|Room", "Gi2/0/1|510"];
    for tab in [new, ["Jack|Raum", "x|y"], ["circuit-id|floor", "x|y"], ["Dose|Zi.", "Gi2/0/1|510"]] {
        let run = with(&tab, "visible", "");
        run.says(&["a.xlsx: no row is read from \"S3\"", "[unread-sheet]"]).ok();
        assert_eq!(run.stderr.lines().count(), 1, "{}", run.stderr);
    }
    assert_quiet(&with(&new, "hidden", ""));
    assert_quiet(&with(&new, "visible", "[[accept]]\nkind = 'unread-sheet'\nvalue = 'S3'"));
    assert_quiet(&with(&["Port|As the switch names it", "Room|As on the door"], "visible", ""));
    assert_quiet(&with(&["Port|Room"], "visible", ""));
}

#[test]
fn a_damaged_tab_that_the_site_does_not_need_stops_nothing() {
    let tabs = [xlsx::sheet(&["circuit-id|room", "p1|410"], &[]), "<worksheet><sheetData><row><c".into()];
    let folder = Folder::with(&[]);
    folder.write("a.xlsx", xlsx::pack(xlsx::parts(&tabs, "0", "")));
    let load = |name| folder.load(&format!("{}name = '{name}'", sheet("a.xlsx")), &[]);
    load("S1").says(&["\"S2\", which is too large or too damaged", "[unread-sheet]"]).ok();
    load("S2").refuses(&["a.xlsx"]);
}
