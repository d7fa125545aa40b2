"""Redesigns a failing calculation. The engineer's choices are kept, and the sizes are chosen again."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from apps.catalogues import lookup
from apps.engine.calcfile import Calc, Json
from apps.engine.design.designfile import MAX_CHOICES
from apps.engine.design.documents import get, put
from apps.engine.design.search import Outcome, design
from apps.engine.design.stock import STOCK
from apps.engine.geometry.section import Section
from apps.engine.report import Report

# These are always chosen again, if the calculation has them.
ALWAYS_RESIZED = {
    "the number, gauge and spacing of the bolts": [
        f"connection.bolts.{key}" for key in ("holes", "lines", "per_line", "pitch", "end", "stagger")
    ],
    "the weld size and lengths": [f"connection.welds.{key}" for key in ("size", "throat", "sides")],
    "the pin size and the plate around it": [
        f"connection.pin.{key}"
        for key in ("diameter", "hole_diameter", "a", "eyebar.head_diameter", "eyebar.transition_radius")
    ],
    "the gusset width and end distance": ["connection.gusset.width", "connection.gusset.end"],
    "the cover plate size": ["connection.splice.cover"],
    "the lug and its bolts": [
        f"connection.lug.{key}" for key in ("section", "gusset_bolts", "member_bolts", "gusset_gauge", "member_gauge")
    ],
    "the spacing of the pair's connectors": ["member.stitch_spacing"],
}
# If no design is found, these are also chosen again, one more at a time.
LAST_RESORTS = {
    "the gusset thickness": ["connection.gusset.thickness"],
    "the bolt size and grade": [f"connection.bolts.{key}" for key in ("diameter", "grade", "hole_diameter")],
    "whether there is an end weld": ["connection.welds.end"],
    "the hole type": ["connection.bolts.hole_type"],
    "the lug angle itself": ["connection.lug"],
}
KEPT = {
    "the loads": "load",
    "the length": "member.length",
    "the end restraint": "member.buckling",
    "the steel": "member.steel",
    "the arrangement": "member.arrangement",
    "the connected element": "connection.connected",
    "the bolt size and grade": "connection.bolts.diameter",
    "the slip-critical connection": "connection.bolts.slip",
    "the gusset thickness": "connection.gusset.thickness",
    "the other plate": "connection.splice.other",
    "the packing": "connection.packing",
}


class Redesign(NamedTuple):
    own: Outcome  # With the calculation's own section.
    family: Outcome
    kept: Sequence[str]
    freed: Sequence[str]


class CatalogueWithStoredSections:
    """The catalogues, overridden by the section properties stored with a saved calculation."""

    def __init__(self, kept: Mapping[str, Section]) -> None:
        self.kept = kept

    def resolve(self, calc: Calc) -> Mapping[str, Section]:
        return lookup.resolve(calc, self.kept)

    def family(self, name: str) -> Sequence[Section]:
        return [self.kept.get(section.name, section) for section in lookup.family(name)]


def redesign(report: Report, kept: Mapping[str, Section], preferences: Json | None = None) -> Redesign:
    """Find designs that change as few of the inputs as possible."""
    catalogue = CatalogueWithStoredSections(kept)
    for loosened, freed in _design_files(report, get(preferences, "plates") or ()):
        document = put(loosened, "preferences", preferences)
        own, family = design(document, catalogue, wanted=1), design(_in_its_family(document, report), catalogue)
        overrides = ["with another section, the overridden properties"] if get(document, "member.properties") else []
        fixed = [words for words, path in KEPT.items() if _is_fixed(document, path)]
        found = Redesign(own, family, fixed, ["the section, within its family", *freed, *overrides])
        if own.designs or family.designs:
            break
    return found


def _design_files(report: Report, stock_plates: Sequence[float]) -> Iterator[tuple[Json, list[str]]]:
    document = report.tie.calc.as_json()
    freed: list[str] = []
    if report.tie.welds:  # If it were left out, the search would choose it.
        document = put(document, "connection.welds.end", report.tie.welds.end)
    for words, paths in ALWAYS_RESIZED.items():
        if (loose := _without(document, paths)) != document:
            document, freed = loose, [*freed, words]
    failing = {key.partition(".")[0] for key, each in report.checks.items() if each.status == "fail"}
    if "other" in failing:
        document = put(document, "connection.splice.other", None)
        freed.append("the other plate, which fails and is given the member's size")
    thickness = get(document, "connection.gusset.thickness")
    if thickness and "gusset" in failing:
        sizes = sorted(stock_plates) or STOCK[report.tie.units.system].thicknesses
        thicker = [size for size in sizes if size > thickness][: MAX_CHOICES - 1]
        document = put(document, "connection.gusset.thickness", [thickness, *thicker])
        freed.append("the gusset thickness, which may only increase")
    elif not thickness and (report.tie.bolts or report.tie.welds) and not report.tie.splice:
        freed.append("a gusset, which has been added")
    yield document, freed
    for words, paths in LAST_RESORTS.items():
        if (loose := _without(document, paths)) != document:
            document, freed = loose, [*(it for it in freed if not it.startswith(words)), words]
            yield document, freed


def _without(document: Json, paths: Sequence[str]) -> Json:
    for path in paths:
        if get(document, path) is not None:
            document = put(document, path, None)
    return document


def _is_fixed(document: Json, path: str) -> bool:
    return bool(value := get(document, path)) and not isinstance(value, list)


def _in_its_family(document: Json, report: Report) -> Json:
    """Search the section's family or, for a section given by dimensions, the standard's families of that shape."""
    section = report.tie.section
    alike = [each.name for each in lookup.families(report.tie.calc.standard) if each.shape == section.shape]
    family = section.family if section.family and lookup.family(section.family) else alike or section.shape
    document = _without(document, ["member.properties", "connection.thread_pitch"])
    return put(document, "member.section", {"choose": family})
