"""The choices that Eurocode 3 leaves to each country: partial factors, ψ0 and the source of a grade's strengths."""

from __future__ import annotations

from typing import NamedTuple

from apps.engine.calcfile import Calc
from apps.engine.materials import TABLE_3_1
from apps.engine.working.entries import Table
from apps.engine.working.expressions import Symbol
from apps.engine.working.work import Working


class Annex(NamedTuple):
    title: str
    gamma_m2: float  # For sections. The annexes here agree on the other partial factors.
    psi_wind: float
    psi_roof: float
    steel_table: str | None  # None for the product standard.


ANNEXES = {
    "recommended": Annex("the recommended values", 1.25, 0.6, 0.0, TABLE_3_1),
    "UK": Annex("the UK National Annex", 1.10, 0.5, 0.7, None),
}
# EN 1993-1-8 Table 2.1. Its γM2 is not the γM2 of sections, and cannot be entered.
GAMMA_M2_CONNECTIONS = Symbol("γ_M2", 1.25)
GAMMA_M3 = Symbol("γ_M3", 1.25)
GAMMA_M3_SER = Symbol("γ_M3,ser", 1.1)


class SectionFactors(NamedTuple):
    m0: Symbol
    m1: Symbol
    m2: Symbol


def annex_named(name: str | None) -> Annex:
    return ANNEXES[name or "recommended"]


def factors(calc: Calc) -> SectionFactors:
    entered = calc.partial_factors
    return SectionFactors(
        Symbol("γ_M0", entered.m0 or 1.0),
        Symbol("γ_M1", entered.m1 or 1.0),
        Symbol("γ_M2", entered.m2 or annex_named(calc.annex).gamma_m2),
    )


def basis(calc: Calc) -> str:
    entered = " and entered factors" if calc.partial_factors.model_dump(exclude_none=True) else ""
    return f"EN 1993-1-1 and 1-8 (2005), with {annex_named(calc.annex).title}{entered}"


def state_factors(work: Working, calc: Calc) -> None:
    work.part("Partial factors")
    work.remark("A clause marked 1-1 is in EN 1993-1-1, one marked 1-8 is in EN 1993-1-8, and so on.")
    section, entered, connection = factors(calc), calc.partial_factors, calc.connection
    rows = [(section.m0, "Resistance of cross-sections", "1-1 6.1", entered.m0)]
    if calc.member.buckling or calc.load.has_moment:
        rows.append((section.m1, "Buckling of members", "1-1 6.1", entered.m1))
    rows.append((section.m2, "Fracture of cross-sections, and block tearing", "1-1 6.1", entered.m2))
    if not connection.elsewhere:
        rows.append((GAMMA_M2_CONNECTIONS, "Bolts, pins, threads, plates in bearing and welds", "1-8 Table 2.1", None))
    if connection.bolts and connection.bolts.slip:
        at = connection.bolts.slip.at
        rows.append((GAMMA_M3_SER if at == "service" else GAMMA_M3, f"Slip at {at} load", "1-8 Table 2.1", None))
    cells = tuple(
        (use, f"${factor.name}$", factor.value, "entered by the engineer" if typed else clause)
        for factor, use, clause, typed in rows
    )
    caption = f"Partial factors, with {annex_named(calc.annex).title}."
    work.add(Table(caption, ("Applies to", "Factor", "Value", "Source"), cells))
    if connection.bolts and section.m2.value != GAMMA_M2_CONNECTIONS.value:
        work.assume(
            "Block tearing and the net section of an angle take the $γ_M2$ of cross-sections, because 1-8 Table 2.1 "
            "refers members and cross-sections to EN 1993-1-1."
        )
