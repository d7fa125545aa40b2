"""Spacing, end and edge distances (1-8 Table 3.3), and the use of each kind of hole (1-8 3.6.1)."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from apps.engine.en1993.bolts import has_extra_clearance
from apps.engine.en1993.plates import is_category_c
from apps.engine.en1993.tables import holes
from apps.engine.geometry.holes import Line, end_distance, lines_of, pitches
from apps.engine.procedure import bolted
from apps.engine.procedure.holes import check_hole_size
from apps.engine.tie import BoltGroup, Ply, Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Expr, Symbol, minimum
from apps.engine.working.work import Working, holds

CLAUSE = "1-8 Table 3.3"
PITCH, LINES = "connection.bolts.pitch", "connection.bolts.lines"


class Gauge(NamedTuple):
    """Two neighbouring lines of bolts."""

    p2: float
    stagger: float  # The smallest distance along the force from a bolt of one line to a bolt of the other.


def check_bolt_detailing(work: Working, tie: Tie, bolts: BoltGroup, compressed: bool) -> None:
    work.part("Bolt detailing")
    plies = bolted.drilled_plies(tie)
    _check_minimum_pitch(work, bolts, plies)
    _check_minimum_gauge(work, bolts, [gauge for ply in plies for gauge in _gauges(ply)])
    _check_minimum_edge(work, bolts, "end", bolted.minimum_end(tie))
    if edges := bolted.side_edges(tie):
        _check_minimum_edge(work, bolts, "edge", min(edges, key=lambda edge: edge.value))
    t = Symbol("t", bolted.thinnest_outer(tie, bolts))
    if compressed or tie.calc.options.exposed:
        _check_maximum_spacing(work, tie, t, compressed)
    else:
        work.remark("There are no maximum distances for a tie that is not exposed to corrosion.", CLAUSE)
    if tie.calc.options.exposed:
        _check_maximum_edges(work, tie, t)
    elif compressed:
        work.assume("The maximum end and edge distances of 1-8 Table 3.3 apply only to steel exposed to corrosion.")
    _check_hole_use(work, tie, bolts)
    check_hole_size(work, tie, bolts, holes, "EN 1090-2")


def _gauges(ply: Ply) -> Iterator[Gauge]:
    for low, high in pairwise(lines_of(ply.holes)):
        yield Gauge(ply.face.across(low.y, high.y), min(abs(x - other) for x in low.xs for other in high.xs))


def _spacing(factor: float, bolts: BoltGroup, hole_size: float) -> Expr:
    """Between slots, a spacing is measured from the centres of their nearer ends."""
    d0 = Symbol("d_0", min(bolts.hole))
    return factor * d0 + (Symbol("l_s", hole_size) - d0) if hole_size > d0.value else factor * d0


def _check_minimum_pitch(work: Working, bolts: BoltGroup, plies: list[Ply]) -> None:
    if spacings := [pitch for ply in plies for pitch in pitches(ply.holes)]:
        p1, limit = Symbol("p_1", min(spacings), "mm"), _spacing(2.2, bolts, bolts.hole.along)
        work.rule("detailing.pitch", "Minimum pitch", p1, "≥", limit, CLAUSE, depends_on=Depends.BOLT, field=PITCH)


def _check_minimum_gauge(work: Working, bolts: BoltGroup, gauges: list[Gauge]) -> None:
    if not gauges:
        return
    limit, title, words = _spacing(2.4, bolts, bolts.hole.across), "Minimum spacing of the lines", ""
    close = [gauge for gauge in gauges if holds(gauge.p2, "<", limit.value)]
    if close and all(gauge.stagger > 1e-6 for gauge in close):
        diagonal = Symbol("L_d", min(math.hypot(*gauge) for gauge in close), "mm")
        between, name = _spacing(2.4, bolts, max(bolts.hole)), "Minimum distance between staggered bolts"
        work.rule("detailing.stagger", name, diagonal, "≥", between, CLAUSE, depends_on=Depends.NOTHING, field=LINES)
        limit, words = _spacing(1.2, bolts, bolts.hole.across), "The lines are staggered."
    p2 = Symbol("p_2", min(gauge.p2 for gauge in gauges), "mm")
    work.rule("detailing.gauge", title, p2, "≥", limit, CLAUSE, words=words, depends_on=Depends.NOTHING, field=LINES)


def _check_minimum_edge(work: Working, bolts: BoltGroup, key: str, distance: bolted.Distance) -> None:
    d0, size = Symbol("d_0", min(bolts.hole)), bolts.hole.along if key == "end" else bolts.hole.across
    limit, words = 1.2 * d0, f"In the {distance.ply.name}."
    if bolts.hole.along != bolts.hole.across:
        limit = 1.5 * d0 + (Symbol("l_s", size) - d0) / 2 if size > d0.value else 1.5 * d0
        words += " The limit for a slot is 1.5 $d_0$ from its axis, and from the centre of its nearer end."
    work.rule(
        f"detailing.{key}",
        f"Minimum {key} distance",
        Symbol("e_1" if key == "end" else "e_2", distance.value, "mm"),
        "≥",
        limit,
        CLAUSE,
        words=words,
        depends_on=bolted.EDGE_DEPENDS_ON[key],
        field=bolted.EDGE_FIELDS[key],
    )


def _check_maximum_spacing(work: Working, tie: Tie, t: Symbol, compressed: bool) -> None:
    limit = minimum(14 * t, 200)
    words = f"For steel {'in compression' if compressed else 'exposed to corrosion'}, with $t$ the thinner outer ply."
    lines, gauges = lines_of(tie.member.holes), list(_gauges(tie.member))
    lug_lines = lines_of(tie.lug.gusset_leg.holes) + lines_of(tie.lug.member_leg.holes) if tie.lug else ()
    relaxed = not compressed and all(gauge.stagger > 1e-6 for gauge in gauges)
    rows: list[tuple[Line, Expr]] = [
        (line, minimum(28 * t, 400) if relaxed and line in lines[1:-1] else limit) for line in (*lines, *lug_lines)
    ]
    spacings = [(after - before, bound) for line, bound in rows for before, after in pairwise(line.xs)]
    if spacings:
        pitch, bound = max(spacings, key=lambda pair: pair[0] / pair[1].value)
        _maximum(work, "pitch", "pitch", Symbol("p_1", pitch, "mm"), bound, words, PITCH)
    across = [high.y - low.y for low, high in pairwise(lines) if not (tie.member.face.folded and low.y < 0 < high.y)]
    if across:
        _maximum(work, "gauge", "spacing of the lines", Symbol("p_2", max(across), "mm"), limit, words, LINES)


def _check_maximum_edges(work: Working, tie: Tie, t: Symbol) -> None:
    limit, words = 4 * t + 40, "For steel exposed to corrosion, with $t$ the thinner outer ply."
    end = max(end_distance(ply.holes) for ply in bolted.drilled_plies(tie))
    _maximum(work, "end", "end distance", Symbol("e_1", end, "mm"), limit, words, "connection.bolts.end")
    if edge := bolted.widest_lapped_edge(tie):
        _maximum(work, "edge", "edge distance", Symbol("e_2", edge.value, "mm"), limit, words, LINES)


def _maximum(work: Working, key: str, name: str, provided: Symbol, limit: Expr, words: str, field: str) -> None:
    key, title = f"detailing.max_{key}", f"Maximum {name}"
    work.rule(key, title, provided, "≤", limit, CLAUSE, words=words, depends_on=Depends.PLATE, field=field)


def _check_hole_use(work: Working, tie: Tie, bolts: BoltGroup) -> None:
    if bolts.hole_type == "standard":
        return
    is_across = bolts.hole_type.endswith("across")
    words = "The shear resistance of a bolt is given only for holes with normal clearance."
    if is_across:
        words += " A slot across the force has normal clearance in the direction of the force."
    work.requirement(
        "detailing.hole_type",
        "Oversize or slotted holes in a category C connection only",
        is_category_c(tie),
        "1-8 3.6.1(4)",
        words,
        advisory=is_across,
        depends_on=Depends.BOLT,
        field="connection.bolts.hole_type",
        tolerated=True,
    )
    work.leave_out("The plate washers that an oversize or slotted hole needs (EN 1090-2).")


def check_extra_clearance(work: Working, bolts: BoltGroup) -> None:
    """M12 and M14 bolts may be in 2 mm clearance holes only if the plates yield in bearing before the bolts shear."""
    if not has_extra_clearance(bolts):
        return
    for key, check in list(work.checks.items()):
        match check.values:
            case {"total_bearing": float(bearing), "shear": float(shear), "bolts": int(count)}:
                work.rule(
                    f"detailing.clearance_{key.replace('.', '_')}" if key != "bolts.group" else "detailing.clearance",
                    f"{check.title}: 2 mm clearance",
                    Symbol("ΣF_b,Rd", bearing, "kN"),
                    "≤",
                    Symbol("n", count) * Symbol("F_v,Rd", shear),
                    "1-8 3.6.1(5)",
                    words="The group's bearing resistance, on its weakest ply, must not exceed its shear resistance.",
                    if_broken="Use holes with 1 mm of clearance, or a stronger bolt.",
                    field="connection.bolts.hole_diameter",
                )
