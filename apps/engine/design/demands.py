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

    def on_calc(self, calc: Calc) -> Calc:
        """The calc with this length. The slenderness check receives the loading separately."""
        return calc.model_copy(update={"member": calc.member.model_copy(update={"length": self.length})})


def demands_of(document: Json, tie: Tie, standard: Standard, members: Sequence[Member]) -> list[MemberDemand]:
    """The member with the maximum tension, then each other member that could fail although that one passes."""
    demands = []
    for load, length in members or [(document.get("load", {}), get(document, "member.length"))]:
        calc = with_placeholders(document, {"load": load, "member.length": length})
        loading = standard.sizing.loading(Working(tie.units), replace(tie, calc=calc))
        if loading.demand.force is None:
            raise InputError("load.tension", "A design needs a force: give the design tension, or service loads.")
        demands.append(MemberDemand(load, calc.load, length, loading, loading.demand.force.value))
    demands.sort(key=lambda demand: (-demand.tension, -(demand.length or 0)))
    bolts = tie.calc.connection.bolts
    if bolts and bolts.slip and bolts.slip.at == "service":  # The maximum service force may be any member's.
        return demands
    longest: dict[str, MemberDemand] = {}
    for demand in sorted(demands, key=lambda demand: -(demand.length or 0)):
        longest.setdefault(demand.loading.stressing, demand)
    shortest = min(demands, key=lambda demand: demand.length or math.inf)
    critical = [demands[0], *longest.values(), shortest]
    if compressed := [demand for demand in demands if demand.loading.compressed]:
        critical.append(max(compressed, key=lambda demand: demand.loading.compression))
        critical.append(min(compressed, key=lambda demand: demand.length or math.inf))  # It needs the closest tacks.
    return list({id(demand): demand for demand in critical}.values())
