"""Whether two versions have equivalent inputs, even if they are written differently."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from typing import Any

from apps.calculations import reports
from apps.calculations.models import Revision
from apps.engine.assembly import assemble
from apps.engine.calcfile import Calc, Json
from apps.engine.errors import InputError
from apps.engine.geometry.section import without_tabulated
from apps.engine.standards import STANDARDS

DESCRIPTIVE = ("title", "notes", "source", "family")  # Printed, but not used in the calculation.
# The assembled tie has these in one form, however a name is typed and in whatever order the holes are listed.
RESOLVED = ("section", "other", "steel", "other_steel", "cover_steel", "grade", "electrode", "holes", "lines")
TOLERANCE = 1e-9  # A number that is written into a form and read back may differ in its last figures.


def with_defaults(calc: Calc) -> Json:
    """The calc file with every key, and with the defaults that the editor writes out."""
    document = calc.model_dump()
    if standard := STANDARDS.get(calc.standard):
        document["units"] = calc.units or standard.unit_systems[0]
        document["method"] = calc.method or (standard.methods[0] if len(standard.methods) == 1 else None)
        document["annex"] = calc.annex or next(iter(standard.annexes), None)
    document["connection"]["gusset_parallel_to"] = calc.connection.gusset_parallel_to or "long_walls"
    return document


def same_document(first: Revision, second: Revision) -> bool:
    """Whether the two calc files have the same content, so that no new version is needed."""
    same_sections = without_tabulated(first.sections) == without_tabulated(second.sections)
    return same_sections and with_defaults(first.parsed) == with_defaults(second.parsed)


def same_calculation(first: Revision, second: Revision) -> bool:
    """Whether both describe the same member, connection and loads. Their titles and notes may differ."""
    # The lengths are compared first because that needs no parsing, and a schedule saves thousands at a time.
    if not _alike(_length(first), _length(second)) or not _alike(_properties(first), _properties(second)):
        return False
    calcs = first.parsed, second.parsed
    differences = list(_differences(with_defaults(calcs[0]), with_defaults(calcs[1])))
    if not differences:
        return True
    # Try the quick tests before the engine, because this runs while the calculation is locked.
    if not all(_may_be_equivalent(*difference) for difference in differences) or calcs[0].standard not in STANDARDS:
        return False
    try:
        standard = STANDARDS[calcs[0].standard]
        ties = [assemble(it.parsed, standard, it.kept_sections) for it in (first, second)]
        return _alike(*ties) and _same_checks(*(reports.report_of(it).as_json()["checks"] for it in (first, second)))
    except InputError:
        return False


def _same_checks(first: Json, second: Json) -> bool:
    """Typing a default value, such as the standard hole size, may add a check of that value, which passes."""
    added = [(first | second)[key] for key in first.keys() ^ second.keys()]
    shared = first.keys() & second.keys()
    return all(check["status"] == "pass" for check in added) and all(_alike(first[key], second[key]) for key in shared)


def _length(revision: Revision) -> float:
    return float(revision.calc["member"].get("length") or 0)


def _properties(revision: Revision) -> list[Json]:
    return sorted(without_tabulated(revision.sections).values(), key=lambda section: section["name"])


def _differences(first: Json, second: Json, parent: str = "") -> Iterator[tuple[str, str, Any, Any]]:
    for key, one in first.items():
        other = second.get(key)
        if isinstance(one, dict) and isinstance(other, dict):
            yield from _differences(one, other, key)
        elif key not in DESCRIPTIVE and not _alike(one, other):
            yield parent, key, one, other


def _may_be_equivalent(parent: str, key: str, one: Any, other: Any) -> bool:
    """A key that only one side gives may simply hold its default value."""
    if key == "length" or (parent == "load" and any(isinstance(value, float) for value in (one, other))):
        return not one and not other
    return key in RESOLVED or one is None or other is None


def _alike(first: Any, second: Any) -> bool:
    if is_dataclass(first) and type(first) is type(second):
        names = [field.name for field in fields(first) if field.name not in (*DESCRIPTIVE, "calc", "tabulated")]
        return all(_alike(getattr(first, name), getattr(second, name)) for name in names)
    if isinstance(first, dict) and isinstance(second, dict):
        keys = (first.keys() | second.keys()).difference(DESCRIPTIVE)
        return all(_alike(first.get(key), second.get(key)) for key in keys)
    if isinstance(first, list | tuple) and isinstance(second, list | tuple):
        return len(first) == len(second) and all(map(_alike, first, second))
    if isinstance(first, int | float) and isinstance(second, int | float):
        return math.isclose(first, second, rel_tol=TOLERANCE)
    return bool(first == second)
