"""Bolts in shear, bearing and tearout, and against slip (J3)."""

from __future__ import annotations

from collections import Counter

from apps.engine.aisc360.editions import cite, edition_of
from apps.engine.aisc360.factors import RUPTURE, Factors, available
from apps.engine.aisc360.tables import PRETENSION_COLUMN, bolt_size
from apps.engine.calcfile import Slip
from apps.engine.errors import InputError
from apps.engine.geometry.holes import distances_behind
from apps.engine.procedure.bolted import Bearing, bearings
from apps.engine.tie import BoltGroup, Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import PI, Expr, Symbol, maximum, minimum, times, total
from apps.engine.working.numbers import show
from apps.engine.working.work import Demand, Strength, Working, holds

MAX_FRICTION = 0.5
TO_END = "r_e"  # The prefix of the symbol for tearout towards the end of a ply.
SLIP_FACTORS = {
    "standard": Factors(1.00, 1.50),
    "short_slot_across": Factors(1.00, 1.50),
    "oversize": Factors(0.85, 1.76),
    "short_slot_along": Factors(0.85, 1.76),
    "long_slot_across": Factors(0.70, 2.14),
    "long_slot_along": Factors(0.70, 2.14),
}


def check_bolts(work: Working, tie: Tie, bolts: BoltGroup, demand: Demand) -> None:
    given = tie.calc.connection.bolts
    assert given is not None
    work.part("Bolts")
    work.strength_check(
        "bolts.group",
        "Bolts in shear, bearing and tearout",
        _group(work, tie, bolts),
        demand,
        depends_on=Depends.LENGTH | Depends.PLATE,
    )
    if given.slip:
        work.part("Slip resistance")
        work.strength_check(
            "bolts.slip", "Slip resistance", _slip(work, tie, bolts, given.slip), demand, depends_on=Depends.LENGTH
        )


def _group(work: Working, tie: Tie, bolts: BoltGroup) -> Strength:
    """Each bolt's strength is the smallest of shear, bearing and tearout. Identical bolts are shown once."""
    shear = _shear(work, tie, bolts)
    work.assume("Deformation of the holes at service load is a design consideration.")
    plies = bearings(tie, bolts)
    limits = [_ply_limits(work, tie, bolts, ply, n) for n, ply in enumerate(plies, 1)]
    bearing = [limit for limit, _ in limits]
    kinds = Counter(zip(*(tearouts for _, tearouts in limits), strict=True))
    terms = []
    for number, (tearouts, count) in enumerate(kinds.items(), 1):
        count *= bolts.sets
        ends = [ply.name for ply, tearout in zip(plies, tearouts, strict=True) if tearout.name.startswith(TO_END)]
        place = f"at the end of the {' and the '.join(ends)}" if ends else "between holes"
        words = (
            f"Strength of {'one bolt' if count == 1 else f'each of {count} bolts'} {place}, the smallest of shear, "
            "bearing and tearout"
        )
        each = work.force(f"r_n{number}", minimum(shear, *bearing, *tearouts), words)
        terms.append(times(count, each))
    clause = f"{cite(tie.calc, 'bolt_strength')}, {cite(tie.calc, 'bearing')}"
    nominal = work.force("R_n", total(terms), "Nominal strength of the bolt group")
    strength = available(work, tie, nominal, RUPTURE, clause)
    factor = strength.symbol.value / nominal.value
    values = {
        "shear": factor * shear.value,
        "bearing": factor * min(each.value for each in bearing),
        "bolts": bolts.count,
    }
    return strength._replace(values=values)


def _shear(work: Working, tie: Tie, bolts: BoltGroup) -> Symbol:
    clause = cite(tie.calc, "bolt_strength")
    Ab = work.area("A_b", PI * Symbol("d", bolts.diameter) ** 2 / 4, "Nominal unthreaded area of the bolt")
    system = tie.table_units.system
    tabulated = edition_of(tie.calc).shear_stress[system][bolts.grade.group]
    stresses = [work.units.stress_from(system, stress) for stress in tabulated]
    planes = (("N", bolts.threaded_planes, "included in"), ("X", bolts.planes - bolts.threaded_planes, "excluded from"))
    strength = Ab * total(
        times(
            count,
            work.stress(
                f"F_nv{letter}", stress, f"Nominal shear stress, with threads {where} the shear plane", "Table J3.2"
            ),
        )
        for (letter, count, where), stress in zip(planes, stresses, strict=True)
        if count
    )
    for reduction in (_long_joint(work, tie, bolts), _long_grip(work, tie, bolts), _fillers(work, tie)):
        strength = reduction * strength if reduction else strength
    return work.resistance(
        "r_nv", strength, f"Shear strength of one bolt, on {'two planes' if bolts.planes > 1 else 'one plane'}", clause
    )


def _long_joint(work: Working, tie: Tie, bolts: BoltGroup) -> Symbol | None:
    inches, millimetres, factor = edition_of(tie.calc).long_joint
    l, limit = Symbol("l", bolts.length), tie.tabulated_length(si=millimetres, us=inches)
    if work.branch(
        l, ">", limit, work.units.length, yes="This is a long joint", no="This is not a long joint", clause="Table J3.2"
    ):
        return work.ratio("k_l", factor, "Reduction factor for a long joint", "Table J3.2")
    return None


def _long_grip(work: Working, tie: Tie, bolts: BoltGroup) -> Symbol | None:
    grip, free = Symbol("l_g", bolts.grip), 5 * Symbol("d", bolts.diameter)
    if bolts.grade.group != "A307":
        return None
    if not work.branch(
        grip, ">", free, work.units.length, yes="The grip is long", no="The grip is not long", clause="Table J3.2"
    ):
        return None
    reduction = 1 - 0.01 * (grip - free) / tie.tabulated_length(si=2, us=1 / 16)
    if reduction.value <= 1e-6:
        raise InputError("connection.bolts.grade", "This grip leaves an A307 bolt no shear strength (Table J3.2).")
    return work.ratio("k_g", reduction, "Reduction factor for the long grip of an A307 bolt", "Table J3.2")


def _fillers(work: Working, tie: Tie) -> Symbol | None:
    t, free, clause = Symbol("t_pk", tie.packing), tie.tabulated_length(si=6, us=0.25), cite(tie.calc, "bolted_fillers")
    if not tie.packing or not work.branch(
        t,
        ">",
        free,
        work.units.length,
        yes="The fillers reduce the shear strength",
        no="The fillers need no reduction",
        clause=clause,
    ):
        return None
    slope = tie.table_units.pick(si=0.0154, us=0.4) / tie.tabulated_length(si=1, us=1)
    reduction = 1 - slope * (t - free)
    if edition_of(tie.calc).year > 1999:
        return work.ratio("k_f", maximum(reduction, 0.85), "Reduction factor for fillers", clause)
    if holds(tie.packing, ">", tie.tabulated_length(si=19, us=0.75)):
        field = "connection.packing.thickness" if tie.calc.connection.packing else "connection.splice.other"
        raise InputError(field, "J6 gives no reduction for fillers over 3/4 in. (19 mm), so they must be developed.")
    return work.ratio("k_f", reduction, "Reduction factor for fillers", clause)


def _ply_limits(work: Working, tie: Tie, bolts: BoltGroup, ply: Bearing, number: int) -> tuple[Symbol, list[Symbol]]:
    """A ply's bearing strength, and its tearout strength at each bolt."""
    clause = cite(tie.calc, "bearing")
    bearing_factor, tearout_factor = (2.0, 1.0) if bolts.hole_type == "long_slot_across" else (2.4, 1.2)
    t, Fu, hole = (
        times(ply.layers, Symbol("t", ply.thickness)),
        Symbol("F_u", ply.steel.fu),
        Symbol("d_h", bolts.hole.along),
    )
    bearing = work.resistance(
        f"r_b{number}",
        bearing_factor * Symbol("d", bolts.diameter) * t * Fu,
        f"Bearing strength on the {ply.name}",
        clause,
    )
    behind = [(at_end, round(distance, 9)) for at_end, distance in distances_behind(ply.holes)]
    tearouts: dict[tuple[bool, float], Symbol] = {}
    for at_end, distance in sorted(set(behind), key=lambda kind: (not kind[0], kind[1])):
        clear: Expr = Symbol("l_e", distance) - hole / 2 if at_end else Symbol("p", distance) - hole
        name = f"{TO_END if at_end else 'r_s'}{number}"
        alike = sum(kind[0] == at_end for kind in tearouts)
        apart = f"{show(distance)} {work.units.length_in_text}"
        words = f"Tearout strength of the {ply.name}, " + (
            f"for a bolt {apart} from its end" if at_end else f"between holes {apart} apart"
        )
        tearouts[at_end, distance] = work.resistance(
            f"{name},{alike + 1}" if alike else name, tearout_factor * clear * t * Fu, words, clause
        )
    return bearing, [tearouts[kind] for kind in behind]


def _slip(work: Working, tie: Tie, bolts: BoltGroup, slip: Slip) -> Strength:
    clause = cite(tie.calc, "slip")
    if slip.mu > MAX_FRICTION:
        raise InputError(
            "connection.bolts.slip.mu", "The slip coefficient is 0.30 for Class A and at most 0.50, for Class B."
        )
    pretension = bolt_size(tie.calc, bolts.diameter, work.units).pretension[PRETENSION_COLUMN[bolts.grade.group]]
    if not pretension:
        raise InputError(
            "connection.bolts.diameter", f"Table J3.1 has no pretension for {bolts.grade.name} bolts of this size."
        )
    Tb = work.force("T_b", pretension, "Minimum bolt pretension", "Table J3.1")
    several = bool(tie.calc.connection.packing and tie.calc.connection.packing.plates > 1)
    hf = work.ratio(
        "h_f",
        0.85 if several else 1.0,
        f"Factor for {'two or more fillers' if several else 'one filler or none'}",
        clause,
    )
    each = Symbol("μ", slip.mu) * Symbol("D_u", 1.13) * hf * Tb * Symbol("n_s", bolts.planes)
    nominal = work.force(
        "R_n", Symbol("n", bolts.count) * each, "Slip resistance of $n$ bolts, with $n_s$ slip planes", clause
    )
    return available(work, tie, nominal, SLIP_FACTORS[bolts.hole_type], clause)
