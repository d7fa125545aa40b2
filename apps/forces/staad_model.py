"""What STAAD.Pro's output repeats of its input: load titles, sections and geometry."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

from apps.forces.cells import text
from apps.forces.envelope import Envelope
from apps.forces.errors import MAX_NAME_LENGTH
from apps.forces.units import LENGTHS, Unit, length_scale, length_unit

MAX_MEMBERS_IN_RANGES = 2_000_000
_LOAD = re.compile(r"LOAD\s+(COMB\w*\s+)?(\d{1,9})\b\s*(?:LOADTYPE\s+.*?(?:TITLE\s+|$))?(.*)", re.IGNORECASE)
_TABLE = re.compile(r"([\d\sTO]+?)\s+TAB?L?E?\s+(\S+\s+\S+)", re.IGNORECASE)
_RANGE = re.compile(r"(\d{1,9})(?:\s+TO\s+(\d{1,9}))?", re.IGNORECASE)
_FIGURES = re.compile(r"[-+\d.eE\s]+")


class StaadModel:
    """Takes only the plain forms. Generated joints and members, and sections that STAAD selects, are left out."""

    def __init__(self) -> None:
        self.cases: dict[str, tuple[str, bool]] = {}  # By number: the full name, and whether it is a combination.
        self._sections: dict[str, str] = {}
        self._joints: dict[str, tuple[float, ...]] = {}  # mm
        self._ends: dict[str, tuple[str, str]] = {}
        self._unit: Unit | None = None
        self._command: list[str] = []
        self._names_from_above = ""
        self._listed = 0

    def read(self, line: str) -> None:
        line, self._names_from_above = f"{self._names_from_above} {line}".strip(), ""
        if line.endswith(" -") and len(line) < 5000:
            self._names_from_above = line[:-1]
        elif not line.startswith("*"):
            for statement in filter(None, map(text, line.split(";"))):
                if statement[0].isdigit():
                    self._data(statement)
                else:
                    self._begin(statement)

    def _begin(self, statement: str) -> None:
        words = statement.upper().split()
        if words[0].startswith("UNI"):
            self._unit = next(filter(None, map(length_unit, words[1:])), self._unit)
            return
        self._command = [word[:3] for word in words]
        if load := _LOAD.fullmatch(statement):
            self.cases[load[2]] = (f"{load[2]} {load[3]}".strip()[:MAX_NAME_LENGTH], bool(load[1]))
        elif words[0] in ("SELECT", "GROUP"):
            self._sections.clear()

    def _data(self, statement: str) -> None:
        words = statement.split()
        if self._command == ["JOI", "COO"] and self._unit and len(words) in (3, 4) and _FIGURES.fullmatch(statement):
            try:
                x, y, z, *_ = (float(word) * length_scale(self._unit, "SI") for word in (*words[1:], "0"))
            except ValueError:
                return
            self._joints[words[0]] = (x, y, z)
        elif self._command == ["MEM", "INC"] and len(words) == 3:
            self._ends[words[0]] = (words[1], words[2])
        elif self._command[:2] == ["MEM", "PRO"] and (table := _TABLE.match(statement)):
            self._sections.update(dict.fromkeys(self._members(table[1]), table[2][:MAX_NAME_LENGTH]))

    def _members(self, listing: str) -> Iterator[str]:
        for first, last in _RANGE.findall(listing):
            numbers = range(int(first), int(last or first) + 1)
            self._listed += len(numbers)
            if self._listed <= MAX_MEMBERS_IN_RANGES:
                yield from map(str, numbers)

    def add_details(self, envelope: Envelope) -> None:
        for member, section in self._sections.items():
            envelope.add_details(member, "section", section)
        for member, (start, end) in self._ends.items():
            if start in self._joints and end in self._joints:
                length = math.dist(self._joints[start], self._joints[end])
                if 0 < length < math.inf:
                    envelope.add_length(member, length, LENGTHS["mm"])
