"""Pin-connected plates: 1-8 3.13."""

from __future__ import annotations

from apps.engine.calcfile import Pin
from apps.engine.en1993.annexes import GAMMA_M2_CONNECTIONS, factors
from apps.engine.errors import InputError
from apps.engine.procedure.loads import ConnectionForces
from apps.engine.tie import Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import PI, Symbol, minimum
from apps.engine.working.numbers import show
from apps.engine.working.work import Strength, Working, holds

FIELD = "connection.pin"
GEOMETRY, BEARING = "1-8 Table 3.9", "1-8 Table 3.10"


def refuse_impossible(tie: Tie, pin: Pin) -> None:
    d0 = pin.hole_diameter
    if d0 < pin.diameter:
        raise InputError(f"{FIELD}.hole_diameter", "The hole is smaller than the pin.")
    if pin.a is None:
        raise InputError(f"{FIELD}.a", "Give the distance from the edge of the hole to the end of the plate.")
    if holds(pin.a, "≤", 2 * d0 / 3):
        message = f"This must be more than two thirds of the hole's diameter, {show(2 * d0 / 3)} mm ({GEOMETRY})."
        raise InputError(f"{FIELD}.a", message)
    if holds(tie.section.depth, "≤", 5 * d0 / 3):
        message = f"The plate must be more than {show(5 * d0 / 3)} mm wide for a hole of this size ({GEOMETRY})."
        raise InputError(f"{FIELD}.hole_diameter", message)


def check_pin(work: Working, tie: Tie, pin: Pin, forces: ConnectionForces) -> None:
    assert pin.a is not None and tie.pin_steel is not None
    t, fy, gamma = Symbol("t", tie.section.thickness), Symbol("f_y", tie.steel.fy), factors(tie.calc).m0
    d0 = Symbol("d_0", pin.hole_diameter)
    work.part("The plate around the pin")
    work.remark("The limits for a plate of given thickness (type A) are solved for the force.", GEOMETRY)
    work.assume("The hole is on the centre line of the plate, which keeps its full width to its end.")
    words = "Force allowed by the distance $a$ from the edge of the hole to the end"
    beyond = work.resistance("F_a,Rd", 2 * t * fy * (Symbol("a", pin.a) - 2 * d0 / 3) / gamma, words, GEOMETRY)
    title = "Plate beyond the pin"
    work.strength_check(
        "pin.shear", title, Strength(beyond, GEOMETRY), forces.tension, depends_on=Depends.LENGTH, field=FIELD
    )
    c = work.length("c", (Symbol("b", tie.section.depth) - d0) / 2, "Distance from the edge of the hole to the side")
    beside = work.resistance("F_c,Rd", 2 * t * fy * (c - d0 / 3) / gamma, "Force allowed by that distance", GEOMETRY)
    title = "Plate beside the pin"
    work.strength_check(
        "pin.side", title, Strength(beside, GEOMETRY), forces.tension, depends_on=Depends.NOTHING, field=FIELD
    )

    work.part("Bearing of the pin")
    if pin.steel is None:
        work.assume("The pin is of the same steel as the plate.")
    bearing = 1.5 * t * Symbol("d", pin.diameter) * minimum(fy, Symbol("f_yp", tie.pin_steel.fy)) / gamma
    Fb = work.resistance("F_b,Rd", bearing, "Bearing resistance, with the weaker of the plate and the pin", BEARING)
    title = "Bearing of the pin"
    work.strength_check(
        "pin.bearing", title, Strength(Fb, BEARING), forces.larger, depends_on=Depends.PIN_DIAMETER, field=FIELD
    )

    work.part("Shear of the pin")
    work.assume("The pin is in double shear, with the plate between the two sides of a fork.")
    area = work.area("A_p", PI * Symbol("d", pin.diameter) ** 2 / 4, "Area of the pin")
    shear = 2 * (0.6 * area * Symbol("f_up", tie.pin_steel.fu)) / GAMMA_M2_CONNECTIONS
    Fv = work.resistance("F_v,Rd", shear, "Shear resistance of the pin, on two planes", BEARING)
    work.strength_check(
        "pin.double_shear",
        "Shear of the pin",
        Strength(Fv, BEARING),
        forces.larger,
        depends_on=Depends.PIN_DIAMETER,
        field=FIELD,
    )
    work.leave_out(f"The checks at service load for a pin that must be replaceable ({BEARING}).")
