"""A group's settings: its name, its section, its effective lengths, its moments and "member only"."""

from __future__ import annotations

from typing import Any

from django import forms

from apps.engine import supported
from apps.engine.calcfile import Json
from apps.engine.standards import STANDARDS
from apps.engine.working.numbers import show
from apps.schedules import sections
from apps.schedules.confirm_form import axes_help, moment_choices
from apps.schedules.forms import NameField, quantity
from apps.schedules.models import Group, Moments, Schedule

# What a standard may ask about a single angle that is connected by one leg. The first choice is on the safe side.
ANGLE_QUESTIONS = {
    "restraint": ("Ends of a single angle", {"hinged": "Hinged", "fixed": "Fixed"}),
    "truss": ("A single angle is in a", {"planar": "Planar truss", "space": "Space or box truss"}),
}
FACTORS = {"kx": "K in the plane of the truss", "ky": "K out of the plane"}
ELSEWHERE_RATIOS = ("net_ratio", "shear_lag")


def takes_buckling(schedule: Schedule) -> bool:
    """Whether the schedule's standard checks compression."""
    return _angle_form(schedule) is not None


def _angle_form(schedule: Schedule) -> str | None:
    return supported.buckling_form(STANDARDS[schedule.standard], "angle", "long_leg", "single", False)


class BucklingForm(forms.Form):
    """With `suggest`, a group that has no factors yet shows the usual ones, for the engineer to confirm."""

    kx = quantity("ratio", "SI", (0.05, 10), label=FACTORS["kx"])
    ky = quantity("ratio", "SI", (0.05, 10), label=FACTORS["ky"])

    def __init__(self, data: Any, group: Group, prefix: str | None = None, *, suggest: bool = True) -> None:
        given = (dict.fromkeys(FACTORS, 1) if suggest else {}) | group.buckling
        initial = {key: value if isinstance(value, str) else show(value) for key, value in given.items()}
        super().__init__(data, prefix=prefix, initial=initial)
        self.group, self.angle_key = group, _angle_form(group.schedule)
        if self.angle_key in ANGLE_QUESTIONS:
            label, choices = ANGLE_QUESTIONS[self.angle_key]
            self.fields[self.angle_key] = forms.ChoiceField(label=label, choices=list(choices.items()))
        if prefix:  # It is one row of a table, with no labels of its own.
            for field in self.fields.values():
                field.widget.attrs["aria-label"] = f"{field.label}, {group.name}"

    @property
    def takes_angles_as_web_members(self) -> bool:
        """A standard that asks nothing about a single angle's ends assumes that the chords restrain them."""
        return self.angle_key not in ANGLE_QUESTIONS

    def clean(self) -> Json:
        missing = [key for key in FACTORS if not self.cleaned_data.get(key)]
        # Members keep the factors that they were checked with, so a group cannot go back to having none.
        if missing and not self.errors and (len(missing) == 1 or "kx" in self.group.buckling):
            self.add_error(missing[0], "Give both factors.")
        return self.cleaned_data

    @property
    def value(self) -> Json:
        """As `Group.buckling`. It is empty if no factors are given."""
        return self.group.buckling | self.cleaned_data if self.cleaned_data["kx"] else {}


class GroupForm(forms.Form):
    name = NameField(label="Name")
    section = NameField(
        label="Section",
        required=False,
        help_text="Used in place of the model's section when only the connection is designed. Type its name from the "
        "catalogue or from your analysis program. It does not change a detail that the group already has.",
    )
    member_only = forms.BooleanField(label="Member only: the connection is designed elsewhere", required=False)
    net_ratio = quantity("ratio", "SI", (0.05, 1), label="Net area over gross area")
    shear_lag = quantity("ratio", "SI", (0.05, 1), label="Shear lag factor, U")
    reference = NameField(label="Where it is designed", required=False)

    def __init__(self, data: Any, group: Group) -> None:
        elsewhere = {key: value if isinstance(value, str) else show(value) for key, value in group.member_only.items()}
        initial = {"name": group.name, "section": group.section.get("label", ""), "moments": group.moments}
        super().__init__(data, initial=initial | elsewhere | {"member_only": bool(elsewhere)})
        self.group, self.buckling = group, None
        labels = STANDARDS[group.schedule.standard].guidance.labels
        self.fields["shear_lag"].label = labels.get("connection.elsewhere.shear_lag", self.fields["shear_lag"].label)
        if takes_buckling(group.schedule):
            self.buckling = BucklingForm(data if data and "kx" in data else None, group, suggest=False)
        moments = group.members.exclude(moments={}).values_list("moments", flat=True).first()
        if moments and group.schedule.moments:
            choices = [(Moments.UNSAID, "As chosen at the import"), *moment_choices(group.schedule, list(moments))]
            self.fields["moments"] = forms.ChoiceField(
                label="Bending moments", choices=choices, required=False, help_text=axes_help(group.schedule)
            )

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        others = self.group.schedule.groups.exclude(pk=self.group.pk).values_list("name", flat=True)
        if name.casefold() in map(str.casefold, others):
            raise forms.ValidationError("Another group has this name. To join the two, move the members across.")
        return name

    def clean_section(self) -> Json:
        typed = self.cleaned_data["section"]
        if not typed or typed == self.group.section.get("label"):
            return self.group.section if typed else {}
        found = sections.match(typed, self.group.schedule.standard)
        if meaning := found.answered(typed):
            return meaning
        near = "; ".join(candidate["label"] for candidate in found.candidates[:6])
        raise forms.ValidationError(found.doubt + (f" Did you mean: {near}?" if near else ""))

    def clean(self) -> Json:
        for key in ELSEWHERE_RATIOS if self.cleaned_data.get("member_only") else ():
            if not self.cleaned_data.get(key) and key not in self.errors:
                self.add_error(key, "Give this ratio. It is 1 for a chord with no holes that runs through the node.")
        if self.buckling and self.buckling.is_bound and not self.buckling.is_valid():
            self.add_error(None, "Correct the effective length factors.")
        return self.cleaned_data

    @property
    def settings(self) -> Json:
        """As `grouping.change_settings` takes them."""
        given = self.cleaned_data
        elsewhere = {key: given[key] for key in (*ELSEWHERE_RATIOS, "reference") if given[key]}
        settings = {"member_only": elsewhere if given["member_only"] else {}, "moments": given.get("moments", "")}
        return settings | ({"buckling": self.buckling.value} if self.buckling and self.buckling.is_bound else {})
