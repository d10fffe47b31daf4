//! A snapshot in place of a wiremap.

use dhcp_civic::site::Site;
use dhcp_civic::wiremap::Selectors;
use serde_json::json;

use super::file::{Folder, rows, sheet};
use crate::common::command::{Run, civic};
use crate::common::us;

fn load(json: impl AsRef<[u8]>, flags: &[&str]) -> Run {
    civic(&[&["wiremap", "-", "--to", "json"], flags].concat(), json)
}

fn site() -> (Folder, String) {
    let folder = Folder::with(&[
        ("a.csv", "remote-id,circuit-id,room\nsw,0x00ff,101\nsw,p2,10-Apr\n"),
        ("b.csv", "mac,room\n020000000001,Büro\n"),
    ]);
    let snapshot = folder.load(&(sheet("a.csv") + &sheet("b.csv")), &[]).ok().to_owned();
    (folder, snapshot)
}

#[test]
fn a_snapshot_gives_what_its_site_did_however_it_is_laid_out() {
    let (folder, snapshot) = site();
    let array = serde_json::to_string_pretty(&load(&snapshot, &[]).json()).unwrap();
    let utf_16: Vec<u8> = format!("\u{feff}{snapshot}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for file in [snapshot.as_bytes(), array.as_bytes(), &utf_16] {
        assert_eq!(load(file, &["--strict"]).ok(), snapshot);
    }

    let path = folder.write("map.json", &snapshot);
    let export = |file| folder.civic(&["wiremap", file, "--to", "dhcpd4"]).ok().to_owned();
    assert_eq!(export("map.json"), export("civic.toml"));
    let wiremap = Site::open(path).unwrap().wiremap;
    let row = wiremap.lookup(Selectors::default().remote_id(b"sw").circuit_id(b"\0\xff")).unwrap();
    assert_eq!(
        (row.address.as_bytes(), row.source.unwrap().file.as_str(), row.number),
        (&us(&[(28, "101")])[..], "a.csv", 2)
    );
}

#[test]
fn a_snapshot_keeps_the_numbers_of_its_own_profile() {
    let snapshot = load("circuit-id,country,Gate\np1,US,B7\n", &["--profile", "interior"]).ok().to_owned();
    assert_eq!(
        load(&snapshot, &[]).json()[0]["payload"],
        load(&snapshot, &["--profile", "interior"]).json()[0]["payload"]
    );
    let on_a6 = json!({"circuit-id": "p", "payload": hex::encode(us(&[(6, "Elm")]))}).to_string();
    assert_eq!(load(on_a6, &["--a6-as-road"]).json()[0]["payload"], hex::encode(us(&[(34, "Elm")])));
}

#[test]
fn a_damaged_or_edited_snapshot_is_refused_whole() {
    let (_folder, snapshot) = site();
    load(&snapshot[..snapshot.len() - 3], &[]).refuses(&["EOF"]);
    load(snapshot.replace("10-Apr", "410"), &[]).refuses(&["object 2", "not what the payload says"]);
    load(snapshot.repeat(2), &[]).refuses(&["object 4", "an earlier one"]);
    for (line, cause) in [
        (json!({"circuit-id": "", "payload": "025553"}), "empty"),
        (json!({"circuit-id": "p".repeat(256), "payload": "025553"}), "255"),
        (json!({"circuit-id": "p", "payload": format!("025553{}", "1500".repeat(40_000))}), "65535"),
        (json!({"circuit-id": "p", "payload": "0255"}), "malformed"),
        (json!({"circuit-id": "p", "payload": "025553", "row": -1}), "row has the wrong type"),
        (json!({"country": "US"}), "not a wiremap's JSON"),
    ] {
        load(line.to_string(), &[]).refuses(&[cause]);
        load(json!([line]).to_string(), &[]).refuses(&[cause]);
    }
    load("[]", &[]).says(&["[no-rows]"]).ok();
}

#[test]
fn a_snapshot_takes_none_of_a_sheets_settings() {
    let (folder, snapshot) = site();
    folder.write("map.json", snapshot);
    for flags in [["--base", "us.json"], ["--column", "a=room"], ["--sheet", "S1"], ["--to", "site"]] {
        folder.civic(&[&["wiremap", "map.json"][..], &flags].concat()).refuses(&["this is a snapshot"]);
    }
    folder.load(&sheet("map.json"), &[]).refuses(&["map.json: this is a snapshot"]);
    assert_eq!(rows(&load("{urn:example:a}wing,circuit-id,country\nEast,p1,US\n", &[])).len(), 1);
}
