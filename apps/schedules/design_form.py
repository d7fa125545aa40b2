"""What the engineer fixes for a bulk design. The search chooses the rest, and the editor can change any of it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from django import forms

from apps.catalogues import lookup
from apps.editor.form.member import ARRANGEMENTS
from apps.editor.usual import usual
from apps.engine import supported
from apps.engine.calcfile import Json
from apps.engine.design.documents import put
from apps.engine.geometry.section import Shape
from apps.engine.materials import STEEL_GRADES
from apps.engine.standards import STANDARDS
from apps.engine.working.numbers import show, show_inches
from apps.schedules.design_tasks import shape_of
from apps.schedules.forms import quantity
from apps.schedules.group_forms import BucklingForm, takes_buckling
from apps.schedules.importing import LENGTHS
from apps.schedules.models import Group, Schedule

KEEP = "keep"
SHAPE_KINDS: dict[str, Shape] = {"angles": "angle", "channels and I-sections": "channel", "tubes": "rect_hollow"}
EITHER = "either"  # Single, or back to back.
MAX_GROUPS_LISTED = 1000
SIZES = {
    "connection.gusset.thickness": "Gusset thickness",
    "connection.max_length": "Maximum connection length",
    "limits.min_thickness": "Minimum thickness",
    "limits.max_depth": "Maximum depth or leg",
}


class BulkDesignForm(forms.Form):
    each = forms.ChoiceField(
        label="Design",
        choices=[("group", "One detail for each group"), ("member", "Each member by itself")],
        widget=forms.RadioSelect,
    )
    family = forms.ChoiceField(label="Section")
    arrangement = forms.ChoiceField(choices=[(EITHER, "Single or back to back"), *ARRANGEMENTS.items()])
    steel = forms.ChoiceField(required=False)
    joint = forms.ChoiceField(
        label="Type",
        choices=[("bolts", "Bolted"), ("welds", "Welded")],
        help_text="Tubes are always welded, and rods are threaded.",
    )
    diameter = forms.ChoiceField(label="Bolt size", required=False)
    grade = forms.ChoiceField(label="Bolt grade", required=False)
    own_parts = forms.BooleanField(label="Allow different bolts, welds and gussets within the truss", required=False)
    max_utilisation = quantity("ratio", "SI", (0.05, 1), label="Maximum utilisation")
    spare_passing = forms.BooleanField(label="Keep the details that already pass", required=False)

    def __init__(self, data: Any, schedule: Schedule, initial: Json, compressed: Sequence[Group] = ()) -> None:
        """`compressed` are the groups whose effective length factors are asked for."""
        standard, units = STANDARDS[schedule.standard], schedule.unit_names
        defaults, diameters = usual(standard), standard.bolt_diameters[units.system]
        start = {"each": "group", "family": standard.sizing.angles, "arrangement": EITHER, "joint": "bolts"}
        super().__init__(data, initial=start | initial)
        families = [(each.name, f"{each.name}: {each.title}") for each in lookup.families(schedule.standard)]
        bars = [("plate", "Plate"), ("rod", "Threaded rod")]
        self._offer("family", [(KEEP, "Keep the model's sections"), *families, *bars])
        steels = sorted(STEEL_GRADES.values(), key=lambda grade: grade.catalogue != standard.catalogue)
        self._offer("steel", [("", "The usual for each shape"), *((grade.name, grade.name) for grade in steels)])
        self.fields["steel"].help_text = "The usual is {}.".format(
            ", ".join(f"{defaults.steels[shape]} for {name}" for name, shape in SHAPE_KINDS.items())
        )
        sizes = [
            (show(size), f"M{show(size)}" if units.system == "SI" else f"{show_inches(size)} in") for size in diameters
        ]
        self._offer("diameter", [("", "Choose for me"), *sizes])
        self._offer("grade", [("", "Choose for me"), *((grade, grade) for grade in standard.bolt_grades)])
        for path, label in SIZES.items():
            self.fields[path] = quantity("length", units.system, LENGTHS, label=label)
        self.fields["fillet"] = quantity("length", units.system, LENGTHS, label="Fillet size (leg)")
        self.buckling = [
            BucklingForm(data if data and f"group{group.pk}-kx" in data else None, group, prefix=f"group{group.pk}")
            for group in compressed[:MAX_GROUPS_LISTED]
            if takes_buckling(schedule)
        ]

    def _offer(self, name: str, choices: list[tuple[str, str]]) -> None:
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        field.choices = choices

    def sizes(self) -> list[forms.BoundField]:
        return [self[path] for path in SIZES]

    def clean(self) -> Json:
        family, arrangement = self.cleaned_data.get("family", KEEP), self.cleaned_data.get("arrangement", "single")
        if not all(form.is_valid() for form in self.buckling if form.is_bound):
            self.add_error(None, "Correct the effective length factors below.")
        if family != KEEP and arrangement != EITHER:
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
        """As `design_tasks` takes them."""
        given = self.cleaned_data
        values = {path: given[path] for path in SIZES}
        values |= {"member.steel": given["steel"], "limits.max_utilisation": given["max_utilisation"]}
        if given["family"] != KEEP:
            arrangement = ["single", "back_to_back"] if given["arrangement"] == EITHER else given["arrangement"]
            values |= {"member.section": {"choose": given["family"]}, "member.arrangement": arrangement}
        if given["joint"] == "bolts":
            values["connection.bolts.diameter"] = given["diameter"] and float(given["diameter"])
            values["connection.bolts.grade"] = given["grade"]
        else:
            values["connection.welds.size"] = given["fillet"]
        document: Json = {"member": {}, "connection": {given["joint"]: {}}}
        for path, value in values.items():
            document = put(document, path, value) if value else document
        return document

    @property
    def typed(self) -> Json:
        """What was entered, to be offered again next time."""
        return {name: self.data.get(name, "") for name in self.fields if name != "spare_passing"}
