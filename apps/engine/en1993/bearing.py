"""The bearing resistance of each bolt in one ply: 1-8 Table 3.4."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from apps.engine.en1993.annexes import GAMMA_M2_CONNECTIONS
from apps.engine.en1993.tables import BOLT_CLASSES
from apps.engine.figures import Path
from apps.engine.geometry.holes import distances_behind, lines_of
from apps.engine.procedure.bolted import Bearing
from apps.engine.tie import BoltGroup, Ply
from apps.engine.working.entries import Table
from apps.engine.working.expressions import Expr, Symbol, maximum, minimum, times
from apps.engine.working.work import Strength, Working

CLAUSE = "1-8 Table 3.4"
HOLE_FACTORS = {"oversize": 0.8, "short_slot_across": 0.6, "long_slot_across": 0.6}


class Position(NamedTuple):
    """The distances that decide a bolt's bearing resistance."""

    is_end_bolt: bool
    behind: float  # e1 for an end bolt, and p1 for an inner one.
    e2: float | None  # None unless the bolt's line is beside a free edge.
    p2: float | None  # To the nearest bolt of a neighbouring line.


class BearingValue(NamedTuple):
    bolts: int
    resistance: Symbol


def bearing_values(work: Working, bolts: BoltGroup, bearing: Bearing) -> list[BearingValue]:
    """One value for each position, weakest first. The weakest is calculated in full, and the rest are tabulated."""
    counts = Counter(position for ply, holes in bearing.parts for position in _positions(work, ply, holes))
    rated = work.weakest(counts, lambda scrap, position: _resistance(scrap, bolts, bearing, position))
    if len(rated) > 1:
        work.add(_table(bearing, [(counts[position] * bolts.sets, position, each) for position, each in rated]))
    return [BearingValue(counts[position] * bolts.sets, each.symbol) for position, each in rated]


def _positions(work: Working, ply: Ply, holes: Path) -> Iterator[Position]:
    face, lines = ply.face, lines_of(ply.holes)
    places = {line.y: place for place, line in enumerate(lines)}
    behind = dict(zip(ply.holes, distances_behind(ply.holes), strict=True))
    for x, y in holes:
        place = places[y]
        edges = [y - face.low] if place == 0 and face.low_free else []
        edges += [face.high - y] if place == len(lines) - 1 and face.high_free else []
        gaps = [
            (min(abs(x - other) for other in line.xs), face.across(y, line.y))
            for line in (*lines[max(place - 1, 0) : place], *lines[place + 1 : place + 2])
        ]
        if any(stagger > 1e-6 for stagger, _ in gaps):
            work.assume("For bearing, $p_2$ between staggered lines is the diagonal distance to the nearest bolt.")
        is_end_bolt, distance = behind[x, y]
        e2 = min((round(edge, 9) for edge in edges), default=None)
        p2 = min((round(math.hypot(*gap), 9) for gap in gaps), default=None)
        yield Position(is_end_bolt, round(distance, 9), e2, p2)


def _resistance(work: Working, bolts: BoltGroup, bearing: Bearing, position: Position) -> Strength:
    fu, fub = Symbol("f_u", bearing.steel.fu), Symbol("f_ub", BOLT_CLASSES[bolts.grade.group][0])
    d0, kind = Symbol("d_0", bolts.hole.along), "an end" if position.is_end_bolt else "an inner"
    behind = Symbol("e_1" if position.is_end_bolt else "p_1", position.behind)
    alpha_d = behind / (3 * d0) if position.is_end_bolt else behind / (3 * d0) - 0.25
    alpha_b = work.ratio("α_b", minimum(alpha_d, fub / fu, 1), f"Along the force, for {kind} bolt", CLAUSE)
    k1 = work.ratio("k_1", _k1(position, Symbol("d_0", min(bolts.hole))), "Across the force", CLAUSE)
    factor: Expr = k1 * alpha_b
    words = f"Bearing resistance of that bolt on the {bearing.name}"
    clause = CLAUSE
    if is_single_lap_with_one_row(bolts) and factor.value > 1.5:
        factor, clause = minimum(factor, 1.5), "1-8 3.6.1(10)"
        words += ", limited for a single lap with one row of bolts"
    # Table 3.4 reduces the resistance in a normal hole, which has already been limited.
    if reduction := HOLE_FACTORS.get(bolts.hole_type):
        factor, words = reduction * factor, f"{words}, reduced for the kind of hole"
    t = times(bearing.layers, Symbol("t", bearing.thickness))
    Fb = work.resistance("F_b,Rd", factor * fu * Symbol("d", bolts.diameter) * t / GAMMA_M2_CONNECTIONS, words, clause)
    return Strength(Fb, clause, {"alpha_b": alpha_b.value, "k1": k1.value})


def _k1(position: Position, d0: Symbol) -> Expr:
    terms = [2.8 * Symbol("e_2", position.e2) / d0 - 1.7] if position.e2 else []
    terms += [1.4 * Symbol("p_2", position.p2) / d0 - 1.7] if position.p2 else []
    k1 = minimum(*terms, 2.5)
    return k1 if k1.value >= 0 else maximum(k1, 0)


def is_single_lap_with_one_row(bolts: BoltGroup) -> bool:
    return bolts.planes == 1 and all(len(line.xs) == 1 for line in lines_of(bolts.holes))


def _table(bearing: Bearing, rated: list[tuple[int, Position, Strength]]) -> Table:
    rows = tuple(
        (
            f"{count} {'end' if position.is_end_bolt else 'inner'}",
            position.behind,
            position.e2 or "–",
            position.p2 or "–",
            *(value for value in strength.values.values() if isinstance(value, int | float)),
            strength.symbol.value,
            "" if rank else "lowest",
        )
        for rank, (count, position, strength) in enumerate(rated)
    )
    headings = ("Bolts", "$e_1$ or $p_1$", "$e_2$", "$p_2$", "$α_b$", "$k_1$", "$F_b,Rd$", "")
    return Table(
        f"Bearing of each bolt on the {bearing.name}: distances in mm, resistances in kN.", headings, rows, (0,)
    )
