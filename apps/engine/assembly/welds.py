"""Where the welds run on the member."""

from __future__ import annotations

import math
from dataclasses import replace

from apps.engine.calcfile import Welds
from apps.engine.errors import InputError
from apps.engine.materials import electrode_strength
from apps.engine.standard import Standard
from apps.engine.supported import needs_gusset
from apps.engine.tie import Tie, WeldGroup

SHORTEST = 0.001


def welded(tie: Tie, welds: Welds, standard: Standard) -> Tie:
    first, second = welds.sides
    if any(0 < side < SHORTEST for side in welds.sides):
        raise InputError("connection.welds.sides", f"A weld's length must be 0, or at least {SHORTEST}.")
    if tie.slot and welds.end:
        raise InputError("connection.welds.end", "A weld round the end of a slot is not covered.")
    if not (first and second) and not welds.end:
        raise InputError("connection.welds.sides", "Without an end weld, both side welds need a length.")
    low, high = _weld_lines(tie)
    if welds.electrode and not standard.electrodes:
        message = (
            f"Under {standard.name} the electrode must match the steel and does not change the result. Leave this out."
        )
        raise InputError("connection.welds.electrode", message)
    size, by_throat = _leg(welds), "connection.welds.throat" in standard.features
    electrode = welds.electrode or standard.default_electrode
    group = WeldGroup(
        size=size,
        sides=(first, second),
        width=high - low,
        end=welds.end,
        sets=tie.member.count,
        electrode=electrode_strength(electrode, tie.units) if electrode else None,
        site=welds.site,
        throat=welds.throat or size / math.sqrt(2) if by_throat else None,
    )
    member = replace(tie.member, weld_lines=((low, first), (high, second)))
    return replace(tie, welds=group, member=member, lap=max(first, second))


def _leg(welds: Welds) -> float:
    if welds.size and welds.throat:
        raise InputError("connection.welds.throat", "Give the weld's throat or its size (the leg), not both.")
    if not (size := welds.size or (welds.throat or 0) * math.sqrt(2)):
        raise InputError("connection.welds.size", "This is required.")
    return size


def _weld_lines(tie: Tie) -> tuple[float, float]:
    """Along the element's own edges or, where flanges are in the way, along those of a gusset cut to fit."""
    face, connection = tie.member.face, tie.calc.connection
    if tie.slot or not needs_gusset(tie.section.shape, connection.connected, "welds"):
        return face.low, face.high
    low, high = face.ribs[0].toe_high, face.high if face.high_free else face.ribs[1].toe_low
    if high <= low:
        raise InputError("connection.connected", f"The {face.name} has no flat between its fillets to weld on.")
    width = connection.gusset and connection.gusset.width
    return (-width / 2, width / 2) if width and not face.high_free and width < high - low else (low, high)
