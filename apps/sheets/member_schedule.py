"""A package's member schedule, with one line for each member, and the drawing and materials of each truss in it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from django.utils.safestring import SafeString, mark_safe

from apps.drawing.projection import views_of
from apps.drawing.truss import Bar, Condition, draw_truss
from apps.engine.calcfile import Json
from apps.engine.working.numbers import show, show_feet_and_inches, show_ratio
from apps.engine.working.units import UNITS
from apps.sheets.bill_of_materials import Bill, Piece
from apps.sheets.equations import figures_between, quantity
from apps.sheets.maths import prose
from apps.sheets.members import PackageMember
from apps.sheets.verdict import VERDICTS

DRAWING_SIZE = (705.0, 370.0)  # In points. It fits a landscape page of either paper, below the title block.
CHARACTER_WIDTH, CELL_PADDING = 3.5, 8  # In points, in the member schedule.
ANGLE_ENDS = {"hinged": "hinged ends", "fixed": "fixed ends", "planar": "a planar truss", "space": "a space truss"}
CONDITIONS: dict[str, Condition] = {"pass": "pass", "fail": "fail", "no_load": "unchecked"}


class Row(NamedTuple):
    number: int
    member: PackageMember
    verdict: str
    ratio: str
    reason: SafeString  # The governing check, or why the member does not pass.

    @property
    def mark(self) -> str:
        return self.member.place.mark if self.member.place else self.member.subject


class Truss(NamedTuple):
    name: str
    drawings: list[tuple[str, SafeString, int]]  # Each view's title, its SVG, and how many members have no label.
    not_drawn: int
    bill: Bill
    load_cases: str


def show_force(value: float | None) -> str:
    """To one decimal, so that a column lines up. A small force keeps three figures."""
    if not value:
        return "–"
    return f"{value:.1f}" if value >= 10 else f"{value:.2f}" if value >= 1 else show(float(f"{value:.3g}"))


def describe_buckling(buckling: Json, names: Mapping[str, str]) -> str:
    """For the `member.buckling` of a calc file or a design file. A factor that is not in `names` is Kx, Ky or Kz."""
    factors = [
        f"{names.get(key, f'K{key[1]}')} = {show(buckling[key])}" for key in ("kx", "ky", "kz") if key in buckling
    ]
    angle = [
        f"single angle {'with' if key == 'restraint' else 'in'} {ANGLE_ENDS[buckling[key]]}"
        for key in ("restraint", "truss")
        if key in buckling
    ]
    return "; ".join(filter(None, (", ".join(factors), *angle)))


def row_for(position: int, member: PackageMember) -> Row:
    reason = "; ".join(member.failed)
    if member.verdict == "incomplete":
        reason = f"Compression is {'only partly' if member.compression_capacity else 'not'} checked"
    if member.verdict == "fail" and not reason:
        reason = member.governing if (member.utilisation or 0.0) > 1 else "A rule of detailing or slenderness"
    if not reason and member.utilisation == 0:
        reason = "No force"
    ratio = "–" if member.utilisation is None else show_ratio(member.utilisation)
    verdict = member.cautions[0].label if member.outcome == "caution" else VERDICTS[member.verdict]
    if member.outcome == "pass" and member.qualifier:
        verdict += f", {member.qualifier}"
    return Row(position, member, verdict, ratio, mark_safe(prose(reason or member.governing)))


def schedule_table(rows: Sequence[Row]) -> dict[str, Any]:
    """What sheets/member_schedule.html needs. A note that several members share is printed once, below the table."""
    systems = {row.member.units for row in rows}
    mixed_status = len({row.member.status for row in rows}) > 1
    notes: dict[str, int] = {}
    groups: list[dict[str, Any]] = []
    for (_, name), run in groupby(
        rows, key=lambda row: (row.member.place and row.member.place.truss, row.member.group)
    ):
        lines = []
        for row in run:
            marks = [notes.setdefault(note, len(notes) + 1) for note in _notes(row.member, mixed_status)]
            lines.append({"row": row, "notes": sorted(marks), **_figures(row.member, with_units=len(systems) > 1)})
        buckling = {line["buckling"] for line in lines}
        groups.append({"name": name, "lines": lines, "buckling": buckling.pop() if len(buckling) == 1 else ""})
    return {
        "groups": groups,
        "notes": [mark_safe(prose(note)) for note in notes],
        "units": UNITS[systems.pop()] if len(systems) == 1 else None,
        "has_cases": any(it.tension_case or it.compression_case for row in rows if (it := row.member.place)),
        "widths": _widths([line for group in groups for line in group["lines"]]),
        "has_marks": all(row.member.place for row in rows),
    }


def trusses_of(members: Sequence[PackageMember]) -> list[Truss]:
    by_truss: dict[tuple[int, str], list[PackageMember]] = {}
    for member in members:
        if member.place:
            by_truss.setdefault(member.place.truss, []).append(member)
    return [_truss(name, own) for (_, name), own in by_truss.items()]


def _truss(name: str, members: Sequence[PackageMember]) -> Truss:
    places = [(member, member.place) for member in members if member.place]
    bars = [
        Bar(place.mark, *place.ends, CONDITIONS.get(it.outcome, "doubtful"), None if it.cautions else it.utilisation)
        for it, place in places
        if place.ends
    ]
    points = [point for bar in bars for point in (bar.start, bar.end)]
    drawings = []
    for view in views_of(points, places[0][1].vertical_axis) if bars else ():
        svg, unlabelled = draw_truss(bars, view, *DRAWING_SIZE)
        drawings.append((view.title, mark_safe(svg), unlabelled))
    units = members[0].units
    pieces = (Piece(it.parts, it.length, place.model_mass) for it, place in places if it.parts and it.units == units)
    # An older version of a member may have come from other load cases.
    said = {place.load_cases for _, place in places}
    load_cases = said.pop() if len(said) == 1 else ""
    return Truss(name, drawings, len(members) - len(bars), Bill.of(pieces, units), load_cases)


def _widths(lines: Sequence[dict[str, Any]]) -> dict[str, int]:
    """Columns are as wide as their longest text, within limits, so that most members take one line."""

    def width(texts: Iterable[str], minimum: int, maximum: int) -> int:
        return min(max(minimum, round(max(map(len, texts), default=0) * CHARACTER_WIDTH) + CELL_PADDING), maximum)

    members = [line["row"].member for line in lines]
    places = [member.place for member in members if member.place]
    return {
        "mark": width((line["row"].mark for line in lines), 24, 60 if len(places) == len(members) else 130),
        "section": width((member.member for member in members), 40, 104),
        "length": width((line["length"] for line in lines), 28, 48),
        "case": width((case for it in places for case in (it.tension_case, it.compression_case)), 52, 76),
        "connection": width((it.parts.connection if it.parts else it.joint for it in members), 80, 116),
    }


def _notes(member: PackageMember, mixed_status: bool) -> list[str]:
    return [
        *(f"{caution.label}. {caution.reason}" for caution in member.cautions),
        *member.verdict_notes,
        *(member.place.notes if member.place else ()),
        *(["In draft: not for construction."] if mixed_status and member.status == "draft" else []),
        *(["Its sheet was imported from a project file."] if member.imported_pdf else []),
    ]


def _figures(member: PackageMember, *, with_units: bool) -> dict[str, Any]:
    units = UNITS[member.units]

    def force(value: float | None) -> str:
        return show_force(value) + (f" {units.force}" if value and with_units else "")

    length = "–"
    if member.length:
        metric = f"{member.length:.0f}" + (" mm" if with_units else "")
        length = metric if member.units == "SI" else show_feet_and_inches(round(member.length * 16) / 16)
    return {
        "length": length,
        "tension": force(member.tension),
        "tension_capacity": force(member.tension_capacity),
        "compression": force(member.compression),
        "compression_capacity": force(member.compression_capacity),
        "governing_figures": _governing_figures(member),
        "moments": ", ".join(f"{name}\u00a0=\u00a0{show_force(abs(size))}" for name, size in member.moments),
        "moment_unit": units.moment,
        "buckling": describe_buckling(member.buckling, member.factor_names),
    }


def _governing_figures(member: PackageMember) -> str:
    """The governing check's demand and capacity, unless the line has them already or the check is an interaction."""
    if not member.demand or not member.unit:
        return ""
    shown = ((member.tension, member.tension_capacity), (member.compression, member.compression_capacity))
    if any(
        force and capacity and math.isclose(force, member.demand) and math.isclose(capacity, member.capacity)
        for force, capacity in shown
    ):
        return ""
    figures = figures_between(member.demand, member.capacity)
    return mark_safe(
        f"{quantity(member.demand, '', figures)}\u00a0/\u00a0{quantity(member.capacity, member.unit, figures)}"
    )
