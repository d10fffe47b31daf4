#!/usr/bin/env python3
"""A whole decoder of payloads, to show both ways in which `civic conform` runs one.

With no argument it reads one payload. With `--batch` it reads a line of hex for each, as `civic conform --batch` sends.
"""

import json
import sys


def decode(payload: bytes) -> str:
    """The address as one line of JSON. A payload that is cut off raises ValueError."""
    if len(payload) < 3:
        raise ValueError("there is no header")
    elements = []
    start = 3
    while start < len(payload):
        end = start + 2 + payload[start + 1] if start + 1 < len(payload) else start + 2
        if end > len(payload):
            raise ValueError("an element is cut off")
        elements.append({"type": payload[start], "hex": payload[start + 2 : end].hex()})
        start = end
    return json.dumps({"what": payload[0], "country": payload[1:3].decode("latin-1"), "elements": elements})


def answer(payload: bytes) -> str:
    """What `decode` gives, or a line that starts with `error`."""
    try:
        return decode(payload)
    except ValueError as error:
        return f"error: {error}"


def main() -> int:
    """Returns 1 to refuse a single payload."""
    if sys.argv[1:] == ["--batch"]:
        for line in sys.stdin:
            print(answer(bytes.fromhex(line)), flush=True)
        return 0
    result = answer(sys.stdin.buffer.read())
    print(result)
    return 1 if result.startswith("error") else 0


if __name__ == "__main__":
    sys.exit(main())
