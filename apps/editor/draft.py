"""A calculation as it stands in the editor: what was sent, what it comes to, and whether it is saved."""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from django.contrib.auth.models import User
from django.http import QueryDict
from django.utils.safestring import SafeString

from apps.accounts.people import printed_name
from apps.calculations import reports
from apps.calculations.json_files import read_document
from apps.calculations.models import Calculation, Revision
from apps.calculations.sizing import sizing_parts
from apps.editor import defaults
from apps.editor.adapting import MAIN_CHOICES, Adapted, adapt, remembered
from apps.editor.conversion import Reading, read_form, same_inputs, situation_of
from apps.editor.form import FIELDS
from apps.editor.form.situation import CARRIED, Situation, Typed
from apps.engine.calcfile import Calc, Json, parse
from apps.engine.errors import InputError
from apps.engine.geometry.section import Section
from apps.engine.report import Report
from apps.engine.working.entries import Part
from apps.projects.models import Project
from apps.sheets.html import sheet_html

# What the form holds beside its fields.
MEMORY = (CARRIED, *(f"was.{name}" for name in MAIN_CHOICES))
WORDS = ("title", "notes")


@dataclass
class Draft:
    project: Project
    user: User
    calculation: Calculation | None
    adapted: Adapted = field(default_factory=lambda: Adapted(Situation({})))
    sent: Typed = field(default_factory=dict)
    designed: str = ""  # JSON of the `calc` that a design gave, and its `sizing`.

    def open(self, calc: Calc | None = None, sizing: Json | None = None) -> None:
        """With `calc`, unsaved; else with the saved inputs, or the example."""
        self.adapted = Adapted(remembered(situation_of(calc or self.baseline, self.kept)))
        if calc and sizing:
            self.designed = json.dumps({"calc": calc.as_json(), "sizing": sizing})

    def receive(self, posted: QueryDict) -> None:
        self.sent = {name: posted.get(name, "").replace("\r\n", "\n") for name in (*FIELDS, *MEMORY)}
        self.designed = posted.get("designed", "")
        typed = self.sent | _asked_for(posted)
        wish = posted.get("do")
        self.adapted = adapt(Situation(typed, self.kept), lay_out=wish == "layout", is_new=not self.calculation)

    @property
    def situation(self) -> Situation:
        return self.adapted.situation

    @cached_property
    def kept(self) -> dict[str, Section]:
        return self.calculation.kept_sections if self.calculation else {}

    @cached_property
    def baseline(self) -> Calc:
        if self.calculation:
            return self.calculation.parsed
        return defaults.example(self.project.standard, self.project.method, self.project.units)

    @cached_property
    def revision(self) -> Revision | None:
        return self.calculation.current if self.calculation else None

    @cached_property
    def reading(self) -> Reading:
        return read_form(self.situation)

    @cached_property
    def is_changed(self) -> bool:
        return self.reading.calc is None or not same_inputs(self.reading.calc, self.baseline)

    @cached_property
    def sizing(self) -> Json | None:
        """A design's account of itself holds only for the inputs that it chose."""
        if not (report := self.reading.report):
            return None
        calc = report.tie.calc
        with suppress(InputError):
            designed = read_document(self.designed.encode())
            sizing = designed.get("sizing")
            if isinstance(sizing, dict) and same_inputs(calc, parse(designed.get("calc")), but_for=WORDS):
                sizing_parts(sizing, report)
                return sizing
        return self.revision.sizing if same_inputs(calc, self.baseline, but_for=WORDS) and self.revision else None

    def sheet(self) -> SafeString | None:
        if not (report := self.reading.report):
            return None
        parts: tuple[Part, ...] = ()
        with suppress(InputError):
            parts = sizing_parts(self.sizing, report) if self.sizing else ()
        # Names and sign-offs vouch for the saved inputs and results alone.
        if not self.is_changed and self.revision and reports.agrees(self.revision.result, report.as_json()):
            return sheet_html(report, reports.title_block_of(self.revision, self.project), extra_parts=parts)
        return self._unsigned_sheet(report, parts)

    def earlier_sheet(self, calc_json: str) -> SafeString | None:
        """Without scripts the page is made afresh each time, so the last good inputs travel with it."""
        with suppress(InputError):
            if report := read_form(situation_of(parse(read_document(calc_json.encode())), self.kept)).report:
                return self._unsigned_sheet(report)
        return None

    def _unsigned_sheet(self, report: Report, parts: tuple[Part, ...] = ()) -> SafeString:
        block = replace(reports.project_block(self.project), calculated_by=printed_name(self.user))
        return sheet_html(report, block, extra_parts=parts)


def _asked_for(posted: QueryDict) -> Typed:
    """The values that a button asks for: an offered one, or all those that Undo brings back."""
    values: dict[str, Any] = {}
    if "offer" in posted:
        name, _, text = posted.get("offer", "").partition("=")
        values = {name: text}
    elif "undo" in posted:
        with suppress(InputError):
            values = read_document(posted.get("undo", "").encode())
    return {name: text for name, text in values.items() if isinstance(text, str) and (name in FIELDS or name in MEMORY)}
