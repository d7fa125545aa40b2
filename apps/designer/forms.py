"""The design form. Each field's name is its path in the design file."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from django import forms
from django.urls import reverse

from apps.catalogues import lookup
from apps.designer.fields import CHOOSE, Entry, GroupedForm, MarkedSelect
from apps.designer.preferences import preferences_of, system_of, with_preferences
from apps.designer.restraint import with_restraint
from apps.editor.form.member import ARRANGEMENTS, REVERSALS
from apps.editor.form.stability import RESTRAINTS, TRUSSES
from apps.editor.usual import usual
from apps.engine import supported
from apps.engine.calcfile import FORMAT, Json
from apps.engine.describe import SERVICE_LOADS
from apps.engine.design.designfile import Limits
from apps.engine.design.documents import put
from apps.engine.errors import InputError
from apps.engine.geometry.section import Shape
from apps.engine.materials import STEEL_GRADES, steel_grades_of
from apps.engine.standards import STANDARDS
from apps.engine.working.numbers import show
from apps.projects.models import Project
from apps.quantities.writing import write

BARS: dict[Shape, str] = {"plate": "Flats, from stock sizes", "rod": "Threaded rods"}
# Each type of connection: its label, the key that it sets, and the feature that the standard must have.
CONNECTION_TYPES = {
    "bolts": ("Bolts", "connection.bolts", ""),
    "friction": ("Preloaded bolts, with no slip", "connection.bolts", "connection.bolts.slip"),
    "welds": ("Fillet welds", "connection.welds", ""),
    "pin": ("A pin", "connection.pin", "connection.pin"),
    "eyebar": ("An eyebar's pin", "connection.pin.eyebar", "connection.pin.eyebar"),
    "elsewhere": ("Designed elsewhere", "connection.elsewhere", "connection.elsewhere"),
}
SPLICES = {"": "A gusset", "2": "A plate, with two covers", "1": "A plate, with one cover", "0": "A plate, lapped"}
ANGLE_ENDS = {"restraint": ("End restraint of the angle", RESTRAINTS), "truss": ("The angle is part of", TRUSSES)}
FOLDED_GROUPS = {
    "loads": ("Service loads and reversal", "Service loads are combined for you, in place of a design tension."),
    "bending": ("Bending", "These are design moments, and are not factored again. They need the length."),
    "fixed": ("Fix a choice", "Anything that you enter is kept. To allow several sizes, separate them with commas."),
    "limits": (
        "Limits",
        "If you limit the connection length, staggered bolts and any lug angles are also tried.",
    ),
}


class DesignForm(GroupedForm):
    def __init__(self, project: Project, data: Mapping[str, Any] | None) -> None:
        super().__init__(data, STANDARDS[project.standard], system_of(project))
        self.project, self.preferences = project, preferences_of(project)
        families = [each for each in lookup.families(project.standard) if each.shape in self.standard.shapes]
        self.shapes: dict[str, Shape] = {**{each.name: each.shape for each in families}, **{bar: bar for bar in BARS}}
        self._add_member({**{each.name: f"{each.name}: {each.title}" for each in families}, **dict(BARS.items())})
        self._add_joint()
        self._add_restraint()
        self._add_bending()
        self._add_limits()
        self.fields["plain_sheet"] = forms.BooleanField(label="Leave the sizing off the sheet", required=False)

    def folds(self) -> list[tuple[str, str, list[Entry], bool]]:
        """Each folded group's title, help and fields, and whether it starts open because it has a value or an error."""
        return [
            (title, words, self.groups[key], any(it.field.value() or it.field.errors for it in self.groups[key]))
            for key, (title, words) in FOLDED_GROUPS.items()
            if key in self.groups
        ]

    @property
    def restraint_has_errors(self) -> bool:
        return any(entry.field.errors for entry in self.groups.get("restraint", ()))

    def document(self) -> Json:
        """The design file. Call it on a valid form."""
        given, project = self.cleaned_data, self.project
        shape = self.shapes[given["family"]]
        if shape not in BARS and (named := given["member.section"] and lookup.find(given["member.section"])):
            shape = named.shape
        types = supported.connection_types(self.standard, shape, next(iter(supported.CONNECTED[shape]), None))
        joint = (given["joint"] or types[0]) if types else ""
        conditions = {"", shape, joint} | ({"bolts"} if joint == "friction" else set())
        conditions |= {"factors", "one_leg"} | ({"rolled"} if shape not in BARS else set())
        if joint in ("bolts", "friction", "welds"):
            conditions |= {"fastened", "splice" if shape == "plate" and given["covers"] else "gusset"}
        document: Json = {"format": FORMAT, "standard": project.standard, "units": self.system}
        document = put(put(document, "method", project.method or None), "annex", project.annex or None)
        document["member"] = {
            "section": {"shape": shape} if shape in BARS else {"choose": given["family"]},
            "steel": usual(self.standard).steels[shape],
        }
        if given["load.compression"] is not None:  # A plain strut has no tension to enter.
            document["load"] = {} if any(given.get(f"load.{key}") for key in SERVICE_LOADS) else {"tension": 0}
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
        return with_preferences(with_restraint(document, self.standard, shape), project)

    def field_to_change(self, path: str) -> forms.BoundField | None:
        """The field for a path in the design file. A section that was left open is changed through its family."""
        name = "family" if path == "member.section" and not self.cleaned_data[path] else path
        return self[name] if name in self.fields else None

    def refuse(self, error: InputError) -> None:
        for fault in error.faults:
            kind = {
                "connection.bolts",
                "connection.welds",
                "connection.pin",
                "connection.splice",
                "connection.elsewhere",
            }
            name = "joint" if fault.field in kind else fault.field
            self.add_error(name if name in self.fields else None, fault.message if name in self.fields else str(fault))

    def _add_member(self, families: Mapping[str, str]) -> None:
        grades = [*steel_grades_of(self.standard.catalogue), *STEEL_GRADES.keys() & {self.data.get("member.steel", "")}]
        self._number("main", "load.tension", "Design tension", "force", "")
        self.fields["load.tension"].widget.attrs["autofocus"] = not self.is_bound
        self._number("main", "load.compression", "Design compression", "force", "none")
        self._number("main", "member.length", "Length", "length", "not checked")
        self._choice(
            "main", "family", "Family", families, widget=MarkedSelect("data-shape", self.shapes), required=True
        )
        self.fields["family"].error_messages["invalid_choice"] = (
            f"“%(value).100s” is not a family under {self.standard.name}. Choose one from the list."
        )
        self._choice("main", "member.steel", "Steel", {"": "The usual", **{name: name for name in grades}})
        pairs = MarkedSelect("data-suits", {"back_to_back": "angle channel", "star": "angle"})
        self._choice("main", "member.arrangement", "Arrangement", ARRANGEMENTS, "rolled", pairs)
        if "options.pretensioned" in self.standard.features:
            self._add("main", "options.pretensioned", forms.BooleanField(label="Pretensioned"), "rod")
        for key, label in SERVICE_LOADS.items():
            if f"load.{key}" in self.standard.features or f"load.{key}" not in supported.FEATURES:
                self._number("loads", f"load.{key}", label, "force", "none")
        for name in ("load.compression", *(entry.field.name for entry in self.groups["loads"])):
            self.fields[name].widget.attrs["data-can-compress"] = True
        by_wind = {} if "load.seismic" in self.standard.features else {"wind": "By wind: a tie that goes slack"}
        self._choice("loads", "load.reversal", "Reversal", REVERSALS | by_wind)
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
        self._choice("main", "joint", "Connection", {"": "The usual", **joints}, "jointed", suits)
        self._number("main", "connection.bolts.slip.mu", "Slip factor μ", "ratio", "", "friction")
        if "elsewhere" in joints:
            self._number("main", "connection.elsewhere.net_ratio", "Net area / gross area", "ratio", "", "elsewhere")
            self._number("main", "connection.elsewhere.shear_lag", "Shear lag factor", "ratio", "", "elsewhere")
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
        self._sizes(
            "connection.bolts.diameter",
            "Bolt sizes",
            "bolts",
            self.preferences.bolt_diameters or sizing.usual_diameters[self.system],
        )
        grades = {
            "": " or ".join(map(str, self.preferences.bolt_grades or sizing.usual_grades)),
            **{grade: grade for grade in standard.bolt_grades},
        }
        self._choice("fixed", "connection.bolts.grade", "Bolt grade", grades, "bolts")
        by_throat = "connection.welds.throat" in standard.features
        self._sizes(f"connection.welds.{'throat' if by_throat else 'size'}", "Fillet sizes", "welds")
        self._sizes("connection.gusset.thickness", "Gusset thickness", "gusset")

    def _add_restraint(self) -> None:
        standard = self.standard
        if "member.buckling" not in standard.features:
            return
        for key, axis in zip(("kx", "ky"), standard.guidance.axes, strict=True):
            self._number(
                "restraint", f"member.buckling.{key}", f"Length factor {key.capitalize()}", "ratio", "", "factors"
            )
            self.fields[f"member.buckling.{key}"].help_text = f"About {axis}"
        if (key := standard.one_leg_buckling) in ANGLE_ENDS:
            label, choices = ANGLE_ENDS[key]
            self._choice("restraint", f"member.buckling.{key}", label, {"": "Choose", **choices}, "one_leg")
        gusset = "connection.gusset.buckling"
        self._number("restraint", f"{gusset}.length", "Gusset's free length", "length", "not checked", "gusset")
        self._number("restraint", f"{gusset}.k", "Gusset's length factor", "ratio", "not checked", "gusset")

    def _add_bending(self) -> None:
        if "load.moment_x" not in self.standard.features:
            return
        for key, axis in zip("xy", self.standard.guidance.axes, strict=True):
            self._number("bending", f"load.moment_{key}", f"Moment about {axis}", "moment", "none")
        self._number("bending", "member.lateral_length", "Length between lateral restraints", "length", "the length")
        concentric = forms.BooleanField(label="The force is concentric", help_text="The connection adds no moment")
        self._add("bending", "options.concentric", concentric, "")

    def _add_limits(self) -> None:
        preferred = self.preferences
        thinnest = write(preferred.min_thickness, "length", self.system) if preferred.min_thickness else "none"
        self._number("limits", "connection.max_length", "Maximum connection length", "length", "none", "fastened")
        self._number(
            "limits", "limits.max_utilisation", "Maximum utilisation", "ratio", show(preferred.max_utilisation or 1)
        )
        self._number("limits", "limits.max_depth", "Maximum depth or leg", "length", "none")
        self._number("limits", "limits.min_thickness", "Minimum thickness", "length", thinnest)
        per_line = forms.IntegerField(label="Maximum bolts per line", widget=forms.TextInput)
        self._add("limits", "limits.max_per_line", per_line, "bolts", str(Limits().max_per_line))
