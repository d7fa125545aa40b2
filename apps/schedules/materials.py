"""A schedule's weight and its bill of materials. Both count only the members that are checked."""

from __future__ import annotations

import json
from collections.abc import Iterator
from typing import NamedTuple

from django.db.models import Count, F, Q, Sum

from apps.calculations.models import Calculation
from apps.catalogues import lookup
from apps.engine.assembly import assemble
from apps.engine.design.documents import put
from apps.engine.errors import InputError
from apps.engine.standards import STANDARDS
from apps.schedules import listing, status
from apps.schedules.models import Schedule
from apps.sheets.bill_of_materials import ENDS, WEIGHT_UNITS, Bill, MemberParts, Piece, WeightComparison, weight


class Totals(NamedTuple):
    steel: float  # The sections alone.
    unit: str
    bolts: int  # At both ends.
    unmeasured: int
    comparison: WeightComparison | None


def model_mass(schedule: Schedule, model_section: str) -> float | None:
    """The mass per length of a section of the model, in the schedule's units. None if its name was not matched."""
    meaning = schedule.section_names.get(model_section)
    if not meaning or not (section := lookup.find(meaning["section"])):
        return None
    return schedule.unit_names.mass_from(section.units, section.mass) * (1 if meaning["arrangement"] == "single" else 2)


def totals(schedule: Schedule) -> Totals:
    system = schedule.unit_names.system
    by_section = status.members_of(schedule, *status.CHECKED).order_by().values("model_section")
    rows = by_section.annotate(
        steel=Sum(F("calculation__mass") * listing.LENGTH, default=0),
        total_length=Sum(listing.LENGTH, default=0),
        measured=Count(listing.LENGTH),
        bolts=Sum("calculation__bolt_count"),
        unmeasured=Count("pk", filter=Q(typed_length=None, model_length=None)),
    )
    compared = [
        WeightComparison(row["measured"], weight(row["steel"], 1, system), weight(mass, row["total_length"], system))
        for row in rows
        if (mass := model_mass(schedule, row["model_section"]))
    ]
    steel, bolts, unmeasured = (sum(row[key] for row in rows) for key in ("steel", "bolts", "unmeasured"))
    return Totals(
        weight(steel, 1, system), WEIGHT_UNITS[system], bolts * ENDS, unmeasured, WeightComparison.sum(compared)
    )


def bill_for(schedule: Schedule) -> Bill:
    return Bill.of(_pieces(schedule), schedule.unit_names.system)


def _pieces(schedule: Schedule) -> Iterator[Piece]:
    masses = {name: model_mass(schedule, name) for name in schedule.section_names}
    columns = ("calculation", "calculation__calc", "calculation__mass", "model_section", listing.LENGTH)
    known: dict[str, MemberParts | None] = {}  # Most members share their detail with others.
    for pk, calc, mass, modelled, length in (
        status.members_of(schedule, *status.CHECKED).values_list(*columns).iterator()
    ):
        key = json.dumps([put(calc["member"], "length", None), calc["connection"], mass], sort_keys=True)
        if key not in known:
            known[key] = _parts(Calculation.objects.get(pk=pk))
        if parts := known[key]:
            yield Piece(parts, length, masses.get(modelled))


def _parts(calculation: Calculation) -> MemberParts | None:
    """None for a calculation that this release refuses. It is flagged when it is next rechecked."""
    calc = calculation.parsed
    try:
        return MemberParts.of(assemble(calc, STANDARDS[calc.standard], lookup.resolve(calc, calculation.kept_sections)))
    except InputError:
        return None
