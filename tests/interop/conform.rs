//! The adapter that plays the cases of `civic conform` to live clients.

use crate::common::command::{Run, civic};
use crate::common::in_repository;

/// Each case makes a network namespace of its own.
fn play(carrier: &str, client: &str, only: &str) -> Run {
    let adapter = in_repository("examples/adapters/client_adapter.py");
    let subject = ["unshare", "--net", "python3", "-B", &adapter, client];
    civic(
        &[&["conform", "--carrier", carrier, "--only", only, "--timeout", "60", "--"][..], &subject].concat(),
        "",
    )
}

#[test]
#[ignore = "needs root"]
fn dhclient_takes_each_framing_and_udhcpc_no_long_reply() {
    for only in ["join/", "overload/", "dhcpv4/", "traffic/offer", "traffic/relayed"] {
        play("dhcpv4", "dhclient", only).ok();
    }
    for only in ["dhcpv6/behind", "dhcpv6/option-overruns", "traffic/offer-and"] {
        play("dhcpv6", "dhclient6", only).ok();
    }
    play("dhcpv4", "udhcpc", "overload/file").ok();
    assert!(play("dhcpv4", "udhcpc", "size/1025-octets").text().contains("came      a refusal"));
}
