"""tests/front_ends.json, through the wheel. The command and the hook run the same table."""

import json
import warnings

import pytest
from conftest import ROOT

import dhcp_civic as civic

TABLE = json.loads((ROOT / "tests" / "front_ends.json").read_text())


@pytest.mark.parametrize("in_memory", [False, True])
@pytest.mark.parametrize("case", TABLE["sheets"])
def test_each_sheet_has_its_result(case, in_memory, tmp_path):
    path = tmp_path / "ports.csv"
    path.write_bytes(case["csv"].encode())
    source = path.read_bytes() if in_memory else path
    if "refusal" in case:
        with pytest.raises(civic.Error, match=case["refusal"]) as refusal:
            civic.Wiremap.load(source)
        assert case.get("advice", "") in " ".join(finding.fix or "" for finding in refusal.value.findings)
        return
    with warnings.catch_warnings(record=True) as doubts:
        warnings.simplefilter("always")
        wiremap = civic.Wiremap.load(source, profile=case.get("profile"))
    assert bytes(wiremap.lookup(circuit_id="p1").address).hex() == case["payload"]
    assert [doubt.message.kind for doubt in doubts] == case["warnings"]


def test_a_look_up_takes_the_macs_that_a_sheet_does():
    wiremap = civic.Wiremap.load(f"mac,country\n{TABLE['mac']},US\n".encode())
    for mac in TABLE["spellings"]:
        assert wiremap.lookup(mac=mac) is not None, mac
    for other in TABLE["no-macs"]:
        with pytest.raises(ValueError, match="is not a MAC address"):
            wiremap.lookup(mac=other)
