import copy
import io
import logging
import pickle
import random
import warnings

import pytest
from conftest import DATA, MUNICH, ROOM

import dhcp_civic as civic
from dhcp_civic import Address, Profile

GATE = b"\x02US\x28\x09Gate|B|12"


def test_fields_make_the_payload_of_rfc_4776():
    address = Address(country="US", room=450, house_number="12", city="Troy")
    assert bytes(address) == b"\x02US\x03\x04Troy\x13\x0212\x1c\x03450"
    assert (address.what, address.country, address.elements) == (2, "US", [(3, "Troy"), (19, "12"), (28, "450")])
    with pytest.warns(civic.Doubt, match="what-not-client"):
        assert bytes(Address({"country": "US"}, what="server")) == b"\x00US"
    assert bytes(address.replace(city=None, number=None)) == ROOM

    pairs = [("language", "de"), ("city", "Köln"), ("language", "en"), ("city", "Cologne")]
    cologne = Address(pairs, country="DE")
    assert cologne.elements == [(0, "de"), (3, "Köln"), (0, "en"), (3, "Cologne")]
    assert (cologne["city"], cologne.select("en")["city"]) == ("Köln", "Cologne")


def test_a_value_is_found_by_any_of_its_names_and_a_misspelt_one_is_no_absence():
    address = Address.from_bytes(ROOM)
    assert [address[name] for name in ("room", "ROOM", "room_number", 28, "country")] == ["450"] * 4 + ["US"]
    assert ("floor" in address, address.get("floor"), address.get("floor", "-")) == (False, None, "-")
    with pytest.raises(KeyError):
        address["floor"]
    with pytest.raises(civic.Error, match="did you mean room"):
        address.get("rooom")
    with pytest.raises(civic.Error):
        Address.from_bytes(ROOM + b"\x1c\x011")["room"]
    assert Address.from_bytes(GATE, profile="interior")["gate"] == "12"


@pytest.mark.parametrize("value", [4.0, float("nan"), True, b"450", object()])
def test_what_is_no_text_or_whole_number_is_not_made_one(value):
    with pytest.raises(TypeError):
        Address(country="US", room=value)


@pytest.mark.parametrize("fields", [{"room": "x" * 256}, {"room": "\ud800"}, {"room=4 x": "5"}, {"country": "USA"}])
def test_fields_that_make_no_address_are_refused(fields):
    with pytest.raises(civic.Error):
        Address(**{"country": "US", **fields})


@pytest.mark.parametrize(
    ("payload", "profile"),
    [
        (ROOM, None),
        (MUNICH, None),
        (b"\x07us\xc9\x02\xff'", None),
        (GATE, "interior"),
        (GATE, DATA / "all-drafts.toml"),
    ],
)
def test_repr_pickle_and_copy_give_the_same_address_under_the_same_profile(payload, profile):
    address = Address.from_bytes(memoryview(bytearray(payload)), profile=profile)
    for again in (eval(repr(address)), pickle.loads(pickle.dumps(address)), copy.deepcopy(address)):
        assert (bytes(again), again.profile, hash(again)) == (payload, address.profile, hash(address))
    assert address != payload
    assert address != Address.from_bytes(b"\x02DE")


def test_a_refusal_is_a_value_error_with_its_place_that_survives_pickling():
    with pytest.raises(ValueError, match="offset 8") as caught:
        Address.from_bytes(ROOM + b"\x03\x09Troy")
    again = pickle.loads(pickle.dumps(caught.value))
    assert (type(again), again.offset, str(again)) == (civic.Error, 8, str(caught.value))
    with pytest.raises(civic.Error) as caught:
        Address.from_xml("<a>\n<b></a>")
    assert caught.value.line == 2


def test_a_doubt_is_a_warning_with_its_kind_at_the_callers_line(caplog):
    with pytest.warns(civic.Doubt) as doubts:
        assert [address.country for address in civic.read("02:55:53:")] == ["US"]
    assert (doubts[0].message.kind, doubts[0].filename) == ("cut-off", __file__)
    assert pickle.loads(pickle.dumps(doubts[0].message)).kind == "cut-off"
    with pytest.warns(civic.Doubt, match="us-zip"):
        Address(country="US", zip=2826)
    with caplog.at_level(logging.INFO, "dhcp_civic"):
        assert Address(country="us").country == "US"
    assert len(caplog.records) == 1


def test_a_loss_is_an_error_unless_it_is_allowed():
    address = Address.from_bytes(ROOM + b"\x63\x01x")
    with pytest.raises(civic.Error, match="lossy=True") as caught:
        address.to_xml()
    assert [finding.kind for finding in caught.value.findings] == ["lost-element"]
    with pytest.warns(civic.Doubt, match="lost-element"):
        assert bytes(Address.from_xml(address.to_xml(lossy=True))) == ROOM


def test_xml_comes_from_text_bytes_a_path_or_a_file(tmp_path):
    address = Address(country="DE", city="Köln")
    document = address.to_pidf(entity="pres:phone@example.com")
    path = tmp_path / "köln.xml"
    path.write_bytes(document.encode("utf-16"))
    declared_otherwise = document.replace("UTF-8", "ISO-8859-1")
    assert declared_otherwise != document
    sources = [
        document,
        document.encode(),
        path,
        str(path),
        io.BytesIO(path.read_bytes()),
        io.StringIO(declared_otherwise),
    ]
    assert [Address.from_xml(source) for source in sources] == [address] * len(sources)
    with pytest.raises(FileNotFoundError):
        civic.read(tmp_path / "missing.xml")
    with pytest.raises(civic.Error, match="nor is there a file"):
        civic.read("missing.xml")
    assert civic.read(address.to_dict()) == [address]
    with pytest.raises(TypeError):
        civic.read(4)


def test_check_gives_each_rule_with_its_section():
    [finding] = Address.from_bytes(b"\x02us").check()
    assert (finding.kind, finding.severity, finding.offset, finding.section) == (
        "country-case",
        "error",
        1,
        "RFC 4776 §3.1",
    )


def test_options_are_framed_and_found():
    address = Address.from_bytes(ROOM)
    assert [address.frame(carrier) for carrier in ("dhcpv4", "dhcpv6", "lldp")] == [
        b"\x63\x08" + ROOM,
        b"\x00\x24\x00\x08" + ROOM,
        b"\xfe\x0e\x00\x12\xbb\x03\x02\x08" + ROOM,
    ]
    assert civic.find(b"\x07\0\0\x01" + address.frame("dhcpv6") * 2, "dhcpv6") == [address] * 2
    assert civic.read(address.frame("lldp"), framing="lldp") == [address]
    with pytest.raises(civic.Error, match="none of"):
        address.frame("dhcp")


def test_collisions_and_detection():
    assert [it.code for it in civic.collisions() if it.code] == [40, 43, 44]
    assert [[claim.name for claim in it.claims] for it in civic.collisions(["interior", "relative"])] == [
        ["INT", "REFPT"]
    ]
    assert civic.collisions("interior") == []
    with pytest.raises(civic.Error, match="colliding"):
        Profile("interior,relative")

    assert civic.detect(GATE).readings == ("interior",)
    assert civic.read(GATE, profile="auto")[0].profile == Profile("interior")
    assert bytes(Address(country="US", gate=12, profile="auto")) == GATE
    with pytest.warns(civic.Doubt, match='try profile="interior"'):
        civic.read(GATE)
    pole = Address.from_bytes(b"\x02US\x2b\x03A12", profile="lamp-post")
    assert bytes(pole.convert("iana")).endswith(b":civicAddr:ext PN A12")


def test_damaged_input_gives_a_result_or_an_error_and_nothing_else():
    dice = random.Random(4776)
    samples = [
        MUNICH,
        (DATA / "building.xml").read_bytes(),
        (DATA / "relay.pcap").read_bytes(),
        (DATA / "jacks.xlsx").read_bytes(),
    ]
    readers = [civic.read, Address.from_bytes, civic.Wiremap.load, lambda it: [repr(each) for each in civic.scan(it)]]
    refused = 0
    for _ in range(500):
        damaged = bytearray(dice.choice(samples))
        for _ in range(dice.randrange(4)):
            damaged[dice.randrange(len(damaged))] = dice.randrange(256)
        for read in readers:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", civic.Doubt)
                try:
                    repr(read(damaged))
                except civic.Error:
                    refused += 1
    assert 0 < refused < 500 * len(readers)
