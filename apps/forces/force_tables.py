"""Reads the member, load case and signed axial force from each row of a force table."""

from __future__ import annotations

import re
from collections import defaultdict
from contextlib import suppress
from functools import lru_cache

from apps.forces.cells import EMPTY_VALUES, filled, heading, is_number, name, text
from apps.forces.end_forces import EndForcePairs
from apps.forces.errors import OptionError, RowError
from apps.forces.force_columns import ForceColumns
from apps.forces.layouts import CASE, STATIONS
from apps.forces.member_forces import Axis
from apps.forces.records import Cell, Row
from apps.forces.tables import Table
from apps.forces.units import length_unit

TOTALS = frozenset(("total", "totals", "grand total", "subtotal", "sum", "max", "min", "maximum", "minimum"))
# A time history or a response spectrum worked from modes gives real forces.
_MODE_KIND = re.compile(r"(modal|modeigen|modritz|buckling)(?!.*(hist|spec))")
_MODE_CASE = re.compile(r"modal([- ]*(eigen|ritz|mode|\d+))*", re.IGNORECASE)
_SPECTRUM = re.compile(r"resp(onse)? ?spec")
_THREE_NUMBERS = re.compile(r"\d+ ?/ ?\d+ ?/ ?\d+( .*)?")
# "Case" in English, French, Spanish, Portuguese, Italian, German, Dutch, Polish, Romanian and Russian.
_CASE_WORDS = ("case", "cas", "caso", "condiz", "fall", "geval", "przypadek", "caz", "нагружение")


class ForceTable(Table):
    def begin(self) -> None:
        self.forces = ForceColumns(self)
        self.moment_columns = self.columns_of_moments()
        self.axes = tuple(
            Axis(heading(self.headings[index]).name, self.unit(index).replace("KN", "kN"))
            for index in self.moment_columns
        )
        sign, options = self.layout.sign, self.envelope.options
        self.pairs = EndForcePairs(start_node_first=options.start_node_first) if sign == "ends" else None
        self.direction = -1 if sign == "negative" else 1
        self.above = ("", "")
        self.storey_above = ""
        self.joined = self._joins_member_and_case()
        # Some programs give load cases in one column and combinations in another.
        unused = [index for index in self.columns_headed(CASE) if index not in self.columns.values()]
        self.case_columns = [self.columns["case"], *unused] if "case" in self.columns and unused else []
        stations = (index for index in self.columns_headed(STATIONS) if length_unit(self.unit(index)))
        self.station_column = next(stations, None)
        has_places = self.columns.keys() & {"node", "step", "second_force"} or self.columns_headed(f"{STATIONS} sec")
        self.envelope.has_table_without_stations |= not (has_places or self.joined or self.layout.from_program)
        self.stations: defaultdict[str, set[Cell]] = defaultdict(set)
        self.unused_storey_columns = [] if "storey" in self.columns else self.columns_headed("story storey")
        self.storeys: dict[str, Cell] = {}

    def _joins_member_and_case(self) -> bool:
        """Robot gives the member, the node and the case in one cell, under a heading in the user's language."""
        index = self.columns.get("member")
        if index is None or "/" not in (words := text(self.headings[index])):
            return False
        if self.keys[index].endswith(_CASE_WORDS):
            return True
        return words.count("/") == 2 and any(_THREE_NUMBERS.fullmatch(text(cell)) for cell in self.sample_cells(index))

    def is_data_row(self, row: Row) -> bool:
        return self.forces.first < len(row) and is_number(row[self.forces.first])

    def read_row(self, number: int, row: Row) -> None:
        if self.layout.from_program and len(row) == self.forces.first + 1 < self.width:
            raise RowError("the row ends at its force, so the number may be cut short.")
        row = self.padded(row)
        member, case, label = self._names(row)
        # A program prints no totals, so any of its rows that has a case is a member, whatever its name.
        if member.casefold().rstrip(":") in TOTALS and not (self.layout.from_program and case):
            self.above = ("", "")
            self.envelope.ledger.skip(number, "A total, not a member")
            return
        if member[:1] == "(" and _numbers_the_columns(row):
            self.envelope.ledger.skip(number, "Title, headings or units")
            return
        kind = self._name_in(row, "kind").casefold()
        if self.case_columns and (index := next((it for it in self.case_columns if text(row[it])), None)) is not None:
            case, kind = name(row[index]), kind or ("combination" if self._holds_combinations(index) else "")
        if _is_mode(kind, self._name_in(row, "step"), case):
            self.envelope.ledger.skip(number, "A mode shape, not a force")
            return
        direction = self.direction
        if self.pairs:
            member, case, direction = self.pairs.place(number, member, case, self._name_in(row, "node"))
        elif not member or not case:
            member, case = self._names_from_above(member, case)
        self.above = member, case
        self._add_forces(number, row, member, case, label, kind, direction)
        if self.detail_columns:
            self.add_details(member, row)
        if self.station_column is not None:
            self.stations[member].add(row[self.station_column])
        for index in self.unused_storey_columns:
            if row[index] != "" and self.storeys.setdefault(member, row[index]) != row[index]:
                self.envelope.note(
                    "Members with the same name on different storeys were read as one member. To keep them apart, "
                    "choose the column of storeys."
                )

    def _add_forces(self, number: int, row: Row, member: str, case: str, label: str, kind: str, direction: int) -> None:
        forces = self.forces.read(row, direction)
        other_case = self._name_in(row, "compression_case")
        cased = [(other_case if other_case and force < 0 else case, force) for force in forces if force] or [(case, 0)]
        moments, readable = self._moments(row, direction if self.pairs else 1)
        spectrum = bool(kind and _SPECTRUM.search(kind))
        if spectrum:
            self.envelope.note("A response spectrum's forces have no sign, so they are taken to act both ways.")
            cased += [(case, -force) for _, force in cased]
        if found := self.envelope.add(number, member, cased, self.axes, moments, combination="comb" in kind):
            found.label = label
            if spectrum:
                found.forces.add(case, 0.0, self.axes, [-moment for moment in moments])
            if not readable:
                found.forces.mark_unreadable_moment(case)

    def _holds_combinations(self, index: int) -> bool:
        return "comb" in self.keys[index] and "case" not in self.keys[index]

    def _name_in(self, row: Row, role: str) -> str:
        index = self.columns.get(role)
        return "" if index is None else name(row[index])

    def _names(self, row: Row) -> tuple[str, str, str]:
        member, case = self._name_in(row, "member"), self._name_in(row, "case")
        if self.joined and "/" in member:
            parts = member.split("/", text(self.headings[self.columns["member"]]).count("/"))
            return parts[0].strip(), case or parts[-1].strip(), ""
        if "label" not in self.columns:
            if "storey" in self.columns and member.casefold() not in TOTALS:
                self.storey_above = self._name_in(row, "storey") or self.storey_above
                member = member and name(f"{self.storey_above} {member}")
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

    def _moments(self, row: Row, direction: int) -> tuple[list[float], bool]:
        """The row's moments, and whether all could be read. One that cannot be read does not stop an import."""
        moments, readable = [], True
        for index in self.moment_columns:
            try:
                moments.append(self.numbers.read(row[index], "moment") * direction)
            except (RowError, OptionError):
                moments.append(0.0)
                if text(row[index]) not in EMPTY_VALUES or self.sheet.hides_errors:
                    self.envelope.note("Some moments could not be read.")
                    readable = False
        return moments, readable

    def close(self) -> None:
        if self.pairs:
            self.envelope.close_pairs(self.pairs)
        if self.station_column is not None:
            for member, cells in self.stations.items():
                with suppress(RowError, OptionError):  # The member then has no length.
                    stations = [self.length(cell, self.station_column, "station") or 0.0 for cell in cells]
                    self.envelope.model.add_stations(member, stations)


def _numbers_the_columns(row: Row) -> bool:
    """A row of (1), (2), (3) below the headings is not a row of negative forces."""
    return all(text(cell) == f"({number})" for number, cell in enumerate(filled(row), 1))


@lru_cache(maxsize=4096)
def _is_mode(kind: str, step: str, case: str) -> bool:
    if kind:
        return bool(_MODE_KIND.search(kind))
    return step.casefold() == "mode" or bool(_MODE_CASE.fullmatch(case))
