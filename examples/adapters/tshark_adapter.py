#!/usr/bin/env python3
"""Lets `civic conform --carrier C` judge tshark's own dissectors, or with `-X lua_script:civic.lua` the plugin.

Its arguments go to tshark.
"""

import json
import subprocess
import sys
from xml.etree import ElementTree

# The fields of `what`, the country, a type and a value.
PLUGIN = ["civic.what", "civic.country", "civic.element.type", "civic.element.value"]
DHCP = [f"dhcp.option.civic_location.{name}" for name in ("what", "country", "ca_type", "ca_value")]
LLDP = [f"lldp.media.civic.{name}" for name in ("what", "country", "type", "value")]


def main() -> int:
    """Prints the address of the capture on standard input, or returns 1 to refuse it."""
    tshark = subprocess.run(
        ["tshark", "-n", "-r", "-", "-T", "pdml", *sys.argv[1:]], stdout=subprocess.PIPE, check=False
    )
    if tshark.returncode != 0 or b"_ws.lua.error" in tshark.stdout:
        return 2
    # tshark writes these two into its XML, which cannot have them.
    pdml = tshark.stdout.replace("\ufffe".encode(), b"?").replace("\uffff".encode(), b"?")
    nodes = list(ElementTree.fromstring(pdml).iterfind("packet[last()]//*"))
    names = {node.get("name") for node in nodes}
    has_plugin = any("lua_script" in argument for argument in sys.argv)
    what, country, catype, value = PLUGIN if has_plugin else DHCP if "dhcp" in names else LLDP
    if country not in names or not has_plugin and "_ws.malformed" in names:
        return 1

    header: dict[str, str] = {}
    elements: list[dict[str, int | str]] = []
    for node in nodes:
        name, shown = node.get("name", ""), node.get("show", "")
        if name in (what, country):
            header.setdefault(name, shown)
        elif name == catype:
            elements.append({"type": int(shown), "value": ""})
        elif name == value:
            elements[-1]["hex" if has_plugin else "value"] = shown
    json.dump({"what": int(header[what]), "country": header[country], "elements": elements}, sys.stdout)
    return 0


if __name__ == "__main__":
    sys.exit(main())
