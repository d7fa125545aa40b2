"""Reads typed numbers. Ambiguous text is refused with the reason."""

from __future__ import annotations

import re
import unicodedata
from fractions import Fraction
from functools import lru_cache

from apps.engine.working.units import UnitSystem
from apps.quantities.units import INCH, SIZES, Kind, normalise_unit, system_unit_size, unit_name

MAX_NUMBER_LENGTH = 60
MAX_LIST_LENGTH = 40_000
MAX_EXPONENT = 99

SIGNS = str.maketrans(
    dict.fromkeys("−–‐‑", "-") | dict.fromkeys("′’‘´", "'") | dict.fromkeys("″”“", '"') | dict.fromkeys("⁄∕", "/")
)
VULGAR_FRACTION = re.compile("[¼-¾⅐-⅞]")
FRACTION = r"(?:(\d+)(?: ?- ?| ))?(\d+) ?/ ?(\d+)"
AMOUNT = r"(?:\d+(?: ?- ?| ))?\d+ ?/ ?\d+|[\d.,]*\d\.?(?:e[-+]?\d+)?"
WITH_UNIT = re.compile(rf"({AMOUNT}) ?([a-z'\"][a-z'\"²^/.·* ]*(?:-[a-z]+|2)?)?")
FEET_AND_INCHES = re.compile(rf"(\d+) ?(?:'|ft\.?|feet|foot) ?-? ?({AMOUNT}) ?(?:\"|in\.?|inch|inches)?")
METRIC_BOLT = re.compile(r"m ?(\d+)")
DECIMAL = re.compile(r"(?:\d+\.?\d*|\.\d+)(?:e([-+]?\d+))?")
# Digits grouped in threes, or in the Indian way: 1,20,000.
GROUPED = re.compile(r"(?!0)(?:\d{1,3}(?:,\d{3})+|\d{1,2}(?:,\d{2})+,\d{3})(?:\.\d*)?")
EXAMPLES: dict[Kind, str] = {
    "length": '75, 3 m, 1-1/8" or 5\'-6"',
    "area": "1336, 13.4 cm2 or 3.75 in2",
    "force": "225, 225 kN or 50 kips",
    "moment": "3, 3 kNm or 2.5 kip-ft",
    "stress": "250, 250 MPa or 36 ksi",
    "ratio": "0.5",
}
KIND_NAMES: dict[Kind, str] = {
    "length": "a length",
    "area": "an area",
    "force": "a force",
    "moment": "a moment",
    "stress": "a stress",
    "ratio": "a plain number",
}


class UnreadableError(ValueError):
    """The text is not a valid number. The message tells the user why."""


@lru_cache(maxsize=1024)  # The editor reads every field again when one changes.
def _read_stripped(text: str, kind: Kind, system: UnitSystem) -> float:
    return float(read_exactly(text, kind, system))


def read(text: str, kind: Kind, system: UnitSystem) -> float:
    """Read one number, with or without a unit, and convert it to the unit that the calculation uses."""
    return _read_stripped(text.strip(), kind, system)


def read_exactly(text: str, kind: Kind, system: UnitSystem) -> Fraction:
    if len(text.strip()) > MAX_NUMBER_LENGTH:
        raise UnreadableError("This is too long to be a number.")
    plain = _normalise(text)
    if not plain:
        raise UnreadableError("Enter a number.")
    size = _magnitude(plain[1:].lstrip() if plain[0] in "+-" else plain, kind, system)
    return -size if plain[0] == "-" else size


def read_count(text: str) -> int:
    if not re.fullmatch(r"\d{1,9}", text.strip()):
        raise UnreadableError("Enter a whole number, such as 4.")
    return int(text)


def split_list(text: str) -> list[str]:
    """The numbers of a list, each as it was typed."""
    if len(text) > MAX_LIST_LENGTH:
        raise UnreadableError("This list is too long.")
    if re.search(r"[;\t]", text.strip()):
        return [item.strip() for item in re.split(r"[;\t]", text) if item.strip()]
    if re.search(r"\d,\d", text):
        raise UnreadableError(
            "A comma between two digits could separate two numbers or be part of one number. "
            "In a list, put a space after each comma. In a number, use no comma: write 1200 or 1.2."
        )
    items = [item.strip() for item in text.split(",") if item.strip()]
    # Spaces separate only plain decimals: in “1 1/2” or “3 m” they belong to the number.
    if len(items) == 1 and re.fullmatch(r"(?:[-+]?[\d.]+(?: |$))+", _normalise(items[0])):
        return items[0].split()
    return items


def split_pair(text: str) -> list[str]:
    """The two numbers of a table's row. There must be two, so a single comma is taken as the separator."""
    row = text.strip().strip("()[],")
    lone_comma = row.count(",") == 1 and not re.search(r"[;\t]", row) and not re.search(r"\d,\d+ +[-+\d]", row)
    items = [item.strip() for item in row.split(",")] if lone_comma else split_list(row)
    if len(items) != 2:
        raise UnreadableError("Give two numbers, with a comma between them.")
    return items


def _normalise(text: str) -> str:
    spelt_out = VULGAR_FRACTION.sub(lambda found: " " + unicodedata.normalize("NFKD", found[0]), text)
    return " ".join(spelt_out.translate(SIGNS).replace("''", '"').lower().split())


def _magnitude(text: str, kind: Kind, system: UnitSystem) -> Fraction:
    if kind == "length" and (found := FEET_AND_INCHES.fullmatch(text)):
        inches = _amount(found[2])
        if inches >= 12:
            raise UnreadableError("The inches after the feet must be less than 12.")
        return (12 * int(found[1]) + inches) * INCH / system_unit_size(kind, system)
    if kind == "length" and (found := METRIC_BOLT.fullmatch(text)):
        return int(found[1]) / system_unit_size(kind, system)
    if not (found := WITH_UNIT.fullmatch(text)):
        raise UnreadableError(_unreadable_reason(text, kind))
    amount = _amount(found[1])
    if found[2]:
        return amount * _unit_size(found[2], kind, system) / system_unit_size(kind, system)
    if "/" in text and kind == "length" and system == "SI":
        raise UnreadableError(f'A fraction suggests inches, but this is in mm. Write {text}" or {float(amount):g}.')
    return amount


def _amount(text: str) -> Fraction:
    if found := re.fullmatch(FRACTION, text):
        whole, numerator, denominator = (int(part or 0) for part in found.groups())
        if denominator == 0:
            raise UnreadableError("A fraction cannot have a denominator of 0.")
        if numerator >= denominator:
            raise UnreadableError(
                f"{numerator}/{denominator} is not less than 1, so a space may be missing. "
                "Write it like 1-1/8, or as a decimal."
            )
        return whole + Fraction(numerator, denominator)
    if GROUPED.fullmatch(text):
        return Fraction(text.replace(",", ""))
    if "," in text:
        raise UnreadableError(
            f"The comma in “{text}” could be a decimal point or a separator between two numbers. "
            "Use a full stop for decimals, and commas only for thousands."
        )
    if not (found := DECIMAL.fullmatch(text)):
        raise UnreadableError(f"“{text}” has more than one decimal point.")
    if abs(int(found[1] or 0)) > MAX_EXPONENT:
        raise UnreadableError("This number is out of range.")
    return Fraction(text)


def _unit_size(typed: str, kind: Kind, system: UnitSystem) -> Fraction:
    unit, own = normalise_unit(typed), unit_name(kind, system)
    if kind == "force" and unit in ("t", "ton", "tons", "tonne", "tonnes", "mt"):
        raise UnreadableError(f"A ton may be metric, short or long. Give the force in {own}.")
    if kind == "force" and unit == "k" and system == "SI":
        raise UnreadableError("“k” could mean kN or kips. Write kN or kips.")
    if unit not in SIZES:
        raise UnreadableError(f"“{typed}” is not a unit that can be read here. Write it like {EXAMPLES[kind]}.")
    typed_kind, size = SIZES[unit]
    if typed_kind != kind:
        raise UnreadableError(f"This is {KIND_NAMES[typed_kind]}, and {KIND_NAMES[kind]} is needed.")
    return size


def _unreadable_reason(text: str, kind: Kind) -> str:
    if re.fullmatch(r"[\d.]+ ?- ?[\d.]+", text):
        return f"“{text}” could be a range, a subtraction, or feet and inches. Write it like {EXAMPLES[kind]}."
    if re.fullmatch(r"[\d.]+(?:,? [\d.]+)+", text):
        return f"“{text}” could be one number or several. Give one, without spaces."
    return f"This cannot be read as {KIND_NAMES[kind]}. Write it like {EXAMPLES[kind]}."
