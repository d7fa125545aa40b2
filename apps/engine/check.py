"""The engine's entry point, which turns a calc file into a report."""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType

from apps.engine.assembly import assemble
from apps.engine.assembly.restraint import inputs_for_compression, lacks_reversed_force
from apps.engine.calcfile import Calc
from apps.engine.geometry.section import Section
from apps.engine.procedure.scope import state_scope
from apps.engine.procedure.warnings import add_warnings
from apps.engine.report import Report
from apps.engine.standards import standard_named
from apps.engine.working.numbers import show
from apps.engine.working.work import Working


def check(calc: Calc, sections: Mapping[str, Section] = MappingProxyType({})) -> Report:
    """Check a member and its connection. `sections` holds every name in `calc.section_names()`.

    Raises `InputError` for a connection that cannot exist, or that the standard does not cover.
    """
    standard = standard_named(calc.standard)
    tie = assemble(calc, standard, sections)
    work = Working(tie.units)
    actions = standard.check(work, tie)
    missing: tuple[str, ...] = ()
    if actions.compressed and (not calc.member.buckling or lacks_reversed_force(calc)):
        missing, remedy = inputs_for_compression(calc, standard, tie.section.shape)
        amount = f" of {show(actions.compression)} {tie.units.force}" if actions.compression else ""
        work.not_checked.insert(0, f"Buckling under compression{amount}, so this calculation is incomplete. {remedy}")
        work.note_beside_verdict(remedy)
    elif calc.member.buckling and actions.compression and not actions.compressed:
        amount = f"{show(actions.compression)} {tie.units.force}"
        work.note_beside_verdict(f"The member is declared to go slack, so its compression of {amount} is not checked.")
    add_warnings(work, tie)
    state_scope(work, tie)
    notation = standard.notation
    return Report(
        tie=tie,
        basis=standard.basis(calc),
        demand=actions.tension,
        compression=actions.compression,
        compressed=actions.compressed,
        shared_parts=work.parts(),
        checks=MappingProxyType(notation.checks(work.checks)),
        assumptions=tuple(map(notation.words, work.assumptions)),
        not_checked=tuple(map(notation.words, work.not_checked)),
        requirements=MappingProxyType(work.requirements),
        verdict_notes=tuple(map(notation.words, work.verdict_notes)),
        missing_inputs=missing,
        unprinted=frozenset(work.unprinted),
        partly_checked=work.is_incomplete,
        plot_column_curve=work.column_curve,
    )
