//! Our lines through radclient to FreeRADIUS.

use crate::common::command::civic;
use crate::common::munich;
use crate::lab::Lab;
use crate::programs::{sightings, start_capture};

const CONFIGURATION: &str = r"
libdir = /usr/lib/freeradius
client localhost {
    ipaddr = 127.0.0.1
    secret = testing123
}
modules {
    detail {
        filename = ${confdir}/detail
    }
}
server default {
    listen {
        type = acct
        ipaddr = 127.0.0.1
        port = 1813
    }
    accounting {
        detail
    }
}
";

#[test]
#[ignore = "needs root"]
fn the_address_comes_back_from_the_log_and_from_a_capture() {
    let lab = Lab::new();
    lab.write("radiusd.conf", CONFIGURATION);
    lab.start("host", "radius", &format!("freeradius -X -d {}", lab.path("")), "Ready to process");
    start_capture(&lab, "host", "lo");
    let longest = crate::common::of_length(252);
    for payload in [munich(), longest.clone()] {
        lab.write(
            "request",
            format!("Acct-Status-Type = Start\n{}", civic(&["encode", "--to", "radius"], payload).ok()),
        );
        lab.run("host", "radclient 127.0.0.1 acct testing123 < request");
    }

    let expected = [munich(), longest].map(hex::encode);
    for log in ["detail", "radius.log"] {
        assert_eq!(
            civic(&["encode", &lab.path(log)], "").ok().lines().collect::<Vec<_>>(),
            expected,
            "{log}"
        );
    }
    lab.wait_until("the capture", || sightings(&lab).len() == 2);
    assert_eq!(
        sightings(&lab).iter().map(|it| it["payload"].as_str().unwrap()).collect::<Vec<_>>(),
        expected
    );
    // tcpdump decodes attribute 127, so it is a second opinion on that.
    let decoded = lab.run("host", "tcpdump -nvv -r lab.pcap");
    assert!(
        decoded.contains("index 1, code Civic, entity User") && decoded.contains("method \"Manual\""),
        "{decoded}"
    );
}
