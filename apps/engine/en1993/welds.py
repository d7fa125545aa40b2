"""Fillet welds: 1-8 section 4."""

from __future__ import annotations

from apps.engine.en1993.annexes import GAMMA_M2_CONNECTIONS
from apps.engine.en1993.plates import block_tearing
from apps.engine.en1993.tables import correlation_factor
from apps.engine.errors import InputError
from apps.engine.procedure import welded
from apps.engine.procedure.balance import weld_balance
from apps.engine.tie import Ply, Tie, WeldGroup
from apps.engine.working.dependence import Depends
from apps.engine.working.entries import Value
from apps.engine.working.expressions import ROOT_2, ROOT_3, Expr, Symbol, maximum, times, total
from apps.engine.working.work import Demand, Strength, Working, holds

MIN_THROAT = 3
MIN_THICKNESS, MIN_TUBE_WALL = 4, 2.5
SIMPLIFIED, DIRECTIONAL = "1-8 4.5.3.3", "1-8 4.5.3.2"
SIDES = "connection.welds.sides"


def check_welds(work: Working, tie: Tie, welds: WeldGroup, demand: Demand) -> None:
    balance = weld_balance(work, tie, welds)
    work.part("Welds")
    strength = _group_strength(work, tie, welds, _effective_throat(work, tie, welds))
    strength = strength._replace(values={**strength.values, **balance})
    work.strength_check("welds.group", "Fillet welds", strength, demand, depends_on=Depends.LENGTH)
    work.assume(
        "The weld lengths are effective lengths. Make each weld longer by twice its throat, unless it is full size "
        "to its ends (1-8 4.5.1). The filler metal must be at least as strong as the steel (1-8 4.2)."
    )

    def base_metal(trial: Working, ply: Ply) -> Strength:
        return block_tearing(trial, tie, ply, *welded.base_metal_areas(trial, tie, ply, welds))

    if any(welds.sides) and (rated := work.weakest(welded.edge_welded(tie), base_metal)):
        title, depends_on = "Base metal beside the welds", welded.base_metal_depends_on(tie)
        work.strength_check("welds.base_metal", title, rated[0][1], demand, depends_on=depends_on)


def _effective_throat(work: Working, tie: Tie, welds: WeldGroup) -> Symbol:
    leg = welded.effective_leg(work, tie, welds, "s", welds.size, "1-8 4.4")
    given = tie.calc.connection.welds
    if given and given.throat and leg.value == welds.size:
        return work.length("a", given.throat, "Throat thickness", "1-8 4.5.2")
    return work.length("a", leg / ROOT_2, f"Throat thickness, from the leg ${leg.name}$", "1-8 4.5.2")


def _minimum_length(a: Symbol) -> Expr:
    return maximum(6 * a, 30)


def _group_strength(work: Working, tie: Tie, welds: WeldGroup, a: Symbol) -> Strength:
    steel = min((ply.steel for ply in tie.plies), key=lambda each: (each.fu, -each.fy))
    fu = work.stress("f_u", steel.fu, "Ultimate strength of the weaker part joined")
    beta = work.ratio("β_weld", correlation_factor(steel), "Correlation factor for that steel", "1-8 Table 4.1")
    if not steel.source.startswith("EN"):
        work.assume("The steel is not in 1-8 Table 4.1, so $β_weld$ is that of the next grade up by yield strength.")
    directional = welds.end and tie.calc.options.weld_method == "directional"
    clause = DIRECTIONAL if tie.calc.options.weld_method == "directional" else SIMPLIFIED
    words = "Resistance of a side weld, per unit length" if directional else "Resistance per unit length"
    side = end = work.step("F_w,Rd", a * fu / (ROOT_3 * beta * GAMMA_M2_CONNECTIONS), "N/mm", words, clause)
    if directional:
        words = "Resistance of the end weld, per unit length. Its normal and shear stresses on the throat are equal"
        end = work.step("F_w,T,Rd", a * fu / (ROOT_2 * beta * GAMMA_M2_CONNECTIONS), "N/mm", words, clause)
        work.remark("The limit of 0.9 $f_u$/$γ_M2$ on the normal stress does not govern an equal-leg fillet.", clause)
    if welds.end and any(welds.sides):
        work.assume("The resistances of the side welds and the end weld are added.")

    sides, across = _effective_welds(work, welds, a)
    if directional and sides and across:
        one_set = side * total(sides) + end * total(across)
    else:
        one_set = (side if sides else end) * total(sides + across)
    resistance, reduction = times(welds.sets, one_set), _long_joint(work, welds, a)
    scale = (reduction.value if reduction else 1) / 1000
    FRd = work.resistance(
        "F_Rd", reduction * resistance if reduction else resistance, "Resistance of all the welds", clause
    )
    values: dict[str, Value] = {"length": welds.sets * total(sides + across).value, "side": side.value * scale}
    return Strength(FRd, clause, values | ({"end": end.value * scale} if welds.end else {}))


def _effective_welds(work: Working, welds: WeldGroup, a: Symbol) -> tuple[list[Symbol], list[Symbol]]:
    """The side welds, and any end weld, that are long enough to carry load."""
    sides = [Symbol(f"l_{number}", length) for number, length in enumerate(welds.sides, 1) if length]
    across = [Symbol("b_w", welds.width)] if welds.end else []
    short = [weld for weld in sides + across if holds(weld.value, "<", _minimum_length(a).value)]
    if len(short) == len(sides + across):
        raise InputError(SIDES, "A weld that is shorter than 30 mm or 6 times its throat carries no load (1-8 4.5.1).")
    for weld in short:
        work.remark(f"The weld ${weld.name}$ is shorter than 30 mm or 6 $a$, so it carries no load.", "1-8 4.5.1")
    return [weld for weld in sides if weld not in short], [weld for weld in across if weld not in short]


def _long_joint(work: Working, welds: WeldGroup, a: Symbol) -> Symbol | None:
    Lj, clause = Symbol("L_j", max(welds.sides)), "1-8 4.11"
    if not Lj.value or not work.branch(
        Lj, ">", 150 * a, "mm", yes="A long joint", no="Not a long joint", clause=clause
    ):
        return None
    work.assume("The length $L_j$ of a welded lap is that of its longer side weld.")
    beta = work.ratio("β_Lw", 1.2 - 0.2 * Lj / (150 * a), "Reduction for a long joint", clause)
    if beta.value <= 1e-6:
        raise InputError(SIDES, f"A weld that is 900 times as long as its throat has no resistance ({clause}).")
    return beta


def check_weld_detailing(work: Working, tie: Tie, welds: WeldGroup) -> None:
    work.part("Weld detailing")
    given = tie.calc.connection.welds
    size_field = f"connection.welds.{'throat' if given and given.throat else 'size'}"
    a, leg = _effective_throat(Working(work.units), tie, welds), Symbol("s", welds.size, "mm")
    work.rule(
        "detailing.weld_size",
        "Minimum throat",
        a,
        "≥",
        MIN_THROAT,
        "1-8 4.5.2",
        depends_on=Depends.NOTHING,
        field=size_field,
    )
    shortest = Symbol("l_min", min(length for length in (*welds.sides, welds.end * welds.width) if length), "mm")
    title = "Minimum weld length"
    work.rule("detailing.weld_length", title, shortest, "≥", _minimum_length(a), "1-8 4.5.1", depends_on=Depends.LENGTH)
    if edge := min(welded.welded_edges(tie, welds), key=lambda each: each.thickness, default=None):
        work.rule(
            "detailing.weld_max_size",
            "Maximum leg",
            leg,
            "≤",
            Symbol("t", edge.thickness),
            "",
            words=f"The leg $s$, which is √2 times the throat, must fit on the {edge.name}.",
            depends_on=welded.maximum_size_depends_on(tie),
            field=size_field,
        )
    welded.check_weld_room(work, tie, welds, leg)
    _check_thickness(work, tie)
    if tie.slot:
        work.rule(
            "detailing.slot_length",
            "Length of the welds on a slotted tube",
            shortest,
            "≥",
            Symbol("h_t", tie.slot.in_plane),
            "",
            words="It is usual practice to make each weld at least as long as the tube is wide, $h_t$.",
            advisory=True,
            depends_on=Depends.LENGTH,
        )
    if not any(welds.sides):
        work.leave_out("Local bending of a single end weld, which must be restrained from opening (1-8 4.12).")


def _check_thickness(work: Working, tie: Tie) -> None:
    def limit(ply: Ply) -> float:
        return MIN_TUBE_WALL if tie.slot and ply is tie.member else MIN_THICKNESS

    ply = min(tie.plies, key=lambda each: each.face.thickness / limit(each))
    work.rule(
        "detailing.welded_thickness",
        "Minimum thickness of a welded part",
        Symbol("t", ply.face.thickness, "mm"),
        "≥",
        limit(ply),
        "1-8 4.1",
        words=f"In the {ply.name}.",
        if_broken="Thinner parts need EN 1993-1-3, which Tiesheet does not cover.",
        depends_on=Depends.NOTHING if ply is tie.member else Depends.PLATE,
    )
