"""Tension and compression side by side, for the verdict box, lists and packages."""

from __future__ import annotations

from typing import NamedTuple

from apps.engine.report import AxialSide, AxialSummary
from apps.engine.working.numbers import show_ratio
from apps.engine.working.work import holds
from apps.sheets.equations import figures_between
from apps.sheets.maths import NO_BREAK, number

NONE = "–"


class AxialColumn(NamedTuple):
    """One kind of force, as plain text. Forces have their unit, and a figure that does not exist is a dash."""

    title: str
    demand: str
    capacity: str
    ratio: str
    with_bending: str  # Empty if there is no moment.
    fails: bool

    def __str__(self) -> str:
        """Such as `Compression 200 kN against 250 kN (0.80)`."""
        if self.demand == NONE:
            return f"{self.title} capacity {self.capacity}"
        if self.ratio == NONE:
            return f"{self.title} {self.demand}, {self.capacity}"
        bending = f"; {self.with_bending} with bending" if self.with_bending else ""
        return f"{self.title} {self.demand} against {self.capacity} ({self.ratio}{bending})"


def axial_columns(summary: AxialSummary, force_unit: str) -> list[AxialColumn]:
    """Tension, then compression. A side that the member does not have is left out."""
    sides = {"Tension": summary.tension, "Compression": summary.compression}
    return [_column(title, side, force_unit) for title, side in sides.items() if side]


def _column(title: str, side: AxialSide, unit: str) -> AxialColumn:
    figures = figures_between(side.demand or 0.0, side.capacity or 0.0)
    return AxialColumn(
        title=title,
        demand=NONE if side.demand is None else f"{number(side.demand, figures)}{NO_BREAK}{unit}",
        capacity="not checked" if side.capacity is None else f"{number(side.capacity, figures)}{NO_BREAK}{unit}",
        ratio=NONE if side.ratio is None else show_ratio(side.ratio),
        with_bending="" if side.with_bending is None else show_ratio(side.with_bending),
        fails=holds(max(side.ratio or 0.0, side.with_bending or 0.0), ">", 1),
    )
