"""The steel, bolts and welds of a set of members, added up."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from apps.engine.describe.names import fillet_name
from apps.engine.describe.text import size_text
from apps.engine.tie import Tie
from apps.engine.working.numbers import show
from apps.engine.working.units import UnitSystem

ENDS = 2
WEIGHT_UNITS: dict[UnitSystem, str] = {"SI": "kg", "US": "lb"}
LENGTH_UNITS: dict[UnitSystem, tuple[str, float]] = {"SI": ("m", 1000), "US": ("ft", 12)}  # With its size in mm or in.


def weight(mass_per_length: float, length: float, system: UnitSystem) -> float:
    """In kg or lb, from kg/m and mm, or from lb/ft and inches."""
    return mass_per_length * length / LENGTH_UNITS[system][1]


class Item(NamedTuple):
    """Something that one end of a member needs."""

    name: str
    grade: str
    number: int
    length: float = 0.0


class MemberParts(NamedTuple):
    section: str  # Of one component.
    steel: str
    components: int
    mass: float  # Per length, of all its components.
    at_each_end: tuple[Item, ...]
    connection: str  # In a few words, for one line of a schedule.

    @classmethod
    def of(cls, tie: Tie) -> MemberParts:
        return cls(tie.section.name, tie.steel.name, tie.components, tie.mass, tuple(_items(tie)), _connection(tie))


class Piece(NamedTuple):
    parts: MemberParts
    length: float | None
    model_mass: float | None = None  # Per length, of its section in the analysis model.


class WeightComparison(NamedTuple):
    """For the members whose section in the model is known."""

    members: int
    designed: float
    modelled: float

    @classmethod
    def sum(cls, each: Iterable[WeightComparison]) -> WeightComparison | None:
        totals = [sum(column) for column in zip(*each, strict=True)]
        return cls(*totals) if totals and totals[2] else None

    @property
    def change(self) -> str:
        percent = round(100 * (self.designed / self.modelled - 1))
        return f"{abs(percent)}% {'heavier' if percent > 0 else 'lighter'}" if percent else "about the same weight"


@dataclass(slots=True)
class Line:
    name: str
    grade: str
    number: int = 0
    length: float = 0.0  # In m or ft.
    weight: float = 0.0


@dataclass(frozen=True, slots=True)
class Bill:
    sections: list[Line]  # The heaviest first.
    connections: list[Line]
    length_unit: str
    weight_unit: str
    members: int
    unmeasured: int  # Members with no length, and so with no weight.
    comparison: WeightComparison | None

    @property
    def weight(self) -> float:
        return sum(line.weight for line in self.sections)

    @classmethod
    def of(cls, pieces: Iterable[Piece], system: UnitSystem) -> Bill:
        sections: dict[tuple[str, str], Line] = {}
        connections: dict[tuple[str, str], Line] = {}
        (length_unit, scale), compared, listed = LENGTH_UNITS[system], [], list(pieces)
        for parts, length, model_mass in listed:
            line = sections.setdefault((parts.section, parts.steel), Line(parts.section, parts.steel))
            line.number += parts.components
            line.length += parts.components * (length or 0) / scale
            line.weight += (designed := weight(parts.mass, length or 0, system))
            if length and model_mass:
                compared.append(WeightComparison(1, designed, weight(model_mass, length, system)))
            for item in parts.at_each_end:
                line = connections.setdefault((item.name, item.grade), Line(item.name, item.grade))
                line.number += ENDS * item.number
                line.length += ENDS * item.length / scale
        return cls(
            sorted(sections.values(), key=lambda line: -line.weight),
            [connections[key] for key in sorted(connections)],
            length_unit,
            WEIGHT_UNITS[system],
            len(listed),
            sum(not piece.length for piece in listed),
            WeightComparison.sum(compared),
        )


def _items(tie: Tie) -> Iterator[Item]:
    if tie.bolts:
        yield Item(f"Bolts, {_bolt_size(tie, tie.bolts.diameter)}", tie.bolts.grade.name, tie.bolt_count)
    if welds := tie.welds:
        runs = [run for run in (*welds.sides, welds.width if welds.end else 0) if run]
        yield Item(f"Fillet welds, {fillet_name(tie, welds)}", "", welds.sets * len(runs), welds.sets * sum(runs))
    if tie.pin:
        yield Item(f"Pins, {size_text(tie, tie.pin.diameter)}", "", 1)
    if tie.lug:
        yield Item(f"Lug angles, {tie.lug.section.name}", tie.lug.gusset_leg.steel.name, tie.lug.count)
    if tie.splice and (cover := tie.splice.cover):
        yield Item(f"Cover plates, {size_text(tie, cover.face.thickness)} thick", cover.steel.name, cover.count)
    for gusset in tie.gussets[:1]:
        yield Item(f"Member ends on gussets {size_text(tie, gusset.face.thickness)} thick", gusset.steel.name, 1)


def _connection(tie: Tie) -> str:
    if tie.calc.connection.elsewhere:
        return "Member only"
    if tie.bolts:
        words = f"{tie.bolt_count} × {_bolt_size(tie, tie.bolts.diameter)} {tie.bolts.grade.name}"
    elif tie.welds:
        words = f"{fillet_name(tie, tie.welds)} fillets, {' + '.join(show(side) for side in tie.welds.sides if side)}"
        words += " + end" if tie.welds.end else ""
    else:
        return f"{size_text(tie, tie.pin.diameter)} pin" if tie.pin else "Threaded end"
    is_unequal = tie.section.shape == "angle" and tie.section.depth != tie.section.width
    connected = tie.calc.connection.connected
    extras = (
        connected and (is_unequal or connected != "long_leg") and connected.replace("_", " "),
        tie.lug and "with lugs",
        tie.splice and "splice",
        tie.gussets and f"{size_text(tie, tie.gussets[0].face.thickness)} gusset",
    )
    return ", ".join((words, *(extra for extra in extras if isinstance(extra, str))))


def _bolt_size(tie: Tie, diameter: float) -> str:
    return f"M{show(diameter)}" if tie.units.system == tie.table_units.system == "SI" else size_text(tie, diameter)
