"""Fillet welds (J2): their strength, the base metal beside them, and their sizes and lengths."""

from __future__ import annotations

from apps.engine.aisc360.editions import cite, edition_of
from apps.engine.aisc360.factors import RUPTURE, SHEAR_YIELDING, YIELDING, available
from apps.engine.aisc360.tables import ELECTRODE_LEVEL, MATCHING_ELECTRODES, MIN_FILLETS
from apps.engine.procedure import welded
from apps.engine.procedure.balance import weld_balance
from apps.engine.tie import Ply, Tie, WeldGroup
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import ROOT_2, Expr, Symbol, maximum, minimum, times, total
from apps.engine.working.work import Demand, Strength, Working, holds


def check_welds(work: Working, tie: Tie, welds: WeldGroup, demand: Demand) -> None:
    if balance := weld_balance(work, tie, welds):
        work.remark("Under static load an angle's welds need not be balanced.", cite(tie.calc, "balance"))
    work.part("Welds")
    strength = _group_strength(work, tie, welds)
    work.strength_check(
        "welds.group", "Fillet welds", strength._replace(values=balance), demand, depends_on=Depends.LENGTH
    )
    if any(welds.sides):
        rated = work.weakest(welded.edge_welded(tie), lambda trial, ply: _base_metal(trial, tie, ply, welds))
        if rated:
            work.strength_check(
                "welds.base_metal",
                "Base metal beside the welds",
                rated[0][1],
                demand,
                depends_on=welded.base_metal_depends_on(tie),
            )


def _effective_size(work: Working, tie: Tie, welds: WeldGroup) -> Symbol:
    thin_packing = tie.tabulated_length(si=6, us=1 / 4)
    return welded.effective_leg(work, tie, welds, "w", thin_packing, cite(tie.calc, "welded_fillers"))


def _group_strength(work: Working, tie: Tie, welds: WeldGroup) -> Strength:
    assert welds.electrode is not None
    clause = cite(tie.calc, "weld_strength")
    w = _effective_size(work, tie, welds)
    FEXX = _electrode_strength(work, tie, welds.electrode)
    Fnw = work.stress("F_nw", 0.6 * FEXX, "Nominal stress of the weld metal", "Table J2.5")
    first, second = welds.sides
    runs = [(2, Symbol("l", first))] if first == second else [(1, Symbol("l_1", first)), (1, Symbol("l_2", second))]
    sides = [times(count, _leg_by_length(work, tie, w, l, end_loaded=True)) for count, l in runs if l.value]
    Awl = (
        work.area("A_wl", times(welds.sets, total(sides)) / ROOT_2, "Throat area of the side welds") if sides else None
    )
    Awt = None
    if welds.end:
        across = _leg_by_length(work, tie, w, Symbol("b_w", welds.width), end_loaded=False)
        Awt = work.area("A_wt", times(welds.sets, across) / ROOT_2, "Throat area of the end weld")
    area, words = _combined(tie, Awl, Awt)
    return available(work, tie, work.resistance("R_n", Fnw * area, words, clause), RUPTURE, clause)


def _electrode_strength(work: Working, tie: Tie, electrode: float) -> Symbol:
    """Table J2.5 permits filler metal one strength level above that which matches the weaker base metal."""
    units = work.units
    fy = min(ply.steel.fy for ply in tie.plies)
    matching = next(level for up_to, level in MATCHING_ELECTRODES if fy <= units.stress_from("US", up_to))
    limit = units.stress_from("US", matching + ELECTRODE_LEVEL)
    if holds(electrode, "≤", limit):
        return Symbol("F_EXX", electrode)
    words = (
        f"The electrode is overmatched. E{matching} matches the weaker base metal and Table J2.5 permits one strength "
        f"level more, so the welds are calculated as E{matching + ELECTRODE_LEVEL}."
    )
    work.assume(words)
    work.note_beside_verdict(words)
    formula = minimum(Symbol("F_e", electrode), limit)
    return work.stress("F_EXX", formula, "Electrode strength, at most one level above matching", "Table J2.5")


def _combined(tie: Tie, Awl: Symbol | None, Awt: Symbol | None) -> tuple[Expr, str]:
    if Awt is None or edition_of(tie.calc).year == 1999:
        no_increase = "" if Awt is None else ", with no increase for the end weld's direction"
        return total(filter(None, (Awl, Awt))), f"Nominal strength{no_increase}"
    if Awl is None:
        return Symbol("k_ds", 1.5) * Awt, "Nominal strength, increased for a transverse weld"
    words = "Nominal strength, the larger of the sums without and with the increase for the transverse end weld"
    return maximum(Awl + Awt, 0.85 * Awl + 1.5 * Awt), words


def _leg_by_length(work: Working, tie: Tie, w: Symbol, l: Symbol, end_loaded: bool) -> Expr:
    """Effective size times effective length, of one weld."""
    unit, clause = work.units.length, cite(tie.calc, "weld_limits")
    suffix = l.name[2:]
    if not holds(l.value, "≥", 4 * w.value):
        work.branch(
            l,
            "≥",
            4 * w,
            unit,
            yes="",
            no="The weld is short, so its effective size is a quarter of its length",
            clause=clause,
        )
        return (l / 4) * l
    if not end_loaded or not work.branch(
        l, ">", 100 * w, unit, yes="This is a long weld", no="This is not a long weld", clause=clause
    ):
        return w * l
    if work.branch(
        l,
        ">",
        300 * w,
        unit,
        yes="The effective length is 180 times the weld size",
        no="The length is reduced by the factor $β$",
        clause=clause,
    ):
        return w * work.length(f"l_e{suffix}", 180 * w, "Effective length", clause)
    return (
        w
        * work.ratio(f"β_{suffix}" if suffix else "β", 1.2 - 0.002 * l / w, "Reduction factor for a long weld", clause)
        * l
    )


def _base_metal(work: Working, tie: Tie, ply: Ply, welds: WeldGroup) -> Strength:
    Av, At = welded.base_metal_areas(work, tie, ply, welds)
    Fy, Fu = Symbol("F_y", ply.steel.fy), Symbol("F_u", ply.steel.fu)
    yield_factors = YIELDING if edition_of(tie.calc).year == 1999 else SHEAR_YIELDING
    limits = [
        ("R_n1", 0.6 * Fy * Av, "Yielding in shear", yield_factors, "shear_yield"),
        ("R_n2", 0.6 * Fu * Av, "Rupture in shear", RUPTURE, "shear_rupture"),
        *([("R_n3", Fu * At, "Rupture in tension", RUPTURE, "plate_rupture")] if At else []),
    ]
    yielding, rupture, *tension = (
        available(
            work, tie, work.resistance(name, nominal, words, cite(tie.calc, topic)), factors, cite(tie.calc, topic)
        ).symbol
        for name, nominal, words, factors, topic in limits
    )
    clause = cite(tie.calc, "base_metal")
    return Strength(
        work.force("R_bm", total([minimum(yielding, rupture), *tension]), "Strength of the base metal", clause), clause
    )


def check_weld_detailing(work: Working, tie: Tie, welds: WeldGroup) -> None:
    work.part("Weld detailing")
    units, clause = work.units, cite(tie.calc, "weld_limits")
    w, pairs = Symbol("w", welds.size, units.length), welded.welded_pairs(tie)
    _check_size(work, tie, welds, w, pairs)
    shortest = min(length for length in (*welds.sides, welds.width if welds.end else 0) if length)
    # A shorter weld may count at a smaller size, but shear lag for side welds alone is given only from this length.
    work.rule(
        "detailing.weld_length",
        "Minimum weld length",
        Symbol("l_min", shortest, units.length),
        "≥",
        4 * w,
        clause,
        advisory=welds.end,
        depends_on=Depends.LENGTH,
    )
    welded.check_weld_room(work, tie, welds, w)
    if tie.slot:
        return
    if not any(welds.sides):
        work.leave_out(
            "The lap length, which is not known when there is only an end weld, and the lap's restraint against "
            f"opening ({clause})."
        )
        return
    limit = maximum(5 * Symbol("t", max(thinner for thinner, _ in pairs)), tie.tabulated_length(si=25, us=1))
    lap = Symbol("l_lap", max(welds.sides), units.length)
    work.rule(
        "detailing.lap",
        "Minimum lap length",
        lap,
        "≥",
        limit,
        clause,
        words="The lap is taken as the length of the longer side weld.",
        depends_on=Depends.LENGTH | Depends.PLATE,
    )
    if edition_of(tie.calc).year == 1999 and tie.section.shape == "plate" and not welds.end:
        shorter, apart = Symbol("l_min", min(welds.sides), units.length), Symbol("b_w", welded.weld_spacing(tie))
        work.rule(
            "detailing.side_welds",
            "Minimum side weld length for the weld spacing",
            shorter,
            "≥",
            apart,
            clause,
            depends_on=Depends.LENGTH | Depends.COVER,
        )


def _check_size(work: Working, tie: Tie, welds: WeldGroup, w: Symbol, pairs: list[tuple[float, float]]) -> None:
    units, clause = work.units, cite(tie.calc, "weld_limits")
    by_thicker = edition_of(tie.calc).year == 1999

    def smallest(thinner: float, thicker: float) -> float:
        deciding = thicker if by_thicker else thinner
        system = tie.table_units.system
        rows = (
            (units.length_from(system, up_to), units.length_from(system, size)) for up_to, size in MIN_FILLETS[system]
        )
        size = next(size for up_to, size in rows if holds(deciding, "≤", up_to))
        return min(size, thinner) if by_thicker else size

    words = f"Minimum weld size for the {'thicker' if by_thicker else 'thinner'} part"
    tabulated = work.length("w_min", max(smallest(*pair) for pair in pairs), words, "Table J2.4")
    work.rule(
        "detailing.weld_size",
        "Minimum weld size",
        _effective_size(Working(work.units), tie, welds),
        "≥",
        tabulated,
        clause,
        depends_on=Depends.PLATE,
        field="connection.welds.size",
    )
    limits = []
    for edge in welded.welded_edges(tie, welds):
        t: Expr = Symbol("t", edge.thickness)
        limits.append(
            (
                t - tie.tabulated_length(si=2, us=1 / 16)
                if holds(t.value, "≥", tie.tabulated_length(si=6, us=1 / 4))
                else t,
                edge,
            )
        )
    if limits:
        limit, edge = min(limits, key=lambda pair: pair[0].value)
        work.rule(
            "detailing.weld_max_size",
            "Maximum weld size",
            w,
            "≤",
            limit,
            clause,
            words=f"The weld runs along the {edge.name}.",
            depends_on=welded.maximum_size_depends_on(tie),
            field="connection.welds.size",
        )
