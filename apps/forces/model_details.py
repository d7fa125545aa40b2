"""Collects the section, group, length and end coordinates of each member, from whichever tables give them."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping

from apps.engine.working.numbers import show
from apps.engine.working.units import UNITS, UnitSystem
from apps.forces.errors import RowError
from apps.forces.records import LengthSource, Member, Point
from apps.forces.units import LENGTHS, length_scale, tidy

TOLERANCE = 0.005  # Two lengths that differ by less than this fraction are the same, rounded differently.
COORDINATE_TOLERANCE = 1.0  # mm
NOT_APPLICABLE = frozenset(("", "n.a.", "n/a", "na", "none"))


class ModelDetails:
    """Lengths and coordinates are in mm. A member that is given two different values gets neither."""

    def __init__(self) -> None:
        self.vertical_axis = ""
        self._names: dict[str, dict[str, str]] = {"section": {}, "analysis_section": {}, "group": {}}
        self._lengths: dict[str, float] = {}
        self._last_stations: dict[str, float] = {}
        self._ends: dict[str, tuple[Point, Point]] = {}
        self._joints: dict[str, Point] = {}
        self._connectivity: dict[str, tuple[str, str]] = {}
        self._model_groups: defaultdict[str, dict[str, None]] = defaultdict(dict)  # By member.
        self._conflicts: set[tuple[str, str]] = set()

    def add_name(self, member: str, role: str, words: str) -> None:
        folded = words.casefold()
        if folded not in NOT_APPLICABLE and self._names[role].setdefault(member, words).casefold() != folded:
            self._conflicts.add((role, member))

    def add_to_model_group(self, member: str, group: str) -> None:
        """An analysis program's groups may overlap. Its group of everything says nothing about a member."""
        if group and group.casefold() != "all":
            self._model_groups[member][group] = None

    def add_length(self, member: str, length: float) -> None:
        if length <= 0:
            raise RowError("the length is not greater than zero.")
        if not math.isclose(self._lengths.setdefault(member, length), length, rel_tol=TOLERANCE):
            self._conflicts.add(("length", member))

    def add_stations(self, member: str, stations: list[float]) -> None:
        """Stations that do not begin at zero leave out an end offset, so they do not give the length."""
        if min(stations) == 0 < max(stations):
            self._last_stations[member] = max(*stations, self._last_stations.get(member, 0))

    def add_ends(self, member: str, start: Point, end: Point) -> None:
        if max(map(math.dist, self._ends.setdefault(member, (start, end)), (start, end))) > COORDINATE_TOLERANCE:
            self._conflicts.add(("position", member))

    def add_joint(self, joint: str, point: Point) -> None:
        if math.dist(self._joints.setdefault(joint, point), point) > COORDINATE_TOLERANCE:
            self._conflicts.add(("joint", joint))

    def add_connectivity(self, member: str, start: str, end: str) -> None:
        if self._connectivity.setdefault(member, (start, end)) != (start, end):
            self._conflicts.add(("position", member))

    def complete(self, members: Mapping[str, Member], units: UnitSystem, note: Callable[[str], None]) -> None:
        scale = length_scale(LENGTHS["mm"], units)
        sizes = Counter(group for groups in self._model_groups.values() for group in groups)
        for name, member in members.items():
            member.section = self._name(name, "section" if name in self._names["section"] else "analysis_section")
            smallest_group = min(self._model_groups.get(name, [""]), key=sizes.__getitem__)
            member.group = self._name(name, "group") or smallest_group
            if ends := self._ends_of(name):
                member.start, member.end = (Point(*(tidy(value * scale) for value in end)) for end in ends)
            length, member.length_source = self._length(name, ends)
            member.length = tidy(length * scale) or None
        for words in self._notes(members, UNITS[units].length):
            note(words)

    def _name(self, member: str, role: str) -> str:
        return "" if (role, member) in self._conflicts else self._names[role].get(member, "")

    def _ends_of(self, member: str) -> tuple[Point, Point] | None:
        if ("position", member) in self._conflicts:
            return None
        joints = self._connectivity.get(member, ())
        points = [self._joints[it] for it in joints if it in self._joints and ("joint", it) not in self._conflicts]
        return self._ends.get(member) or ((points[0], points[1]) if len(points) == 2 else None)

    def _length(self, member: str, ends: tuple[Point, Point] | None) -> tuple[float, LengthSource]:
        if ("length", member) in self._conflicts:
            return 0, ""
        if member in self._lengths:
            return self._lengths[member], "stated"
        if ends and (distance := math.dist(*ends)):
            return distance, "coordinates"
        return (self._last_stations[member], "stations") if member in self._last_stations else (0, "")

    def _notes(self, members: Mapping[str, Member], unit: str) -> Iterator[str]:
        if count := sum(member.length_source == "stations" for member in members.values()):
            yield (
                f"Members whose length was taken from their last station: {count:,}. It is too short if a member has "
                "an end offset or if rows were deleted. Add a table of lengths to be sure."
            )
        if count := sum(len(self._model_groups.get(name, ())) > 1 for name in members):
            yield f"Members in more than one of the model's groups: {count:,}. Each was put in the smallest of them."
        for role, name in sorted(self._conflicts):
            if role == "joint":
                yield f"Joint {name} is given more than one position, so none was used."
            elif name in members:
                yield f"Member {name} is given more than one {role.replace('_', ' ')}, so none was used."
        for member in members.values():
            if member.start and member.end and member.length:
                distance = math.dist(member.start, member.end)
                if not math.isclose(distance, member.length, rel_tol=TOLERANCE):
                    yield (
                        f"Member {member.id} has a length of {show(member.length)} {unit}, but its ends are "
                        f"{show(distance)} {unit} apart. The stated length was used."
                    )
