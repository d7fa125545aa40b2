"""The list of sections, and the page for one section."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from apps.catalogues import filters, index, lookup, search, tables
from apps.catalogues.constant_rows import constant_rows
from apps.catalogues.drawing import drawing
from apps.catalogues.families import CATALOGUES, FAMILIES, OWN, is_european
from apps.catalogues.labels import (
    CORNERS,
    DETAILING,
    DIMENSIONS,
    PROPERTIES,
    SectionField,
    calculated_from_dimensions,
    format_number,
    with_axis_names,
)
from apps.catalogues.models import CatalogueSection, section_url
from apps.catalogues.own import may_change
from apps.catalogues.tables import european, hollow_sections
from apps.catalogues.usual_catalogue import usual_catalogue
from apps.catalogues.views.users import signed_in
from apps.engine.geometry.section import Section
from apps.engine.materials import AMERICAN, EUROPEAN
from apps.engine.working.units import UNITS, UnitSystem
from apps.quantities.reading import UnreadableError
from apps.quantities.units import unit_name

PER_PAGE = 50
METRIC_DECIMALS = {"mass": 2, "area": 0}


class TableRow(NamedTuple):
    name: str
    url: str
    figures: list[str]


class PropertyRow(NamedTuple):
    label: str
    value: str
    unit: str
    calculated: str


@require_safe
def sections(request: HttpRequest) -> HttpResponse:
    query = request.GET.dict()
    catalogue = asked if (asked := str(query.get("catalogue"))) in CATALOGUES else usual_catalogue(request)
    units, typed = _units(request, _default_units(catalogue)), request.GET.get("q", "")
    try:
        names, message = filters.names(catalogue, {key: str(text) for key, text in query.items()}, units), ""
    except UnreadableError as error:
        names, message = [], str(error)
    page = Paginator(names, PER_PAGE).get_page(request.GET.get("page"))
    context = {
        "tab": catalogue,
        "units": UNITS[units],
        "query": query,
        "families": [family for family in lookup.families() if family.catalogue == catalogue],
        "limits": [(limit, query.get(limit.name, ""), unit_name(limit.kind, units)) for limit in filters.LIMITS],
        "columns": [
            (field, f"{with_axis_names(each.label, catalogue == EUROPEAN)}, {each.unit(units)}")
            for field, each in filters.COLUMNS.items()
        ],
        "page": page,
        "rows": _table_rows(list(page), units),
        "error": message,
        "elsewhere": _matches_in_other_catalogues(typed, catalogue) if typed and not names else [],
        "unlisted": [
            (each.name, section_url(each.name))
            for each in search.described_by_name(typed)
            if each.name not in tables.listed_sections()
        ],
    }
    return render(request, "catalogues/sections.html", context)


@require_safe
def section(request: HttpRequest) -> HttpResponse:
    found = lookup.find(request.GET.get("name", ""))
    if not found:
        raise Http404("No section has this name.")
    family = FAMILIES[found.family]
    row = CatalogueSection.objects.filter(name=found.name, own=True).select_related("added_by").first()
    shown = found.in_units(_units(request, found.units))
    corners = CORNERS if shown.shape == "rect_hollow" else ()
    dimensions = _property_rows(DIMENSIONS[shown.shape] + corners + DETAILING, shown, shown)
    context = {
        "section": shown,
        "family": family,
        "catalogue": CATALOGUES[family.catalogue],
        "units": UNITS[shown.units],
        "drawing": drawing(shown),
        "dimensions": dimensions,
        "properties": _property_rows(PROPERTIES[shown.shape], shown, calculated_from_dimensions(shown)),
        "constants": constant_rows(shown),
        "nominal_bore": _nominal_bore(found),
        "unconfirmed": found.name in european.unconfirmed_sizes(),
        "row": row,
        "may_change": row and may_change(signed_in(request), row),
    }
    return render(request, "catalogues/section.html", context)


def _nominal_bore(section: Section) -> float | None:
    bores = {pipe.diameter: pipe.nominal_bore for pipe in hollow_sections.pipes()}
    return bores.get(section.depth) if section.family == "CHS" else None


def _units(request: HttpRequest, default: UnitSystem) -> UnitSystem:
    return next((system for system in UNITS if system == request.GET.get("units")), default)


def _default_units(catalogue: str) -> UnitSystem:
    if catalogue == OWN:
        return "US" if {entry.section.units for entry in index.own_entries().values()} == {"US"} else "SI"
    return "US" if catalogue == AMERICAN else "SI"


def _table_rows(names: list[str], units: UnitSystem) -> list[TableRow]:
    found = {row.name: row.section.in_units(units) for row in CatalogueSection.objects.filter(name__in=names)}
    return [
        TableRow(name, section_url(name), [_cell(found[name], field) for field in filters.COLUMNS])
        for name in names
        if name in found
    ]


def _cell(section: Section, field: str) -> str:
    value = getattr(section, field)
    if not value:
        return "–"
    return format_number(value) if section.units == "US" else f"{value:.{METRIC_DECIMALS.get(field, 1)}f}"


def _matches_in_other_catalogues(typed: str, catalogue: str) -> list[tuple[str, str, int]]:
    counts = Counter(FAMILIES[family].catalogue for family in filters.matching(typed).values())
    return [(other, CATALOGUES[other], count) for other, count in counts.items() if other != catalogue]


def _property_rows(section_fields: Iterable[SectionField], shown: Section, calculated: Section) -> list[PropertyRow]:
    return [
        PropertyRow(
            with_axis_names(each.label, is_european(shown)),
            format_number(value),
            each.unit(shown.units),
            format_number(getattr(calculated, each.field)),
        )
        for each in section_fields
        if (value := getattr(shown, each.field))
    ]
