"""The fillet sizes and the side weld lengths to try."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple, overload

from apps.engine.calcfile import Json
from apps.engine.design.schemes import Scheme
from apps.engine.design.stock import ROUNDING_SLACK, THROATS, Stock
from apps.engine.geometry.section import Section
from apps.engine.procedure.balance import balanced_toe, centroid_from_heel
from apps.engine.tie import Tie
from apps.engine.working.expressions import Number

ROOT_2 = math.sqrt(2)
MAX_STEPS = 1000

Sides = tuple[float, float]


class WeldOption(NamedTuple):
    """A welded connection with everything chosen except its length. `lengths` lists those to try, shortest first."""

    size: float
    end: bool
    lengths: Sequence[Sides]
    by_throat: bool = False  # How the calc file gives the size, which is the leg here.

    def connection_json(self, index: int) -> Json:
        size = {"throat": round(self.size / ROOT_2, 9)} if self.by_throat else {"size": self.size}
        return {"welds": {**size, "sides": list(self.lengths[index]), "end": self.end}}

    def reaching(self, total: float) -> int:
        """The index of the shortest side welds that add up to this, or else of the longest."""
        return min(bisect_left(self.lengths, total, key=sum), len(self.lengths) - 1)


class SideLengths(Sequence[Sides]):
    """The pairs are calculated when they are asked for, since a search looks at only a few of them."""

    def __init__(self, steps: range, sides: Callable[[int], Sides]) -> None:
        self._steps, self._sides = steps, sides

    def __len__(self) -> int:
        return len(self._steps)

    @overload
    def __getitem__(self, index: int) -> Sides: ...

    @overload
    def __getitem__(self, index: slice) -> SideLengths: ...

    def __getitem__(self, index: int | slice) -> Sides | SideLengths:
        if isinstance(index, slice):
            return SideLengths(self._steps[index], self._sides)
        return self._sides(self._steps[index])


def side_lengths(bare: Tie, end: bool, longest: float, stock: Stock) -> Sequence[Sides]:
    """Shortest first. An angle's are balanced about its centroid, and all others are equal."""
    step = stock.step
    most = min(int(longest / step + ROUNDING_SLACK), MAX_STEPS)
    if bare.section.shape != "angle":
        return SideLengths(range(1, most + 1), lambda steps: (steps * step, steps * step))
    # The toe's share is linear in the length, so two values give them all.
    leg, centroid = Number(bare.member.face.high), Number(centroid_from_heel(bare))
    first, second = (balanced_toe(Number(sides + end * leg.value), centroid, leg, end).value for sides in (0, 1))

    @cache
    def balanced(steps: int) -> Sides:
        toe = stock.nearest(first + (second - first) * steps * step)
        return steps * step - toe, toe

    lengths = SideLengths(range(2, 2 * most + 1), balanced)
    return lengths[bisect_left(lengths, ROUNDING_SLACK, key=min) :]


def fillets_for(scheme: Scheme, thickness: float, section: Section) -> list[float]:
    """The legs to try, smallest first. One that is chosen is no larger than the part is thick."""
    if offered := scheme.offered("welds.size") or [throat * ROOT_2 for throat in scheme.offered("welds.throat")]:
        return sorted(set(offered))
    stocked = [throat * ROOT_2 for throat in THROATS] if is_by_throat(scheme) else scheme.stock.fillets
    largest = max(thickness, section.nominal_thickness, stocked[0]) + ROUNDING_SLACK
    return [size for size in stocked if size <= largest]


def is_by_throat(scheme: Scheme) -> bool:
    return "connection.welds.throat" in scheme.standard.features and not scheme.offered("welds.size")


def is_usual(scheme: Scheme, size: float) -> bool:
    return size >= scheme.stock.usual_fillet or is_by_throat(scheme)
