"""What the engineer sees of an upload before anything is stored: a reading, or the question in its way."""

from __future__ import annotations

import json
from dataclasses import dataclass, field, replace
from functools import cached_property
from hashlib import sha256

from apps.engine.calcfile import Json
from apps.engine.errors import InputError
from apps.forces import forces, mapping
from apps.forces.cells import text
from apps.forces.mapping import Glimpse
from apps.forces.records import File, Ledger, Member, Options, Reading
from apps.schedules import importing
from apps.schedules.checking import ScheduleError
from apps.schedules.forms import ReadingForm

MOST_CASES = 5000
MEMBERS_SHOWN = 200
ROWS_SHOWN = 6
COLUMNS_SHOWN = 30


@dataclass
class Preview:
    form: ReadingForm
    reading: Reading | None = None
    trouble: str = ""
    asked: str = ""  # The field that would answer the trouble.
    ledger: Ledger | None = None  # When rows are refused.
    glimpse: Glimpse | None = None  # When columns are being chosen.
    sheets: list[str] = field(default_factory=list)

    @property
    def fingerprint(self) -> str:
        """Of the answers that this was read with: only what has been seen can be imported."""
        return sha256(json.dumps(self.form.answers, sort_keys=True).encode()).hexdigest()

    @property
    def columns_taken(self) -> list[tuple[str, str]]:
        """Each role with its column, when they were chosen or were suggested by their headings."""
        return [(mapping.ROLES[role], reference) for role, reference in self.form.options.columns.items()]

    @property
    def ties(self) -> list[Member]:
        return [member for member in self.reading.members if member.tension] if self.reading else []

    @property
    def reversing(self) -> int:
        return sum(member.compression > 0 for member in self.ties)

    @property
    def slack(self) -> int:
        return len(self.reading.members) - len(self.ties) if self.reading else 0

    @property
    def cases_chosen(self) -> int:
        return sum(case.chosen for case in self.reading.cases) if self.reading else 0

    @cached_property
    def has_both_kinds_of_case(self) -> bool:
        return self.reading is not None and len({case.combination for case in self.reading.cases}) == 2

    @property
    def members_shown(self) -> list[Member]:
        members = self.reading.members if self.reading else ()
        return sorted(members, key=lambda member: (-member.tension, -member.compression))[:MEMBERS_SHOWN]

    @property
    def rows_shown(self) -> list[tuple[int, list[str]]]:
        rows = self.glimpse.rows[:ROWS_SHOWN] if self.glimpse else ()
        return [(number, [text(cell)[:40] for cell in row[:COLUMNS_SHOWN]]) for number, row in rows]


def first_look(files: list[File], earlier_answers: Json, cases_left_out: list[str]) -> Preview:
    """What was answered at the last import is offered again, but only for a file that needs it."""
    preview = look(files, {})
    if earlier_answers and not preview.reading and (again := look(files, earlier_answers)).reading:
        preview = again
    names = {case.name for case in preview.reading.cases} if preview.reading else set()
    if names & set(cases_left_out) and names - set(cases_left_out):
        return look(files, preview.form.answers, frozenset(names - set(cases_left_out)))
    return preview


def look(files: list[File], answers: Json, cases: frozenset[str] | None = None) -> Preview:
    preview = Preview(ReadingForm(answers))
    try:
        if preview.form.answers.get("by_columns"):
            _offer_columns(preview, files)
        if preview.form.is_valid():
            preview.reading = _read(files, replace(preview.form.options, cases=cases))
    except forces.UnknownLayoutError as error:
        if not preview.form.answers.get("by_columns"):
            return look(files, preview.form.answers | {"by_columns": True}, cases)
        preview.trouble, preview.asked = error.message, error.field
    except forces.RowsRefusedError as error:
        preview.ledger = error.ledger
    except InputError as error:
        preview.trouble, preview.asked = error.message, error.field
    except ScheduleError as error:
        preview.trouble, preview.asked = str(error), "file"
    if preview.asked in ("unit", "sign", "decimal", "encoding", "start_node_first", "sheet"):
        preview.form.add_error(preview.asked, preview.trouble)
    elif preview.asked == "columns" and not preview.glimpse and not preview.form.answers.get("by_columns"):
        return look(files, preview.form.answers | {"by_columns": True}, cases)
    return preview


def _read(files: list[File], options: Options) -> Reading:
    reading = forces.read(files, options)
    importing.refuse_many(len(reading.members))
    if len(reading.cases) > MOST_CASES:
        raise ScheduleError(f"The table has {len(reading.cases):,} load cases, and the limit is {MOST_CASES:,}.")
    return reading


def _offer_columns(preview: Preview, files: list[File]) -> None:
    """Columns are suggested by their headings until the engineer has chosen some that this sheet has."""
    options = preview.form.options
    glimpses = forces.glimpses(files, options)
    preview.sheets = [glimpse.sheet for glimpse in glimpses if glimpse.sheet]
    found = preview.glimpse = mapping.choose(glimpses, options)
    if not options.columns or not set(options.columns.values()) <= set(found.references):
        kept = {name: value for name, value in preview.form.data.items() if name not in mapping.ROLES}
        preview.form = ReadingForm(kept | found.likely_columns)
    preview.form.offer("sheet", "Every sheet with these headings", zip(preview.sheets, preview.sheets, strict=True))
    labels = [
        f"{number}: {words[:60]}" if words else f"Column {number}" for number, words in enumerate(found.headings, 1)
    ]
    for role in mapping.ROLES:
        preview.form.offer(role, "None", zip(found.references, labels, strict=True))
    if not preview.form.options.columns:
        mapping.map_columns(found, {}, "")
