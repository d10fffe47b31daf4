//! Hosts in network namespaces that last as long as one test.

use std::cell::RefCell;
use std::fs::{self, File, Permissions};
use std::net::UdpSocket;
use std::os::fd::AsFd;
use std::os::unix::fs::PermissionsExt;
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use rustix::thread::{LinkNameSpaceType, move_into_link_name_space};
use tempfile::TempDir;

use crate::common::command::{self, Run};

/// No process outlives this, even if the test itself is killed.
const LIFETIME_SECONDS: &str = "180";
const PATIENCE: Duration = Duration::from_secs(30);

pub struct Lab {
    prefix: String,
    directory: TempDir,
    hosts: RefCell<Vec<String>>,
    children: RefCell<Vec<Child>>,
}

impl Lab {
    pub fn new() -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let directory = TempDir::new().unwrap();
        // lldpd and dnsmasq give up root.
        fs::set_permissions(&directory, Permissions::from_mode(0o755)).unwrap();
        let prefix = format!("civic-{}-{}", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        Self { prefix, directory, hosts: RefCell::default(), children: RefCell::default() }
    }

    /// `server` and `client` on one link, each with an `eth0`.
    pub fn pair() -> Self {
        let lab = Self::new();
        lab.link(("server", "eth0"), ("client", "eth0"));
        lab.address("server", "eth0", &["192.0.2.1/24", "2001:db8::1/64"]);
        lab
    }

    /// `client1` to `client3` on `port1` to `port3` of `relay`, which has `server` on `up`.
    pub fn behind_relay() -> Self {
        let lab = Self::new();
        lab.link(("server", "eth0"), ("relay", "up0"));
        lab.address("server", "eth0", &["192.0.2.1/24", "2001:db8::1/64"]);
        lab.address("relay", "up0", &["192.0.2.2/24", "2001:db8::2/64"]);
        lab.run("server", "ip route add 198.51.100.0/24 via 192.0.2.2");
        for index in 1..=3 {
            let port = format!("port{index}");
            lab.link(("relay", &port), (&format!("client{index}"), "eth0"));
            lab.address(
                "relay",
                &port,
                &[&format!("198.51.100.{index}/24"), &format!("2001:db8:1::{index}/64")],
            );
        }
        lab
    }

    /// `server1` and `server2`, each with an `eth0`, on a bridge that is the `eth0` of `client`.
    pub fn bridged() -> Self {
        let lab = Self::new();
        lab.run("client", "ip link add eth0 type bridge && echo 0 > /proc/sys/net/ipv6/conf/eth0/accept_dad");
        lab.run("client", "ethtool -K eth0 tx off && ip link set eth0 up");
        lab.address("client", "eth0", &["192.0.2.9/24", "2001:db8::9/64"]);
        for number in [1, 2] {
            let host = format!("server{number}");
            lab.link((&host, "eth0"), ("client", &host));
            lab.run("client", &format!("ip link set {host} master eth0"));
            lab.address(&host, "eth0", &[&format!("192.0.2.{number}/24"), &format!("2001:db8::{number}/64")]);
        }
        lab
    }

    /// A socket on a host. It is made in a thread of its own, so that no other enters the namespace.
    pub fn socket(&self, host: &str, address: &str) -> UdpSocket {
        let namespace = File::open(format!("/run/netns/{}", self.namespace(host))).unwrap();
        let bind = || {
            move_into_link_name_space(namespace.as_fd(), Some(LinkNameSpaceType::Network)).unwrap();
            UdpSocket::bind(address).unwrap()
        };
        std::thread::scope(|scope| scope.spawn(bind).join().unwrap())
    }

    pub fn path(&self, name: &str) -> String {
        format!("{}/{name}", self.directory.path().display())
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> String {
        command::file(&self.directory, name, contents)
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.path(name)).unwrap_or_default()).into_owned()
    }

    pub fn write_script(&self, name: &str, body: &str) -> String {
        let path = self.write(name, format!("#!/bin/sh\n{body}\n"));
        fs::set_permissions(&path, Permissions::from_mode(0o755)).unwrap();
        path
    }

    /// Runs a shell command on a host, in the lab's directory.
    pub fn attempt(&self, host: &str, script: &str) -> Run {
        command::run(&mut self.command(host, script), b"")
    }

    #[track_caller]
    pub fn run(&self, host: &str, script: &str) -> String {
        self.attempt(host, script).ok().into()
    }

    /// Starts a program, and waits until its log, `NAME.log`, has `ready` in it.
    pub fn start(&self, host: &str, name: &str, program: &str, ready: &str) {
        let child = self.spawn(host, name, program, ready);
        self.children.borrow_mut().push(child);
    }

    /// Signals a program that [`Self::spawn`] started.
    pub fn signal(&self, child: &Child, signal: &str) {
        let script = format!("kill -{signal} {}", process_id(child));
        command::run(Command::new("sh").args(["-c", &script]).current_dir(&self.directory), b"").ok();
    }

    pub fn stop(&self, mut child: Child) {
        self.signal(&child, "TERM");
        child.wait().unwrap();
    }

    /// As [`Self::start`], for a program that is to be signalled or stopped.
    pub fn spawn(&self, host: &str, name: &str, program: &str, ready: &str) -> Child {
        let child = self.try_spawn(host, name, program, ready);
        child.unwrap_or_else(|| panic!("{name} did not start: {}", self.read(&format!("{name}.log"))))
    }

    /// `None` if it ends before it is ready.
    pub fn try_spawn(&self, host: &str, name: &str, program: &str, ready: &str) -> Option<Child> {
        let log_name = format!("{name}.log");
        let log = File::create(self.path(&log_name)).unwrap();
        let mut command = self.command(host, &format!("exec {program}"));
        let mut child =
            command.stdin(Stdio::null()).stdout(log.try_clone().unwrap()).stderr(log).spawn().unwrap();
        let mut is_ready = false;
        let finished = self.poll(|| {
            let has_ended = child.try_wait().unwrap().is_some();
            is_ready = self.read(&log_name).contains(ready);
            is_ready || has_ended
        });
        assert!(finished, "{name} neither started nor ended: {}", self.read(&log_name));
        is_ready.then_some(child)
    }

    #[track_caller]
    pub fn wait_until(&self, what: &str, condition: impl FnMut() -> bool) {
        assert!(self.poll(condition), "timed out waiting for {what}\n{}", self.logs());
    }

    pub fn address(&self, host: &str, interface: &str, addresses: &[&str]) {
        for address in addresses {
            self.run(host, &format!("ip address add {address} dev {interface}"));
        }
    }

    fn poll(&self, mut condition: impl FnMut() -> bool) -> bool {
        let start = Instant::now();
        while start.elapsed() < PATIENCE {
            if condition() {
                return true;
            }
            std::thread::sleep(Duration::from_millis(25));
        }
        eprintln!("{}: out of patience", self.prefix);
        false
    }

    fn logs(&self) -> String {
        let names = fs::read_dir(&self.directory)
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap());
        names
            .filter(|name| name.rsplit('.').next() == Some("log"))
            .map(|name| format!("--- {name}\n{}", self.read(&name)))
            .collect::<Vec<_>>()
            .concat()
    }

    /// Both ends are made inside namespaces, so the machine's own interfaces are never touched.
    pub fn link(&self, (host, interface): (&str, &str), (peer, peer_interface): (&str, &str)) {
        let peer_namespace = self.namespace(peer);
        self.run(
            host,
            &format!(
                "ip link add name {interface} type veth peer name {peer_interface} netns {peer_namespace}"
            ),
        );
        let ends = [(host, interface), (peer, peer_interface)];
        for (host, interface) in ends {
            // A veth leaves checksums to hardware that is not there, and raw-socket clients notice.
            self.run(
                host,
                &format!(
                    "ethtool -K {interface} tx off && echo 0 > /proc/sys/net/ipv6/conf/{interface}/accept_dad"
                ),
            );
            self.run(host, &format!("ip link set dev {interface} up"));
        }
        for end in ends {
            self.wait_for_link(end);
        }
    }

    pub fn wait_for_link(&self, (host, interface): (&str, &str)) {
        self.wait_until("the link", || {
            self.run(host, &format!("ip -6 address show dev {interface} scope link -tentative"))
                .contains("fe80")
        });
    }

    fn namespace(&self, host: &str) -> String {
        let name = format!("{}-{host}", self.prefix);
        if !self.hosts.borrow().contains(&name) {
            command::run(Command::new("ip").args(["netns", "add", &name]), b"").ok();
            self.hosts.borrow_mut().push(name.clone());
            self.run(host, "ip link set dev lo up && echo 0 > /proc/sys/net/ipv6/conf/all/accept_dad");
        }
        name
    }

    fn command(&self, host: &str, script: &str) -> Command {
        let mut command = Command::new("ip");
        command.args([
            "netns",
            "exec",
            &self.namespace(host),
            "timeout",
            "-k",
            "2",
            LIFETIME_SECONDS,
            "bash",
            "-c",
            script,
        ]);
        command.current_dir(&self.directory);
        // Kea refuses any file outside its own folders.
        for variable in ["KEA_PIDFILE_DIR", "KEA_LOCKFILE_DIR", "KEA_DHCP_DATA_DIR"] {
            command.env(variable, self.directory.path());
        }
        command.env("KEA_CONTROL_SOCKET_DIR", self.path("control"));
        command
    }
}

/// Of the program that [`Lab::spawn`] started. The child itself is `timeout`.
pub fn process_id(child: &Child) -> u32 {
    fs::read_to_string(format!("/proc/{0}/task/{0}/children", child.id())).unwrap().trim().parse().unwrap()
}

impl Drop for Lab {
    fn drop(&mut self) {
        for namespace in self.hosts.get_mut() {
            // Only this lab has started anything in these namespaces.
            let pids = command::run(Command::new("ip").args(["netns", "pids", namespace]), b"");
            command::run(
                Command::new("sh").args(["-c", r#"kill -KILL "$@""#, "kill"]).args(pids.text().lines()),
                b"",
            );
            command::run(Command::new("ip").args(["netns", "delete", namespace]), b"");
        }
        for child in self.children.get_mut() {
            let _ = child.wait();
        }
    }
}
