"""The checks on the member along its length: compression, bending and slenderness."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from apps.engine.procedure.bending import BendingRules, check_bending
from apps.engine.procedure.buckling import Column
from apps.engine.procedure.eccentricity import may_be_eccentric
from apps.engine.procedure.loads import Loading
from apps.engine.procedure.member import check_squash_load
from apps.engine.procedure.member_properties import Properties
from apps.engine.tie import Tie
from apps.engine.working.work import Demand, Working


class StabilityRules(NamedTuple):
    notation: dict[str, str]
    column: Callable[[Working, Properties, Demand], Column]  # It records `member.compression` by `record_compression`.
    slenderness: Callable[[Working, Tie, Loading, Column | None], None]  # With the connectors of a pair.
    bending: BendingRules


def check_stability(work: Working, tie: Tie, rules: StabilityRules, loading: Loading) -> None:
    """The tension checks come first, as an interaction uses them. The member need not have its connection yet."""
    column = None
    if tie.calc.member.buckling or tie.calc.load.has_moment or may_be_eccentric(tie):
        properties = Properties(work, tie, rules.notation)
        column = _check_compression(work, properties, rules, loading)
        check_bending(work, properties, rules.bending, loading, column)
    if column is None:
        check_squash_load(work, loading)
    rules.slenderness(work, tie, loading, column)


def check_slenderness(work: Working, tie: Tie, rules: StabilityRules, loading: Loading) -> None:
    """Slenderness and connectors without bending. With `member.buckling` they follow from the compression check."""
    column = None
    if tie.calc.member.buckling:
        column = _check_compression(work, Properties(work, tie, rules.notation), rules, loading)
    rules.slenderness(work, tie, loading, column)


def _check_compression(work: Working, properties: Properties, rules: StabilityRules, loading: Loading) -> Column | None:
    if not properties.tie.calc.member.buckling:
        return None
    column = rules.column(work, properties, loading.compression_demand)
    work.column_curve = column.curve
    return column
