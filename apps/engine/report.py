"""The outcome of a check: everything that a page, a PDF or the result JSON says."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

from apps.engine import describe
from apps.engine.figures import ColumnCurve
from apps.engine.tie import Tie
from apps.engine.working.entries import Check, InputGroup, Part
from apps.engine.working.units import UNITS

Verdict = Literal["pass", "fail", "incomplete", "no_load"]
# The checks of the connection that compression cannot cause to fail.
TENSION_ONLY = (".rupture", ".block_shear", ".net_yield", "lug.section")


class GoverningForces(NamedTuple):
    """The governing check's own demand and capacity: the two figures that divide to the utilisation.

    The result's `demand` and `capacity` are tensions in the member. They need not divide to it, since a connection
    may be designed for a compression, a minimum force or a share of the member's force.
    """

    demand: float | None  # None with no load.
    capacity: float
    unit: str  # That of a force or a moment, or empty for an interaction.

    @classmethod
    def from_result(cls, result: Mapping[str, Any]) -> GoverningForces:
        """From the result JSON of any release."""
        check = result["checks"][result["governing"]]
        force = UNITS[result["units"]].force
        if check["demand"] is None:
            return cls(None, result["capacity"], force)
        return cls(check["demand"], check["capacity"], check.get("unit", force))


class AxialSide(NamedTuple):
    """The member with its connection, in tension or in compression."""

    demand: float | None  # None with no such force.
    capacity: float | None  # None for a compression that is not checked.
    with_bending: float | None = None  # The interaction of this force with a moment, if there is one.

    @property
    def ratio(self) -> float | None:
        return self.demand / self.capacity if self.demand is not None and self.capacity else None


class AxialSummary(NamedTuple):
    """Tension and compression side by side. A side is None where there is nothing to show for it."""

    tension: AxialSide | None
    compression: AxialSide | None
    member_only: bool

    @classmethod
    def from_result(cls, result: Mapping[str, Any]) -> AxialSummary:
        """From the result JSON of any release."""
        checks, compression = result["checks"], None

        def interaction(*keys: str) -> float | None:
            return next((checks[key]["utilisation"] for key in keys if key in checks), None)

        if strut := checks.get("member.compression"):
            capacity = result.get("compression_capacity", strut["capacity"])
            compression = AxialSide(strut["demand"], capacity, interaction("member.compression_bending"))
        elif result.get("compression") and not result.get("goes_slack", result["verdict"] == "pass"):
            compression = AxialSide(result["compression"], None)
        tension: AxialSide | None = None
        if result["demand"] or not (compression and compression.demand):
            bending = interaction("member.tension_bending", "member.eccentricity")
            tension = AxialSide(result["demand"], result["capacity"], bending)
        return cls(tension, compression, bool(result.get("member_only")))


@dataclass(frozen=True)
class Report:
    tie: Tie
    basis: str  # The standard, edition and method, as the sheet names them.
    demand: float | None
    compression: float  # The maximum, as a positive number; 0 for none.
    compressed: bool  # Whether the member must carry compression. A tie that goes slack does not.
    shared_parts: tuple[Part, ...]  # Before the standard's notation is applied. Read them through `parts`.
    checks: Mapping[str, Check]
    assumptions: tuple[str, ...]
    not_checked: tuple[str, ...]
    requirements: Mapping[str, float]  # What the detailer must provide: `gusset_width`, `stitch_spacing`.
    verdict_notes: tuple[str, ...] = ()  # Plain sentences that are shown wherever the verdict is explained.
    missing_inputs: tuple[str, ...] = ()  # The calc file keys that would complete an incomplete calculation.
    unprinted: frozenset[str] = frozenset()  # Keys of the tension checks that a plain strut's sheet leaves out.
    partly_checked: bool = False  # The compression needs a further check that Tiesheet cannot make.
    plot_column_curve: Callable[[], ColumnCurve] | None = field(default=None, compare=False, repr=False)

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        """The working, in the standard's own symbols and terms."""
        return self.tie.notation.parts(self.shared_parts)

    @cached_property
    def strengths(self) -> tuple[Check, ...]:
        """The strength checks that are on the sheet."""
        return tuple(check for check in self.checks.values() if check.is_strength and check.key not in self.unprinted)

    @property
    def needs_compression_check(self) -> bool:
        unchecked = "member.compression" not in self.checks or bool(self.missing_inputs)
        return self.partly_checked or (self.compressed and unchecked)

    @property
    def member_only(self) -> bool:
        return self.tie.calc.connection.elsewhere is not None

    @cached_property
    def column_curve(self) -> ColumnCurve | None:
        return self.plot_column_curve() if self.plot_column_curve else None

    @cached_property
    def axial(self) -> AxialSummary:
        return AxialSummary.from_result(self.as_json())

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
            return GoverningForces(None, self.capacity, self.tie.units.force)
        return GoverningForces(check.demand, check.capacity, check.unit)

    @property
    def carried_compression(self) -> float:
        """0 for a tie that goes slack."""
        return self.compression if self.compressed else 0.0

    @property
    def utilisation(self) -> float | None:
        return self.governing.utilisation

    @property
    def capacity(self) -> float:
        """The largest tension that every strength check allows."""
        return min(_force_allowed(check) for check in self.checks.values() if check.share)

    @property
    def member_capacity(self) -> float:
        return min(
            _force_allowed(check) for key, check in self.checks.items() if check.share and key.startswith("member.")
        )

    @property
    def compression_capacity(self) -> float | None:
        """The largest compression that the member and its connection allow, without bending."""
        if "member.compression" not in self.checks:
            return None
        return min(
            self._compression_allowed(check)
            for key, check in self.checks.items()
            if key in ("member.compression", "gusset.buckling", "detailing.plate_buckling")
            or (check.share and not key.startswith("member.") and not key.endswith(TENSION_ONLY))
        )

    def _compression_allowed(self, check: Check) -> float:
        bolts, capacity = self.tie.calc.connection.bolts, check.capacity or 0.0
        at_service = check.key.endswith("slip") and bolts and bolts.slip and bolts.slip.at == "service"
        if at_service and check.demand and self.carried_compression:  # Its share is that of the service tension.
            return capacity * self.carried_compression / check.demand
        return capacity / (check.share or 1)

    @property
    def member_name(self) -> str:
        """Such as `2 ISA 90x60x8, back to back`. Plain text, which may hold a firm's own name for a section."""
        return describe.member_name(self.tie)

    @property
    def joint_name(self) -> str:
        """Such as `6 M20 grade 4.6 bolts, long legs connected, 10 mm gusset`. Plain text."""
        return describe.joint_name(self.tie)

    @cached_property
    def inputs(self) -> tuple[InputGroup, ...]:
        return describe.inputs(self.tie, self.parts)

    @property
    def symbol_key(self) -> tuple[str, ...]:
        return describe.symbol_key(self.tie, self.parts)

    def as_json(self) -> dict[str, Any]:
        """The result JSON: unrounded, in the file's units."""
        return {
            "verdict": self.verdict,
            "demand": self.demand,
            "compression": self.compression,
            "capacity": self.capacity,
            "member_capacity": self.member_capacity,
            "compression_capacity": self.compression_capacity,
            "utilisation": self.utilisation,
            "governing": self.governing.key,
            "units": self.tie.units.system,
            "checks": {key: _check_json(check) for key, check in self.checks.items()},
            "requirements": dict(self.requirements),
            "not_checked": [words.replace("$", "") for words in self.not_checked],
            "verdict_notes": list(self.verdict_notes),
            "missing_inputs": list(self.missing_inputs),
            "member_only": self.member_only,
            "goes_slack": bool(self.compression) and not self.compressed,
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
