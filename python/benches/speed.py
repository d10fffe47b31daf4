"""The package beside scapy and beside a bare loop, in turns, so that a busy machine slows both alike."""

import statistics
import tempfile
import timeit
from collections.abc import Callable
from pathlib import Path

from scapy.layers.dhcp import DHCP
from scapy.utils import PcapReader

import dhcp_civic as civic

DATA = Path(__file__).parents[2] / "examples" / "data"
MUNICH = bytes.fromhex((DATA / "munich.hex").read_text())
PCAP_HEADER_LEN = 24
EXCHANGES = 2_000
ROUNDS = 7


def scan_with_civic(path: str) -> list[civic.Address | None]:
    """Each address, checked and ready to use."""
    return [sighting.address for sighting in civic.scan(path)]


def scan_with_scapy(path: str) -> list[bytes]:
    """Only the octets of each option 99, since scapy by itself reads no more."""
    with PcapReader(path) as packets:
        options = (option for packet in packets if DHCP in packet for option in packet[DHCP].options)
        return [option[1] for option in options if option[0] == 99]


def read_with_civic() -> tuple[int, str, list[tuple[int, str | bytes]]]:
    """Every value of RFC 4776's example, as Python's own objects."""
    address = civic.Address.from_bytes(MUNICH)
    return address.what, address.country, address.elements


def read_with_a_loop() -> tuple[int, str, list[tuple[int, str]]]:
    """The same, with no checks."""
    payload, elements, offset = MUNICH, [], 3
    while offset < len(payload):
        end = offset + 2 + payload[offset + 1]
        elements.append((payload[offset], payload[offset + 2 : end].decode()))
        offset = end
    return payload[0], payload[1:3].decode(), elements


def compare(name: str, goal: int, runs: int, ours: Callable[[], object], theirs: Callable[[], object]) -> None:
    """Prints the median times, and the median of their ratios."""
    pairs = [
        (timeit.timeit(ours, number=runs) / runs, timeit.timeit(theirs, number=runs) / runs) for _ in range(ROUNDS)
    ]
    own, other = (statistics.median(times) * 1e6 for times in zip(*pairs, strict=True))
    ratio = statistics.median(slow / fast for fast, slow in pairs)
    print(f"{name}: {own:,.1f} µs beside {other:,.1f} µs, {ratio:.1f} times as fast, for a goal of {goal}")


def main() -> None:
    """Repeats a recorded exchange to make the capture."""
    recorded = (DATA / "relay.pcap").read_bytes()
    with tempfile.NamedTemporaryFile(suffix=".pcap") as capture:
        capture.write(recorded[:PCAP_HEADER_LEN] + recorded[PCAP_HEADER_LEN:] * EXCHANGES)
        capture.flush()
        path = capture.name
        if [bytes(address or b"") for address in scan_with_civic(path)] != scan_with_scapy(path):
            raise SystemExit("the two scans disagree")
        compare("scan, beside scapy", 100, 1, lambda: scan_with_civic(path), lambda: scan_with_scapy(path))
    if read_with_civic() != read_with_a_loop():
        raise SystemExit("the two readings disagree")
    compare("Munich, beside a bare loop", 1, 100_000, read_with_civic, read_with_a_loop)


if __name__ == "__main__":
    main()
