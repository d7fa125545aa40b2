"""The bolt sizes to try, with their spacings and an upper bound on the strength of one bolt.

The figures come from the standard's own clauses, run on the shortest line of bolts in a plate of unit thickness.
A longer connection, a longer grip, packing and tearout can only lower them, and bearing is in proportion to thickness.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from apps.engine.assembly.bolts import bolted
from apps.engine.design.failures import Failure, failures_in, figure
from apps.engine.design.practice import preferred
from apps.engine.design.schemes import Scheme
from apps.engine.design.stock import ROUNDING_SLACK
from apps.engine.geometry.faces import plate_face
from apps.engine.materials import BOLT_GRADES, Steel
from apps.engine.tie import Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.entries import Check

SPANNER_ROOM = 1.5  # Diameters from a bolt's centre to the face of a leg, web or flange.
NUT_ROOM = 0.75  # Diameters from a bolt's centre to the toe of a root fillet.


class Spacing(NamedTuple):
    pitch: float
    end: float


class BoltCapacity(NamedTuple):
    """The capacities of one bolt, at the maximum utilisation."""

    shear: float
    bearing: float  # Per unit of thickness.
    against_slip: float  # The number of bolts needed to prevent slip.


class Bolt:
    """One diameter. Raises `InputError` if the standard has no such bolt, or not in one of the grades."""

    def __init__(self, scheme: Scheme, diameter: float) -> None:
        self.scheme, self.diameter = scheme, diameter
        given = scheme.calc.connection.bolts
        assert given is not None
        self._given = given.model_copy(update={"diameter": diameter})
        self.grades: list[str | float] = scheme.offered("bolts.grade") or _usual_grades(scheme, bool(given.slip))
        self._capacities: dict[object, BoltCapacity] = {}
        wide = Spacing(10 * diameter, 10 * diameter)
        tie = self._tie(self.grades[0], wide, scheme.plain_tie.steel, 2, lines=2)
        assert tie.bolts is not None
        self.hole = tie.bolts.hole
        rules = self._rules(tie)
        self.minimum_pitch, self.minimum_end, self.cut_edge = (_limit(rules, key) for key in ("pitch", "end", "edge"))
        if "detailing.clear_spacing" in rules:
            self.minimum_pitch = max(self.minimum_pitch, max(self.hole) + _limit(rules, "clear_spacing"))
        self.minimum_gauge = self.minimum_pitch
        if "detailing.gauge" in rules:
            self.minimum_gauge = max(self.minimum_pitch, _limit(rules, "gauge"))
        self.rolled_edge = self.cut_edge
        if scheme.calc.connection.edges == "sheared":
            connection = tie.calc.connection.model_copy(update={"edges": "rolled"})
            rolled = replace(tie, calc=tie.calc.model_copy(update={"connection": connection}))
            self.rolled_edge = _limit(self._rules(rolled), "edge")
        self.failures = _failures_of_bolt(rules)
        # The upper bound on each grade's shear strength. Calculating it here also refuses a grade that cannot be used.
        self.shear = {grade: self.capacity(grade, self.spacings[0], tie.steel).shear for grade in self.grades}

    @property
    def clearance(self) -> float:
        """The minimum distance from the bolt's centre to the toe of a root fillet."""
        return max(NUT_ROOM * self.diameter, self.hole.across / 2)

    @cached_property
    def spacings(self) -> list[Spacing]:
        """The spacings to try, the usual one first."""
        return list(dict.fromkeys(self._spacings()))

    def capacity(self, grade: str | float, spacing: Spacing, steel: Steel) -> BoltCapacity:
        key = (grade, spacing, steel.fu)
        if key not in self._capacities:
            scheme, work, loading = self.scheme, self.scheme.work(), self.scheme.demands[0].loading
            sound = Spacing(max(spacing.pitch, self.minimum_pitch), max(spacing.end, self.minimum_end))
            per_line = min([2, *scheme.offered("bolts.per_line")]) if not self._given.holes else 1
            scheme.standard.sizing.fasteners(work, self._tie(grade, sound, steel, per_line), loading, loading.demand)
            group, limit = work.checks["bolts.group"], scheme.limits.max_utilisation
            slip = work.checks["bolts.slip"].utilisation if "bolts.slip" in work.checks else None
            best = "max_bearing" if scheme.standard.sizing.thicker_ply_may_be_weaker else "bearing"
            shear, bearing = (limit * figure(group, name) for name in ("shear", best))
            self._capacities[key] = BoltCapacity(shear, bearing, per_line * (slip or 0) / limit)
        return self._capacities[key]

    def number_needed(self, grade: str | float, spacing: Spacing, thickness: float) -> int:
        """A lower bound, from shear and from bearing on a section of this thickness."""
        scheme, capacity = self.scheme, self.capacity(grade, spacing, self.scheme.plain_tie.steel)
        plies = thickness * (2 if scheme.calc.member.arrangement == "back_to_back" else 1)
        return math.ceil(scheme.largest_force / min(capacity.shear, capacity.bearing * plies) - ROUNDING_SLACK)

    def failures_of(self, spacing: Spacing) -> list[Failure]:
        """The rules that are broken by a spacing that the engineer fixed."""
        if spacing.pitch >= self.minimum_pitch and spacing.end >= self.minimum_end:
            return self.failures
        key = ("faults", self.diameter, spacing)
        if key not in self.scheme.cache:
            possible = Spacing(max(spacing.pitch, 1.01 * self.hole.along), max(spacing.end, 0.51 * self.hole.along))
            per_line = min(max(self.scheme.offered("bolts.per_line"), default=2), 2)
            rules = self._rules(self._tie(self.grades[0], possible, self.scheme.plain_tie.steel, per_line))
            self.scheme.cache[key] = _failures_of_bolt(rules)
        failures: list[Failure] = self.scheme.cache[key]
        return failures

    def _spacings(self) -> Iterator[Spacing]:
        scheme, up = self.scheme, self.scheme.stock.up
        for pitch, end in scheme.standard.sizing.spacings(self.diameter, scheme.units):
            pitches = scheme.offered("bolts.pitch") or [max(scheme.stock.nearest(pitch), up(self.minimum_pitch))]
            ends = scheme.offered("bolts.end") or [max(scheme.stock.nearest(end), up(self.minimum_end))]
            yield from (Spacing(each, other) for each in pitches for other in ends)

    def _tie(self, grade: str | float, spacing: Spacing, steel: Steel, per_line: int, lines: int = 1) -> Tie:
        gauges = [line * spacing.pitch for line in range(lines)]
        layout = {"lines": gauges, "per_line": per_line, "holes": None, "stagger": None, **spacing._asdict()}
        bolts = self._given.model_copy(update={"grade": str(grade), **layout})
        plate = self._plate
        if steel.fu != plate.steel.fu:
            plate = replace(plate, member=replace(plate.member, steel=steel))
        return bolted(plate, bolts, self.scheme.standard)

    @cached_property
    def _plate(self) -> Tie:
        """A very wide plate with a total thickness of 1, and no gusset."""
        plain = self.scheme.plain_tie
        connection = plain.calc.connection.model_copy(update={"bolts": self._given, "gusset": None})
        calc = plain.calc.model_copy(update={"connection": connection, "load": self.scheme.demands[0].parsed})
        layers = 2 if calc.member.arrangement == "back_to_back" else 1
        member = replace(plain.member, face=plate_face(1e6, 1 / layers), count=layers)
        return replace(plain, calc=calc, member=member, section=replace(plain.section, shape="plate"))

    def _rules(self, tie: Tie) -> dict[str, Check]:
        work = self.scheme.work()
        self.scheme.standard.sizing.details(work, tie, self.scheme.demands[0].loading)
        return work.checks


def bolts_of(scheme: Scheme) -> list[Bolt]:
    key = ("bolts", scheme.practice.usual_sizes)
    if key not in scheme.cache:
        stocked = scheme.file.preferences.bolt_diameters or scheme.standard.sizing.usual_diameters[scheme.units.system]
        sizes: Sequence[float] = sorted(set(scheme.offered("bolts.diameter") or stocked))
        if scheme.practice.usual_sizes:
            sizes = preferred(sizes, lambda size: size >= scheme.stock.smallest_usual_bolt - ROUNDING_SLACK)
        scheme.cache[key] = [_bolt(scheme, size) for size in sizes]
    bolts: list[Bolt] = scheme.cache[key]
    return bolts


def _bolt(scheme: Scheme, diameter: float) -> Bolt:
    if (key := ("bolt", diameter)) not in scheme.cache:
        scheme.cache[key] = Bolt(scheme, diameter)
    bolt: Bolt = scheme.cache[key]
    return bolt


def _usual_grades(scheme: Scheme, preloaded: bool) -> list[str | float]:
    """The firm's grades, or else the standard's usual ones. A slip-critical bolt must be one that can be preloaded."""

    def suitable(grades: Sequence[str | float]) -> list[str | float]:
        known = ((grade, BOLT_GRADES.get(str(grade))) for grade in grades)
        return [grade for grade, found in known if not preloaded or found is None or found.pretensionable]

    return suitable(scheme.file.preferences.bolt_grades) or suitable(scheme.standard.sizing.usual_grades)


def _failures_of_bolt(rules: dict[str, Check]) -> list[Failure]:
    """The broken rules that the bolt and its spacing settle, whatever the section."""
    return failures_in((rule for rule in rules.values() if Depends.BOLT in rule.depends_on), 1.0)


def _limit(rules: dict[str, Check], key: str) -> float:
    return figure(rules[f"detailing.{key}"], "limit")
