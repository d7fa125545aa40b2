"""Describes the results of a design search, for the `design` command and the Design page."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from apps.calculations.command_output import columns
from apps.calculations.plain_text import plain, quantity
from apps.designer.lengths import doubt_about
from apps.designer.notes import limits_from_preferences, notes_on, restraint_of
from apps.engine.calcfile import Json
from apps.engine.design.explain import (
    is_sized_by_compression,
    raised_joint_force,
    required_area,
    required_bolts,
    why_no_shorter,
)
from apps.engine.design.failures import figure
from apps.engine.design.search import Outcome
from apps.engine.design.trial import Design
from apps.engine.report import Report
from apps.engine.standards import standard_named
from apps.engine.working.numbers import show, show_inches, show_ratio
from apps.engine.working.work import Working

SMALLEST_DIFFERENCE = 0.005
UNSYMMETRIC_BEAM_COLUMN = (
    "Compression with bending cannot be checked for this shape, because EN 1993-1-1 6.3.3 covers only doubly "
    "symmetric sections. Choose an I-section or a hollow section."
)
UNSYMMETRIC_STRUT = (
    "The connection is off the centroid, so it bends the member. Compression with bending cannot be checked for this "
    "shape, because EN 1993-1-1 6.3.3 covers only doubly symmetric sections. Use a pair or a doubly symmetric "
    "section. If the connection's moment does not act, declare the force concentric."
)


class Reasons(NamedTuple):
    area: str
    joint: str


class Obstacle(NamedTuple):
    field: str  # The input to look at again, or empty.
    message: str


def obstacle_of(outcome: Outcome) -> Obstacle:
    """Why there is no design. Call it on an outcome that has none."""
    failure = outcome.obstacle
    assert failure is not None
    field, message = failure.field, str(failure)
    if failure.key == "member.buckling_with_bending":
        field, message = "options.concentric", UNSYMMETRIC_STRUT
        if outcome.problem.candidates[0].schemes[0].calc.load.has_moment:
            field, message = "member.section", UNSYMMETRIC_BEAM_COLUMN
    return Obstacle(field, f"{message} {limits_from_preferences(outcome)}".strip())


def reasons_for(outcome: Outcome, design: Design) -> Reasons:
    report, tie, limit = design.report, design.report.tie, outcome.file.limits.max_utilisation
    bolts = required_bolts(Working(tie.units), report, limit)
    words = _why_this_section(report, limit)
    needed = ""
    if raised := raised_joint_force(report):
        force = quantity(raised.symbol.value, tie.units.force)
        needed = f"The connection is designed for {force}, the minimum for this member under clause {raised.clause}. "
    elif (tie.bolts or tie.welds) and report.carried_compression > (report.demand or 0):
        needed = f"The connection is designed for the compression of {quantity(report.compression, tie.units.force)}. "
    if bolts and tie.bolts:
        share = "The part of the force that does not go through the lug" if tie.lug else "The force on the connection"
        needed += f"{share} needs {show(bolts.value, 3)} bolts, and {tie.bolts.count} are provided. "
    return Reasons(words, f"{needed}{why_no_shorter(outcome, design)}".strip())


def _why_this_section(report: Report, max_utilisation: float) -> str:
    tie, units = report.tie, report.tie.units
    area = quantity(required_area(Working(units), report, max_utilisation).value, units.area)
    words = f"A force of {quantity(report.demand, units.force)} needs a gross area of {area} to resist yielding"
    if is_sized_by_compression(report):
        check = report.checks["member.compression"]
        words = (
            f"A compression of {quantity(check.demand, units.force)} needs a gross area of {area} at this section's "
            f"slenderness of {show(figure(check, 'slenderness'), 3)} ({plain(check.title).partition(': ')[2]})"
        )
    if max_utilisation < 1:
        words += f", at the maximum utilisation of {show(max_utilisation)}"
    provided = (
        f"{'This pair' if tie.components > 1 else 'This section'} has {quantity(tie.components * tie.area, units.area)}"
    )
    return f"{words}. {provided}. {restraint_of(report)}".strip()


def relative_cost(outcome: Outcome, design: Design, recommended: Design) -> str:
    """As a percentage of the recommended design's cost."""
    length = outcome.problem.length
    return f"{design.cost.of(length) / recommended.cost.of(length):.0%}"


def comparison_of(outcome: Outcome) -> str:
    """Why the recommended design is preferred to the lightest."""
    best, lightest, length = outcome.cheapest.designs[0], outcome.designs[0], outcome.problem.length
    if best.calc == lightest.calc:
        return "The lightest design is also the cheapest to fabricate."
    heavier, dearer = best.mass / lightest.mass - 1, lightest.cost.of(length) / best.cost.of(length) - 1
    unusual = [words for words in lightest.departures if words not in best.departures]
    drawbacks = [f"has {' and '.join(unusual)}"] if unusual else []
    if dearer >= SMALLEST_DIFFERENCE:
        drawbacks.append(f"costs {dearer:.0%} more to fabricate")
    elif not drawbacks:
        drawbacks.append("costs about the same" if dearer >= 0 else "has a warning or a small fillet")
    mass = f"is {heavier:.0%} heavier than" if heavier >= SMALLEST_DIFFERENCE else "weighs about the same as"
    words = f"This member {mass} the lightest design, which {', and '.join(drawbacks)}."
    if best.report.member_name == lightest.report.member_name:
        words = f"This is also the lightest section. The other design with this section {', and '.join(drawbacks)}."
    if best.report.tie.calc.member.length is None:
        words += f" Costs are for a member {quantity(length, best.report.tie.units.length)} long."
    return words


def departures_of(outcome: Outcome) -> str:
    """Empty if the recommended design keeps to usual practice."""
    found = outcome.cheapest.designs[0].departures
    return f"No design with these choices keeps to usual practice. This one has {' and '.join(found)}." if found else ""


def dimensions_of(design: Design) -> str:
    """The connection's dimensions, for a detailer."""
    tie, connection = design.report.tie, design.report.tie.calc.connection

    def sizes(*values: float) -> str:
        return ", ".join(("−" if value < 0 else "") + written(abs(value)) for value in values) + f" {tie.units.length}"

    written = show_inches if tie.units.system == "US" else show
    parts = []
    if (bolts := connection.bolts) and bolts.lines and bolts.pitch and bolts.end:
        lines = f"{len(bolts.lines)} lines" if len(bolts.lines) > 1 else "1 line"
        gauge, ys = f"gauge {sizes(*bolts.lines)}", sorted(bolts.lines)
        if tie.section.shape != "angle" and ys == [-y for y in reversed(ys)]:
            gauge = f"gauge {sizes(*(b - a for a, b in pairwise(ys)))}, centred" if ys[1:] else "on the centre line"
        where = " in each flange" if connection.connected == "flanges" else ""
        parts += [f"{lines} of {bolts.per_line} bolts{where}", gauge]
        parts += [f"pitch {sizes(bolts.pitch)}", f"end distance {sizes(bolts.end)}"]
        parts += [f"stagger {sizes(bolts.stagger)}"] if bolts.stagger else []
    if lug := connection.lug:
        parts.append(f"lug angle with {lug.gusset_bolts} bolts to the gusset and {lug.member_bolts} to the member")
    if welds := connection.welds:
        sides = "heel weld {}, toe weld {}" if tie.section.shape == "angle" else "side welds {} and {}"
        parts.append(sides.format(*map(sizes, welds.sides)) + (", and an end weld" if welds.end else ""))
    if pin := connection.pin:
        parts.append(
            f"head diameter {sizes(pin.eyebar.head_diameter)}" if pin.eyebar else f"{sizes(pin.a or 0)} beyond the hole"
        )
    if connection.gusset and connection.gusset.width:
        parts.append(f"gusset at least {sizes(connection.gusset.width)} wide")
    if connection.splice and (cover := connection.splice.cover):
        parts.append(f"cover plate {written(cover.width)} × {sizes(cover.thickness)}")
    if tie.packing:
        parts.append(f"packing {sizes(tie.packing)}")
    if spacing := tie.calc.member.stitch_spacing:
        connectors = standard_named(tie.calc.standard).sizing.connectors
        parts.append(f"{connectors} at {sizes(spacing)}")
    return "; ".join(parts)


def cautions_of(design: Design) -> list[str]:
    report = design.report
    warned = [f"Warning: {plain(check.title).lower()}" for check in report.checks.values() if check.status == "warn"]
    unusual = [words[0].upper() + words[1:] for words in design.departures]
    seismic = ["Seismic rules for braces are not checked"] if report.tie.calc.load.has_earthquake else []
    unchecked = f"Compression is {'only partly' if report.partly_checked else 'not'} checked"
    return ([unchecked] if report.verdict == "incomplete" else []) + seismic + warned + unusual


def as_json(outcome: Outcome) -> Json:
    ruled_out = [
        {"section": each.name, "mass": each.mass, "check": each.failure.key, "message": str(each.failure)}
        for each in outcome.ruled_out
    ]
    result: Json = {"designs": [_design_json(outcome, design) for design in outcome.designs], "ruled_out": ruled_out}
    recommended = outcome.recommended
    result["recommended"] = recommended and _design_json(outcome, recommended)
    if doubt := doubt_about(outcome):
        result["doubt"] = doubt
    if obstacle := outcome.obstacle:
        result["obstacle"] = {"check": obstacle.key, **obstacle_of(outcome)._asdict()}
    return result


def describe_outcome(file: str, outcome: Outcome) -> str:
    doubts = list(filter(None, [doubt_about(outcome)]))
    if outcome.obstacle:
        field, message = obstacle_of(outcome)
        return _indented(f"{file}: NO DESIGN", [*doubts, message, *([f"See {field}."] if field else [])])
    best, lightest = outcome.cheapest.designs[0], outcome.designs[0]
    shown = (
        list(outcome.designs)
        if best.calc == lightest.calc
        else [best, *(it for it in outcome.designs if it.calc != best.calc)]
    )
    mass_heading = "Weight" if best.report.tie.units.system == "US" else "Mass"
    headings = ("Section", mass_heading, "Cost", "Bolts", "Length", "Ratio", "Governs", "Connection")
    dimensions = dimensions_of(best)
    lines = [
        *doubts,
        *columns([headings, *(_row(outcome, each, best) for each in shown)], right=(1, 2, 3, 4, 5)),
        "",
        *([f"{best.report.member_name}: {dimensions}"] if dimensions else []),
        *notes_on(outcome.file, best.report),
        *filter(None, (departures_of(outcome), comparison_of(outcome), *reasons_for(outcome, best))),
    ]
    if lighter := outcome.lighter_than(lightest):
        mass = best.report.tie.units.mass
        rows: list[tuple[str, ...]] = [(it.name, f"{it.mass:.2f} {mass}", str(it.failure)) for it in lighter]
        lines += ["", "Lighter, and ruled out:", *columns(rows, right=(1,))]
    return _indented(f"{file}: {best.report.member_name}", lines)


def _indented(heading: str, lines: list[str]) -> str:
    return "\n".join([heading, *(f"  {line}".rstrip() for line in lines), "", ""])


def _design_json(outcome: Outcome, design: Design) -> Json:
    report = design.report
    return {
        "mass": design.mass,
        "calc": design.calc,
        "verdict": report.verdict,
        "bolts": report.tie.bolt_count,
        "fewest_bolts": design.fewest_bolts,
        "joint_length": report.tie.joint_length,
        "utilisation": report.utilisation,
        "governing": report.governing.key,
        "required_area": required_area(Working(report.tie.units), report, outcome.file.limits.max_utilisation).value,
        "cost": design.cost.of(outcome.problem.length),
        "departures": design.departures,
        "notes": notes_on(outcome.file, report),
        "warnings": [key for key, check in report.checks.items() if check.status == "warn"],
    }


def _row(outcome: Outcome, design: Design, recommended: Design) -> tuple[str, ...]:
    report, tie = design.report, design.report.tie
    labels = {"recommended": design.calc == recommended.calc, "lightest": design is outcome.designs[0]}
    notes = [label for label, applies in (labels | {"fewest bolts": design.fewest_bolts}).items() if applies]
    notes += [words.lower() for words in cautions_of(design)]
    return (
        report.member_name,
        f"{design.mass:.2f} {tie.units.mass}",
        relative_cost(outcome, design, recommended),
        str(tie.bolt_count or ""),
        quantity(tie.joint_length or None, tie.units.length),
        show_ratio(report.utilisation or 0),
        plain(report.governing.title),
        report.joint_name + (f" ({'; '.join(notes)})" if notes else ""),
    )
