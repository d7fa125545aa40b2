"""Filtering and sorting the sections in the database."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from django.db.models import Case, FloatField, QuerySet, When
from django.db.models.expressions import CombinedExpression
from django.db.models.fields.json import KT
from django.db.models.functions import Cast

from apps.catalogues import index, search
from apps.catalogues.families import FAMILIES
from apps.catalogues.labels import SectionField
from apps.catalogues.models import CatalogueSection
from apps.engine.working.units import KG_M_PER_LB_FT, MM_PER_INCH, UnitSystem
from apps.quantities.reading import UnreadableError, read
from apps.quantities.units import Kind

SI_PER_US = {"length": MM_PER_INCH, "area": MM_PER_INCH**2, "mass": KG_M_PER_LB_FT}
TOLERANCE = 1e-9  # So that 4 in is still at most 4 in after a change of units.
COLUMNS = {
    section_field.field: section_field
    for section_field in (
        SectionField("mass", "Mass", "mass"),
        SectionField("area", "Area", "area"),
        SectionField("depth", "Depth"),
        SectionField("width", "Width"),
        SectionField("thickness", "Thickness"),
        SectionField("flange_thickness", "Flange"),
        SectionField("rx", "r about x"),
        SectionField("ry", "r about y"),
        SectionField("r_min", "Minimum r"),
    )
}


class Limit(NamedTuple):
    name: str
    label: str
    field: str
    kind: Kind
    is_minimum: bool


LIMITS = (
    Limit("least_area", "Minimum area", "area", "area", True),
    Limit("least_r", "Minimum radius of gyration", "r_min", "length", True),
    Limit("least_thickness", "Minimum thickness", "thickness", "length", True),
    Limit("most_depth", "Maximum depth", "depth", "length", False),
)


def names(catalogue: str, query: Mapping[str, str], units: UnitSystem) -> list[str]:
    """The names that match a query, sorted as it asks. Raises `UnreadableError` if a limit is not a number."""
    families = [name for name, family in FAMILIES.items() if family.catalogue == catalogue]
    rows = CatalogueSection.objects.filter(
        family__in=[query["family"]] if query.get("family") in families else families
    )
    rows = _within_limits(rows, query, units)
    best_first = {name: place for place, name in enumerate(matching(query.get("q", "")))}
    sort = query.get("sort", "")
    column = sort.removeprefix("-")
    if column in COLUMNS:
        rows = rows.order_by(_in_si(column), "pk")
    found = [name for name in rows.values_list("name", flat=True) if name in best_first]
    if column == "name":
        natural = {name: place for place, name in enumerate(matching(""))}
        found.sort(key=lambda name: natural.get(name, 0))
    elif column not in COLUMNS:
        return sorted(found, key=best_first.__getitem__)
    return found[::-1] if sort.startswith("-") else found


def matching(typed: str) -> dict[str, str]:
    """Maps the name of each matching section to its family, best match first."""
    entries = index.entries()
    found = search.ranked(typed, entries) if typed.strip() else [entry.section for entry in entries]
    return {section.name: section.family for section in (*search.described_by_name(typed), *found)}


def _within_limits(
    rows: QuerySet[CatalogueSection], query: Mapping[str, str], units: UnitSystem
) -> QuerySet[CatalogueSection]:
    for limit in LIMITS:
        if text := query.get(limit.name, "").strip():
            try:
                value = read(text, limit.kind, units) * (SI_PER_US[limit.kind] if units == "US" else 1)
            except UnreadableError as error:
                raise UnreadableError(f"{limit.label}: {error}") from None
            test, margin = ("gte", -TOLERANCE) if limit.is_minimum else ("lte", TOLERANCE)
            rows = rows.alias(**{limit.name: _in_si(limit.field)}).filter(**{f"{limit.name}__{test}": value + margin})
    return rows


def _in_si(field: str) -> CombinedExpression:
    scale = Case(When(properties__units="US", then=SI_PER_US[COLUMNS[field].kind]), default=1.0)
    return Cast(KT(f"properties__{field}"), FloatField()) * scale
