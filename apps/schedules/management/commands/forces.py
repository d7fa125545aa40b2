"""`forces FILE`: each member's maximum tension and compression in an exported table."""

from __future__ import annotations

import json
from argparse import ArgumentParser
from dataclasses import replace
from typing import Any

from django.core.management.base import BaseCommand

from apps.calculations.command_output import columns
from apps.engine.errors import InputError
from apps.engine.working.numbers import show
from apps.engine.working.units import UNITS
from apps.forces import design_forces, load_cases
from apps.forces.envelope import moments_note
from apps.forces.records import Reading
from apps.schedules.management import force_flags


class Command(BaseCommand):
    help = "Read a table of member forces, and print each member's maximum tension and compression."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        force_flags.add_arguments(parser)

    def handle(self, *args: str, **given: Any) -> None:
        try:
            reading = _design_forces(given)
        except InputError as error:
            force_flags.exit_with(self, error, as_json=given["json"])
        self.stdout.write(json.dumps(_as_json(reading), ensure_ascii=False) if given["json"] else _summary(reading))


def _design_forces(given: dict[str, Any]) -> Reading:
    reading, doubt = force_flags.read(given), ""
    if given["load"]:
        table = force_flags.load_table(given["standard"], given["method"], given["annex"])
        reading = design_forces.combined(reading, force_flags.case_kinds(given["load"], reading), table)
    elif not given["factored"]:
        load_cases.require_combinations(reading.cases)
        doubt = load_cases.doubt_about_combinations(reading)
    return replace(reading, notes=tuple(filter(None, (*reading.notes, doubt, moments_note(reading)))))


def _as_json(reading: Reading) -> dict[str, Any]:
    keys = ("id", "tension", "compression", "tension_case", "compression_case", "label", "section", "length", "group")
    geometry, ledger = ("length_source", "start", "end"), reading.ledger
    return {
        "format": 1,
        "unit": reading.unit,
        "length_unit": UNITS[reading.units].length,
        "layout": reading.layout,
        "sign_rule": reading.sign_rule,
        "members": [{key: getattr(member, key) for key in (*keys, *geometry)} for member in reading.members],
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
    ties = sum(member.tension > 0 for member in reading.members)
    return "\n".join(
        [
            f"{reading.layout}, in {reading.file_unit}. {reading.sign_rule}.",
            "",
            *map(str.rstrip, columns([*table], right=(1, 3))),
            "",
            f"Members: {len(reading.members):,}, of which in tension: {ties:,}. Rows used: {reading.ledger.used:,}.",
            *(f"Rows skipped: {rows.count:,}. {reason}." for reason, rows in reading.ledger.skipped.items()),
            *reading.notes,
        ]
    )
