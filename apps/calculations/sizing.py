"""The sizing record: how the designer chose a section, and how the sheet prints that.

It stores only what the search alone knows. The required area and bolts are recalculated from the inputs.
"""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field, ValidationError

from apps.calculations.plain_text import plain
from apps.engine.calcfile import Json, Record
from apps.engine.design.explain import required_area, required_bolts, why_no_shorter
from apps.engine.design.search import LIGHTER_SHOWN, Outcome
from apps.engine.design.trial import Design
from apps.engine.errors import InputError
from apps.engine.report import Report
from apps.engine.working.entries import Part, Table
from apps.engine.working.numbers import show
from apps.engine.working.work import Working

Words = Annotated[str, Field(max_length=1000, pattern=r"^[^\x00-\x1f]*$")]
ALSO_PASSES = "Also passes, with a different connection."


class Lighter(Record):
    name: Words
    mass: Annotated[float, Field(gt=0, le=1e9)]
    reason: Words


class Sizing(Record):
    format: Literal[1]
    max_utilisation: Annotated[float, Field(ge=0.05, le=1)] = 1.0
    joint: Words = ""  # Why the connection cannot be shorter.
    lighter: Annotated[list[Lighter], Field(max_length=LIGHTER_SHOWN)] = []  # The nearest first.


def sizing_record(outcome: Outcome, design: Design) -> Json:
    passed = [(other.report.member_name, other.mass, ALSO_PASSES) for other in outcome.designs]
    failed = [(each.name, each.mass, str(each.failure)) for each in outcome.ruled_out]
    lighter = sorted((row for row in passed + failed if row[1] < design.mass), key=lambda row: -row[1])
    return {
        "format": 1,
        "max_utilisation": outcome.file.limits.max_utilisation,
        "joint": why_no_shorter(outcome, design),
        "lighter": [{"name": name, "mass": mass, "reason": why} for name, mass, why in lighter[:LIGHTER_SHOWN]],
    }


def sizing_parts(sizing: Json, report: Report) -> tuple[Part, ...]:
    """Raises `InputError` for an invalid record, which may come from a project file."""
    try:
        record = Sizing.model_validate(sizing)
    except ValidationError:
        raise InputError("sizing", "This release of Tiesheet cannot read this sizing record.") from None
    if report.demand is None:
        return ()
    tie, work = report.tie, Working(report.tie.units)
    work.part("Sizing")
    required_area(work, report, record.max_utilisation)
    work.remark(
        f"Try {plain(report.member_name)}, with a gross area of {show(tie.components * tie.area)} {tie.units.area}."
    )
    if record.lighter:
        rows = tuple((plain(it.name), round(it.mass, 2), plain(it.reason)) for it in record.lighter)
        heading = "Weight" if tie.units.system == "US" else "Mass"
        work.add(Table("The next lighter sections.", ("Section", f"{heading}, {tie.units.mass}", "Outcome"), rows))
    if required_bolts(work, report, record.max_utilisation) and tie.bolts:
        lug_bolts = ", plus the bolts in the lug angles" if tie.lug else ""
        work.remark(f"Use {tie.bolts.count} bolts{lug_bolts}. {plain(record.joint)}")
    elif record.joint:
        work.remark(plain(record.joint))
    return tie.notation.parts(work.parts())
