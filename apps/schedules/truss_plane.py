"""A group's effective length factors are in the plane of the truss (kx) and out of it (ky).

A calc file's are about the section's x and y axes. The gusset lies in the plane of the truss, so the two agree unless
the connection turns the section's x axis into that plane, as for a tee that is connected by its flange. The check of
an angle already allows for the leg that is connected.
"""

from __future__ import annotations

from apps.engine.calcfile import Json
from apps.engine.design.documents import get

# For each connection that turns the section, the one that does not.
UPRIGHT = {"flange": "stem", "flanges": "web"}


def is_turned(calc: Json) -> bool:
    """Whether the section's x axis lies in the plane of the truss."""
    return get(calc, "connection.connected") in UPRIGHT or get(calc, "connection.gusset_parallel_to") == "short_walls"


def converted(buckling: Json, calc: Json) -> Json:
    """From a group's factors to this calc file's, or the other way."""
    other = {"kx": "ky", "ky": "kx"} if is_turned(calc) else {}
    return {other.get(key, key): value for key, value in buckling.items()}
