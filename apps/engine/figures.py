"""The plane geometry of a connection, as the checks use it and the sketches draw it.

A point is (x, y): x from the ply's own end, with its force coming from large x; y across, as in the calc file.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

Point = tuple[float, float]
Path = tuple[Point, ...]


class Rib(NamedTuple):
    """A leg, flange, web or stem that stands on a face, from `low` to `high`; its fillets end at the toes."""

    name: str
    low: float
    high: float
    toe_low: float
    toe_high: float
    stub: float = 0.0  # How far it stands from the face to the toe of its fillet, if a block can cross it.


@dataclass(frozen=True, slots=True)
class Face:
    """A connected element in plan. An edge that is not free runs into a rib or, on a gusset, lies at infinity."""

    name: str
    low: float
    high: float
    thickness: float
    low_free: bool = True
    high_free: bool = True
    ribs: tuple[Rib, ...] = ()
    folded: bool = False  # Both legs of an angle, opened out about the heel at y = 0.

    def across(self, y1: float, y2: float) -> float:
        """The distance between two lines along the mid-thickness line."""
        return abs(y2 - y1) - (self.thickness if self.folded and y1 * y2 < 0 else 0.0)


class HoleSize(NamedTuple):
    along: float
    across: float

    @classmethod
    def oriented(cls, length: float, width: float, hole_type: str) -> HoleSize:
        return cls(length, width) if hole_type.endswith("along") else cls(width, length)


class NetPath(NamedTuple):
    """A line of rupture from edge to edge, through these holes in order of y."""

    holes: Path
    diagonals: tuple[tuple[float, float], ...]  # (s, g) of each.
    share: float = 1.0  # Of the force, where leading bolts get credit.


class ShearPlane(NamedTuple):
    y: float
    length: float
    holes: float
    thickness: float


class TensionPlane(NamedTuple):
    path: Path  # In order of y. The piece that tears out lies between this and the ply's end.
    width: float
    holes: float
    diagonals: tuple[tuple[float, float], ...]


class Block(NamedTuple):
    """One possible block shear failure of a ply."""

    name: str
    shear: tuple[ShearPlane, ...]
    tension: tuple[TensionPlane, ...]
    crossed: Rib | None = None  # The web or stem that it must shear as well.
    whole: bool = False  # The whole connected element comes away.


class Whitmore(NamedTuple):
    """The force spreads at 30° from two starting points to the section at `x`, which runs from `low` to `high`."""

    starts: tuple[Point, Point]
    x: float
    low: float
    high: float
    limited: bool  # The gusset's edge cuts it short.


@dataclass(frozen=True, slots=True)
class NetPathFigure:
    """The net section paths that the sheet numbers 1, 2 and 3. The first governs."""

    ply: str
    face: Face
    holes: Path
    hole: HoleSize
    net_paths: tuple[NetPath, ...]


@dataclass(frozen=True, slots=True)
class BlockFigure:
    """The governing block. A welded connection has no holes."""

    ply: str
    face: Face
    holes: Path
    hole: HoleSize | None
    block: Block


Figure = NetPathFigure | BlockFigure


class ColumnCurve(NamedTuple):
    """Design or allowable stress against slenderness, with the member's own point on it. All text is plain."""

    title: str
    mode: str  # The buckling mode that governs.
    x_label: str
    y_label: str
    points: Path
    member: Point
    demand_stress: float | None  # The compression over the effective area.
