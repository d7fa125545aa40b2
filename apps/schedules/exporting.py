"""The schedule, its bill of materials and our template as spreadsheets. A user's text never becomes a formula."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from apps.engine.calcfile import Json
from apps.engine.report import AxialSummary, GoverningForces
from apps.engine.working.units import Units
from apps.forces.cells import text
from apps.schedules import details, listing, status
from apps.schedules.models import Member, Schedule
from apps.sheets.bill_of_materials import ENDS, WEIGHT_UNITS, Bill, weight

BATCH = 500
Value = str | float | None
CONTENT_TYPES = {"csv": "text/csv", "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"}
MAX_COLUMN_WIDTH = 50
# Where a spreadsheet might begin a cell: one set to split at semicolons does so inside our cells too.
# Text that already has an apostrophe there gets another, so that the reader can always take one away.
_FORMULA = re.compile(r"(^|;)(?=['\s\"]*[=+\-@＝＋－＠])")


def schedule_rows(schedule: Schedule) -> Iterator[Sequence[Value]]:
    """Programs may rely on the order of the columns, so a new one goes at the end."""
    units = schedule.unit_names
    yield (
        *("Member", "Label", "Group", f"Tension ({units.force})", "Case", f"Compression ({units.force})"),
        *("Compression case", f"Length ({units.length})", "Model section", "Verdict", "Section", "Joint"),
        *(f"Capacity ({units.force})", "Utilisation", "Governing check", "Rules failed"),
        *(f"Mass ({WEIGHT_UNITS[units.system]})", "Bolts, both ends", "Status", "Source", f"Demand ({units.force})"),
        *("Warning", f"Capacity in tension ({units.force})", f"Capacity in compression ({units.force})"),
    )
    current = status.members_of(schedule).filter(gone=False)
    members = listing.with_outcomes(current).iterator(BATCH)
    while batch := list(islice(members, BATCH)):
        results = listing.results_of(batch)
        yield from (_member_row(schedule, member, results.get(member.pk)) for member in batch)


def _member_row(schedule: Schedule, member: Member, result: Json | None) -> Sequence[Value]:
    """A member whose results cannot be relied on has none in the export."""
    state, done = status.state_of(member), member.calculation
    outcome: Sequence[Value] = (None,) * 9
    demand, capacities = None, list[Value]((None, None))
    warnings = [status.CONCERNS[state].message] if state in status.CONCERNS else []
    if done and result:
        units, governing = schedule.unit_names, GoverningForces.from_result(result)
        demand, capacity = governing[:2] if governing.unit == units.force else (None, None)
        mass = weight(done.mass, member.length, units.system) if member.length else None
        outcome = (done.section, done.joint, capacity, done.utilisation, done.governing, done.failed_rule, mass)
        outcome = (*outcome, done.bolt_count * ENDS, done.get_status_display())
        capacities = [side.capacity if side else None for side in AxialSummary.from_result(result)[:2]]
        warnings += [*([] if member.length else [status.NO_LENGTH.text]), *result.get("verdict_notes", ())]
    return (
        *(member.name, member.label, member.group.name if member.group else "", member.tension),
        *(member.tension_case, member.compression, member.compression_case, member.length, member.model_section),
        *(status.STATES[state], *outcome, details.source_of(schedule, member), demand, " ".join(warnings) or None),
        *capacities,
    )


def material_rows(bill: Bill) -> Iterator[Sequence[Value]]:
    yield "Item", "Grade", "Number", f"Total length ({bill.length_unit})", f"Weight ({bill.weight_unit})"
    for line in (*bill.sections, *bill.connections):
        yield line.name, line.grade, line.number, line.length or None, line.weight or None


def template_rows(units: Units, section: str) -> list[Sequence[Value]]:
    tension, length = (180, 3000) if units.system == "SI" else (40, 120)
    forces = (f"Tension ({units.force})", f"Compression ({units.force})")
    ends = (f"{end} {axis} ({units.length})" for end in ("Start", "End") for axis in "XY")
    return [
        ("Member", *forces, "Case", "Section", f"Length ({units.length})", "Group", *ends),
        ("T1", tension, 0, "Dead + live", section, length, "Bottom chord", 0, 0, length, 0),
        ("D1", tension / 4, tension / 20, "Dead + wind", None, length, "Diagonals", 0, 0, 0.8 * length, 0.6 * length),
    ]


def spreadsheet(rows: Iterable[Sequence[Value]], kind: str) -> io.BytesIO:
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
        sheet.column_dimensions[get_column_letter(number)].width = min(widest + 4, MAX_COLUMN_WIDTH)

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
