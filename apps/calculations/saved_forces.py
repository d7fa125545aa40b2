"""A version's design forces in SI units, so that versions can be compared whatever units they were saved in."""

from __future__ import annotations

import math
from typing import NamedTuple

from django.db.models import QuerySet

from apps.calculations.models import Revision
from apps.engine.calcfile import Json
from apps.engine.working.units import KN_PER_KIP

METRES_PER_FOOT = 0.3048
MM_PER_INCH = 25.4
TOLERANCE = 1e-3  # Allows for a value that was rounded when the units were changed.


class SavedForces(NamedTuple):
    tension: float
    compression: float
    moment_x: float
    moment_y: float

    @classmethod
    def of(cls, revision: Revision) -> SavedForces:
        return _in_si(revision.units, revision.demand, revision.result.get("compression"), revision.calc.get("load"))

    def equals(self, other: SavedForces) -> bool:
        return all(math.isclose(own, others, rel_tol=TOLERANCE) for own, others in zip(self, other, strict=True))

    def any_exceeds(self, other: SavedForces) -> bool:
        return any(abs(own) > (1 + TOLERANCE) * abs(others) for own, others in zip(self, other, strict=True))


def forces_by_version(revisions: QuerySet[Revision]) -> dict[tuple[int, int], SavedForces]:
    """By calculation id and version number. The full results are not loaded."""
    rows = revisions.values_list("calculation", "number", "units", "demand", "result__compression", "calc__load")
    return {row[:2]: _in_si(*row[2:]) for row in rows}


def same_length(first: Revision, second: Revision) -> bool:
    one, other = (
        (it.calc["member"].get("length") or 0.0) * (MM_PER_INCH if it.units == "US" else 1) for it in (first, second)
    )
    return math.isclose(one, other, rel_tol=TOLERANCE)


def _in_si(units: str, tension: float | None, compression: object, load: Json | None) -> SavedForces:
    force, moment = (KN_PER_KIP, KN_PER_KIP * METRES_PER_FOOT) if units == "US" else (1.0, 1.0)
    moments = (moment * _number((load or {}).get(key)) for key in ("moment_x", "moment_y"))
    return SavedForces(force * _number(tension), force * _number(compression), *moments)


def _number(stored: object) -> float:
    return stored if isinstance(stored, int | float) else 0.0
