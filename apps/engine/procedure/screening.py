"""Bounds in plain arithmetic, with which the design search skips sections that are certain to be too slender."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

from apps.engine.calcfile import Calc
from apps.engine.geometry.section import Section
from apps.engine.procedure.loads import Loading
from apps.engine.tie import Tie


class SlendernessBounds(NamedTuple):
    """A standard's own bounds. The calculation has a `member.length`, and the section is one component."""

    is_too_slender: Callable[[Calc, Section, Loading], bool]
    # An upper bound on the design compressive stress, in the steel of a tie whose own section is ignored.
    highest_stress: Callable[[Tie, Section], float]


class UsualSlenderness(NamedTuple):
    """Limits on KL/r for handling and sag, which a recommended design keeps to where the standard sets none."""

    tie: float
    strut: float


def lowest_slenderness(calc: Calc, section: Section) -> float:
    """A lower bound on KL/r in flexure. For a pair, it leaves out the axis that depends on the gap."""
    member, given = calc.member, calc.member.buckling
    kx, ky = (given.kx or 1, given.ky or 1) if given else (1, 1)
    length = member.length or 0
    if member.arrangement == "back_to_back":
        return kx * length / (section.ry if calc.connection.connected == "short_leg" else section.rx)
    if member.arrangement == "star":  # About the line through both centroids, r is at most one angle's largest.
        return max(kx, ky) * length / math.sqrt(section.rx**2 + section.ry**2 - section.r_min**2)
    if section.shape == "angle" or not given:
        return max(kx, ky) * length / section.r_min
    return length * max(kx / section.rx, ky / section.ry)


def rounded_down(slenderness: float) -> float:
    """Rounded to a step of 0.01, so that a point on a buckling curve can be calculated once for many sections."""
    return math.floor(slenderness * 100) / 100
