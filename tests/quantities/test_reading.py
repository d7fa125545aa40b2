import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.quantities.reading import UnreadableError, read, read_count, split_list, split_pair
from apps.quantities.writing import convert, write

quick = settings(derandomize=True, deadline=None, max_examples=300)
kinds = st.sampled_from(["length", "area", "force", "stress", "ratio"])
systems = st.sampled_from(["SI", "US"])


@pytest.mark.parametrize(
    ("text", "kind", "system", "value"),
    [
        ("3/4", "length", "US", 0.75),
        ("1-1/8", "length", "US", 1.125),
        ("-1-3/8", "length", "US", -1.375),
        ('1 1/8"', "length", "US", 1.125),
        ('1 1/8"', "length", "SI", 28.575),
        ("1½", "length", "US", 1.5),
        ("1-½″", "length", "US", 1.5),
        ("−⅜", "length", "US", -0.375),
        ("5'-6\"", "length", "US", 66),
        ("5’ 6 1/2”", "length", "US", 66.5),
        ("5'6''", "length", "US", 66),
        ("5 ft 6 in.", "length", "SI", 1676.4),
        ("5'-1/2\"", "length", "US", 60.5),
        ("12.5'", "length", "US", 150),
        ("3 m", "length", "SI", 3000),
        ("3\u00a0M", "length", "SI", 3000),
        ("254mm", "length", "US", 10),
        ("M20", "length", "SI", 20),
        ("1,200", "length", "SI", 1200),
        ("1,20,000 N", "force", "SI", 120),
        ("1,200.5", "force", "SI", 1200.5),
        ("225kN", "force", "SI", 225),
        ("50k", "force", "US", 50),
        ("10 kips", "force", "SI", 44.482216152605),
        ("2500 lb", "force", "US", 2.5),
        ("1000 kgf", "force", "SI", 9.80665),
        ("+1.5e2", "force", "SI", 150),
        (" .5 ", "ratio", "SI", 0.5),
        ("5.", "length", "SI", 5),
        ("250 N/mm²", "stress", "SI", 250),
        ("1 ksi", "stress", "SI", 6.894757293168),
        ("36,000 psi", "stress", "US", 36),
        ("13.4 cm^2", "area", "SI", 1340),
        ("1 sq. in.", "area", "SI", 645.16),
        ("२२५", "force", "SI", 225),
    ],
)
def test_reads_numbers_as_engineers_type_them(text, kind, system, value):
    assert read(text, kind, system) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "kind", "system", "reason"),
    [
        ("1,20", "length", "SI", "decimal point"),
        ("0,750", "length", "US", "decimal point"),
        ("1.200,5", "force", "SI", "decimal point"),
        ("1.2.3", "force", "SI", "more than one"),
        ("1 200", "length", "SI", "one number or several"),
        ("5-6", "length", "US", "feet and inches"),
        ("11/8", "length", "US", "space may be missing"),
        ("3/4", "length", "SI", "suggests inches"),
        ("1/0", "length", "US", "denominator of 0"),
        ("5'-13\"", "length", "US", "less than 12"),
        ("225k", "force", "SI", "kN or kips"),
        ("20 t", "force", "SI", "metric, short or long"),
        ("225 kN", "length", "SI", "This is a force, and a length is needed"),
        ("3 yd", "length", "US", "not a unit"),
        ("10²", "area", "SI", "cannot be read"),
        ("1e999", "force", "SI", "out of range"),
        ("nan", "force", "SI", "cannot be read"),
        ("--5", "force", "SI", "cannot be read"),
        ("9" * 5000, "force", "SI", "too long"),
        (" ", "force", "SI", "Enter a number"),
    ],
)
def test_refuses_with_the_reason(text, kind, system, reason):
    with pytest.raises(UnreadableError, match=reason):
        read(text, kind, system)


@pytest.mark.parametrize(
    ("text", "items"),
    [
        ("40, 100", ["40", "100"]),
        ("-60 0 60", ["-60", "0", "60"]),
        ("2 1/4", ["2 1/4"]),
        ("2 1/4, 4 3/4", ["2 1/4", "4 3/4"]),
        ("1,200; 50", ["1,200", "50"]),
        ("50,", ["50"]),
    ],
)
def test_splits_lists(text, items):
    assert split_list(text) == items


@pytest.mark.parametrize("text", ["1,200", "40,5", "40, 1,200"])
def test_a_comma_between_digits_is_ambiguous_in_a_list(text):
    with pytest.raises(UnreadableError, match="comma between two digits"):
        split_list(text)


@pytest.mark.parametrize("row", ["40,60", "40, 60", "40 60", "40\t60", "(40, 60)", "[40, 60],", "40;60"])
def test_splits_a_row_however_it_was_pasted(row):
    assert split_pair(row) == ["40", "60"]


@pytest.mark.parametrize("row", ["40", "40, 60, 80", "40,5 60"])
def test_a_row_needs_just_two_numbers(row):
    with pytest.raises(UnreadableError):
        split_pair(row)


def test_a_count_is_whole():
    assert read_count(" 12 ") == 12
    for text in ("4.5", "-1", "²", "four", "9" * 5000):
        with pytest.raises(UnreadableError):
            read_count(text)


def test_writes_what_an_engineer_would():
    assert write(-1.375, "length", "US") == "-1-3/8"
    assert write(3000.0, "length", "SI") == "3000"
    assert convert("3/4", "length", "US", "SI") == "19.05"
    assert convert("20", "length", "SI", "US") == "20 mm"
    assert convert("20 mm", "length", "US", "SI") == "20"
    assert convert("50", "force", "US", "SI") == "50 kip"


@quick
@given(st.floats(-1e7, 1e7).filter(lambda value: value == 0 or abs(value) > 1e-20), kinds, systems)
def test_what_is_written_reads_back_exactly(value, kind, system):
    assert read(write(value, kind, system), kind, system) == value


@quick
@given(st.integers(-(10**6), 10**6), kinds, systems)
def test_converting_there_and_back_changes_nothing(hundredths, kind, system):
    other = {"SI": "US", "US": "SI"}[system]
    there = convert(str(hundredths / 100), kind, system, other)
    assert read(convert(there, kind, other, system), kind, system) == hundredths / 100


@quick
@given(st.integers(0, 200), st.integers(0, 11), st.integers(1, 15), st.sampled_from([" ", "-"]))
def test_feet_inches_and_sixteenths(feet, inches, sixteenths, gap):
    text = f"{feet}'-{inches}{gap}{sixteenths}/16\""
    assert read(text, "length", "SI") == pytest.approx(feet * 304.8 + inches * 25.4 + sixteenths * 1.5875)


@quick
@given(st.text() | st.text("0123456789.,-+/'\" em½k²\x00", max_size=12), kinds, systems)
def test_any_text_gives_a_finite_number_or_a_reason(text, kind, system):
    try:
        assert math.isfinite(read(text, kind, system))
    except UnreadableError as error:
        assert str(error).endswith(".")
