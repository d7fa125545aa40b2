"""The cheapest design that a search has found so far, and lower bounds on the cost of those that it has not tried."""

from __future__ import annotations

import math

from apps.engine.design.bolt_layouts import FEWEST_IN_A_LINE
from apps.engine.design.bolt_sizes import bolts_of
from apps.engine.design.schemes import Scheme
from apps.engine.design.stock import ROUNDING_SLACK
from apps.engine.design.trial import Design, Trial
from apps.engine.geometry.section import Section


class Budget:
    def __init__(self, length: float) -> None:
        self.length = length  # Of the member that is priced.
        self.best: Design | None = None
        self.limit = math.inf  # A design must cost less than this.

    def offer(self, design: Design) -> None:
        if (cost := design.cost.of(self.length)) < self.limit * (1 - 1e-9):
            self.best, self.limit = design, cost

    def left_for_an_end(self, scheme: Scheme, section: Section, tack_spacing: float | None = None) -> float:
        member = scheme.rates.for_member(scheme.components * section.mass, scheme.components, tack_spacing)
        return (self.limit * (1 - 1e-9) - member.of(self.length)) / 2

    def left_in(self, trial: Trial) -> float:
        return self.left_for_an_end(trial.scheme, trial.option.section, trial.widest_connector_spacing)


def cheapest_bolted_end(scheme: Scheme, thickness: float) -> float:
    """A lower bound for a section of this thickness, from shear, bearing and the yielding of the gusset."""
    connection, key = scheme.calc.connection, ("cheapest end", scheme.practice, thickness)
    if connection.lug or any(map(scheme.offered, ("bolts.holes", "bolts.per_line", "gusset.end"))):
        return 0.0
    if key not in scheme.cache:
        scheme.cache[key] = min(_bolted_ends(scheme, thickness))
    return float(scheme.cache[key])


def _bolted_ends(scheme: Scheme, thickness: float) -> list[float]:
    force, rates, costs = scheme.largest_force, scheme.rates, []
    layers = 2 if scheme.calc.member.arrangement == "back_to_back" else 1
    # Two flanges have four lines each, and the two angles of a star or the two legs of an angle have two each.
    across = 4 if scheme.section_options[0].section.shape == "angle" else 8
    area = force / scheme.yield_per_area(scheme.gusset_steel(0.0)) if scheme.calc.connection.gusset else 0.0
    for bolt in bolts_of(scheme):
        across_bolts = max(map(len, scheme.offered("bolts.lines")), default=0) * 2 or across
        for grade in bolt.grades:
            for spacing in bolt.spacings:
                capacity = bolt.capacity(grade, spacing, scheme.plain_tie.steel)
                each = min(capacity.shear, capacity.bearing * layers * thickness)
                count = max(math.ceil(force / each - ROUNDING_SLACK), FEWEST_IN_A_LINE)
                length = 2 * spacing.end + (max(math.ceil(count / across_bolts), FEWEST_IN_A_LINE) - 1) * spacing.pitch
                costs.append(rates.for_bolts(count, bolt.diameter) + rates.for_gusset(area, length))
    return costs
