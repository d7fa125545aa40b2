"""A splice or lap joint, in plan and from the side. The member extends to the right from its end at x = 0."""

from __future__ import annotations

from apps.drawing import pens
from apps.engine.tie import BoltGroup, Ply, SplicePlates, Tie, WeldGroup
from apps.sheets.sketches import fasteners
from apps.sheets.sketches.cross_section import PACKING
from apps.sheets.sketches.sketch import RUN_ON, Sketch, SketchOptions

ROOM = (145.0, 110.0)


def splice_connection(tie: Tie, splice: SplicePlates, options: SketchOptions) -> Sketch:
    member, other, cover, lap = tie.member, splice.other, splice.cover, tie.lap
    half = max(ply.face.high for ply in (member, other, cover or other))
    fillet = tie.welds.size if tie.welds else 0.0
    stack = tie.packing + sum(ply.count * ply.face.thickness for ply in (member, other, cover) if ply)
    length = (lap + fillet) * (2 if cover else 1)
    sketch = Sketch(tie.units, (max(length, half), max(2 * (half + fillet), stack)), ROOM, options)
    sketch.title = "Splice" if cover else "Lap joint"
    stop = lap + sketch.points(0.7 * RUN_ON)
    start = -stop if cover else -sketch.points(RUN_ON)

    sketch.strip(0 if cover else lap, start, other.face.low, other.face.high, pens.STEEL if cover else pens.BEHIND)
    sketch.strip(0, stop, member.face.low, member.face.high)
    if cover:
        sketch.rectangle(-lap, lap, cover.face.low, cover.face.high, pens.BEHIND)
        _hidden_end(sketch, member, 0, lap)
        _hidden_end(sketch, other, 0, -lap)
    else:
        _hidden_end(sketch, other, lap, 0)
    if tie.bolts:
        _bolts(sketch, tie, tie.bolts, start, stop)
    if tie.welds:
        _welds(sketch, tie, splice, tie.welds, stop)
    if cover:
        sketch.measure("above", [(-lap, cover.face.high), (lap, cover.face.high)])
    widths = {ply.face.high: ply for ply in (other, cover or other)}
    for edge, ply in widths.items():
        x = start if edge == other.face.high else -lap
        keys = (f"connection.splice.{it.key}.width" for it in (other, cover) if it and it.width == ply.width)
        sketch.size("left", (x, ply.face.low), (x, edge), " ".join(keys))
    sketch.axial_force(0)
    if tie.welds:
        x, outwards = _end_welds(tie, splice, tie.welds)[-1]
        fasteners.add_weld_symbols(sketch, tie, tie.welds, x + outwards * tie.welds.size)
    _side_view(sketch, tie, splice, start, stop)
    packing = f" Packing {sketch.text(tie.packing)}." if tie.packing else ""
    sketch.legend = f"Plan and side view. {fasteners.fastener_legend(sketch, tie)}{packing}"
    return sketch


def _hidden_end(sketch: Sketch, ply: Ply, end: float, reach: float) -> None:
    low, high = ply.face.low, ply.face.high
    sketch.line((reach, low), (end, low), (end, high), (reach, high), pen=pens.HIDDEN)


def _stations(tie: Tie, bolts: BoltGroup) -> list[tuple[float, float]]:
    mirrored = tie.splice and tie.splice.cover
    return [*bolts.holes, *((-x, y) for x, y in bolts.holes if mirrored)]


def _bolts(sketch: Sketch, tie: Tie, bolts: BoltGroup, start: float, stop: float) -> None:
    face = tie.member.face
    sketch.gauge_lines(bolts.holes, start, stop)
    fasteners.draw_holes(sketch, tie, bolts, _stations(tie, bolts))
    sketch.measure("below", [(0, face.low), *bolts.holes, (tie.lap, face.low)], fasteners.key_along(tie))
    across = (face.low, face.high, *(y for _, y in bolts.holes))
    sketch.measure("right", [(stop, y) for y in across], fasteners.key_across(tie))


def _welds(sketch: Sketch, tie: Tie, splice: SplicePlates, welds: WeldGroup, stop: float) -> None:
    member, half = tie.member, welds.width / 2
    fasteners.draw_side_welds(sketch, member, welds.size)
    if splice.cover:
        fasteners.draw_side_welds(sketch, splice.other, welds.size, direction=-1)
    if welds.end:
        for x, outwards in _end_welds(tie, splice, welds):
            sketch.rectangle(x, x + outwards * welds.size, -half, half, pens.WELD)
    fasteners.dimension_side_welds(sketch, member)
    sketch.size("right", (stop, member.face.low), (stop, member.face.high), "member.section.width")


def _end_welds(tie: Tie, splice: SplicePlates, welds: WeldGroup) -> list[tuple[float, int]]:
    """An end weld runs across the end of the narrower plate. Returns its x, and which way it faces."""
    if splice.cover:
        return [(tie.lap, 1), (-tie.lap, -1)]
    return [(tie.lap, 1) if welds.width / 2 < tie.member.face.high else (0, -1)]


def _side_view(sketch: Sketch, tie: Tie, splice: SplicePlates, start: float, stop: float) -> None:
    """Draw the side view below the plan. The plates are flush on one face, and the packing levels the other face."""
    own, other, cover, lap = tie.section.thickness, splice.other.face.thickness, splice.cover, tie.lap
    upper = cover.face.thickness if cover and cover.count == 2 else 0.0
    top = -sketch.points(sketch.bounds.bottom + 6) - upper
    sketch.rectangle(0, stop, top - own, top, pens.STEEL)
    if cover:
        underside = top - max(own, other)
        bottom = underside - cover.face.thickness
        sketch.rectangle(start, 0, top - other, top, pens.STEEL)
        if tie.packing:
            sketch.rectangle(0, lap if own < other else -lap, underside, underside + tie.packing, PACKING)
        for low, high in ((bottom, underside), (top, top + upper))[: cover.count]:
            sketch.rectangle(-lap, lap, low, high, pens.BEHIND)
    else:
        bottom = top - own - tie.packing - other
        if tie.packing:
            sketch.rectangle(0, lap, bottom + other, top - own, PACKING)
        sketch.rectangle(start, lap, bottom, bottom + other, pens.BEHIND)
    for x in {x for x, _ in _stations(tie, tie.bolts)} if tie.bolts else ():
        sketch.line((x, bottom - sketch.points(2)), (x, top + upper + sketch.points(2)), pen=pens.TICK.on("BOLTS"))
    sketch.label((stop, top - own / 2), sketch.text(own), "right", key="member.section.thickness")
    level = top - other / 2 if cover else bottom + other / 2
    sketch.label((start, level), sketch.text(other), "left", key="connection.splice.other.thickness")
