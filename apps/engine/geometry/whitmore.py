"""The Whitmore section: the width of gusset over which a connection's force has spread."""

from __future__ import annotations

from apps.engine.figures import Face, Path, Whitmore
from apps.engine.working.expressions import TAN_30


def whitmore_section(face: Face, starts: Path, x: float) -> Whitmore | None:
    """Spread from whichever of `starts` reach furthest out by the section at `x`. None for a single bolt."""

    def reach(start: tuple[float, float]) -> float:
        return (x - start[0]) * TAN_30.value

    lowest = min(starts, key=lambda start: start[1] - reach(start))
    highest = max(starts, key=lambda start: start[1] + reach(start))
    low, high = lowest[1] - reach(lowest), highest[1] + reach(highest)
    if high <= low:
        return None
    limited = low < face.low or high > face.high
    return Whitmore((lowest, highest), x, max(low, face.low), min(high, face.high), limited)
