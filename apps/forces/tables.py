"""Reads the units, numbers, sections, lengths and coordinates of a table whose columns are known."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from apps.forces import cells
from apps.forces.cells import EMPTY_VALUES, NumberParser, heading, is_number, is_unit, name, quoted, text
from apps.forces.envelope import Envelope
from apps.forces.errors import FileError, OptionError, RowError
from apps.forces.layouts import END_COORDINATES, END_JOINTS, MOMENTS, OTHER_NUMBERS, STATIONS, Layout, find_columns
from apps.forces.moments import moment_scale
from apps.forces.records import Cell, Point, Row, Sheet
from apps.forces.units import LENGTHS, Unit, force_unit, length_scale, length_unit

FORCE_ROLES = ("force", "second_force", "tension", "compression")
TEXT_ROLES = ("section", "analysis_section", "group")
_MOMENT_HEADING = re.compile(r"(max)?(bending)?(moment|bm)(about)?[xyz]{0,2}|m[xyz]{1,2}(ed)?|m[ux][xy]|med")
_NOT_BENDING = re.compile(r"tors|torq|inertia|capacity|resist|rd$|^(t|tx|ted|mt|mted|m1)$")
_ABOUT_X = re.compile(r"(m|mom|moment)x(?![xy]).*|(xx?moment|mxx)")
_SPLIT_NUMBER = re.compile(r"-?\d+,(\d+([eE][-+]?\d+)?|\d{3}\.\d*)")


class Table:
    """A table of members' sections, lengths, groups or positions."""

    def __init__(
        self,
        envelope: Envelope,
        layout: Layout,
        columns: dict[str, int],
        headings: Row,
        units_row: Row,
        samples: Sequence[Row],
        sheet: Sheet,
    ) -> None:
        self.envelope, self.layout, self.columns, self.headings = envelope, layout, columns, headings
        self.units_row, self.samples, self.sheet = units_row, samples, sheet
        self.width = len(headings)
        self.keys = [heading(cell).key for cell in headings]
        self.text_columns = {role: columns[role] for role in TEXT_ROLES if role in columns}
        if "section" in columns and layout.sign and cells.are_positions(self.sample_cells(columns["section"])):
            del self.text_columns["section"]
        self.geometry = find_columns(self.keys, END_COORDINATES | END_JOINTS)
        self.detail_columns = [*self.text_columns.values(), *self.geometry.values()]
        self.detail_columns += [columns["length"]] if "length" in columns else []
        self._last_details: list[Cell] = []
        numeric = [columns[role] for role in (*FORCE_ROLES, "length", "x", "y", "z") if role in columns]
        numeric += self.columns_headed(" ".join((STATIONS, OTHER_NUMBERS, *END_COORDINATES.values())))
        numeric += self.columns_of_moments()
        evidence = (cell for index in numeric for cell in self.sample_cells(index))
        self.numbers = NumberParser(evidence, envelope.options.decimal, sheet.decimal)
        self._length_units: dict[int, Unit | None] = {}
        # A comma in a number pushes the row's last cell, which may be empty, past the headings.
        self._keeps_width = sheet.decimal == "." and any(
            len(row) == self.width and any(map(is_number, row)) for row in samples
        )
        self.begin()

    def begin(self) -> None:
        """For a subclass to prepare itself, before the first row."""

    def sample_cells(self, index: int) -> Iterator[Cell]:
        return (row[index] for row in self.samples if index < len(row))

    def columns_headed(self, keys: str) -> list[int]:
        return [index for index, key in enumerate(self.keys) if key in keys.split()]

    def columns_of_moments(self) -> list[int]:
        """Those of bending moments, whatever their headings. Beside a moment about z, one about x is the torsion."""
        known = MOMENTS.split()
        found = [
            index
            for index, key in enumerate(self.keys)
            if key in known or (index not in self.columns.values() and self._looks_like_moment(index))
        ]
        has_z = any(re.search("[3z]", self.keys[index]) for index in found)
        return [index for index in found if not (has_z and _ABOUT_X.fullmatch(self.keys[index]))]

    def _looks_like_moment(self, index: int) -> bool:
        key = self.keys[index]
        if _NOT_BENDING.search(key) or not any(map(is_number, self.sample_cells(index))):
            return False
        below = text(self.units_row[index])[:20] if index < len(self.units_row) else ""
        units = (heading(self.headings[index]).unit, below)
        return bool(_MOMENT_HEADING.fullmatch(key)) or any(moment_scale(unit, "SI") for unit in units)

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
        pairs = (f"{text(left)},{text(right)}" for left, right in pairwise(row[1:]))
        return self._keeps_width and any(map(_SPLIT_NUMBER.fullmatch, pairs))

    def add_details(self, member: str, row: Row) -> None:
        details = [member, *[row[index] for index in self.detail_columns]]
        if details == self._last_details:  # A force table repeats them for every case.
            return
        model = self.envelope.model
        for role, index in self.text_columns.items():
            if self._has_value(row[index]):
                model.add_name(member, role, name(row[index]))
        if "length" in self.columns and self._has_value(cell := row[self.columns["length"]]):
            length = self.length(cell, self.columns["length"], "length")
            if length is not None:
                model.add_length(member, length)
        self._add_position(member, row)
        self._last_details = details

    def _has_value(self, cell: Cell) -> bool:
        if cells.is_error(cell):
            self.envelope.note("Some sections, lengths or groups are formula errors, and were left out.")
            return False
        return text(cell) not in EMPTY_VALUES

    def _add_position(self, member: str, row: Row) -> None:
        at = self.geometry
        if at.keys() >= END_JOINTS.keys():
            self.envelope.model.add_connectivity(member, *(name(row[at[role]]) for role in END_JOINTS))
        if at.keys() >= {"start_x", "start_y", "end_x", "end_y"} and text(row[at["start_x"]]):
            start, end = (self.point(row, at[f"{it}_x"], at[f"{it}_y"], at.get(f"{it}_z")) for it in ("start", "end"))
            if start and end:
                self.envelope.model.add_ends(member, start, end)

    def point(self, row: Row, x: int, y: int, z: int | None) -> Point | None:
        """In mm, from the columns of its coordinates. A plane truss may leave out Z."""
        columns = (x, y) if z is None or text(row[z]) in EMPTY_VALUES else (x, y, z)
        try:
            values = [value for index in columns if (value := self.length(row[index], index, "coordinate")) is not None]
        except (RowError, OptionError):
            self.envelope.note("Some coordinates could not be read, and were left out.")
            return None
        return Point(*(*values, 0.0)[:3]) if len(values) == len(columns) else None

    def length(self, cell: Cell, column: int, what: str) -> float | None:
        """In mm, or None if its unit is not known. A unit in the cell takes priority over the column's."""
        if inches := cells.feet_and_inches(cell):
            return inches * length_scale(LENGTHS["in"], "SI")
        if column not in self._length_units:
            self._length_units[column] = length_unit(self.unit(column)) or length_unit(
                self.envelope.options.length_unit
            )
        unit = self._length_units[column]
        if isinstance(cell, str) and (own_unit := length_unit((parts := cells.split_unit(cell))[1])):
            cell, unit = parts[0], own_unit
        if not unit:
            self.envelope.lacks_length_unit = True
            self.envelope.note(f"{what.capitalize()}s are left out, since the file does not say what unit they are in.")
            return None
        return self.numbers.read(cell, what) * length_scale(unit, "SI")

    def close(self) -> None:
        pass
