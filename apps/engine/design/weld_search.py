"""The search for the best welded connection for one section: a usual weld size, short welds and a thin plate."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from apps.engine.calcfile import Json
from apps.engine.design.bisect import smallest_passing
from apps.engine.design.bolt_layouts import narrowest_plate
from apps.engine.design.budget import Budget
from apps.engine.design.failures import NO_ROOM_FOR_WELDS, REFUSED, Failure
from apps.engine.design.schemes import Scheme
from apps.engine.design.sections import PlateSize
from apps.engine.design.stock import ROUNDING_SLACK, THROATS
from apps.engine.design.trial import Design, Trial
from apps.engine.geometry.section import Section
from apps.engine.procedure.balance import balanced_toe, centroid_from_heel
from apps.engine.tie import Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Number
from apps.engine.working.numbers import show

MAX_LENGTH = 100  # In weld sizes. Neither standard reduces a weld up to this length.
MAX_LENGTH_IF_LIMITED = 300  # In both standards, a weld's strength peaks at about this length.
PRACTICAL_LENGTH = 40  # A weld longer than this many sizes is a reason for a larger fillet.
SHORTER_THAN_LIKELY = 2  # Steps by which the shortest weld that passes may be below its estimate.
ROOT_2 = math.sqrt(2)

Sides = tuple[float, float]


class WeldOption(NamedTuple):
    """A welded connection with everything chosen except its length. `lengths` lists those to try, shortest first."""

    size: float
    end: bool
    lengths: Sequence[Sides]
    by_throat: bool = False  # How the calc file gives the size, which is the leg here.

    def connection_json(self, index: int) -> Json:
        size = {"throat": round(self.size / ROOT_2, 9)} if self.by_throat else {"size": self.size}
        return {"welds": {**size, "sides": list(self.lengths[index]), "end": self.end}}


class WeldSearch:
    def __init__(self, trial: Trial) -> None:
        self.trial, self.scheme = trial, trial.scheme
        self.failures: list[Failure] = []
        self._lengths_by_end: dict[bool, list[Sides]] = {}

    def run(self) -> Design | None:
        for end in self.ends():
            weld_options = list(self.weld_options(end))
            plates = self._plates_passing_rupture(weld_options)
            for option, length in self._in_order(weld_options, plates):
                if design := self._best(option, length, plates):
                    return design
        return None

    def offer_cheapest(self, budget: Budget) -> None:
        """Each size gets its shortest welds. Sizes and lengths that would cost too much are not tried."""
        options = [(option, self._likely(option)) for end in sorted(self.ends()) for option in self.weld_options(end)]
        for option, likely in sorted(options, key=lambda pair: self._lowest_cost(pair[0], pair[0].lengths[pair[1]])):
            count = bisect_left(option.lengths, budget.left_in(self.trial), key=partial(self._lowest_cost, option))
            if count <= likely - SHORTER_THAN_LIKELY or not count:
                continue
            affordable = option._replace(lengths=option.lengths[:count])
            plates = self._plates_passing_rupture([affordable])
            if plates and (design := self._best(affordable, min(likely, count - 1), plates)):
                budget.offer(design)

    def _lowest_cost(self, option: WeldOption, sides: Sides) -> float:
        member = self.trial.bare.member
        return _lowest_cost(
            self.scheme, option.size, option.end, sides, member.width, member.count, self.trial.gusset_width
        )

    def _likely(self, option: WeldOption) -> int:
        """As `_estimate`, from the strength of this size of weld on the first section that it was tried on."""
        force, key = self.trial.connection_force, ("weld strength", option.size)
        across = option.end * self.trial.bare.member.width
        if key not in self.scheme.cache:
            likely = self._estimate(option)
            if 0 < likely < len(option.lengths) - 1 and not option.end:
                self.scheme.cache[key] = force / (self.trial.bare.member.count * sum(option.lengths[likely - 1]))
            return likely
        needed = force / (self.trial.bare.member.count * self.scheme.cache[key]) - across
        return min(bisect_left(option.lengths, needed, key=sum), len(option.lengths) - 1)

    def ends(self) -> list[bool]:
        return self.scheme.offered("welds.end") or ([False] if self.trial.bare.slot else [True, False])

    def weld_options(self, end: bool) -> Iterator[WeldOption]:
        scheme, room = self.scheme, self.scheme.file.max_length
        fixed = sorted((tuple(sides) for sides in scheme.offered("welds.sides")), key=sum)
        sizes = fillets_for(scheme, self.trial.bare.member.face.thickness, self.trial.bare.section)
        if scheme.practice.no_warnings:
            usual = [size for size in sizes if _is_usual(scheme, size)]
            self.trial.effort.refused_warnings |= usual != sizes
            sizes = usual
        for size in sizes:
            longest = (
                min(room, MAX_LENGTH_IF_LIMITED * size) if room else min(MAX_LENGTH * size, scheme.stock.longest_weld)
            )
            limit = (room or math.inf) if fixed else longest
            if lengths := [sides for sides in fixed or self._side_lengths(end) if max(sides) <= limit + ROUNDING_SLACK]:
                yield WeldOption(size, end, lengths, _by_throat(scheme))
            else:
                words = f"the welds do not fit in {show(limit)} {scheme.units.length}."
                self.failures.append(
                    Failure(NO_ROOM_FOR_WELDS, "Connection length", words, field="connection.max_length")
                )

    def plate_for(self, option: WeldOption, plate: PlateSize) -> PlateSize:
        """A cover is narrower than the plates, to leave room for the weld on each side."""
        stock = self.scheme.stock
        width = stock.down(narrowest_plate(self.trial) - 2 * stock.up(option.size + stock.step / 2))
        return plate._replace(width=plate.width or max(width, stock.step))

    def attempt(
        self, option: WeldOption, index: int, plate: PlateSize, draft: Tie | None = None
    ) -> Design | list[Failure]:
        plate = self.plate_for(option, plate)
        tie = draft or self.trial.draft(option.connection_json(index), plate)
        if isinstance(tie, Failure):
            return [tie]
        return self.trial.attempt(option.connection_json(index), plate, tie, margin=2 * option.size)

    def _side_lengths(self, end: bool) -> list[Sides]:
        if end not in self._lengths_by_end:
            bare, stock = self.trial.bare, self.scheme.stock
            most = min(self.scheme.file.max_length or stock.longest_weld, MAX_LENGTH_IF_LIMITED * stock.fillets[-1])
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

    def _plates_passing_rupture(self, weld_options: Sequence[WeldOption]) -> Sequence[PlateSize]:
        """The plates with which the member passes in rupture with the longest welds.

        Only a slot depends on the plate.
        """
        plates = self.scheme.plates
        if not weld_options or self.scheme.calc.connection.splice:
            return plates
        longest = max(weld_options, key=lambda option: sum(option.lengths[-1]))
        for place, plate in enumerate(plates if self.trial.bare.slot else plates[:1]):
            tie = self.trial.draft(longest.connection_json(-1), plate)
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
            index = self._estimate(option)
            if _is_usual(self.scheme, option.size) and max(option.lengths[index]) <= PRACTICAL_LENGTH * option.size:
                yield option, index
            else:
                impractical.append((option, index))
        yield from reversed(impractical)

    def _estimate(self, option: WeldOption) -> int:
        """The index of the likely length. It affects only the order in which lengths are tried."""
        middle = min(len(option.lengths) - 1, int(PRACTICAL_LENGTH * option.size / self.scheme.stock.step))
        tie = self.trial.draft(option.connection_json(middle), self.plate_for(option, self.scheme.plates[0]))
        if isinstance(tie, Failure) or not tie.welds:
            return len(option.lengths) - 1
        across = tie.welds.width if option.end else 0.0
        needed = (sum(option.lengths[middle]) + across) * self.trial.weld_utilisation(tie) - across
        return next(
            (index for index, sides in enumerate(option.lengths) if sum(sides) >= needed), len(option.lengths) - 1
        )

    def _best(self, option: WeldOption, likely: int, plates: Sequence[PlateSize]) -> Design | None:
        """Tries first the plates that need no more weld than the force does."""
        draft = self.trial.draft(option.connection_json(likely), self.plate_for(option, plates[0]))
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
            trial, tie = self.trial, self.trial.draft(option.connection_json(index), self.plate_for(option, plate))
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
        first, tie = shortest
        return smallest_passing(
            first,
            top,
            lambda index: self.attempt(option, index, plate, tie if index == first else None),
            _length_may_help,
        )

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


def fillets_for(scheme: Scheme, thickness: float, section: Section) -> list[float]:
    """The legs to try, smallest first. One that is chosen is no larger than the part is thick."""
    if offered := scheme.offered("welds.size") or [throat * ROOT_2 for throat in scheme.offered("welds.throat")]:
        return sorted(set(offered))
    stocked = [throat * ROOT_2 for throat in THROATS] if _by_throat(scheme) else scheme.stock.fillets
    largest = max(thickness, section.nominal_thickness, stocked[0]) + ROUNDING_SLACK
    return [size for size in stocked if size <= largest]


def _by_throat(scheme: Scheme) -> bool:
    return "connection.welds.throat" in scheme.standard.features and not scheme.offered("welds.size")


def _is_usual(scheme: Scheme, size: float) -> bool:
    return size >= scheme.stock.usual_fillet or _by_throat(scheme)


def cheapest_welded_end(scheme: Scheme, section: Section) -> float:
    """An estimate from below, by the strengths that this search has found so far for each size of weld."""
    if scheme.calc.connection.splice or scheme.offered("welds.sides") or scheme.calc.connection.connected == "flanges":
        return 0.0
    slotted, costs = scheme.calc.connection.connected == "slot", [math.inf]
    sets, width = scheme.components * (2 if slotted else 1), min(section.depth, section.width)
    for size in fillets_for(scheme, section.thickest, section):
        strength = scheme.cache.get(("weld strength", size), math.inf)
        total = scheme.largest_force / (sets * strength)
        side = max(total - (0 if slotted else 1.5 * max(section.depth, section.width)), 0) / 2
        welds = scheme.rates.for_weld(sets * (total - 2 * side) / 1.5, size)
        costs.append(welds + _lowest_cost(scheme, size, False, (side, side), width, sets, None))
    return min(costs) if len(costs) > 1 else 0.0


def _lowest_cost(
    scheme: Scheme, size: float, end: bool, sides: Sides, width: float, sets: int, gusset: float | None
) -> float:
    """Of these welds on the thinnest gusset, which is at least as wide as its Whitmore section."""
    rates, connection = scheme.rates, scheme.calc.connection
    if connection.splice:
        return rates.for_weld(sum(sides), size)
    gusset = gusset or next(iter(scheme.offered("gusset.width")), None)
    spread = sum(sides) * math.tan(math.pi / 6) / (2 if connection.connected == "stem" else 1)
    area = (gusset or width + spread) * scheme.plates[0].thickness
    return rates.for_weld(sets * (sum(sides) + end * width), size) + rates.for_gusset(area, max(sides))


def _length_may_help(failure: Failure) -> bool:
    """Whether longer welds might make the check pass."""
    return Depends.LENGTH in failure.depends_on
