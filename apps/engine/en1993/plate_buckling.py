"""Local buckling of an outer ply between its bolts: 1-8 Table 3.3, note 2."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from apps.engine.en1993.annexes import factors
from apps.engine.en1993.curves import Curve, reduction_factor
from apps.engine.en1993.tables import E, epsilon
from apps.engine.geometry.holes import pitches
from apps.engine.procedure import lugs
from apps.engine.tie import BoltGroup, Ply, Tie
from apps.engine.working.expressions import PI, Symbol, sqrt
from apps.engine.working.work import Strength, Working, holds

CLAUSE = "1-8 Table 3.3"


class OuterPly(NamedTuple):
    ply: Ply
    area: float  # Over which the member's whole compression gives the stress in this ply.


def check_plate_between_bolts(work: Working, tie: Tie, bolts: BoltGroup, compression: float) -> None:
    slender = [each for each in _outer_plies(tie, bolts) if _is_slender(each.ply)] if compression else []
    if not slender:
        return
    work.part("Buckling between the bolts")
    work.assume("A ply between its bolts is a solid column on curve c, under the mean stress of the full compression.")
    (outer, strength), *_ = work.weakest(slender, lambda trial, each: _resistance(trial, tie, each))
    work.rule(
        "detailing.plate_buckling",
        f"Buckling of the {outer.ply.name} between bolts",
        Symbol("C", compression, "kN"),
        "≤",
        strength.symbol,
        CLAUSE,
        if_broken="Use a smaller pitch or a thicker ply.",
        field="connection.bolts.pitch",
    )


def _outer_plies(tie: Tie, bolts: BoltGroup) -> Iterator[OuterPly]:
    cover = tie.splice.cover if tie.splice else None
    if bolts.planes == 1 or not cover:
        yield OuterPly(tie.member, tie.components * tie.area)
    if cover:
        yield OuterPly(cover, cover.count * cover.width * cover.face.thickness)
    if tie.lug:
        area = tie.lug.count * tie.lug.section.area / lugs.shares(Working(tie.units), tie).to_gusset
        yield from (OuterPly(leg, area) for leg in (tie.lug.gusset_leg, tie.lug.member_leg))
    if bolts.planes == 2:
        return
    if tie.splice:
        yield OuterPly(tie.splice.other, tie.splice.other_section.area)
    for gusset in tie.gussets:
        if section := gusset.whitmore:
            share = len(gusset.holes) / sum(len(each.holes) for each in tie.gussets)
            yield OuterPly(gusset, gusset.count * (section.high - section.low) * gusset.face.thickness / share)


def _is_slender(ply: Ply) -> bool:
    return holds(max(pitches(ply.holes), default=0), "≥", 9 * epsilon(ply.steel).value * ply.face.thickness)


def _resistance(work: Working, tie: Tie, outer: OuterPly) -> Strength:
    ply = outer.ply
    p1, t, fy = Symbol("p_1", max(pitches(ply.holes))), Symbol("t", ply.face.thickness), Symbol("f_y", ply.steel.fy)
    words = f"The {ply.name} may buckle between its bolts"
    work.branch(p1, "≥", 9 * epsilon(ply.steel) * t, "mm", yes=words, no="", clause=CLAUSE)
    formula = 0.6 * p1 * sqrt(12) / (t * PI * sqrt(E / fy))
    slenderness = work.ratio("λ̄_bb", formula, "Non-dimensional slenderness, on a buckling length of 0.6 $p_1$", CLAUSE)
    chi = reduction_factor(work, slenderness, Curve("c", "a solid section"), "bb")
    area = work.area("A_bb", outer.area, f"Gross area of the {ply.name}, divided by its share of the compression")
    resistance = chi * area * fy / factors(tie.calc).m1
    return Strength(work.resistance("N_bb,Rd", resistance, "Compression at which it buckles", "1-1 6.3.1.1"), CLAUSE)
