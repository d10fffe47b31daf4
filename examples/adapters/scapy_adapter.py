#!/usr/bin/env python3
"""Lets `civic conform` judge scapy's DHCPv6 option 36, the only carrier in which it reads the elements."""

import json
import struct
import sys

from scapy.layers import dhcp6


def main() -> int:
    """Prints the address of the payload on standard input, or returns 1 to refuse it."""
    payload = sys.stdin.buffer.read()
    try:
        option = dhcp6.DHCP6OptGeoConf(struct.pack("!HH", 36, len(payload)) + payload)
    except struct.error:
        return 1
    # What scapy cannot dissect, it keeps as raw octets.
    if not all(isinstance(element, dhcp6.DHCP6OptGeoConfElement) for element in option.ca_elts):
        return 1
    elements = [{"type": element.CAtype, "hex": element.CAvalue.hex()} for element in option.ca_elts]
    json.dump({"what": option.what, "country": option.country_code.decode("latin-1"), "elements": elements}, sys.stdout)
    return 0


if __name__ == "__main__":
    sys.exit(main())
