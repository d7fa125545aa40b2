"""The tack bolts or tack welds that join a pair of sections (7.8, 10.2.5)."""

from __future__ import annotations

from apps.engine.geometry.holes import lines_of
from apps.engine.procedure.slenderness import check_connector_spacing
from apps.engine.tie import Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Expr, Symbol, minimum
from apps.engine.working.numbers import show
from apps.engine.working.work import Working

# 7.8.4: up to this thickness of the parts, the minimum diameter of a tack bolt.
TACK_BOLTS = ((10, 16), (16, 20), (float("inf"), 22))
# From this width of a connected leg or web, each tack has a bolt on both gauge lines.
TWO_BOLT_WIDTHS = {"angle": 125, "channel": 150}


def check_tacks(work: Working, tie: Tie, slenderness: Symbol | None, compressed: bool) -> None:
    formula, words, clause = _in_compression(work, tie, slenderness) if compressed else _in_tension(work, tie)
    if tie.calc.member.buckling and not compressed:
        strut = work.length("s_c,strut", *_in_compression(work, tie, slenderness))
        work.assume(f"The compressive strength is valid only with tacks at most {show(strut.value)} mm apart (7.8).")
        formula = formula if tie.calc.member.stitch_spacing else minimum(formula, strut)
    limit = work.length("s_c,max", formula, words, clause)
    check_connector_spacing(work, tie, "tack welds" if tie.welds else "tack bolts", limit, clause, advisory=False)
    if compressed:
        _state_requirements(work, tie)
        _check_ends(work, tie)


def _in_tension(work: Working, tie: Tie) -> tuple[Expr | float, str, str]:
    t, words = Symbol("t", tie.member.face.thickness), "Maximum spacing of the tack bolts or tack welds"
    yes, no = (
        "The gap is no more than the total thickness of the two parts",
        "The gap is too wide for the 1000 mm spacing",
    )
    if work.branch(Symbol("t_gap", tie.gap), "≤", 2 * t, "mm", yes=yes, no=no, clause="10.2.5.4"):
        return 1000, words, "10.2.5.4"
    if tie.calc.options.exposed:
        return minimum(16 * t, 200), f"{words}, for a member exposed to the weather", "10.2.5.2"
    return minimum(32 * t, 300), words, "10.2.5.2"


def _in_compression(work: Working, tie: Tie, slenderness: Symbol | None) -> tuple[Expr | float, str, str]:
    ri = work.length("r_i", tie.section.r_min, "Minimum radius of gyration of one component")
    limits: list[Expr | float] = [40 * ri, 600]
    words = "Maximum spacing of the tack bolts or tack welds in compression"
    if slenderness and tie.calc.member.length:
        limits += [0.6 * slenderness * ri, Symbol("L_m", tie.calc.member.length) / 3]
        words += ", with at least two between the ends"
    else:
        work.leave_out(
            "The limits on tack spacing that depend on the length (7.8.1, 7.8.2), because no length was given."
        )
    return minimum(*limits), words, "7.8, 10.2.5.5"


def _state_requirements(work: Working, tie: Tie) -> None:
    face = tie.member.face
    diameter = next(size for up_to, size in TACK_BOLTS if face.thickness <= up_to)
    bolts = "two bolts, one on each gauge line," if tie.member.width >= TWO_BOLT_WIDTHS[tie.section.shape] else "a bolt"
    work.assume(
        f"The tacks must be evenly spaced, with solid packing in the gap. Each needs {bolts} of at least "
        f"{diameter} mm diameter, or welds along both pairs of edges (7.8.2 to 7.8.4)."
    )
    work.leave_out(
        "The strength of the tack bolts or tack welds, which must carry the shear and moment of a batten (7.8)."
    )


def _check_ends(work: Working, tie: Tie) -> None:
    if tie.bolts:
        in_line = Symbol("n_l", max(len(line.xs) for line in lines_of(tie.bolts.holes)))
        work.rule(
            "detailing.strut_ends",
            "Minimum number of bolts in a line, for a pair in compression",
            in_line,
            "≥",
            2,
            "7.8",
            depends_on=Depends.LENGTH,
            field="connection.bolts",
        )
