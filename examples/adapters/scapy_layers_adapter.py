#!/usr/bin/env python3
"""Lets `civic conform --carrier C` judge scapy with the layers of the Python package."""

import io
import json
import sys

from scapy.utils import rdpcap

import dhcp_civic
import dhcp_civic.scapy


def main() -> int:
    """Prints the address of the capture on standard input, or returns 1 to refuse it."""
    packets = rdpcap(io.BytesIO(sys.stdin.buffer.read()))
    try:
        found = dhcp_civic.scapy.addresses(packets[-1])
    except dhcp_civic.Error as error:
        print(error, file=sys.stderr)
        return 1
    for address in found:
        print(json.dumps(address.to_dict()))
    return 0 if found else 1


if __name__ == "__main__":
    sys.exit(main())
