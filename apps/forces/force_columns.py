"""Reads the axial forces of a row from its columns of force, applying their unit and the sign rule."""

from __future__ import annotations

import re

from apps.forces.cells import EMPTY_VALUES, is_unit, name, quoted, split_unit, text
from apps.forces.errors import OptionError, RowError
from apps.forces.records import Cell, Row
from apps.forces.tables import FORCE_ROLES, Table
from apps.forces.units import force_unit

SENSES = dict.fromkeys(("t", "ten", "tens", "tension", "tensile", "tie"), 1) | dict.fromkeys(
    ("c", "com", "comp", "compression", "compressive", "strut"), -1
)
_OTHER_UNIT = re.compile(
    r"[kmg]?pa|[kp]s[if]|rad(ians?)?|deg(rees?)?|[°%]|\w+ ?/ ?(mm|cm|m|in|ft)\^?[23]?", re.IGNORECASE
)
_OTHER_QUANTITY = re.compile(r"deflect|displace|rotation|reaction|^(?!.*axial).*(moment|shear|torsion)")


class ForceColumns:
    def __init__(self, table: Table) -> None:
        assert table.layout.sign
        self.table, self.sign = table, table.layout.sign
        indexes = {role: table.columns[role] for role in FORCE_ROLES if role in table.columns}
        for index in indexes.values():
            self._require_force(index)
        stated = {table.unit(index) for index in indexes.values()} - {""}
        # A unit given for tension alone serves for compression too.
        shared = next(iter(stated)) if len(stated) == 1 else ""
        in_cells = "" if stated or table.envelope.options.unit else self._unit_in_cells(list(indexes.values()))
        self.needs_unit_in_cell = bool(in_cells)
        self.columns = [
            (role, index, table.envelope.begin(table.layout.name, self.sign, table.unit(index) or shared or in_cells))
            for role, index in indexes.items()
        ]
        self.first = self.columns[0][1]
        self.force_unit = force_unit(table.unit(self.first) or shared) or force_unit(table.envelope.options.unit)
        self.unit_columns = table.columns_headed("unit units forceunit")
        if self.sign == "magnitudes" and "compression" not in indexes:
            table.envelope.note("The table has no column of compression, so every member is taken to have none.")

    def _require_force(self, index: int) -> None:
        unit, column = self.table.unit(index), quoted(self.table.headings[index])
        if (is_unit(unit) and not force_unit(unit)) or _OTHER_UNIT.fullmatch(unit):
            raise OptionError("columns", f"The column {column} is in {unit}, which is not a unit of force.")
        key = self.table.keys[index]
        # Older books call a truss member's force its stress.
        if _OTHER_QUANTITY.search(key) or ("stress" in key and not force_unit(unit)):
            raise OptionError("columns", f"The column {column} does not hold axial forces.")

    def _unit_in_cells(self, indexes: list[int]) -> str:
        cells = (cell for index in indexes for cell in self.table.sample_cells(index) if isinstance(cell, str))
        return next(filter(force_unit, (split_unit(cell)[1] for cell in cells)), "")

    def read(self, row: Row, direction: int) -> list[float]:
        """The row's forces in the reading's unit, tension positive."""
        if self.unit_columns:
            self._require_one_unit(row)
        if self.sign == "magnitudes":
            return self._magnitudes(row)
        if self.sign == "labelled":
            return [
                self._labelled_force(row[index], name(row[self.table.columns["sense"]]), scale)
                for _, index, scale in self.columns
            ]
        given = self.columns
        if len(given) > 1:
            given = [each for each in given if self._has_force(row[each[1]])] or given
            if len(given) < len(self.columns):
                self.table.envelope.note("Where one of the two forces is empty, it was taken as zero.")
        return [self._number(row[index], "force", scale) * direction for _, index, scale in given]

    def _labelled_force(self, cell: Cell, word: str, scale: float) -> float:
        """A magnitude takes its sign from the T or C beside it. A negative force must agree with that label."""
        force, sense = self._number(cell, "force", scale), SENSES.get("".join(filter(str.isalnum, word.casefold())))
        if not force:
            return 0.0
        if not sense:
            raise RowError(f"the force's nature, {quoted(word)}, is neither T nor C.")
        if force > 0:
            return force * sense
        direction = {"positive": 1, "negative": -1}.get(self.table.envelope.options.sign)
        if not direction:
            raise OptionError("sign", "Some forces are negative. Say whether tension is positive or negative.")
        if force * direction * sense < 0:
            raise RowError(f"the force, {quoted(cell)}, is marked {quoted(word)}, but its sign says otherwise.")
        return force * direction

    def _magnitudes(self, row: Row) -> list[float]:
        given = [(role, row[index], scale) for role, index, scale in self.columns if self._has_force(row[index])]
        forces = [self._magnitude(role, cell, scale) for role, cell, scale in given]
        if not text(row[self.table.columns["tension"]]) and not any(forces):
            raise RowError("the tension is empty. Enter 0 if there is none.")
        if len(given) < len(self.columns):
            self.table.envelope.note("Empty cells of tension or compression were taken as zero.")
        return forces

    def _magnitude(self, role: str, cell: Cell, scale: float) -> float:
        size = self._number(cell, role, scale)
        if size < 0:
            raise RowError(
                f"the {role}, {quoted(cell)}, is negative, but this column holds magnitudes. If the forces have "
                "signs, choose its columns yourself, as the axial force and the second axial force."
            )
        return size if role == "tension" else -size

    def _require_one_unit(self, row: Row) -> None:
        for index in self.unit_columns:
            if (unit := force_unit(text(row[index]))) and self.force_unit and unit != self.force_unit:
                raise RowError(f"the row is in {unit.name}, but the table is read in {self.force_unit.name}.")

    def _has_force(self, cell: Cell) -> bool:
        if cell == "" and self.table.sheet.hides_errors:
            raise RowError(
                "a force is empty, and in this workbook that may be a formula error. Enter 0 if there is no force, or "
                "save the workbook as xlsx."
            )
        return text(cell) not in EMPTY_VALUES

    def _number(self, cell: Cell, what: str, scale: float) -> float:
        """A unit in the cell, as in "12 kN", takes priority over the column's."""
        if isinstance(cell, str) and not cell[-1:].isdigit() and (unit := force_unit((parts := split_unit(cell))[1])):
            return self.table.numbers.read(parts[0], what) * self.table.envelope.scale(unit)
        value = self.table.numbers.read(cell, what)
        if value and self.needs_unit_in_cell:
            raise OptionError("unit", f"Some forces have a unit in their cell, but {quoted(cell)} has none.")
        return value * scale
