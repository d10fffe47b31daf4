//! Advice on headings that are refused, and the heading `Ext`.

use crate::common::command::{Run, civic};
use crate::site::file::{Folder, one_sheet, rows};
use crate::xlsx;

fn wiremap(csv: &str, more: &[&str]) -> Run {
    civic(&[&["wiremap", "-", "--to", "json"], more].concat(), csv)
}

/// The flags to paste, and the headings that are left to the user.
fn advice(header: &str) -> [String; 2] {
    let run = wiremap(&format!("{header}\n{}\n", header.replace(|c| c != ',', "1")), &[]);
    let lines = || run.stderr.lines().filter_map(|line| line.strip_prefix("help: "));
    let flags = lines().find_map(|line| line.split_once("no field, try ")).unwrap_or_default().1;
    let open = lines().find_map(|line| line.split_once(" may name ")).unwrap_or_default().0;
    [flags.replace("--column ", "").replace('\'', ""), open.replace('"', "")]
}

#[test]
fn advice_maps_only_what_is_sure_and_never_ignores_a_switch_a_port_or_a_room() {
    for (header, flags, open) in [
        ("Switch IP,Port,Room", "Port=circuit-id", "Switch IP"),
        ("Switch,SwitchIP,Port,Room", "Port=circuit-id", "Switch, SwitchIP"),
        ("Switch,Switch Port,Room", "Switch=remote-id Switch Port=circuit-id", ""),
        ("Switch,Slot,Port,Room", "Switch=remote-id", "Slot, Port"),
        ("Switch,Port,Patch Port,Room", "Switch=remote-id", "Port, Patch Port"),
        ("mac,Switch,Port,room", "", "Switch, Port"),
        ("Phone MAC,Switch,Port,room", "Phone MAC= Switch=remote-id Port=circuit-id", ""),
        ("Phone MAC,room", "Phone MAC=mac", ""),
        ("Phone MAC,Uplink Port,room", "", "Phone MAC, Uplink Port"),
        ("circuit-id,room,Phone Number", "Phone Number=", ""),
        ("remote-id,circuit-id,room,LocationID", "", "LocationID"),
        ("circuit-id,Hostname,Switch,Room,Room Name", "", "Hostname, Switch, Room Name"),
        ("remote-id,circuit-id,Space", "", "Space"),
        ("remote-id,circuit-id,Office,Ort", "", "Office, Ort"),
        // The sheet lacks the room, the switch or the port, which may be under any word.
        ("remote-id,circuit-id,Huone,Jack", "Jack=", "Huone"),
        ("Kytkin,circuit-id,room", "", "Kytkin"),
        ("remote-id,Liitin,room", "", "Liitin"),
        ("remote-id,circuit-id,room,Cost Centre", "Cost Centre=", ""),
        ("remote-id,circuit-id,room,Floor Level,Bldg Code", "", "Floor Level, Bldg Code"),
        ("circuit-id,Romm,Bulding,Stret,Ctiy", "Romm=room Bulding=building Stret=street Ctiy=city", ""),
        ("remote-id,circuit-id,room,Flood,Seal", "", "Flood, Seal"),
    ] {
        assert_eq!(advice(header), [flags, open], "{header}");
    }
}

#[test]
fn what_is_left_open_is_told_in_a_site_files_terms_too() {
    one_sheet("circuit-id,Space\np1,410\n", "")
        .refuses(&["\"Space\" may name", "with HEADING = \"FIELD\" among the columns of a.csv"]);
    let draft = civic(&["wiremap", "-", "--to", "site"], "circuit-id,Space,Jack\np1,410,J1\n");
    assert!(draft.ok().contains("# Space = \"?\"\n# Jack = \"\"\n"));
}

#[test]
fn ext_is_a_telephones_unless_its_cells_are_extensions() {
    for heading in ["Ext", "EXT", "Ext #"] {
        let run = wiremap(&format!("circuit-id,country,{heading}\np1,US,\np2,US,4410\np3,US,4411\n"), &[]);
        run.refuses(&["row 1", "unknown column", &format!("{heading}=")]);
        assert!(!run.stderr.contains("row 3"), "{}", run.stderr);
    }
    assert_eq!(advice("Switch,Port,Room,Ext")[0], "Switch=remote-id Port=circuit-id Ext=");
    assert_eq!(
        rows(&one_sheet("circuit-id,room,Ext\np1,410,4410\n", "other-columns = 'ignore'")),
        ["p1 410"]
    );

    let extension = "urn:example:a wing East";
    let with = |cells: &str, flags| wiremap(&format!("circuit-id,country,Ext\n{cells}"), flags);
    assert_eq!(with("p1,US,\n", &["--strict"]).json().len(), 1);
    assert_eq!(
        rows(&with(&format!("p1,US,\np2,US,{extension}\n"), &["--strict"])),
        ["p1", &format!("p2 {extension}")]
    );
    with(&format!("p1,US,4410\np2,US,{extension}\n"), &[]).refuses(&["row 2, column Ext"]);
    with("p1,US,urn:example:a wing\n", &[]).refuses(&["row 2, column Ext"]);
    with("p1,US,tel:4410\np2,US,ext: 4411\n", &[]).refuses(&["unknown column"]);
    with("p1,US,4410\n", &["--column", "Ext=EXT"]).refuses(&["row 2, column Ext"]);
    assert!(!wiremap(&format!("Port,Ext\np1,{extension}\n"), &[]).stderr.contains("Ext="));

    let in_workbook = |cell| {
        let folder = Folder::with(&[]);
        let sheet = xlsx::sheet(&["Phones", "circuit-id|Ext", &format!("p1|{cell}")], &[]);
        folder.write("a.xlsx", xlsx::pack(xlsx::parts(&[sheet], "0", "")));
        folder.civic(&["wiremap", "a.xlsx", "--base", "us.json", "--to", "json"])
    };
    in_workbook("4410").refuses(&["--column Ext="]);
    assert_eq!(rows(&in_workbook(extension)), [format!("p1 {extension}")]);
}
