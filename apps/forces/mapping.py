"""Any other table: the engineer says which column is which."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import cast

from apps.forces.cells import filled, heading, is_headings, is_number, is_unit, is_units_row, text
from apps.forces.errors import FileError, UnsaidError
from apps.forces.layouts import (
    CASE,
    CSI,
    CSI_SECTIONS,
    DETAILS,
    FORCE,
    MEMBER,
    SENSE,
    SIZES,
    Layout,
    find_columns,
    may_hold_compression,
)
from apps.forces.records import Cell, NumberedRow, Options, Row, Sheet, Sign

TOP_ROWS = 200
SIGNS: tuple[Sign, ...] = ("positive", "negative", "ends")
ROLES = {
    "member": "Member",
    "force": "Axial force",
    "second_force": "Second axial force",
    "sense": "Nature, T or C",
    "case": "Load case",
    "node": "Node",
    "tension": "Tension",
    "compression": "Compression",
    "section": "Section",
    "length": "Length",
    "group": "Group",
}
LIKELY = DETAILS | SIZES | {"member": f"uniquename {MEMBER} id name label", "case": CASE, "node": "node"}
LIKELY |= {"force": FORCE, "sense": SENSE}


@dataclass(frozen=True, slots=True)
class Glimpse:
    """The top of a sheet."""

    sheet: str
    heading_row: int  # 0 if it has none.
    headings: tuple[str, ...]
    rows: tuple[NumberedRow, ...]  # Below the headings.

    @property
    def references(self) -> list[str]:
        """What each column goes by: its heading if that is enough, or else its number."""
        return [
            words if words and not words.isdecimal() and self.headings.count(words) == 1 else str(number)
            for number, words in enumerate(self.headings, 1)
        ]

    @property
    def likely_columns(self) -> dict[str, str]:
        """Only where one heading alone could be the force."""
        keys = [heading(words).key for words in self.headings]
        found = find_columns(keys, LIKELY)
        if sum(key in FORCE.split() for key in keys) > 1 or "tension" in found:
            found.pop("force", None)
        if "compression" not in found and may_hold_compression(keys):
            found.pop("tension", None)
        if "force" not in found:
            found.pop("sense", None)
        return {role: self.references[index] for role, index in found.items()}

    def column(self, reference: str) -> int:
        if reference.isdecimal() and len(reference) < 5 and 1 <= int(reference) <= len(self.headings):
            return int(reference) - 1
        for same in (_spelling, _key):
            matches = [index for index, words in enumerate(self.headings) if same(words) == same(reference) != ""]
            if len(matches) == 1:
                return matches[0]
        raise UnsaidError("columns", f"No single column is headed “{text(reference)}”. {self.listing}")

    @property
    def listing(self) -> str:
        if not self.heading_row:
            return f"The table has no headings; its columns are numbered 1 to {len(self.headings)}."
        return f"The headings in row {self.heading_row} are: {', '.join(filter(None, self.headings[:30]))}."


@dataclass(frozen=True, slots=True)
class Mapped:
    layout: Layout
    columns: dict[str, int]
    headings: tuple[str, ...]  # Empty when the table has none.
    width: int
    sheet: str

    def has_headings(self, row: Row) -> bool:
        """Another sheet or table may have them in other units."""
        return bool(self.headings) and _trimmed(row) == _trimmed(self.headings)


def _spelling(words: str) -> str:
    return text(words).casefold()


def _key(words: str) -> str:
    return heading(words).key


def _trimmed(headings: Iterable[Cell]) -> str:
    words = (heading(cell).key if is_unit(heading(cell).unit) else text(cell) for cell in headings)
    return "\t".join(words).rstrip("\t").casefold()


def glimpse(sheet: Sheet, heading_row: int | None = None) -> Glimpse | None:
    rows = [(number, row) for number, row in islice(sheet.rows, TOP_ROWS) if filled(row)]
    if heading_row is None:
        heading_row = _heading_row(rows)
    below = tuple((number, row) for number, row in rows if number > heading_row)
    if not below:
        return None
    headings = next((row for number, row in rows if number == heading_row), None)
    if headings is None:
        return Glimpse(sheet.name, 0, ("",) * max(len(row) for _, row in rows), tuple(rows))
    return Glimpse(sheet.name, heading_row, tuple(map(text, headings)), below)


def _heading_row(rows: list[NumberedRow]) -> int:
    """The row of words with the most headings that we know, or else the widest, that has figures below it."""
    last_figures = max((number for number, row in rows if any(map(is_number, row))), default=TOP_ROWS)
    candidates = [
        (
            len(find_columns([heading(cell).key for cell in row], LIKELY)),
            not is_units_row(row),
            len(filled(row)),
            -number,
        )
        for number, row in rows
        if number < last_figures and is_headings(row)
    ]
    return -max(candidates)[-1] if candidates else 0


def choose(glimpses: list[Glimpse], options: Options) -> Glimpse:
    """The sheet asked for, or else the one that looks most like a table of forces."""
    named = [found for found in glimpses if options.sheet.casefold() in ("", found.sheet.casefold())]
    if not glimpses:
        raise FileError("There is no table in the file.")
    if not named:
        sheets = ", ".join(found.sheet for found in glimpses if found.sheet) or "none"
        raise UnsaidError("sheet", f"No sheet with a table is named “{text(options.sheet)}”. Its sheets are: {sheets}.")

    def likeness(found: Glimpse) -> tuple[int, bool, bool]:
        likely = found.likely_columns
        asked = sum(reference in found.references for reference in options.columns.values())
        return asked, "force" in likely or "tension" in likely, "member" in likely

    return max(named, key=likeness)


def map_columns(found: Glimpse, references: Mapping[str, str], sign: str) -> Mapped:
    columns = {role: found.column(reference) for role, reference in references.items()}
    keys = [heading(words).key for words in found.headings]
    signed, sizes = columns.keys() & {"force", "second_force"}, columns.keys() & {"tension", "compression"}
    if "member" not in columns or not columns.keys() & {"force", "tension"}:
        if "analysis_section" in find_columns(keys, CSI_SECTIONS):
            raise UnsaidError("columns", "This table gives sections. Choose it together with the file of forces.")
        raise UnsaidError("columns", f"Say which column names the member and which has its force. {found.listing}")
    if len(set(columns.values())) < len(columns):
        raise UnsaidError("columns", "One column has been chosen for two things.")
    if signed and sizes:
        raise UnsaidError("columns", "Choose either axial forces with signs, or tension and compression as sizes.")
    if "sense" in columns and (sizes or "second_force" in columns):
        raise UnsaidError("columns", "A column of T or C goes with one column of axial force.")
    if signed and "sense" not in columns and sign not in SIGNS:
        raise UnsaidError("sign", "The file does not say whether tension is positive or negative.")
    if sign == "ends" and not {"node", "case"} <= columns.keys():
        raise UnsaidError("columns", "Forces at a member's two ends need the columns of the node and the load case.")
    # Mode shapes are not forces, whoever chose the columns.
    columns |= find_columns(keys, {role: CSI[role] for role in ("kind", "step")})
    rule = "sizes" if sizes else "words" if "sense" in columns else sign
    layout = Layout("Table with chosen columns", {}, (), cast(Sign, rule))
    return Mapped(layout, columns, found.headings if found.heading_row else (), len(found.headings), found.sheet)
