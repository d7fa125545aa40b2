"""The properties that buckling and bending checks need, each from the catalogue or else calculated.

The axes are the section's own, as in `outlines.py`: x is at right angles to the depth, and an angle's long leg is
upright. Every value is for one component, in the section's units, and is calculated only when it is first read.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cached_property, lru_cache, wraps
from typing import Literal, NamedTuple

from apps.engine.figures import Path
from apps.engine.geometry import properties, thin_walled
from apps.engine.geometry.outlines import outline
from apps.engine.geometry.section import Section

# Each origin reads as the end of a sentence on a sheet: "Warping constant, by thin-walled theory".
Origin = Literal["tabulated", "from the dimensions", "by thin-walled theory", "from the other properties"]


class Constant(NamedTuple):
    value: float
    origin: Origin

    @property
    def is_tabulated(self) -> bool:
        return self.origin == "tabulated"


class PrincipalPoint(NamedTuple):
    """A point of an angle, measured from the centroid along the principal axes, which AISC calls w and z.

    `w` is along the major axis, positive away from the heel. It is the lever arm for bending about the minor axis.
    `z` is along the minor axis, positive towards the toe of the long leg: the lever arm for the major axis.
    """

    w: float
    z: float


Formula = Callable[["SectionConstants"], float]


def _tabulated_or(origin: Origin) -> Callable[[Formula], cached_property[Constant]]:
    """Makes a property that gives the tabulated value of the same name, or else the result of the formula."""

    def decorate(formula: Formula) -> cached_property[Constant]:
        @wraps(formula)
        def read(self: SectionConstants) -> Constant:
            listed = getattr(self.section.tabulated, formula.__name__, 0.0)
            return Constant(listed, "tabulated") if listed else Constant(formula(self), origin)

        return cached_property(read)

    return decorate


@lru_cache(maxsize=4096)
def constants_of(section: Section) -> SectionConstants:
    return SectionConstants(section)


class SectionConstants:
    """Use `constants_of`, which caches these."""

    def __init__(self, section: Section) -> None:
        self.section = section

    @_tabulated_or("from the other properties")
    def ix(self) -> float:
        return self.section.area * self.section.rx**2

    @_tabulated_or("from the other properties")
    def iy(self) -> float:
        return self.section.area * self.section.ry**2

    @_tabulated_or("from the other properties")
    def sx(self) -> float:
        """The smaller elastic modulus about x: to the tip of a tee's stem, or the toe of an angle's long leg."""
        return self.ix.value / (self.section.depth - self._back_to_x_axis)

    @_tabulated_or("from the other properties")
    def sy(self) -> float:
        """The smaller elastic modulus about y: to the tips of the flanges, or the toe of an angle's short leg."""
        return self.iy.value / (self.section.width - self._back_to_y_axis)

    @cached_property
    def sx_back(self) -> Constant:
        """To the other extreme fibre: the face of a tee's flange, or the back of an angle's short leg."""
        if self.section.shape not in ("angle", "tee"):
            return self.sx
        return Constant(self.ix.value / self._back_to_x_axis, "from the other properties")

    @cached_property
    def sy_back(self) -> Constant:
        """To the other extreme fibre: the back of a channel's web, or of an angle's long leg."""
        if self.section.shape not in ("angle", "channel"):
            return self.sy
        return Constant(self.iy.value / self._back_to_y_axis, "from the other properties")

    @_tabulated_or("from the dimensions")
    def zx(self) -> float:
        """The plastic modulus about x."""
        return self._plastic_modulus(across=1)

    @_tabulated_or("from the dimensions")
    def zy(self) -> float:
        return self._plastic_modulus(across=0)

    @_tabulated_or("by thin-walled theory")
    def j(self) -> float:
        return self.j_thin_walled.value

    @_tabulated_or("by thin-walled theory")
    def cw(self) -> float:
        return self.cw_thin_walled.value

    @_tabulated_or("by thin-walled theory")
    def j_thin_walled(self) -> float:
        """Never tabulated, for a standard that prescribes Σ b t³/3."""
        return thin_walled.torsion_constant(self.section)

    @_tabulated_or("by thin-walled theory")
    def cw_thin_walled(self) -> float:
        return thin_walled.warping_constant(self.section, self.iy.value)

    @_tabulated_or("by thin-walled theory")
    def eo(self) -> float:
        """From the back of a channel's web to its shear centre."""
        self._require(self.section.shape == "channel")
        return thin_walled.channel_shear_centre(self.section)

    @_tabulated_or("from the other properties")
    def xo(self) -> float:
        """From the centroid to the shear centre along x, positive towards the back of an angle or channel."""
        section = self.section
        if section.shape == "channel":
            return section.x_bar + self.eo.value
        return section.x_bar - section.thickness / 2 if section.shape == "angle" else 0.0

    @_tabulated_or("from the other properties")
    def yo(self) -> float:
        """From the centroid to the shear centre along y, positive towards a tee's flange or an angle's short leg."""
        section = self.section
        if section.shape == "tee":
            return section.y_bar - section.flange_thickness / 2
        return section.y_bar - section.thickness / 2 if section.shape == "angle" else 0.0

    @_tabulated_or("from the other properties")
    def ro(self) -> float:
        """The polar radius of gyration about the shear centre."""
        return math.hypot(self.xo.value, self.yo.value, self.section.rx, self.section.ry)

    @_tabulated_or("from the other properties")
    def h(self) -> float:
        """The flexural constant H."""
        return 1 - (self.xo.value**2 + self.yo.value**2) / self.ro.value**2

    @_tabulated_or("from the dimensions")
    def ho(self) -> float:
        """The distance between the centroids of the flanges of an I-section or channel."""
        self._require(self.section.shape in ("channel", "i_section"))
        return self.section.depth - self.section.flange_thickness

    @_tabulated_or("from the other properties")
    def rts(self) -> float:
        """The effective radius of gyration of an I-section or channel, for lateral-torsional buckling."""
        self._require(self.section.shape in ("channel", "i_section"))
        return math.sqrt(math.sqrt(self.iy.value * self.cw.value) / self.sx.value)

    @_tabulated_or("from the dimensions")
    def kdes(self) -> float:
        """From the outer face of a flange, or an angle's heel, to the toe of the fillet."""
        return self.section.k

    @_tabulated_or("from the dimensions")
    def design_wall(self) -> float:
        self._require(self.section.shape in ("rect_hollow", "round_hollow"))
        return self.section.thickness

    @_tabulated_or("from the other properties")
    def i_minor(self) -> float:
        """The second moment of area about the minor principal axis."""
        if self.section.shape != "angle":
            return min(self.ix.value, self.iy.value)
        return self.section.area * self.section.r_min**2

    @_tabulated_or("from the other properties")
    def i_major(self) -> float:
        return self.ix.value + self.iy.value - self.i_minor.value

    @_tabulated_or("from the other properties")
    def r_major(self) -> float:
        """The radius of gyration about the major principal axis. `Section.r_min` is that about the minor one."""
        return math.sqrt(self.i_major.value / self.section.area)

    @_tabulated_or("from the dimensions")
    def tan_alpha(self) -> float:
        """For an angle, α is the angle from the x axis to the major axis, and from the y axis to the minor axis."""
        self._require(self.section.shape == "angle")
        return 1.0 if self._has_equal_legs else math.tan(self._outline_properties.principal_angle)

    @_tabulated_or("from the dimensions")
    def beta_w(self) -> float:
        """An angle's βw, 0 for equal legs. It is positive here. AISC negates it if the long leg is compressed."""
        self._require(self.section.shape == "angle")
        if self._has_equal_legs:
            return 0.0
        # Every term comes from the outline, as rounded tabulated values would leave the axes slightly off centre.
        whole, t = self._outline_properties, self.section.thickness
        tan_alpha = math.tan(whole.principal_angle)
        polygon = tuple(_rotated(x - whole.x, y - whole.y, tan_alpha) for x, y in self._outline[0])
        shear_centre = _rotated(t / 2 - whole.x, t / 2 - whole.y, tan_alpha)
        return properties.wagner_integral(polygon) / properties.of_outline([polygon]).ix - 2 * shear_centre.z

    @cached_property
    def heel(self) -> PrincipalPoint:
        """The outer corner of an angle."""
        return self.principal_point(0, 0)

    @cached_property
    def long_toe(self) -> PrincipalPoint:
        """The mid-thickness of the toe of the long leg."""
        return self.principal_point(self.section.thickness / 2, self.section.depth)

    @cached_property
    def short_toe(self) -> PrincipalPoint:
        return self.principal_point(self.section.width, self.section.thickness / 2)

    @cached_property
    def shear_centre(self) -> PrincipalPoint:
        """Where the mid-lines of an angle's legs meet."""
        return self.principal_point(self.section.thickness / 2, self.section.thickness / 2)

    @cached_property
    def edge(self) -> list[PrincipalPoint]:
        """The points of an angle's outline, among which are its extreme fibres."""
        return [self.principal_point(x, y) for x, y in self._outline[0]]

    def principal_point(self, x: float, y: float) -> PrincipalPoint:
        """The point of an angle that is `x` along the short leg and `y` along the long leg from the heel."""
        section = self.section
        # With equal legs, the heel must lie exactly on the major axis.
        y_bar = section.x_bar if self._has_equal_legs else section.y_bar
        return _rotated(x - section.x_bar, y - y_bar, self.tan_alpha.value)

    @property
    def _has_equal_legs(self) -> bool:
        return self.section.depth == self.section.width

    @property
    def _back_to_x_axis(self) -> float:
        return self.section.y_bar if self.section.shape in ("angle", "tee") else self.section.depth / 2

    @property
    def _back_to_y_axis(self) -> float:
        return self.section.x_bar if self.section.shape in ("angle", "channel") else self.section.width / 2

    @property
    def _outline(self) -> list[Path]:
        return outline(self.section)

    @cached_property
    def _outline_properties(self) -> properties.AreaProperties:
        return properties.of_outline(self._outline)

    def _plastic_modulus(self, across: int) -> float:
        section = self.section
        if section.shape in ("rod", "round_hollow"):
            bore = 0 if section.shape == "rod" else section.depth - 2 * section.thickness
            return (section.depth**3 - bore**3) / 6
        return properties.plastic_modulus(self._outline, across)

    def _require(self, applies: bool) -> None:
        if not applies:
            raise ValueError(f"This property is not defined for the shape {self.section.shape}.")


def _rotated(x: float, y: float, tan_alpha: float) -> PrincipalPoint:
    secant = math.hypot(1, tan_alpha)
    return PrincipalPoint((x + y * tan_alpha) / secant, (y - x * tan_alpha) / secant)
