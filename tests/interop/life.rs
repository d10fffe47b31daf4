//! A phone's life after its first lease: at each step it has its own room or none, never an earlier one.
//!
//! The phone is dhclient with its own script and the example hook, installed as the manual says.

use std::cell::Cell;
use std::process::Child;

use serde_json::{Value, json};

use crate::common::command::CIVIC;
use crate::common::{in_repository, manual_block};
use crate::lab::Lab;
use crate::programs::{kea, kea_hook, server_command};

const RENEWAL_SECONDS: u32 = 3;

/// Where the phone is plugged in. `None` is a port whose relay adds nothing.
type Port = Option<u32>;

struct Life {
    lab: Lab,
    target: &'static str,
    version: char,
    server: Option<Child>,
    relay: Option<Child>,
    phone: Option<Child>,
    /// The relay's name for the phone's link, which is what dhcrelay sends as the circuit ID.
    link: String,
    events_seen: Cell<usize>,
}

/// Gives the phone's commands private copies of the folders that installing and dhclient-script write to.
fn on_phone(script: &str) -> String {
    format!(
        "mkdir -p root/etc/dhclient-exit-hooks.d root/etc/dhclient-enter-hooks.d root/bin root/run && \
         mount --bind root/etc /etc/dhcp && mount --bind root/bin /usr/local/bin && mount --bind root/run /run && {script}"
    )
}

fn sheet(second_room: &str) -> String {
    let [first, second] = [1_u32, 2].map(|index| hex::encode(index.to_ne_bytes()));
    format!(
        "circuit-id,country,room\nport1,US,101\nport2,US,{second_room}\n0x{first},US,101\n0x{second},US,{second_room}\n"
    )
}

impl Life {
    fn new(target: &'static str) -> Self {
        let lab = Lab::new();
        lab.link(("server", "eth0"), ("relay", "up0"));
        lab.link(("relay", "jack"), ("phone", "eth0"));
        lab.address("server", "eth0", &["192.0.2.1/24", "2001:db8::1/64"]);
        lab.address("relay", "up0", &["192.0.2.2/24", "2001:db8::2/64"]);
        lab.run("server", "ip route add 198.51.100.0/24 via 192.0.2.2");
        lab.run("relay", "echo 1 > /proc/sys/net/ipv4/ip_forward");

        let repository = format!(
            "mkdir -p target/release && cp {CIVIC} target/release && cp -r {} .",
            in_repository("examples/dhclient-hook.sh")
        );
        lab.run("phone", &format!("{repository} && mkdir examples && mv dhclient-hook.sh examples"));
        lab.run(
            "phone",
            &on_phone(&format!("set -e\n{}", manual_block("servers.md", "dhclient-exit-hooks.d"))),
        );
        // The machine's resolver is none of the phone's business.
        lab.write(
            "root/etc/dhclient-enter-hooks.d/lab",
            "make_resolv_conf() { :; }\nset_hostname() { :; }\n",
        );
        let room = r"$(cat /run/civic/eth0.v*.xml 2>/dev/null | sed -n 's|.*<ROOM>\(.*\)</ROOM>|\1|p')";
        lab.write(
            "root/etc/dhclient-exit-hooks.d/zz-lab",
            format!("echo \"$reason {room}\" >> {}\n", lab.path("events.log")),
        );

        let version = target.chars().last().unwrap();
        Self {
            lab,
            target,
            version,
            server: None,
            relay: None,
            phone: None,
            link: "jack".into(),
            events_seen: Cell::new(0),
        }
    }

    fn is_hook(&self) -> bool {
        self.target.starts_with("hook")
    }

    /// Says whether the server took the sheet.
    fn load(&mut self, csv: &str) -> bool {
        let path = self.lab.write("ports.csv", csv);
        if self.is_hook() {
            let Some(server) = &self.server else {
                self.start_server();
                return true;
            };
            let count = |id| self.lab.read("server.log").matches(id).count();
            let (reloads, loads) = (count("DYNAMIC_RECONFIGURATION_SUCCESS"), count("CIVIC_LOADED"));
            self.lab.signal(server, "HUP");
            self.lab.wait_until("the reload", || count("DYNAMIC_RECONFIGURATION_SUCCESS") > reloads);
            return count("CIVIC_LOADED") > loads;
        }
        let recipe = manual_block("wiremap.md", "civic.conf.new")
            .replace("dhcpd4", self.target)
            .replace("/etc/dhcp/", "");
        let recipe = recipe.replace("ports.csv", &path).replace("civic wiremap", &format!("{CIVIC} wiremap"));
        let is_taken =
            self.lab.attempt("server", &recipe.replace("systemctl restart isc-dhcp-server", "true")).code
                == Some(0);
        if is_taken {
            self.start_server();
        }
        is_taken
    }

    /// Its leases outlast it.
    fn start_server(&mut self) {
        let lab = &self.lab;
        self.server.take().into_iter().for_each(|server| lab.stop(server));
        let (program, ready) = match self.target {
            "dhcpd4" => {
                let lines = format!(
                    "option routers 198.51.100.1; option dhcp-renewal-time {RENEWAL_SECONDS};\ninclude \"civic.conf\";"
                );
                server_command(lab, self.target, true, &lines)
            }
            "dnsmasq4" => {
                let lines = format!(
                    "dhcp-authoritative\ndhcp-option=option:T1,{RENEWAL_SECONDS}\ndhcp-option=option:router,198.51.100.1\nconf-file=civic.conf"
                );
                server_command(lab, self.target, true, &lines)
            }
            _ => {
                let mut extra = if self.is_hook() {
                    kea_hook(&json!({"wiremap": lab.path("ports.csv")}))
                } else {
                    json!({"client-classes": serde_json::from_str::<Value>(&lab.read("civic.conf")).unwrap()})
                };
                extra["renew-timer"] = json!(RENEWAL_SECONDS);
                // With this, Kea would rather not write a lease again.
                extra["cache-threshold"] = json!(0.25);
                extra["lease-database"] = json!({"type": "memfile", "name": lab.path("leases.csv")});
                if self.version == '4' {
                    extra["option-data"] = json!([{"name": "routers", "data": "198.51.100.1"}]);
                }
                (kea(lab, &format!("kea{}", self.version), true, extra), "_STARTED")
            }
        };
        self.server = Some(lab.spawn("server", "server", &program, ready));
    }

    /// Unplugs the phone, and starts it on a port with the lease that it has.
    fn plug_in(&mut self, port: Port) {
        let lab = &self.lab;
        [self.phone.take(), self.relay.take()].into_iter().flatten().for_each(|child| lab.stop(child));
        let name = port.map_or("plain".into(), |number| format!("port{number}"));
        lab.run(
            "relay",
            &format!(
                "ip link set {} down && ip link set {0} name {name} && ip link set {name} up",
                self.link
            ),
        );
        lab.run("relay", &format!("ip address replace 198.51.100.1/24 dev {name} && ip address replace 2001:db8:1::1/64 dev {name}"));
        lab.wait_for_link(("relay", &name));
        lab.wait_for_link(("phone", "eth0"));
        let (arguments, ready) = match (self.version, port) {
            ('4', _) => (
                format!("{} -id {name} -iu up0 192.0.2.1", port.map_or("", |_| "-a")),
                "Socket/fallback".into(),
            ),
            (_, Some(number)) => {
                (format!("-I -l {name}#{number} -u 2001:db8::1%up0"), format!("Sending on   Socket/{name}"))
            }
            (_, None) => (format!("-l {name} -u 2001:db8::1%up0"), format!("Sending on   Socket/{name}")),
        };
        self.relay = Some(lab.spawn(
            "relay",
            "relay",
            &format!("dhcrelay -{} -d --no-pid {arguments}", self.version),
            &ready,
        ));
        self.link = name;
        self.start_phone();
    }

    fn start_phone(&mut self) {
        self.phone.take().into_iter().for_each(|phone| self.lab.stop(phone));
        self.events_seen.set(self.lab.read("events.log").lines().count());
        let dhclient =
            format!("exec dhclient -{} -d --no-pid -lf {} eth0", self.version, self.lab.path("phone.leases"));
        let script = self.lab.write_script("phone.sh", &on_phone(&dhclient));
        self.phone = Some(self.lab.spawn("phone", "phone", &script, "Listening on"));
    }

    /// Waits for the next event with one of these reasons. Neither it nor any before it has another room.
    #[track_caller]
    fn next(&self, reasons: &[&str], own: &str) -> String {
        let mut room = None;
        self.lab.wait_until(reasons[0], || {
            for line in self.lab.read("events.log").lines().skip(self.events_seen.get()) {
                self.events_seen.set(self.events_seen.get() + 1);
                let (reason, has) = line.split_once(' ').unwrap();
                assert!([own, ""].contains(&has), "{line}, in {own:?}\n{}", self.lab.read("events.log"));
                if reasons.iter().any(|wanted| reason.starts_with(wanted)) {
                    room = Some(has.to_owned());
                    break;
                }
            }
            room.is_some()
        });
        room.unwrap()
    }

    #[track_caller]
    fn leases(&mut self, room: &str, is_first: bool) {
        // A DHCPv6 client that has a lease only confirms it, and learns its room at the next Renew.
        let expected = if self.version == '6' && !is_first { "" } else { room };
        assert_eq!(self.next(&["BOUND", "REBOOT"], room), expected, "{}", self.lab.read("phone.log"));
        // dhcrelay also picks up unicasts that pass it, as a router's relay does not.
        self.relay.take_if(|_| self.version == '4').into_iter().for_each(|relay| self.lab.stop(relay));
    }

    #[track_caller]
    fn renews(&self, room: &str) {
        let remembers = !matches!(self.target, "kea4" | "dnsmasq4");
        assert_eq!(
            self.next(&["RENEW"], room),
            if remembers { room } else { "" },
            "{}",
            self.lab.read("server.log")
        );
    }

    /// A renewal that was under way may still have the room that was right until now.
    fn skip_to_now(&self) {
        std::thread::sleep(std::time::Duration::from_millis(500));
        self.events_seen.set(self.lab.read("events.log").lines().count());
    }
}

fn live(target: &'static str) {
    let mut life = Life::new(target);
    assert!(life.load(&sheet("102")));
    let moves =
        [(Some(1), "101"), (Some(2), "102"), (Some(3), ""), (Some(1), "101"), (None, ""), (Some(2), "102")];
    for (index, (port, room)) in moves.into_iter().enumerate() {
        life.plug_in(port);
        life.leases(room, index == 0);
        life.renews(room);
    }

    // The client restarts on the same port, and then the server does.
    life.plug_in(Some(2));
    life.leases("102", false);
    life.start_server();
    life.skip_to_now();
    life.renews("102");

    assert!(life.load(&sheet("202")));
    life.skip_to_now();
    life.renews("202");

    assert!(!life.load(&(sheet("302") + "port9,USA,1\n")));
    life.skip_to_now();
    life.renews("202");
    let log = life.lab.read("server.log");
    assert_eq!(
        log.contains("CIVIC_LOAD_FAILED") && log.contains("row 6, column country"),
        life.is_hook(),
        "{log}"
    );
    assert!(!log.contains("CIVIC_NO_PERSIST"));
}

macro_rules! lives {
    ($($name:ident: $target:literal;)*) => {$(
        #[test]
        #[ignore = "needs root"]
        fn $name() {
            live($target);
        }
    )*};
}

lives! {
    with_dhcpd: "dhcpd4";
    with_dnsmasq: "dnsmasq4";
    with_kea_classes: "kea4";
    with_kea_classes_in_dhcpv6: "kea6";
    with_the_hook_in_dhcpv4: "hook4";
    with_the_hook_in_dhcpv6: "hook6";
}

#[test]
#[ignore = "needs root"]
fn a_stored_dhcpv6_lease_is_not_published_when_no_server_answers() {
    let mut life = Life::new("hook6");
    life.load(&sheet("102"));
    life.plug_in(Some(1));
    life.leases("101", true);
    life.lab.stop(life.server.take().unwrap());
    life.start_phone();
    assert_eq!(life.next(&["BOUND6"], ""), "");
}
