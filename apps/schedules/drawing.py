"""The drawing of a schedule's truss, for its pages."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from django.db.models import QuerySet
from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe

from apps.drawing.projection import View, views_of
from apps.drawing.truss import Bar, Condition, draw_truss
from apps.engine.working.numbers import show_ratio
from apps.schedules import status
from apps.schedules.models import Member, Schedule

MAX_INLINE_MEMBERS = 200  # A larger truss is drawn only on its own page.
INLINE_SIZE, FULL_SIZE = (720.0, 220.0), (1000.0, 560.0)  # In points.
FONT = "IBM Plex Sans, sans-serif"
CONDITIONS: dict[str, Condition] = {"fail": "fail", "pass": "pass"}
CONDITIONS |= dict.fromkeys(("unchecked", "slack", "left_out"), "unchecked")


class TrussDrawing(NamedTuple):
    svg: SafeString
    view: View
    views: Sequence[View]
    unlabelled: int
    not_drawn: int  # Members with no coordinates.


def inline_drawing(schedule: Schedule) -> TrussDrawing | None:
    is_small = schedule.members.filter(gone=False).count() <= MAX_INLINE_MEMBERS
    return drawing_of(schedule, "", INLINE_SIZE) if is_small else None


def drawing_of(schedule: Schedule, view_key: str, size: tuple[float, float] = FULL_SIZE) -> TrussDrawing | None:
    """None if no member has coordinates."""
    members = status.members_of(schedule).filter(gone=False)
    if not (bars := _bars(schedule, members.exclude(ends=[]))):
        return None
    views = views_of([point for bar in bars for point in (bar.start, bar.end)], schedule.vertical_axis)
    view = next((each for each in views if each.key == view_key), views[0])
    svg, unlabelled = draw_truss(bars, view, *size, font=FONT)
    return TrussDrawing(mark_safe(svg), view, views, unlabelled, members.filter(ends=[]).count())


def _bars(schedule: Schedule, members: QuerySet[Member]) -> list[Bar]:
    """A member links to its calculation or, until it has one, to its row of the schedule."""
    columns = ("pk", "name", "ends", "state", "calculation", "calculation__section", "calculation__utilisation")
    table, bars = schedule.get_absolute_url(), []
    for pk, name, (start, end), state, calculation, section, utilisation in members.values_list(*columns):
        shown = utilisation if state in status.CHECKED else None
        facts = (section, "" if shown is None else f"utilisation {show_ratio(shown)}", status.STATES[state])
        link = (
            reverse("editor:edit", args=[schedule.project_id, calculation]) if calculation else f"{table}?member={pk}"
        )
        description = f"{name}: {', '.join(filter(None, facts))}"
        bars.append(Bar(name, tuple(start), tuple(end), CONDITIONS.get(state, "doubtful"), shown, description, link))
    return bars
