"""Finds the design force from the loads that were entered, and whether it ever reverses."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Literal, NamedTuple

from apps.engine.calcfile import Load
from apps.engine.errors import InputError
from apps.engine.tie import Tie
from apps.engine.working.entries import Table
from apps.engine.working.expressions import Expr, Number, Symbol, absolute, maximum, times, total
from apps.engine.working.numbers import show
from apps.engine.working.work import Demand, Working

SYMBOLS = {"dead": "D", "live": "L", "roof_live": "L_r", "snow": "S", "wind": "W", "seismic": "E"}
TWO_WAY = ("W", "E")

# "tie": reversed by wind or earthquake, but declared not to be relied on in compression.
Stressing = Literal["tension", "tie", "wind_compression", "compression"]
Term = tuple[float, str]
Combination = tuple[tuple[Term, ...], ...]  # A sum. Each place in it holds one or more alternative terms.


class Actions(NamedTuple):
    """The design forces that result from the loads."""

    tension: float | None
    compression: float
    compressed: bool  # Whether the member must carry compression.


class Loading(NamedTuple):
    demand: Demand
    compression: float
    stressing: Stressing

    @property
    def compressed(self) -> bool:
        """Whether the member must carry compression. A tie that goes slack does not."""
        return self.stressing in ("wind_compression", "compression")

    @property
    def carried_compression(self) -> float:
        return self.compression if self.compressed else 0.0

    @property
    def tension(self) -> float:
        return self.demand.force.value if self.demand.force else 0.0

    @property
    def compression_demand(self) -> Demand:
        unit = self.demand.force.unit if self.demand.force else ""
        return Demand(Symbol("C", self.compression, unit) if self.carried_compression else None, share=0.0)

    @property
    def actions(self) -> Actions:
        tension = self.demand.force.value if self.demand.force else None
        return Actions(tension, self.compression, self.compressed)


class ConnectionForces(NamedTuple):
    tension: Demand  # For rupture and block shear, which compression cannot cause.
    larger: Demand  # Of the tension and the compression: for bolts, slip, welds, base metal and yielding of plates.


class Alternatives(NamedTuple):
    """The values that one service load can take."""

    forces: tuple[Symbol, ...]
    two_way: bool  # Each value acts with either sign.


class Case(NamedTuple):
    terms: tuple[Term, ...]
    label: str
    maximum: Expr
    lowest: Expr

    @property
    def minimum(self) -> float:
        # Rounded, so that loads which cancel do not leave a tiny compression.
        return round(self.lowest.value, 9) + 0.0


def combinations(*lines: str) -> tuple[Combination, ...]:
    """Read lines such as `1.2D + 1.6L + 0.5L_r|0.3S`, in which a bar separates the alternatives."""
    return tuple(tuple(tuple(map(_term, place.split("|"))) for place in line.split(" + ")) for line in lines)


def _term(text: str) -> Term:
    factor, name = re.split(r"(?=[A-Z])", text)
    return float(factor or 1), name


def service_loads(load: Load) -> dict[str, float | list[float]]:
    return {symbol: force for key, symbol in SYMBOLS.items() if (force := getattr(load, key)) is not None}


def design_force(work: Working, load: Load, table: Sequence[Combination], clause: str, name: str) -> Loading:
    work.part("Design force")
    _refuse_mixed(load)
    force, compression, only_wind = None, load.compression or 0.0, load.reversal == "wind"
    if service_loads(load):
        cases = cases_of(load, table)
        force = _tabulate(work, load, cases, clause, name)
        compression = max(0.0, -min(case.minimum for case in cases))
        if compression and load.reversal != "wind":
            lowest = min(cases, key=lambda case: case.minimum).lowest
            work.force("C", absolute(lowest), "Design compression", clause)
        calm = load.model_copy(update={"wind": None, "seismic": None})
        only_wind = all(case.minimum >= 0 for case in cases_of(calm, table))
    elif load.tension is not None:
        force = work.force(name, load.tension, "Design tension, as entered, with no further load factor")
        if compression:
            work.force("C", compression, "Design compression, as entered, with no further load factor")
    stressing = _stressing(load, compression, only_wind)
    if stressing == "tie":
        work.assume(
            "The member is declared a tie: it goes slack when wind or earthquake reverses the force, "
            "and is not relied on in compression."
        )
    return Loading(Demand(force), compression, stressing)


def is_plain_strut(tie: Tie, loading: Loading) -> bool:
    """Whether the member is checked in compression and is never in tension, so that its sheet can omit tension.

    Lug angles are sized from the member's net section, so a member with lugs keeps that working.
    """
    return bool(tie.calc.member.buckling and loading.carried_compression and not loading.tension and not tie.lug)


def connection_forces(work: Working, loading: Loading, tension: Demand, name: str = "F_j") -> ConnectionForces:
    if tension.force is None or not loading.carried_compression:
        return ConnectionForces(tension, tension)
    compression = Symbol("C", loading.carried_compression, tension.force.unit)
    if not work.prints_tension:
        return ConnectionForces(tension, Demand(compression))
    larger = maximum(tension.force, compression)
    words = "Force on the fasteners and for yielding of the plates: the larger of the tension and the compression $C$"
    return ConnectionForces(tension, Demand(work.force(name, larger, words)))


def _refuse_mixed(load: Load) -> None:
    if load.has_moment and load.tension is None and not service_loads(load):
        raise InputError("load.tension", "Give the design tension as well as the moment: 0 if there is none.")
    for key in ("tension", "compression", "service_tension"):
        if getattr(load, key) is not None and service_loads(load):
            raise InputError(f"load.{key}", "Give either design forces or service loads to be combined, not both.")
        if getattr(load, key) is not None and load.tension is None:
            raise InputError("load.tension", "Give the design tension too: 0 if there is none.")


def _stressing(load: Load, compression: float, only_wind: bool) -> Stressing:
    if load.reversal == "other" or (compression and not only_wind):
        return "compression"
    if load.reversal == "wind" and not load.compression:
        return "tie"
    return "wind_compression" if compression else "tension"


def cases_of(load: Load, table: Sequence[Combination]) -> list[Case]:
    loads = {symbol: _alternatives(symbol, force) for symbol, force in service_loads(load).items()}
    loads = {symbol: each for symbol, each in loads.items() if any(force.value for force in each.forces)}
    return [
        Case(terms, _label(terms, loads), _extreme(terms, loads, 1), _extreme(terms, loads, -1))
        for terms in _sums(table, loads)
    ]


def _alternatives(symbol: str, force: float | list[float]) -> Alternatives:
    if not isinstance(force, list):
        return Alternatives((Symbol(symbol, force),), two_way=symbol in TWO_WAY)
    stem = symbol if "_" in symbol else f"{symbol}_"
    named = (Symbol(f"{stem}case{number}", each) for number, each in enumerate(force, 1))
    return Alternatives(tuple(named), two_way=False)


def _sums(table: Sequence[Combination], loads: dict[str, Alternatives]) -> Iterator[tuple[Term, ...]]:
    """Each distinct sum of the loads that were given. A combination for wind or earthquake needs that load."""
    seen = set()
    for combination in table:
        if any(len(place) == 1 and place[0][1] in TWO_WAY and place[0][1] not in loads for place in combination):
            continue
        places = [[term for term in place if term[1] in loads] for place in combination]
        for terms in product(*filter(None, places)):
            if terms not in seen and (terms or not loads):
                seen.add(terms)
                yield terms


def _extreme(terms: tuple[Term, ...], loads: dict[str, Alternatives], sign: int) -> Expr:
    """The maximum (sign 1) or minimum (sign -1) of the sum. A variable load that would relieve it is left out."""
    acting = []
    for factor, symbol in terms:
        forces, two_way = loads[symbol]
        worst = max(forces, key=lambda force: sign * force.value)
        if two_way:
            worst = Symbol(symbol, sign * abs(worst.value))
        if symbol == "D" or sign * worst.value > 0:
            acting.append(times(factor, worst))
    return total(acting) if acting else Number(0.0)


def _tabulate(work: Working, load: Load, cases: list[Case], clause: str, name: str) -> Symbol:
    highest = max(cases, key=lambda case: case.maximum.value)
    lowest = min(cases, key=lambda case: case.minimum)
    rows = []
    for case in cases:
        notes = ["maximum tension"] if case is highest and case.maximum.value > 0 else []
        notes += ["maximum compression"] if case is lowest and case.minimum < 0 else []
        rows.append((case.label, case.maximum.value, case.minimum, ", ".join(notes)))
    unit = work.units.force
    caption = (
        f"Load combinations ({clause}). Tension is positive. A variable load is left out where it would relieve the "
        "force."
    )
    if any(isinstance(force, list) for force in service_loads(load).values()):
        caption += " Where a load has several cases, the worst is taken, with its own sign."
    marked = tuple(index for index, row in enumerate(rows) if row[-1])
    work.add(Table(caption, ("Combination", f"Maximum, {unit}", f"Minimum, {unit}", ""), tuple(rows), marked))
    if highest.maximum.value <= 0:
        return work.force(name, 0.0, "Design tension. No combination puts the member in tension", clause)
    return work.force(name, highest.maximum, "Design tension", clause)


def _label(terms: tuple[Term, ...], loads: dict[str, Alternatives]) -> str:
    words = ""
    for factor, symbol in terms:
        sign = " ± " if loads[symbol].two_way else " + " if words else ""
        words += f"{sign}{'' if factor == 1 else show(factor) + ' '}${symbol}$"
    return words.strip() or "No load"
