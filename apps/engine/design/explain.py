"""The preliminary sizing of a hand design (required area and bolts), derived from the final design's working."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import reduce
from operator import mul

from apps.engine.calcfile import Json, parse
from apps.engine.check import check
from apps.engine.design.bolt_layouts import FEWEST_IN_A_LINE
from apps.engine.design.documents import get, put
from apps.engine.design.failures import failures_in, refused
from apps.engine.design.search import Outcome
from apps.engine.design.stock import STOCK
from apps.engine.design.trial import Design
from apps.engine.errors import InputError
from apps.engine.procedure.member import check_yield
from apps.engine.report import Report
from apps.engine.standards import standard_named
from apps.engine.working.entries import Check, Step
from apps.engine.working.expressions import Expr, Operation, Symbol, times
from apps.engine.working.numbers import show
from apps.engine.working.work import Demand, Working

PER_LINE, SIDES = "connection.bolts.per_line", "connection.welds.sides"
CONNECTION_FORCES = ("T_j", "F_j")


def is_sized_by_compression(report: Report) -> bool:
    buckling = report.checks.get("member.compression")
    return bool(buckling and (buckling.utilisation or 0) > (report.checks["member.yield"].utilisation or 0))


def required_area(work: Working, report: Report, max_utilisation: float) -> Symbol:
    area = _area_in_compression if is_sized_by_compression(report) else _area_in_tension
    return area(work, report, max_utilisation)


def _area_in_compression(work: Working, report: Report, max_utilisation: float) -> Symbol:
    """As by hand: the force over the stress that the trial section can carry."""
    buckling, tie, per_force = report.checks["member.compression"], report.tie, work.units.raw_per_force
    force, strength = _sides(buckling)
    words = "Compressive strength of this section for each unit of its gross area, from the working below"
    stress = work.stress("f_c1", times(per_force, strength) / Symbol("A_g", tie.components * tie.area), words)
    area = times(per_force, force) / reduce(mul, [*_limit(max_utilisation), stress])
    within = ", at the maximum utilisation $u$ allowed" if max_utilisation < 1 else ""
    return work.area("A_req", area, f"Gross area required to prevent buckling{within}", buckling.clause)


def _area_in_tension(work: Working, report: Report, max_utilisation: float) -> Symbol:
    """The yield formula of the working, rearranged to give the required area."""
    tie, again = report.tie, Working(work.units)
    rules = standard_named(tie.calc.standard).sizing.plates(tie)
    strength = check_yield(again, tie, rules, Demand(None))[1].symbol
    force, yielding = _sides(report.checks["member.yield"])[0], again.checks["member.yield"]
    steps = {id(entry.symbol): entry for part in again.parts() for entry in part.entries if isinstance(entry, Step)}
    factors = list(_factors(strength, steps))
    above = [times(work.units.raw_per_force, force), *(factor for factor, multiplies in factors if not multiplies)]
    below = [*_limit(max_utilisation), *(factor for factor, multiplies in factors if multiplies)]
    area = reduce(mul, above) / reduce(mul, below)
    within = ", at the maximum utilisation $u$ allowed" if max_utilisation < 1 else ""
    return work.area("A_req", area, f"Gross area required to prevent yielding{within}", yielding.clause)


def required_bolts(work: Working, report: Report, max_utilisation: float) -> Symbol | None:
    """The number of the member's own bolts that is required, for strength or for slip, whichever governs."""
    if not report.tie.bolts:
        return None
    groups = [report.checks[key] for key in ("bolts.group", "bolts.slip") if key in report.checks]
    worst = max(groups, key=lambda each: each.utilisation or 0)
    force, strength = _sides(worst)
    kind = "Slip resistance" if worst.key == "bolts.slip" else "Strength"
    words = f"{kind} of each of the $n$ bolts, from the working below"
    each = work.force("V_1", strength / Symbol("n", report.tie.bolts.count), words, worst.clause)
    return work.ratio("n_req", force / reduce(mul, [*_limit(max_utilisation), each]), "Number of bolts required")


def raised_joint_force(report: Report) -> Step | None:
    """The step at which a standard requires the connection to carry more than the member's own force."""
    steps = (entry for part in report.parts for entry in part.entries if isinstance(entry, Step))
    own = max(report.demand or 0, report.carried_compression)
    return next((step for step in steps if step.symbol.name in CONNECTION_FORCES and step.symbol.value > own), None)


def why_no_shorter(outcome: Outcome, design: Design) -> str:
    """What goes wrong with one bolt fewer in each line, or with shorter welds. Empty if that was not a choice."""
    calc, units = design.calc, design.report.tie.units
    if (per_line := get(calc, PER_LINE)) and not outcome.file.offered(PER_LINE):
        if per_line <= FEWEST_IN_A_LINE:
            return "A line is never given fewer than two bolts."
        return _reason(outcome, design, put(calc, PER_LINE, per_line - 1), f"With {per_line - 1} bolts in a line")
    step = STOCK[units.system].step
    if (sides := get(calc, SIDES)) and not outcome.file.offered(SIDES) and min(sides) > step:
        shorter = put(calc, SIDES, [side - step for side in sides])
        return _reason(outcome, design, shorter, f"With each side weld {show(step)} {units.length} shorter")
    return ""


def _reason(outcome: Outcome, design: Design, changed: Json, change: str) -> str:
    try:
        checks = check(parse(changed), design.sections).checks.values()
        failures = failures_in(checks, outcome.file.limits.max_utilisation)
    except InputError as error:
        failures = [refused(error)]
    # A thicker gusset could fix the gusset's own checks, so any other is the better reason.
    failures.sort(key=lambda each: (each.key.startswith("gusset."), -each.ratio))
    return f"{change}, the connection is not adequate. {failures[0]}" if failures else ""


def _sides(strength: Check) -> tuple[Expr, Expr]:
    assert strength.condition is not None
    return strength.condition.left, strength.condition.right


def _limit(max_utilisation: float) -> list[Expr]:
    return [Symbol("u", max_utilisation)] if max_utilisation < 1 else []


def _factors(product: Expr, steps: Mapping[int, Step], multiplies: bool = True) -> Iterator[tuple[Expr, bool]]:
    """All but the gross area, each with whether it multiplies or divides."""
    if isinstance(product, Operation) and product.operator in "*/":
        yield from _factors(product.left, steps, multiplies)
        yield from _factors(product.right, steps, multiplies == (product.operator == "*"))
    elif id(product) not in steps:
        yield product, multiplies
    elif steps[id(product)].symbol.name != "A_g":
        yield from _factors(steps[id(product)].formula, steps, multiplies)
