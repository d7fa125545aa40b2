"""Import the firm's own sections from a table. All are added or none, and each row's outcome is reported."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Literal, NamedTuple

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction

from apps.catalogues import index, spelling
from apps.catalogues.families import SHAPE_NAMES
from apps.catalogues.models import CatalogueSection
from apps.catalogues.own.columns import (
    SHAPE_CHOICES,
    SHAPES,
    SYSTEMS,
    TEXT_FIELDS,
    Column,
    columns_of,
    normalised,
    with_units_row,
)
from apps.catalogues.own.form import NAME_TAKEN, SectionForm

MOST_ROWS = 2000
MAX_COLUMNS = 200
REQUIRED_COLUMNS = ("name", "shape", "depth", "thickness")
EMPTY_CELLS = ("", "-", "–", "—")
DECIMAL_COMMA = re.compile(r"0,\d+|\d+,(\d\d?|\d{4,})")


class RowOutcome(NamedTuple):
    number: int
    name: str
    status: Literal["added", "skipped", "refused"]  # "added" means ready to add, unless `stored` is set.
    reason: str = ""


@dataclass(frozen=True, slots=True)
class Outcome:
    rows: tuple[RowOutcome, ...] = ()
    fault: str = ""  # What is wrong with the table as a whole.
    stored: bool = False

    @property
    def added(self) -> int:
        return sum(row.status == "added" for row in self.rows)

    @property
    def refused(self) -> int:
        return sum(row.status == "refused" for row in self.rows)


class RefusedError(ValueError):
    """A row cannot be imported. The message says why."""


def add_sections(rows: Iterable[Sequence[object]], user: User, *, store: bool = True) -> Outcome:
    """`rows` are a sheet's cells, titles and headings included. Without `store` this is a preview."""
    grid = [[_text(cell) for cell in row[:MAX_COLUMNS]] for row in islice(rows, MOST_ROWS + 1)]
    if len(grid) > MOST_ROWS:
        return Outcome(fault=f"A table of sections can have {MOST_ROWS:,} rows at most.")
    fields = [{column.field for column in columns_of(cells)} for cells in grid]
    start = next((n for n, found in enumerate(fields) if found.issuperset(REQUIRED_COLUMNS)), None)
    if start is None:
        best = max(fields, key=len, default=set())
        missing = ", ".join(field.title() for field in REQUIRED_COLUMNS if field not in best)
        return Outcome(fault=f"The table has no row with all the required headings. Missing: {missing}.")
    reader = _Reader(grid, start, user)
    outcomes = tuple(reader.outcome(number, cells) for number, cells in enumerate(grid, 1))
    if any(row.status == "refused" for row in outcomes):
        return Outcome(outcomes)
    if not reader.pending:
        return Outcome(outcomes, "The table has no sections to add.")
    return _store(reader.pending, outcomes) if store else Outcome(outcomes)


def _store(pending: list[CatalogueSection], outcomes: tuple[RowOutcome, ...]) -> Outcome:
    try:
        with transaction.atomic():
            CatalogueSection.objects.bulk_create(pending)
    except IntegrityError:
        return Outcome(outcomes, "Someone has just added a section with one of these names. Try again.")
    return Outcome(outcomes, stored=True)


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return "" if cell is None else str(cell).strip().encode(errors="replace").decode()


class _Reader:
    def __init__(self, grid: list[list[str]], start: int, user: User) -> None:
        self.user, self.start, self.headings = user, start, grid[start]
        self.columns = columns_of(self.headings)
        self.pending: list[CatalogueSection] = []
        self.known = {terms: (0, entry.section) for terms, entry in index.own_entries().items()}
        places = {column.position for column in self.columns if column.field not in TEXT_FIELDS}
        numbers = [cell for cells in grid[start + 1 :] for place, cell in enumerate(cells) if place in places]
        self.decimal_comma = any(map(DECIMAL_COMMA.fullmatch, numbers)) and not any("." in cell for cell in numbers)

    def outcome(self, number: int, cells: list[str]) -> RowOutcome:
        if reason := self._skip_reason(number, cells):
            return RowOutcome(number, "", "skipped", reason)
        place = next(column.position for column in self.columns if column.field == "name")
        name = "".join(cells[place : place + 1])[: spelling.MAX_NAME_LENGTH].replace("\0", "")
        try:
            return self._accept(number, self._form(self._values(cells)))
        except RefusedError as error:
            return RowOutcome(number, name, "refused", str(error))

    def _skip_reason(self, number: int, cells: list[str]) -> str:
        if not any(cells):
            return "Blank."
        if number <= self.start:
            return "Above the headings."
        if cells == self.headings:
            read = {column.position for column in self.columns}
            unread = ", ".join(cell[:40] for place, cell in enumerate(cells) if cell and place not in read)
            return "The headings." + (f" Columns not read: {unread}." if unread else "")
        if number == self.start + 2 and (columns := with_units_row(self.columns, cells)):
            self.columns = columns
            return "The units."
        return ""

    def _values(self, cells: list[str]) -> dict[str, str]:
        values: dict[str, str] = {}
        headings: dict[str, str] = {}
        for column in self.columns:
            if column.position < len(cells) and cells[column.position] not in EMPTY_CELLS:
                text = self._with_unit(cells[column.position], column)
                if values.setdefault(column.field, text) != text:
                    both = f"“{headings[column.field]}” and “{column.heading}”"
                    raise RefusedError(f"The columns {both} give the same property, but their values differ.")
                headings[column.field] = column.heading
        return values

    def _with_unit(self, text: str, column: Column) -> str:
        if column.field in TEXT_FIELDS:
            return text
        text = text.replace(",", ".") if self.decimal_comma else text
        return f"{text} {column.unit}".strip() if text[-1].isnumeric() and not re.search("[a-df-z]", text) else text

    def _form(self, values: dict[str, str]) -> SectionForm:
        shape = SHAPES.get(normalised(values.pop("shape", "")))
        if not shape:
            raise RefusedError(f"Shape: give one of {SHAPE_CHOICES}.")
        if shape == "round_hollow" and values.get("width") == values.get("depth"):
            values.pop("width", None)
        form = SectionForm(shape, values | {"units": self._system(values.get("units", ""))})
        # A round tube has only one radius of gyration, and spreadsheets often have 0 for a blank.
        spare = {"rx", "ry"} | {field for field, text in values.items() if re.fullmatch(r"0(\.0*)?( .*)?", text)}
        if stray := sorted(values.keys() - form.fields.keys() - spare):
            raise RefusedError(f"{SHAPE_NAMES[shape]}: this shape has no {stray[0].replace('_', ' ')}.")
        if not form.is_valid():
            raise RefusedError(" ".join(f"{field.label}: {error}" for field in form for error in field.errors))
        return form

    def _system(self, stated: str) -> str:
        unit = stated or next((column.unit for column in self.columns if column.field == "depth" and column.unit), "")
        if not stated and unit in ("cm", "m"):
            self._require_units_in_headings()
            return "SI"
        if normalised(unit) not in SYSTEMS:
            raise RefusedError("Units: give mm or in, in a Units column or in the headings, as in “Depth (mm)”.")
        return SYSTEMS[normalised(unit)]

    def _require_units_in_headings(self) -> None:
        """With depths in cm or m, a column with no unit could be in that unit or in mm."""
        for column in self.columns:
            if not column.unit and column.field not in (*TEXT_FIELDS, "flange_slope", "mass"):
                raise RefusedError(f"Units: the heading “{column.heading}” needs its unit, as the depth has.")

    def _accept(self, number: int, form: SectionForm) -> RowOutcome:
        name, terms = form.section.name, spelling.terms(form.section.name)
        if terms not in self.known:
            self.known[terms] = number, form.section
            self.pending.append(form.row(self.user))
            return RowOutcome(number, name, "added")
        earlier, section = self.known[terms]
        if section == form.section:
            return RowOutcome(number, name, "skipped", f"The same as row {earlier}." if earlier else "Already there.")
        raise RefusedError(
            f"Row {earlier} has this name too, with different values."
            if earlier
            else NAME_TAKEN.format(name=section.name)
        )
