"""The search for the best welded connection for one section: a usual weld size, short welds and a thin plate."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence

from apps.engine.design.bisect import smallest_passing
from apps.engine.design.bolt_layouts import narrowest_plate
from apps.engine.design.failures import NO_ROOM_FOR_WELDS, REFUSED, Failure
from apps.engine.design.sections import PlateSize
from apps.engine.design.stock import ROUNDING_SLACK
from apps.engine.design.trial import Design, Trial
from apps.engine.design.weld_options import Sides, WeldOption, fillets_for, is_by_throat, is_usual, side_lengths
from apps.engine.tie import Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.numbers import show

MAX_LENGTH = 100  # In weld sizes. Neither standard reduces a weld up to this length.
MAX_LENGTH_IF_LIMITED = 300  # In both standards, a weld's strength peaks at about this length.
PRACTICAL_LENGTH = 40  # A weld longer than this many sizes is a reason for a larger fillet.


class WeldSearch:
    def __init__(self, trial: Trial) -> None:
        self.trial, self.scheme = trial, trial.scheme
        self.failures: list[Failure] = []
        self._drafts: dict[object, Tie | Failure] = {}

    def run(self) -> Design | None:
        for end in self.ends():
            weld_options = list(self.weld_options(end))
            plates = self.plates_passing_rupture(weld_options)
            for option, length in self._in_order(weld_options, plates):
                if design := self.best(option, length, plates):
                    return design
        return None

    def ends(self) -> list[bool]:
        return self.scheme.offered("welds.end") or ([False] if self.trial.bare.slot else [True, False])

    def weld_options(self, end: bool) -> Iterator[WeldOption]:
        scheme, room = self.scheme, self.scheme.file.max_length
        fixed = sorted((tuple(sides) for sides in scheme.offered("welds.sides")), key=sum)
        sizes = fillets_for(scheme, self.trial.bare.member.face.thickness, self.trial.bare.section)
        if scheme.practice.no_warnings:
            sizes = [size for size in sizes if is_usual(scheme, size)]
        every = fixed or side_lengths(self.trial.bare, end, room or scheme.stock.longest_weld, scheme.stock)
        for size in sizes:
            longest = (
                min(room, MAX_LENGTH_IF_LIMITED * size) if room else min(MAX_LENGTH * size, scheme.stock.longest_weld)
            )
            limit = (room or math.inf) if fixed else longest
            if fixed:
                lengths: Sequence[Sides] = [sides for sides in fixed if max(sides) <= limit + ROUNDING_SLACK]
            else:
                lengths = every[: bisect_right(every, limit + ROUNDING_SLACK, key=max)]
            if lengths:
                yield WeldOption(size, end, lengths, is_by_throat(scheme))
            else:
                words = f"the welds do not fit in {show(limit)} {scheme.units.length}."
                self.failures.append(
                    Failure(NO_ROOM_FOR_WELDS, "Connection length", words, field="connection.max_length")
                )

    def plate_for(self, option: WeldOption, plate: PlateSize) -> PlateSize:
        """A cover is narrower than the plates, to leave room for the weld on each side."""
        if plate.width or not self.scheme.calc.connection.splice:
            return plate
        stock = self.scheme.stock
        width = stock.down(narrowest_plate(self.trial) - 2 * stock.up(option.size + stock.step / 2))
        return plate._replace(width=max(width, stock.step))

    def draft(self, option: WeldOption, index: int, plate: PlateSize) -> Tie | Failure:
        if (key := (option.size, option.end, option.lengths[index], plate)) not in self._drafts:
            self._drafts[key] = self.trial.draft(option.connection_json(index), self.plate_for(option, plate))
        return self._drafts[key]

    def attempt(self, option: WeldOption, index: int, plate: PlateSize) -> Design | list[Failure]:
        if isinstance(tie := self.draft(option, index, plate), Failure):
            return [tie]
        plate = self.plate_for(option, plate)
        return self.trial.attempt(option.connection_json(index), plate, tie, margin=2 * option.size)

    def plates_passing_rupture(self, weld_options: Sequence[WeldOption]) -> Sequence[PlateSize]:
        """The plates with which the member passes in rupture with the longest welds.

        Only a slot depends on the plate.
        """
        plates = self.scheme.plates
        if not weld_options or self.scheme.calc.connection.splice:
            return plates
        longest = max(weld_options, key=lambda option: sum(option.lengths[-1]))
        for place, plate in enumerate(plates if self.trial.bare.slot else plates[:1]):
            tie = self.draft(longest, -1, plate)
            if not (failures := [tie] if isinstance(tie, Failure) else self.trial.rupture(tie)):
                return plates[place:]
            self.failures += [self._with_length_limit(failure, longest) for failure in failures]
        return []

    def _in_order(
        self, weld_options: Sequence[WeldOption], plates: Sequence[PlateSize]
    ) -> Iterator[tuple[WeldOption, int]]:
        """Each option with the index of its likely length.

        Usual sizes of a practical length come first, smallest first, and then the others, largest first.
        """
        impractical = []
        for option in weld_options if plates else ():
            index = self.estimate(option)
            if is_usual(self.scheme, option.size) and max(option.lengths[index]) <= PRACTICAL_LENGTH * option.size:
                yield option, index
            else:
                impractical.append((option, index))
        yield from reversed(impractical)

    def estimate(self, option: WeldOption) -> int:
        """The index of the likely length. It affects only the order in which lengths are tried."""
        return option.reaching(self.likely_total(option))

    def likely_total(self, option: WeldOption) -> float:
        """The length that the side welds are likely to need together. Infinite if it cannot be found."""
        middle = min(len(option.lengths) - 1, int(PRACTICAL_LENGTH * option.size / self.scheme.stock.step))
        tie = self.draft(option, middle, self.scheme.plates[0])
        if isinstance(tie, Failure) or not tie.welds:
            return math.inf
        across = tie.welds.width if option.end else 0.0
        return (sum(option.lengths[middle]) + across) * self.trial.weld_utilisation(tie) - across

    def best(self, option: WeldOption, likely: int, plates: Sequence[PlateSize]) -> Design | None:
        """Tries first the plates that need no more weld than the force does."""
        draft = self.draft(option, likely, plates[0])
        thin = [] if isinstance(draft, Failure) else [it for it in plates if self.trial.gusset_yield(draft, it)]
        for plate in [*(it for it in plates if it not in thin), *reversed(thin)]:
            outcome = self._shortest(option, plate, likely)
            if not isinstance(outcome, Failure):
                index, design = outcome
                for thinner in reversed(plates[: plates.index(plate)]):
                    if not isinstance(better := self.attempt(option, index, thinner), Design):
                        break
                    design = better
                return design
            self.failures.append(self._with_length_limit(outcome, option))
            if not self._plate_may_help(outcome):
                break
        return None

    def _shortest(self, option: WeldOption, plate: PlateSize, likely: int) -> tuple[int, Design] | Failure:
        top = len(option.lengths) - 1

        def quick_check(index: int, details_first: bool = False) -> Tie | list[Failure]:
            trial, tie = self.trial, self.draft(option, index, plate)
            if isinstance(tie, Failure):
                return [tie]
            checks = (trial.rupture, trial.fasteners, trial.details)[:: -1 if details_first else 1]
            failures = next(filter(None, (check(tie) for check in checks)), None)
            return failures or trial.gusset_yield(tie, plate) or tie

        if self.scheme.offered("welds.sides"):  # Fixed choices need not grow on both sides together.
            for index in range(top + 1):
                if isinstance(outcome := self.attempt(option, index, plate), Design):
                    return index, outcome
                first_failure = outcome[0]
            return first_failure
        if isinstance(at_top := quick_check(top, details_first=True), list):
            return next((failure for failure in at_top if not _length_may_help(failure)), at_top[0])
        below = likely and not isinstance(quick_check(likely - 1), list)
        shortest = smallest_passing(0 if below else likely, top, quick_check, _length_may_help)
        if isinstance(shortest, Failure):
            return shortest
        return smallest_passing(shortest[0], top, lambda index: self.attempt(option, index, plate), _length_may_help)

    def _plate_may_help(self, failure: Failure) -> bool:
        """Whether another gusset or cover plate might make the check pass."""
        if self.scheme.calc.connection.splice:  # A cover's width sets where the welds run, so it affects every check.
            return True
        return failure.key == REFUSED or bool(failure.depends_on & (Depends.PLATE | Depends.THINNER_PLATE))

    def _with_length_limit(self, failure: Failure, option: WeldOption) -> Failure:
        if not _length_may_help(failure) or failure.key == REFUSED or self.scheme.offered("welds.sides"):
            return failure
        length = f"{show(max(option.lengths[-1]))} {self.scheme.units.length}"
        field = failure.field or ("connection.max_length" if self.scheme.file.max_length else "")
        return failure._replace(words=f"{failure.words.removesuffix('.')}, even with welds of {length}.", field=field)


def _length_may_help(failure: Failure) -> bool:
    """Whether longer welds might make the check pass."""
    return Depends.LENGTH in failure.depends_on
