"""The grades of steel and bolt."""

from __future__ import annotations

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from apps.catalogues.models import BoltGrade, SteelGrade
from apps.engine.working.units import SI, US, Units


@require_safe
def steels(request: HttpRequest) -> HttpResponse:
    tables = [
        (title, units, [(grade, _yield_bands(grade, units)) for grade in SteelGrade.objects.filter(units=units.system)])
        for title, units in (("Indian grades", SI), ("ASTM grades", US))
    ]
    return render(request, "catalogues/steels.html", {"tab": "steels", "tables": tables})


@require_safe
def bolts(request: HttpRequest) -> HttpResponse:
    return render(request, "catalogues/bolts.html", {"tab": "bolts", "grades": BoltGrade.objects.all()})


def _yield_bands(grade: SteelGrade, units: Units) -> str:
    bands, below = [], None
    for limit, stress in grade.fy:
        if limit is None:
            reach = f" over {below:g} {units.length}" if below else ""
        else:
            # A band that stops just short of a thickness is stored as the float before it.
            reach = f" {'under' if limit < round(limit, 6) else 'up to'} {limit:g} {units.length}"
        bands.append(f"{stress:g}{reach}")
        below = limit
    return "; ".join(bands + ([f"{grade.round_fy:g} if round, except under AISC 360-22"] if grade.round_fy else []))
