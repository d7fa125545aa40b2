"""A project's design preferences: adding them to a design file, describing them, and the form that changes them."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from django import forms
from django.db import transaction
from django.utils import timezone

from apps.designer.fields import SizesField, written_sizes
from apps.designer.stock_sections import catalogue_names
from apps.editor.quantity_field import QuantityField
from apps.engine.calcfile import Json
from apps.engine.design.costs import BASES, USUAL_RATES
from apps.engine.design.designfile import validated
from apps.engine.design.documents import put
from apps.engine.design.preferences import MAX_STOCK_SECTIONS, Preferences
from apps.engine.design.stock import STOCK
from apps.engine.errors import InputError
from apps.engine.standards import STANDARDS, standard_named
from apps.engine.working.numbers import show
from apps.engine.working.units import UnitSystem
from apps.projects.models import Project
from apps.projects.preferences import StoredPreferences
from apps.quantities.units import unit_name

LIKELY_THICKNESSES: dict[UnitSystem, tuple[float, float]] = {"SI": (2, 150), "US": (1 / 16, 4)}


def system_of(project: Project) -> UnitSystem:
    return "US" if project.units == "US" else "SI"


def preferences_of(project: Project, standard: str = "", units: str = "") -> Preferences:
    stored = StoredPreferences.model_validate(project.design_preferences)
    return stored.under(standard or project.standard, units or project.units)


def has_unused_preferences(project: Project) -> bool:
    """Whether sizes or rates were set only under another standard or system of units."""
    stored = StoredPreferences.model_validate(project.design_preferences)
    current = preferences_of(project).model_copy(update={"max_utilisation": None})
    return current == Preferences() and any(each != Preferences() for each in stored.by_basis.values())


def with_preferences(document: Json, project: Project) -> Json:
    """The design file with the project's preferences for its standard and units."""
    standard = standard_named(document["standard"])
    preferences = preferences_of(project, standard.name, document.get("units") or standard.unit_systems[0])
    return put(document, "preferences", preferences.model_dump(exclude_defaults=True) or None)


def summary_of(preferences: Preferences, system: UnitSystem) -> str:
    """Empty if nothing is set."""
    unit, rates = unit_name("length", system), preferences.rates.model_dump(exclude_none=True)
    parts = [
        preferences.bolt_diameters and f"bolts of {written_sizes(preferences.bolt_diameters, system)} {unit}",
        preferences.bolt_grades and f"grade {' or '.join(map(str, preferences.bolt_grades))}",
        preferences.sections and f"{len(preferences.sections)} stock section{'s' * (len(preferences.sections) > 1)}",
        preferences.plates and f"plates of {written_sizes(preferences.plates, system)} {unit}",
        preferences.max_utilisation and f"utilisation up to {show(preferences.max_utilisation)}",
        preferences.min_thickness
        and f"nothing thinner than {written_sizes([preferences.min_thickness], system)} {unit}",
        rates and "its own rates",
    ]
    return "; ".join(part for part in parts if isinstance(part, str))


class PreferencesForm(forms.Form):
    """Each field's name is its path in `Preferences`."""

    def __init__(self, project: Project, data: Mapping[str, Any] | None) -> None:
        current = preferences_of(project)
        initial = current.model_dump() | {f"rates.{key}": rate for key, rate in current.rates}
        super().__init__(data, initial=initial | {"sections": "\n".join(current.sections)})
        self.project, self.standard, self.system = project, STANDARDS[project.standard], system_of(project)
        self.units: dict[str, str] = {}
        self._add_stock()
        self._add_rates(current.rates.steel or 1)
        for field in self.fields.values():
            field.required, field.disabled = False, not (project.is_owner and project.can_edit)

    @property
    def stock_fields(self) -> list[tuple[forms.BoundField, str]]:
        return [(field, self.units.get(field.name, "")) for field in self if not field.name.startswith("rates.")]

    @property
    def rate_fields(self) -> list[tuple[forms.BoundField, str]]:
        return [(field, self.units[field.name]) for field in self if field.name.startswith("rates.")]

    def clean_bolt_diameters(self) -> list[float] | None:
        own = self.standard.bolt_diameters[self.system]
        sizes: list[float] | None = self.cleaned_data["bolt_diameters"]
        if any(size not in own for size in sizes or ()):
            raise forms.ValidationError(f"Choose from the standard sizes: {written_sizes(own, self.system)}.")
        return sizes

    def clean_plates(self) -> list[float] | None:
        sizes: list[float] | None = self.cleaned_data["plates"]
        for size in sizes or ():
            self._refuse_unlikely_thickness(size)
        return sizes

    def clean_min_thickness(self) -> float | None:
        minimum: float | None = self.cleaned_data["min_thickness"]
        if minimum:
            self._refuse_unlikely_thickness(minimum)
            if max(self.cleaned_data.get("plates") or [minimum]) < minimum:
                raise forms.ValidationError(
                    "Every plate that you listed is thinner than this. Change one or the other."
                )
        return minimum

    def _refuse_unlikely_thickness(self, size: float) -> None:
        low, high = LIKELY_THICKNESSES[self.system]
        if size > 0 and not low <= size <= high:
            size_text, low_text, high_text = (written_sizes([it], self.system) for it in (size, low, high))
            raise forms.ValidationError(
                f"A thickness must be from {low_text} to {high_text} {unit_name('length', self.system)}, and this is "
                f"{size_text}. If you meant another unit, type it after the number."
            )

    def clean_sections(self) -> list[str]:
        typed = [name.strip() for name in re.split(r"[\n;,\t]", self.cleaned_data["sections"]) if name.strip()]
        if len(typed) > MAX_STOCK_SECTIONS:
            raise forms.ValidationError(f"List at most {MAX_STOCK_SECTIONS} sections. This has {len(typed)}.")
        try:
            return catalogue_names(typed, self.standard.name)
        except InputError as error:
            raise forms.ValidationError(error.message) from None

    def clean(self) -> None:
        document: Json = {}
        for path, value in self.cleaned_data.items():
            document = put(document, path, value)
        try:
            self.preferences = validated(Preferences, document)
        except InputError as error:
            for fault in error.faults:
                name = next((name for name in self.fields if fault.field.startswith(name)), None)
                self.add_error(name, fault.message)

    @transaction.atomic
    def save(self) -> None:
        row = Project.objects.filter(pk=self.project.pk)
        stored = StoredPreferences.model_validate(row.select_for_update().get().design_preferences)
        changed = stored.replacing(self.project.standard, self.project.units, self.preferences)
        row.update(design_preferences=changed.model_dump(exclude_defaults=True), updated_at=timezone.now())

    def _add_stock(self) -> None:
        system, sizing, length = self.system, self.standard.sizing, unit_name("length", self.system)
        bolts = SizesField("length", system, label="Bolt sizes")
        self._add("bolt_diameters", bolts, length, written_sizes(sizing.usual_diameters[system], system))
        self.fields["bolt_grades"] = forms.MultipleChoiceField(
            label="Bolt grades",
            choices=[(grade, grade) for grade in self.standard.bolt_grades],
            widget=forms.CheckboxSelectMultiple,
            help_text=f"With none ticked: {' or '.join(sizing.usual_grades)}.",
        )
        plates = SizesField("length", system, label="Plate thicknesses", help_text="For gussets, covers and flats.")
        self._add("plates", plates, length, written_sizes(STOCK[system].thicknesses, system))
        self._add("max_utilisation", QuantityField("ratio", system, label="Maximum utilisation"), "", "1")
        self._add("min_thickness", QuantityField("length", system, label="Minimum thickness"), length, "none")
        self.fields["sections"] = forms.CharField(
            label="Stock sections",
            max_length=60_000,
            widget=forms.Textarea({"rows": 6}),
            help_text="One on each line. If you list no section of a family, all of that family is searched.",
        )

    def _add_rates(self, steel: float) -> None:
        basis, length = BASES[self.system], unit_name("length", self.system)
        bolt, fillet = (f"{written_sizes([size], self.system)} {length}" for size in (basis.bolt, basis.fillet))
        rates = {
            "steel": (
                "Member steel",
                f"per {basis.mass_unit}",
                "If this is blank, give the other rates as multiples of it.",
            ),
            "plate": ("Gussets, covers and lugs", f"per {basis.mass_unit}", "With cutting and waste."),
            "bolt": ("A bolt with its holes", "each", f"For {bolt}. Other sizes cost in proportion to diameter."),
            "weld": (
                "Fillet weld",
                f"per {basis.run_unit}",
                f"Up to {fillet}. Larger ones cost in proportion to area.",
            ),
            "piece": ("Cutting and handling", "each", "For each component of a member, and each lug."),
        }
        for key, (label, unit, words) in rates.items():
            usual = USUAL_RATES[self.system][key] * (1 if key == "steel" else steel)
            self._add(
                f"rates.{key}", QuantityField("ratio", self.system, label=label, help_text=words), unit, show(usual)
            )

    def _add(self, name: str, field: forms.Field, unit: str, blank: str) -> None:
        field.widget.attrs |= {"autocomplete": "off", "placeholder": blank}
        self.fields[name], self.units[name] = field, unit
