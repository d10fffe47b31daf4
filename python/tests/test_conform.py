import threading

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
