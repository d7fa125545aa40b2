"""The gusset: its holes or weld lines seen from its own end, its edges and its Whitmore section."""

from __future__ import annotations

import math
from dataclasses import replace

from apps.engine.assembly.member import plate_steel
from apps.engine.calcfile import Gusset
from apps.engine.errors import InputError
from apps.engine.figures import Face, Path
from apps.engine.geometry.holes import ErrorFields, end_distance, refuse_off_the_ply, reversed_holes
from apps.engine.geometry.whitmore import whitmore_section
from apps.engine.tie import BoltGroup, Ply, Tie, WeldGroup
from apps.engine.working.numbers import show

FIELD = "connection.gusset"


def with_gussets(tie: Tie, gusset: Gusset) -> Tie:
    steel = plate_steel(tie, gusset.steel, gusset.thickness, f"{FIELD}.steel")
    count = 2 if tie.calc.connection.connected == "flanges" else 1
    blank = Ply("gusset", "gusset", tie.member.face, steel, count)
    if tie.bolts:
        return _bolted(tie, tie.bolts, gusset, blank)
    assert tie.welds is not None
    return replace(tie, gussets=(_welded(tie, tie.welds, gusset, blank),))


def _bolted(tie: Tie, bolts: BoltGroup, gusset: Gusset, blank: Ply) -> Tie:
    holes = _holes(tie, bolts)
    lap = max(holes)[0] + (gusset.end or end_distance(holes))
    holes = reversed_holes(holes, lap)
    groups = {"gusset": holes}
    if tie.member.face.folded:
        groups = {
            "long leg's gusset": tuple(hole for hole in holes if hole[1] > 0),
            "short leg's gusset": tuple(hole for hole in holes if hole[1] < 0),
        }
    plies = []
    for name, own in groups.items():
        face = _face(tie, gusset, min(y for _, y in own), max(y for _, y in own))
        error_fields = ErrorFields(f"{FIELD}.width", f"{FIELD}.end", "connection.bolts.pitch")
        refuse_off_the_ply(face, own, bolts.hole, error_fields, tie.units.length)
        spread = whitmore_section(face, own, max(own)[0])
        plies.append(replace(blank, name=name, face=face, holes=own, whitmore=spread))
    return replace(tie, gussets=tuple(plies), lap=lap)


def _holes(tie: Tie, bolts: BoltGroup) -> Path:
    """Every hole through the gusset, in the member's coordinates."""
    if tie.calc.member.arrangement == "star":
        return tuple((x, side * (y + tie.gap / 2)) for side in (1, -1) for x, y in bolts.holes)
    if not tie.lug:
        return bolts.holes
    face, lug_holes = tie.member.face, tie.lug.gusset_leg.holes
    below = tuple((x, face.low - gauge) for x, gauge in lug_holes)
    above = tuple((x, face.high + gauge) for x, gauge in lug_holes) if tie.section.shape == "channel" else ()
    return bolts.holes + below + above


def _welded(tie: Tie, welds: WeldGroup, gusset: Gusset, blank: Ply) -> Ply:
    if gusset.end:
        raise InputError(f"{FIELD}.end", "An end distance applies only to a bolted connection.")
    (low, first), (high, second) = tie.member.weld_lines
    if tie.calc.member.arrangement == "star":
        high += tie.gap / 2
        low, first = -high, second
    elif tie.slot:
        first = second = welds.mean_side
    if gusset.width and gusset.width < high - low:
        message = (
            f"The gusset must be at least as wide as the distance between the welds, {show(high - low)} "
            f"{tie.units.length}."
        )
        raise InputError(f"{FIELD}.width", message)
    face = _face(tie, gusset, low, high)
    spread = whitmore_section(face, ((tie.lap - first, low), (tie.lap - second, high)), tie.lap)
    return replace(blank, face=face, weld_lines=((low, first), (high, second)), whitmore=spread)


def _face(tie: Tie, gusset: Gusset, first_line: float, last_line: float) -> Face:
    """A gusset of given width is centred on the fasteners. One that lies against a flange stops at its fillet."""
    low, high = -math.inf, math.inf
    if gusset.width:
        middle = (first_line + last_line) / 2
        low, high = middle - gusset.width / 2, middle + gusset.width / 2
    connected, ribs = tie.calc.connection.connected, tie.member.face.ribs
    if connected == "stem":
        low = max(low, ribs[0].toe_high)
        high = low + gusset.width if gusset.width else high
    elif (tie.section.shape, connected) == ("i_section", "web"):
        low, high = max(low, ribs[0].toe_high), min(high, ribs[1].toe_low)
    return Face("gusset", low, high, gusset.thickness, math.isfinite(low), math.isfinite(high))
