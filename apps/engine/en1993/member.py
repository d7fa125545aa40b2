"""The member's net section: 1-1 6.2.3, and 1-8 3.10.3 for angles."""

from __future__ import annotations

from apps.engine.calcfile import Calc
from apps.engine.en1993.annexes import GAMMA_M2_CONNECTIONS
from apps.engine.en1993.plates import FRACTURE, RULES, equal_angle_area, net_rupture, net_yield, ultimate
from apps.engine.en1993.tables import MAX_YIELD_STRENGTH
from apps.engine.errors import InputError
from apps.engine.geometry.holes import fewest_in_a_line, lines_of, pitches
from apps.engine.geometry.section import Section
from apps.engine.geometry.shapes import european_tube
from apps.engine.materials import EUROPEAN, STEEL_GRADES
from apps.engine.procedure.areas import hole_deduction, net_area, require_positive
from apps.engine.procedure.lugs import net_area_with_lugs
from apps.engine.procedure.member import RUPTURE, check_rupture, declared_net_section, slotted_area
from apps.engine.procedure.shear_lag import calculated_factors
from apps.engine.procedure.threads import THREAD_AREAS, threaded_diameter
from apps.engine.procedure.tubes import slotted_tube_lag
from apps.engine.tie import BoltGroup, Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import PI, Symbol, maximum, minimum, times
from apps.engine.working.work import Demand, Strength, Working

ANGLES = "1-8 3.10.3"
STEEL_FIELDS = {
    "member": "member.steel",
    "gusset": "connection.gusset.steel",
    "cover": "connection.splice.cover_steel",
    "other": "connection.splice.other_steel",
}


def tube_by_dimensions(calc: Calc, tube: Section) -> Section:
    try:
        return european_tube(tube, calc.member.hot_finished)
    except InputError as error:
        raise InputError(f"member.section.{error.field}", error.message) from None


def refuse_unsuitable_steel(tie: Tie) -> None:
    """A threaded rod may be of a bolt's steel."""
    for ply in tie.plies:
        grade, is_tube = STEEL_GRADES.get(ply.steel.name), ply is tie.member and tie.section.nominal_thickness
        if grade and grade.catalogue == EUROPEAN and grade.plate_grade and not is_tube:
            message = f"{grade.name} is a grade of hollow section. For the {ply.name}, choose {grade.plate_grade}."
            raise InputError(STEEL_FIELDS[ply.key], message)
        if ply.steel.fy > MAX_YIELD_STRENGTH and tie.section.shape != "rod":
            message = f"Steel above S{MAX_YIELD_STRENGTH} needs EN 1993-1-12, which Tiesheet does not cover."
            raise InputError(STEEL_FIELDS[ply.key], message)


def check_ductility(work: Working, tie: Tie) -> None:
    """The European grades meet this rule, so it is shown only for other steels."""
    if others := [ply for ply in tie.plies if not ply.steel.source.startswith("EN")]:
        ply = min(others, key=lambda each: each.steel.fu / each.steel.fy)
        work.part("Ductility of the steel")
        work.assume("Steel that is not of a European grade meets the limits on elongation in 1-1 3.2.2.")
        work.rule(
            "detailing.ductility",
            "Minimum ultimate strength",
            Symbol("f_u", ply.steel.fu, "MPa"),
            "≥",
            1.1 * Symbol("f_y", ply.steel.fy),
            "1-1 3.2.2",
            words=f"In the {ply.name}.",
            depends_on=Depends.NOTHING,
            field=STEEL_FIELDS[ply.key],
        )


def check_net_section(work: Working, tie: Tie, A: Symbol, Npl: Symbol, demand: Demand) -> None:
    work.part(RUPTURE)
    Anet = _net_area(work, tie, A)
    resistances = [Npl]
    if strength := _rupture(work, tie, A, Anet):
        check_rupture(work, tie, strength, demand)
        resistances.append(strength.symbol)
    if Anet and (strength := net_yield(work, tie, tie.member, Anet)):
        work.strength_check(
            "member.net_yield", "Yielding of the net section", strength, demand, depends_on=Depends.NOTHING
        )
        resistances.append(strength.symbol)
    if len(resistances) > 1:
        work.force("N_t,Rd", minimum(*resistances), "Design tension resistance of the member", "1-1 6.2.3(2)")


def rupture(work: Working, tie: Tie, A: Symbol) -> Strength | None:
    return _rupture(work, tie, A, _net_area(work, tie, A))


def _net_area(work: Working, tie: Tie, A: Symbol) -> Symbol | None:
    """None if nothing is cut from the section."""
    if elsewhere := tie.calc.connection.elsewhere:
        return declared_net_section(work, elsewhere, A)[0]
    if tie.slot:
        return slotted_area(work, tie, tie.slot, A, RULES.net_clause)
    if tie.pin:
        hole = Symbol("d_0", tie.pin.hole_diameter) * Symbol("t", tie.section.thickness)
        return require_positive(tie, work.area("A_n", A - hole, "Net area at the pin", RULES.net_clause), tie.member)
    if not tie.bolts:
        return None
    hole_deduction(work, tie, RULES, "d_0", "")
    if tie.lug:
        return net_area_with_lugs(work, tie, tie.lug, A, RULES, "1-8 3.10.4")
    return net_area(work, tie, tie.member, A, RULES)


def _rupture(work: Working, tie: Tie, A: Symbol, Anet: Symbol | None) -> Strength | None:
    shape = tie.section.shape
    if Anet and (elsewhere := tie.calc.connection.elsewhere):
        return _on_effective_area(work, tie, Symbol("U", elsewhere.shear_lag), Anet)
    if shape == "rod":
        return _thread(work, tie)
    if shape not in ("plate", "angle") and not tie.lug:
        return _with_shear_lag(work, tie, A, Anet or A)
    if Anet is None:
        return None
    if shape == "angle" and tie.bolts and not (tie.lug or tie.member.face.folded):
        return _angle_by_one_leg(work, tie, tie.bolts, Anet)
    return net_rupture(work, tie, tie.member, A, Anet)


def _angle_by_one_leg(work: Working, tie: Tie, bolts: BoltGroup, Anet: Symbol) -> Strength:
    if tie.components > 1:
        work.assume(f"Each angle of the pair is treated as a single angle connected by one leg ({ANGLES}).")
    if len(lines_of(bolts.holes)) > 1:
        work.assume(
            f"{ANGLES} covers one line of bolts. With more lines, its factor $β$ is taken for the bolts in one "
            "line, and applied to the real net area."
        )
    else:
        Anet = equal_angle_area(work, tie, Anet, "A_net,eq", ANGLES)
    words = "Ultimate resistance of an angle connected by one leg"
    if len(bolts.holes) > 1:
        beta = _beta(work, bolts)
        Nu = work.resistance("N_u,Rd", ultimate(tie, tie.member, beta * Anet), words, ANGLES)
        return Strength(Nu, ANGLES, {"An": Anet.value, "beta": beta.value})
    e2 = work.length("e_2", tie.member.face.high - bolts.holes[0][1], "Distance from the bolt to the toe")
    area = times(tie.components, 2 * (e2 - 0.5 * Symbol("d_0", bolts.hole.across))) * Symbol("t", tie.section.thickness)
    if area.value > 0.9 * Anet.value:
        work.assume("The resistance of an angle with one bolt is limited to that of its net section by equation (6.7).")
        area = minimum(area, 0.9 * Anet)
    Nu = work.resistance("N_u,Rd", ultimate(tie, tie.member, area), f"{words} with one bolt", ANGLES)
    return Strength(Nu, ANGLES, {"An": Anet.value})


def _beta(work: Working, bolts: BoltGroup) -> Symbol:
    in_line, clause = fewest_in_a_line(bolts.holes), "1-8 Table 3.8"
    if in_line == 1:
        return work.ratio("β", 0.4, "Reduction factor, taken as the table's lowest for one bolt in a line", clause)
    spacings = pitches(bolts.holes)
    if max(spacings) - min(spacings) > 1e-6:
        work.assume("The pitch varies, so the reduction factor $β$ is taken for the smallest pitch.")
    p1, d0 = Symbol("p_1", min(spacings)), Symbol("d_0", bolts.hole.along)
    name, lowest, words = ("β_2", 0.4, "two bolts") if in_line == 2 else ("β_3", 0.5, "three or more bolts")
    words = f"Reduction factor for {words}"
    ratio = work.ratio("p_1/d_0", p1 / d0, "Pitch, in hole diameters")
    if ratio.value <= 2.5:
        return work.ratio(name, lowest, f"{words}, at a pitch of 2.5 $d_0$ or less", clause)
    if ratio.value >= 5:
        return work.ratio(name, 0.7, f"{words}, at a pitch of 5 $d_0$ or more", clause)
    return work.ratio(name, lowest + round(0.7 - lowest, 1) * (ratio - 2.5) / 2.5, f"{words}, interpolated", clause)


def _with_shear_lag(work: Working, tie: Tie, A: Symbol, Anet: Symbol) -> Strength:
    work.assume(
        "Eurocode 3 requires the eccentricity of a connection to some elements of a section to be allowed for, but "
        "gives no formula. The net area is multiplied by the shear lag factor $U$ of AISC 360-22 (D3 and Table D3.1)."
    )
    if tie.slot:
        U = slotted_tube_lag(work, tie, tie.slot, "AISC 360-22")
    else:
        permitted = calculated_factors(work, tie, A)
        U = work.ratio("U", maximum(*permitted), "Shear lag factor, the largest of those permitted", "AISC 360-22")
    return _on_effective_area(work, tie, U, Anet)


def _on_effective_area(work: Working, tie: Tie, U: Symbol, Anet: Symbol) -> Strength:
    words = "Ultimate resistance of the net section, with shear lag"
    Nu = work.resistance("N_u,Rd", ultimate(tie, tie.member, 0.9 * U * Anet), words, FRACTURE)
    return Strength(Nu, FRACTURE, {"An": Anet.value, "U": U.value})


def _thread(work: Working, tie: Tie) -> Strength:
    clause, d = "1-8 3.6.1(3)", tie.section.depth
    work.assume(f"The threads comply with EN 1090, so the factor of 0.85 in {clause} is not applied.")
    if d in THREAD_AREAS and tie.calc.connection.thread_pitch is None:
        As = work.area("A_s", THREAD_AREAS[d], f"Tensile stress area of an M{d:g} coarse thread")
    else:
        area = PI * threaded_diameter(work, tie, 0.9382) ** 2 / 4
        As = work.area("A_s", area, "Tensile stress area of the thread, where $p$ is its pitch")
    resistance = 0.9 * Symbol("f_u", tie.steel.fu) * As / GAMMA_M2_CONNECTIONS
    return Strength(
        work.resistance("F_t,Rd", resistance, "Tension resistance of the thread", clause), clause, {"An": As.value}
    )
