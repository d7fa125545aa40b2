"""The flags that the `forces` and `schedule` commands share, and the reading that they ask for."""

from __future__ import annotations

import json
import sys
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NoReturn

from django.core.management.base import BaseCommand

from apps.calculations.command_output import BAD_INPUT
from apps.engine.errors import InputError
from apps.engine.procedure.loads import Combination
from apps.engine.standards import standard_named
from apps.forces import forces, load_cases, mapping
from apps.forces.cells import DECIMAL_MARKS, text
from apps.forces.errors import MAX_FILE_BYTES, FileError, OptionError
from apps.forces.records import File, Options, Reading
from apps.forces.text_files import CODE_PAGES
from apps.forces.units import FORCE_NAMES, LENGTH_NAMES, force_unit

# The flag that would correct an error in each field.
FLAGS = {
    "unit": f"--unit {'|'.join(FORCE_NAMES)}",
    "sign": "--tension positive|negative|ends",
    "decimal": "--decimal point|comma",
    "columns": "--columns member=HEADING,force=HEADING",
    "start_node_first": "--start-node-first",
    "encoding": "--encoding",
    "factored": "--load, --case and --factored",
    "moments": "--moments",
}


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="the table, or - for standard input; then any files of sections")
    add("--json", action="store_true", help="print one line of JSON")
    add("--unit", type=_unit, help=f"of the forces, where the file does not say: {', '.join(FORCE_NAMES)}")
    add("--length-unit", choices=LENGTH_NAMES, help="of the lengths, where the file does not say")
    add("--tension", choices=mapping.SIGNS, help="the sign of tension; ends is STAAD.Pro's rule for end forces")
    add("--columns", type=_columns, help=f"ROLE=HEADING,... or ROLE=NUMBER,... Roles: {', '.join(mapping.ROLES)}")
    add("--case", action="append", metavar="NAME", help="take this load case, by name or number; may be repeated")
    add("--factored", action="store_true", help="confirm that each case is a complete factored combination")
    kinds = ", ".join(load_cases.BASIC_KINDS)
    add("--load", action="append", metavar="CASE=KIND", help=f"combine this unfactored case; may be repeated: {kinds}")
    add("--standard", metavar="NAME", help="whose load combinations apply, such as 'IS 800:2007'")
    add("--method", metavar="NAME", help="LRFD or ASD, for a standard that has both")
    add("--annex", metavar="NAME", help="the national annex, for a standard that has them")
    add("--sheet", help="take forces from this sheet alone")
    add("--heading-row", type=int, metavar="N", help="with --columns: the row of headings, or 0 for none")
    add("--decimal", choices=DECIMAL_MARKS, help="the decimal mark, where no number shows it")
    add("--encoding", choices=CODE_PAGES, help="of a text file that is not Unicode")
    add("--start-node-first", action="store_true", help="confirm that pairs of end forces have not been sorted")


def read(given: Mapping[str, Any]) -> Reading:
    """The table as it stands, with only the cases of any `--case`."""
    if given["load"] and given["factored"]:
        raise OptionError("load", "--load is for unfactored cases, so it cannot be used with --factored.")
    files = [_file(path) for path in given["files"]]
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
    notes = []
    try:
        reading = forces.read(files, options)
    except forces.UnknownLayoutError:
        found = mapping.choose(forces.sample_sheets(files, options), options)
        mapping.map_columns(found, found.likely_columns, options.sign)
        options = replace(options, columns=found.likely_columns)
        reading = forces.read(files, options)
        taken = ", ".join(f"{role}={reference}" for role, reference in options.columns.items())
        notes.append(f"Columns taken by their headings: {taken}.")
    if given["case"]:
        reading = forces.read(files, replace(options, cases=frozenset(cases_named(given["case"], reading))))
    return replace(reading, notes=(*notes, *reading.notes))


def case_kinds(loads: Sequence[str], reading: Reading) -> dict[str, str]:
    """The kind of each case that `--load` names."""
    kinds: dict[str, str] = {}
    for load in loads:
        asked, equals, kind = load.rpartition("=")
        if not equals or (kind := kind.strip().casefold()) not in load_cases.BASIC_KINDS:
            choices = ", ".join(load_cases.BASIC_KINDS)
            raise OptionError("load", f"“{text(load)}” is not CASE=KIND. The kinds are: {choices}.")
        [name] = cases_named([asked], reading, "load")
        if kinds.setdefault(name, kind) != kind:
            raise OptionError("load", f"Load case “{name}” is given two kinds.")
    if left_out := [case.name for case in reading.cases if case.name in kinds and not case.chosen]:
        raise OptionError("load", f"--load names “{left_out[0]}”, but --case leaves it out.")
    return kinds


def cases_named(asked: Sequence[str], reading: Reading, field: str = "cases") -> list[str]:
    """Each is a case's name in any letter case, or the number that it begins with."""
    names, found = [case.name for case in reading.cases], []
    for words in map(text, asked):
        matches = [name for name in names if name == words] or [it for it in names if it.casefold() == words.casefold()]
        matches = matches or [name for name in names if words.isdecimal() and name.split(" ")[0] == words]
        if len(matches) != 1:
            raise OptionError(field, f"No single load case is “{words}”. The file has: {'; '.join(names[:50])}.")
        found += matches
    return found


def load_table(name: str | None, method: str | None, annex: str | None) -> Sequence[Combination]:
    if not name:
        raise OptionError("standard", "--load needs --standard, to say whose load combinations apply.")
    standard = standard_named(name)
    if not method and len(standard.methods) > 1:
        raise OptionError("method", f"For {name}, give the method: {' or '.join(standard.methods)}.")
    return standard.load_table(_one_of(standard.methods, method, "method"), _one_of(standard.annexes, annex, "annex"))


def exit_with(command: BaseCommand, error: InputError, *, as_json: bool) -> NoReturn:
    message = error.message + (f" See {FLAGS[error.field]}." if error.field in FLAGS else "")
    if as_json:
        command.stdout.write(json.dumps(InputError(error.field, message).as_json(), ensure_ascii=False))
    elif isinstance(error, forces.RowsRefusedError):
        command.stderr.write("\n".join([*error.ledger.refusals, f"Rows refused: {error.ledger.refused:,}."]))
    else:
        command.stderr.write(message)
    sys.exit(BAD_INPUT)


def _one_of(choices: Sequence[str], given: str | None, field: str) -> str:
    """The first is the default."""
    if not given:
        return choices[0] if choices else ""
    if found := next((choice for choice in choices if choice.casefold() == given.casefold()), None):
        return found
    advice = f"Choose {' or '.join(choices)}" if choices else "Leave it out"
    raise OptionError(field, f"This standard has no {field} “{text(given)}”. {advice}.")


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
