"""Names of two sections that act together, such as `2-ISA 75x75x6`, and what such a name requires of a calculation."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from apps.catalogues.spelling import Terms
from apps.engine.calcfile import Arrangement, Calc, Connected
from apps.engine.errors import InputError
from apps.engine.geometry.section import Section
from apps.engine.standards import standard_named
from apps.engine.working.numbers import show
from apps.engine.working.units import UNITS

# The words after the size, run together.
ENDINGS: dict[str, tuple[Arrangement | None, Connected | None]] = {
    "": (None, None),
    **dict.fromkeys(("BB", "BACKTOBACK"), ("back_to_back", None)),
    **dict.fromkeys(("LLBB", "LONGLEGSBACKTOBACK"), ("back_to_back", "long_leg")),
    **dict.fromkeys(("SLBB", "SHORTLEGSBACKTOBACK"), ("back_to_back", "short_leg")),
    **dict.fromkeys(("STAR", "STARRED", "INASTAR"), ("star", None)),
}
ARRANGEMENT_WORDS = {"back_to_back": "back to back", "star": "in a star"}
GAP_TOLERANCE = 0.01  # As a fraction of the gap.


@dataclass(frozen=True, slots=True)
class Reading:
    """One possible meaning of a name. `connected` and `gap` are None if the name does not give them."""

    section: Section
    arrangement: Arrangement = "single"
    connected: Connected | None = None
    gap: float | None = None  # In the section's units.

    @property
    def label(self) -> str:
        if self.arrangement == "single":
            return self.section.name
        legs = {"long_leg": "long legs ", "short_leg": "short legs "}.get(self.connected or "", "")
        return f"2 {self.section.name}, {legs}{ARRANGEMENT_WORDS[self.arrangement]}"


class PairName(NamedTuple):
    single: Terms  # The name of one of the two.
    arrangement: Arrangement | None
    connected: Connected | None


def split(name: Terms) -> PairName | None:
    """The parts of a pair's name, or None if it is not one."""
    end = max((place + 1 for place, term in enumerate(name) if not isinstance(term, str)), default=0)
    ending = ENDINGS.get("".join(str(term) for term in name[end:] if term not in tuple(",./()")))
    if ending is None:
        return None
    match name[:end]:
        case (2, "NO" | "NOS", ".", str(prefix), *rest) | (2, "NO" | "NOS", str(prefix), *rest):
            return PairName((prefix, *rest), *ending)
        case (2, str(prefix), *rest):
            return PairName((prefix.removeprefix("X"), *rest), *ending)
        case ("LL", *rest):
            return PairName(("L", *rest), *ending)
    return None


def readings(name: Terms, sections_named: Callable[[Terms], Iterable[Section]]) -> Iterator[Reading]:
    """Each arrangement of each section that the name of a pair may mean."""
    if not (pair := split(name)):
        return
    sizes: list[tuple[Terms, float | None]] = [(pair.single, None)]
    if len(pair.single) == 5 and pair.single[0] == "L" and isinstance(last := pair.single[-1], float):
        sizes.append((pair.single[:-1], last))
    for size, gap in sizes:
        for section in sections_named(size):
            if section.shape == "channel" and pair.arrangement != "star" and not pair.connected:
                yield Reading(section, "back_to_back", "web")
            elif section.shape == "angle":
                yield Reading(section, pair.arrangement or "back_to_back", pair.connected, gap)
                # 2L is AISC's name for a pair back to back, but 2 ISA may be a star.
                if section.family != "L" and not pair.arrangement:
                    yield Reading(section, "star")


def contradiction(calc: Calc, field: str, name: str, meanings: Sequence[Reading]) -> InputError | None:
    """The error, if the calculation does not describe the pair that `name` in its `field` means."""
    section, connection = meanings[0].section, calc.connection
    if field != "member.section":
        return InputError(field, f"“{name}” names a pair. Name one section here: {section.name}.")
    meaning = next((each for each in meanings if each.arrangement == calc.member.arrangement), None)
    if meaning is None:
        allowed = " or ".join(ARRANGEMENT_WORDS[each.arrangement] for each in meanings)
        message = f"“{name}” means two sections {allowed}. Choose that arrangement, or name the section {section.name}."
        return InputError("member.arrangement", message)
    by_either_leg = section.shape == "angle" and section.depth == section.width
    if (
        meaning.connected in ("long_leg", "short_leg")
        and meaning.connected != connection.connected
        and not by_either_leg
    ):
        legs = str(meaning.connected).replace("_", " ")
        message = f"“{name}” has its {legs}s back to back. Connect the {legs}, or name the section {section.name}."
        return InputError("connection.connected", message)
    return None if meaning.gap is None else _gap_contradiction(calc, name, section, meaning.gap)


def _gap_contradiction(calc: Calc, name: str, section: Section, named_gap: float) -> InputError | None:
    gusset, packing = calc.connection.gusset, calc.connection.packing
    units = UNITS[calc.units or standard_named(calc.standard).unit_systems[0]]
    gap = units.length_from(section.units, named_gap)
    given = (gusset.thickness if gusset else 0.0) + (2 * packing.thickness if packing else 0.0)
    if math.isclose(gap, given, rel_tol=GAP_TOLERANCE):
        return None
    message = (
        f"“{name}” has a gap of {show(gap)} {units.length}, but the gusset and any packing make {show(given)}. "
        f"Change the gusset, or name the section {section.name}."
    )
    return InputError("member.section", message)
