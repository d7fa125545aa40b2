"""The search for the best bolted connection for one section: the fewest bolts, then the thinnest plate.

Each bolt option starts with its fewest bolts and the thinnest plate, and the best untried choice is always tried next.
When a check fails, the search adds only the choices that change something on which that check depends.
"""

from __future__ import annotations

import heapq
import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from apps.engine.calcfile import Json
from apps.engine.design.bolt_layouts import (
    BoltOption,
    Layout,
    allowed_counts,
    layouts_of,
    length_of,
    narrowest_plate,
)
from apps.engine.design.bolt_sizes import bolts_of
from apps.engine.design.budget import Budget
from apps.engine.design.failures import NO_FIT, REFUSED, TOO_MANY_BOLTS, Failure
from apps.engine.design.plate_costs import closer_plate_cost, lowest_plate_cost
from apps.engine.design.rupture_screen import RuptureScreen
from apps.engine.design.sections import PlateSize, SectionOption
from apps.engine.design.stock import ROUNDING_SLACK
from apps.engine.design.trial import Design, Trial
from apps.engine.tie import Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.numbers import show


class Choice(NamedTuple):
    """One connection to try. `bolt_option`, `plate` and `lug` are indices, and the others are numbers of bolts."""

    bolt_option: int
    per_line: int
    plate: int
    lug: int = 0
    to_gusset: int = 0
    to_member: int = 0


Measure = Callable[[Choice], float]


class Rejection(NamedTuple):
    failure: Failure
    next_choices: Sequence[Choice | None]  # None where a change that might help is not available.


class BoltSearch:
    def __init__(self, trial: Trial, staggered: bool) -> None:
        self.trial, self.scheme = trial, trial.scheme
        self.bolt_options = [
            BoltOption(layout, grade) for layout in layouts_of(trial, staggered) for grade in layout.bolt.grades
        ]
        self.layers = 2 if self.scheme.calc.member.arrangement == "back_to_back" else 1
        self.sets = trial.bare.member.count // self.layers
        self.force = trial.connection_force
        self.failures: list[Failure] = []
        self.explaining = True
        self._narrowest = narrowest_plate(trial)
        self._drafts: dict[object, tuple[Tie | None, list[Failure]]] = {}
        self._screen = RuptureScreen(trial)
        self._longest: dict[Layout, int] = {}  # The most bolts in a line that are worth trying.
        self._at_most: dict[Layout, Failure | None] = {}

    def run(self, fewer_than: float = math.inf) -> Design | None:
        """The connection with the fewest bolts, and then the thinnest plate."""
        return next(self._passing(self.count, self.count, lambda: fewer_than, fewer_than), None)

    def offer_cheapest(self, budget: Budget) -> None:
        one_bolt = self.scheme.rates.for_bolts(1, bolts_of(self.scheme)[0].diameter)
        affordable = budget.left_in(self.trial) / one_bolt + 1 if one_bolt else math.inf
        for design in self._passing(self.lowest_cost, self.closer_cost, lambda: budget.left_in(self.trial), affordable):
            budget.offer(design)

    def _passing(
        self, rank: Measure, bound: Measure, limit: Callable[[], float], fewer_than: float
    ) -> Iterator[Design]:
        """The designs in order of `rank` whose `bound` is below `limit`. Neither falls with length or thickness."""
        heap: list[tuple[float, int, int, Choice]] = []
        seen: set[Choice] = set()
        too_thick, below = len(self.scheme.plates), limit()

        def push(choices: Iterable[Choice | None]) -> None:
            for choice in choices:
                if choice and choice not in seen and (place := rank(choice)) < below:
                    seen.add(choice)
                    lines = len(self.bolt_options[choice.bolt_option].layout.lines)
                    heapq.heappush(heap, (place, choice.plate, lines, choice))

        self.explaining = below == math.inf
        push(self.start(index) for index in range(len(self.bolt_options)))
        for *_, choice in heap:
            layout = self.bolt_options[choice.bolt_option].layout
            most = (fewer_than - 1) / (self.sets * len(layout.lines) or 1)
            self._longest[layout] = layout.counts[bisect_right(layout.counts, most) - 1]
        while heap and heap[0][0] < below:
            if (choice := heapq.heappop(heap)[-1]).plate >= too_thick or bound(choice) >= below:
                continue
            outcome = self.visit(choice)
            if isinstance(outcome, Design):
                yield outcome
                below = limit()
                continue
            if not any(outcome.next_choices):
                self.failures.append(outcome.failure)
            if Depends.THINNER_PLATE in outcome.failure.depends_on and not self.lug(choice):
                too_thick = choice.plate
            push(outcome.next_choices)

    def lowest_cost(self, choice: Choice) -> float:
        """A lower bound on the cost of one end."""
        layout = self.bolt_options[choice.bolt_option].layout
        return self._cost_of_bolts(choice) + lowest_plate_cost(self.trial, layout, choice.per_line, self._plate(choice))

    def closer_cost(self, choice: Choice) -> float:
        """A bound that takes longer to find, so it is used only on a choice that is about to be tried."""
        layout = self.bolt_options[choice.bolt_option].layout
        return self._cost_of_bolts(choice) + closer_plate_cost(self.trial, layout, choice.per_line, self._plate(choice))

    def _cost_of_bolts(self, choice: Choice) -> float:
        diameter = self.bolt_options[choice.bolt_option].layout.bolt.diameter
        return self.scheme.rates.for_bolts(self.count(choice), diameter)

    def start(self, index: int) -> Choice | None:
        layout, grade = self.bolt_options[index]
        if failures := layout.bolt.failures_of(layout.spacing) if layout.lines else layout.bolt.failures:
            self.failures += failures
            return None
        if not layout.lines:
            return Choice(index, 1, 0)
        needed = self.force / layout.bolt.shear[grade] / (len(layout.lines) * self.sets)
        if not (per_line := at_least(layout.counts, needed)) and self.explaining:
            self.failures.append(self.too_many(layout, needed))
        return Choice(index, per_line, 0) if per_line else None

    def count(self, choice: Choice) -> int:
        lines = self.bolt_options[choice.bolt_option].layout.lines
        return self.sets * (len(lines) * choice.per_line if lines else len(self.scheme.offered("bolts.holes")[0]))

    def connection_json(self, choice: Choice) -> Json:
        return self.bolt_options[choice.bolt_option].connection_json(choice.per_line)

    def lug(self, choice: Choice) -> SectionOption | None:
        return None

    def visit(self, choice: Choice) -> Design | Rejection:
        if rejection := self._bearing(choice):
            return rejection
        tie, failures = None, self.trial.member.on_plate(self.scheme.plates[choice.plate])
        if not failures:
            tie, failures = self._member(choice)
        if tie and not failures:
            plate = self._plate(choice)
            failures = self.trial.gusset_yield(tie, plate)
            if not failures:
                margin = self.bolt_options[choice.bolt_option].layout.bolt.cut_edge
                outcome = self.trial.attempt(self.connection_json(choice), plate, tie, margin, self.lug(choice))
                if isinstance(outcome, Design):
                    return outcome
                failures = outcome
        # Every failure must be removed, so it is enough to follow the one with the fewest next choices.
        rejections = [self.reject(choice, failure, tie) for failure in failures]
        return min(rejections, key=lambda rejection: sum(map(bool, rejection.next_choices)))

    def reject(self, choice: Choice, failure: Failure, tie: Tie | None) -> Rejection:
        """The choices to try next: those that change something on which the failed check depends."""
        key, depends_on = failure.key, failure.depends_on
        if key == "member.rupture" and (at_longest := self._rupture_at_longest(choice)):
            return Rejection(at_longest, ())
        thicker = [self._thicker_for(choice, failure)] if self._thicker_may_help(choice, failure) else []
        if Depends.LENGTH not in depends_on:
            return Rejection(failure, thicker)
        if key == REFUSED:
            return Rejection(failure, self.longer(choice))
        if Depends.WHITMORE_WIDTH in depends_on and tie and _fills_gusset(tie):
            return Rejection(failure._replace(field="connection.gusset.width"), thicker)
        if key.startswith("gusset."):
            failure = failure._replace(field=failure.field or "connection.gusset.thickness")
        return self._at_longest(choice, failure, [*thicker, *self.longer(choice)])

    def _thicker_may_help(self, choice: Choice, failure: Failure) -> bool:
        depends_on, plates = failure.depends_on, self.scheme.plates
        has_cover = bool(plates[0].thickness and not self.scheme.calc.connection.gusset)
        if Depends.PLATE in depends_on:
            return failure.key != "bolts.group" or not self._fails_without_plate(choice)
        if Depends.THINNEST_PLY in depends_on:
            return has_cover or plates[choice.plate].thickness < self.trial.bare.member.face.thickness
        return has_cover and Depends.COVER in depends_on

    def _thicker_for(self, choice: Choice, failure: Failure) -> Choice | None:
        """The next plate worth trying. Plates that are too thin in proportion to the failure are skipped."""
        plates = self.scheme.plates
        # In a star, a thicker gusset also moves the angles apart, which adds more strength than its thickness does.
        in_proportion = (
            Depends.IN_PROPORTION in failure.depends_on
            and self.scheme.calc.member.arrangement != "star"
            and len({plate.width for plate in plates}) == 1
        )
        factor = failure.ratio - ROUNDING_SLACK if in_proportion else 0.0
        return self.thicker(choice, factor * plates[choice.plate].thickness)

    def longer(self, choice: Choice) -> list[Choice | None]:
        return [self.with_per_line(choice, choice.per_line + 1)]

    def with_per_line(self, choice: Choice, needed: float) -> Choice | None:
        per_line = at_least(self.bolt_options[choice.bolt_option].layout.counts, needed)
        return choice._replace(per_line=per_line) if per_line else None

    def thicker(self, choice: Choice, needed: float = 0.0) -> Choice | None:
        plates = self.scheme.plates
        later = (index for index in range(choice.plate + 1, len(plates)) if plates[index].thickness >= needed)
        return next((choice._replace(plate=index) for index in later), None)

    def too_many(self, layout: Layout, needed: float, path: str = "bolts.per_line") -> Failure:
        offered, unit = allowed_counts(self.trial, path), self.scheme.units.length
        per_line, room = at_least(offered, needed) or math.ceil(needed), self.scheme.file.max_length
        if room and room < length_of(self.trial, offered[-1], layout.spacing, layout.stagger):
            length = length_of(self.trial, per_line, layout.spacing, layout.stagger)
            words = f"the bolts need at least {show(length)} {unit}, and the limit is {show(room)} {unit}."
            return Failure(TOO_MANY_BOLTS, "Connection length", words, length / room, "connection.max_length")
        field = f"connection.{path}" if self.scheme.offered(path) else "limits.max_per_line"
        words = f"at least {math.ceil(needed - ROUNDING_SLACK)} are needed, and the limit is {offered[-1]}."
        return Failure(TOO_MANY_BOLTS, "Bolts in a line", words, needed / offered[-1], field)

    def _at_longest(self, choice: Choice, failure: Failure, next_choices: Sequence[Choice | None]) -> Rejection:
        return Rejection(failure if any(next_choices) else self._with_length_limit(choice, failure), next_choices)

    def _with_length_limit(self, choice: Choice, failure: Failure) -> Failure:
        layout = self.bolt_options[choice.bolt_option].layout
        if not layout.lines or self.scheme.offered("bolts.per_line"):
            return failure
        field = "connection.max_length" if layout.counts[-1] < self.scheme.max_per_line else "limits.max_per_line"
        words = f"{failure.words.removesuffix('.')}, even with {layout.counts[-1]} bolts in a line."
        return failure._replace(words=words, field=failure.field or field)

    def _bearing(self, choice: Choice) -> Rejection | None:
        layout, grade = self.bolt_options[choice.bolt_option]
        if not layout.lines:
            return None
        bare, gusset, row = self.trial.bare, self.scheme.calc.connection.gusset, len(layout.lines) * self.sets
        capacity = layout.bolt.capacity(grade, layout.spacing, bare.steel)
        each = min(capacity.shear, capacity.bearing * self.layers * bare.member.face.thickness)
        needed = max(
            self.force / each, capacity.against_slip * self.force / self.trial.connection_force if self.force else 0
        )
        if gusset:
            spacing = layout.spacing._replace(end=gusset.end or layout.spacing.end)
            on_gusset = layout.bolt.capacity(grade, spacing, self.scheme.gusset_steel(0.0)).bearing
            needed = max(needed, self.force / (on_gusset * self.scheme.plates[-1].thickness))
        if needed / row > choice.per_line + ROUNDING_SLACK:
            next_choices = self.with_per_line(choice, needed / row)
            return Rejection(TOO_FEW_BOLTS if next_choices else self.too_many(layout, needed / row), [next_choices])
        thickness = self.force / (on_gusset * row * choice.per_line) - ROUNDING_SLACK if gusset else 0.0
        if thickness > self.scheme.plates[choice.plate].thickness:
            return Rejection(
                TOO_FEW_BOLTS, [self.thicker(choice, thickness), self.with_per_line(choice, choice.per_line + 1)]
            )
        return None

    def _plate(self, choice: Choice) -> PlateSize:
        plate = self.scheme.plates[choice.plate]
        return PlateSize(plate.thickness, plate.width or self._narrowest)

    def _member(self, choice: Choice) -> tuple[Tie | None, list[Failure]]:
        """Run the member's own checks, then assemble the connection.

        The result is cached, because it depends neither on the bolt grade nor on an ordinary gusset.
        """
        bolt_option, calc = self.bolt_options[choice.bolt_option], self.scheme.calc
        if known := self._screen.known_failure(bolt_option.layout, choice.per_line):
            return None, [known]
        by_plate = calc.member.arrangement == "star" or calc.connection.splice
        key = (bolt_option.layout, choice._replace(bolt_option=0, plate=choice.plate if by_plate else 0))
        if key not in self._drafts:
            tie = self._drilled(choice, bolt_option)
            failures = self._off_centre(tie) or self._screen.rupture(tie, bolt_option.layout, choice.per_line)
            if isinstance(tie, Tie) and not failures and not tie.lug:
                failures = self.trial.block_shear(tie)
                tie = tie if failures else self._draft(choice)
            self._drafts[key] = (tie, failures) if isinstance(tie, Tie) else (None, [tie])
        return self._drafts[key]

    def _off_centre(self, tie: Tie | Failure) -> list[Failure]:
        failures = self.trial.member.with_bolts(tie) if isinstance(tie, Tie) and not tie.lug else []
        return [failure._replace(depends_on=Depends.NOTHING) for failure in failures]

    def _draft(self, choice: Choice) -> Tie | Failure:
        return self.trial.draft(self.connection_json(choice), self._plate(choice), self.lug(choice))

    def _drilled(self, choice: Choice, bolt_option: BoltOption) -> Tie | Failure:
        return (
            self._draft(choice)
            if self.lug(choice)
            else self.trial.drilled(bolt_option.connection_json(choice.per_line)["bolts"])
        )

    def _rupture_at_longest(self, choice: Choice) -> Failure | None:
        """The rupture failure, if any, that remains with the most bolts that this layout may have."""
        layout, grade = self.bolt_options[choice.bolt_option]
        if layout.stagger and self.scheme.calc.options.credit_leading_bolts:  # More bolts can then make it worse.
            return None
        if self._screen.is_known_to_pass(layout, most := self._longest[layout]):
            return None
        if layout not in self._at_most:
            ideal = None if self.lug(choice) else self._screen.ideal(layout, self._longest)
            for tried, per_line in filter(None, (ideal, (layout, most))):
                if not (failure := self._screen.known_failure(layout, most)):
                    tie = self._drilled(choice._replace(per_line=per_line), BoltOption(tried, grade))
                    failure = next(iter(self._screen.rupture(tie, tried, per_line)), None)
            self._at_most[layout] = failure if failure and failure.key == "member.rupture" else None
        failure = self._at_most[layout]
        by_length = self.trial.bare.section.shape != "plate" and not self.lug(choice)
        return self._with_length_limit(choice, failure) if failure and by_length else failure

    def _fails_without_plate(self, choice: Choice) -> bool:
        tie = self._draft(choice)
        if isinstance(tie, Failure) or tie.lug:
            return False
        return bool(
            self.trial.fasteners(replace(tie, gussets=(), splice=tie.splice and replace(tie.splice, cover=None)))
        )


TOO_FEW_BOLTS = Failure(TOO_MANY_BOLTS, "Bolts", "there are too few to carry the force.")


def at_least(counts: Sequence[int], needed: float) -> int | None:
    place = bisect_left(counts, needed - ROUNDING_SLACK)
    return counts[place] if place < len(counts) else None


def no_fit(trial: Trial) -> Failure:
    bolt, unit = bolts_of(trial.scheme)[0], trial.scheme.units.length
    words = f"the {trial.bare.member.face.name} has no room for a {show(bolt.diameter)} {unit} bolt"
    return Failure(NO_FIT, "Bolts", f"{words}, its edge distance and a spanner.", field="connection.bolts.diameter")


def _fills_gusset(tie: Tie) -> bool:
    """The Whitmore section is already as wide as the gusset, so a longer connection adds nothing."""
    return all(
        ply.whitmore and (ply.whitmore.low, ply.whitmore.high) == (ply.face.low, ply.face.high) for ply in tie.gussets
    )
