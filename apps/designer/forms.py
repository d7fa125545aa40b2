"""The design form. Each field's name is its path in the design file."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from django import forms
from django.urls import reverse

from apps.catalogues import lookup
from apps.editor.defaults import STEELS
from apps.editor.form.member import ARRANGEMENTS, REVERSALS
from apps.editor.quantity_field import QuantityField
from apps.engine import supported
from apps.engine.calcfile import FORMAT, Json
from apps.engine.describe import SERVICE_LOADS
from apps.engine.design.designfile import Limits
from apps.engine.design.documents import put
from apps.engine.errors import InputError
from apps.engine.geometry.section import Shape
from apps.engine.materials import STEEL_GRADES
from apps.engine.standards import STANDARDS
from apps.engine.working.units import UnitSystem
from apps.projects.models import Project
from apps.quantities.reading import UnreadableError, read, split_list
from apps.quantities.units import Kind, unit_name
from apps.quantities.writing import write

CHOOSE = "Choose for me"
BARS: dict[Shape, str] = {"plate": "Flats, from stock sizes", "rod": "Threaded rods"}
# Each type of connection: its label, the key that it sets, and the feature that the standard must have.
CONNECTION_TYPES = {
    "bolts": ("Bolts", "connection.bolts", ""),
    "friction": ("Slip-critical (HSFG) bolts", "connection.bolts", "connection.bolts.slip"),
    "welds": ("Fillet welds", "connection.welds", ""),
    "pin": ("A pin", "connection.pin", "connection.pin"),
    "eyebar": ("An eyebar's pin", "connection.pin.eyebar", "connection.pin"),
}
SPLICES = {"": "A gusset", "2": "A plate, with two covers", "1": "A plate, with one cover", "0": "A plate, lapped"}
FOLDED_GROUPS = {
    "loads": ("Service loads and reversal", "Service loads are combined for you, in place of a design tension."),
    "fixed": ("Fix a choice", "Anything that you enter is kept. To allow several sizes, separate them with commas."),
    "limits": ("Limits", "If you limit the connection length, staggered bolts and IS 800 lug angles are also tried."),
}


class Entry(NamedTuple):
    """A field on the page. `when` names the condition under which it applies; designer.css hides it otherwise."""

    field: forms.BoundField
    unit: str
    when: str


class SizesField(QuantityField):
    """One length, or several to choose from."""

    def to_python(self, value: Any) -> Any:
        try:
            return [read(text, "length", self.system) for text in split_list(value or "")] or None
        except UnreadableError as error:
            raise forms.ValidationError(str(error)) from None


class MarkedSelect(forms.Select):
    """Adds a data attribute to each option, so that the style sheet can hide those that do not suit the shape."""

    def __init__(self, attribute: str, marks: Mapping[str, str]) -> None:
        super().__init__()
        self.attribute, self.marks = attribute, marks

    def create_option(self, name: str, value: Any, *args: Any, **kwargs: Any) -> dict[str, Any]:
        option = super().create_option(name, value, *args, **kwargs)
        if value in self.marks:
            option["attrs"][self.attribute] = self.marks[value]
        return option


class DesignForm(forms.Form):
    def __init__(self, project: Project, data: Mapping[str, Any] | None) -> None:
        super().__init__(data, use_required_attribute=False)
        self.project, self.standard = project, STANDARDS[project.standard]
        self.system: UnitSystem = "US" if project.units == "US" else "SI"
        self.groups: dict[str, list[Entry]] = {}
        families = [each for each in lookup.families(project.standard) if each.shape in self.standard.shapes]
        self.shapes: dict[str, Shape] = {**{each.name: each.shape for each in families}, **{bar: bar for bar in BARS}}
        self._add_member({**{each.name: f"{each.name}: {each.title}" for each in families}, **dict(BARS.items())})
        self._add_joint()
        self._add_limits()
        self.fields["plain_sheet"] = forms.BooleanField(label="Leave the sizing off the sheet", required=False)

    def folds(self) -> list[tuple[str, str, list[Entry], bool]]:
        """Each folded group's title, help and fields, and whether it starts open because it has a value or an error."""
        return [
            (title, words, self.groups[key], any(it.field.value() or it.field.errors for it in self.groups[key]))
            for key, (title, words) in FOLDED_GROUPS.items()
        ]

    def document(self) -> Json:
        """The design file. Call it on a valid form."""
        given, project = self.cleaned_data, self.project
        shape = self.shapes[given["family"]]
        if shape not in BARS and (named := given["member.section"] and lookup.find(given["member.section"])):
            shape = named.shape
        usual = supported.connection_types(self.standard, shape, next(iter(supported.CONNECTED[shape]), None))
        joint = (given["joint"] or usual[0]) if usual else ""
        conditions = {"", shape, joint} | ({"bolts"} if joint == "friction" else set())
        conditions |= {"rolled"} if shape not in BARS else set()
        if joint in ("bolts", "friction", "welds"):
            conditions |= {"fastened", "splice" if shape == "plate" and given["covers"] else "gusset"}
        document: Json = {"format": FORMAT, "standard": project.standard, "units": self.system}
        document = put(document, "method", project.method or None)
        document["member"] = {
            "section": {"shape": shape} if shape in BARS else {"choose": given["family"]},
            "steel": STEELS[shape][bool(self.standard.methods)],
        }
        if joint:
            document = put(document, CONNECTION_TYPES[joint][1], {})
        if joint == "friction":
            document = put(document, "connection.bolts.slip", {})
        if "splice" in conditions:
            document = put(document, "connection.splice.covers", int(given["covers"]))
        for entry in (entry for group in self.groups.values() for entry in group):
            path = entry.field.name
            if "." in path and entry.when in conditions and given[path] not in (None, "") and given[path] is not False:
                document = put(document, path, given[path])
                if path.startswith("connection.splice.other"):
                    document = put(document, "connection.splice.other.shape", "plate")
        return document

    def refuse(self, error: InputError) -> None:
        for fault in error.faults:
            kind = {"connection.bolts", "connection.welds", "connection.pin", "connection.splice"}
            name = "joint" if fault.field in kind else fault.field
            self.add_error(name if name in self.fields else None, fault.message if name in self.fields else str(fault))

    def _add_member(self, families: Mapping[str, str]) -> None:
        grades = sorted(STEEL_GRADES.values(), key=lambda grade: grade.catalogue != self.standard.catalogue)
        self._number("main", "load.tension", "Design tension", "force", "")
        self.fields["load.tension"].widget.attrs["autofocus"] = not self.is_bound
        self._number("main", "member.length", "Length", "length", "not checked")
        self._choice(
            "main", "family", "Family", families, widget=MarkedSelect("data-shape", self.shapes), required=True
        )
        self._choice(
            "main", "member.steel", "Steel", {"": "Default for the shape", **{it.name: it.name for it in grades}}
        )
        pairs = MarkedSelect("data-suits", {"back_to_back": "angle channel", "star": "angle"})
        self._choice("main", "member.arrangement", "Arrangement", ARRANGEMENTS, "rolled", pairs)
        if "options.pretensioned" in self.standard.features:
            self._add("main", "options.pretensioned", forms.BooleanField(label="Pretensioned"), "rod")
        for key, label in SERVICE_LOADS.items():
            self._number("loads", f"load.{key}", label, "force", "")
        self._number("loads", "load.compression", "Design compression", "force", "none")
        self._choice("loads", "load.reversal", "Reversal", REVERSALS)
        if "options.minimum_force" in self.standard.features:
            bases = {"": "The member provided", "required_member": "The member required"}
            self._choice("loads", "options.minimum_force", "Minimum force (10.7) from", bases)
        self._add("fixed", "member.section", forms.CharField(label="Section", max_length=100), "rolled", CHOOSE)
        self.fields["member.section"].widget.attrs["data-section-search"] = reverse("editor:section_search")
        self._sizes("member.section.width", "Width", "plate")
        self._sizes("member.section.thickness", "Thickness", "plate")
        self._sizes("member.section.diameter", "Diameter", "rod")

    def _add_joint(self) -> None:
        standard, sizing = self.standard, self.standard.sizing
        joints = {
            key: label for key, (label, _, needs) in CONNECTION_TYPES.items() if not needs or needs in standard.features
        }
        bolted = "angle channel tee i_section plate"
        suits = MarkedSelect("data-suits", {"bolts": bolted, "friction": bolted, "pin": "plate", "eyebar": "plate"})
        self._choice("main", "joint", "Connection", {"": "Default for the shape", **joints}, "jointed", suits)
        self._number("main", "connection.bolts.slip.mu", "Slip factor μ", "ratio", "", "friction")
        self._choice("main", "covers", "Joined to", SPLICES, "plate")
        self._number("main", "connection.splice.other.width", "Other plate's width", "length", "the same", "splice")
        self._number(
            "main", "connection.splice.other.thickness", "Other plate's thickness", "length", "the same", "splice"
        )
        ways: dict[str, list[str]] = {
            way: [shape for shape, own in supported.CONNECTED.items() if way in own]
            for own in supported.CONNECTED.values()
            for way in own
        }
        labels = {"": CHOOSE, **{way: way.replace("_", " ").capitalize() for way in ways}}
        marks = MarkedSelect("data-suits", {way: " ".join(shapes) for way, shapes in ways.items()})
        self._choice("fixed", "connection.connected", "Connected by", labels, "rolled", marks)
        self._sizes("connection.bolts.diameter", "Bolt sizes", "bolts", sizing.usual_diameters[self.system])
        grades = {"": " or ".join(sizing.usual_grades), **{grade: grade for grade in standard.bolt_grades}}
        self._choice("fixed", "connection.bolts.grade", "Bolt grade", grades, "bolts")
        self._sizes("connection.welds.size", "Fillet sizes", "welds")
        self._sizes("connection.gusset.thickness", "Gusset thickness", "gusset")

    def _add_limits(self) -> None:
        self._number("limits", "connection.max_length", "Maximum connection length", "length", "none", "fastened")
        self._number("limits", "limits.max_utilisation", "Maximum utilisation", "ratio", "1")
        self._number("limits", "limits.max_depth", "Maximum depth or leg", "length", "none")
        self._number("limits", "limits.min_thickness", "Minimum thickness", "length", "none")
        per_line = forms.IntegerField(label="Maximum bolts per line", widget=forms.TextInput)
        self._add("limits", "limits.max_per_line", per_line, "bolts", str(Limits().max_per_line))

    def _number(self, group: str, path: str, label: str, kind: Kind, blank: str, when: str = "") -> None:
        self._add(group, path, QuantityField(kind, self.system, label=label), when, blank, unit_name(kind, self.system))

    def _sizes(self, path: str, label: str, when: str, usual: Iterable[float] = ()) -> None:
        blank = ", ".join(write(size, "length", self.system) for size in usual) or CHOOSE
        field = SizesField("length", self.system, label=label)
        self._add("fixed", path, field, when, blank, unit_name("length", self.system))

    def _choice(
        self,
        group: str,
        name: str,
        label: str,
        choices: Mapping[str, str],
        when: str = "",
        widget: forms.Select | None = None,
        required: bool = False,
    ) -> None:
        self._add(group, name, forms.ChoiceField(label=label, choices=list(choices.items()), widget=widget), when)
        self.fields[name].required = required

    def _add(self, group: str, name: str, field: forms.Field, when: str, blank: str = "", unit: str = "") -> None:
        field.required = False
        if isinstance(field.widget, forms.TextInput):
            field.widget.attrs |= {"autocomplete": "off", "placeholder": blank or False}
        self.fields[name] = field
        self.groups.setdefault(group, []).append(Entry(self[name], unit, when))
