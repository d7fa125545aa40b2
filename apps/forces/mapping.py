"""Tables in an unknown layout, whose columns the engineer chooses."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import cast

from apps.forces.cells import are_positions, filled, heading, is_headings, is_number, is_unit, is_units_row, text
from apps.forces.errors import FileError, OptionError
from apps.forces.layouts import (
    CASE,
    CSI,
    DETAILS,
    FORCE,
    MAGNITUDES,
    MEMBER,
    SENSE,
    Layout,
    find_columns,
    may_hold_compression,
)
from apps.forces.other_tables import MODEL_ONLY, is_model_table, other_results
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
    "storey": "Storey",
}
LIKELY_HEADINGS = (
    DETAILS | MAGNITUDES | {"member": f"uniquename {MEMBER} id name label column", "case": CASE, "node": "node"}
)
LIKELY_HEADINGS |= {"force": FORCE, "sense": SENSE}
STOREY = {"storey": "story storey"}
STOREY_LABELS = ("brace", "beam", "column", "label")  # Headings of names that repeat on every storey.


@dataclass(frozen=True, slots=True)
class SheetSample:
    """The first rows of a sheet."""

    sheet: str
    heading_row: int  # 0 if it has none.
    headings: tuple[str, ...]
    rows: tuple[NumberedRow, ...]  # Below the headings.
    title: str = ""  # The text above the headings.

    @property
    def keys(self) -> list[str]:
        return [heading(words).key for words in self.headings]

    @property
    def other_results(self) -> str:
        return other_results(f"{self.sheet} {self.title}", self.keys)

    @property
    def references(self) -> list[str]:
        """How each column is referred to: by its heading if that is unique, or else by its number."""
        return [
            words if words and not words.isdecimal() and self.headings.count(words) == 1 else str(number)
            for number, words in enumerate(self.headings, 1)
        ]

    @property
    def likely_columns(self) -> dict[str, str]:
        """Columns suggested by their headings. The force is suggested only if exactly one heading fits."""
        keys = self.keys
        found = find_columns(keys, LIKELY_HEADINGS)
        if sum(key in FORCE.split() for key in keys) > 1 or "tension" in found:
            found.pop("force", None)
        if "compression" not in found and may_hold_compression(keys):
            found.pop("tension", None)
        if "force" not in found:
            found.pop("sense", None)
        elif "case" not in found and "load" in keys and not heading(self.headings[keys.index("load")]).unit:
            found["case"] = keys.index("load")
        if "section" in found and are_positions(
            row[found["section"]] for _, row in self.rows if row[found["section"] :]
        ):
            del found["section"]
        found |= _storey_column(keys, found)
        return {role: self.references[index] for role, index in found.items()}

    def column(self, reference: str) -> int:
        if reference.isdecimal() and len(reference) < 5 and 1 <= int(reference) <= len(self.headings):
            return int(reference) - 1
        for same in (_spelling, _key):
            matches = [index for index, words in enumerate(self.headings) if same(words) == same(reference) != ""]
            if len(matches) == 1:
                return matches[0]
        raise OptionError("columns", f"No single column is headed “{text(reference)}”. {self.listing}")

    @property
    def listing(self) -> str:
        if not self.heading_row:
            return f"The table has no headings; its columns are numbered 1 to {len(self.headings)}."
        return f"The headings in row {self.heading_row} are: {', '.join(filter(None, self.headings[:30]))}."


@dataclass(frozen=True, slots=True)
class ColumnMapping:
    layout: Layout
    columns: dict[str, int]
    headings: tuple[str, ...]  # Empty when the table has none.
    width: int
    sheet: str

    def has_headings(self, row: Row) -> bool:
        """Another sheet or table may have them in other units."""
        return bool(self.headings) and _trimmed(row) == _trimmed(self.headings)


def _storey_column(keys: list[str], columns: dict[str, int]) -> dict[str, int]:
    repeats = "member" in columns and keys[columns["member"]] in STOREY_LABELS
    return find_columns(keys, STOREY) if repeats else {}


def _spelling(words: str) -> str:
    return text(words).casefold()


def _key(words: str) -> str:
    return heading(words).key


def _trimmed(headings: Iterable[Cell]) -> str:
    words = (heading(cell).key if is_unit(heading(cell).unit) else text(cell) for cell in headings)
    return "\t".join(words).rstrip("\t").casefold()


def sample_sheet(sheet: Sheet, heading_row: int | None = None) -> SheetSample | None:
    rows = [(number, row) for number, row in islice(sheet.rows, TOP_ROWS) if filled(row)]
    if heading_row is None:
        heading_row = _heading_row(rows)
    below = tuple((number, row) for number, row in rows if number > heading_row)
    if not below:
        return None
    headings = next((row for number, row in rows if number == heading_row), None)
    if headings is None:
        return SheetSample(sheet.name, 0, ("",) * max(len(row) for _, row in rows), tuple(rows))
    title = " ".join(text(cell) for number, row in rows if heading_row - 3 <= number < heading_row for cell in row)
    return SheetSample(sheet.name, heading_row, tuple(map(text, headings)), below, title)


def _heading_row(rows: list[NumberedRow]) -> int:
    """The row of words with the most headings that we know, or else the widest, that has numbers below it."""
    last_numbers = max((number for number, row in rows if any(map(is_number, row))), default=TOP_ROWS)
    candidates = [
        (
            len(find_columns([heading(cell).key for cell in row], LIKELY_HEADINGS)),
            not is_units_row(row),
            len(filled(row)),
            -number,
        )
        for number, row in rows
        if number < last_numbers and is_headings(row)
    ]
    return -max(candidates)[-1] if candidates else 0


def choose(samples: list[SheetSample], options: Options) -> SheetSample:
    """The sheet asked for, or else the one that looks most like a table of forces."""
    named = [found for found in samples if options.sheet.casefold() in ("", found.sheet.casefold())]
    if not samples:
        raise FileError("There is no table in the file.")
    if not named:
        sheets = ", ".join(found.sheet for found in samples if found.sheet) or "none"
        raise OptionError("sheet", f"No sheet with a table is named “{text(options.sheet)}”. Its sheets are: {sheets}.")

    def score(found: SheetSample) -> tuple[bool, int, bool, bool]:
        likely = found.likely_columns
        asked = sum(reference in found.references for reference in options.columns.values())
        return not found.other_results, asked, "force" in likely or "tension" in likely, "member" in likely

    return max(named, key=score)


def map_columns(found: SheetSample, references: Mapping[str, str], sign: str) -> ColumnMapping:
    if found.other_results:
        raise OptionError("columns", found.other_results)
    columns = {role: found.column(reference) for role, reference in references.items()}
    keys = found.keys
    signed, magnitudes = columns.keys() & {"force", "second_force"}, columns.keys() & {"tension", "compression"}
    if "member" not in columns or not columns.keys() & {"force", "tension"}:
        if is_model_table(keys):
            raise OptionError("columns", MODEL_ONLY)
        raise OptionError("columns", f"Say which column names the member and which has its force. {found.listing}")
    if len(set(columns.values())) < len(columns):
        raise OptionError("columns", "One column has been chosen twice.")
    if signed and magnitudes:
        raise OptionError("columns", "Choose either axial forces with signs, or tension and compression as magnitudes.")
    if "sense" in columns and (magnitudes or "second_force" in columns):
        raise OptionError("columns", "A column of T or C goes with one column of axial force.")
    if signed and "sense" not in columns and sign not in SIGNS:
        raise OptionError("sign", "The file does not say whether tension is positive or negative.")
    if sign == "ends" and not {"node", "case"} <= columns.keys():
        raise OptionError("columns", "Forces at a member's two ends need the columns of the node and the load case.")
    # Mode shapes are not forces, whoever chose the columns.
    columns |= find_columns(keys, {role: CSI[role] for role in ("kind", "step")})
    columns = _storey_column(keys, columns) | columns
    rule = "magnitudes" if magnitudes else "labelled" if "sense" in columns else sign
    layout = Layout("Table with chosen columns", {}, (), cast(Sign, rule))
    return ColumnMapping(layout, columns, found.headings if found.heading_row else (), len(found.headings), found.sheet)
