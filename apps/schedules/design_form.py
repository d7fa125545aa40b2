"""What the engineer fixes for a design in bulk. The rest is chosen, and any of it can be changed in the editor."""

from __future__ import annotations

from typing import Any

from django import forms

from apps.catalogues import lookup
from apps.editor.defaults import STEELS
from apps.editor.form.member import ARRANGEMENTS
from apps.engine import supported
from apps.engine.calcfile import Json
from apps.engine.design.documents import put
from apps.engine.geometry.section import Shape
from apps.engine.materials import STEEL_GRADES
from apps.engine.standards import STANDARDS
from apps.engine.working.numbers import show, show_inches
from apps.schedules.designing import shape_of
from apps.schedules.forms import quantity
from apps.schedules.importing import LENGTHS
from apps.schedules.models import Schedule

KEEP = "keep"
SHAPE_KINDS: dict[str, Shape] = {"Angles": "angle", "channels and I-sections": "channel", "tubes": "rect_hollow"}
SIZES = {
    "connection.gusset.thickness": "Gusset thickness",
    "connection.max_length": "Longest joint",
    "limits.min_thickness": "Least thickness",
    "limits.max_depth": "Greatest depth or leg",
}


class BulkDesignForm(forms.Form):
    each = forms.ChoiceField(
        label="Design",
        choices=[("group", "One detail for each group"), ("member", "Each member by itself")],
        widget=forms.RadioSelect,
    )
    family = forms.ChoiceField(label="Section")
    arrangement = forms.ChoiceField(choices=list(ARRANGEMENTS.items()))
    steel = forms.ChoiceField(required=False)
    joint = forms.ChoiceField(
        choices=[("bolts", "Bolted"), ("welds", "Welded")], help_text="Tubes are always welded, and rods threaded."
    )
    diameter = forms.ChoiceField(label="Bolt size", required=False)
    grade = forms.ChoiceField(label="Bolt grade", required=False)
    max_utilisation = quantity("ratio", "SI", (0.05, 1), label="Greatest utilisation")
    spare_passing = forms.BooleanField(label="Leave alone what already has a detail that does not fail", required=False)

    def __init__(self, data: Any, schedule: Schedule, initial: Json) -> None:
        standard, units = STANDARDS[schedule.standard], schedule.unit_names
        aisc, diameters = bool(standard.methods), standard.bolt_diameters[units.system]
        usual = {
            "each": "group",
            "joint": "bolts",
            "grade": "A325" if aisc else "8.8",
            "family": "L" if aisc else "ISA",
        }
        super().__init__(data, initial=usual | initial)
        families = [
            (each.name, f"The lightest {each.name}: {each.title}") for each in lookup.families(schedule.standard)
        ]
        bars = [("plate", "The lightest plate"), ("rod", "The lightest threaded rod")]
        self._offer("family", [(KEEP, "Keep the model's sections"), *families, *bars])
        steels = sorted(STEEL_GRADES.values(), key=lambda grade: grade.catalogue != standard.catalogue)
        self._offer("steel", [("", "The usual for each shape"), *((grade.name, grade.name) for grade in steels)])
        self.fields["steel"].help_text = "; ".join(
            f"{name} {STEELS[shape][aisc]}" for name, shape in SHAPE_KINDS.items()
        )
        sizes = [
            (show(size), f"M{show(size)}" if units.system == "SI" else f"{show_inches(size)} in") for size in diameters
        ]
        self._offer("diameter", [("", "Choose for me"), *sizes])
        self._offer("grade", [("", "Choose for me"), *((grade, grade) for grade in standard.bolt_grades)])
        for path, label in SIZES.items():
            self.fields[path] = quantity("length", units.system, LENGTHS, label=label)

    def _offer(self, name: str, choices: list[tuple[str, str]]) -> None:
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        field.choices = choices

    def sizes(self) -> list[forms.BoundField]:
        return [self[path] for path in SIZES]

    def clean(self) -> Json:
        family, arrangement = self.cleaned_data.get("family", KEEP), self.cleaned_data.get("arrangement", "single")
        if family != KEEP:
            shape = shape_of({"choose": family})
            if not any(
                arrangement in supported.arrangements(shape, way) for way in (None, *supported.CONNECTED[shape])
            ):
                self.add_error(
                    "arrangement", f"Tiesheet does not check {supported.SHAPE_NAMES[shape]} in this arrangement."
                )
        return self.cleaned_data

    @property
    def choices(self) -> Json:
        """As `designing` takes them."""
        given = self.cleaned_data
        values = {path: given[path] for path in SIZES}
        values |= {"member.steel": given["steel"], "limits.max_utilisation": given["max_utilisation"]}
        if given["family"] != KEEP:
            values |= {"member.section": {"choose": given["family"]}, "member.arrangement": given["arrangement"]}
        if given["joint"] == "bolts":
            values["connection.bolts.diameter"] = given["diameter"] and float(given["diameter"])
            values["connection.bolts.grade"] = given["grade"]
        document: Json = {"member": {}, "connection": {given["joint"]: {}}}
        for path, value in values.items():
            document = put(document, path, value) if value else document
        return document

    @property
    def typed(self) -> Json:
        """To be offered again next time."""
        return {name: self.data.get(name, "") for name in self.fields if name != "spare_passing"}
