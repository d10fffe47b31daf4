import threading
from xml.etree import ElementTree

import pytest

import dhcp_civic as civic
from dhcp_civic import Address


def decode(payload):
    """RFC 4776 §3."""
    what, *_ = payload
    rest, elements = payload[3:], []
    while rest:
        catype, length, *_ = rest
        if len(rest) < 2 + length:
            raise ValueError("cut off")
        elements.append((catype, rest[2 : 2 + length]))
        rest = rest[2 + length :]
    return Address.from_elements(payload[1:3], elements, what=what)


def encode(address):
    payload = bytes([["server", "network-element", "client"].index(address["what"])]) + address["country"].encode()
    for element in address["elements"]:
        value = element["value"].encode()
        payload += bytes([element["type"], len(value)]) + value
    return payload


def test_right_functions_pass_on_the_callers_thread():
    threads = set()

    def as_dict(payload):
        threads.add(threading.current_thread())
        return decode(payload).to_dict()

    for report in (civic.conform(decode), civic.conform(as_dict), civic.conform(encode, encoder=True)):
        assert report.passed is True, report
    assert threads == {threading.current_thread()}


def test_a_fault_has_its_requirement_and_a_small_payload():
    def trimming(payload):
        address = decode(payload)
        elements = [
            (catype, value.strip(" ") if isinstance(value, str) else value) for catype, value in address.elements
        ]
        return Address.from_elements(address.country, elements, what=address.what)

    report = civic.conform(trimming, count=16)
    assert (bool(report), [(fault.requirement, len(fault.payload)) for fault in report.faults]) == (
        False,
        [("text", 6)],
    )
    known = [case.id for case in report.cases if case.verdict == "failed"]
    assert civic.conform(trimming, count=16, known=known).passed
    assert not civic.conform(decode, count=16, known=known).passed


def test_only_a_value_error_is_a_refusal():
    assert civic.conform(decode, only="header/only").passed
    assert "a crash: IndexError" in str(civic.conform(lambda payload: payload[9], only="header/only"))
    assert not civic.conform(lambda payload: None, only="header/only").passed
    assert not civic.conform(decode, only="no such case").passed


def test_an_interrupt_ends_the_run():
    calls = []

    def interrupted(payload):
        calls.append(payload)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        civic.conform(interrupted)
    assert len(calls) == 1


def test_fuzzing_finds_what_the_fixed_cases_miss_and_its_file_replays(tmp_path):
    failures = []

    def wrong_in_france(payload):
        if len(failures) > 50:
            raise KeyboardInterrupt
        address = decode(payload)
        if address.country == "FR":
            failures.append(payload)
            raise IndexError
        return address

    assert civic.conform(wrong_in_france).passed
    report = civic.conform(wrong_in_france, fuzz=600, seed=1, save=tmp_path / "faults")
    [fault] = report.faults
    assert (report.seed, fault.payload) == (1, b"\x02FR")
    failures.clear()
    assert [it.payload for it in civic.conform(wrong_in_france, replay=fault.saved).faults] == [b"\x02FR"]
    assert civic.conform(decode, replay=fault.saved).passed


def test_fuzzing_takes_a_new_seed_and_lets_an_exit_through():
    assert len({civic.conform(decode, fuzz=0.01).seed for _ in range(3)}) > 1

    def leaving(payload):
        raise SystemExit

    with pytest.raises(SystemExit):
        civic.conform(leaving, fuzz=600)
    with pytest.raises(civic.Error):
        civic.conform(decode, fuzz=-1)


@pytest.mark.filterwarnings("ignore::dhcp_civic.Doubt")
def test_a_mapper_is_judged_by_what_its_documents_mean():
    def respelt(payload):
        return ElementTree.tostring(ElementTree.fromstring(decode(payload).to_xml()))

    report = civic.conform(respelt, xml=True, skip=["what/", "country/"])
    assert report.passed, report
    assert not any(case.id.startswith(("what/", "country/")) for case in report.cases)
    assert not civic.conform(lambda payload: respelt(payload).replace(b"ROOM", b"SEAT"), xml=True).passed
    assert not civic.conform(decode, xml=True).passed
    assert civic.conform(lambda document: civic.read(document)[0], xml=True, encoder=True, only="spelling/").passed
