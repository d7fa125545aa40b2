"""The outcome of a check: everything that a page, a PDF or the result JSON says."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple

from apps.engine import describe
from apps.engine.tie import Tie
from apps.engine.working.entries import Check, InputGroup, Part

Verdict = Literal["pass", "fail", "incomplete", "no_load"]


class GoverningForces(NamedTuple):
    """The governing check's own demand and capacity: the two figures that divide to the utilisation.

    The result's `demand` and `capacity` are tensions in the member. They need not divide to it, since a connection
    may be designed for a compression, a minimum force or a share of the member's force.
    """

    demand: float | None  # None with no load.
    capacity: float

    @classmethod
    def from_result(cls, result: Mapping[str, Any]) -> GoverningForces:
        """From the result JSON of any release."""
        check = result["checks"][result["governing"]]
        if check["demand"] is None:
            return cls(None, result["capacity"])
        return cls(check["demand"], check["capacity"])


@dataclass(frozen=True)
class Report:
    tie: Tie
    basis: str  # The standard, edition and method, as the sheet names them.
    demand: float | None
    compression: float  # The maximum, as a positive number; 0 for none.
    needs_compression_check: bool
    parts: tuple[Part, ...]
    checks: Mapping[str, Check]
    assumptions: tuple[str, ...]
    not_checked: tuple[str, ...]
    requirements: Mapping[str, float]  # What the detailer must provide: `gusset_width`, `stitch_spacing`.
    verdict_notes: tuple[str, ...] = ()  # Plain sentences that are shown wherever the verdict is explained.

    @cached_property
    def strengths(self) -> tuple[Check, ...]:
        return tuple(check for check in self.checks.values() if check.is_strength)

    @cached_property
    def verdict(self) -> Verdict:
        if any(check.status == "fail" for check in self.checks.values()):
            return "fail"
        if self.demand is None:
            return "no_load"
        return "incomplete" if self.needs_compression_check else "pass"

    @cached_property
    def governing(self) -> Check:
        """The strength check with the highest utilisation or, with no load, the one that allows the smallest force."""
        return max(self.strengths, key=lambda check: (check.utilisation or 0.0, -_force_allowed(check)))

    @property
    def governing_forces(self) -> GoverningForces:
        """What to show beside the utilisation. With no load, the member force that every check allows."""
        check = self.governing
        if check.demand is None or check.capacity is None:
            return GoverningForces(None, self.capacity)
        return GoverningForces(check.demand, check.capacity)

    @property
    def carried_compression(self) -> float:
        """0 for a tie that goes slack."""
        return self.compression if self.needs_compression_check else 0.0

    @property
    def utilisation(self) -> float | None:
        return self.governing.utilisation

    @property
    def capacity(self) -> float:
        """The largest member force that every strength check allows."""
        return min(map(_force_allowed, self.strengths))

    @property
    def member_capacity(self) -> float:
        return min(_force_allowed(check) for check in self.strengths if check.key.startswith("member."))

    @property
    def member_name(self) -> str:
        """Such as `2 ISA 90x60x8, back to back`. Plain text, which may hold a firm's own name for a section."""
        return describe.member_name(self.tie)

    @property
    def joint_name(self) -> str:
        """Such as `6 M20 grade 4.6 bolts through the long legs, 10 mm gusset`. Plain text."""
        return describe.joint_name(self.tie)

    @cached_property
    def inputs(self) -> tuple[InputGroup, ...]:
        return describe.inputs(self.tie, self.parts)

    def as_json(self) -> dict[str, Any]:
        """The result JSON: unrounded, in the file's units."""
        return {
            "verdict": self.verdict,
            "demand": self.demand,
            "compression": self.compression,
            "capacity": self.capacity,
            "member_capacity": self.member_capacity,
            "utilisation": self.utilisation,
            "governing": self.governing.key,
            "units": self.tie.units.system,
            "checks": {key: _check_json(check) for key, check in self.checks.items()},
            "requirements": dict(self.requirements),
            "not_checked": [words.replace("$", "") for words in self.not_checked],
            "verdict_notes": list(self.verdict_notes),
        }


def _force_allowed(check: Check) -> float:
    assert check.capacity is not None
    return check.capacity / check.share if check.share else float("inf")


def _check_json(check: Check) -> dict[str, Any]:
    return {
        "title": check.title,
        "status": check.status,
        "clause": check.clause,
        "demand": check.demand,
        "capacity": check.capacity,
        "unit": check.unit,
        "utilisation": check.utilisation,
        "values": dict(check.values),
    }
