"""The order of an IS 800 calculation."""

from __future__ import annotations

from apps.engine.is800 import bending, bolts, compression, detailing, loads, member, welds
from apps.engine.is800.plates import RULES
from apps.engine.procedure import lugs
from apps.engine.procedure.areas import gross_area
from apps.engine.procedure.bolt_group import check_bolts, direct_force, service_force
from apps.engine.procedure.gusset_buckling import check_gusset_buckling
from apps.engine.procedure.loads import Actions, Loading, is_plain_strut
from apps.engine.procedure.member import RUPTURE, check_block_shear, check_rupture, check_yield
from apps.engine.procedure.member_properties import IS_NOTATION
from apps.engine.procedure.minimum_strength import check_minimum_strength
from apps.engine.procedure.plates import check_plates
from apps.engine.procedure.rules import BoltRules
from apps.engine.procedure.stability import StabilityRules, check_stability
from apps.engine.tie import Tie
from apps.engine.working.expressions import Symbol
from apps.engine.working.work import Working

BOLT_RULES = BoltRules(
    RULES,
    bolts.group_strength,
    bolts.slip_strength,
    lambda work, tie, loading: service_force(work, tie, loading, loads.SERVICE, "Table 4"),
    lug_clause="10.12",
    lug_start_is_advisory=True,
)

STABILITY = StabilityRules(IS_NOTATION, compression.check_compression, member.check_slenderness, bending.RULES)


def check_tie(work: Working, tie: Tie) -> Actions:
    loading = loads.design_loading(work, tie)
    work.prints_tension = not is_plain_strut(tie, loading)
    with work.about_tension():
        Ag, yielding = check_yield(work, tie, RULES, loading.demand)
        work.part(RUPTURE)
        check_rupture(work, tie, member.rupture(work, tie, Ag), loading.demand)
        direct = lugs.direct_share(work, tie) if tie.lug else None
        check_block_shear(work, tie, RULES, direct_force(work, loading.demand, direct, "T_c"))
    check_stability(work, tie, STABILITY, loading)
    if tie.bolts or tie.welds:
        _check_connection(work, tie, loading, yielding.symbol, direct)
    return loading.actions


def _check_connection(work: Working, tie: Tie, loading: Loading, Tdg: Symbol, direct: Symbol | None) -> None:
    work.part("Design force on the connection")
    if loads.has_minimum_force(tie) and not work.prints_tension:  # The sheet has not shown the yield strength yet.
        Tdg = RULES.gross_yield(work, tie, tie.member, gross_area(work, tie)).symbol
    minimum = loads.minimum_connection_force(work, tie, Tdg)
    joint = loads.connection_design_forces(work, loading, minimum)
    if tie.bolts:
        check_bolts(work, tie, BOLT_RULES, tie.bolts, loading, joint, direct)
    if tie.welds:
        welds.check_welds(work, tie, tie.welds, joint.larger)
    check_plates(work, tie, RULES, loading, joint)
    check_gusset_buckling(work, tie, loading, compression.gusset_buckling)
    if tie.splice and loading.compressed:
        work.leave_out("The moments in a splice under compression, from its eccentricity (7.3.4.3) and from 10.7.")
    if tie.bolts:
        detailing.check_bolt_detailing(work, tie, tie.bolts, loading.compressed)
    if tie.lug:
        lugs.check_lug_detailing(work, tie, BOLT_RULES, tie.lug)
    if tie.welds:
        welds.check_weld_detailing(work, tie, tie.welds)
    if minimum and loading.demand.force is None:
        # With no load, the member that strength requires is unknown, so this can only be a warning.
        words = f"This connection will fail under the minimum force of 10.7. {loads.REQUIRED_MEMBER_HINT}"
        check_minimum_strength(work, minimum, "10.7", words, advisory=True)
    elif minimum:
        loads.explain_failure_under_minimum_force(work, minimum, loading)
