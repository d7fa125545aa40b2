"""Compares two revisions. It reads only stored data, so it works for revisions saved by any release."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from apps.calculations.equivalence import with_defaults
from apps.calculations.labels import CHOICES, group_of, kind_of, label_of
from apps.calculations.models import Revision
from apps.calculations.plain_text import plain, quantity
from apps.catalogues.constant_rows import EUROPEAN_SYMBOLS
from apps.catalogues.families import is_european
from apps.catalogues.labels import with_axis_names
from apps.engine.calcfile import Json
from apps.engine.describe import TYPED_FIGURES
from apps.engine.geometry.tabulated import LENGTH_POWERS, SYMBOLS, unit_of
from apps.engine.standards import STANDARDS
from apps.engine.working.numbers import FIGURES, show, show_ratio
from apps.engine.working.units import Units

ABSENT = "not given"
ALL_FIGURES = 12
EUROPEAN_NAMES = {usual.replace("_", ""): own.replace("_", "") for usual, own in EUROPEAN_SYMBOLS.items()}
RADII = ("rx", "ry")
LIMIT_STATES = {"yield": 0, "rupture": 1, "block_shear": 2}
Inputs = dict[tuple[str, str, str], str]  # The text of each value, by its group, its parent's key and its own key.


@dataclass(frozen=True, slots=True)
class Change:
    group: str
    label: str
    before: str
    after: str


@dataclass(frozen=True, slots=True)
class Figures:
    status: str
    demand: str
    capacity: str
    ratio: str


@dataclass(frozen=True, slots=True)
class CheckRow:
    title: str
    sides: tuple[Figures | None, Figures | None]

    @property
    def changed(self) -> bool:
        return self.sides[0] != self.sides[1]


def input_changes(before: Revision, after: Revision) -> list[Change]:
    """Section properties are compared only if the section's name is the same in both revisions."""
    shared = [name for name in before.sections if name in after.sections]
    old, new = (_inputs(side, shared, ALL_FIGURES) for side in (before, after))
    brief_old, brief_new = (_inputs(side, shared, FIGURES) for side in (before, after))
    groups = list(dict.fromkeys(group for group, _, _ in old | new))
    changed = sorted((key for key in old | new if old.get(key) != new.get(key)), key=lambda key: groups.index(key[0]))
    changes = []
    for key in changed:
        # Round as the sheet does, unless that would hide the change.
        sides = (old, new) if brief_old.get(key) == brief_new.get(key) else (brief_old, brief_new)
        changes.append(Change(key[0], _label(*key[1:], before, after), *(side.get(key, ABSENT) for side in sides)))
    return changes + [change for name in shared for change in _tabulated_changes(name, before, after)]


def _label(parent: str, key: str, before: Revision, after: Revision) -> str:
    """Both names, if the two revisions are to standards that name the input differently."""
    if section := after.kept_sections.get(parent):
        label = label_of("", key)
        return with_axis_names(label, is_european(section)) if key in RADII else label
    old, new = (label_of(parent, key, STANDARDS[side.parsed.standard].guidance) for side in (before, after))
    return new if old == new else f"{old} (now {new})"


def _tabulated_changes(name: str, *sides: Revision) -> Iterator[Change]:
    units = sides[1].unit_names
    old, new = (side.kept_sections[name].in_units(units.system).tabulated for side in sides)
    renamed = EUROPEAN_NAMES if is_european(sides[1].kept_sections[name]) else {}
    for key in old.differences(new):
        unit = unit_of(units.length, LENGTH_POWERS[key])
        texts = (f"{show(it)} {unit}".strip() if it else ABSENT for it in (getattr(old, key), getattr(new, key)))
        yield Change(f"Properties of {name}", f"Tabulated {renamed.get(SYMBOLS[key], SYMBOLS[key])}", *texts)


def check_rows(before: Json, after: Json) -> list[CheckRow]:
    """Every check in either result: member first, detailing last, however the database has ordered them."""
    old, new = before["checks"], after["checks"]
    keys = sorted(old | new, key=_check_order)
    return [CheckRow(plain((old | new)[key]["title"]), (_figures(before, key), _figures(after, key))) for key in keys]


def _check_order(key: str) -> tuple[bool, bool, str, int, str]:
    part, _, name = key.partition(".")
    return part != "member", part == "detailing", part, LIMIT_STATES.get(name, len(LIMIT_STATES)), name


def _figures(result: Json, key: str) -> Figures | None:
    if not (check := result["checks"].get(key)):
        return None
    demand, capacity = (quantity(check[name], check.get("unit", "")) for name in ("demand", "capacity"))
    is_ratio = check["utilisation"] is not None and not key.startswith("detailing.")
    return Figures(check["status"], demand, capacity, show_ratio(check["utilisation"]) if is_ratio else "")


def _inputs(revision: Revision, section_names: list[str], figures: int) -> Inputs:
    units = revision.unit_names
    # Include the defaults, so that typing a default value does not count as a change.
    document = with_defaults(revision.parsed)
    del document["format"]
    if document["connection"]["gusset_parallel_to"] == "long_walls" and revision.parsed.connection.connected != "slot":
        document["connection"]["gusset_parallel_to"] = None
    inputs = {
        (group_of(parent), parent, key): _format_value(parent, key, value, units, max(figures, TYPED_FIGURES))
        for parent, key, value in _leaves(document)
    }
    for name in section_names:
        properties = revision.kept_sections[name].in_units(units.system).as_json()
        properties.pop("tabulated", None)
        for _, key, value in _leaves(properties):
            inputs[f"Properties of {name}", name, key] = _format_value("", key, value, units, figures)
    return inputs


def _leaves(document: Json, parent: str = "") -> Iterator[tuple[str, str, Any]]:
    for key, value in document.items():
        if isinstance(value, dict):
            yield from _leaves(value, f"{parent}.{key}".lstrip("."))
        elif value is not None and value != "":
            yield parent, key, value


def _format_value(parent: str, key: str, value: Any, units: Units, figures: int) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return value.replace("_", " ") if key in CHOICES else value
    kind = kind_of(parent, key)
    return f"{_numbers(value, figures)} {getattr(units, kind)}" if kind else _numbers(value, figures)


def _numbers(value: Any, figures: int) -> str:
    if isinstance(value, list):
        form = "({})" if isinstance(value[0], list) else "{}"
        return ", ".join(form.format(_numbers(item, figures)) for item in value)
    return show(value, figures)
