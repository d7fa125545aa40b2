"""Tension and compression side by side, from the stored result of any release."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from django import template

from apps.calculations.models import Calculation, Revision
from apps.calculations.plain_text import quantity
from apps.engine.report import AxialSummary
from apps.sheets.axial import AxialColumn, axial_columns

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
    unit = saved.unit_names.force
    cells = {column.title: _cell(column) for column in axial_columns(AxialSummary.from_result(saved.result), unit)}
    if slack := saved.result.get("compression"):
        cells.setdefault("Compression", Cell(quantity(slack, unit), ("goes slack",)))
    return cells.get("Tension", Cell()), cells.get("Compression", Cell())


def _cell(column: AxialColumn) -> Cell:
    capacity = f"capacity {column.capacity}" if column.capacity[0].isdigit() else column.capacity
    bending = [f"{column.with_bending} with bending"] if column.with_bending else []
    return Cell(column.demand, (capacity, *bending), column.fails)
