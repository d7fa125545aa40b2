"""Bolt holes and fillet welds in plan, for both gusset connections and splices, with the calc file keys they show."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Literal

from apps.drawing import pens
from apps.drawing.weld_symbols import FilletSymbol
from apps.engine.describe import is_given_by_throat
from apps.engine.figures import Point
from apps.engine.materials import AMERICAN
from apps.engine.standards import standard_named
from apps.engine.tie import BoltGroup, Ply, Tie, WeldGroup
from apps.sheets.sketches.sketch import KeyOfGap, Sketch

BOLTS = "connection.bolts"
WELDS = "connection.welds"
HOLE_KEYS = f"{BOLTS}.diameter {BOLTS}.hole_diameter {BOLTS}.hole_type"
ARROW_POSITION = 0.8  # Along a weld, so that the arrow misses the text of its dimension.


def fastener_legend(sketch: Sketch, tie: Tie) -> str:
    if tie.welds:
        standard = "AWS A2.4" if _follows_aws(tie) else "ISO 2553"
        return f"Weld symbols follow {standard}, with effective lengths."
    assert tie.bolts is not None
    along, across = map(sketch.text, tie.bolts.hole)
    return f"Holes ⌀{along}." if along == across else f"Slots {along} along the member by {across} across it."


def draw_holes(sketch: Sketch, tie: Tie, bolts: BoltGroup, centres: Iterable[Point], offset: float = 0.0) -> None:
    """A hole whose coordinates were typed also carries its index in the calc file."""
    given = tie.calc.connection.bolts
    typed = {(round(x, 6), round(y + offset, 6)): at for at, (x, y) in enumerate((given and given.holes) or ())}
    for x, y in centres:
        index = typed.get((round(x, 6), round(y, 6)))
        key = HOLE_KEYS if index is None else f"{HOLE_KEYS} {BOLTS}.holes.{index}"
        sketch.hole((x, y), bolts.hole.along, bolts.hole.across, key=key)


def key_along(tie: Tie) -> KeyOfGap:
    """For the dimensions from the member's end, past each bolt, to the end of the gusset or cover plate."""
    given = tie.calc.connection.bolts
    assert given is not None

    def key(start: float, end: float) -> str:
        if math.isclose(end, tie.lap):
            return "connection.gusset.end" if tie.gussets else ""
        if given.holes:
            return f"{BOLTS}.holes"
        return f"{BOLTS}.end" if start == 0 else f"{BOLTS}.pitch {BOLTS}.per_line {BOLTS}.stagger"

    return key


def key_across(tie: Tie) -> str:
    given = tie.calc.connection.bolts
    return f"{BOLTS}.holes" if given and given.holes else f"{BOLTS}.lines"


def draw_side_welds(sketch: Sketch, ply: Ply, size: float, offset: float = 0.0, direction: int = 1) -> None:
    for (y, length), outwards in zip(ply.weld_lines, (-1, 1), strict=True):
        if length:
            sketch.rectangle(0, direction * length, y + offset, y + offset + outwards * size, pens.WELD)


def dimension_side_welds(sketch: Sketch, ply: Ply, offset: float = 0.0) -> None:
    (low, first), (high, second) = ply.weld_lines
    sketch.measure("below", [(0, low + offset), (first, low + offset)], _side_key(0))
    sketch.measure("above", [(0, high + offset), (second, high + offset)], _side_key(1))


def add_weld_symbols(sketch: Sketch, tie: Tie, welds: WeldGroup, end_weld_x: float, offset: float = 0.0) -> None:
    """One symbol for each weld in view. Welds that are repeated out of view are marked as typical."""
    (low, first), (high, second) = tie.member.weld_lines
    below, above = low + offset - welds.size, high + offset + welds.size
    symbol = _symbol(sketch, tie, welds)
    if tie.slot:
        # Each slot has a weld on both faces of the gusset.
        both = symbol._replace(length=sketch.text(second), other_side_length=sketch.text(first))
        both = both._replace(length_key=f"{_side_key(0)} {_side_key(1)}")
        sketch.weld_symbol((ARROW_POSITION * second, above), both, "above", 1)
        return
    sides: list[tuple[float, float, Literal["above", "below"]]] = [(first, below, "below"), (second, above, "above")]
    # A weld along the edge of a narrower part behind is on the far face of the part in front.
    cover = tie.splice and tie.splice.cover
    front = (cover or tie.member).face
    is_behind = (low > front.low + 1e-9, high < front.high - 1e-9)
    for at, (length, y, side) in enumerate(sides):
        if length:
            sized = symbol._replace(length=sketch.text(length), length_key=_side_key(at), on_other_side=is_behind[at])
            sketch.weld_symbol((ARROW_POSITION * length, y), sized, side, 1)
    if welds.end:
        sized = symbol._replace(length=sketch.text(welds.width), length_key=f"{WELDS}.end")
        sized = sized._replace(on_other_side=not cover and end_weld_x > 0)
        sketch.weld_symbol((end_weld_x, low + offset + ARROW_POSITION * welds.width), sized, "above", -1)


def _symbol(sketch: Sketch, tie: Tie, welds: WeldGroup) -> FilletSymbol:
    is_aws = _follows_aws(tie)
    throat = welds.throat if is_given_by_throat(tie) else None
    is_repeated = welds.sets > 1 or bool(tie.splice and tie.splice.cover)
    return FilletSymbol(
        convention="AWS" if is_aws else "ISO",
        size=f"a{sketch.text(throat)}"
        if throat
        else ("" if is_aws else "z") + sketch.text(welds.size).removesuffix('"'),
        length="",
        site=welds.site,
        tail="TYP" if is_repeated else "",
        size_key=f"{WELDS}.{'throat' if throat else 'size'}",
    )


def _follows_aws(tie: Tie) -> bool:
    return standard_named(tie.calc.standard).catalogue == AMERICAN


def _side_key(index: int) -> str:
    return f"{WELDS}.sides {WELDS}.sides.{index}"
