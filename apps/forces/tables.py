"""Reads the units, numbers, sections and lengths of a table whose columns are known."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from apps.forces.cells import (
    EMPTY_VALUES,
    NumberParser,
    feet_and_inches,
    heading,
    is_number,
    is_unit,
    name,
    quoted,
    text,
)
from apps.forces.envelope import Envelope
from apps.forces.errors import FileError, RowError
from apps.forces.layouts import MOMENTS, OTHER_NUMBERS, Layout
from apps.forces.records import Row
from apps.forces.units import LENGTHS, force_unit, length_unit

FORCE_ROLES = ("force", "second_force", "tension", "compression")
TEXT_ROLES = ("section", "analysis_section", "group")


class Table:
    """A table of members' sections, lengths or groups."""

    def __init__(
        self,
        envelope: Envelope,
        layout: Layout,
        columns: dict[str, int],
        headings: Row,
        units_row: Row,
        samples: Sequence[Row],
        usual_decimal: str,
    ) -> None:
        self.envelope, self.layout, self.columns, self.headings = envelope, layout, columns, headings
        self.units_row = units_row
        self.width = len(headings)
        self.keys = [heading(cell).key for cell in headings]
        self.described = [(role, columns[role]) for role in TEXT_ROLES if role in columns]
        numeric = [columns[role] for role in (*FORCE_ROLES, "length") if role in columns]
        numeric += self.columns_headed(f"{MOMENTS} {OTHER_NUMBERS}")
        cells = (row[index] for index in numeric for row in samples if index < len(row))
        self.numbers = NumberParser(cells, envelope.options.decimal, usual_decimal)
        # A comma in a number pushes the row's last cell, which may be empty, past the headings.
        self._keeps_width = usual_decimal == "." and any(
            len(row) == self.width and any(map(is_number, row)) for row in samples
        )
        self.length_unit = None
        if "length" in columns:
            self.length_unit = length_unit(self.unit(columns["length"])) or length_unit(envelope.options.length_unit)
            if not self.length_unit:
                envelope.lacks_length_unit = True
                envelope.note("Lengths are left out, since the file does not say what unit they are in.")

    def columns_headed(self, keys: str) -> list[int]:
        return [index for index, key in enumerate(self.keys) if key in keys.split()]

    def unit(self, index: int) -> str:
        below = text(self.units_row[index])[:20] if index < len(self.units_row) else ""
        beside = heading(self.headings[index]).unit
        if is_unit(below) and is_unit(beside) and force_unit(below) != force_unit(beside):
            raise FileError(f"{quoted(self.headings[index])} has another unit, {quoted(below)}, below it. Keep one.")
        return beside if below in EMPTY_VALUES or (is_unit(beside) and not is_unit(below)) else below

    def is_data_row(self, row: Row) -> bool:
        """Whether this is surely a row of the table, and not a title or the headings of another."""
        index = self.columns.get("length")
        return index is not None and index < len(row) and is_number(row[index])

    def read_row(self, number: int, row: Row) -> None:
        row = self.padded(row)
        member = name(row[self.columns["member"]])
        if not member:
            self.envelope.ledger.skip(number, "Names no member")
            return
        self.add_details(member, row)
        self.envelope.ledger.used += 1

    def padded(self, row: Row) -> Row:
        if len(row) < self.width:
            return row + [""] * (self.width - len(row))
        if len(row) > self.width and (any(map(text, row[self.width :])) or self._may_be_split(row)):
            raise RowError(
                f"the row has {len(row)} cells under {self.width} headings. A comma in a number or a name may have "
                "split it: put such cells in quotation marks, or separate with semicolons."
            )
        return row

    def _may_be_split(self, row: Row) -> bool:
        return self._keeps_width and any(
            text(left).lstrip("-").isdecimal() and text(right)[:1].isdecimal() for left, right in pairwise(row[1:])
        )

    def add_details(self, member: str, row: Row) -> None:
        for role, index in self.described:
            self.envelope.add_details(member, role, name(row[index]))
        if self.length_unit and text(cell := row[self.columns["length"]]) not in EMPTY_VALUES:
            if inches := feet_and_inches(cell):
                self.envelope.add_length(member, inches, LENGTHS["in"])
            else:
                self.envelope.add_length(member, self.numbers.read(cell, "length"), self.length_unit)

    def close(self) -> None:
        pass
