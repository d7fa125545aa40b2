"""A calculation in the editor: the submitted form, its result, and whether it differs from the saved version."""

from __future__ import annotations

import json
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any
from urllib.parse import parse_qsl

from django.contrib.auth.models import User
from django.http import QueryDict
from django.utils.safestring import SafeString

from apps.accounts.people import printed_name
from apps.calculations import reports
from apps.calculations.json_files import read_document
from apps.calculations.member_status import Concern, MemberStatus, status_of
from apps.calculations.models import Calculation, Revision
from apps.calculations.sizing import sizing_parts
from apps.editor import defaults
from apps.editor.adapting import MAIN_CHOICES, Adapted, adapt, with_choices_recorded
from apps.editor.conversion import FormResult, form_state_of, read_form, same_inputs
from apps.editor.form import FIELDS
from apps.editor.form.fields import ON
from apps.editor.form.self_weight import SIGNS, with_self_weight
from apps.editor.form.stability import BUCKLING
from apps.editor.form.state import CARRIED, FormState, Typed
from apps.engine.calcfile import Calc, Json, parse
from apps.engine.errors import InputError
from apps.engine.geometry.section import Section
from apps.engine.report import Report
from apps.engine.working.entries import Part
from apps.projects.models import Project
from apps.sheets.html import sheet_html

# The hidden inputs that keep the form's state between requests.
HIDDEN_FIELDS = (CARRIED, *(f"was.{name}" for name in MAIN_CHOICES))
BLANK_FORM = dict.fromkeys((*FIELDS, *HIDDEN_FIELDS), "")
TEXT_FIELDS = ("title", "notes")


@dataclass
class Draft:
    project: Project
    user: User
    calculation: Calculation | None
    adapted: Adapted = field(default_factory=lambda: Adapted(FormState({})))
    sent: Typed = field(default_factory=dict)
    designed: str = ""  # JSON of the `calc` that a design gave, and its `sizing`.
    had_no_concerns: bool = False  # About the saved version, when the page last looked.

    def open(self, calc: Calc | None = None, sizing: Json | None = None) -> None:
        """Fill the form from `calc` if it is given, and otherwise from the saved inputs or the example."""
        self.adapted = Adapted(with_choices_recorded(form_state_of(calc or self.baseline, self.kept)))
        if calc and sizing:
            self.designed = json.dumps({"calc": calc.as_json(), "sizing": sizing})
        self._ask_for_end_restraint()

    def receive(self, posted: QueryDict) -> None:
        self.sent = BLANK_FORM | {
            name: text.replace("\r\n", "\n")
            for name, text in posted.items()
            if name in BLANK_FORM and isinstance(text, str)
        }
        self.designed = posted.get("designed", "")
        self.had_no_concerns = "no_concerns" in posted
        state, action = FormState(self.sent | _button_values(posted), self.kept), posted.get("do", "")
        if (
            not state["annex"]
            and state["standard"] != state["was.standard"]
            and self.project.annex in state.standard.annexes
        ):
            state = state.changed({"annex": self.project.annex})
        if action in SIGNS:
            state = state.changed(with_self_weight(state, action))
        self.adapted = adapt(state, lay_out=action == "layout", is_new=not self.calculation)
        self._ask_for_end_restraint()

    def _ask_for_end_restraint(self) -> None:
        """Open the buckling fields as soon as there is compression. They stay blank until the engineer chooses."""
        state, report = self.state, self.reading.report
        compressed = (
            report.compressed if report else state["loads"] != "service" and state.number("load.compression", "force")
        )
        if compressed and state.buckling_keys and not state.buckles:
            self.adapted = replace(self.adapted, state=state.changed({BUCKLING: ON}))
            del self.reading

    @property
    def state(self) -> FormState:
        return self.adapted.state

    @cached_property
    def kept(self) -> dict[str, Section]:
        return self.calculation.kept_sections if self.calculation else {}

    @cached_property
    def baseline(self) -> Calc:
        if self.calculation:
            return self.calculation.parsed
        return defaults.example(self.project.standard, self.project.method, self.project.units, self.project.annex)

    @cached_property
    def revision(self) -> Revision | None:
        return self.calculation.current if self.calculation else None

    @cached_property
    def status(self) -> MemberStatus | None:
        return status_of(self.revision) if self.revision else None

    @property
    def concerns(self) -> Sequence[Concern]:
        """The reasons not to rely on the saved version.

        Looking costs a sixth of an update. So if there were none, they are next looked for when the form again shows
        the saved inputs, as it does after a save.
        """
        if self.had_no_concerns and self.is_changed:
            return ()
        return self.status.concerns if self.status else ()

    @cached_property
    def reading(self) -> FormResult:
        return read_form(self.state)

    @cached_property
    def is_changed(self) -> bool:
        return self.reading.calc is None or not same_inputs(self.reading.calc, self.baseline)

    @cached_property
    def sizing(self) -> Json | None:
        """The sizing record, which is valid only while the inputs are those that the designer chose."""
        if not (report := self.reading.report):
            return None
        calc = report.tie.calc
        with suppress(InputError):
            designed = read_document(self.designed.encode()) if self.designed else {}
            sizing = designed.get("sizing")
            if isinstance(sizing, dict) and same_inputs(calc, parse(designed.get("calc")), ignoring=TEXT_FIELDS):
                sizing_parts(sizing, report)
                return sizing
        return (
            self.revision.sizing if same_inputs(calc, self.baseline, ignoring=TEXT_FIELDS) and self.revision else None
        )

    def sheet(self) -> SafeString | None:
        if not (report := self.reading.report):
            return None
        parts: tuple[Part, ...] = ()
        with suppress(InputError):
            parts = sizing_parts(self.sizing, report) if self.sizing else ()
        # Names and sign-offs are shown only with the saved inputs and results.
        if not self.is_changed and self.revision and reports.agrees(self.revision.result, report.as_json()):
            block = reports.title_block_of(self.revision, self.project)
            return sheet_html(report, block, extra_parts=parts, caution=self.status.caution if self.status else "")
        return self._unsigned_sheet(report, parts)

    def earlier_sheet(self, calc_json: str) -> SafeString | None:
        """The sheet of the last valid inputs. Without JavaScript, the form sends them with every request."""
        with suppress(InputError):
            if report := read_form(form_state_of(parse(read_document(calc_json.encode())), self.kept)).report:
                return self._unsigned_sheet(report)
        return None

    def _unsigned_sheet(self, report: Report, parts: tuple[Part, ...] = ()) -> SafeString:
        block = replace(reports.project_block(self.project), calculated_by=printed_name(self.user))
        return sheet_html(report, block, extra_parts=parts)


def _button_values(posted: QueryDict) -> Typed:
    """The values that a button sets: those that it offers, or all the values that Undo restores."""
    values: dict[str, Any] = {}
    if "offer" in posted:
        values = dict(parse_qsl(posted.get("offer", ""), keep_blank_values=True))
    elif "undo" in posted:
        with suppress(InputError):
            values = read_document(posted.get("undo", "").encode())
    return {name: text for name, text in values.items() if isinstance(text, str) and name in BLANK_FORM}
