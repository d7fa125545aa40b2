"""A calc file with every name and default resolved: the member and its connection as they would be built."""

from __future__ import annotations

from dataclasses import dataclass

from apps.engine.calcfile import Calc, HoleType, Pin
from apps.engine.figures import Face, HoleSize, Path, Whitmore
from apps.engine.geometry.section import Section
from apps.engine.materials import BoltGrade, Steel
from apps.engine.working.notation import SHARED_NOTATION, Notation
from apps.engine.working.units import UNITS, Units


@dataclass(frozen=True, slots=True)
class Ply:
    """A flat part that the fasteners load, in its own coordinates: x runs from its own end."""

    key: str  # member, gusset, cover, other or lug: the first word of its checks' keys.
    name: str
    face: Face
    steel: Steel
    count: int = 1  # Identical faces that share the force: two for a pair, two flanges or two covers.
    holes: Path = ()
    weld_lines: tuple[tuple[float, float], ...] = ()  # (y, length) of the two outer side welds.
    whitmore: Whitmore | None = None  # On a gusset, unless it has one bolt only.

    @property
    def width(self) -> float:
        return self.face.high - self.face.low

    @property
    def weld_spacing(self) -> float:
        return self.weld_lines[1][0] - self.weld_lines[0][0]


@dataclass(frozen=True, slots=True)
class BoltGroup:
    diameter: float
    grade: BoltGrade
    hole: HoleSize  # Nominal.
    hole_type: HoleType  # A round hole is classified by its size.
    deduction: HoleSize  # The size deducted from net areas for each hole.
    planes: int
    threaded_planes: int
    holes: Path  # On one face of the member.
    sets: int  # How many times that pattern of bolts occurs: two for flanges or a star.
    grip: float

    @property
    def count(self) -> int:
        return len(self.holes) * self.sets

    @property
    def length(self) -> float:
        """From the first bolt to the last."""
        along = [x for x, _ in self.holes]
        return max(along) - min(along)


@dataclass(frozen=True, slots=True)
class WeldGroup:
    """Side welds run from the member's end. The first is at the lower y: an angle's heel."""

    size: float
    sides: tuple[float, float]
    width: float  # Between the side welds, and so the length of an end weld.
    end: bool
    sets: int  # How many times the pattern occurs: each component, flange, slot or cover has one.
    electrode: float | None  # Its tensile strength, where one is named.
    site: bool
    throat: float | None = None  # Only under a standard that specifies a fillet by its throat.

    @property
    def mean_side(self) -> float:
        return sum(self.sides) / 2


@dataclass(frozen=True, slots=True)
class LugAngles:
    """A lug's long leg is on the gusset and its short leg against the member's outstanding part, heel to heel."""

    section: Section
    count: int
    gusset_leg: Ply  # y from the lug's heel.
    member_leg: Ply
    outstand: Ply  # The member's leg or flange that the lug is bolted to.


@dataclass(frozen=True, slots=True)
class SplicePlates:
    other_section: Section
    other: Ply
    cover: Ply | None  # None in a lap joint. Its x runs from its own end, towards the middle of the splice.


@dataclass(frozen=True, slots=True)
class Slot:
    width: float
    in_plane: float  # The tube's size in the plane of the gusset (H).
    across: float  # And at right angles to it (B).
    root_gap: float = 0.0  # What each fillet loses from its leg, where the slot is wider than usual.


@dataclass(frozen=True, slots=True)
class Tie:
    calc: Calc
    units: Units
    section: Section  # One component, in these units and before any override.
    components: int
    area: float  # Of one component, as overridden.
    steel: Steel
    member: Ply
    gap: float = 0.0  # Between the components of a pair.
    packing: float = 0.0
    bolts: BoltGroup | None = None
    welds: WeldGroup | None = None
    pin: Pin | None = None
    slot: Slot | None = None
    # A gusset's end points the other way: its x is `lap` less the member's. So are a cover's and a lapped plate's.
    gussets: tuple[Ply, ...] = ()
    lap: float = 0.0
    splice: SplicePlates | None = None
    lug: LugAngles | None = None
    pin_steel: Steel | None = None  # Only under a standard whose bearing check needs it.
    steel_table: str | None = None  # See `Standard.steel_table`.
    notation: Notation = SHARED_NOTATION

    @property
    def plies(self) -> list[Ply]:
        """The member, and the plates that it is joined to."""
        splice = [self.splice.other, self.splice.cover] if self.splice else []
        return [self.member, *self.gussets, *filter(None, splice)]

    @property
    def table_units(self) -> Units:
        """Which of a standard's rounded inch and metric figures apply.

        The size of the bolt, the fillet or the pin's clearance decides, so the file's units never change a result.
        """
        if self.bolts:
            size = self.bolts.diameter
        elif self.welds:
            size = self.welds.size
        else:
            size = self.pin.hole_diameter - self.pin.diameter if self.pin else 0.0
        return UNITS[self.units.system_of(size)]

    def tabulated_length(self, *, si: float, us: float) -> float:
        """A length that the standard prints in both systems, in this calculation's units."""
        return self.units.length_from(self.table_units.system, self.table_units.pick(si=si, us=us))

    @property
    def mass(self) -> float:
        """The mass of all components, in kg/m or lb/ft."""
        return self.components * self.section.mass

    @property
    def bolt_count(self) -> int:
        """At one end of the member, or on one side of a splice, with those of any lugs."""
        if not self.bolts:
            return 0
        if not self.lug:
            return self.bolts.count
        to_gusset = len(self.lug.gusset_leg.holes) * self.lug.count // self.bolts.planes
        return self.bolts.count + to_gusset + len(self.lug.member_leg.holes) * self.lug.count

    @property
    def joint_length(self) -> float:
        """The length that the connection takes up on the gusset or cover, end distances included."""
        return self.lap
