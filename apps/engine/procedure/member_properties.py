"""The section properties that buckling and bending use, each written on the sheet once, when it is first needed.

The axes are the member's. For a pair, y lies in the plane of the gusset, whichever legs are connected. For a single
angle and a star, x stands for the major principal axis and y for the minor one.
"""

from __future__ import annotations

from functools import cached_property
from typing import Literal

from apps.engine.geometry.constants import constants_of
from apps.engine.geometry.tabulated import unit_of
from apps.engine.procedure.areas import gross_area
from apps.engine.procedure.slenderness import minimum_radius, state_missing_gap
from apps.engine.tie import Tie
from apps.engine.working.expressions import Expr, Operand, Symbol, sqrt
from apps.engine.working.work import Working

Axis = Literal["x", "y"]
AXES: tuple[Axis, Axis] = ("x", "y")

# The symbol, the power of length and the name of each of a section's constants. {u} and {v} are the principal axes.
CONSTANTS = {
    "ix": ("I_x", 4, "Second moment of area about x"),
    "iy": ("I_y", 4, "Second moment of area about y"),
    "i_major": ("I_{u}", 4, "Second moment of area about the major axis"),
    "i_minor": ("I_{v}", 4, "Second moment of area about the minor axis"),
    "sx": ("{S}x", 3, "Elastic section modulus about x"),
    "sy": ("{S}y", 3, "Elastic section modulus about y"),
    "sx_back": ("{S}xc", 3, "Elastic section modulus to the flange or outstanding leg"),
    "sy_back": ("{S}yc", 3, "Elastic section modulus to the outstanding leg"),
    "zx": ("{Z}x", 3, "Plastic section modulus about x"),
    "zy": ("{Z}y", 3, "Plastic section modulus about y"),
    "j": ("J", 4, "Torsional constant"),
    "cw": ("C_w", 6, "Warping constant"),
    "j_thin_walled": ("I_t", 4, "Torsion constant, the sum of $b$$t$³/3"),
    "cw_thin_walled": ("I_w", 6, "Warping constant"),
    "eo": ("e_o", 1, "Distance from the back of the web to the shear centre"),
    "ho": ("h_o", 1, "Distance between the centroids of the flanges"),
    "kdes": ("k", 1, "Distance from the face of the flange to the toe of the fillet"),
    "tan_alpha": ("tanα", 0, "Slope of the principal axes"),
    "beta_w": ("β_w", 1, "Monosymmetry constant of the angle"),
}
AISC_NOTATION = {"u": "w", "v": "z", "S": "S_", "Z": "Z_"}
IS_NOTATION = {"u": "u", "v": "v", "S": "Z_e", "Z": "Z_p"}
ANGLE_POINTS = {"heel": "h", "long_toe": "l", "short_toe": "s"}  # With their subscripts.


class Properties:
    """Opens a part of the working, and adds to it as the later parts ask for properties."""

    def __init__(self, work: Working, tie: Tie, notation: dict[str, str]) -> None:
        self.tie, self.section, self.notation = tie, tie.section, notation
        self.constants = constants_of(tie.section)
        self.is_pair = tie.components == 2
        self.is_star = tie.calc.member.arrangement == "star"
        self.is_single_angle = tie.section.shape == "angle" and not self.is_pair
        self.on_principal_axes = self.is_single_angle or self.is_star
        self.by_short_leg = tie.calc.connection.connected == "short_leg"
        self._pad = work.open_part("Section properties for buckling and bending")
        self._written: dict[str, Symbol] = {}

    def letter(self, axis: Axis) -> str:
        """The axis as a subscript."""
        return self.notation["u" if axis == "x" else "v"] if self.on_principal_axes else axis

    def axis_name(self, axis: Axis) -> str:
        if self.on_principal_axes:
            return f"the {'major' if axis == 'x' else 'minor'} principal axis"
        return f"the {axis} axis"

    def write(self, name: str, formula: Operand, power: int, words: str) -> Symbol:
        if name not in self._written:
            unit = self.tie.units.area if power == 2 else unit_of(self.tie.units.length, power)
            self._written[name] = self._pad.step(name, formula, unit, words)
        return self._written[name]

    @cached_property
    def gross_area(self) -> Symbol:
        """The area of all components, with any override."""
        return gross_area(self._pad, self.tie)

    @cached_property
    def own_area(self) -> Symbol:
        """The area of all components, with no override. It is the area that goes with the other properties."""
        if not self.tie.calc.member.properties.area:
            return self.gross_area
        return self.write("A_0", self.tie.components * self.section.area, 2, "The section's own gross area")

    def listed(self, key: Literal["rx", "ry", "r_min", "x_bar", "y_bar"]) -> Symbol:
        """A radius of gyration or a distance to the centroid of one component, on the catalogue's axes."""
        back = "flange" if self.section.shape == "tee" else "short leg"
        side = "web" if self.section.shape == "channel" else "long leg"
        name, words = {
            "rx": ("r_x", "Radius of gyration about x"),
            "ry": ("r_y", "Radius of gyration about y"),
            "r_min": ("r_i" if self.is_pair else f"r_{self.notation['v']}", "Minimum radius of gyration"),
            "x_bar": ("c_x", f"Distance from the back of the {side} to the centroid"),
            "y_bar": ("c_y", f"Distance from the back of the {back} to the centroid"),
        }[key]
        if self.is_pair:
            name, words = name + ("1" if key in ("rx", "ry") else ""), f"{words} of one component"
        if self.section.shape == "plate":
            side_length = Symbol("b", self.section.depth) if key == "rx" else Symbol("t", self.section.thickness)
            return self.write(name, side_length / sqrt(12), 1, words)
        if self.section.shape == "rod":
            return self.write(name, Symbol("d", self.section.depth) / 4, 1, words)
        return self.write(name, getattr(self.section, key), 1, f"{words}, from the section's properties")

    def component(self, key: str) -> Symbol:
        """One of `CONSTANTS` for one component, on the catalogue's axes."""
        name, power, words = CONSTANTS[key]
        name = name.format_map(self.notation)
        if self.is_pair and power > 1:
            name, words = name + ("1" if "_" in name else "_1"), f"{words}, of one component"
        if name in self._written:
            return self._written[name]
        constant = getattr(self.constants, key)
        if constant.origin == "from the other properties":
            return self.write(name, self._derivation(key), power, words)
        return self.write(name, constant.value, power, f"{words}, {constant.origin}")

    def whole(self, key: str) -> Symbol:
        """One of `CONSTANTS` that is simply doubled in a pair, on the member's axes."""
        if not self.is_pair:
            return self.component(key)
        own = key.replace("x", "y") if self.by_short_leg else key
        name, power, words = CONSTANTS[key]
        return self.write(name.format_map(self.notation), 2 * self.component(own), power, f"{words}, of the pair")

    def _derivation(self, key: str) -> Expr:
        section, listed, component = self.section, self.listed, self.component
        if key in ("ix", "iy", "i_minor"):
            area = Symbol("A", section.area) if self.is_pair else self.own_area
            return area * listed("rx" if key == "ix" else "ry" if key == "iy" else "r_min") ** 2
        if key == "i_major":
            return component("ix") + component("iy") - component("i_minor")
        if key in ("sx_back", "sy_back"):
            return component(f"i{key[1]}") / listed("y_bar" if key == "sx_back" else "x_bar")
        is_plate = section.shape == "plate"
        if key == "sx":
            depth = Symbol("b" if is_plate else "h", section.depth)
            return component("ix") / (depth - listed("y_bar") if section.shape in ("angle", "tee") else depth / 2)
        width = Symbol("t" if is_plate else "b", section.width)
        return component("iy") / (width - listed("x_bar") if section.shape in ("angle", "channel") else width / 2)

    @property
    def centroid_along_gusset(self) -> Symbol:
        """From an angle's heel along its connected leg, or from the face of a tee's flange."""
        return self.listed("x_bar" if self.by_short_leg else "y_bar")

    @property
    def centroid_from_gusset(self) -> Symbol:
        """From the back of an angle's connected leg, or of a channel's web."""
        return self.listed("y_bar" if self.by_short_leg else "x_bar")

    def own_radius(self, axis: Axis) -> Symbol:
        if self.is_star:
            return self._star_radius
        if self.is_single_angle and axis == "y":
            return self.listed("r_min")
        if self.is_single_angle:
            formula = sqrt(self.component("i_major") / self.own_area)
            return self.write(f"r_{self.letter('x')}", formula, 1, "Radius of gyration about the major axis")
        if not self.is_pair:
            return self.listed("rx" if axis == "x" else "ry")
        own = self.listed("rx" if (axis == "x") != self.by_short_leg else "ry")
        if axis == "x":
            return self.write("r_x", own, 1, "Radius of gyration of the pair, for buckling in the gusset's plane")
        state_missing_gap(self._pad, self.tie)
        formula = sqrt(own**2 + (self.centroid_from_gusset + Symbol("t_gap", self.tie.gap) / 2) ** 2)
        return self.write(
            "r_y", formula, 1, "Radius of gyration of the pair out of the gusset's plane, with a gap $t_gap$"
        )

    @cached_property
    def _star_radius(self) -> Symbol:
        return minimum_radius(self._pad, self.tie, as_overridden=False)

    def is_overridden(self, axis: Axis) -> bool:
        """Whether `properties.r_min` stands for the radius of gyration about this axis."""
        if not self.tie.calc.member.properties.r_min:
            return False
        if self.on_principal_axes:
            return axis == "y"
        return self.own_radius(axis).value <= min(self.own_radius(each).value for each in AXES)

    def radius(self, axis: Axis) -> Symbol:
        if not self.is_overridden(axis):
            return self.own_radius(axis)
        words = "Minimum radius of gyration, overridden in the input"
        return self.write("r_min", self.tie.calc.member.properties.r_min or 0.0, 1, words)

    def inertia(self, axis: Axis) -> Symbol:
        if self.is_single_angle:
            return self.component("i_major" if axis == "x" else "i_minor")
        if self.is_pair and axis == "y":
            formula = self.own_area * self.own_radius("y") ** 2
            return self.write("I_y", formula, 4, "Second moment of area about y, of the pair")
        return self.whole(f"i{axis}")

    def elastic_modulus(self, axis: Axis) -> Symbol:
        """The smaller elastic modulus, to the farthest fibre."""
        if self.is_single_angle:
            return self.modulus_to(axis, max(ANGLE_POINTS, key=lambda point: abs(self.lever_arm(axis, point))))
        if self.is_pair and axis == "y":
            width = Symbol("b", self.section.depth if self.by_short_leg else self.section.width)
            formula = self.inertia("y") / (width + Symbol("t_gap", self.tie.gap) / 2)
            return self.write(f"{self.notation['S']}y", formula, 3, "Elastic section modulus about y, of the pair")
        return self.whole(f"s{axis}")

    def extreme_modulus(self, axis: Axis, sign: int = 0) -> Symbol:
        """As `elastic_modulus`, but to an angle's outline, where AISC measures to the middle of a toe.

        With a `sign`, a single angle's modulus is to the fibre that a moment of that sign compresses most.
        """
        if not self.is_single_angle:
            return self.elastic_modulus(axis)
        arms = [-(point.z if axis == "x" else point.w) for point in self.constants.edge]
        farthest = max(map(abs, arms))
        arm, suffix, fibre = farthest, self.letter(axis), "extreme fibre"
        if sign and (compressed := max(sign * each for each in arms)) < farthest * (1 - 1e-9):
            arm, suffix, fibre = compressed, f"{suffix}c", "extreme fibre in compression"
        inertia, words = self.inertia(axis), f"Distance from {self.axis_name(axis)} to the {fibre}, from the dimensions"
        formula = inertia / self.write(f"c_{suffix}", arm, 1, words)
        return self.write(self.notation["S"] + suffix, formula, 3, "Elastic section modulus to that fibre")

    def plastic_modulus(self, axis: Axis) -> Symbol:
        if self.is_pair and axis == "y":
            formula = self.own_area * (self.centroid_from_gusset + Symbol("t_gap", self.tie.gap) / 2)
            return self.write(f"{self.notation['Z']}y", formula, 3, "Plastic section modulus about y, of the pair")
        return self.whole(f"z{axis}")

    def lever_arm(self, axis: Axis, point: str) -> float:
        """Of one of an angle's `ANGLE_POINTS`. It is positive where a positive moment about the axis compresses."""
        place = getattr(self.constants, point)
        arm: float = -(place.z if axis == "x" else place.w)
        return arm if abs(arm) > 1e-9 * self.section.depth else 0.0

    def point_name(self, point: str) -> str:
        if point == "heel":
            return point
        if self.section.depth != self.section.width:
            return f"toe of the {point.removesuffix('_toe')} leg"
        return f"toe of the {'connected' if (point == 'short_toe') == self.by_short_leg else 'outstanding'} leg"

    def modulus_to(self, axis: Axis, point: str) -> Symbol:
        inertia, subscript = self.inertia(axis), self.letter(axis) + ANGLE_POINTS[point]
        words = f"Distance from {self.axis_name(axis)} to the {self.point_name(point)}, from the dimensions"
        arm = self.write(f"c_{subscript}", abs(self.lever_arm(axis, point)), 1, words)
        return self.write(self.notation["S"] + subscript, inertia / arm, 3, "Elastic section modulus to that point")

    @cached_property
    def shear_centre_offset(self) -> Symbol | None:
        """From the centroid, along the axis of symmetry of a channel, a tee or two angles back to back."""
        section, words = self.section, "Distance from the centroid to the shear centre"
        if section.shape == "channel" and not self.is_pair:
            return self.write("x_o", self.listed("x_bar") + self.component("eo"), 1, words)
        if section.shape == "tee" or (section.shape == "angle" and not self.on_principal_axes):
            t = Symbol("t_f", section.flange_thickness) if section.shape == "tee" else Symbol("t", section.thickness)
            return self.write("y_o", self.centroid_along_gusset - t / 2, 1, words)
        return None

    @cached_property
    def angle_shear_centre(self) -> tuple[Symbol, Symbol]:
        """The distances from a single angle's centroid to its shear centre, along the major and the minor axis."""
        centre, words = self.constants.shear_centre, "Distance to the shear centre along {}, from the dimensions"
        major = self.write(f"{self.letter('x')}_o", abs(centre.w), 1, words.format("the major axis"))
        minor = self.write(f"{self.letter('y')}_o", round(abs(centre.z), 12), 1, words.format("the minor axis"))
        return major, minor

    @cached_property
    def polar_radius(self) -> Symbol:
        """The polar radius of gyration about the shear centre."""
        if self.is_star:
            half_gap = Symbol("t_gap", self.tie.gap) / 2
            offsets = (self.listed("x_bar") + half_gap) ** 2 + (self.listed("y_bar") + half_gap) ** 2
            square = self.listed("rx") ** 2 + self.listed("ry") ** 2 + offsets
        else:
            square = self.own_radius("x") ** 2 + self.own_radius("y") ** 2
        for offset in self.angle_shear_centre if self.is_single_angle else filter(None, [self.shear_centre_offset]):
            square += offset**2
        return self.write("r_o", sqrt(square), 1, "Polar radius of gyration about the shear centre")
