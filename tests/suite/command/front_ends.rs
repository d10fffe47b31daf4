//! `tests/front_ends.json`, through the command. The hook and the wheel run the same table.

use serde_json::Value;

use crate::common::command::civic;

fn table(key: &str) -> Value {
    serde_json::from_str::<Value>(include_str!("../../front_ends.json")).unwrap()[key].take()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

#[test]
fn each_sheet_has_its_result() {
    for case in table("sheets").as_array().unwrap() {
        let profile = case["profile"].as_str().unwrap_or("iana");
        let run = civic(&["wiremap", "-", "--to", "json", "--profile", profile], text(&case["csv"]));
        if let Some(refusal) = case["refusal"].as_str() {
            run.refuses(&[refusal]);
            let advice = run.stderr.split_once("help: ").map_or("", |(_, advice)| advice);
            assert!(advice.contains(case["advice"].as_str().unwrap_or("")), "{}", run.stderr);
            continue;
        }
        let warnings = run.stderr.lines().filter(|line| line.starts_with("warning: "));
        let kinds: Value = warnings.map(|line| line.rsplit(['[', ']']).nth(1).unwrap()).collect();
        assert_eq!((&run.json()[0]["payload"], &kinds), (&case["payload"], &case["warnings"]), "{case}");
    }
}

#[test]
fn a_sheet_and_probe_take_the_same_macs() {
    let in_sheet = |mac: &str| civic(&["wiremap", "-", "--to", "json"], format!("mac,country\n{mac},US\n"));
    // The bad time-out is looked at after the MAC, and stops the probe before it sends.
    let probe = |mac: &str| civic(&["probe", "--server", "127.0.0.1", "--mac", mac, "--timeout", "x"], "");
    for mac in table("spellings").as_array().unwrap().iter().map(text) {
        assert_eq!(in_sheet(mac).json()[0]["mac"], table("mac"));
        probe(mac).says(&["number of seconds"]);
    }
    for other in table("no-macs").as_array().unwrap().iter().map(text) {
        in_sheet(other).refuses(&["is not a MAC address"]);
        probe(other).says(&["is not a MAC address"]);
    }
}
