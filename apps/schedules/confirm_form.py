"""What the engineer confirms before an import: the kind of forces, each load case, and what to do with moments."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

from django import forms
from django.http import QueryDict

from apps.engine.calcfile import Json
from apps.engine.errors import InputError
from apps.engine.standards import STANDARDS
from apps.forces import design_forces, load_cases
from apps.forces.moments import describe_axes, reason_not_checkable
from apps.forces.records import Case, Reading
from apps.schedules.forms import NameField, quantity
from apps.schedules.models import Import, Moments, Schedule

MAX_BASIC_CASES = 500  # Each has a list of kinds on the page.
LEFT_OUT = "none"
KIND_CHOICES = {"": "Choose…", **load_cases.BASIC_KINDS, LEFT_OUT: "Leave out"}


class CaseRow(NamedTuple):
    case: Case
    kind: str  # A key of KIND_CHOICES.
    wind: bool
    earthquake: bool


class CaseChoices:
    """Each case's kind and marks: as they were posted, or else as at the last import, or else as suggested."""

    kind_choices = tuple(KIND_CHOICES.items())

    def __init__(self, reading: Reading, schedule: Schedule, posted: QueryDict | None, last: Import | None) -> None:
        self.reading, self._schedule = reading, schedule
        self.can_combine = len(reading.cases) <= MAX_BASIC_CASES
        self.rows = list(_posted_rows(reading, posted) if posted else _suggested_rows(reading, last))
        self.look_basic = all(row.kind in load_cases.BASIC_KINDS for row in self.rows) and len(self.rows) > 1
        chosen = [row for row in self.rows if row.case.chosen]
        self.kinds = {row.case.name: row.kind for row in chosen if row.kind != LEFT_OUT}
        self.wind_cases = [row.case.name for row in chosen if row.wind]
        self.earthquake_cases = [row.case.name for row in chosen if row.earthquake]

    @cached_property
    def combined(self) -> Reading:
        """The forces, combined by the schedule's standard. Raises `InputError` if the kinds are not all given."""
        if unsaid := [name for name, kind in self.kinds.items() if not kind]:
            raise InputError("load", f"Choose the kind of load, or “Leave out”, for: {load_cases.listed(unsaid)}.")
        if not self.kinds:
            raise InputError("load", "Choose the kind of at least one load case.")
        standard = STANDARDS[self._schedule.standard]
        table = standard.load_table(self._schedule.method, self._schedule.annex or next(iter(standard.annexes), ""))
        return design_forces.combined(self.reading, self.kinds, table)


def _posted_rows(reading: Reading, posted: QueryDict) -> Iterator[CaseRow]:
    # Each list of kinds posts "kind:case", since a case's name cannot be part of a field's name.
    pairs = (value.partition(":") for value in posted.getlist("kinds"))
    kinds = {name: kind for kind, _, name in pairs if kind in KIND_CHOICES}
    wind, earthquake = set(posted.getlist("wind_cases")), set(posted.getlist("earthquake_cases"))
    all_wind = bool(posted.get("wind_compression"))  # Version 1.0.0 had this one field for every case.
    for case in reading.cases:
        yield CaseRow(case, kinds.get(case.name, ""), all_wind or case.name in wind, case.name in earthquake)


def _suggested_rows(reading: Reading, last: Import | None) -> Iterator[CaseRow]:
    kinds = last.case_kinds if last else {}
    wind, earthquake = (set(last.wind_cases), set(last.earthquake_cases)) if last else (set(), set())
    marked_before = set(last.cases) if last and (wind or earthquake) else set()
    for case in reading.cases:
        kind = kinds.get(case.name) or (LEFT_OUT if case.kind == "combination" else case.kind)
        if case.name in marked_before:
            yield CaseRow(case, kind, case.name in wind, case.name in earthquake)
        else:
            yield CaseRow(case, kind, case.wind_or_earthquake and not case.earthquake, case.earthquake)


class ConfirmForm(forms.Form):
    name = NameField(label="Name of the schedule")
    forces = forms.ChoiceField(
        label="What are these forces?",
        widget=forms.RadioSelect,
        error_messages={"required": "Say whether these forces are factored. The file does not tell."},
    )
    factor = quantity("ratio", "SI", (1, 10), label="Load factor")
    factored = forms.BooleanField(label="Each ticked case is already a complete factored combination", required=False)

    def __init__(self, data: Any, schedule: Schedule, initial: Json, cases: CaseChoices | None) -> None:
        super().__init__(data, initial=initial)
        self.cases = cases
        self.confirmed: Json = {}  # The fields of `importing.Confirmed` that this form settles.
        design = "from ASD combinations" if schedule.method == "ASD" else "already factored"
        self.fields["forces"].choices = [  # type: ignore[attr-defined]
            *(
                [("basic", f"Basic load cases: combine them by {schedule.basis}")]
                if cases and cases.can_combine
                else []
            ),
            ("design", f"Design forces, {design}"),
            ("service", "One unfactored case: multiply it by a load factor"),
        ]
        if cases and (axes := cases.reading.moment_axes):
            reason = reason_not_checkable(cases.reading)
            self.fields["moments"] = forms.ChoiceField(
                label="The file has bending moments. What should be done with them?",
                choices=moment_choices(schedule, [] if reason else [axis.name for axis in axes]),
                widget=forms.RadioSelect,
                help_text=reason or f"{axes_help(schedule)} Each group can be given its own choice later.",
                error_messages={"required": "Say whether the moments are to be checked or are secondary."},
            )

    def clean(self) -> Json:
        forces, factor = self.cleaned_data.get("forces"), self.cleaned_data.get("factor")
        if forces == "service" and not factor and "factor" not in self.errors:
            self.add_error("factor", "Give the factor that makes them design forces.")
        if self.cases and not self.cases.reading.members:
            self.add_error(None, "Choose at least one load case.")
        elif self.cases and forces:
            try:
                self.confirmed = self._basic(self.cases) if forces == "basic" else self._factored(self.cases, forces)
            except InputError as error:
                self.add_error("factored" if error.field == "factored" else "forces", error.message)
        self.confirmed["moments"] = self.cleaned_data.get("moments", Moments.UNSAID)
        return self.cleaned_data

    def _basic(self, cases: CaseChoices) -> Json:
        return {"reading": cases.combined, "case_kinds": cases.kinds}

    def _factored(self, cases: CaseChoices, forces: str) -> Json:
        if forces == "service":
            load_cases.require_one_unfactored_case(cases.reading)
        elif not self.cleaned_data.get("factored"):
            load_cases.require_evident_combinations(cases.reading)
        return {
            "reading": design_forces.factored(cases.reading, cases.wind_cases, cases.earthquake_cases),
            "factor": self.cleaned_data.get("factor") if forces == "service" else 1.0,
            "wind_cases": cases.wind_cases,
            "earthquake_cases": cases.earthquake_cases,
        }


def axes_help(schedule: Schedule) -> str:
    major = STANDARDS[schedule.standard].guidance.axes[0][0]
    return (
        f"The {major} axis is the major axis of a channel, a tee, an I-section or a flat. For angles, a moment about "
        f"{major} bends the member in the plane of the gusset."
    )


def moment_choices(schedule: Schedule, names: list[str]) -> list[tuple[str, str]]:
    """`names` are the file's headings of moments, or none if they cannot be checked."""
    axes = STANDARDS[schedule.standard].guidance.axes
    checked = [(major, f"Check them: {describe_axes(names, major, axes)}") for major in (Moments.Z, Moments.Y) if names]
    return [*checked, (Moments.SECONDARY, "They are secondary: do not check them, and say so on each sheet")]
