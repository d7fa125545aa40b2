from __future__ import annotations

import json
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand

from apps.calculations.command_output import BAD_INPUT, FAILS, describe_error, printable
from apps.calculations.json_files import read_path
from apps.catalogues import lookup
from apps.designer.results import as_json, describe_outcome
from apps.designer.stock_sections import with_catalogue_names
from apps.engine.design.documents import get
from apps.engine.design.search import Outcome, design
from apps.engine.errors import InputError

SUPPLIED_BY = {
    "connection.bolts.diameter": "preferences.bolt_diameters",
    "connection.bolts.grade": "preferences.bolt_grades",
}


def _design(document: object) -> Outcome:
    """An error about a value that came from the preferences names the key that is in the file."""
    try:
        return design(document, lookup)
    except InputError as error:
        preference = SUPPLIED_BY.get(error.field)
        if preference and get(document, preference) and get(document, error.field) is None:
            raise InputError(preference, error.message) from None
        raise


class Command(BaseCommand):
    help = "Design members from design files. Exit status: 0 all designed, 1 a file has no design, 2 bad input."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("files", nargs="+", metavar="FILE", help="a design file, or - for standard input")
        parser.add_argument("--json", action="store_true", help="print one result a line, in the order of the files")

    def handle(self, *args: Any, **options: Any) -> None:
        if status := max(self.design_file(file, in_json=options["json"]) for file in options["files"]):
            raise SystemExit(status)

    def design_file(self, file: str, *, in_json: bool) -> int:
        try:
            outcome = _design(with_catalogue_names(read_path(file)))
        except InputError as error:
            self.stdout.write(json.dumps(error.as_json()) if in_json else printable(describe_error(file, error)))
            return BAD_INPUT
        self.stdout.write(json.dumps(as_json(outcome)) if in_json else printable(describe_outcome(file, outcome)))
        return 0 if outcome.designs else FAILS
