"""The search for the cheapest welded connection for one section.

Costs are estimated from below, by what the search has learnt of each size of fillet on lighter sections.
"""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import partial

from apps.engine.design.budget import Budget
from apps.engine.design.failures import Failure
from apps.engine.design.schemes import Scheme
from apps.engine.design.trial import Trial
from apps.engine.design.weld_options import Sides, WeldOption, fillets_for, is_usual
from apps.engine.design.weld_search import WeldSearch
from apps.engine.geometry.section import Section
from apps.engine.procedure.balance import balanced_toe
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import TAN_30, Number

STRONGEST_END_WELD = 1.5  # Times a side weld of the same length.


class CheapestWelds(WeldSearch):
    def __init__(self, trial: Trial) -> None:
        super().__init__(trial)
        self.member = trial.bare.member

    def offer_cheapest(self, budget: Budget) -> None:
        """Each size gets its shortest welds. Sizes and lengths that would cost too much are not tried."""
        options = (option for end in sorted(self.ends()) for option in self.weld_options(end))
        likely = list(self._hopeful(options, budget.left_in(self.trial)))
        for option, index in sorted(likely, key=lambda pair: self._lowest_cost(pair[0], pair[0].lengths[pair[1]])):
            left, lowest_cost = budget.left_in(self.trial), partial(self._lowest_cost, option)
            if lowest_cost(option.lengths[max(index - 1, 0)]) >= left:
                continue
            affordable = option._replace(lengths=option.lengths[: bisect_left(option.lengths, left, key=lowest_cost)])
            plates = self.plates_passing_rupture([affordable]) if affordable.lengths else []
            if plates and (design := self.best(affordable, min(index, len(affordable.lengths) - 1), plates)):
                budget.offer(design)

    def _hopeful(self, options: Iterable[WeldOption], limit: float) -> Iterator[tuple[WeldOption, int]]:
        """Those that fit and may cost less than `limit`, each with the index of its likely length."""
        for option in options:
            if (index := self._from_known_strength(option)) is None:
                if self._fits(option):
                    yield option, self._from_first_trial(option)
            elif self._lowest_cost(option, option.lengths[max(index - 1, 0)]) < limit and self._fits(option):
                yield option, index

    def _fits(self, option: WeldOption) -> bool:
        """Whether the rules on weld size allow it on a section of this thickness."""
        if self.scheme.calc.connection.splice:
            return True
        if (key := _size_key(self.scheme, self.trial.option.section, option.size, option.end)) not in self.scheme.cache:
            tie = self.trial.draft(option.connection_json(len(option.lengths) // 2), self.scheme.plates[0])
            failures = [] if isinstance(tie, Failure) else self.trial.details(tie)
            by_size = (each for each in failures if each.field.endswith((".size", ".throat")))
            self.scheme.cache[key] = [each for each in by_size if not each.depends_on & Depends.CONNECTION]
        self.failures += self.scheme.cache[key]
        return not self.scheme.cache[key]

    def _lowest_cost(self, option: WeldOption, sides: Sides) -> float:
        welds = self.member.count * (sum(sides) + option.end * self.member.width)
        if self.scheme.calc.connection.splice:
            return self.scheme.rates.for_weld(sum(sides), option.size)
        if _spreads_equally(self.scheme, self.trial.option.section):
            sides = (max(sides), max(sides))
        gusset = _gusset_cost(self.scheme, sides, self.member.width, self.trial.gusset_width)
        return self.scheme.rates.for_weld(welds, option.size) + gusset

    def _from_known_strength(self, option: WeldOption) -> int | None:
        """As `estimate`, from the strength that this size of weld had on an earlier section."""
        strength = self.scheme.cache.get(("weld strength", option.size))
        if strength is None or self.scheme.calc.connection.splice:
            return None
        force = self.trial.connection_force / self.member.count
        return option.reaching(force / strength - option.end * STRONGEST_END_WELD * self.member.width)

    def _from_first_trial(self, option: WeldOption) -> int:
        likely = option.reaching(total := self.likely_total(option))
        if likely and total < math.inf and not option.end:
            force = self.trial.connection_force / self.member.count
            self.scheme.cache["weld strength", option.size] = force / sum(option.lengths[likely - 1])
        return likely


def cheapest_welded_end(scheme: Scheme, section: Section) -> float:
    connection = scheme.calc.connection
    if (
        connection.splice
        or scheme.offered("welds.sides")
        or section.shape not in ("angle", "plate", "rect_hollow", "round_hollow")
    ):
        return 0.0
    slotted, costs = connection.connected == "slot", []
    sets, width = scheme.components * (2 if slotted else 1), section.depth
    if connection.connected == "short_leg" or connection.gusset_parallel_to == "short_walls":
        width = section.width
    for size in fillets_for(scheme, section.thickest, section):
        if scheme.practice.no_warnings and not is_usual(scheme, size):
            continue
        needed = scheme.largest_force / (sets * scheme.cache.get(("weld strength", size), math.inf))
        for end in (False,) if slotted else (False, True):
            if not scheme.cache.get(_size_key(scheme, section, size, end)):
                total = max(needed - end * STRONGEST_END_WELD * width, 0)
                longer = _longer_side(scheme, section, total, width, end)
                gusset = _gusset_cost(scheme, (longer, longer), width, None)
                costs.append(scheme.rates.for_weld(sets * (total + end * width), size) + gusset)
    return min(costs, default=math.inf)


def _longer_side(scheme: Scheme, section: Section, total: float, leg: float, end: bool) -> float:
    """A lower bound. An angle's welds are balanced, so the longer one is at its heel."""
    if not _spreads_equally(scheme, section):
        return total / 2
    centroid = section.x_bar if scheme.calc.connection.connected == "short_leg" else section.y_bar
    toe = balanced_toe(Number(total + end * leg), Number(centroid), Number(leg), end).value
    return max(total - max(toe, 0) - scheme.stock.step, total / 2)


def _spreads_equally(scheme: Scheme, section: Section) -> bool:
    """A gusset is centred on an angle's welds, so the longer weld sets its width on both sides."""
    return section.shape == "angle" and scheme.calc.member.arrangement != "star"


def _size_key(scheme: Scheme, section: Section, size: float, end: bool) -> object:
    return "weld size", scheme.calc.connection.connected, section.thickness, section.flange_thickness, size, end


def _gusset_cost(scheme: Scheme, sides: Sides, between_welds: float, width: float | None) -> float:
    """Of the thinnest gusset. Unless its width is given, it covers its Whitmore section."""
    thinnest = scheme.plates[0].thickness
    if given := width or next(iter(scheme.offered("gusset.width")), None):
        return scheme.rates.for_gusset(given * thinnest, max(sides))
    spread = sum(sides) * TAN_30.value / (2 if scheme.calc.connection.connected == "stem" else 1)
    return scheme.rates.for_gusset((between_welds + spread) * thinnest, max(sides))
