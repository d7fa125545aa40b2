"""The grades of steel and bolt."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from apps.catalogues.models import BoltGrade, SteelGrade
from apps.catalogues.usual_catalogue import usual_catalogue
from apps.engine.materials import AMERICAN, EUROPEAN, INDIAN, STEEL_GRADES, TABLE_3_1, steel_grades_of
from apps.engine.standards import STANDARDS
from apps.engine.working.units import SI, US, Units

TABLES = (
    ("Indian grades", INDIAN, SI),
    ("ASTM grades", AMERICAN, US),
    ("European grades by their product standards, as the UK National Annex requires", EUROPEAN, SI),
)
TABLE_3_1_TITLE = "European grades by Eurocode 3, used with the recommended values"


class GradeRow(NamedTuple):
    name: str
    specification: str
    fy: str
    fu: str
    use: str


@require_safe
def steels(request: HttpRequest) -> HttpResponse:
    usual, tables = usual_catalogue(request), []
    for title, catalogue, units in sorted(TABLES, key=lambda table: table[1] != usual):
        names = steel_grades_of(catalogue)
        tables.append((title, units, [_row(grade, units) for grade in SteelGrade.objects.filter(name__in=names)]))
        if catalogue == EUROPEAN:
            tables.append((TABLE_3_1_TITLE, SI, [_table_3_1_row(name) for name in names]))
    return render(request, "catalogues/steels.html", {"tab": "steels", "tables": tables})


@require_safe
def bolts(request: HttpRequest) -> HttpResponse:
    usual = usual_catalogue(request)
    own = {name for standard in STANDARDS.values() if standard.catalogue == usual for name in standard.bolt_grades}
    grades = sorted(BoltGrade.objects.all(), key=lambda grade: grade.name not in own)
    return render(request, "catalogues/bolts.html", {"tab": "bolts", "grades": grades})


def _row(grade: SteelGrade, units: Units) -> GradeRow:
    fy = _by_thickness(grade.fy, units)
    if grade.round_fy:
        fy += f"; {grade.round_fy:g} if round, except under AISC 360-22"
    return GradeRow(grade.name, grade.specification, fy, f"{grade.fu:g}", grade.use)


def _table_3_1_row(name: str) -> GradeRow:
    grade = STEEL_GRADES[name]
    bands = grade.table(TABLE_3_1).bands
    fy = _by_thickness([(band.max_thickness, band.fy) for band in bands], SI)
    fu = _by_thickness([(band.max_thickness, band.fu) for band in bands], SI)
    return GradeRow(name, TABLE_3_1, fy, fu, grade.use)


def _by_thickness(bands: Iterable[tuple[float | None, float]], units: Units) -> str:
    texts, below = [], None
    for limit, stress in bands:
        if limit is None:
            reach = f" over {below:g} {units.length}" if below else ""
        else:
            # A band that stops just short of a thickness is stored as the float before it.
            reach = f" {'under' if limit < round(limit, 6) else 'up to'} {limit:g} {units.length}"
        texts.append(f"{stress:g}{reach}")
        below = limit
    return "; ".join(texts)
