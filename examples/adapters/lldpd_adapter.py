#!/usr/bin/env python3
"""Lets `civic conform --carrier lldp` judge lldpd's decoder, through its library liblldpctl.

It needs root, and a network namespace of its own for each case: run it under `unshare --net`.
"""

import contextlib
import ctypes
import json
import os
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator

PCAP_HEADERS_LEN = 24 + 16
# From lldpctl.h.
PORT_NEIGHBORS, MED_LOCATIONS, COUNTRY, ELEMENTS, CA_TYPE, CA_VALUE = 1200, 2100, 2200, 2300, 2301, 2302

library = ctypes.CDLL("liblldpctl.so.4")


def call(function: str, *arguments: object, result: type = ctypes.c_void_p) -> int:
    """Calls the library, with each number as a pointer-sized argument."""
    bound = getattr(library, f"lldpctl_{function}")
    bound.restype = result
    return int(bound(*(ctypes.c_void_p(it) if isinstance(it, int) else it for it in arguments)) or 0)


def items(atom: int) -> Iterator[int]:
    """The members of a list, which may be missing."""
    position = call("atom_iter", atom)
    while position:
        yield call("atom_iter_value", atom, position)
        position = call("atom_iter_next", atom, position)


def text(atom: int, key: int) -> bytes:
    """A string of an atom, which is empty if it has none."""
    pointer = call("atom_get_str", atom, key)
    return ctypes.string_at(pointer) if pointer else b""


def neighbours(path: str) -> list[int]:
    """What lldpd has heard so far."""
    connection = call("new_name", path.encode(), None, None, None)
    ports = (call("get_port", interface) for interface in items(call("get_interfaces", connection)))
    return [neighbour for port in ports for neighbour in items(call("atom_get", port, PORT_NEIGHBORS))]


def main(path: str) -> int:
    """Prints the address of the capture on standard input, or returns 1 to refuse it."""
    frame = sys.stdin.buffer.read()[PCAP_HEADERS_LEN:]
    with socket.socket(socket.AF_PACKET, socket.SOCK_RAW) as wire:
        wire.bind(("sender", 0))
        for _ in range(20):
            wire.send(frame)
            time.sleep(0.05)
            if heard := neighbours(path):
                break
    for location in (it for neighbour in heard for it in items(call("atom_get", neighbour, MED_LOCATIONS))):
        if country := text(location, COUNTRY):
            elements = [
                {"type": call("atom_get_int", it, CA_TYPE, result=ctypes.c_long), "hex": text(it, CA_VALUE).hex()}
                for it in items(call("atom_get", location, ELEMENTS))
                if call("atom_get_int", it, CA_TYPE, result=ctypes.c_long) >= 0  # The list ends with a dummy.
            ]
            # lldpd does not show `what`, so it is taken from the frame, and not judged.
            what = frame[frame.index(b"\x00\x12\xbb\x03\x02") + 6]
            json.dump({"what": what, "country": country.decode("latin-1"), "elements": elements}, sys.stdout)
            return 0
    return 1


@contextlib.contextmanager
def lldpd() -> Iterator[str]:
    """Runs lldpd on one end of a new link, and gives the path of its socket."""
    if any(name.startswith(("e", "w")) for _, name in socket.if_nameindex()):
        raise OSError("this host has real interfaces; run this under `unshare --net`")
    link = "link add name receiver type veth peer name sender\nlink set receiver up\nlink set sender up"
    subprocess.run(["ip", "-batch", "-"], input=link, text=True, check=True)
    with tempfile.TemporaryDirectory() as directory:
        os.chmod(directory, 0o755)  # lldpd gives up root.
        command = ["lldpd", "-d", "-r", "-I", "receiver", "-u", f"{directory}/socket"]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as daemon:
            try:
                if not any(b"resume operations" in line for line in daemon.stderr or []):
                    raise OSError("lldpd did not start")
                yield f"{directory}/socket"
            finally:
                daemon.terminate()


if __name__ == "__main__":
    with lldpd() as control:
        code = main(control)
    sys.exit(code)
