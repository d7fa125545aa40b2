"""The cheapest design that a search has found so far, and lower bounds on the cost of those that it has not tried."""

from __future__ import annotations

import math
from typing import NamedTuple

from apps.engine.design.bolt_layouts import FEWEST_IN_A_LINE
from apps.engine.design.bolt_sizes import SPANNER_ROOM, Bolt, Spacing, bolts_of
from apps.engine.design.schemes import Scheme
from apps.engine.design.stock import ROUNDING_SLACK
from apps.engine.design.trial import Design, Trial
from apps.engine.geometry.section import Section

MAX_BOLTS_ACROSS = 8  # Two flanges with four lines each.


class Budget:
    def __init__(self, length: float) -> None:
        self.length = length  # Of the member that is priced.
        self.best: Design | None = None
        self.limit = math.inf  # A design must cost less than this.

    def offer(self, design: Design) -> None:
        if (cost := design.cost.of(self.length)) < self.limit * (1 - 1e-9):
            self.best, self.limit = design, cost

    def left_for_an_end(self, scheme: Scheme, section: Section, tack_spacing: float | None = None) -> float:
        if scheme.components > 1:
            tack_spacing = tack_spacing or scheme.widest_connector_spacing(section)
        member = scheme.rates.for_member(scheme.components * section.mass, scheme.components, tack_spacing)
        return (self.limit * (1 - 1e-9) - member.of(self.length)) / 2

    def left_in(self, trial: Trial) -> float:
        return self.left_for_an_end(trial.scheme, trial.option.section, trial.widest_connector_spacing)


class FewestBolts(NamedTuple):
    """What shear and bearing require of one size of bolt at one spacing."""

    bolt: Bolt
    spacing: Spacing
    number: int
    cost: float


def cheapest_bolted_end(scheme: Scheme, section: Section) -> float:
    """A lower bound, from shear, bearing, the room on an angle's leg, and the size of the gusset."""
    connection, rates = scheme.calc.connection, scheme.rates
    if not scheme.has_free_bolt_layout:
        return 0.0
    leg = {"long_leg": section.depth, "short_leg": section.width}.get(connection.connected or "")
    area = max(scheme.required_gusset_area, (leg or 0) * scheme.plates[0].thickness) if connection.gusset else 0.0
    sets, lowest = 2 if scheme.calc.member.arrangement == "star" else 1, math.inf
    for bolt, spacing, number, cost in _fewest_bolts(scheme, section.thickest):
        if cost >= lowest:
            break
        room = leg - section.thickness - SPANNER_ROOM * bolt.diameter - bolt.rolled_edge if leg else math.inf
        if room >= -ROUNDING_SLACK:
            across = sets * (2 if room >= bolt.minimum_gauge - ROUNDING_SLACK else 1) if leg else MAX_BOLTS_ACROSS
            length = 2 * spacing.end + (max(math.ceil(number / across), FEWEST_IN_A_LINE) - 1) * spacing.pitch
            lowest = min(lowest, cost + rates.for_gusset(area, length))
    return lowest


def _fewest_bolts(scheme: Scheme, thickness: float) -> list[FewestBolts]:
    """For a section of this thickness, cheapest first."""
    if (key := ("fewest bolts", scheme.practice, thickness)) not in scheme.cache:
        found = []
        for bolt in bolts_of(scheme):
            for spacing in bolt.spacings:
                needed = min(bolt.number_needed(grade, spacing, thickness) for grade in bolt.grades)
                number = max(needed, FEWEST_IN_A_LINE)
                found.append(FewestBolts(bolt, spacing, number, scheme.rates.for_bolts(number, bolt.diameter)))
        scheme.cache[key] = sorted(found, key=lambda it: it.cost)
    fewest: list[FewestBolts] = scheme.cache[key]
    return fewest
