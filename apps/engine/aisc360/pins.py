"""Pin-connected plates (D5) and eyebars (D6)."""

from __future__ import annotations

from apps.engine.aisc360.editions import cite, edition_of
from apps.engine.aisc360.factors import RUPTURE, available
from apps.engine.aisc360.plates import gross_yield
from apps.engine.calcfile import Eyebar, Pin
from apps.engine.errors import InputError
from apps.engine.procedure import member
from apps.engine.procedure.loads import ConnectionForces
from apps.engine.procedure.rules import PlateRules
from apps.engine.tie import Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Symbol, minimum
from apps.engine.working.work import Demand, Working, holds

FIELD = "connection.pin"


def check_pinned(work: Working, tie: Tie, pin: Pin, rules: PlateRules, forces: ConnectionForces) -> None:
    demand = forces.tension
    if pin.hole_diameter < pin.diameter:
        raise InputError(f"{FIELD}.hole_diameter", "The hole is smaller than the pin.")
    if pin.eyebar:
        _check_eyebar(work, tie, pin, pin.eyebar, forces)
    else:
        member.check_yield(work, tie, rules, demand)
        _check_plate(work, tie, pin, forces)


def _symbols(tie: Tie, pin: Pin) -> tuple[Symbol, ...]:
    sizes = {"w": tie.section.depth, "t": tie.section.thickness, "d": pin.diameter, "d_h": pin.hole_diameter}
    return tuple(Symbol(name, size, tie.units.length) for name, size in sizes.items())


def _check_plate(work: Working, tie: Tie, pin: Pin, forces: ConnectionForces) -> None:
    demand = forces.tension
    w, t, d, dh = _symbols(tie, pin)
    if pin.a is None:
        raise InputError(f"{FIELD}.a", "Give the distance from the edge of the hole to the end of the plate.")
    if dh.value >= w.value:
        raise InputError(f"{FIELD}.hole_diameter", "The hole is as wide as the plate.")
    units, clause = work.units, cite(tie.calc, "pin")
    a, Fu = Symbol("a", pin.a, units.length), Symbol("F_u", tie.steel.fu)
    work.part(member.RUPTURE)
    be = work.length(
        "b_e",
        minimum(2 * t + tie.tabulated_length(si=16, us=0.63), (w - dh) / 2),
        "Effective width on each side of the hole",
        clause,
    )
    An = work.area("A_n", 2 * t * be, "Effective net area", clause)
    nominal = work.resistance("P_n", Fu * An, "Nominal strength in rupture", clause)
    strength = available(work, tie, nominal, RUPTURE, clause)._replace(values={"An": An.value})
    work.strength_check("member.rupture", member.RUPTURE, strength, demand, depends_on=Depends.NOTHING)

    work.part("Shear rupture behind the pin")
    Asf = work.area("A_sf", 2 * t * (a + d / 2), "Area of the two shear planes", clause)
    stress = 0.6 * _clearance_factor(work, tie, d, dh, clause) * Fu if edition_of(tie.calc).year >= 2022 else 0.6 * Fu
    nominal = work.resistance("P_n", stress * Asf, "Nominal strength in shear rupture", clause)
    work.strength_check(
        "pin.shear",
        "Shear rupture behind the pin",
        available(work, tie, nominal, RUPTURE, clause),
        demand,
        depends_on=Depends.PIN_DIAMETER | Depends.LENGTH,
        field="connection.pin",
    )
    _check_bearing(work, tie, d, t, forces.larger)

    work.part("Pin detailing")
    clause = cite(tie.calc, "pin_details")
    work.assume(
        "The hole is central, and any corner cut at 45° leaves at least the distance $a$ from the hole to the cut."
    )
    work.rule(
        "detailing.pin_end",
        "Minimum distance from the hole to the end",
        a,
        "≥",
        1.33 * be,
        clause,
        depends_on=Depends.PIN_DIAMETER | Depends.LENGTH,
    )
    large = edition_of(tie.calc).year >= 2022 and holds(d.value, "≥", tie.tabulated_length(si=75, us=3))
    limit = tie.tabulated_length(si=2, us=1 / 16) if large else tie.tabulated_length(si=1, us=1 / 32)
    clearance, words = (
        Symbol("c", dh.value - d.value, units.length),
        "This limit is mandatory if the pin must allow rotation under load.",
    )
    work.rule(
        "detailing.pin_clearance",
        "Maximum pin clearance",
        clearance,
        "≤",
        limit,
        clause,
        words=words,
        advisory=True,
        depends_on=Depends.NOTHING,
        tolerated=True,
    )
    work.remark(
        "The plate is at least $2b_e$ + $d$ wide, since $b_e$ is no more than the width beside the hole.", clause
    )


def _clearance_factor(work: Working, tie: Tie, d: Symbol, dh: Symbol, clause: str) -> Symbol:
    units = work.units
    if not holds(dh.value - d.value, "≤", tie.tabulated_length(si=2, us=1 / 16)):
        raise InputError(f"{FIELD}.hole_diameter", "D5 covers a hole at most 1/16 in. (2 mm) larger than its pin.")
    close = work.branch(
        dh - d,
        "≤",
        tie.tabulated_length(si=1, us=1 / 32),
        units.length,
        yes="The pin is a close fit",
        no="The pin is a loose fit",
        clause=clause,
    )
    return work.ratio("C_r", 1.0 if close else 0.95, "Reduction factor for the pin's clearance", clause)


def _check_bearing(work: Working, tie: Tie, d: Symbol, t: Symbol, demand: Demand) -> None:
    work.part("Bearing of the pin")
    clause = cite(tie.calc, "pin_bearing")
    Apb = work.area("A_pb", d * t, "Projected area of the pin", clause)
    nominal = work.resistance("R_n", 1.8 * Symbol("F_y", tie.steel.fy) * Apb, "Nominal strength in bearing", clause)
    work.assume("The steel of the pin is at least as strong as that of the plate.")
    work.strength_check(
        "pin.bearing",
        "Bearing of the pin",
        available(work, tie, nominal, RUPTURE, clause),
        demand,
        depends_on=Depends.PIN_DIAMETER,
        field="connection.pin",
    )


def _check_eyebar(work: Working, tie: Tie, pin: Pin, eyebar: Eyebar, forces: ConnectionForces) -> None:
    demand = forces.tension
    w, t, d, dh = _symbols(tie, pin)
    if pin.a is not None:
        raise InputError(
            f"{FIELD}.a", "Leave this out for an eyebar. Its end distance follows from the diameter of its head."
        )
    if eyebar.head_diameter <= max(dh.value, w.value):
        raise InputError(f"{FIELD}.eyebar.head_diameter", "The head must be wider than both the hole and the body.")
    if tie.calc.member.properties.area:
        raise InputError("member.properties.area", "An eyebar's area follows from its dimensions (D6.1).")
    work.part(member.YIELD)
    Ag = work.area(
        "A_g", minimum(w, 8 * t) * t, "Area of the body, counting a width of at most 8$t$", cite(tie.calc, "eyebar")
    )
    strength = gross_yield(work, tie, tie.member, Ag)
    work.strength_check(
        "member.yield", member.YIELD, strength, demand, depends_on=Depends.SECTION, field="member.section"
    )
    work.remark("An eyebar that meets the proportions below does not fail in its head.", cite(tie.calc, "eyebar"))
    _check_bearing(work, tie, d, t, forces.larger)
    _check_proportions(work, tie, pin, eyebar)


def _check_proportions(work: Working, tie: Tie, pin: Pin, eyebar: Eyebar) -> None:
    w, t, d, dh = _symbols(tie, pin)
    work.part("Eyebar proportions")
    units, clause = work.units, cite(tie.calc, "eyebar_details")
    D, R = Symbol("D_e", eyebar.head_diameter, units.length), Symbol("R", eyebar.transition_radius, units.length)
    work.assume("The eyebar is of one thickness, with a round head concentric with its hole.")
    work.rule("detailing.eyebar_radius", "Minimum transition radius", R, "≥", D, clause, depends_on=Depends.NOTHING)
    work.rule(
        "detailing.eyebar_pin", "Minimum pin diameter", d, "≥", 7 * w / 8, clause, depends_on=Depends.PIN_DIAMETER
    )
    work.rule(
        "detailing.pin_clearance",
        "Maximum diameter of the pin hole",
        dh,
        "≤",
        d + tie.tabulated_length(si=1, us=1 / 32),
        clause,
        depends_on=Depends.NOTHING,
    )
    beside = work.length("b", (D - dh) / 2, "Width of the head beside the hole")
    work.rule(
        "detailing.eyebar_head",
        "Minimum width beside the hole",
        beside,
        ">",
        2 * w / 3,
        clause,
        depends_on=Depends.LENGTH,
    )
    if not holds(tie.steel.fy, "≤", units.stress_from(tie.table_units.system, tie.table_units.pick(si=485, us=70))):
        work.rule(
            "detailing.eyebar_hole",
            "Maximum hole diameter in high-strength steel",
            dh,
            "≤",
            5 * t,
            clause,
            depends_on=Depends.NOTHING,
        )
    if not eyebar.external_nuts:
        words = "A thinner eyebar needs external nuts."
        work.rule(
            "detailing.eyebar_thickness",
            "Minimum thickness",
            t,
            "≥",
            tie.tabulated_length(si=13, us=1 / 2),
            clause,
            if_broken=words,
            depends_on=Depends.NOTHING,
        )
