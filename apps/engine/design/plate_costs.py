"""Lower bounds on the cost of the gusset or the covers under a layout of bolts."""

from __future__ import annotations

from apps.engine.design.bolt_layouts import Layout, length_of
from apps.engine.design.gusset_width import width_covering
from apps.engine.design.sections import PlateSize
from apps.engine.design.trial import Trial
from apps.engine.working.expressions import TAN_30


def lowest_plate_cost(trial: Trial, layout: Layout, per_line: int, plate: PlateSize) -> float:
    if not layout.lines:
        return 0.0
    rates, length = trial.scheme.rates, length_of(trial, per_line, layout.spacing, layout.stagger)
    if splice := trial.scheme.calc.connection.splice:
        return rates.for_plate(splice.covers * (plate.width or 0) * plate.thickness * length)
    return rates.for_gusset(_narrowest_gusset(trial, layout, per_line) * plate.thickness, length)


def closer_plate_cost(trial: Trial, layout: Layout, per_line: int, plate: PlateSize) -> float:
    """With the gusset on one leg of an angle cut to width. It does not hold for a connection with lugs."""
    scheme, calc = trial.scheme, trial.scheme.calc
    on_leg = calc.connection.connected in ("long_leg", "short_leg") and calc.member.arrangement != "star"
    if not (on_leg and layout.lines and calc.connection.gusset) or layout.stagger:
        return lowest_plate_cost(trial, layout, per_line, plate)
    spread = (per_line - 1) * layout.spacing.pitch * TAN_30.value
    width = trial.gusset_width or width_covering(trial.bare.member.face, layout.lines, spread, scheme.stock)
    return scheme.rates.for_gusset(width * plate.thickness, length_of(trial, per_line, layout.spacing, 0))


def _narrowest_gusset(trial: Trial, layout: Layout, per_line: int) -> float:
    """A lower bound on the total width of the gussets under these bolts, from their Whitmore section."""
    face, width = trial.bare.member.face, trial.gusset_width
    if not width:
        spread = 0.0 if face.folded else layout.lines[-1] - layout.lines[0]
        whitmore = abs(spread) + 2 * (per_line - 1) * layout.spacing.pitch * TAN_30.value
        width = whitmore if face.folded or trial.bare.section.shape == "tee" else max(whitmore, face.high - face.low)
    gussets = 2 if trial.scheme.calc.connection.connected in ("flanges", "both_legs") else 1
    return gussets * width
