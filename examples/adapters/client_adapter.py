#!/usr/bin/env python3
"""Lets `civic conform --carrier C` judge a live DHCP client: `client_adapter.py dhclient|dhclient6|udhcpc`.

It plays the server, and answers the client with the case's own message, changed only so far as a lease needs. A client
joins the option and hands it to its script, but does not read the elements, so `plain_decoder` does that.

It needs root, and a network namespace of its own for each case: run it under `unshare --net`.
"""

import contextlib
import socket
import struct
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from plain_decoder import answer

PATIENCE_SECONDS = 2
"""After the first answer. A client that has then taken no lease has refused the message."""

SCRIPT = """#!/bin/sh
case ${reason:-$1} in BOUND | RENEW6 | bound)
    echo "$new_geoconf_civic$new_dhcp6_geoconf_civic$opt99" > "$0.new" && mv "$0.new" "$0.out"
esac
"""
# The options fill a datagram of 1,500 octets at most, and dhclient is told to ask for that much.
DHCLIENT_CONFIGURATION = """initial-delay 0;
send dhcp-max-message-size 1500;
also request geoconf-civic, dhcp6.geoconf-civic;
"""
DHCLIENT = "dhclient -d -q -1 --no-pid -cf config -lf leases -sf {script}"


def last_datagram(pcap: bytes) -> bytes:
    """The DHCP message of the last frame. Its tags and IP options stay behind, since a network takes those off."""
    start, frame = 24, b""
    while start < len(pcap):
        (length,) = struct.unpack_from("<I", pcap, start + 8)
        frame = pcap[start + 16 : start + 16 + length]
        start += 16 + length
    packet = frame[12:]
    while packet[:2] in (b"\x81\x00", b"\x88\xa8"):
        packet = packet[4:]
    packet = packet[2:]
    if packet[0] >> 4 == 4:
        udp = packet[4 * (packet[0] & 15) :]
    else:
        udp = packet[40:] if packet[6] == socket.IPPROTO_UDP else packet[48 + 8 * packet[41] :]
    return udp[8 : int.from_bytes(udp[4:6], "big")]


def answer_v4(request: bytes, reply: bytes) -> bytes:
    """An offer for a DHCPDISCOVER, and else an ACK. Option 53 is the first in both messages."""
    kind = 2 if request[242] == 1 else 5
    # No client's address, an address for it, no next server and no relay.
    addresses = bytes(4) + socket.inet_aton("192.0.2.2") + bytes(8)
    header = reply[:3] + b"\0" + request[4:12] + addresses + request[28:44] + reply[44:240]
    has_lease_time = reply[16:20] != bytes(4)
    lease_time = b"" if has_lease_time else struct.pack("!BBI", 51, 4, 3600)
    return header + bytes([53, 1, kind]) + lease_time + reply[243:]


def options_v6(options: bytes) -> Iterator[tuple[int, bytes]]:
    """The code of each, and all its octets. The last may be cut off."""
    while options:
        code, length = struct.unpack("!HH", options[:4].ljust(4, b"\0"))
        yield code, options[: 4 + length]
        options = options[4 + length :]


def answer_v6(request: bytes, reply: bytes) -> bytes:
    """A Reply with the client's own ID and no lease, out of any relays' envelopes."""
    client_id, lease, relayed, relay_reply = 1, 3, 9, 13
    while reply[0] == relay_reply:
        reply = dict(options_v6(reply[34:]))[relayed][4:]
    others = (octets for code, octets in options_v6(reply[4:]) if code not in (client_id, lease))
    return b"\x07" + request[1:4] + dict(options_v6(request[4:]))[client_id] + b"".join(others)


def listen_v4() -> socket.socket:
    """The server's socket."""
    server = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    server.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
    server.setsockopt(socket.SOL_SOCKET, socket.SO_BINDTODEVICE, b"server")
    server.bind(("", 67))
    return server


def listen_v6() -> socket.socket:
    """The server's socket, in the group of all servers."""
    server = socket.socket(socket.AF_INET6, socket.SOCK_DGRAM)
    group = socket.inet_pton(socket.AF_INET6, "ff02::1:2") + struct.pack("I", socket.if_nametoindex("server"))
    server.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_JOIN_GROUP, group)
    server.bind(("", 547))
    return server


@dataclass(frozen=True)
class Client:
    """How to start a client, and how to serve it."""

    command: str
    listen: Callable[[], socket.socket]
    answer: Callable[[bytes, bytes], bytes]


CLIENTS = {
    "dhclient": Client(f"{DHCLIENT} -4 client", listen_v4, answer_v4),
    "dhclient6": Client(f"{DHCLIENT} -6 -S client", listen_v6, answer_v6),
    "udhcpc": Client("udhcpc -f -q -n -i client -O 99 -s {script}", listen_v4, answer_v4),
}


def make_link() -> None:
    """Joins `server` and `client`, with addresses that are ready at once."""
    if any(name.startswith(("e", "w")) for _, name in socket.if_nameindex()):
        raise OSError("this host has real interfaces; run this under `unshare --net`")
    commands = ["link add name server type veth peer name client", "address add 192.0.2.1/24 dev server"]
    for number, name in enumerate(["server", "client"], start=1):
        commands += [f"link set {name} addrgenmode none", f"address add fe80::{number}/64 dev {name} nodad"]
        commands += [f"link set {name} up"]
    subprocess.run(["ip", "-batch", "-"], input="\n".join(commands), text=True, check=True)


def serve(client: Client, server: socket.socket, reply: bytes, record: Path, process: subprocess.Popen[bytes]) -> None:
    """Answers until the script has written its record, or the client has ended or had its time."""
    server.settimeout(0.01)
    deadline = None
    while not record.exists() and process.poll() is None and (deadline is None or time.monotonic() < deadline):
        with contextlib.suppress(TimeoutError):
            request, sender = server.recvfrom(2048)
            receiver = ("255.255.255.255", 68) if server.family == socket.AF_INET else sender
            server.sendto(client.answer(request, reply), receiver)
            deadline = deadline or time.monotonic() + PATIENCE_SECONDS
    if deadline is None:
        raise OSError("the client did not ask")


def received(client: Client, reply: bytes, folder: Path) -> bytes:
    """The payload that the client gave its script, which is empty if it gave none."""
    script, record = folder / "script", folder / "script.out"
    script.write_text(SCRIPT)
    script.chmod(0o755)
    (folder / "config").write_text(DHCLIENT_CONFIGURATION)
    (folder / "leases").touch()
    command = [word.format(script=script) for word in client.command.split()]
    with client.listen() as server, subprocess.Popen(command, cwd=folder, stdout=sys.stderr) as process:
        try:
            serve(client, server, reply, record, process)
        finally:
            process.kill()
        if process.wait() not in (0, 1, -9):
            raise OSError(f"the client ended with {process.returncode}")
    digits = record.read_text().strip() if record.exists() else ""
    # dhclient writes colons, and no leading zeros.
    return bytes.fromhex("".join(part.zfill(2) for part in digits.split(":") if part))


def main() -> int:
    """Prints the address of the capture on standard input, or returns 1 to refuse it."""
    client, reply = CLIENTS[sys.argv[1]], last_datagram(sys.stdin.buffer.read())
    make_link()
    with tempfile.TemporaryDirectory() as folder:
        result = answer(received(client, reply, Path(folder)))
    print(result)
    return 1 if result.startswith("error") else 0


if __name__ == "__main__":
    sys.exit(main())
