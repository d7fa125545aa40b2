"""The search for the cheapest welded connection for one section.

Costs are estimated from below, by what the search has learnt of each size of fillet on lighter sections.
"""

from __future__ import annotations

import math
from bisect import bisect_left
from functools import partial

from apps.engine.design.budget import Budget
from apps.engine.design.failures import Failure
from apps.engine.design.schemes import Scheme
from apps.engine.design.trial import Trial
from apps.engine.design.weld_options import Sides, WeldOption, fillets_for, is_usual
from apps.engine.design.weld_search import WeldSearch
from apps.engine.geometry.section import Section
from apps.engine.working.dependence import Depends

STRONGEST_END_WELD = 1.5  # Times a side weld of the same length.
SPREAD = math.tan(math.pi / 6)


class CheapestWelds(WeldSearch):
    def __init__(self, trial: Trial) -> None:
        super().__init__(trial)
        self.member = trial.bare.member
        # A gusset is centred on an angle's welds, so the longer weld sets its width on both sides.
        self._spreads_equally = trial.bare.section.shape == "angle" and self.scheme.calc.member.arrangement != "star"

    def offer_cheapest(self, budget: Budget) -> None:
        """Each size gets its shortest welds. Sizes and lengths that would cost too much are not tried."""
        options = (option for end in sorted(self.ends()) for option in self.weld_options(end) if self._fits(option))
        likely = [(option, self._likely(option)) for option in options]
        for option, index in sorted(likely, key=lambda pair: self._lowest_cost(pair[0], pair[0].lengths[pair[1]])):
            left, lowest_cost = budget.left_in(self.trial), partial(self._lowest_cost, option)
            if lowest_cost(option.lengths[max(index - 1, 0)]) >= left:
                continue
            affordable = option._replace(lengths=option.lengths[: bisect_left(option.lengths, left, key=lowest_cost)])
            plates = self.plates_passing_rupture([affordable]) if affordable.lengths else []
            if plates and (design := self.best(affordable, min(index, len(affordable.lengths) - 1), plates)):
                budget.offer(design)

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
        if self._spreads_equally:
            sides = (max(sides), max(sides))
        gusset = _gusset_cost(self.scheme, sides, self.member.width, self.trial.gusset_width)
        return self.scheme.rates.for_weld(welds, option.size) + gusset

    def _likely(self, option: WeldOption) -> int:
        """As `estimate`, from the strength that this size of weld had on the first section."""
        force, key = self.trial.connection_force / self.member.count, ("weld strength", option.size)
        if key in self.scheme.cache and not self.scheme.calc.connection.splice:
            return option.reaching(force / self.scheme.cache[key] - option.end * STRONGEST_END_WELD * self.member.width)
        likely = self.estimate(option)
        if 0 < likely < len(option.lengths) - 1 and not option.end:
            self.scheme.cache[key] = force / sum(option.lengths[likely - 1])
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
                gusset = _gusset_cost(scheme, (total / 2, total / 2), width, None)
                costs.append(scheme.rates.for_weld(sets * (total + end * width), size) + gusset)
    return min(costs, default=math.inf)


def _size_key(scheme: Scheme, section: Section, size: float, end: bool) -> object:
    return "weld size", scheme.calc.connection.connected, section.thickness, section.flange_thickness, size, end


def _gusset_cost(scheme: Scheme, sides: Sides, between_welds: float, width: float | None) -> float:
    """Of the thinnest gusset. Unless its width is given, it covers its Whitmore section."""
    thinnest = scheme.plates[0].thickness
    if given := width or next(iter(scheme.offered("gusset.width")), None):
        return scheme.rates.for_gusset(given * thinnest, max(sides))
    spread = sum(sides) * SPREAD / (2 if scheme.calc.connection.connected == "stem" else 1)
    return scheme.rates.for_gusset((between_welds + spread) * thinnest, max(sides))
