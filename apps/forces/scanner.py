"""Finds the tables in a sheet, among its titles and notes, and accounts for every row."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterator
from itertools import islice

from apps.forces.cells import (
    filled,
    has_only_units,
    heading,
    is_headings,
    is_number,
    is_unit,
    is_units_row,
    quoted,
    text,
)
from apps.forces.envelope import Envelope
from apps.forces.errors import RowError
from apps.forces.force_tables import ForceTable
from apps.forces.layouts import GROUPS, JOINTS, Layout, could_be_headings, looks_like_forces, recognise
from apps.forces.mapping import ColumnMapping
from apps.forces.model_tables import GroupTable, JointTable
from apps.forces.other_tables import other_results
from apps.forces.records import NumberedRow, Row, Sheet
from apps.forces.tables import FORCE_ROLES, Table

LOOK_AHEAD = 1000  # Rows searched for a number that shows the decimal mark.
HEADINGS = "Title, headings or units"
OUTSIDE = "Not in a table of member forces, sections or lengths"
_TITLE = re.compile(r"table\s*:", re.IGNORECASE)
_BANNER = re.compile(r"(SAP2000|ETABS) v?\d|Page \d+( of \d+)?$|[-=_+| ]{5,}$", re.IGNORECASE)

_PAGE = re.compile(r"Page ?: ?\d+$", re.IGNORECASE)


class Scanner:
    def __init__(self, envelope: Envelope, sheet: Sheet, mapped: ColumnMapping | None) -> None:
        self.envelope, self.ledger, self.sheet, self.mapped = envelope, envelope.ledger, sheet, mapped
        self.takes_forces = envelope.options.sheet.casefold() in ("", sheet.name.casefold())
        self.title = sheet.name
        self.table: Table | None = None
        self._units_above: tuple[int, Row] = (0, [])  # A row of units, and the number of the row below it.
        self._ahead: deque[NumberedRow] = deque()
        self._single_cells: list[NumberedRow] = []  # Notes if the table ends here, or else rows with no force.

    def scan(self) -> None:
        if self.mapped and self.takes_forces and not self.mapped.headings:
            self._open(0, self.mapped.layout, self.mapped.columns, [""] * self.mapped.width)
        for number, row in self._rows():
            if self.table and self.table.is_data_row(row):
                self._read_row(self.table, number, row)
            else:
                self._read_other_row(number, row)
        self._close()

    def _rows(self) -> Iterator[NumberedRow]:
        while numbered := self._ahead.popleft() if self._ahead else next(self.sheet.rows, None):
            yield numbered

    def _read_row(self, table: Table, number: int, row: Row) -> None:
        if self._single_cells:
            for cell_number, cells in self._single_cells:
                self.ledger.refuse(cell_number, _no_force(cells))
            self._single_cells.clear()
        try:
            table.read_row(number, row)
        except RowError as error:
            self.ledger.refuse(number, str(error))

    def _read_other_row(self, number: int, row: Row) -> None:
        cells = filled(row) if self.table else filled(row[:1]) or filled(row)
        if not cells:
            self.ledger.skip(number, "Blank")
        elif _TITLE.match(first := text(cells[0])):
            self._close()
            self.title = first
            self.ledger.skip(number, HEADINGS)
        elif _BANNER.match(first) or self._starts_table(number, row) or _ends_in_page_number(cells):
            self.ledger.skip(number, HEADINGS)
        elif has_only_units(row) and any(map(is_headings, self._peek(1))):
            self._units_above = (number + 1, row)
            self.ledger.skip(number, HEADINGS)
        elif not self.table:
            self.ledger.skip(number, OUTSIDE)
        elif not isinstance(self.table, ForceTable) and could_be_headings(row):
            self._close()
            self.ledger.skip(number, OUTSIDE)
        elif len(cells) > 1:
            self._read_row(self.table, number, row)
        elif isinstance(self.table, ForceTable):
            self._single_cells.append((number, cells))
        else:
            self.ledger.skip(number, OUTSIDE)

    def _starts_table(self, number: int, row: Row) -> bool:
        if (
            self.table
            and row == self.table.headings
            and self._units(number, self.table.columns) == self.table.units_row
        ):
            self._resolve_single_cells()
            self._skip_units_row(self.table.columns)
            return True
        if self.mapped and self.takes_forces and self.mapped.has_headings(row):
            self._open(number, self.mapped.layout, self.mapped.columns, row)
            return True
        if not could_be_headings(row):
            return False
        found = recognise(row, self.title, forces=self.takes_forces and not self.mapped)
        if not found and self.takes_forces and looks_like_forces(row) and not self._is_other_results(row):
            self.envelope.note(f"The table at {self.ledger.place(number)} may hold forces, but was not read.")
        if not found or not (found[0].sign or is_headings(row)):
            return False
        self._open(number, *found, row)
        return True

    def _is_other_results(self, row: Row) -> bool:
        return bool(other_results(self.title, [heading(cell).key for cell in row]))

    def _peek(self, count: int) -> list[Row]:
        self._ahead.extend(islice(self.sheet.rows, max(count - len(self._ahead), 0)))
        return [row for _, row in islice(self._ahead, count)]

    def _units(self, number: int, columns: dict[str, int]) -> Row:
        """The units of the headings in this row, from the row below or the row above."""
        return self._units_below(columns) or (self._units_above[1] if self._units_above[0] == number else [])

    def _units_below(self, columns: dict[str, int]) -> Row:
        below = next((row for row in self._peek(3) if filled(row)), [])
        # People's own columns may have numbers in this row, so the columns of force decide.
        forces = [below[index] for role, index in columns.items() if role in FORCE_ROLES and index < len(below)]
        has_units = is_units_row(below) or (bool(forces) and all(map(is_unit, forces)))
        return below if has_units and not could_be_headings(below) else []

    def _skip_units_row(self, columns: dict[str, int]) -> None:
        units = self._units_below(columns)
        while units:
            number, row = self._ahead.popleft()
            self.ledger.skip(number, HEADINGS if row is units else "Blank")
            if row is units:
                break

    def _open(self, number: int, layout: Layout, columns: dict[str, int], headings: Row) -> None:
        self._close()
        units = self._units(number, columns)
        self._skip_units_row(columns)
        self._peek(LOOK_AHEAD)
        samples = []
        for _, row in self._ahead:
            if row and isinstance(row[0], str) and (_TITLE.match(row[0]) or could_be_headings(row)):
                break
            samples.append(row)
        kind = ForceTable if layout.sign else {JOINTS.name: JointTable, GROUPS.name: GroupTable}.get(layout.name, Table)
        self.table = kind(self.envelope, layout, columns, headings, units, samples, self.sheet)

    def _close(self) -> None:
        self._resolve_single_cells()
        if self.table:
            self.table.close()
        self.table = None

    def _resolve_single_cells(self) -> None:
        for number, cells in self._single_cells:
            words = text(cells[0]).replace(",", " ").replace(";", " ").split()
            if len(words) < 2 or sum(map(is_number, words)) * 2 > len(words):
                self.ledger.refuse(number, _no_force(cells))
            else:
                self.ledger.skip(number, "A note below a table")
                self.envelope.note(f"{quoted(cells[0])}, at {self.ledger.place(number)}, was taken to be a note.")
        self._single_cells.clear()


def _ends_in_page_number(cells: Row) -> bool:
    return not any(map(is_number, cells)) and bool(_PAGE.match(text(cells[-1])))


def _no_force(cells: Row) -> str:
    return f"{quoted(cells[0])} stands alone, with no force in the table's columns. Complete the row or delete it."
