"""The order of an AISC calculation."""

from __future__ import annotations

from apps.engine.aisc360 import bolts, detailing, loads, member, pins, welds
from apps.engine.aisc360.editions import edition_of
from apps.engine.aisc360.plates import rules_for
from apps.engine.procedure.eccentricity import check_eccentricity
from apps.engine.procedure.loads import Actions, ConnectionForces, connection_forces
from apps.engine.procedure.member import RUPTURE, check_block_shear, check_rupture, check_squash_load, check_yield
from apps.engine.procedure.minimum_strength import check_minimum_strength
from apps.engine.procedure.plates import check_plates
from apps.engine.tie import Tie
from apps.engine.working.expressions import Symbol
from apps.engine.working.work import Working


def check_tie(work: Working, tie: Tie) -> Actions:
    loading, rules = loads.required_strength(work, tie), rules_for(tie)
    demand = loading.demand
    forces = ConnectionForces(demand, demand)
    if tie.section.shape != "rod":
        forces = connection_forces(work, loading, demand)
    if tie.pin:
        pins.check_pinned(work, tie, tie.pin, rules, forces)
    else:
        Ag, _ = check_yield(work, tie, rules, demand)
        work.part(RUPTURE)
        check_rupture(work, tie, member.member_rupture(work, tie, Ag, rules), demand)
        check_block_shear(work, tie, rules, demand)
        check_eccentricity(work, tie, member.eccentricity_rules(tie), demand)
    check_squash_load(work, loading)
    member.check_slenderness(work, tie, loading)
    if tie.bolts:
        bolts.check_bolts(work, tie, tie.bolts, forces.larger)
    if tie.welds:
        welds.check_welds(work, tie, tie.welds, forces.larger)
    check_plates(work, tie, rules, loading, forces)
    if tie.bolts:
        detailing.check_bolt_detailing(work, tie, tie.bolts)
    if tie.welds:
        welds.check_weld_detailing(work, tie, tie.welds)
    if (tie.bolts or tie.welds) and edition_of(tie.calc).year == 1999:
        _check_minimum_strength_1999(work, tie)
    return loading.actions


def _check_minimum_strength_1999(work: Working, tie: Tie) -> None:
    if tie.calc.options.exempt_from_minimum_force:
        work.assume("The member is declared exempt from the minimum connection strength of J1.7.")
        return
    minimum = tie.units.force_from(tie.table_units.system, tie.table_units.pick(si=44, us=10))
    words = "Only lacing, sag rods and girts are exempt (options.exempt_from_minimum_force)."
    check_minimum_strength(work, Symbol("R_min", minimum), "J1.7", words, advisory=False)
