"""Buckling of the gusset by Thornton's method: a column as wide as the Whitmore section."""

from __future__ import annotations

from collections.abc import Callable

from apps.engine.errors import InputError
from apps.engine.procedure.loads import Loading
from apps.engine.tie import Ply, Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Symbol, minimum, sqrt, times
from apps.engine.working.work import Strength, Working

# A standard's strength of a gusset as a column, from its gross area and its slenderness ratio.
GussetColumn = Callable[[Working, Tie, Ply, Symbol, Symbol], Strength]


def check_gusset_buckling(work: Working, tie: Tie, loading: Loading, column: GussetColumn) -> None:
    gusset = tie.calc.connection.gusset
    if not (gusset and gusset.buckling and tie.gussets):
        return
    work.part("Gusset: buckling")
    t = Symbol("t", gusset.thickness)
    r = work.length("r_g", t / sqrt(12), "Radius of gyration of the gusset")
    length = Symbol("K_g", gusset.buckling.k) * Symbol("L_g", gusset.buckling.length)
    ratio = work.ratio("λ_g", length / r, "Slenderness ratio over the free length $L_g$, by Thornton's method")
    strengths = [_strength(work, tie, ply, t, ratio, column) for ply in tie.gussets]
    weakest = min(strengths, key=lambda strength: strength.symbol.value)
    if len(strengths) > 1:
        weaker = work.force("R_gc", minimum(*(each.symbol for each in strengths)), "Strength of the weaker gusset")
        weakest = weakest._replace(symbol=weaker)
    work.strength_check(
        "gusset.buckling",
        "Gusset: buckling",
        weakest,
        loading.compression_demand,
        depends_on=Depends.PLATE | Depends.LENGTH | Depends.WHITMORE_WIDTH,
    )


def _strength(work: Working, tie: Tie, ply: Ply, t: Symbol, ratio: Symbol, column: GussetColumn) -> Strength:
    if ply.whitmore is None:
        message = "Buckling is checked on the Whitmore section, and a gusset with a single bolt has none."
        raise InputError("connection.gusset.buckling", message)
    width = Symbol("b_e" if ply.whitmore.limited else "b_wh", ply.whitmore.high - ply.whitmore.low)
    Ag = work.area("A_g", times(ply.count, width) * t, f"Gross area of the Whitmore section of the {ply.name}")
    strength = column(work, tie, ply, Ag, ratio)
    symbol = strength.symbol
    if len(tie.gussets) > 1:
        share = Symbol("n_g", len(ply.holes)) / Symbol("n", len(tie.member.holes))
        words = "Member force at that strength, since this gusset has $n_g$ of the $n$ bolts"
        symbol = work.force(f"R_gc{tie.gussets.index(ply) + 1}", symbol / share, words)
    return Strength(symbol, strength.clause, {"slenderness": ratio.value, **strength.values, "width": width.value})
