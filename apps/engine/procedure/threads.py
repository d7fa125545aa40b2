"""ISO metric coarse threads, in mm."""

from __future__ import annotations

from apps.engine.errors import InputError
from apps.engine.tie import Tie
from apps.engine.working.expressions import Expr, Symbol
from apps.engine.working.numbers import show
from apps.engine.working.work import Working

# The tensile stress area of each bolt (ISO 898-1, IS 1367).
THREAD_AREAS: dict[float, float] = {
    12: 84.3, 14: 115, 16: 157, 18: 192, 20: 245, 22: 303, 24: 353, 27: 459, 30: 561, 33: 694, 36: 817, 39: 976,
}  # fmt: skip
# The largest diameter that has each pitch.
THREAD_PITCHES = (
    (6, 1.0), (8, 1.25), (10, 1.5), (12, 1.75), (16, 2.0), (22, 2.5), (27, 3.0), (33, 3.5), (39, 4.0), (45, 4.5),
    (52, 5.0), (60, 5.5), (100, 6.0),
)  # fmt: skip


def threaded_diameter(work: Working, tie: Tie, pitches_lost: float) -> Expr:
    """A rod's diameter, less that multiple of the pitch of its thread."""
    d, pitch = tie.section.depth, tie.calc.connection.thread_pitch
    if pitch is None:
        pitch = next((pitch for largest, pitch in THREAD_PITCHES if d <= largest), None)
        if pitch is None:
            raise InputError(
                "connection.thread_pitch",
                "Give the pitch of the thread. No pitch is tabulated for diameters above 100 mm.",
            )
        work.assume(
            f"The thread has a pitch of {show(pitch)} mm, which is the coarse metric pitch for this diameter or "
            "the next larger one."
        )
    diameter = Symbol("d", d) - pitches_lost * Symbol("p", pitch)
    if diameter.value <= 0:
        raise InputError("connection.thread_pitch", "A thread of this pitch would cut right through the rod.")
    return diameter
