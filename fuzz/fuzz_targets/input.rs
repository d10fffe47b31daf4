//! Whatever the reader of every form accepts, it reads back from each line that is written for a server.
#![no_main]

use std::sync::LazyLock;

use dhcp_civic::input::Reader;
use dhcp_civic::registry::Profiles;
use dhcp_civic::server::Server;
use dhcp_civic_fuzz::reference_parse;

const SERVERS: [Server; 5] = [Server::Kea4, Server::Dhcpd4, Server::Dhcpd6, Server::Dnsmasq4, Server::Lldpd];

static FIXED: LazyLock<Profiles> = LazyLock::new(Profiles::default);
static AUTO: LazyLock<Profiles> = LazyLock::new(Profiles::auto);

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let profiles = if input.len().is_multiple_of(2) { &*FIXED } else { &*AUTO };
    let readings = match Reader::new(profiles).read(input) {
        Ok(readings) => readings.lossy(),
        Err(error) => return assert_ne!(error.to_string(), ""),
    };
    assert_ne!(readings.len(), 0);
    for reading in readings {
        let is_sound = reading.findings().is_ok_and(|findings| findings.is_empty());
        assert!(reading.address.is_ok() || !is_sound);
        let Ok(address) = reading.address.map(|converted| converted.lossy()) else { continue };
        assert!(reference_parse(address.as_bytes()).is_some());
        let Ok(line) = SERVERS[input.len() % SERVERS.len()].configuration(address.view()) else { continue };
        assert_eq!(Reader::new(&FIXED).read_one(&line).unwrap().address.unwrap().lossy(), address, "{line}");
    }
});
