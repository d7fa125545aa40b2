"""The directions from which a truss can be drawn."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from apps.drawing.paper import Point

Vector = tuple[float, float, float]
AXES: dict[str, Vector] = {"X": (1, 0, 0), "Y": (0, 1, 0), "Z": (0, 0, 1)}
FLATNESS = 1e-3  # A model is plane if no joint is further from the plane than this fraction of its size.


class View(NamedTuple):
    key: str
    title: str
    right: Vector
    up: Vector

    def project(self, point: Vector) -> Point:
        return _dot(point, self.right), _dot(point, self.up)


def views_of(points: Sequence[Vector], vertical_axis: str = "") -> list[View]:
    """One true view of a plane truss, or several of a space model. `vertical_axis` is "Y", "Z" or "" if unknown."""
    up = AXES[vertical_axis or _likely_vertical(points)]
    if (normal := _plane_normal(points, up)) is None:
        return _space_views(vertical_axis)
    if math.hypot(*_cross(up, normal)) < FLATNESS:
        return [View("plane", "", AXES["X"], _cross(up, AXES["X"]))]
    right = _unit(_cross(up, normal))
    right = right if max(right, key=abs) > 0 else _sum(right, -1, right, 0)
    return [View("plane", "", right, _unit(_sum(up, 1, normal, -_dot(up, normal))))]


def _space_views(vertical_axis: str) -> list[View]:
    """If the table does not say which axis is vertical, there is a 3D view for each."""
    vertical, level = ("Y", "Z") if vertical_axis == "Y" else ("Z", "Y")
    return [
        *(_oblique_view(axis) for axis in vertical_axis or "ZY"),
        View("front", f"X–{vertical} plane", AXES["X"], AXES[vertical]),
        View("side", f"{level}–{vertical} plane", AXES[level], AXES[vertical]),
        View("top", f"X–{level} plane", AXES["X"], _cross(AXES[vertical], AXES["X"])),
    ]


def _oblique_view(vertical: str) -> View:
    # Not the usual 45 degrees, at which the members of a square grid hide one another.
    turn, tilt = math.radians(32), math.radians(24)
    up, across, depth = AXES[vertical], AXES["X"], _cross(AXES[vertical], AXES["X"])
    right = _sum(across, math.cos(turn), depth, math.sin(turn))
    away = _sum(across, -math.sin(turn), depth, math.cos(turn))
    return View(f"3d-{vertical.lower()}", f"3D, {vertical} up", right, _sum(up, math.cos(tilt), away, math.sin(tilt)))


def _likely_vertical(points: Sequence[Vector]) -> str:
    """For a plane truss whose table does not say. It only turns the drawing, so a wrong choice does no harm."""
    y, z = (max(point[axis] for point in points) - min(point[axis] for point in points) for axis in (1, 2))
    return "Y" if not z or 0 < y < z else "Z"


def _plane_normal(points: Sequence[Vector], up: Vector) -> Vector | None:
    """None if the points do not lie in one plane."""
    offsets = [_sum(point, 1, points[0], -1) for point in points]
    longest = max(offsets, key=lambda offset: math.hypot(*offset))
    size = math.hypot(*longest)
    normal = max((_cross(longest, offset) for offset in offsets), key=lambda vector: math.hypot(*vector))
    if math.hypot(*normal) <= FLATNESS * size**2:  # They lie on one line.
        normal = _cross(longest, up)
        return _unit(normal) if math.hypot(*normal) > FLATNESS * size else _cross(AXES["X"], up)
    normal = _unit(normal)
    return normal if all(abs(_dot(offset, normal)) <= FLATNESS * size for offset in offsets) else None


def _dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def _sum(a: Vector, times_a: float, b: Vector, times_b: float) -> Vector:
    return a[0] * times_a + b[0] * times_b, a[1] * times_a + b[1] * times_b, a[2] * times_a + b[2] * times_b


def _unit(vector: Vector) -> Vector:
    return _sum(vector, 1 / math.hypot(*vector), vector, 0)
