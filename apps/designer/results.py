"""Describes the results of a design search, for the `design` command and the Design page."""

from __future__ import annotations

from typing import NamedTuple

from apps.calculations.command_output import columns
from apps.calculations.plain_text import plain, quantity
from apps.engine.calcfile import Json
from apps.engine.design.explain import raised_joint_force, required_area, required_bolts, why_no_shorter
from apps.engine.design.search import Outcome
from apps.engine.design.trial import Design
from apps.engine.working.numbers import show, show_inches, show_ratio
from apps.engine.working.work import Working

HEADINGS = ("Section", "Mass", "Bolts", "Length", "Ratio", "Governs", "Connection")


class Reasons(NamedTuple):
    area: str
    joint: str


def reasons_for(outcome: Outcome, design: Design) -> Reasons:
    report, tie, limit = design.report, design.report.tie, outcome.file.limits.max_utilisation
    area, bolts = (required(Working(tie.units), report, limit) for required in (required_area, required_bolts))
    assert area is not None
    words = (
        f"A force of {quantity(report.demand, tie.units.force)} needs a gross area of "
        f"{quantity(area.value, tie.units.area)} to resist yielding. "
        f"This section has {quantity(tie.components * tie.area, tie.units.area)}."
    )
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


def dimensions_of(design: Design) -> str:
    """The connection's dimensions, for a detailer."""
    tie, connection = design.report.tie, design.report.tie.calc.connection

    def sizes(*values: float) -> str:
        return ", ".join(("−" if value < 0 else "") + written(abs(value)) for value in values) + f" {tie.units.length}"

    written = show_inches if tie.units.system == "US" else show
    parts = []
    if (bolts := connection.bolts) and bolts.lines and bolts.pitch and bolts.end:
        lines = f"{len(bolts.lines)} lines" if len(bolts.lines) > 1 else "1 line"
        parts += [f"{lines} of {bolts.per_line} bolts", f"gauge {sizes(*bolts.lines)}"]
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
        parts.append(f"gusset {sizes(connection.gusset.width)} wide")
    if connection.splice and (cover := connection.splice.cover):
        parts.append(f"cover plate {written(cover.width)} × {sizes(cover.thickness)}")
    if tie.packing:
        parts.append(f"packing {sizes(tie.packing)}")
    if spacing := tie.calc.member.stitch_spacing:
        connectors = "tack fasteners" if tie.calc.standard.startswith("IS ") else "intermediate connectors"
        parts.append(f"{connectors} at {sizes(spacing)}")
    return "; ".join(parts)


def cautions_of(design: Design) -> list[str]:
    report = design.report
    warned = [f"Warning: {plain(check.title).lower()}" for check in report.checks.values() if check.status == "warn"]
    seismic = ["Seismic rules for braces are not checked"] if report.tie.calc.load.has_earthquake else []
    return (["Compression is not checked"] if report.verdict == "incomplete" else []) + seismic + warned


def as_json(outcome: Outcome) -> Json:
    ruled_out = [
        {"section": each.name, "mass": each.mass, "check": each.failure.key, "message": str(each.failure)}
        for each in outcome.ruled_out
    ]
    result: Json = {"designs": [_design_json(outcome, design) for design in outcome.designs], "ruled_out": ruled_out}
    if obstacle := outcome.obstacle:
        result["obstacle"] = {"check": obstacle.key, "field": obstacle.field, "message": str(obstacle)}
    return result


def describe_outcome(file: str, outcome: Outcome) -> str:
    if obstacle := outcome.obstacle:
        return f"{file}: NO DESIGN\n  {obstacle}\n" + (f"  See {obstacle.field}.\n\n" if obstacle.field else "\n")
    best = outcome.designs[0]
    mass = best.report.tie.units.mass
    lines = [
        *columns([HEADINGS, *map(_row, outcome.designs)], right=(1, 2, 3, 4)),
        "",
        f"{best.report.member_name}: {dimensions_of(best)}".removesuffix(": "),
        *filter(None, reasons_for(outcome, best)),
    ]
    if lighter := outcome.lighter_than(best):
        rows: list[tuple[str, ...]] = [(it.name, f"{it.mass:.2f} {mass}", str(it.failure)) for it in lighter]
        lines += ["", "Lighter, and ruled out:", *columns(rows, right=(1,))]
    return "\n".join([f"{file}: {best.report.member_name}", *(f"  {line}".rstrip() for line in lines), "", ""])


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
        "warnings": [key for key, check in report.checks.items() if check.status == "warn"],
    }


def _row(design: Design) -> tuple[str, ...]:
    report, tie = design.report, design.report.tie
    notes = (["fewest bolts"] if design.fewest_bolts else []) + [words.lower() for words in cautions_of(design)]
    return (
        report.member_name,
        f"{design.mass:.2f} {tie.units.mass}",
        str(tie.bolt_count or ""),
        quantity(tie.joint_length or None, tie.units.length),
        show_ratio(report.utilisation or 0),
        plain(report.governing.title),
        report.joint_name + (f" ({'; '.join(notes)})" if notes else ""),
    )
