"""Reads a cell as a name, a number or a column heading."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from apps.forces.errors import MAX_NAME_LENGTH, OptionError, RowError
from apps.forces.records import Cell, Row
from apps.forces.units import force_unit, length_unit

MAX_NUMBER = 1e15
MAX_NUMBER_LENGTH = 60
EMPTY_VALUES = ("", "-", "--", "–", "—", "nil", "Nil", "NIL")
DECIMAL_MARKS = {"point": ".", "comma": ","}

_ERROR = re.compile(r"#(?:[A-ZÀ-ÝА-Я/0_ ]{3,20}[!?]|N/[AD]|NV|UNCALCULATED)|Err:\d{3}")
_IN_BRACKETS = re.compile(r"\(\s*([.,]?\d[^()]*)\)")
_WITH_UNIT = re.compile(r"(.*[\d.)])\s*([A-Za-z]+\.?)\s*")
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1b\x7f\u200b\u200e\u200f\ufeff\ud800-\udfff\ufffe\uffff]")
_PLAIN_SIGNS = str.maketrans({"−": "-", "–": "-", "\xa0": " ", "\u202f": " ", "\u2009": " ", "’": "'"})
_NUMBER_LIKE = re.compile(r"\s*[-+−–]?[.,]?\d[\d.,'’\s]*(?:[eE][-+]?\d+)?\s*(?:>>|<<)?")
_FEET_AND_INCHES = re.compile(r"(\d{1,4}) ?['’′](?:[- ]{0,3}(\d\d?(?:\.\d{1,9})?)(?:[- ](\d\d?)/([1-9]\d?))? ?[\"”″])?")
_KINDS = ("text", "unitless", "yes/no")
_BRACKETED = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]")
_TRAILING_WORD = re.compile(r"(.+?)(?:\s+in\s+|[\s_,/]+)([^\s_,/]+)")
_MOMENT_UNIT = re.compile(r"([a-z]+?)[-·.* ]?(mm|cm|m|in|ft)[2-4²³⁴]?", re.IGNORECASE)


def _number_pattern(mark: str, other: str) -> re.Pattern[str]:
    """Digits are grouped in threes (123,456) or in the Indian way (1,23,456)."""
    whole = rf"[1-9]\d{{0,2}}(?:[{other} ']\d{{2,3}})*[{other} ']\d{{3}}|\d+"
    return re.compile(rf"[-+]?(?:(?:{whole})(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?")


_PATTERNS = {".": _number_pattern(".", ","), ",": _number_pattern(",", ".")}
_TO_PLAIN = {".": str.maketrans("", "", ", '"), ",": str.maketrans(",", ".", ". '")}


def text(cell: Cell) -> str:
    """The cell as clean text on one line. A spreadsheet's number 12.0 becomes "12"."""
    if isinstance(cell, str):
        return cell if cell.isalnum() else " ".join(_INVISIBLE.sub("", cell).split())
    return str(int(cell)) if cell.is_integer() else str(cell)


@lru_cache(maxsize=4096)  # Names repeat from row to row.
def name(cell: Cell) -> str:
    words = text(cell)
    if words.endswith(".0") and words[:-2].isdecimal():
        return words[:-2]
    if words[:1] == "#" and is_error(words):
        raise RowError(f"{quoted(words)} is a formula error, not a name. Correct it, recalculate and save again.")
    if len(words) > MAX_NAME_LENGTH:
        raise RowError(f"{quoted(words)} is too long. A name may have at most {MAX_NAME_LENGTH} characters.")
    return words


def quoted(cell: Cell) -> str:
    words = text(cell)
    return f"“{words[:60]}…”" if len(words) > 60 else f"“{words}”"


def is_number(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return True
    if len(cell) > MAX_NUMBER_LENGTH or cell[:1].isalpha():
        return False
    return bool(_NUMBER_LIKE.fullmatch(cell) or _NUMBER_LIKE.fullmatch(_plain(split_unit(cell)[0])))


def is_error(cell: Cell) -> bool:
    """A spreadsheet's error value, such as #REF!."""
    return isinstance(cell, str) and bool(_ERROR.fullmatch(cell.strip()))


def split_unit(cell: str) -> tuple[str, str]:
    """Splits "2.5 m" into its number and its unit. The unit is "" if the cell has none of force or length."""
    found = _WITH_UNIT.fullmatch(cell) if len(cell) <= MAX_NUMBER_LENGTH else None
    return (found[1], found[2]) if found and (force_unit(found[2]) or length_unit(found[2])) else (cell, "")


def are_positions(cells: Iterable[Cell]) -> bool:
    """Whether a column headed Section holds positions along the member (0, 0.5, 1) and not names."""
    values = [words for cell in cells if (words := text(cell)) and not is_unit(words)]
    return all(map(is_number, values)) and any(value == "0" or not value.isdecimal() for value in values)


def feet_and_inches(cell: Cell) -> float:
    """12'-6 1/2" in inches, or 0 for a cell that is not written so."""
    if not isinstance(cell, str) or not (found := _FEET_AND_INCHES.fullmatch(cell.strip())):
        return 0
    feet, inches, above, below = (float(part or 0) for part in found.groups())
    return 12 * feet + inches + (above / below if below else 0)


def filled(row: Row) -> list[Cell]:
    return [cell for cell in row if cell != "" and text(cell)]


def is_headings(row: Row) -> bool:
    return not any(map(is_number, row)) and len(filled(row)) >= 2


def is_unit(cell: Cell) -> bool:
    words = text(cell).strip("()[]")
    moment = _MOMENT_UNIT.fullmatch(words)
    return bool(force_unit(words) or length_unit(words) or (moment and force_unit(moment[1])))


def is_units_row(row: Row) -> bool:
    """The row under the headings, where SAP2000 and ETABS put the units."""
    words = [text(cell).casefold() for cell in filled(row)]
    if not words or any(map(is_number, row)):
        return False
    return all(word in EMPTY_VALUES for word in words) or any(is_unit(word) or word in _KINDS for word in words)


def has_only_units(row: Row) -> bool:
    words = [text(cell) for cell in filled(row)]
    return any(map(force_unit, words)) and all(is_unit(it) or it.casefold() in (*_KINDS, *EMPTY_VALUES) for it in words)


class Heading(NamedTuple):
    key: str  # Lower-case letters and digits: "Output Case" is "outputcase".
    unit: str
    name: str = ""  # As written, without its unit.


@lru_cache(maxsize=4096)
def _heading(words: str) -> Heading:
    words, unit = unicodedata.normalize("NFKC", words), ""
    if (found := _BRACKETED.fullmatch(words)) or ((found := _TRAILING_WORD.fullmatch(words)) and is_unit(found[2])):
        words, unit = found[1], found[2].strip()
    return Heading("".join(filter(str.isalnum, words.casefold())), unit, words)


def heading(cell: Cell) -> Heading:
    return _heading(text(cell[:MAX_NAME_LENGTH])) if isinstance(cell, str) else Heading("", "")


class NumberParser:
    """Reads one table's numbers. 1,234 and 1.234 are read only when the decimal mark is known."""

    def __init__(self, samples: Iterable[Cell], given: str, usual: str) -> None:
        marks = (_marks_allowed(split_unit(cell)[0]) for cell in samples if isinstance(cell, str))
        self.mark = DECIMAL_MARKS.get(given) or next((allowed[0] for allowed in marks if len(allowed) == 1), "")
        self._usual = usual

    def read(self, cell: Cell, what: str) -> float:
        if isinstance(cell, str):
            try:
                value = float(cell) if self.mark == "." and "_" not in cell else self._spelled(cell, what)
            except (RowError, OptionError):
                raise
            except ValueError:
                value = self._spelled(cell, what)
        else:
            value = cell
        if not -MAX_NUMBER < value < MAX_NUMBER:
            raise RowError(f"the {what}, {quoted(cell)}, is not a usable number.")
        return value

    def _spelled(self, cell: str, what: str) -> float:
        plain = _plain(text(cell))
        if not plain:
            raise RowError(f"the {what} is empty.")
        if is_error(plain):
            raise RowError(f"the {what} is a formula error, {quoted(cell)}. Correct it, recalculate and save again.")
        allowed = _marks_allowed(plain)
        if not allowed:
            raise RowError(f"the {what}, {quoted(cell)}, is not a plain number.")
        if self.mark and self.mark not in allowed:
            mark = "point" if self.mark == "." else "comma"
            raise RowError(f"the {what}, {quoted(cell)}, is not written with this table's decimal {mark}.")
        if len(allowed) == 1:
            self.mark = allowed[0]
        elif not self.mark and ("." in plain or "," in plain) and (not self._usual or self._usual not in plain):
            raise OptionError(
                "decimal", f"Nothing shows whether the mark in {quoted(cell)} is for decimals or for thousands."
            )
        return float(plain.translate(_TO_PLAIN[self.mark or "."]))


def _plain(cell: str) -> str:
    """Robot marks the extremes of an envelope with >> and <<. Spreadsheets may show -12.25 as (12.25)."""
    plain = cell.translate(_PLAIN_SIGNS).strip().removesuffix(">>").removesuffix("<<").strip()
    return f"-{found[1].strip()}" if (found := _IN_BRACKETS.fullmatch(plain)) else plain


def _marks_allowed(cell: str) -> list[str]:
    if len(cell) > MAX_NUMBER_LENGTH:
        return []
    plain = _plain(cell)
    return [mark for mark, pattern in _PATTERNS.items() if pattern.fullmatch(plain)]
