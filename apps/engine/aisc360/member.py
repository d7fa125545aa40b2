"""Rupture of the member (D2, D3) and its slenderness (D1, D4)."""

from __future__ import annotations

from apps.engine.aisc360.compression import RECOMMENDED_STRUT_SLENDERNESS
from apps.engine.aisc360.connectors import check_connectors
from apps.engine.aisc360.editions import cite
from apps.engine.aisc360.factors import RUPTURE, available
from apps.engine.aisc360.plates import end_weld_rupture, plate_rupture, rupture
from apps.engine.aisc360.shear_lag import open_section_lag, tube_lag
from apps.engine.procedure.areas import hole_deduction, net_area
from apps.engine.procedure.buckling import Column
from apps.engine.procedure.loads import Loading
from apps.engine.procedure.member import declared_net_section, slotted_area
from apps.engine.procedure.rules import PlateRules
from apps.engine.procedure.slenderness import slenderness_ratio
from apps.engine.tie import Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Symbol
from apps.engine.working.work import Strength, Working

RECOMMENDED_SLENDERNESS = 300


def member_rupture(work: Working, tie: Tie, Ag: Symbol, rules: PlateRules) -> Strength:
    member, shape = tie.member, tie.section.shape
    if elsewhere := tie.calc.connection.elsewhere:
        return rupture(work, tie, member, *declared_net_section(work, elsewhere, Ag))
    if tie.calc.options.tabulated_u and (shape in ("plate", "rod") or member.face.folded):
        work.assume("The tabulated $U$ was selected but is not used, because this member has no unconnected element.")
    if shape == "rod":
        return _threaded(work, tie, Ag)
    if tie.slot:
        An = slotted_area(work, tie, tie.slot, Ag, rules.net_clause)
        return rupture(work, tie, member, An, tube_lag(work, tie, tie.slot))
    if tie.welds and not any(tie.welds.sides):
        return end_weld_rupture(work, tie, member, Ag)
    if tie.bolts:
        hole_deduction(work, tie, rules, "d_h", "plus the allowance for damage")
    An = net_area(work, tie, member, Ag, rules)
    if shape == "plate" or member.face.folded:
        return plate_rupture(work, tie, member, Ag, An)
    return rupture(work, tie, member, An, open_section_lag(work, tie, Ag))


def _threaded(work: Working, tie: Tie, Ag: Symbol) -> Strength:
    clause = cite(tie.calc, "bolt_strength")
    Fnt = work.stress("F_nt", 0.75 * Symbol("F_u", tie.steel.fu), "Nominal stress of a threaded part", "Table J3.2")
    nominal = work.resistance("R_n", Fnt * Ag, "Nominal strength at the threads, based on the unthreaded area", clause)
    return available(work, tie, nominal, RUPTURE, clause)._replace(values={"An": Ag.value})


def check_slenderness(work: Working, tie: Tie, loading: Loading, column: Column | None) -> None:
    clause, ratio = "E2" if column else cite(tie.calc, "slenderness"), None
    if tie.section.shape == "rod" and column is None:
        work.part("Slenderness")
        work.remark("The recommended slenderness limit does not apply to a rod.", clause)
    elif ratio := slenderness_ratio(work, tie, column.slenderness if column else None):
        words, values = "The Specification recommends this limit but does not require it.", {"ratio": ratio.value}
        work.rule(
            "member.slenderness",
            "Slenderness",
            ratio,
            "≤",
            RECOMMENDED_STRUT_SLENDERNESS if column else RECOMMENDED_SLENDERNESS,
            clause,
            words=words,
            advisory=True,
            values=values,
            depends_on=Depends.SECTION | Depends.PLATE,
            field="member.length",
        )
    if tie.components > 1:
        check_connectors(work, tie, (column.connector_slenderness if column else None) or ratio, loading.compressed)
