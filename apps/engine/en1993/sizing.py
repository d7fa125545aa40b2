"""What the design search needs from Eurocode 3: usual sizes, and the checks in separate groups."""

from __future__ import annotations

import math
from functools import lru_cache

from apps.engine.en1993 import loads, member, sequence
from apps.engine.en1993.annexes import factors
from apps.engine.en1993.curves import Curve, reduction_factor
from apps.engine.en1993.plates import RULES
from apps.engine.en1993.tables import E
from apps.engine.geometry.section import Section
from apps.engine.procedure import lugs
from apps.engine.procedure.loads import ConnectionForces, Loading, connection_forces
from apps.engine.procedure.member import check_yield
from apps.engine.procedure.screening import SlendernessBounds, UsualSlenderness, lowest_slenderness, rounded_down
from apps.engine.procedure.stability import check_slenderness, check_stability
from apps.engine.standard import Sizing
from apps.engine.tie import Tie
from apps.engine.working.expressions import Symbol
from apps.engine.working.units import SI
from apps.engine.working.work import Working


def _member(work: Working, tie: Tie, loading: Loading) -> None:
    if "member.yield" not in work.checks:
        check_yield(work, tie, RULES, loading.demand)
    check_stability(work, tie, sequence.STABILITY, loading)


def _highest_stress(tie: Tie, section: Section) -> float:
    """In flexure, on the best curve for the shape. BB.1.2 may lower the slenderness of a single angle."""
    relative = lowest_slenderness(tie.calc, section) / (math.pi * math.sqrt(E.value / tie.steel.fy))
    if section.shape == "angle" and tie.calc.member.arrangement == "single":
        relative = min(relative, 0.35 + 0.7 * relative)
    curve = "a0" if section.shape in ("i_section", "rect_hollow", "round_hollow") else "b"
    return _reduction_factor(rounded_down(relative), curve) * tie.steel.fy / factors(tie.calc).m1.value


@lru_cache(maxsize=2000)
def _reduction_factor(slenderness: float, curve: str) -> float:
    return reduction_factor(Working(SI), Symbol("λ", slenderness), Curve(curve, ""), "").value


def _widest_packs(section: Section, star: bool, loading: Loading) -> float:
    return (70 if star else 15) * section.r_min if loading.compressed else math.inf


SIZING = Sizing(
    usual_diameters={"SI": (12, 16, 20, 24)},
    usual_grades=("8.8",),
    # The usual spacing, the one that gives the full bearing resistance, the one that gives an angle its highest β,
    # and the closest allowed.
    spacings=lambda d, units: ((3.5 * d, 2 * d), (4.25 * d, 3.25 * d), (5.5 * d, 2 * d), (0, 0)),
    angles="L EN",
    connectors="packs",
    lag_depends_on_gauge=True,
    loading=loads.loading,
    plates=lambda tie: RULES,
    rupture=member.rupture,
    slenderness=lambda work, tie, loading: check_slenderness(work, tie, sequence.STABILITY, loading),
    member=_member,
    connection_demand=lambda work, tie, loading, _: connection_forces(work, loading, loading.demand).larger,
    fasteners=lambda work, tie, loading, on: sequence.check_fasteners(work, tie, loading, ConnectionForces(on, on)),
    details=sequence.check_details,
    bounds=SlendernessBounds(lambda calc, section, loading: False, _highest_stress),
    usual_slenderness=UsualSlenderness(tie=350, strut=200),
    widest_connectors=_widest_packs,
    lug_shares=lugs.shares,
    thicker_ply_may_be_weaker=True,
    lag_depends_on_pitch=True,
)
