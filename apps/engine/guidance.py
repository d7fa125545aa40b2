"""What a form says about a standard's inputs. None of it is used in a calculation."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from apps.engine.geometry.section import Shape


class UsualFactors(NamedTuple):
    """Effective length factors that the engineer may choose. They are never assumed."""

    name: str
    kx: float
    ky: float
    source: str
    shapes: tuple[Shape, ...] = ()  # Empty for every shape.
    back_to_back: bool = False  # Only for a pair that is back to back.


PINNED = "Pinned ends"


@dataclass(frozen=True, eq=False)
class Guidance:
    # By calc file key. The label for one value of a key is under `key=value`.
    labels: Mapping[str, str] = field(default_factory=dict)
    unused: frozenset[str] = frozenset()  # Keys that change nothing under this standard, so a form leaves them out.
    axes: tuple[str, str] = ("x-x", "y-y")  # Its names for the calc file's x and y.
    usual_factors: tuple[UsualFactors, ...] = ()


NO_GUIDANCE = Guidance()
