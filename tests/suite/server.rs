//! The text for each server. The interop suite shows that the servers take it.

use crate::common::command::{Run, civic};
use crate::common::of_length;

fn configuration(server: &str, len: usize) -> Run {
    civic(&["encode", "--to", server], civic(&["decode", "--to", "json"], of_length(len)).ok())
}

#[test]
fn prints_text_to_paste() {
    let kea = r#"{"name": "geoconf-civic", "csv-format": false, "data": "025553"}"#;
    for (server, text) in [
        ("kea4", kea),
        ("kea6", kea),
        ("dhcpd4", "option geoconf-civic 02:55:53;"),
        ("dhcpd6", "option dhcp6.geoconf-civic 02:55:53;"),
        ("dnsmasq4", "dhcp-option=99,02:55:53"),
        ("dnsmasq6", "dhcp-option=option6:36,02:55:53"),
        ("lldpd", "lldpcli configure lldp custom-tlv replace oui 00,12,bb subtype 3 oui-info 02,03,02,55,53"),
    ] {
        assert_eq!(configuration(server, 3).ok().trim_end(), text);
    }
}

#[test]
fn refuses_what_a_server_cannot_carry() {
    for (server, longest) in
        [("dnsmasq4", 255), ("dnsmasq6", 334), ("lldpd", 255), ("kea4", 1190), ("dhcpd4", 1380)]
    {
        configuration(server, longest).ok();
        configuration(server, longest + 1).refuses(&[&format!("limit of {longest}")]);
    }
}

#[test]
fn warns_above_220_octets_over_dhcpv4() {
    for (server, consequence) in
        [("kea4", "no lease"), ("dhcpd4", "silently loses"), ("dnsmasq4", "leaves the option out")]
    {
        assert_eq!(configuration(server, 220).stderr, "");
        configuration(server, 221).says(&["warning", consequence]).ok();
    }
    assert_eq!(configuration("kea6", 400).stderr, "");
}
