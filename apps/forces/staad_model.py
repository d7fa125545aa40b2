"""Reads the input that STAAD.Pro's output repeats: load cases, groups, sections and geometry."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from apps.forces import load_cases
from apps.forces.cells import MAX_NUMBER, text
from apps.forces.errors import MAX_NAME_LENGTH
from apps.forces.model_details import ModelDetails
from apps.forces.records import Case, Point
from apps.forces.staad_sections import section_name
from apps.forces.units import Unit, length_scale, length_unit

MAX_MEMBERS_IN_RANGES = 2_000_000
_LOAD = re.compile(
    r"LOAD\w*\s+(COMB\w*\s+(?:SRSS\s+|ABS\s+)?)?(R?\d{1,9})\b\s*(?:LOADTYPE\s+(.*?)(?:TITLE\s+|$))?(.*)", re.IGNORECASE
)
_LOAD_PART = re.compile(r"(?<!\S)(R?\d{1,9}) (\S+)")
_PROPERTY = re.compile(r"((?:(?:\d+|TO|ALL|_\S+) )+)([A-Z]+) ?(.*)", re.IGNORECASE)
_LIST_ITEM = re.compile(r"(_\S+|ALL)|(\d{1,9})(?: TO (\d{1,9}))?")
_DATA = re.compile(r"[\d_]|R\d+ |ALL ", re.IGNORECASE)


@dataclass(slots=True)
class _Load:
    name: str
    load_type: str
    combination: bool
    parts: list[Case] = field(default_factory=list)

    def as_case(self) -> Case:
        kind, lateral = load_cases.suggest(self.name, combination=self.combination, load_type=self.load_type)
        if self.parts:
            name_counts = lateral and not all(part.kind for part in self.parts)
            lateral = name_counts or any(part.wind_or_earthquake for part in self.parts)
        seismic = kind == "seismic" or load_cases.names_earthquake(self.name) or any(it.earthquake for it in self.parts)
        return Case(self.name, self.combination, True, kind, lateral, lateral and seismic)


class StaadModel:
    """Reads only the plain forms. Generated joints and members, and sections that STAAD selects, are left out."""

    def __init__(self) -> None:
        self._loads: dict[str, _Load] = {}  # By number.
        self._load: _Load | None = None  # The one being defined.
        self._sections: dict[str, str] = {}
        self._groups: dict[str, list[str]] = {}
        self._joints: dict[str, Point] = {}  # mm
        self._ends: dict[str, tuple[str, str]] = {}
        self._vertical_axis = "Y"
        self._unit: Unit | None = None
        self._command: list[str] = []  # The first three letters of each word, which are all that STAAD needs.
        self._defining_groups = False
        self._continued = ""
        self._listed = 0

    def read(self, line: str) -> None:
        line, self._continued = f"{self._continued} {line}".strip(), ""
        if line.startswith("*"):
            return
        if line.endswith(" -") and len(line) < 100_000:
            self._continued = line[:-1]
            return
        for statement in filter(None, map(text, line.split(";"))):
            if _DATA.match(statement):
                self._read_data(statement)
            else:
                self._read_command(statement)

    def case(self, number: str) -> Case:
        return (self._loads.get(number) or _Load(number, "", False)).as_case()

    def _read_command(self, statement: str) -> None:
        words = statement.upper().split()
        if words[0].startswith("UNI"):
            self._unit = next(filter(None, map(length_unit, words[1:])), self._unit)
            return
        self._command = [word[:3] for word in words]
        if load := _LOAD.fullmatch(statement):
            name = f"{load[2]} {load[4]}".strip()[:MAX_NAME_LENGTH]
            self._load = self._loads[load[2].upper()] = _Load(name, load[3] or "", bool(load[1]))
        elif self._command[1:3] == ["GRO", "DEF"]:
            self._defining_groups = words[0] != "END"
        elif words[0] in ("SELECT", "GROUP"):
            self._sections.clear()
        elif words == ["SET", "Z", "UP"]:
            self._vertical_axis = "Z"

    def _read_data(self, statement: str) -> None:
        words, command = statement.upper().split(), self._command
        if self._defining_groups:
            if command[0] in ("STA", "MEM", "GEO") and words[0].startswith("_"):
                self._groups[words[0]] = self._members(" ".join(words[1:]))
        elif command == ["JOI", "COO"] and len(words) in (3, 4):
            self._read_joint(words)
        elif command == ["MEM", "INC"] and len(words) == 3:
            self._ends[words[0]] = (words[1], words[2])
        elif command[:2] == ["MEM", "PRO"] and (found := _PROPERTY.fullmatch(statement)):
            # A later line replaces an earlier one, even when its section is prismatic or from the user's own table.
            name = section_name(found[3], self._unit) if "TABLE".startswith(found[2].upper()) else ""
            self._sections.update(dict.fromkeys(self._members(found[1].upper()), name[:MAX_NAME_LENGTH]))
        elif self._load and command[:2] in (["LOA", "COM"], ["REP", "LOA"], ["REF", "LOA"]):
            for number, factor in _LOAD_PART.findall(" ".join(words)):
                self._load.parts.append(self.case(number))
                # An unfactored reference load only brings a basic case's own loads into it.
                self._load.combination |= command[0] != "REF" or factor.rstrip("0").lstrip("-") not in ("1", "1.")

    def _read_joint(self, words: list[str]) -> None:
        try:
            values = [float(word) for word in (*words[1:], "0")[:3]]
        except ValueError:
            return
        if self._unit and all(abs(value) < MAX_NUMBER for value in values):
            self._joints[words[0]] = Point(*(value * length_scale(self._unit, "SI") for value in values))

    def _members(self, listing: str) -> list[str]:
        members: list[str] = []
        for group, first, last in _LIST_ITEM.findall(listing):
            if group and group != "ALL" and group not in self._groups:
                self._sections.clear()  # The line may have replaced any of them.
            named = self._ends if group == "ALL" else self._groups.get(group, [])
            listed = named if group else range(int(first), int(last or first) + 1)
            self._listed += len(listed)
            if self._listed <= MAX_MEMBERS_IN_RANGES:
                members += map(str, listed)
            else:
                self._sections.clear()
        return members

    def add_to(self, model: ModelDetails) -> None:
        model.vertical_axis = self._vertical_axis
        for member, section in self._sections.items():
            model.add_name(member, "section", section)
        for group, members in self._groups.items():
            for member in members:
                model.add_to_model_group(member, group[1 : MAX_NAME_LENGTH + 1])
        for joint, point in self._joints.items():
            model.add_joint(joint, point)
        for member, (start, end) in self._ends.items():
            model.add_connectivity(member, start, end)
