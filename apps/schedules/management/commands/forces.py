"""`forces FILE`: each member's maximum tension and compression in an exported table."""

from __future__ import annotations

import json
import sys
from argparse import ArgumentParser, ArgumentTypeError
from dataclasses import replace
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand

from apps.engine.errors import InputError
from apps.engine.working.numbers import show
from apps.engine.working.units import UNITS
from apps.forces import forces, load_cases, mapping
from apps.forces.cells import DECIMAL_MARKS, text
from apps.forces.errors import MAX_FILE_BYTES, FileError, OptionError
from apps.forces.records import File, Options, Reading
from apps.forces.text_files import CODE_PAGES
from apps.forces.units import FORCE_NAMES, LENGTH_NAMES, force_unit

FLAGS = {
    "unit": f"--unit {'|'.join(FORCE_NAMES)}",
    "sign": "--tension positive|negative|ends",
    "decimal": "--decimal point|comma",
    "columns": "--columns member=HEADING,force=HEADING",
    "start_node_first": "--start-node-first",
    "encoding": "--encoding",
    "factored": "--case and --factored",
}


class Command(BaseCommand):
    help = "Read a table of member forces, and print each member's maximum tension and compression."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("files", nargs="+", metavar="FILE", help="the table, or - for standard input; then any files of sections")
        add("--json", action="store_true", help="print one line of JSON")
        add("--unit", type=_unit, help=f"of the forces, where the file does not say: {', '.join(FORCE_NAMES)}")
        add("--length-unit", choices=LENGTH_NAMES, help="of the lengths, where the file does not say")
        add("--tension", choices=mapping.SIGNS, help="the sign of tension; ends is STAAD.Pro's rule for end forces")
        add("--columns", type=_columns, help=f"ROLE=HEADING,... or ROLE=NUMBER,... Roles: {', '.join(mapping.ROLES)}")
        add("--case", action="append", metavar="NAME", help="take this load case, by name or number; may be repeated")
        add("--factored", action="store_true", help="confirm that each case is a complete factored combination")
        add("--sheet", help="take forces from this sheet alone")
        add("--heading-row", type=int, metavar="N", help="with --columns: the row of headings, or 0 for none")
        add("--decimal", choices=DECIMAL_MARKS, help="the decimal mark, where no number shows it")
        add("--encoding", choices=CODE_PAGES, help="of a text file that is not Unicode")
        add("--start-node-first", action="store_true", help="confirm that pairs of end forces have not been sorted")

    def handle(self, *args: str, **given: Any) -> None:
        words: dict[str, Any] = {
            name: given[name] or "" for name in ("unit", "length_unit", "decimal", "encoding", "sheet")
        }
        options = Options(
            sign=given["tension"] or "",
            columns=given["columns"] or {},
            heading_row=given["heading_row"],
            start_node_first=given["start_node_first"],
            **words,
        )
        try:
            reading = _read([_file(path) for path in given["files"]], options, given["case"])
            if not given["factored"]:
                load_cases.require_combinations(reading.cases)
        except InputError as error:
            self._refuse(error, as_json=given["json"])
            sys.exit(2)
        self.stdout.write(json.dumps(_as_json(reading), ensure_ascii=False) if given["json"] else _summary(reading))

    def _refuse(self, error: InputError, *, as_json: bool) -> None:
        message = error.message + (f" See {FLAGS[error.field]}." if error.field in FLAGS else "")
        if as_json:
            self.stdout.write(json.dumps(InputError(error.field, message).as_json(), ensure_ascii=False))
        elif isinstance(error, forces.RowsRefusedError):
            self.stderr.write("\n".join([*error.ledger.refusals, f"Rows refused: {error.ledger.refused:,}."]))
        else:
            self.stderr.write(message)


def _unit(words: str) -> str:
    if not force_unit(words):
        raise ArgumentTypeError(f"choose from {', '.join(FORCE_NAMES)}")
    return words


def _columns(words: str) -> dict[str, str]:
    pairs = [part.partition("=") for part in words.split(",")]
    columns = {role.strip().casefold(): reference.strip() for role, _, reference in pairs}
    if len(columns) < len(pairs) or not all(columns.values()) or columns.keys() - mapping.ROLES.keys():
        raise ArgumentTypeError(f"give ROLE=HEADING, each role once, from: {', '.join(mapping.ROLES)}")
    return columns


def _file(path: str) -> File:
    try:
        if path == "-":
            return File("standard input", sys.stdin.buffer.read(MAX_FILE_BYTES + 1))
        with Path(path).open("rb") as file:
            return File(Path(path).name, file.read(MAX_FILE_BYTES + 1))
    except OSError as error:
        raise FileError(f"{text(path)} cannot be read: {error.strerror or error}.") from None


def _read(files: list[File], options: Options, cases: list[str] | None) -> Reading:
    try:
        reading = forces.read(files, options)
    except forces.UnknownLayoutError:
        found = mapping.choose(forces.sample_sheets(files, options), options)
        mapping.map_columns(found, found.likely_columns, options.sign)
        options = replace(options, columns=found.likely_columns)
        reading = forces.read(files, options)
        taken = ", ".join(f"{role}={reference}" for role, reference in options.columns.items())
        reading = replace(reading, notes=(f"Columns taken by their headings: {taken}.", *reading.notes))
    if not cases:
        return reading
    names = [case.name for case in reading.cases]
    return forces.read(files, replace(options, cases=frozenset(_case(asked, names) for asked in cases)))


def _case(asked: str, names: list[str]) -> str:
    wanted = text(asked).casefold()
    matches = [name for name in names if name.casefold() == wanted]
    matches = matches or [name for name in names if wanted.isdecimal() and name.split(" ")[0] == wanted]
    if len(matches) != 1:
        raise OptionError("cases", f"No single load case is “{text(asked)}”. The file has: {'; '.join(names[:50])}.")
    return matches[0]


def _as_json(reading: Reading) -> dict[str, Any]:
    keys: tuple[str, ...] = (
        "id",
        "tension",
        "compression",
        "tension_case",
        "compression_case",
        "label",
        "section",
        "length",
        "group",
    )
    keys += ("length_source", "start", "end")
    ledger = reading.ledger
    return {
        "format": 1,
        "unit": reading.unit,
        "length_unit": UNITS[reading.units].length,
        "layout": reading.layout,
        "sign_rule": reading.sign_rule,
        "members": [{key: getattr(member, key) for key in keys} for member in reading.members],
        "cases": [case.name for case in reading.cases if case.chosen],
        "suggested_kinds": {case.name: case.kind for case in reading.cases if case.chosen},
        "rows": {"used": ledger.used, "skipped": {reason: rows.count for reason, rows in ledger.skipped.items()}},
        "notes": reading.notes,
    }


def _summary(reading: Reading) -> str:
    table = [("Member", f"Tension ({reading.unit})", "Case", f"Compression ({reading.unit})", "Case")]
    table += [
        (member.id, show(member.tension), member.tension_case, show(member.compression), member.compression_case)
        for member in reading.members
    ]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    rows = [
        "  ".join(f"{cell:{side}{width}}" for cell, side, width in zip(row, "<><><", widths, strict=True))
        for row in table
    ]
    ties = sum(member.tension > 0 for member in reading.members)
    return "\n".join(
        [
            f"{reading.layout}, in {reading.file_unit}. {reading.sign_rule}.",
            "",
            *map(str.rstrip, rows),
            "",
            f"Members: {len(reading.members):,}, of which in tension: {ties:,}. Rows used: {reading.ledger.used:,}.",
            *(f"Rows skipped: {rows.count:,}. {reason}." for reason, rows in reading.ledger.skipped.items()),
            *reading.notes,
        ]
    )
