"""The forces and lengths that one detail must serve."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from apps.engine.calcfile import Calc, Json, Load
from apps.engine.design.designfile import specimen
from apps.engine.design.documents import get, put
from apps.engine.errors import InputError
from apps.engine.procedure.loads import Loading
from apps.engine.standard import Standard
from apps.engine.tie import Tie
from apps.engine.working.work import Working

Member = tuple[Json, float | None]  # A calc file's `load`, and a length.


class Duty(NamedTuple):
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
        """Enough for the slenderness, which is handed the loading."""
        return calc.model_copy(update={"member": calc.member.model_copy(update={"length": self.length})})


def duties_of(document: Json, tie: Tie, standard: Standard, members: Sequence[Member]) -> list[Duty]:
    """The greatest tension, then each other member that could fail where that one passes."""
    duties = []
    for load, length in members or [(document.get("load", {}), get(document, "member.length"))]:
        calc = specimen(document, {"load": load, "member.length": length})
        loading = standard.sizing.loading(Working(tie.units), replace(tie, calc=calc))
        if loading.demand.force is None:
            raise InputError("load.tension", "A design needs a force: give the design tension, or service loads.")
        duties.append(Duty(load, calc.load, length, loading, loading.demand.force.value))
    duties.sort(key=lambda duty: (-duty.tension, -(duty.length or 0)))
    bolts = tie.calc.connection.bolts
    if bolts and bolts.slip and bolts.slip.at == "service":  # The greatest service force may be any member's.
        return duties
    longest: dict[str, Duty] = {}
    for duty in sorted(duties, key=lambda duty: -(duty.length or 0)):
        longest.setdefault(duty.loading.stressing, duty)
    shortest = min(duties, key=lambda duty: duty.length or math.inf)
    critical = [duties[0], *longest.values(), shortest]
    if compressed := [duty for duty in duties if duty.loading.compressed]:
        critical.append(max(compressed, key=lambda duty: duty.loading.compression))
        critical.append(min(compressed, key=lambda duty: duty.length or math.inf))  # It needs the closest tacks.
    return list({id(duty): duty for duty in critical}.values())
