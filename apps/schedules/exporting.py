"""The schedule as a spreadsheet, and our template. People's text never becomes a formula."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence

from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from apps.calculations.models import Revision
from apps.engine.report import GoverningForces
from apps.engine.working.units import SI, US, Units
from apps.forces.cells import text
from apps.schedules import listing, status
from apps.schedules.models import Member, Schedule

Value = str | float | None
CONTENT_TYPES = {"csv": "text/csv", "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"}
WIDEST_COLUMN = 50
# Where a spreadsheet might begin a cell: one set to split at semicolons does so inside our cells too.
# Text that already has an apostrophe there gets another, so that the reader can always take one away.
_FORMULA = re.compile(r"(^|;)(?=['\s\"]*[=+\-@＝＋－＠])")


def schedule_rows(schedule: Schedule) -> Iterator[Sequence[Value]]:
    units, (scale, mass_unit) = schedule.unit_names, listing.mass_scale(schedule)
    yield (
        *("Member", "Label", "Group", f"Tension ({units.force})", "Case", f"Compression ({units.force})"),
        *("Compression case", f"Length ({units.length})", "Model section", "Verdict", "Section", "Joint"),
        *(f"Capacity ({units.force})", "Utilisation", "Governing check", "Rules failed", f"Mass ({mass_unit})"),
        *("Bolts, both ends", "Status", "Source", f"Demand ({units.force})", "Warning"),
    )
    forces = _governing_forces(schedule)
    for member in listing.with_outcomes(status.members_of(schedule).filter(gone=False)).iterator(1000):
        state = status.state_of(member)
        governing = forces.get(member.calculation_id or 0) if state in status.CHECKED else None
        yield (
            *(member.name, member.label, member.group.name if member.group else "", member.tension),
            *(member.tension_case, member.compression, member.compression_case, member.length, member.model_section),
            status.STATES[state],
            *_outcome(member, governing, scale),
            member.source,
            governing.demand if governing and governing.unit == units.force else None,
            status.CONCERNS[state].message if state in status.CONCERNS else None,
        )


def _governing_forces(schedule: Schedule) -> dict[int, GoverningForces]:
    """By calculation."""
    latest = Revision.latest().filter(calculation__in=schedule.members.values("calculation"))
    results = latest.values_list("calculation", "result").iterator(500)
    return {calculation: GoverningForces.from_result(result) for calculation, result in results}


def _outcome(member: Member, governing: GoverningForces | None, scale: float) -> Sequence[Value]:
    """Results that cannot be relied on are not given."""
    done = member.calculation
    if not done or not governing:
        return (None,) * 9
    mass = done.mass * member.length * scale if member.length else None
    capacity = governing.capacity if governing.unit in (SI.force, US.force) else None  # The column is for forces.
    results = (done.section, done.joint, capacity, done.utilisation, done.governing, done.failed_rule)
    return (*results, mass, done.bolt_count * listing.ENDS, done.get_status_display())


def template_rows(units: Units, section: str) -> list[Sequence[Value]]:
    tension, length = (180, 3000) if units.system == "SI" else (40, 120)
    forces = (f"Tension ({units.force})", f"Compression ({units.force})")
    return [
        ("Member", *forces, "Case", "Section", f"Length ({units.length})", "Group"),
        ("T1", tension, 0, "Dead + live", section, length, "Bottom chord"),
        ("D1", tension / 4, tension / 20, "Dead + wind", None, length, "Diagonals"),
    ]


def written(rows: Iterable[Sequence[Value]], kind: str) -> io.BytesIO:
    return io.BytesIO(_csv(rows) if kind == "csv" else _xlsx(list(rows)))


def _csv(rows: Iterable[Sequence[Value]]) -> bytes:
    out = io.StringIO()
    safe = ([_FORMULA.sub(r"\1'", text(value)) if isinstance(value, str) else value for value in row] for row in rows)
    csv.writer(out).writerows(safe)
    return out.getvalue().encode("utf-8-sig")


def _xlsx(rows: list[Sequence[Value]]) -> bytes:
    book, out = Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet("Members")
    sheet.freeze_panes = "B2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(rows[0]))}{len(rows)}"
    for number, column in enumerate(zip(*rows[:200], strict=True), 1):
        widest = max(len(value) for value in column if isinstance(value, str))
        sheet.column_dimensions[get_column_letter(number)].width = min(widest + 4, WIDEST_COLUMN)

    def as_text(words: str, *, bold: bool) -> Cell:
        cell = WriteOnlyCell(sheet, text(words))
        cell.data_type = "s"
        if bold:
            cell.font = Font(bold=True)
        elif _FORMULA.match(words):
            cell.quotePrefix = True  # So that it stays text even when the cell is edited.
        return cell

    for number, row in enumerate(rows):
        sheet.append(
            [(as_text(value, bold=not number) if value else None) if isinstance(value, str) else value for value in row]
        )
    book.save(out)
    return out.getvalue()
