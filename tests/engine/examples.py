"""Ways to run the engine in a test."""

import json
from pathlib import Path

from apps.catalogues import spelling
from apps.catalogues.tables import all_sections, published
from apps.engine.calcfile import parse
from apps.engine.check import check

CASES = Path(__file__).parent.parent / "cases"


def run(document):
    calc, sections = parse(document), all_sections()
    if unlisted := [name for name in calc.section_names().values() if name not in sections]:
        sections = sections | {name: tube for name in unlisted if (tube := published(spelling.terms(name)))}
    return check(calc, sections)


def cases(*folders):
    """Each worked example by name."""
    files = [file for folder in folders for file in sorted((CASES / folder).glob("*.json"))]
    return {f"{file.parent.name}/{file.stem}": json.loads(file.read_text(encoding="utf-8")) for file in files}


def figure(result, key):
    """`verdict` is a top-level key, `member.yield` a capacity, and `member.rupture/An` a detail of a check."""
    name, _, detail = key.partition("/")
    if "." not in name:
        return result[name][detail] if detail else result[name]
    entry = result["checks"][name]
    return entry["values"][detail] if detail in entry["values"] else entry[detail or "capacity"]
