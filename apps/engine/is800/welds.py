"""Fillet welds (10.5): their strength, the parent metal beside them, and their sizes and lengths."""

from __future__ import annotations

import math

from apps.engine.errors import InputError
from apps.engine.is800.plates import block_strength
from apps.engine.is800.tables import MIN_FILLETS
from apps.engine.procedure import welded
from apps.engine.procedure.balance import weld_balance
from apps.engine.tie import Ply, Tie, WeldGroup
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import ROOT_3, Expr, Symbol, maximum, minimum, times
from apps.engine.working.numbers import show
from apps.engine.working.work import Demand, Strength, Working

THROAT_FACTOR = Symbol("K", 0.7)
THIN_PACKING = 6


def check_welds(work: Working, tie: Tie, welds: WeldGroup, demand: Demand) -> None:
    balance = weld_balance(work, tie, welds)
    work.part("Welds")
    size = _effective_size(work, tie, welds)
    throat = work.length("t_t", THROAT_FACTOR * size, "Effective throat thickness", "10.5.3.2")
    strength = _group_strength(work, tie, welds, throat)
    strength = strength._replace(values={**strength.values, **balance})
    work.strength_check("welds.group", "Fillet welds", strength, demand, depends_on=Depends.LENGTH)
    work.assume(
        "The weld lengths are effective lengths. Make each weld longer by twice its size, and provide end "
        "returns (10.5.1.1, 10.5.4.1)."
    )

    def base_metal(trial: Working, ply: Ply) -> Strength:
        Av, At = welded.base_metal_areas(trial, tie, ply, welds)
        return block_strength(trial, ply.steel, Av, Av, At, At, "6.4.2")

    if any(welds.sides) and (rated := work.weakest(welded.edge_welded(tie), base_metal)):
        work.strength_check(
            "welds.base_metal",
            "Base metal beside the welds",
            rated[0][1],
            demand,
            depends_on=welded.base_metal_depends_on(tie),
        )


def _effective_size(work: Working, tie: Tie, welds: WeldGroup) -> Symbol:
    return welded.effective_leg(work, tie, welds, "s", THIN_PACKING, "10.5.11")


def _group_strength(work: Working, tie: Tie, welds: WeldGroup, throat: Symbol) -> Strength:
    parent = Symbol("f_up", min(ply.steel.fu for ply in tie.plies))
    if welds.electrode:
        fu = work.stress(
            "f_u,min",
            minimum(Symbol("f_uw", welds.electrode), parent),
            "Ultimate stress, the smaller of those of the weld and the parent metal",
        )
    else:
        fu = work.stress(
            "f_u,min",
            parent.value,
            "Ultimate stress of the weaker parent metal. The weld metal is assumed to be at least as strong",
        )
    gamma = work.ratio(
        "γ_mw",
        1.5 if welds.site else 1.25,
        f"Partial safety factor for a {'site' if welds.site else 'shop'} weld",
        "Table 5",
    )
    fwd = work.stress("f_wd", fu / (ROOT_3 * gamma), "Design stress of the weld", "10.5.7.1.1")
    one_set: Expr = Symbol("l_1", welds.sides[0]) + Symbol("l_2", welds.sides[1])
    if welds.end:
        one_set = one_set + Symbol("b_w", welds.width) if any(welds.sides) else Symbol("b_w", welds.width)
    Lw = work.length("L_w", times(welds.sets, one_set), "Effective length of all the welds")
    strength = Lw * throat * fwd
    lj = Symbol("l_j", max(welds.sides))
    if lj.value and work.branch(
        lj, ">", 150 * throat, "mm", yes="This is a long joint", no="This is not a long joint", clause="10.5.7.3"
    ):
        beta = work.ratio("β_lw", 1.2 - 0.2 * lj / (150 * throat), "Reduction factor for a long joint", "10.5.7.3")
        if beta.value <= 1e-6:
            raise InputError(
                "connection.welds.sides", "A weld 900 times as long as its throat has no strength (10.5.7.3)."
            )
        strength = beta * strength
    return Strength(
        work.resistance("P_dw", strength, "Design strength of the welds", "10.5.7"), "10.5.7", {"length": Lw.value}
    )


def check_weld_detailing(work: Working, tie: Tie, welds: WeldGroup) -> None:
    work.part("Weld detailing")
    pairs = welded.welded_pairs(tie)
    s, thinner = Symbol("s", welds.size, "mm"), Symbol("t_min", min(pair[0] for pair in pairs))
    _check_size(work, tie, welds, s, pairs)
    effective = _effective_size(Working(work.units), tie, welds).value
    throat = Symbol("t_t", THROAT_FACTOR.value * effective, "mm")
    nominal_throat = Symbol("t_tn", THROAT_FACTOR.value * welds.size, "mm") if effective < welds.size else throat
    words = "Fillet welds of 3 and 4 mm meet Table 21 but not this limit. The strength above uses the actual throat."
    work.rule(
        "detailing.weld_throat",
        "Minimum throat thickness",
        throat,
        "≥",
        3,
        "10.5.3.1",
        if_broken=words,
        advisory=True,
        depends_on=Depends.NOTHING,
        tolerated=True,
    )
    work.rule(
        "detailing.weld_max_throat",
        "Maximum throat thickness",
        nominal_throat,
        "≤",
        0.7 * thinner,
        "10.5.3.1",
        advisory=nominal_throat.value <= thinner.value,
        depends_on=Depends.PLATE,
        field="connection.welds.size",
    )
    shortest = min(length for length in (*welds.sides, welds.width if welds.end else 0) if length)
    work.rule(
        "detailing.weld_length",
        "Minimum weld length",
        Symbol("l_min", shortest, "mm"),
        "≥",
        4 * s,
        "10.5.4.1",
        depends_on=Depends.LENGTH,
    )
    welded.check_weld_room(work, tie, welds, s)
    if not tie.slot:
        _check_lap(work, tie, welds, thinner)
    if welds.end:
        _check_end_weld(work, tie, welds)


def _check_end_weld(work: Working, tie: Tie, welds: WeldGroup) -> None:
    ply, size = welded.end_welded_ply(tie), _effective_size(Working(work.units), tie, welds)
    work.rule(
        "detailing.end_weld_throat",
        "Minimum throat of the end weld",
        Symbol("t_t", THROAT_FACTOR.value * size.value, "mm"),
        "≥",
        0.5 * Symbol("t", ply.face.thickness),
        "10.5.8.5",
        words=f"The weld runs across the end of the {ply.name}, of thickness $t$.",
        if_broken="Use a larger weld, or side welds alone.",
        depends_on=Depends.COVER,
        field="connection.welds.size",
    )
    work.assume(
        f"The end weld must have unequal legs: {show(welds.size)} mm on the end of the {ply.name} and at least "
        f"{show(2 * welds.size)} mm along the force, so that its face slopes uniformly at 1 in 2 or flatter "
        "(10.5.8.5, Fig. 19). Show this profile on the drawings. Its throat is taken as that of an equal-leg fillet."
    )


def _check_size(work: Working, tie: Tie, welds: WeldGroup, s: Symbol, pairs: list[tuple[float, float]]) -> None:
    def tabulated(thicker: float) -> float:
        return next((size for up_to, size in MIN_FILLETS if thicker <= up_to), MIN_FILLETS[-1][1])

    thinner, thicker = max(pairs, key=lambda pair: min(pair[0], tabulated(pair[1])))
    smallest: Expr = work.length("s_min", tabulated(thicker), "Minimum weld size for the thicker part", "Table 21")
    if thinner < smallest.value:
        smallest = maximum(Symbol("t", thinner), 3)
        work.assume(
            "The minimum weld size of Table 21 exceeds the thickness of the thinner part, so the thicker part "
            "must be preheated."
        )
    if max(pair[1] for pair in pairs) > MIN_FILLETS[-1][0]:
        work.leave_out("Preheating and other precautions for welding a part over 50 mm thick (Table 21).")
    work.rule(
        "detailing.weld_size",
        "Minimum weld size",
        _effective_size(Working(work.units), tie, welds),
        "≥",
        smallest,
        "10.5.2.3",
        depends_on=Depends.PLATE,
        field="connection.welds.size",
    )
    limits = [(_maximum_fillet(work, edge), edge) for edge in welded.welded_edges(tie, welds)]
    if limits:
        limit, edge = min(limits, key=lambda pair: pair[0].value)
        words = f"The weld runs along the {edge.name}, which is {'rounded' if edge.rolled else 'square'}."
        clause = "10.5.8.2" if edge.rolled else "10.5.8.1"
        work.rule(
            "detailing.weld_max_size",
            "Maximum weld size",
            s,
            "≤",
            limit,
            clause,
            words=words,
            depends_on=welded.maximum_size_depends_on(tie),
            field="connection.welds.size",
        )


def _maximum_fillet(work: Working, edge: welded.WeldedEdge) -> Expr:
    t = Symbol("t", edge.thickness)
    if edge.rolled:
        return 0.75 * t
    required = math.ceil(0.5 * t.value / THROAT_FACTOR.value - 1e-9)
    if edge.is_end and t.value - 1.5 < required <= t.value:
        words = (
            "Smallest weld size in whole millimetres with the throat that 10.5.8.5 requires, which prevails "
            "over the advice of 10.5.8.1. "
            "The edge must not be melted away"
        )
        return work.length("s_end", required, words, "10.5.8.3")
    return t - 1.5


def _check_lap(work: Working, tie: Tie, welds: WeldGroup, thinner: Symbol) -> None:
    if not any(welds.sides):
        work.leave_out(
            "The lap length, which is not known when there is only an end weld. It must be at least 4 times the "
            "thickness of the thinner part and at least 40 mm, "
            "and the lap must be restrained from opening (10.5.1.2)."
        )
        return
    lap = Symbol("l_lap", max(welds.sides), "mm")
    work.rule(
        "detailing.lap",
        "Minimum lap length",
        lap,
        "≥",
        maximum(4 * thinner, 40),
        "10.5.1.2",
        words="The lap is taken as the length of the longer side weld.",
        depends_on=Depends.LENGTH | Depends.PLATE,
    )
    if not welds.end:
        apart, words = Symbol("b_w", welded.weld_spacing(tie), "mm"), "This applies to side welds with no end weld."
        shorter = Symbol("l_min", min(welds.sides), "mm")
        work.rule(
            "detailing.side_welds",
            "Minimum side weld length for the weld spacing",
            shorter,
            "≥",
            apart,
            "10.5.1.2",
            words=words,
            depends_on=Depends.LENGTH | Depends.COVER,
        )
        words += " The limit is that of IS 816, to which 10.5.1 refers."
        work.rule(
            "detailing.weld_spacing",
            "Maximum spacing of the side welds",
            apart,
            "≤",
            16 * thinner,
            "10.5.1",
            words=words,
            depends_on=Depends.PLATE,
        )
