"""Reads the member, load case and signed axial force from each row of a force table."""

from __future__ import annotations

import re

from apps.forces.cells import EMPTY_VALUES, is_number, name, quoted, text
from apps.forces.end_forces import EndForcePairs
from apps.forces.envelope import add_moment
from apps.forces.errors import OptionError, RowError
from apps.forces.layouts import MOMENTS
from apps.forces.records import Cell, Row
from apps.forces.tables import FORCE_ROLES, Table
from apps.forces.units import force_unit

TOTALS = frozenset(("total", "totals", "grand total", "subtotal", "sum", "max", "min", "maximum", "minimum"))
SENSES = dict.fromkeys(("t", "ten", "tens", "tension", "tensile", "tie"), 1) | dict.fromkeys(
    ("c", "com", "comp", "compression", "compressive", "strut"), -1
)
# A time history or a response spectrum worked from modes gives real forces.
_MODE_KIND = re.compile(r"(modal|modeigen|modritz|buckling)(?!.*(hist|spec))")
_MODE_CASE = re.compile(r"modal([- ]*(eigen|ritz|mode|\d+))*", re.IGNORECASE)
_SPECTRUM = re.compile(r"resp(onse)? ?spec")


class ForceTable(Table):
    def begin(self) -> None:
        sign = self.layout.sign
        assert sign
        self.forces = [
            (role, index, self.envelope.begin(self.layout.name, sign, self.unit(index) or self._shared_unit()))
            for role in FORCE_ROLES
            if (index := self.columns.get(role)) is not None
        ]
        self.force_unit = force_unit(self.unit(self.forces[0][1]) or self._shared_unit())
        self.force_unit = self.force_unit or force_unit(self.envelope.options.unit)
        self.unit_columns = self.columns_headed("unit units forceunit")
        self.moments = [(index, self.unit(index).replace("KN", "kN")) for index in self.columns_headed(MOMENTS)]
        self.pairs = EndForcePairs(start_node_first=self.envelope.options.start_node_first) if sign == "ends" else None
        self.direction = -1 if sign == "negative" else 1
        self.above = ("", "")
        member = self.columns.get("member")
        # Robot gives member, node and case in one cell.
        self.joined = member is not None and "/" in text(self.headings[member]) and self.keys[member].endswith("case")
        if sign == "magnitudes" and "compression" not in self.columns:
            self.envelope.note("The table has no column of compression, so every member is taken to have none.")

    def _shared_unit(self) -> str:
        """A unit given for tension alone serves for compression."""
        units = {self.unit(self.columns[role]) for role in FORCE_ROLES if role in self.columns} - {""}
        return units.pop() if len(units) == 1 else ""

    def is_data_row(self, row: Row) -> bool:
        index = self.forces[0][1]
        return index < len(row) and is_number(row[index])

    def read_row(self, number: int, row: Row) -> None:
        if self.layout.from_program and len(row) == self.forces[0][1] + 1 < self.width:
            raise RowError("the row ends at its force, so the number may be cut short.")
        row = self.padded(row)
        member, case, label = self._names(row)
        # A program prints no totals, so any of its rows that has a case is a member, whatever its name.
        if member.casefold().rstrip(":") in TOTALS and not (self.layout.from_program and case):
            self.above = ("", "")
            self.envelope.ledger.skip(number, "A total, not a member")
            return
        kind = self._name_in(row, "kind").casefold()
        if _is_mode(kind, self._name_in(row, "step"), case):
            self.envelope.ledger.skip(number, "A mode shape, not a force")
            return
        direction = self.direction
        if self.pairs:
            member, case, direction = self.pairs.place(number, member, case, self._name_in(row, "node"))
        elif not member or not case:
            member, case = self._names_from_above(member, case)
        self.above = member, case
        self._require_one_unit(row)
        forces = self._forces(row, direction)
        if _SPECTRUM.search(kind):
            self.envelope.note("A response spectrum's forces have no sign, so they are taken to act both ways.")
            forces += [-force for force in forces]
        self.add_details(member, row)
        other_case = self._name_in(row, "compression_case")
        cased = [(other_case if other_case and force < 0 else case, force) for force in forces if force]
        if found := self.envelope.add(number, member, cased or [(case, 0.0)], combination="comb" in kind):
            found.label = label
            for index, unit in self.moments:
                add_moment(found, self._moment(row[index]), unit)

    def _require_one_unit(self, row: Row) -> None:
        for index in self.unit_columns:
            if (unit := force_unit(text(row[index]))) and self.force_unit and unit != self.force_unit:
                raise RowError(f"the row is in {unit.name}, but the table is read in {self.force_unit.name}.")

    def _name_in(self, row: Row, role: str) -> str:
        index = self.columns.get(role)
        return "" if index is None else name(row[index])

    def _names(self, row: Row) -> tuple[str, str, str]:
        member, case = self._name_in(row, "member"), self._name_in(row, "case")
        if self.joined and "/" in member:
            parts = member.split("/", text(self.headings[self.columns["member"]]).count("/"))
            return parts[0].strip(), case or parts[-1].strip(), ""
        if "label" not in self.columns:
            return member, case, ""
        label = name(f"{self._name_in(row, 'storey')} {self._name_in(row, 'label')}")
        return (member, case, label) if "member" in self.columns else (label, case, "")

    def _names_from_above(self, member: str, case: str) -> tuple[str, str]:
        """Programs such as RISA leave a name blank when it repeats."""
        if self.layout.from_program or self.layout.sign == "magnitudes":
            if not member:
                raise RowError("the row has a force but names no member.")
            return member, case
        if not member:
            if not self.above[0]:
                raise RowError("the row names no member, and the row above it is not a member's.")
            self.envelope.note("Rows that name no member were taken to belong to the member above them.")
        return member or self.above[0], case or self.above[1]

    def _forces(self, row: Row, direction: int) -> list[float]:
        if self.layout.sign == "magnitudes":
            return self._magnitudes(row)
        if self.layout.sign == "labelled":
            return [
                self._labelled_force(row[index], self._name_in(row, "sense")) * scale for _, index, scale in self.forces
            ]
        given = self.forces
        if len(given) > 1:
            given = [each for each in given if text(row[each[1]]) not in EMPTY_VALUES] or given
            if len(given) < len(self.forces):
                self.envelope.note("Where one of the two forces is empty, or is a formula with an error, it is none.")
        return [self.numbers.read(row[index], "force") * scale * direction for _, index, scale in given]

    def _labelled_force(self, cell: Cell, word: str) -> float:
        """A magnitude takes its sign from the T or C beside it. A negative force must agree with that label."""
        force, sense = self.numbers.read(cell, "force"), SENSES.get("".join(filter(str.isalnum, word.casefold())))
        if not force:
            return 0.0
        if not sense:
            raise RowError(f"the force's nature, {quoted(word)}, is neither T nor C.")
        if force > 0:
            return force * sense
        direction = {"positive": 1, "negative": -1}.get(self.envelope.options.sign)
        if not direction:
            raise OptionError("sign", "Some forces are negative. Say whether tension is positive or negative.")
        if force * direction * sense < 0:
            raise RowError(f"the force, {quoted(cell)}, is marked {quoted(word)}, but its sign says otherwise.")
        return force * direction

    def _magnitudes(self, row: Row) -> list[float]:
        given = [
            (role, row[index], scale) for role, index, scale in self.forces if text(row[index]) not in EMPTY_VALUES
        ]
        forces = [self._magnitude(role, cell) * scale for role, cell, scale in given]
        if not text(row[self.columns["tension"]]) and not any(forces):
            raise RowError("the tension is empty, or is a formula with an error. Enter 0 if there is none.")
        if len(given) < len(self.forces):
            self.envelope.note("Empty cells of tension or compression, and formulas with errors, were taken as none.")
        return forces

    def _magnitude(self, role: str, cell: Cell) -> float:
        size = self.numbers.read(cell, role)
        if size < 0:
            raise RowError(
                f"the {role}, {quoted(cell)}, is negative, but this column holds magnitudes. If the forces have "
                "signs, choose its columns yourself, as the axial force and the second axial force."
            )
        return size if role == "tension" else -size

    def _moment(self, cell: Cell) -> float:
        """Moments are only mentioned, so one that cannot be read does not stop an import."""
        try:
            return self.numbers.read(cell, "moment") if cell != "" else 0.0
        except (RowError, OptionError):
            self.envelope.note("Some moments could not be read. All moments are left out.")
            return 0.0

    def close(self) -> None:
        if self.pairs:
            self.envelope.close_pairs(self.pairs)


def _is_mode(kind: str, step: str, case: str) -> bool:
    if kind:
        return bool(_MODE_KIND.search(kind))
    return step.casefold() == "mode" or bool(_MODE_CASE.fullmatch(case))
