"""The name of a pair in a calculation is honoured, or refused where another input contradicts it."""

from dataclasses import replace

import pytest

from apps.catalogues import lookup
from apps.engine.calcfile import parse
from apps.engine.check import check
from apps.engine.errors import InputError

pytestmark = pytest.mark.django_db


def calc(name, arrangement="back_to_back", connected="long_leg", gusset=None):
    american = name.startswith("2L")
    member = {"section": name, "steel": "A36" if american else "E250", "arrangement": arrangement}
    connection = {
        "connected": connected,
        "welds": {"size": 0.25, "sides": [8, 8]} if american else {"size": 4, "sides": [200, 200]},
        "gusset": {"thickness": gusset or (0.375 if american else 10)},
    }
    standard = {"standard": "AISC 360-22", "method": "LRFD"} if american else {"standard": "IS 800:2007"}
    return parse({"format": 1, **standard, "member": member, "connection": connection})


@pytest.mark.parametrize(
    ("given", "yield_strength"),
    [
        (calc("2-ISA 75x75x6"), 2 * 875 * 250 / 1100),
        (calc("2-ISA 75x75x6", "star"), 2 * 875 * 250 / 1100),
        (calc("2-ISMC 150", connected="web"), 2 * 2130 * 250 / 1100),
        (calc("2L4X3X1/2X3/8SLBB", connected="short_leg"), 0.9 * 36 * 2 * 3.25),
    ],
)
def test_the_name_of_a_pair_gives_two_sections(given, yield_strength):
    assert check(given, lookup.resolve(given)).checks["member.yield"].capacity == pytest.approx(yield_strength)


@pytest.mark.parametrize(
    ("given", "field", "words"),
    [
        (calc("2-ISA 75x75x6", "single"), "member.arrangement", "back to back or in a star"),
        (calc("2-ISA 75x75x6 B/B", "star"), "member.arrangement", "two sections back to back."),
        (calc("2L4X4X1/2", "star"), "member.arrangement", "two sections back to back."),
        (calc("2L4X3X1/2LLBB", connected="short_leg"), "connection.connected", "Connect the long leg"),
        (calc("2L4X3X1/2X3/8LLBB", gusset=0.5), "member.section", "a gap of 0.375 in"),
        (calc("2L8X8X1X1-1/2"), "member.section", "a gap of 1.5 in"),
    ],
)
def test_a_contradiction_is_refused_even_with_a_saved_section(given, field, words):
    name = given.member.section
    for saved in ({}, {name: lookup.find(name)}):
        with pytest.raises(InputError) as refusal:
            lookup.resolve(given, saved)
        assert refusal.value.field == field
        assert words in refusal.value.message


def test_the_firms_own_section_may_have_a_name_like_a_pair(own_angle):
    own_angle.set_section(replace(own_angle.section, name="2 ISA 75x75x6")).save()
    assert lookup.resolve(calc("2-isa 75x75x6", "single"))["2-isa 75x75x6"].area == 1550
