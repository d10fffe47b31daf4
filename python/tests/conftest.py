"""What the tests share: the checkout's files, and packets that are laid out by hand from the RFCs."""

import struct
from pathlib import Path

ROOT = Path(__file__).parents[2]
DATA = ROOT / "examples" / "data"
MUNICH = bytes.fromhex((DATA / "munich.hex").read_text())
ROOM = b"\x02US\x1c\x03450"
PCAP_HEADER = struct.pack("<IHHQII", 0xA1B2C3D4, 2, 4, 0, 65535, 1)


def ack(options, file=b""):
    fixed = b"\x02\x01\x06".ljust(108, b"\0") + file.ljust(128, b"\0")
    return fixed + b"\x63\x82\x53\x63\x35\x01\x05" + options + b"\xff"


def option(code, value):
    return bytes([code, len(value)]) + value


def frame(message, ports=(67, 68)):
    udp = struct.pack("!HHHH", *ports, 8 + len(message), 0) + message
    ip = struct.pack("!HHIBBH4B4B", 0x4500, 20 + len(udp), 0, 64, 17, 0, 192, 0, 2, 1, 192, 0, 2, 2)
    return b"\xff" * 6 + b"\x02" * 6 + b"\x08\x00" + ip + udp


def record(data):
    return struct.pack("<IIII", 1_700_000_000, 250_000, len(data), len(data)) + data
