"""How the member would tear: the critical chains of holes, and the governing block."""

from __future__ import annotations

from collections.abc import Sequence

from apps.drawing import pens
from apps.engine.figures import BlockFigure, Face, Figure, NetPathFigure, Path, Point
from apps.engine.tie import Tie
from apps.sheets.sketches.sketch import RUN_ON, Sketch

ROOM = (175.0, 70.0)
ROOM_FOR_EACH_LINE = 21.0
TALLEST = 190.0
TENSION = pens.pen(pens.ACCENT, 1.5)
SHEAR = pens.pen(pens.BLUE, 1.5, dashes="4 1.6")
TORN = pens.pen(fill="#f3cfc9")
CHAINS = (TENSION, pens.pen(pens.BLUE, 0.9, dashes="4 2"), pens.pen(pens.INK, 0.9, dashes="1 1.5"))
CHAIN_WORDS = ("Chain 1, the full line, governs", "2 is the broken line", "3 is dotted")


def failure_sketch(figure: Figure, tie: Tie) -> Sketch:
    sketch = _chains(figure, tie) if isinstance(figure, NetPathFigure) else _block(figure, tie)
    sketch.force((figure.face.low + figure.face.high) / 2, "right", "T")
    if figure.face.folded:
        sketch.legend += " The legs are opened out: a distance across the heel is one thickness less than drawn."
    return sketch


def _chains(figure: NetPathFigure, tie: Tie) -> Sketch:
    low, high = figure.face.low, figure.face.high
    sketch, stop = _member(tie, figure.face, figure.holes)
    sketch.title = "Critical chain"
    sketch.holes(figure.holes, figure.hole)
    for chain, pen in reversed(list(zip(figure.net_paths, CHAINS, strict=False))):
        sketch.line((chain.holes[0][0], low), *chain.holes, (chain.holes[-1][0], high), pen=pen, on_top=True)
    if len(figure.net_paths) > 1:
        sketch.title = "Chains of holes"
        sketch.legend = "; ".join(CHAIN_WORDS[: len(figure.net_paths)]) + "."
        tops = [chain.holes[-1][0] for chain in figure.net_paths]
        for x in dict.fromkeys(tops):
            sketch.label((x, high), ", ".join(str(at) for at, top in enumerate(tops, 1) if top == x), "above")
    worked = [hole for chain in figure.net_paths if chain.diagonals for hole in chain.holes]
    sketch.measure("below", worked)
    sketch.measure("right", [(stop, y) for _, y in worked])
    return sketch


def _block(figure: BlockFigure, tie: Tie) -> Sketch:
    block, middle = figure.block, (figure.face.low + figure.face.high) / 2
    corners = [point for plane in block.tension for point in plane.path]
    sketch, _ = _member(tie, figure.face, [*figure.holes, *corners], [plane.path for plane in block.tension])
    sketch.title = "Governing block"
    sketch.legend = "Shear on the broken line, tension on the full one."
    if figure.hole:
        sketch.holes(figure.holes, figure.hole)
    for shear in block.shear:
        sketch.line((0, shear.y), (shear.length, shear.y), pen=SHEAR, on_top=True)
    for tension in block.tension:
        sketch.line(*tension.path, pen=TENSION, on_top=True)
    for shear in {round(shear.length, 6): shear for shear in reversed(block.shear)}.values():
        sketch.measure("above" if shear.y > middle else "below", [(0, shear.y), (shear.length, shear.y)])
    for tension in block.tension:
        sketch.dimension("right", [tension.path[0], tension.path[-1]], [sketch.text(tension.width)])
    return sketch


def _member(tie: Tie, face: Face, points: Sequence[Point], torn: Sequence[Path] = ()) -> tuple[Sketch, float]:
    """The face with what tears out of it shaded, and where it is broken off."""
    length, width, lines = max(points)[0], face.high - face.low, len({y for _, y in points})
    room = (ROOM[0], min(max(ROOM[1], ROOM_FOR_EACH_LINE * (lines + 1)), TALLEST))
    sketch = Sketch(tie.units, (max(length, width / 10), width), room)
    stop = length + sketch.points(RUN_ON)
    sketch.strip(0, stop, face.low, face.high)
    for path in torn:
        sketch.shape([(0, path[0][1]), *path, (0, path[-1][1])], pen=TORN)
    sketch.ribs(face, 0, stop)
    return sketch, stop
