"""The element of a section that is connected, seen in plan."""

from __future__ import annotations

from apps.engine.figures import Face, Rib
from apps.engine.geometry.section import Section, Shape


def plate_face(width: float, thickness: float, name: str = "plate") -> Face:
    return Face(name, -width / 2, width / 2, thickness)


def leg_face(angle: Section, long: bool) -> Face:
    name, other = ("long leg", "short leg") if long else ("short leg", "long leg")
    if angle.depth == angle.width:
        name, other = "leg", "outstanding leg"
    heel = Rib(other, 0, angle.thickness, 0, angle.k)
    return Face(name, 0, angle.depth if long else angle.width, angle.thickness, low_free=False, ribs=(heel,))


def connected_face(section: Section, connected: str | None) -> Face:
    d, b, t, tf, k = section.depth, section.width, section.thickness, section.flange_thickness, section.k
    if connected in ("long_leg", "short_leg"):
        return leg_face(section, connected == "long_leg")
    if connected == "both_legs":
        return Face("angle", -b, d, t, ribs=(Rib("heel", -t, t, -k, k),), folded=True)
    if connected == "web":
        lower = Rib("flange", -d / 2, tf - d / 2, -d / 2, k - d / 2)
        upper = Rib("flange", d / 2 - tf, d / 2, d / 2 - k, d / 2)
        return Face("web", -d / 2, d / 2, t, low_free=False, high_free=False, ribs=(lower, upper))
    if connected == "stem":
        return Face("stem", 0, d, t, low_free=False, ribs=(Rib("flange", 0, tf, 0, k),))
    if connected in ("flange", "flanges"):
        return _flange_face(section)
    return plate_face(d, t, "wall" if connected == "slot" else section.shape)


def _flange_face(section: Section) -> Face:
    half, tw, tf, k1 = section.width / 2, section.thickness, section.flange_thickness, section.k1
    stub = max(section.k - tf, 0.0)
    if section.shape == "channel":
        web = Rib("web", -half, tw - half, -half, k1 - half, stub)
        return Face("flange", -half, half, tf, low_free=False, ribs=(web,))
    rib = Rib("stem" if section.shape == "tee" else "web", -tw / 2, tw / 2, -k1, k1, stub)
    return Face("flange", -half, half, tf, ribs=(rib,))


def welds_follow_gusset_edge(shape: Shape, connected: str | None) -> bool:
    """Whether the side welds run along the gusset's edges, as they do on an I-section's web or a tee's stem."""
    return (shape, connected) in (("i_section", "web"), ("tee", "stem"))
