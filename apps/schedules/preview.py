"""The preview of an upload, before anything is stored: its forces, or the error that stops the reading."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from hashlib import sha256

from apps.engine.calcfile import Json
from apps.engine.errors import InputError
from apps.forces import forces, mapping
from apps.forces.cells import text
from apps.forces.envelope import moments_note
from apps.forces.mapping import SheetSample
from apps.forces.records import File, Ledger, Member, Options, Reading
from apps.schedules import importing
from apps.schedules.checking import ScheduleError
from apps.schedules.forms import ReadingForm

MAX_CASES = 5000
MEMBERS_SHOWN = 200
ROWS_SHOWN = 6
COLUMNS_SHOWN = 30


@dataclass
class Preview:
    form: ReadingForm
    reading: Reading | None = None
    error: str = ""
    error_field: str = ""  # The option that would correct the error.
    ledger: Ledger | None = None  # When rows are refused.
    sample: SheetSample | None = None  # When columns are being chosen.
    sheets: list[str] = field(default_factory=list)

    @property
    def fingerprint(self) -> str:
        """A hash of the reading options, so that only the forces that were previewed can be imported."""
        return sha256(json.dumps(self.form.answers, sort_keys=True).encode()).hexdigest()

    @property
    def columns_taken(self) -> list[tuple[str, str]]:
        """Each role with its column, when they were chosen or were suggested by their headings."""
        return [(mapping.ROLES[role], reference) for role, reference in self.form.options.columns.items()]

    @property
    def in_tension(self) -> int:
        return sum(member.tension > 0 for member in self._members)

    @property
    def in_compression(self) -> int:
        return sum(member.compression > 0 for member in self._members)

    @property
    def without_length(self) -> int:
        return sum(not member.length for member in self._members)

    @property
    def notes(self) -> list[str]:
        return list(filter(None, (*self.reading.notes, moments_note(self.reading)))) if self.reading else []

    @property
    def _members(self) -> Sequence[Member]:
        return self.reading.members if self.reading else ()

    @property
    def cases_chosen(self) -> int:
        return sum(case.chosen for case in self.reading.cases) if self.reading else 0

    @cached_property
    def has_both_kinds_of_case(self) -> bool:
        return self.reading is not None and len({case.combination for case in self.reading.cases}) == 2

    @property
    def members_shown(self) -> list[Member]:
        return sorted(self._members, key=lambda member: -max(member.tension, member.compression))[:MEMBERS_SHOWN]

    @property
    def rows_shown(self) -> list[tuple[int, list[str]]]:
        rows = self.sample.rows[:ROWS_SHOWN] if self.sample else ()
        return [(number, [text(cell)[:40] for cell in row[:COLUMNS_SHOWN]]) for number, row in rows]


def initial_preview(files: list[File], earlier_answers: Json, cases_left_out: list[str]) -> Preview:
    """What was answered at the last import is offered again, but only for a file that needs it."""
    preview = build(files, {})
    if earlier_answers and not preview.reading and (again := build(files, earlier_answers)).reading:
        preview = again
    names = {case.name for case in preview.reading.cases} if preview.reading else set()
    if names & set(cases_left_out) and names - set(cases_left_out):
        return build(files, preview.form.answers, frozenset(names - set(cases_left_out)))
    return preview


def build(files: list[File], answers: Json, cases: frozenset[str] | None = None) -> Preview:
    preview = Preview(ReadingForm(answers))
    try:
        if preview.form.answers.get("by_columns"):
            _offer_columns(preview, files)
        if preview.form.is_valid():
            preview.reading = _read(files, replace(preview.form.options, cases=cases))
    except forces.UnknownLayoutError as error:
        if not preview.form.answers.get("by_columns"):
            return build(files, preview.form.answers | {"by_columns": True}, cases)
        preview.error, preview.error_field = error.message, error.field
    except forces.RowsRefusedError as error:
        preview.ledger = error.ledger
    except InputError as error:
        preview.error, preview.error_field = error.message, error.field
    except ScheduleError as error:
        preview.error, preview.error_field = str(error), "file"
    if preview.error_field in ("unit", "sign", "decimal", "encoding", "start_node_first", "sheet"):
        preview.form.add_error(preview.error_field, preview.error)
    elif preview.error_field == "columns" and not preview.sample and not preview.form.answers.get("by_columns"):
        return build(files, preview.form.answers | {"by_columns": True}, cases)
    return preview


def _read(files: list[File], options: Options) -> Reading:
    reading = forces.read(files, options)
    importing.check_member_count(len(reading.members))
    if len(reading.cases) > MAX_CASES:
        raise ScheduleError(f"The table has {len(reading.cases):,} load cases, and the limit is {MAX_CASES:,}.")
    return reading


def _offer_columns(preview: Preview, files: list[File]) -> None:
    """Columns are suggested by their headings until the engineer has chosen some that this sheet has."""
    options = preview.form.options
    samples = forces.sample_sheets(files, options)
    preview.sheets = [sample.sheet for sample in samples if sample.sheet]
    found = preview.sample = mapping.choose(samples, options)
    if not options.columns or not set(options.columns.values()) <= set(found.references):
        others = {name: value for name, value in preview.form.data.items() if name not in mapping.ROLES}
        preview.form = ReadingForm(others | found.likely_columns)
    preview.form.offer("sheet", "Every sheet with these headings", zip(preview.sheets, preview.sheets, strict=True))
    labels = [
        f"{number}: {words[:60]}" if words else f"Column {number}" for number, words in enumerate(found.headings, 1)
    ]
    for role in mapping.ROLES:
        preview.form.offer(role, "None", zip(found.references, labels, strict=True))
    if not preview.form.options.columns:
        mapping.map_columns(found, {}, "")
