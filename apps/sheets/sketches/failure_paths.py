"""Failure paths in the member: the critical net section and the governing block in block shear."""

from __future__ import annotations

from collections.abc import Sequence

from apps.drawing import pens
from apps.engine.figures import BlockFigure, Face, Figure, NetPathFigure, Path, Point
from apps.engine.tie import Tie
from apps.sheets.sketches.sketch import RUN_ON, Sketch, SketchOptions

ROOM = (150.0, 50.0)
ROOM_FOR_EACH_LINE = 17.0
MAX_HEIGHT = 190.0
TENSION = pens.pen(pens.ACCENT, 1.5)
SHEAR = pens.pen(pens.BLUE, 1.5, dashes="4 1.6")
TORN = pens.pen(fill="#f3cfc9")
PATH_PENS = (TENSION, pens.pen(pens.BLUE, 0.9, dashes="4 2"), pens.pen(pens.INK, 0.9, dashes="1 1.5"))
PATH_LEGEND = ("Path 1 (solid line) governs", "path 2 is dashed", "path 3 is dotted")


def failure_sketch(figure: Figure, tie: Tie) -> Sketch:
    sketch = _net_paths(figure, tie) if isinstance(figure, NetPathFigure) else _block(figure, tie)
    sketch.axial_force((figure.face.low + figure.face.high) / 2)
    if figure.face.folded:
        sketch.legend += " The legs are shown unfolded: a distance across the heel is one thickness less than drawn."
    return sketch


def _net_paths(figure: NetPathFigure, tie: Tie) -> Sketch:
    low, high = figure.face.low, figure.face.high
    sketch, stop = _member(tie, figure.face, figure.holes)
    sketch.title = "Critical net section"
    sketch.holes(figure.holes, figure.hole)
    for path, pen in reversed(list(zip(figure.net_paths, PATH_PENS, strict=False))):
        sketch.line((path.holes[0][0], low), *path.holes, (path.holes[-1][0], high), pen=pen, on_top=True)
    if len(figure.net_paths) > 1:
        sketch.title = "Net section paths"
        sketch.legend = "; ".join(PATH_LEGEND[: len(figure.net_paths)]) + "."
        tops = [path.holes[-1][0] for path in figure.net_paths]
        for x in dict.fromkeys(tops):
            sketch.label((x, high), ", ".join(str(at) for at, top in enumerate(tops, 1) if top == x), "above")
    staggered = [hole for path in figure.net_paths if path.diagonals for hole in path.holes]
    sketch.measure("below", staggered)
    sketch.measure("right", [(stop, y) for _, y in staggered])
    return sketch


def _block(figure: BlockFigure, tie: Tie) -> Sketch:
    block, middle = figure.block, (figure.face.low + figure.face.high) / 2
    corners = [point for plane in block.tension for point in plane.path]
    sketch, _ = _member(tie, figure.face, [*figure.holes, *corners], [plane.path for plane in block.tension])
    sketch.title = tie.notation.words("Block shear")
    sketch.legend = "The dashed line is in shear and the solid line is in tension."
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
    """The connected face, with the block that tears out shaded. Also returns the x of its break line."""
    length, width, lines = max(points)[0], face.high - face.low, len({y for _, y in points})
    room = (ROOM[0], min(max(ROOM[1], ROOM_FOR_EACH_LINE * (lines + 1)), MAX_HEIGHT))
    options = SketchOptions(force_labels=tie.notation.axial_forces)
    sketch = Sketch(tie.units, (max(length, width / 10), width), room, options)
    stop = length + sketch.points(RUN_ON)
    sketch.strip(0, stop, face.low, face.high)
    for path in torn:
        sketch.shape([(0, path[0][1]), *path, (0, path[-1][1])], pen=TORN)
    sketch.ribs(face, 0, stop)
    return sketch, stop
