"""The form for one of the firm's own sections. It also validates each row of an imported table."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from django import forms
from django.contrib.auth.models import User

from apps.catalogues import spelling, tables
from apps.catalogues.labels import DIMENSIONS, PROPERTIES, SectionField
from apps.catalogues.models import CatalogueSection
from apps.catalogues.own.validation import build
from apps.engine.errors import InputError
from apps.engine.geometry.section import Section, Shape
from apps.engine.working.units import UNITS, UnitSystem
from apps.quantities.reading import UnreadableError, read

REQUIRED = ("depth", "width", "thickness", "flange_thickness")
MAY_BE_ZERO = ("root_radius", "toe_radius", "flange_slope")
MIN_VALUE, MAX_VALUE = 0.001, 1e6
MAX_KEY_LENGTH = 400
MASS_UNITS: dict[str, UnitSystem] = {"kg/m": "SI", "lb/ft": "US"}
NAME_TAKEN = "The catalogues already have {name}. Choose another name."
HELP = {
    "rx": "The axis that Eurocode 3 calls y-y.",
    "ry": "The axis that Eurocode 3 calls z-z.",
    "nominal_thickness": "Only if it is thicker than the design wall.",
    "flange_slope": "In degrees. Leave blank for parallel flanges.",
}


class SectionForm(forms.Form):
    name = forms.CharField(max_length=spelling.MAX_NAME_LENGTH, help_text="As it will be typed and printed.")
    units = forms.ChoiceField(choices=[("SI", "mm, mm² and kg/m"), ("US", "in, in² and lb/ft")])
    source = forms.CharField(
        max_length=100, required=False, help_text="Where the values come from. The sheet prints this."
    )
    section: Section

    def __init__(self, shape: Shape, data: Mapping[str, Any] | None, initial: dict[str, Any] | None = None) -> None:
        super().__init__(data, initial=initial)
        self.shape = shape
        self.section_fields = DIMENSIONS[shape] + PROPERTIES[shape]
        for field, label, _ in self.section_fields:
            self.fields[field] = forms.CharField(label=label, required=field in REQUIRED, help_text=HELP.get(field, ""))

    def dimensions(self) -> list[forms.BoundField]:
        return [self[section_field.field] for section_field in DIMENSIONS[self.shape]]

    def properties(self) -> list[forms.BoundField]:
        return [self[section_field.field] for section_field in PROPERTIES[self.shape]]

    def clean_name(self) -> str:
        name = _one_line(self.cleaned_data["name"])
        terms = spelling.terms(name)
        if not any(map(str.isalnum, spelling.key(terms))) or len(spelling.key(terms)) > MAX_KEY_LENGTH:
            raise forms.ValidationError("Give a name of letters and numbers, such as L 100x100x9.")
        for tokens in spelling.readings(name):
            if published := tables.published(spelling.terms_of(tokens)):
                raise forms.ValidationError(NAME_TAKEN.format(name=published.name))
        return name

    def clean_source(self) -> str:
        return _one_line(self.cleaned_data["source"])

    def clean(self) -> None:
        data = self.cleaned_data
        if "units" not in data:
            return
        values = {}
        for section_field in self.section_fields:
            try:
                if data.get(section_field.field):
                    values[section_field.field] = _read(data[section_field.field], section_field, data["units"])
            except UnreadableError as error:
                self.add_error(section_field.field, str(error))
        if self.errors.keys() <= {"name", "source"}:
            try:
                self.section = build(data.get("name", ""), self.shape, data["units"], values, data.get("source", ""))
            except InputError as error:
                for fault in error.faults:
                    self.add_error(fault.field, fault.message)

    def row(self, user: User, row: CatalogueSection | None = None) -> CatalogueSection:
        """The section as an unsaved database row: `row` updated, or a new row added by `user`."""
        row = row or CatalogueSection(own=True, added_by=user)
        row.entered = {field: text for field, text in self.cleaned_data.items() if text}
        return row.set_section(self.section)


def _one_line(text: str) -> str:
    line = " ".join(text.split())
    # The joiners are part of words in Indian scripts.
    if not re.sub("[\u200c\u200d]", "", line).isprintable():
        raise forms.ValidationError("This contains a character that cannot be printed.")
    return line


def _read(text: str, section_field: SectionField, system: UnitSystem) -> float:
    match section_field.kind:
        case "mass":
            unit = next((unit for unit in MASS_UNITS if text.lower().endswith(unit)), "")
            number = read(text[: len(text) - len(unit)], "ratio", system)
            value = UNITS[system].mass_from(MASS_UNITS.get(unit, system), number)
        case "slope":
            value = read(re.sub(r"(?i)(°|deg|degrees)$", "", text), "ratio", system)
        case kind:
            value = read(text, kind, system)
    minimum = 0 if section_field.field in MAY_BE_ZERO else MIN_VALUE
    if not minimum <= value <= MAX_VALUE:
        raise UnreadableError(f"This must be from {minimum:g} to {MAX_VALUE:,.0f} {section_field.unit(system)}.")
    return value
