"""Tension and compression side by side, from the stored result of any release."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from django import template

from apps.calculations.models import Calculation, Revision
from apps.engine.report import AxialSide, AxialSummary
from apps.engine.working.numbers import show, show_ratio
from apps.sheets.equations import figures_between

register = template.Library()


class Cell(NamedTuple):
    force: str = "–"
    remarks: tuple[str, ...] = ()
    is_exceeded: bool = False


@register.simple_tag
def load_results(calculations: Iterable[Calculation]) -> str:
    """Give each calculation of a list the `result` of its latest version, with one query."""
    by_id = {calculation.pk: calculation for calculation in calculations}
    for pk, result in Revision.latest().filter(calculation__in=list(by_id)).values_list("calculation", "result"):
        vars(by_id[pk])["result"] = result
    return ""


@register.filter
def axial_cells(saved: Revision) -> tuple[Cell, Cell]:
    """Also takes a calculation that has been through `load_results`."""
    summary, unit = AxialSummary.from_result(saved.result), saved.unit_names.force
    compression = _cell(summary.compression, unit)
    if not summary.compression and (slack := saved.result.get("compression")):
        compression = Cell(f"{show(slack)} {unit}", ("goes slack",))
    return _cell(summary.tension, unit), compression


def _cell(side: AxialSide | None, unit: str) -> Cell:
    if side is None:
        return Cell()
    figures = figures_between(side.demand or 0.0, side.capacity or 0.0)
    force = f"{show(side.demand, figures)} {unit}" if side.demand else "–"
    remarks = ["not checked" if side.capacity is None else f"capacity {show(side.capacity, figures)}"]
    if side.with_bending is not None:
        remarks.append(f"{show_ratio(side.with_bending)} with bending")
    return Cell(force, tuple(remarks), max(side.ratio or 0.0, side.with_bending or 0.0) > 1)
