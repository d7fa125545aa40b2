"""Torsion properties by thin-walled theory, which ignores fillets and the taper of flanges."""

from __future__ import annotations

import math

from apps.engine.geometry.section import Section


def torsion_constant(section: Section) -> float:
    """J: Σ b t³/3 for an open section, Bredt's formula for a rectangular tube, and exact for a round section."""
    depth, width, t, tf = section.depth, section.width, section.thickness, section.flange_thickness
    match section.shape:
        case "plate":
            return depth * t**3 / 3
        case "rod":
            return math.pi * depth**4 / 32
        case "round_hollow":
            return math.pi * (depth**4 - (depth - 2 * t) ** 4) / 32
        case "rect_hollow":
            radius = sum(section.corner_radii) / 2
            enclosed_area = (depth - t) * (width - t) - (4 - math.pi) * radius**2
            perimeter = 2 * (depth + width - 2 * t) - 2 * (4 - math.pi) * radius
            return 4 * enclosed_area**2 * t / perimeter
        case "angle":
            return (depth + width - t) * t**3 / 3
        case "tee":
            return (width * tf**3 + (depth - tf) * t**3) / 3
        case "channel" | "i_section":
            return (2 * width * tf**3 + (depth - 2 * tf) * t**3) / 3


def warping_constant(section: Section, iy: float) -> float:
    """Cw, on the mid-line lengths of the elements. It is taken as 0 for tubes, plates and rods."""
    depth, width, t, tf = section.depth, section.width, section.thickness, section.flange_thickness
    match section.shape:
        case "angle":
            return ((depth - t / 2) ** 3 + (width - t / 2) ** 3) * t**3 / 36
        case "tee":
            return width**3 * tf**3 / 144 + (depth - tf / 2) ** 3 * t**3 / 36
        case "channel":
            b, h = width - t / 2, depth - tf
            return tf * b**3 * h**2 * (3 * b * tf + 2 * h * t) / (12 * (6 * b * tf + h * t))
        case "i_section":
            return iy * (depth - tf) ** 2 / 4
        case _:
            return 0.0


def channel_shear_centre(section: Section) -> float:
    """eo: how far the shear centre lies behind the back of a channel's web. It is negative if inside the web."""
    t, tf = section.thickness, section.flange_thickness
    b, h = section.width - t / 2, section.depth - tf
    return 3 * b**2 * tf / (6 * b * tf + h * t) - t / 2
