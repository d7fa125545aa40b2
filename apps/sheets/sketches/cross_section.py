"""The section through the connection. The connected face lies on x = 0, and y is as in the connection drawing."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from apps.drawing import pens
from apps.drawing.paper import Box
from apps.drawing.pens import Pen
from apps.engine.figures import Path, Point
from apps.engine.geometry.outlines import outline
from apps.engine.standards import standard_named
from apps.engine.tie import BoltGroup, Tie, WeldGroup
from apps.sheets.sketches.axes import draw_axes
from apps.sheets.sketches.sketch import Sketch, SketchOptions

ROOM = (105.0, 110.0)
PACKING = pens.pen(pens.INK, 0.4, "#d9c9a3", layer="PLATES")
SIZE_KEYS = {"angle": ("long_leg", "short_leg"), "plate": ("width", "thickness")}  # For the depth, then the width.
Move = Callable[[float, float], Point]


class Piece(NamedTuple):
    polygons: Sequence[Path]
    pen: Pen

    def moved(self, move: Move) -> Piece:
        return Piece([tuple(move(x, y) for x, y in polygon) for polygon in self.polygons], self.pen)

    @property
    def box(self) -> Box:
        """The bounding box. Its `top` is the minimum y."""
        return Box.around(self.polygons[0])


def cross_section(tie: Tie, options: SketchOptions, *, with_axes: bool = False) -> Sketch:
    member = Piece(outline(tie.section), pens.CUT).moved(_placement(tie))
    near = _clear_of_centre(tie, [member, *_lugs(tie), *_packing(tie, member.box)])
    welds = _clear_of_centre(tie, _welds(tie, tie.welds) if tie.welds else [])
    sections = _paired(tie, near)
    plates = _plates(tie, Box.around(point for piece in sections for point in piece.polygons[0]))
    bolts = _bolts(tie, tie.bolts) if tie.bolts else []
    pieces = [*sections, *_slots(tie), *plates, *_paired(tie, welds), *bolts]

    whole = Box.around(point for piece in pieces for point in piece.polygons[0])
    sketch = Sketch(tie.units, (whole.right - whole.left, whole.bottom - whole.top), ROOM, options)
    sketch.title = "Section"
    for piece in pieces:
        sketch.shape(*piece.polygons, pen=piece.pen)
    if with_axes:
        draw_axes(sketch, tie, [piece.polygons for piece in _member(tie)], whole, x_is_upright=_x_is_upright(tie))
    _dimension(sketch, tie, near[0].box, plates)
    return sketch


def member_extent(tie: Tie) -> Box:
    return Box.union(*(piece.box for piece in _member(tie)))


def _member(tie: Tie) -> list[Piece]:
    """Each component of the member, in its place."""
    return _paired(tie, _clear_of_centre(tie, [Piece(outline(tie.section), pens.CUT).moved(_placement(tie))]))


def _clear_of_centre(tie: Tie, pieces: list[Piece]) -> list[Piece]:
    """The angles of a star are a gap apart in both directions."""
    if tie.calc.member.arrangement != "star":
        return pieces
    return [piece.moved(lambda x, y: (x, y + tie.gap / 2)) for piece in pieces]


def _is_turned(tie: Tie) -> bool:
    """Whether the section is drawn with its depth across the page."""
    if tie.slot:
        return tie.slot.in_plane != tie.section.depth
    return tie.calc.connection.connected in ("short_leg", "flange", "flanges")


def _x_is_upright(tie: Tie) -> bool:
    """The x axis is at right angles to the depth. For angles it is usually at right angles to the gusset."""
    if tie.section.shape != "angle":
        return _is_turned(tie)
    calc = tie.calc
    is_tabulated = standard_named(calc.standard).angles_buckle_on_tabulated_axes and not calc.load.has_moment
    is_unequal = tie.components == 1 and tie.section.depth != tie.section.width
    return is_tabulated and is_unequal and calc.connection.connected == "short_leg"


def _placement(tie: Tie) -> Move:
    """Converts the outline's own coordinates to those of the connection."""
    section, connected = tie.section, tie.calc.connection.connected
    depth, width, outstand = section.depth, section.width, (section.width - section.thickness) / 2
    if tie.slot and tie.slot.in_plane != depth:
        return lambda x, y: (y - depth / 2, x - width / 2)
    if tie.slot:
        return lambda x, y: (x - width / 2, y - depth / 2)
    if section.shape == "angle":
        return (lambda x, y: (y, x)) if connected == "short_leg" else (lambda x, y: (x, y))
    if connected in ("flange", "flanges"):
        return lambda x, y: (depth - y, x - width / 2)
    if connected == "stem":
        return lambda x, y: (x - outstand, depth - y)
    return lambda x, y: (x - (outstand if section.shape == "i_section" else 0), y - depth / 2)


def _paired(tie: Tie, pieces: list[Piece]) -> list[Piece]:
    if tie.components == 1:
        return pieces
    turn = -1 if tie.calc.member.arrangement == "star" else 1
    return pieces + [piece.moved(lambda x, y: (-tie.gap - x, turn * y)) for piece in pieces]


def _rectangle(left: float, right: float, low: float, high: float, pen: Pen) -> Piece:
    return Piece([((left, low), (right, low), (right, high), (left, high))], pen)


def _opposite(tie: Tie, pieces: list[Piece]) -> list[Piece]:
    """Add a mirror image of the pieces if both flanges are connected."""
    if tie.calc.connection.connected != "flanges":
        return pieces
    return pieces + [piece.moved(lambda x, y: (tie.section.depth - x, y)) for piece in pieces]


def _turned(piece: Piece) -> Piece:
    """Move a piece from the unfolded short leg (negative y) to its real position under that leg."""
    return piece.moved(lambda x, y: (-y, x))


def _lugs(tie: Tie) -> list[Piece]:
    if not tie.lug:
        return []
    lug, face = Piece(outline(tie.lug.section), pens.STEEL), tie.member.face
    below, above = lug.moved(lambda x, y: (x, face.low - y)), lug.moved(lambda x, y: (x, face.high + y))
    return [below, above] if tie.section.shape == "channel" else [below]


def _packing(tie: Tie, member: Box) -> list[Piece]:
    # A splice's packing lies on the thinner plate, which may be the other one.
    if not tie.packing or (tie.splice and tie.splice.cover and tie.splice.other.face.thickness < tie.section.thickness):
        return []
    inside = tie.gussets[0].face if tie.gussets else tie.member.face
    low, high = max(member.top, inside.low), min(member.bottom, inside.high)
    return _opposite(tie, [_rectangle(-tie.packing, 0, low, high, PACKING)])


def _stand_off(tie: Tie) -> float:
    """The gap between the connected face and the gusset or cover plate."""
    if tie.splice and tie.splice.cover:
        return max(tie.splice.other.face.thickness - tie.section.thickness, 0.0)
    return tie.packing


def _plates(tie: Tie, sections: Box) -> list[Piece]:
    """The gussets, the covers or the lapped plate."""
    front = -_stand_off(tie)
    if tie.splice:
        ply = tie.splice.cover or tie.splice.other
        face = ply.face
        starts = (front - face.thickness, tie.section.thickness)[: ply.count]
        return [_rectangle(x, x + face.thickness, face.low, face.high, pens.BEHIND) for x in starts]
    if not tie.gussets:
        return []
    face, margin = tie.gussets[0].face, (sections.bottom - sections.top) / 7
    low, high = max(face.low, sections.top - margin), min(face.high, sections.bottom + margin)
    if tie.slot:
        front = face.thickness / 2
    if not tie.member.face.folded:
        return _opposite(tie, [_rectangle(front - face.thickness, front, low, high, pens.BEHIND)])
    under = _rectangle(front - face.thickness, front, -sections.right - margin, 0, pens.BEHIND)
    return [_rectangle(front - face.thickness, front, 0, high, pens.BEHIND), _turned(under)]


def _slots(tie: Tie) -> list[Piece]:
    if not tie.slot:
        return []
    half, reach = tie.slot.width / 2, tie.slot.in_plane / 2
    return [_rectangle(-half, half, -reach, reach, pens.PAPER)]


def _welds(tie: Tie, welds: WeldGroup) -> list[Piece]:
    face, size, fillets = tie.member.face, welds.size, []
    for (y, length), outwards in zip(tie.member.weld_lines, (-1, 1), strict=True):
        # Within the face, the weld runs along the edge of the part that lies on it.
        x, rise = (0.0, -size) if face.low < y < face.high else (-_stand_off(tie), size)
        if tie.slot:
            x = tie.gussets[0].face.thickness / 2
        if length:
            fillets.append(Piece([((x, y), (x, y + outwards * size), (x + rise, y))], pens.WELD))
    if tie.slot:
        return fillets + [piece.moved(lambda x, y: (-x, y)) for piece in fillets]
    if tie.splice and welds.sets == 2:
        across = tie.section.thickness - _stand_off(tie)
        return fillets + [piece.moved(lambda x, y: (across - x, y)) for piece in fillets]
    return _opposite(tie, fillets)


def _bolts(tie: Tie, bolts: BoltGroup) -> list[Piece]:
    face, lug, star = tie.member.face, tie.lug, tie.calc.member.arrangement == "star"
    back = -_stand_off(tie) - _outer_plate_thickness(tie)
    front = face.thickness + (_outer_plate_thickness(tie) if tie.splice and bolts.planes == 2 else 0.0)
    if tie.calc.member.arrangement == "back_to_back":
        back = -tie.gap - face.thickness
    pieces = []
    [(fullest_row, _)] = Counter(x for x, _ in bolts.holes).most_common(1)
    for y in sorted({y for x, y in bolts.holes if x == fullest_row or face.folded}):
        bolt = _bolt(back, front, y + (tie.gap / 2 if star else 0.0), bolts.diameter)
        pieces.append(_turned(bolt) if face.folded and y < 0 else bolt)
    if lug:
        thickness, gauge = lug.section.thickness, lug.gusset_leg.holes[0][1]
        to_gusset = _bolt(back if tie.components == 1 else -tie.gap - thickness, thickness, -gauge, bolts.diameter)
        to_member = _bolt(-thickness, lug.outstand.face.thickness, -lug.member_leg.holes[0][1], bolts.diameter)
        below = [p.moved(lambda x, y: (x, y + face.low)) for p in (to_gusset, *_paired(tie, [_turned(to_member)]))]
        pieces += below
        if tie.section.shape == "channel":
            pieces += [piece.moved(lambda x, y: (x, -y)) for piece in below]
    return _paired(tie, pieces) if star else _opposite(tie, pieces)


def _outer_plate_thickness(tie: Tie) -> float:
    if tie.splice:
        return (tie.splice.cover or tie.splice.other).face.thickness
    return tie.gussets[0].face.thickness if tie.gussets else 0.0


def _bolt(back: float, front: float, y: float, diameter: float) -> Piece:
    """Head, shank and nut, in typical proportions."""
    shank, head, height = diameter / 2, 0.75 * diameter, 0.6 * diameter
    half = [(back - height, head), (back, head), (back, shank), (front, shank), (front, head), (front + height, head)]
    return Piece([(*((x, y + dy) for x, dy in half), *((x, y - dy) for x, dy in reversed(half)))], pens.BOLT)


def _key(dimension: str) -> str:
    return f"member.section member.section.{dimension}"


def _dimension(sketch: Sketch, tie: Tie, member: Box, plates: list[Piece]) -> None:
    section = tie.section
    left, low, right, high = member
    if section.shape in ("rod", "round_hollow"):
        sketch.dimension(
            "right", [(right, low), (right, high)], [f"⌀{sketch.size_text(section.depth)}"], [_key("diameter")]
        )
    else:
        upright, level = SIZE_KEYS.get(section.shape, ("depth", "width"))
        if _is_turned(tie):
            upright, level = level, upright
        top = (left + section.thickness if section.shape == "angle" else right, high)
        sketch.size("right", (right, low), top, _key(upright))
        sketch.size("below", (left, low), (right, low), _key(level))
    if plates:
        plate = plates[0].box
        name = f"splice.{(tie.splice.cover or tie.splice.other).key}" if tie.splice else "gusset"
        sketch.size("above", (plate.left, plate.bottom), (plate.right, plate.bottom), f"connection.{name}.thickness")
    if section.shape == "angle":
        on_leg = (0.2 * left + 0.8 * right, low + section.thickness / 2)
        sketch.note(on_leg, f"t = {sketch.text(section.thickness)}", key=_key("thickness"))
    elif section.flange_thickness:
        web = "stem" if section.shape == "tee" else "web"
        sketch.legend += f" Flange {sketch.text(section.flange_thickness)}, {web} {sketch.text(section.thickness)}."
    elif section.shape in ("rect_hollow", "round_hollow"):
        slot = f", slot {sketch.text(tie.slot.width)}" if tie.slot else ""
        sketch.legend += f" Wall {sketch.text(section.thickness)}{slot}."
    if tie.packing and _stand_off(tie):
        sketch.legend += f" Packing {sketch.text(tie.packing)}."
