//! The real servers and clients, as the lab runs them.

use std::process::Command;
use std::sync::LazyLock;

use serde_json::{Value, json};

use crate::common::command::{self, civic};
use crate::common::in_repository;
use crate::lab::Lab;

/// Starts one of `civic encode`'s targets on `server`, with text pasted into its configuration.
/// For Kea the text is members of the top-level object.
pub fn start_server(lab: &Lab, target: &str, is_relayed: bool, pasted: &str) {
    let (program, ready) = server_command(lab, target, is_relayed, pasted);
    lab.start("server", "server", &program, ready);
}

/// Starts a DHCPv4 server on its own link with a wiremap's export, or as `hook4` Kea with the hook.
pub fn serve_wiremap(lab: &Lab, target: &str, path: &str) {
    if target == "hook4" {
        let command = kea(lab, "kea4", false, kea_hook(&json!({"wiremap": path})));
        return lab.start("server", "server", &command, "_STARTED");
    }
    let text = civic(&["wiremap", path, "--strict", "--to", target], "").ok().to_owned();
    start_server(
        lab,
        target,
        false,
        &if target == "kea4" { format!(r#""client-classes": {text}"#) } else { text },
    );
}

/// Writes a server's configuration, and gives the command line and what the server says when it is ready.
pub fn server_command(lab: &Lab, target: &str, is_relayed: bool, pasted: &str) -> (String, &'static str) {
    let network = if is_relayed { "198.51.100" } else { "192.0.2" };
    let (program, configuration, ready) = match target {
        "kea4" | "kea6" => {
            return (
                kea(lab, target, is_relayed, serde_json::from_str(&format!("{{{pasted}}}")).unwrap()),
                "_STARTED",
            );
        }
        "dhcpd4" => (
            "dhcpd -4 -d -f --no-pid -cf server.conf -lf server.leases eth0",
            format!(
                "authoritative; ping-check false;\nsubnet {network}.0 netmask 255.255.255.0 {{ range {network}.100 {network}.200; }}\n{}",
                if is_relayed { "subnet 192.0.2.0 netmask 255.255.255.0 {}" } else { "" }
            ),
            "Server starting service",
        ),
        "dhcpd6" => (
            "dhcpd -6 -d -f --no-pid -cf server.conf -lf server.leases eth0",
            "subnet6 2001:db8::/64 { range6 2001:db8::100 2001:db8::200; }".into(),
            "Server starting service",
        ),
        "dnsmasq4" | "dnsmasq6" => (
            "dnsmasq --no-daemon --conf-file=server.conf",
            format!(
                "port=0\nno-ping\ndhcp-leasefile=server.leases\ninterface=eth0\ndhcp-range={network}.100,{network}.200,255.255.255.0\n\
                 dhcp-range=2001:db8::100,2001:db8::200,64"
            ),
            "IP range",
        ),
        other => panic!("no such server: {other}"),
    };
    lab.write("server.leases", lab.read("server.leases"));
    lab.write("server.conf", format!("{configuration}\n{pasted}"));
    (program.into(), ready)
}

/// Writes Kea's configuration, with `extra` over the usual members, and returns its command line.
pub fn kea(lab: &Lab, target: &str, is_relayed: bool, extra: Value) -> String {
    let version = &target[3..];
    let (interfaces, subnet) = match (version, is_relayed) {
        ("4", false) => (
            json!({"interfaces": ["eth0"]}),
            json!({"id": 1, "subnet": "192.0.2.0/24", "pools": [{"pool": "192.0.2.128/25"}]}),
        ),
        ("4", true) => (
            json!({"interfaces": ["eth0"], "dhcp-socket-type": "udp"}),
            json!({"id": 1, "subnet": "198.51.100.0/24", "pools": [{"pool": "198.51.100.128/25"}]}),
        ),
        (_, false) => (
            json!({"interfaces": ["eth0/2001:db8::1"]}),
            json!({"id": 1, "subnet": "2001:db8::/64", "interface": "eth0", "pools": [{"pool": "2001:db8::100/120"}]}),
        ),
        (_, true) => (
            json!({"interfaces": ["eth0/2001:db8::1"]}),
            json!({"id": 1, "subnet": "2001:db8:1::/64", "pools": [{"pool": "2001:db8:1::100/120"}]}),
        ),
    };
    let mut server = json!({
        "interfaces-config": interfaces,
        "lease-database": {"type": "memfile", "persist": false},
        format!("subnet{version}"): [subnet],
        "loggers": [{"name": format!("kea-dhcp{version}"), "severity": "INFO", "output_options": [{"output": "stdout"}]}],
    });
    if version == "6" {
        server["server-id"] = json!({"type": "LL", "persist": false});
    }
    let Value::Object(extra) = extra else { panic!("not an object") };
    server.as_object_mut().unwrap().extend(extra);
    lab.write("kea.json", json!({format!("Dhcp{version}"): server}).to_string());
    format!("kea-dhcp{version} -c kea.json")
}

/// Where Kea's own hooks are. `kea/prepare` names the folder of the Kea that it has fetched.
pub fn hooks_folder() -> String {
    std::env::var("KEA_HOOKS_PATH").unwrap_or_else(|_| {
        let report = command::run(Command::new("kea-dhcp4").arg("-W"), b"");
        report
            .ok()
            .lines()
            .find_map(|line| line.trim().strip_prefix("Hooks directory:"))
            .unwrap()
            .trim()
            .into()
    })
}

/// Kea's configuration for the hook. For the machine's own Kea it is first built, by the oldest steps that
/// the manual has given.
pub fn kea_hook(parameters: &Value) -> Value {
    static LIBRARY: LazyLock<String> = LazyLock::new(|| {
        if let Ok(folder) = std::env::var("KEA_HOOKS_PATH") {
            return format!("{folder}/libcivic_kea.so");
        }
        command::run(Command::new("make").args(["-C", &in_repository("examples/kea-hook")]), b"").ok();
        in_repository("examples/kea-hook/target/libcivic_kea.so")
    });
    json!({
        "hooks-libraries": [{"library": *LIBRARY, "parameters": parameters}],
        "multi-threading": {"enable-multi-threading": true, "thread-pool-size": 2},
    })
}

pub fn start_relay(lab: &Lab, version: char) {
    let arguments = if version == '4' {
        "-a -id port1 -id port2 -id port3 -iu up0 192.0.2.1"
    } else {
        "-I -l port1#1 -l port2#2 -l port3#3 -u 2001:db8::1%up0"
    };
    let ready = if version == '4' { "Socket/fallback" } else { "Sending on   Socket/port1" };
    lab.start("relay", "relay", &format!("dhcrelay -{version} -d --no-pid {arguments}"), ready);
}

/// Gets a lease with dhclient, and returns what it gave its script.
pub fn dhclient(lab: &Lab, host: &str, version: char, asks: bool) -> String {
    lab.write(
        &format!("{host}.conf"),
        if asks { "also request geoconf-civic, dhcp6.geoconf-civic;" } else { "" },
    );
    let script = format!("case $reason in BOUND*) {} ;; esac", record(lab, host));
    let script = lab.write_script(&format!("{host}.sh"), &script);
    let leases = lab.write(&format!("{host}.leases"), "");
    lab.start(
        host,
        host,
        &format!("dhclient -{version} -d -1 --no-pid -cf {host}.conf -lf {leases} -sf {script} eth0"),
        "Listening on",
    );
    recorded(lab, host)
}

pub fn udhcpc(lab: &Lab) -> String {
    let script =
        lab.write_script("client.sh", &format!("case $1 in bound) {} ;; esac", record(lab, "client")));
    lab.run("client", &format!("udhcpc -f -q -n -i eth0 -O 99 -s {script}"));
    recorded(lab, "client")
}

/// Stands in for the usual script, which would rewrite the machine's resolv.conf.
fn record(lab: &Lab, host: &str) -> String {
    format!("env > {0}.new && mv {0}.new {0}.env", lab.path(host))
}

fn recorded(lab: &Lab, host: &str) -> String {
    let name = format!("{host}.env");
    lab.wait_until("a lease", || !lab.read(&name).is_empty());
    lab.read(&name)
}

/// The payload in a client's variables, by way of `civic decode`.
pub fn received(variables: &str) -> Option<Vec<u8>> {
    let decoded = civic(&["decode", "--to", "json"], variables);
    (!decoded.stderr.contains("none of the variables")).then(|| civic(&["encode"], decoded.ok()).octets())
}

pub fn start_capture(lab: &Lab, host: &str, interface: &str) {
    lab.start(
        host,
        "tcpdump",
        &format!("tcpdump -i {interface} -Z root -U --immediate-mode -w lab.pcap"),
        "listening on",
    );
}

/// What `civic scan` finds in the capture so far.
pub fn sightings(lab: &Lab) -> Vec<Value> {
    civic(&["scan", "--to", "json", &lab.path("lab.pcap")], "").json()
}
