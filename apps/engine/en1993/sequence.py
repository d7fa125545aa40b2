"""The order of a Eurocode 3 calculation."""

from __future__ import annotations

from apps.engine.en1993 import annexes, bending, bolts, compression, detailing, loads, member, pins, welds
from apps.engine.en1993.notation import SECTION_NOTATION
from apps.engine.en1993.plate_buckling import check_plate_between_bolts
from apps.engine.en1993.plates import RULES, is_category_c
from apps.engine.procedure import lugs
from apps.engine.procedure.bolt_group import check_bolts, direct_force
from apps.engine.procedure.gusset_buckling import check_gusset_buckling
from apps.engine.procedure.loads import Actions, ConnectionForces, Loading, connection_forces, is_plain_strut
from apps.engine.procedure.member import check_block_shear, check_yield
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
    loads.service_force,
    lug_clause="1-8 3.10.4",
    lug_start_is_advisory=False,
)
STABILITY = StabilityRules(
    SECTION_NOTATION, compression.check_compression, compression.check_slenderness, bending.RULES
)


def check_tie(work: Working, tie: Tie) -> Actions:
    member.refuse_unsuitable_steel(tie)
    if tie.pin:
        pins.refuse_impossible(tie, tie.pin)
    annexes.state_factors(work, tie.calc)
    member.check_ductility(work, tie)
    loading = loads.loading(work, tie)
    work.prints_tension = not is_plain_strut(tie, loading)
    with work.about_tension():
        A, yielding = check_yield(work, tie, RULES, loading.demand)
        member.check_net_section(work, tie, A, yielding.symbol, loading.demand)
        direct = lugs.direct_share(work, tie) if tie.lug else None
        check_block_shear(work, tie, RULES, direct_force(work, loading.demand, direct, "N_d"))
    check_stability(work, tie, STABILITY, loading)
    if tie.bolts or tie.welds or tie.pin:
        _check_connection(work, tie, loading, direct)
    return loading.actions


def _check_connection(work: Working, tie: Tie, loading: Loading, direct: Symbol | None) -> None:
    work.part("Design force on the connection")
    forces = connection_forces(work, loading, loading.demand)
    if tie.bolts:
        _state_category(work, tie)
    check_fasteners(work, tie, loading, forces, direct)
    if tie.gussets:
        work.assume(
            "Eurocode 3 has no rule for the effective width of a gusset. The Whitmore section is used, with the force "
            "spreading at 30°."
        )
    check_plates(work, tie, RULES, loading, forces)
    check_gusset_buckling(work, tie, loading, compression.gusset_buckling)
    if tie.splice and loading.compressed:
        work.leave_out("The minimum moment and shear on a splice in compression (1-8 6.2.7.1).")
    check_details(work, tie, loading)
    if tie.lug:
        lugs.check_lug_detailing(work, tie, BOLT_RULES, tie.lug)


def _state_category(work: Working, tie: Tie) -> None:
    given = tie.calc.connection.bolts
    if is_category_c(tie):
        words = "Category C: slip-resistant at the ultimate limit state."
        work.assume("Shear of the bolts is checked in category C too, although 1-8 Table 3.2 does not require it.")
    elif given and given.slip:
        words = "Category B: slip-resistant at the serviceability limit state."
    else:
        words = "Category A: bearing type."
    work.remark(words, "1-8 3.4.1")


def check_fasteners(
    work: Working, tie: Tie, loading: Loading, forces: ConnectionForces, direct: Symbol | None = None
) -> None:
    if tie.bolts:
        check_bolts(work, tie, BOLT_RULES, tie.bolts, loading, forces, direct)
        detailing.check_extra_clearance(work, tie.bolts)
    if tie.welds:
        welds.check_welds(work, tie, tie.welds, forces.larger)
    if tie.pin:
        pins.check_pin(work, tie, tie.pin, forces)


def check_details(work: Working, tie: Tie, loading: Loading) -> None:
    if tie.bolts:
        detailing.check_bolt_detailing(work, tie, tie.bolts, loading.compressed)
        check_plate_between_bolts(work, tie, tie.bolts, loading.carried_compression)
    if tie.welds:
        welds.check_weld_detailing(work, tie, tie.welds)
