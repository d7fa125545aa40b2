"""The intermediate connectors that join a pair of sections (D4, E6)."""

from __future__ import annotations

from apps.engine.aisc360.editions import cite
from apps.engine.procedure.slenderness import check_connector_spacing
from apps.engine.tie import Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Expr, Symbol
from apps.engine.working.work import Working

RECOMMENDED_COMPONENT_SLENDERNESS = 300


def maximum_strut_spacing(slenderness: Symbol, ri: Symbol) -> Expr:
    return 0.75 * slenderness * ri


def check_connectors(work: Working, tie: Tie, slenderness: Symbol | None, compressed: bool) -> None:
    ri = work.length("r_i", tie.section.r_min, "Minimum radius of gyration of one component")
    if slenderness and (compressed or tie.calc.member.buckling):
        clause = cite(tie.calc, "built_up_struts")
        words = "Maximum spacing of the intermediate connectors in compression"
        limit = work.length("s_c,max", maximum_strut_spacing(slenderness, ri), words, clause)
        check_connector_spacing(work, tie, "intermediate connectors", limit, clause, advisory=not compressed)
    else:
        clause, words = cite(tie.calc, "connectors"), "Recommended maximum spacing of the intermediate connectors"
        limit = work.length("s_c,max", RECOMMENDED_COMPONENT_SLENDERNESS * ri, words, clause)
        check_connector_spacing(work, tie, "intermediate connectors", limit, clause, advisory=True)
    if compressed:
        _check_strut(work, tie, slenderness)


def _check_strut(work: Working, tie: Tie, slenderness: Symbol | None) -> None:
    clause = cite(tie.calc, "built_up_struts")
    if slenderness is None:
        work.leave_out(
            f"The closer spacing of connectors that compression requires ({clause}), because no length was given."
        )
    work.leave_out(f"The strength of the intermediate connectors ({clause}).")
    if tie.bolts:
        words = "The end bolts must be pretensioned, on Class A or B surfaces. They may be designed in bearing."
        title = "Pretensioned bolts at the end of a pair in compression"
        work.requirement(
            "detailing.strut_ends",
            title,
            tie.bolts.grade.pretensionable,
            clause,
            words,
            depends_on=Depends.NOTHING,
            field="connection.bolts",
        )
        work.assume(f"{words} ({clause})")
