"""The best welded joint for one section: an ordinary fillet, as short as it can be, on the thinnest plate."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from apps.engine.calcfile import Json
from apps.engine.design.bisect import smallest_passing
from apps.engine.design.bolt_layouts import narrowest_plate
from apps.engine.design.failures import NO_ROOM_FOR_WELDS, REFUSED, Failure
from apps.engine.design.sections import PlateSize
from apps.engine.design.stock import ROUNDING_SLACK
from apps.engine.design.trial import Design, Trial
from apps.engine.procedure.balance import balanced_toe, centroid_from_heel
from apps.engine.tie import Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Number
from apps.engine.working.numbers import show

LONGEST = 100  # Fillet sizes. Neither standard reduces a weld up to this length.
LONGEST_IF_LIMITED = 300  # Both give a weld its greatest strength about here.
HANDY = 40  # A weld longer than this many sizes is a reason for a larger fillet.

Sides = tuple[float, float]


class WeldOption(NamedTuple):
    """Welds with everything settled but their length, which goes up by rungs."""

    size: float
    end: bool
    lengths: Sequence[Sides]

    def joint(self, index: int) -> Json:
        return {"welds": {"size": self.size, "sides": list(self.lengths[index]), "end": self.end}}


class WeldSearch:
    def __init__(self, trial: Trial) -> None:
        self.trial, self.scheme = trial, trial.scheme
        self.failures: list[Failure] = []
        self._lengths_by_end: dict[bool, list[Sides]] = {}

    def run(self) -> Design | None:
        for end in self.ends():
            runs = list(self.runs(end))
            plates = self._plates_passing_rupture(runs)
            for run, length in self._in_order(runs, plates):
                if design := self._best(run, length, plates):
                    return design
        return None

    def ends(self) -> list[bool]:
        return self.scheme.offered("welds.end") or ([False] if self.trial.bare.slot else [True, False])

    def runs(self, end: bool) -> Iterator[WeldOption]:
        scheme, room = self.scheme, self.scheme.file.max_length
        section, face = self.trial.bare.section, self.trial.bare.member.face
        thickest = max(face.thickness, section.nominal_thickness, scheme.stock.fillets[0]) + ROUNDING_SLACK
        fixed = sorted((tuple(sides) for sides in scheme.offered("welds.sides")), key=sum)
        for size in sorted(set(scheme.offered("welds.size"))) or [s for s in scheme.stock.fillets if s <= thickest]:
            longest = min(room, LONGEST_IF_LIMITED * size) if room else min(LONGEST * size, scheme.stock.longest_weld)
            limit = (room or math.inf) if fixed else longest
            if lengths := [sides for sides in fixed or self._side_lengths(end) if max(sides) <= limit + ROUNDING_SLACK]:
                yield WeldOption(size, end, lengths)
            else:
                words = f"the welds do not fit in {show(limit)} {scheme.units.length}."
                self.failures.append(Failure(NO_ROOM_FOR_WELDS, "Joint length", words, field="connection.max_length"))

    def plate_for(self, run: WeldOption, plate: PlateSize) -> PlateSize:
        """A cover is narrower than the plates, by a ledge for the fillet on each side."""
        stock = self.scheme.stock
        width = stock.down(narrowest_plate(self.trial) - 2 * stock.up(run.size + stock.step / 2))
        return plate._replace(width=plate.width or max(width, stock.step))

    def attempt(
        self, run: WeldOption, index: int, plate: PlateSize, sketch: Tie | None = None
    ) -> Design | list[Failure]:
        plate = self.plate_for(run, plate)
        tie = sketch or self.trial.sketch(run.joint(index), plate)
        if isinstance(tie, Failure):
            return [tie]
        return self.trial.attempt(run.joint(index), plate, tie, margin=2 * run.size)

    def _side_lengths(self, end: bool) -> list[Sides]:
        if end not in self._lengths_by_end:
            bare, stock = self.trial.bare, self.scheme.stock
            most = min(self.scheme.file.max_length or stock.longest_weld, LONGEST_IF_LIMITED * stock.fillets[-1])
            steps = range(1, int(most / stock.step + ROUNDING_SLACK) + 1)
            if bare.section.shape != "angle":
                self._lengths_by_end[end] = [(index * stock.step, index * stock.step) for index in steps]
                return self._lengths_by_end[end]
            # The toe's share is linear in the length, so two values give them all.
            leg, centroid = Number(bare.member.face.high), Number(centroid_from_heel(bare))
            first, second = (
                balanced_toe(Number(sides + end * leg.value), centroid, leg, end).value for sides in (0, 1)
            )
            totals = (index * stock.step for index in range(2, 2 * len(steps) + 1))
            toes = ((total, stock.nearest(first + (second - first) * total)) for total in totals)
            self._lengths_by_end[end] = [(total - toe, toe) for total, toe in toes if 0 < toe < total]
        return self._lengths_by_end[end]

    def _plates_passing_rupture(self, runs: Sequence[WeldOption]) -> Sequence[PlateSize]:
        """Rupture is at its strongest with the longest welds. It depends on the plate only where that sets a slot."""
        plates = self.scheme.plates
        if not runs or self.scheme.calc.connection.splice:
            return plates
        longest = max(runs, key=lambda run: sum(run.lengths[-1]))
        for place, plate in enumerate(plates if self.trial.bare.slot else plates[:1]):
            tie = self.trial.sketch(longest.joint(-1), plate)
            if not (failures := [tie] if isinstance(tie, Failure) else self.trial.rupture(tie)):
                return plates[place:]
            self.failures += [self._limited(failure, longest) for failure in failures]
        return []

    def _in_order(self, runs: Sequence[WeldOption], plates: Sequence[PlateSize]) -> Iterator[tuple[WeldOption, int]]:
        """The smallest usual fillet whose weld is handy, then the largest first. Each with its likely rung."""
        unhandy = []
        for run in runs if plates else ():
            index = self._estimate(run)
            if run.size >= self.scheme.stock.usual_fillet and max(run.lengths[index]) <= HANDY * run.size:
                yield run, index
            else:
                unhandy.append((run, index))
        yield from reversed(unhandy)

    def _estimate(self, run: WeldOption) -> int:
        """Only the order of trying hangs on this."""
        middle = min(len(run.lengths) - 1, int(HANDY * run.size / self.scheme.stock.step))
        tie = self.trial.sketch(run.joint(middle), self.plate_for(run, self.scheme.plates[0]))
        if isinstance(tie, Failure) or not tie.welds:
            return len(run.lengths) - 1
        across = tie.welds.width if run.end else 0.0
        needed = (sum(run.lengths[middle]) + across) * self.trial.weld_utilisation(tie) - across
        return next((index for index, sides in enumerate(run.lengths) if sum(sides) >= needed), len(run.lengths) - 1)

    def _best(self, run: WeldOption, likely: int, plates: Sequence[PlateSize]) -> Design | None:
        """Tries first the plates that need no more weld than the force does."""
        sketch = self.trial.sketch(run.joint(likely), self.plate_for(run, plates[0]))
        thin = [] if isinstance(sketch, Failure) else [it for it in plates if self.trial.gusset_yield(sketch, it)]
        for plate in [*(it for it in plates if it not in thin), *reversed(thin)]:
            outcome = self._shortest(run, plate, likely)
            if not isinstance(outcome, Failure):
                index, design = outcome
                for thinner in reversed(plates[: plates.index(plate)]):
                    if not isinstance(better := self.attempt(run, index, thinner), Design):
                        break
                    design = better
                return design
            self.failures.append(self._limited(outcome, run))
            if not self._by_plate(outcome):
                break
        return None

    def _shortest(self, run: WeldOption, plate: PlateSize, likely: int) -> tuple[int, Design] | Failure:
        top = len(run.lengths) - 1

        def sieve(index: int, details_first: bool = False) -> Tie | list[Failure]:
            trial, tie = self.trial, self.trial.sketch(run.joint(index), self.plate_for(run, plate))
            if isinstance(tie, Failure):
                return [tie]
            checks = (trial.rupture, trial.fasteners, trial.details)[:: -1 if details_first else 1]
            failures = next(filter(None, (check(tie) for check in checks)), None)
            return failures or trial.gusset_yield(tie, plate) or tie

        if self.scheme.offered("welds.sides"):  # Fixed choices need not grow on both sides together.
            for index in range(top + 1):
                if isinstance(outcome := self.attempt(run, index, plate), Design):
                    return index, outcome
                fault = outcome[0]
            return fault
        if isinstance(at_top := sieve(top, details_first=True), list):
            return next((failure for failure in at_top if not _by_length(failure)), at_top[0])
        below = likely and not isinstance(sieve(likely - 1), list)
        sifted = smallest_passing(0 if below else likely, top, sieve, _by_length)
        if isinstance(sifted, Failure):
            return sifted
        first, tie = sifted
        return smallest_passing(
            first, top, lambda index: self.attempt(run, index, plate, tie if index == first else None), _by_length
        )

    def _by_plate(self, failure: Failure) -> bool:
        """Whether another gusset or cover plate might make the check pass."""
        if self.scheme.calc.connection.splice:  # A cover's width sets where the welds run, and so affects every check.
            return True
        return failure.key == REFUSED or bool(failure.depends_on & (Depends.PLATE | Depends.THINNER_PLATE))

    def _limited(self, failure: Failure, run: WeldOption) -> Failure:
        if not _by_length(failure) or failure.key == REFUSED or self.scheme.offered("welds.sides"):
            return failure
        length = f"{show(max(run.lengths[-1]))} {self.scheme.units.length}"
        field = failure.field or ("connection.max_length" if self.scheme.file.max_length else "")
        return failure._replace(words=f"{failure.words.removesuffix('.')}, even with welds of {length}.", field=field)


def _by_length(failure: Failure) -> bool:
    """Whether longer welds might make the check pass."""
    return Depends.LENGTH in failure.depends_on
