"""The readers' inputs and results, as plain records."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from apps.engine.working.units import UNITS, UnitSystem
from apps.forces.member_forces import Axis, MemberForces

Cell = str | float
Row = list[Cell]
NumberedRow = tuple[int, Row]
Sign = Literal["positive", "negative", "ends", "magnitudes", "labelled"]
LoadKind = Literal["dead", "live", "roof_live", "snow", "wind", "seismic", "combination", ""]
LengthSource = Literal["stated", "coordinates", "stations", ""]

SIGN_RULES: dict[Sign, str] = {
    "positive": "Tension is positive",
    "negative": "Tension is negative",
    "ends": "Tension is negative at the start node and positive at the end node",
    "magnitudes": "Tension and compression are magnitudes, in separate columns",
    "labelled": "A column says whether each force is tension or compression",
}
MAX_REFUSALS_LISTED = 50


@dataclass(frozen=True, slots=True)
class File:
    name: str
    content: bytes


@dataclass(frozen=True, slots=True)
class Sheet:
    name: str  # Empty for a text file.
    rows: Iterator[NumberedRow]
    decimal: str = ""  # The mark to take when no number in a table shows it.
    hides_errors: bool = False  # Whether an empty cell may really hold a formula error.


@dataclass(frozen=True, slots=True)
class Options:
    """Information that a file may lack, supplied by the engineer. An empty value means not given."""

    unit: str = ""
    length_unit: str = ""
    sign: str = ""
    decimal: str = ""
    encoding: str = ""
    sheet: str = ""
    heading_row: int | None = None  # 0 for a table that has no headings.
    columns: Mapping[str, str] = field(default_factory=dict)  # By role: a heading, or a number from 1.
    start_node_first: bool = False
    cases: frozenset[str] | None = None  # None takes them all.


class Point(NamedTuple):
    """Global coordinates, in the reading's unit of length."""

    x: float
    y: float
    z: float


@dataclass(slots=True)
class Member:
    """Forces are magnitudes, in the reading's units, and 0 for none."""

    id: str
    label: str = ""
    file: str = ""
    tension: float = 0.0
    tension_case: str = ""
    compression: float = 0.0
    compression_case: str = ""
    moment: float = 0.0  # The maximum bending moment, in the file's own `moment_unit`.
    moment_unit: str = ""
    section: str = ""
    length: float | None = None
    group: str = ""
    length_source: LengthSource = ""
    start: Point | None = None
    end: Point | None = None
    forces: MemberForces = field(default_factory=MemberForces)  # Signed, for each chosen case.
    # The rest are filled in by `design_forces`.
    moments: Mapping[Axis, float] = field(default_factory=dict)  # The maximum about each axis, in the file's units.
    wind_only: bool = False  # Every factored case that compresses it includes wind or earthquake.
    earthquake: bool = False  # A factored case that includes earthquake loads it.
    service_loads: Mapping[str, float | list[float]] = field(default_factory=dict)  # As in a calc file's `load`.
    legend: str = ""  # Which basic cases each service load stands for.
    missing_cases: tuple[str, ...] = ()  # Basic cases in which the file does not list it.


@dataclass(slots=True)
class Case:
    name: str
    combination: bool  # False too when the file does not say.
    chosen: bool
    kind: LoadKind = ""  # A suggestion, for the engineer to confirm.
    wind_or_earthquake: bool = False  # Also a suggestion.
    earthquake: bool = False  # Likewise.


@dataclass(slots=True)
class Skipped:
    first: str  # Where the first such row is.
    count: int = 0


@dataclass(slots=True)
class Ledger:
    """Counts every row once, as used, skipped or refused."""

    used: int = 0
    skipped: dict[str, Skipped] = field(default_factory=dict)
    refused: int = 0
    refusals: list[str] = field(default_factory=list)
    file: str = ""  # Where the reader is. The file is named only when there are several.
    sheet: str = ""

    def place(self, number: int) -> str:
        return ", ".join(filter(None, (self.file, self.sheet and f"sheet “{self.sheet}”", f"row {number}")))

    def skip(self, number: int, reason: str) -> None:
        if reason not in self.skipped:
            self.skipped[reason] = Skipped(self.place(number))
        self.skipped[reason].count += 1

    def refuse(self, number: int, reason: str) -> None:
        self.refused += 1
        if len(self.refusals) < MAX_REFUSALS_LISTED:
            self.refusals.append(f"At {self.place(number)}: {reason}")

    def refuse_used_row(self, number: int, reason: str) -> None:
        """Refuse a row that was counted as used before the table ended."""
        self.used -= min(self.used, 1)
        self.refuse(number, reason)

    @property
    def skipped_rows(self) -> list[tuple[str, int, str]]:
        return [(reason, rows.count, rows.first) for reason, rows in self.skipped.items()]

    @property
    def total(self) -> int:
        return self.used + self.refused + sum(skipped.count for skipped in self.skipped.values())


@dataclass(frozen=True, slots=True)
class Reading:
    layout: str  # Such as "SAP2000 element forces".
    sign_rule: str
    file_unit: str  # As found; the members' forces are converted to `units`.
    units: UnitSystem
    members: tuple[Member, ...]
    cases: tuple[Case, ...]
    ledger: Ledger
    notes: tuple[str, ...]
    lacks_length_unit: bool
    vertical_axis: str = ""  # "Y" or "Z", where the program is known.
    rows_are_stations: bool = False  # Several rows for one member and case are places along it, not separate loads.

    @property
    def unit(self) -> str:
        return UNITS[self.units].force

    @property
    def moment_axes(self) -> list[Axis]:
        """The file's columns of moments. Empty if no member has a moment."""
        bent = (member for member in self.members if member.moment or member.forces.has_unreadable_moment)
        return list(dict.fromkeys(axis for member in bent for axis in member.forces.axes))
