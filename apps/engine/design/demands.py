"""The forces and lengths of all the members that one design must suit."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from apps.engine.calcfile import Calc, Json, Load
from apps.engine.design.designfile import with_placeholders
from apps.engine.design.documents import get, put
from apps.engine.errors import InputError
from apps.engine.procedure.loads import Loading
from apps.engine.standard import Standard
from apps.engine.tie import Tie
from apps.engine.working.work import Working

Member = tuple[Json, float | None]  # A calc file's `load`, and a length.


class MemberDemand(NamedTuple):
    load: Json
    parsed: Load
    length: float | None
    loading: Loading
    tension: float

    @property
    def larger_force(self) -> float:
        return max(self.tension, self.loading.carried_compression)

    def on(self, document: Json) -> Json:
        return put(put(document, "load", self.load), "member.length", self.length)

    def on_calc(self, calc: Calc, connector_spacing: float | None = None) -> Calc:
        member = calc.member
        if (member.length, calc.load) == (self.length, self.parsed) and not connector_spacing:
            return calc
        changes = {"length": self.length, "stitch_spacing": connector_spacing or member.stitch_spacing}
        return calc.model_copy(update={"member": member.model_copy(update=changes), "load": self.parsed})

    def is_covered_by(self, other: MemberDemand) -> bool:
        """Whether this member is strong and stiff enough whenever the other is."""
        own, theirs = self.parsed, other.parsed
        if own.has_moment:
            moments = [(own.moment_x or 0, theirs.moment_x or 0), (own.moment_y or 0, theirs.moment_y or 0)]
            # On a single angle, a moment about one axis may relieve that about the other.
            biaxial = any(moments[0]) and any(moments[1])
            if any(a != b if biaxial else a * b < a * a for a, b in moments):
                return False
            if (own.cb, own.cm, own.second_order) != (theirs.cb, theirs.cm, theirs.second_order):
                return False
        return (
            self.loading.stressing == other.loading.stressing
            and self.tension <= other.tension
            and self.loading.carried_compression <= other.loading.carried_compression
            and (self.length or 0) <= (other.length or 0)
        )


def demands_of(document: Json, tie: Tie, standard: Standard, members: Sequence[Member]) -> list[MemberDemand]:
    """The member with the maximum tension, then each other member that could fail although the rest pass."""
    demands = []
    for load, length in members or [(document.get("load", {}), get(document, "member.length"))]:
        calc = with_placeholders(document, {"load": load, "member.length": length}) if members else tie.calc
        loading = standard.sizing.loading(Working(tie.units), replace(tie, calc=calc))
        if loading.demand.force is None:
            raise InputError("load.tension", "A design needs a force: give the design tension, or service loads.")
        demands.append(MemberDemand(load, calc.load, length, loading, loading.demand.force.value))
    demands.sort(key=lambda demand: (-demand.tension, -demand.loading.carried_compression, -(demand.length or 0)))
    bolts = tie.calc.connection.bolts
    if bolts and bolts.slip and bolts.slip.at == "service":  # The maximum service force may be any member's.
        return demands
    critical: list[MemberDemand] = []
    for demand in demands:
        if not any(map(demand.is_covered_by, critical)):
            critical.append(demand)
    # The shortest has the least room for its connections, and the shortest strut needs the closest connectors.
    for some in (demands, [demand for demand in demands if demand.loading.compressed]):
        critical += sorted(some, key=lambda demand: demand.length or math.inf)[:1]
    return list({id(demand): demand for demand in critical}.values())
