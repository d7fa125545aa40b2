from __future__ import annotations

import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

import django
from django.apps import apps
from django.core.management.base import BaseCommand, CommandError

from apps.calculations.command_output import BAD_INPUT, FAILS, describe_error, describe_report, printable
from apps.calculations.json_files import read_path
from apps.catalogues.lookup import resolve
from apps.engine.calcfile import parse
from apps.engine.check import check
from apps.engine.errors import InputError
from apps.engine.report import Report


class Command(BaseCommand):
    help = "Check calc files. Exit status: 0 no failure, 1 a check fails, 2 bad input."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("files", nargs="+", metavar="FILE", help="a calc file, or - for standard input")
        parser.add_argument("--json", action="store_true", help="print one result a line, in the order of the files")
        parser.add_argument("--pdf", metavar="OUT", type=Path, help="write the sheet; several files make a package")
        parser.add_argument("--dxf", metavar="OUT", type=Path, help="write the connection of one file as a DXF drawing")
        parser.add_argument("--summary", action="store_true", help="with --pdf: one page for each file")
        parser.add_argument("--paper", choices=["A4", "Letter"], help="default: A4 for SI units, Letter for US")

    def handle(self, *args: Any, **options: Any) -> None:
        out: Path | None = options["pdf"]
        dxf: Path | None = options["dxf"]
        for flag, path in (("--pdf", out), ("--dxf", dxf)):
            if path and path.resolve() in {Path(file).resolve() for file in options["files"]}:
                raise CommandError(f"{flag} would overwrite the calc file {path}.", returncode=BAD_INPUT)
        if dxf and len(options["files"]) > 1:
            raise CommandError("--dxf draws one connection, so give one calc file.", returncode=BAD_INPUT)
        if dxf and out and dxf.resolve() == out.resolve():
            raise CommandError("--pdf and --dxf need different file names.", returncode=BAD_INPUT)
        outcomes = [self.check_file(file, as_json=options["json"]) for file in options["files"]]
        reports = [report for report in outcomes if report]
        if len(reports) < len(outcomes):
            if out:  # A package with a member missing would look complete.
                self.stderr.write("No PDF was written, because a file could not be used.")
            raise SystemExit(BAD_INPUT)
        if out:
            self.write_pdf(out, reports, summary=options["summary"], paper=options["paper"])
        if dxf:
            from apps.sheets.dxf import connection_dxf

            _write(dxf, connection_dxf(reports[0]))
        if any(report.verdict == "fail" for report in reports):
            raise SystemExit(FAILS)

    def check_file(self, file: str, *, as_json: bool) -> Report | None:
        try:
            calc = parse(read_path(file))
            report = check(calc, resolve(calc))
        except InputError as error:
            self.stdout.write(json.dumps(error.as_json()) if as_json else printable(describe_error(file, error)))
            return None
        self.stdout.write(json.dumps(report.as_json()) if as_json else printable(describe_report(file, report)))
        return report

    def write_pdf(self, out: Path, reports: list[Report], *, summary: bool, paper: Any) -> None:
        # Loaded here, so that checking does not wait for the web app's templates or need the PDF libraries.
        if not apps.ready:
            django.setup()
        from apps.sheets.members import PackageMember
        from apps.sheets.package import build_package
        from apps.sheets.titleblock import TitleBlock
        from apps.submittals.pdfs.render import SheetOrder, render_each

        block = TitleBlock(paper=paper or ("Letter" if reports[0].tie.units.system == "US" else "A4"))
        calcs = [report.tie.calc for report in reports]
        orders = [SheetOrder(calc.as_json(), resolve(calc), None, block, summary) for calc in calcs]
        sheets = [pdf for _, pdf in sorted(render_each(orders))]
        members = [PackageMember.of(report, block, pdf=pdf) for report, pdf in zip(reports, sheets, strict=True)]
        _write(out, sheets[0] if len(sheets) == 1 else build_package(block, members))


def _write(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise CommandError(f"{path} cannot be written: {error.strerror}.", returncode=BAD_INPUT) from None
