"""The bolts or welds on a gusset, seen in plan, with the member's end at the left."""

from __future__ import annotations

import math

from apps.drawing import pens
from apps.drawing.pens import Pen
from apps.engine.figures import Face, Path, Point, Whitmore
from apps.engine.tie import BoltGroup, LugAngles, Tie, WeldGroup
from apps.sheets.sketches import fasteners
from apps.sheets.sketches.sketch import RUN_ON, Sketch, SketchOptions

ROOM = (185.0, 125.0)
GUSSET_WIDTH = "connection.gusset.width"
UNBOUNDED = pens.pen(fill="#f6f3ea")
SPREAD = pens.pen(pens.BLUE, 0.5, dashes="3 2", layer="WHITMORE")
SECTION = pens.pen(pens.BLUE, 1.1, layer="WHITMORE")
GUSSET_EDGE = pens.EDGE.on("PLATES")
BOLT_SEEN_FROM_SIDE = pens.SOLID.on("BOLTS")


def gusset_connection(tie: Tie, options: SketchOptions) -> Sketch:
    face, star = tie.member.face, tie.calc.member.arrangement == "star"
    offset = tie.gap / 2 if star else 0.0
    low, high = _steel_edges(tie, offset)
    spreads = [ply.whitmore for ply in tie.gussets if ply.whitmore]
    low, high = min([low, *(spread.low for spread in spreads)]), max([high, *(spread.high for spread in spreads)])
    edges = [_drawn_edges(ply.face, low, high) for ply in tie.gussets]
    low, high = min([low, *(edge[0] for edge in edges)]), max([high, *(edge[1] for edge in edges)])
    length = max(tie.lap, _lug_length(tie.lug) if tie.lug else 0.0)

    fillet = tie.welds.size if tie.welds else 0.0
    sketch = Sketch(tie.units, (max(length + fillet, (high - low) / 10), max(high - low, 3 * fillet)), ROOM, options)
    sketch.title = "Bolt layout" if tie.bolts else "Weld layout"
    behind, stop = -sketch.points(RUN_ON * 0.6), length + sketch.points(RUN_ON if tie.lap else 3 * RUN_ON)
    for edge in edges:
        sketch.rectangle(behind, tie.lap, *edge, UNBOUNDED)
    _gusset_edges(sketch, tie, edges, behind, GUSSET_EDGE)
    if star:
        sketch.strip(0, stop, -face.high - offset, -offset, pens.HIDDEN)
    if tie.lug:
        _lugs(sketch, tie, tie.lug)
    sketch.strip(0, stop, face.low + offset, face.high + offset)
    sketch.ribs(face, 0, stop, offset)
    if tie.slot:
        for y in (face.low + face.thickness, face.high - face.thickness):
            sketch.line((0, y), (stop, y), pen=pens.HIDDEN)
    _gusset_edges(sketch, tie, edges, behind, pens.HIDDEN)
    for spread in spreads:
        _whitmore(sketch, spread, tie.lap)

    if tie.bolts:
        _bolts(sketch, tie, tie.bolts, offset, stop)
    if tie.welds:
        _welds(sketch, tie, tie.welds, offset, stop)
    for spread in spreads:
        ends = [(tie.lap - spread.x, spread.low), (tie.lap - spread.x, spread.high)]
        sketch.dimension(
            "left", ends, [sketch.size_text(spread.high - spread.low)], [GUSSET_WIDTH if spread.limited else ""]
        )
    for ply, edge in zip(tie.gussets, edges, strict=True):
        if edge == (ply.face.low, ply.face.high) and not (ply.whitmore and ply.whitmore.limited):
            sketch.size("left", (behind, edge[0]), (behind, edge[1]), GUSSET_WIDTH)
    sketch.axial_force(0.0 if star else (face.low + face.high) / 2)
    if tie.welds:
        fasteners.add_weld_symbols(sketch, tie, tie.welds, -tie.welds.size, offset)
    sketch.legend = " ".join(_legend(sketch, tie, bool(spreads)))
    return sketch


def _drawn_edges(face: Face, low: float, high: float) -> tuple[float, float]:
    """The gusset's real edges if they are near the range `low` to `high`, or else lines just outside that range."""
    span = high - low
    return (
        face.low if math.isfinite(face.low) and face.low >= low - span / 2 else low - span / 12,
        face.high if math.isfinite(face.high) and face.high <= high + span / 2 else high + span / 12,
    )


def _steel_edges(tie: Tie, offset: float) -> tuple[float, float]:
    face = tie.member.face
    if tie.calc.member.arrangement == "star":
        return -face.high - offset, face.high + offset
    lug = tie.lug.section.depth if tie.lug else 0.0
    return face.low - lug, face.high + (lug if tie.section.shape == "channel" else 0.0)


def _lug_length(lug: LugAngles) -> float:
    return max(lug.gusset_leg.holes + lug.member_leg.holes)[0] + lug.gusset_leg.holes[0][0]


def _lug_sides(tie: Tie) -> list[tuple[float, int]]:
    """Each lug's heel, and the direction in which its leg points."""
    face = tie.member.face
    return [(face.low, -1), (face.high, 1)][: 2 if tie.section.shape == "channel" else 1]


def _lugs(sketch: Sketch, tie: Tie, lug: LugAngles) -> None:
    for heel, outwards in _lug_sides(tie):
        for reach, pen in ((lug.section.depth, pens.STEEL), (lug.section.thickness, pens.CUT)):
            sketch.rectangle(0, _lug_length(lug), heel, heel + outwards * reach, pen)


def _gusset_edges(sketch: Sketch, tie: Tie, edges: list[tuple[float, float]], behind: float, pen: Pen) -> None:
    """Draw only the real edges. Elsewhere the gusset continues beyond the drawing."""
    for ply, drawn in zip(tie.gussets, edges, strict=True):
        sketch.line((tie.lap, drawn[0]), (tie.lap, drawn[1]), pen=pen)
        for y in {ply.face.low, ply.face.high}.intersection(drawn):
            sketch.line((behind, y), (tie.lap, y), pen=pen)


def _whitmore(sketch: Sketch, spread: Whitmore, lap: float) -> None:
    x = lap - spread.x
    for (start, y), end in zip(spread.starts, (spread.low, spread.high), strict=True):
        # Where the gusset's edge comes first, the line stops there.
        sketch.line((lap - start, y), (lap - start - abs(end - y) * 3**0.5, end), pen=SPREAD)
    sketch.line((x, spread.low), (x, spread.high), pen=SECTION, on_top=True)


def _bolts(sketch: Sketch, tie: Tie, bolts: BoltGroup, offset: float, stop: float) -> None:
    face = tie.member.face
    holes: Path = tuple((tie.lap - x, y) for ply in tie.gussets for x, y in ply.holes) or _own_holes(tie, bolts, offset)
    sketch.gauge_lines(holes, 0, stop)
    fasteners.draw_holes(sketch, tie, bolts, holes, offset)
    own = [(x, y + offset) for x, y in bolts.holes]
    ends: list[Point] = [(0, face.low + offset), *([(tie.lap, face.low + offset)] if tie.gussets else [])]
    across = [face.low + offset, face.high + offset, *(y for _, y in holes if y >= 0 or not offset)]
    if face.folded:
        across.append(0.0)
    along = fasteners.key_along(tie)
    if lug := tie.lug:
        for heel, outwards in _lug_sides(tie):
            near, far = heel - outwards * lug.outstand.face.thickness, heel + outwards * lug.section.thickness
            for x, _ in lug.member_leg.holes:
                sketch.rectangle(x - bolts.diameter / 2, x + bolts.diameter / 2, near, far, BOLT_SEEN_FROM_SIDE)
            across.append(heel + outwards * lug.section.depth)
        sketch.measure("above", [*((x, face.high) for x, _ in ends), *own], along)
        own = [(x, face.low - gauge) for x, gauge in lug.gusset_leg.holes]
    sketch.measure("below", [*ends, *own], "connection.lug.gusset_bolts" if lug else along)

    def key(low: float, high: float) -> str:
        is_on_lug = lug and not face.low < (low + high) / 2 < face.high
        return "connection.lug.gusset_gauge" if is_on_lug else fasteners.key_across(tie)

    sketch.measure("right", [(stop, y) for y in across], key)


def _own_holes(tie: Tie, bolts: BoltGroup, offset: float) -> Path:
    """All the holes, for a calculation that has no gusset to list them."""
    holes = tuple((x, y + offset) for x, y in bolts.holes)
    if tie.calc.member.arrangement == "star":
        return holes + tuple((x, -y) for x, y in holes)
    if lug := tie.lug:
        holes += tuple((x, heel + way * gauge) for heel, way in _lug_sides(tie) for x, gauge in lug.gusset_leg.holes)
    return holes


def _welds(sketch: Sketch, tie: Tie, welds: WeldGroup, offset: float, stop: float) -> None:
    face, (low, _), (high, _) = tie.member.face, *tie.member.weld_lines
    fasteners.draw_side_welds(sketch, tie.member, welds.size, offset)
    if welds.end:
        sketch.rectangle(-welds.size, 0, low + offset, high + offset, pens.WELD)
    fasteners.dimension_side_welds(sketch, tie.member, offset)
    if (low, high) == (face.low, face.high):
        sketch.size("right", (stop, low + offset), (stop, high + offset))
    else:
        sketch.measure("right", [(stop, y + offset) for y in (face.low, low, high, face.high)])


def _legend(sketch: Sketch, tie: Tie, has_spread: bool) -> list[str]:
    words = [fasteners.fastener_legend(sketch, tie)]
    if tie.member.face.folded:
        words.append("The legs are shown unfolded about the heel. Each has its own gusset.")
    elif tie.calc.member.arrangement == "star":
        words.append("The second angle lies behind the gusset.")
    elif tie.member.count > 1:
        words.append(f"Each {'slot' if tie.slot else tie.member.face.name} is connected in the same way.")
    if tie.lug:
        leg = tie.lug.member_leg
        gauge = sketch.text(leg.holes[0][1])
        words.append(f"The {len(leg.holes)} bolts drawn solid join the lug to the member, at a gauge of {gauge}.")
    if has_spread:
        words.append("Whitmore section at 30°.")
    return words
