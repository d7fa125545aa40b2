"""The best bolted joint for one section: the fewest bolts, then the thinnest plate.

The search starts each track at its shortest and thinnest, and always looks next at the best pick that it knows.
A check that fails can be mended only by changing something that it depends on, so those are the picks that follow.
"""

from __future__ import annotations

import heapq
import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from apps.engine.calcfile import Json
from apps.engine.design.fasteners import bolts_of
from apps.engine.design.objections import NO_FIT, REFUSED, TOO_MANY_BOLTS, Objection
from apps.engine.design.screening import Screen
from apps.engine.design.sections import Offer, Sheet
from apps.engine.design.stock import ROUNDING_SLACK
from apps.engine.design.tracks import Layout, Track, counts_on_offer, layouts_of, length_of, narrowest_plate
from apps.engine.design.trial import Design, Trial
from apps.engine.tie import Tie
from apps.engine.working.numbers import show

BY_PUNCHING = ("detailing.punched_steel", "detailing.punched_thickness")
# These depend neither on the bolts in a line nor on the plate's thickness, or a thicker plate only makes them worse.
BEYOND_MENDING = {
    *(f"detailing.{key}" for key in ("pitch", "clear_spacing", "end", "edge", "grip", "hole_type", "stitch")),
    *("detailing.leg_bolts", "detailing.length", *BY_PUNCHING),
    "member.yield",
    "other.yield",
    "other.rupture",
}
BY_THINNEST_PLY = {"detailing.max_pitch", "detailing.max_gauge", "detailing.max_edge"}
BY_LENGTH = {"member.rupture", "member.eccentricity", "member.block_shear", "other.block_shear", "bolts.slip"}
BY_PLATE = {"member.slenderness", "cover.yield", "cover.rupture"}


class Pick(NamedTuple):
    track: int
    per_line: int
    sheet: int
    lug: int = 0
    to_gusset: int = 0
    to_member: int = 0


class Setback(NamedTuple):
    objection: Objection
    following: Sequence[Pick | None]  # None where a change that might help is not on offer.


class BoltSearch:
    def __init__(self, trial: Trial, staggered: bool) -> None:
        self.trial, self.brief = trial, trial.brief
        self.tracks = [Track(layout, grade) for layout in layouts_of(trial, staggered) for grade in layout.bolt.grades]
        self.layers = 2 if self.brief.calc.member.arrangement == "back_to_back" else 1
        self.sets = trial.bare.member.count // self.layers
        self.force = trial.joint_force
        self.objections: list[Objection] = []
        self.explaining = True
        self._sketches: dict[object, tuple[Tie | None, list[Objection]]] = {}
        self._screen = Screen(trial)
        self._longest: dict[Layout, int] = {}  # The most bolts in a line that are worth trying.
        self._at_most: dict[Layout, Objection | None] = {}

    def run(self, fewer_than: float = math.inf) -> Design | None:
        heap: list[tuple[tuple[float, ...], Pick]] = []
        seen: set[Pick] = set()
        too_thick = len(self.brief.sheets)

        def push(picks: Iterable[Pick | None]) -> None:
            for pick in picks:
                if pick and pick not in seen and (count := self.count(pick)) < fewer_than:
                    seen.add(pick)
                    heapq.heappush(heap, ((count, pick.sheet, len(self.tracks[pick.track].layout.lines)), pick))

        self.explaining = fewer_than == math.inf
        push(self.start(index) for index in range(len(self.tracks)))
        for _, pick in heap:
            layout = self.tracks[pick.track].layout
            most = (fewer_than - 1) / (self.sets * len(layout.lines) or 1)
            self._longest[layout] = layout.counts[bisect_right(layout.counts, most) - 1]
        while heap:
            if (pick := heapq.heappop(heap)[1]).sheet >= too_thick:
                continue
            outcome = self.visit(pick)
            if isinstance(outcome, Design):
                return outcome
            if not any(outcome.following):
                self.objections.append(outcome.objection)
            if outcome.objection.key in BY_PUNCHING and not self.lug(pick):  # That holds for every track.
                too_thick = pick.sheet
            push(outcome.following)
        return None

    def start(self, index: int) -> Pick | None:
        layout, grade = self.tracks[index]
        if faults := layout.bolt.faults_of(layout.spacing) if layout.lines else layout.bolt.objections:
            self.objections += faults
            return None
        if not layout.lines:
            return Pick(index, 1, 0)
        needed = self.force / layout.bolt.shear[grade] / (len(layout.lines) * self.sets)
        if not (per_line := at_least(layout.counts, needed)) and self.explaining:
            self.objections.append(self.too_many(layout, needed))
        return Pick(index, per_line, 0) if per_line else None

    def count(self, pick: Pick) -> int:
        lines = self.tracks[pick.track].layout.lines
        return self.sets * (len(lines) * pick.per_line if lines else len(self.brief.offered("bolts.holes")[0]))

    def joint(self, pick: Pick) -> Json:
        return self.tracks[pick.track].joint(pick.per_line)

    def lug(self, pick: Pick) -> Offer | None:
        return None

    def visit(self, pick: Pick) -> Design | Setback:
        if setback := self._bearing(pick):
            return setback
        tie, objections = self._member(pick)
        if tie and not objections:
            sheet = self._sheet(pick)
            objections = self.trial.gusset_yield(tie, sheet)
            if not objections:
                margin = self.tracks[pick.track].layout.bolt.cut_edge
                outcome = self.trial.attempt(self.joint(pick), sheet, tie, margin, self.lug(pick))
                if isinstance(outcome, Design):
                    return outcome
                objections = outcome
        # Each must be mended, so it is enough to follow the one that leaves least to try.
        setbacks = [self.mend(pick, objection, tie) for objection in objections]
        return min(setbacks, key=lambda setback: sum(map(bool, setback.following)))

    def mend(self, pick: Pick, objection: Objection, tie: Tie | None) -> Setback:
        key = objection.key
        # A plate's own strengths grow no faster than its thickness, unless that also moves a star's angles apart.
        scales = key.startswith(("gusset.", "cover.")) and self.brief.calc.member.arrangement != "star"
        scales = scales and len({sheet.width for sheet in self.brief.sheets}) == 1
        factor = objection.ratio - ROUNDING_SLACK if scales else 0.0
        thicker = self.thicker(pick, factor * self.brief.sheets[pick.sheet].thickness)
        covered = bool(self.brief.sheets[0].thickness and not self.brief.calc.connection.gusset)
        if key == "member.rupture" and (hopeless := self._rupture_at_longest(pick)):
            return Setback(hopeless, ())
        if key in BEYOND_MENDING or key == REFUSED:
            about_cover = covered and (key == "detailing.edge" or "cover" in objection.field)
            if objection.field == "connection.bolts":
                return Setback(objection, self.longer(pick))
            return Setback(objection, [thicker] if about_cover else ())
        if key == "detailing.strut_ends":
            return Setback(objection, self.longer(pick) if pick.per_line == 1 else ())
        if key in BY_THINNEST_PLY:
            is_thinnest = self.brief.sheets[pick.sheet].thickness < self.trial.bare.member.face.thickness
            return Setback(objection, [thicker] if is_thinnest or covered else ())
        if key in BY_PLATE:
            return Setback(objection, [thicker])
        if key in BY_LENGTH or (key == "bolts.group" and self._fails_without_plate(pick)):
            return self._at_longest(pick, objection, self.longer(pick))
        if key in ("gusset.yield", "gusset.rupture") and tie and _fills_gusset(tie):
            return Setback(objection._replace(field="connection.gusset.width"), [thicker])
        if key.startswith("gusset."):
            objection = objection._replace(field=objection.field or "connection.gusset.thickness")
        return self._at_longest(pick, objection, [thicker, *self.longer(pick)])

    def longer(self, pick: Pick) -> list[Pick | None]:
        return [self.with_per_line(pick, pick.per_line + 1)]

    def with_per_line(self, pick: Pick, needed: float) -> Pick | None:
        per_line = at_least(self.tracks[pick.track].layout.counts, needed)
        return pick._replace(per_line=per_line) if per_line else None

    def thicker(self, pick: Pick, needed: float = 0.0) -> Pick | None:
        sheets = self.brief.sheets
        later = (index for index in range(pick.sheet + 1, len(sheets)) if sheets[index].thickness >= needed)
        return next((pick._replace(sheet=index) for index in later), None)

    def too_many(self, layout: Layout, needed: float, path: str = "bolts.per_line") -> Objection:
        offered, unit = counts_on_offer(self.trial, path), self.brief.units.length
        per_line, room = at_least(offered, needed) or math.ceil(needed), self.brief.file.max_length
        if room and room < length_of(self.trial, offered[-1], layout.spacing, layout.stagger):
            length = length_of(self.trial, per_line, layout.spacing, layout.stagger)
            words = f"the bolts need at least {show(length)} {unit}, and the limit is {show(room)} {unit}."
            return Objection(TOO_MANY_BOLTS, "Joint length", words, length / room, "connection.max_length")
        field = f"connection.{path}" if self.brief.offered(path) else "limits.max_per_line"
        words = f"at least {math.ceil(needed - ROUNDING_SLACK)} are needed, and the limit is {offered[-1]}."
        return Objection(TOO_MANY_BOLTS, "Bolts in a line", words, needed / offered[-1], field)

    def _at_longest(self, pick: Pick, objection: Objection, following: Sequence[Pick | None]) -> Setback:
        return Setback(objection if any(following) else self._limited(pick, objection), following)

    def _limited(self, pick: Pick, objection: Objection) -> Objection:
        layout = self.tracks[pick.track].layout
        if not layout.lines or self.brief.offered("bolts.per_line"):
            return objection
        field = "connection.max_length" if layout.counts[-1] < self.brief.limits.max_per_line else "limits.max_per_line"
        words = f"{objection.words.removesuffix('.')}, even with {layout.counts[-1]} bolts in a line."
        return objection._replace(words=words, field=objection.field or field)

    def _bearing(self, pick: Pick) -> Setback | None:
        layout, grade = self.tracks[pick.track]
        if not layout.lines:
            return None
        bare, gusset, row = self.trial.bare, self.brief.calc.connection.gusset, len(layout.lines) * self.sets
        worth = layout.bolt.worth(grade, layout.spacing, bare.steel)
        each = min(worth.shear, worth.bearing * self.layers * bare.member.face.thickness)
        needed = max(self.force / each, worth.against_slip * self.force / self.trial.joint_force if self.force else 0)
        if gusset:
            spacing = layout.spacing._replace(end=gusset.end or layout.spacing.end)
            on_gusset = layout.bolt.worth(grade, spacing, self.brief.gusset_steel(0.0)).bearing
            needed = max(needed, self.force / (on_gusset * self.brief.sheets[-1].thickness))
        if needed / row > pick.per_line + ROUNDING_SLACK:
            following = self.with_per_line(pick, needed / row)
            return Setback(PASSED_OVER if following else self.too_many(layout, needed / row), [following])
        thickness = self.force / (on_gusset * row * pick.per_line) - ROUNDING_SLACK if gusset else 0.0
        if thickness > self.brief.sheets[pick.sheet].thickness:
            return Setback(PASSED_OVER, [self.thicker(pick, thickness), self.with_per_line(pick, pick.per_line + 1)])
        return None

    def _sheet(self, pick: Pick) -> Sheet:
        sheet = self.brief.sheets[pick.sheet]
        return sheet._replace(width=sheet.width or narrowest_plate(self.trial))

    def _member(self, pick: Pick) -> tuple[Tie | None, list[Objection]]:
        """The member's own checks, and then the sketch: neither depends on the bolts' grade or a plain gusset."""
        track, calc = self.tracks[pick.track], self.brief.calc
        if known := self._screen.known_failure(track.layout, pick.per_line):
            return None, [known]
        by_sheet = calc.member.arrangement == "star" or calc.connection.splice
        key = (track.layout, pick._replace(track=0, sheet=pick.sheet if by_sheet else 0))
        if key not in self._sketches:
            tie = self._drilled(pick, track)
            objections = self._screen.rupture(tie, track.layout, pick.per_line)
            if isinstance(tie, Tie) and not objections and not tie.lug:
                objections = self.trial.block_shear(tie)
                tie = tie if objections else self._sketch(pick)
            self._sketches[key] = (tie, objections) if isinstance(tie, Tie) else (None, [tie])
        return self._sketches[key]

    def _sketch(self, pick: Pick) -> Tie | Objection:
        return self.trial.sketch(self.joint(pick), self._sheet(pick), self.lug(pick))

    def _drilled(self, pick: Pick, track: Track) -> Tie | Objection:
        return self._sketch(pick) if self.lug(pick) else self.trial.drilled(track.joint(pick.per_line)["bolts"])

    def _rupture_at_longest(self, pick: Pick) -> Objection | None:
        """The objection that is left with as many bolts as this track may have."""
        layout, grade = self.tracks[pick.track]
        if layout.stagger and self.brief.calc.options.credit_leading_bolts:  # Then more bolts can make it worse.
            return None
        if self._screen.is_known_to_pass(layout, most := self._longest[layout]):
            return None
        if layout not in self._at_most:
            ideal = None if self.lug(pick) else self._screen.ideal(layout, self._longest)
            for tried, per_line in filter(None, (ideal, (layout, most))):
                if not (objection := self._screen.known_failure(layout, most)):
                    tie = self._drilled(pick._replace(per_line=per_line), Track(tried, grade))
                    objection = next(iter(self._screen.rupture(tie, tried, per_line)), None)
            self._at_most[layout] = objection if objection and objection.key == "member.rupture" else None
        objection = self._at_most[layout]
        by_length = self.trial.bare.section.shape != "plate" and not self.lug(pick)
        return self._limited(pick, objection) if objection and by_length else objection

    def _fails_without_plate(self, pick: Pick) -> bool:
        tie = self._sketch(pick)
        if isinstance(tie, Objection) or tie.lug:
            return False
        return bool(
            self.trial.fasteners(replace(tie, gussets=(), splice=tie.splice and replace(tie.splice, cover=None)))
        )


PASSED_OVER = Objection(TOO_MANY_BOLTS, "Bolts", "too few to carry the force.")


def at_least(counts: Sequence[int], needed: float) -> int | None:
    place = bisect_left(counts, needed - ROUNDING_SLACK)
    return counts[place] if place < len(counts) else None


def no_fit(trial: Trial) -> Objection:
    bolt, unit = bolts_of(trial.brief)[0], trial.brief.units.length
    words = f"the {trial.bare.member.face.name} has no room for a {show(bolt.diameter)} {unit} bolt"
    return Objection(NO_FIT, "Bolts", f"{words}, its edge distance and a spanner.", field="connection.bolts.diameter")


def _fills_gusset(tie: Tie) -> bool:
    """The Whitmore section is already as wide as the gusset, so a longer joint adds nothing."""
    return all(
        ply.whitmore and (ply.whitmore.low, ply.whitmore.high) == (ply.face.low, ply.face.high) for ply in tie.gussets
    )
