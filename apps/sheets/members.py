"""What a package needs to know of each member."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from apps.drawing.projection import Vector
from apps.engine.calcfile import Json
from apps.engine.report import Report, Verdict
from apps.engine.standards import standard_named
from apps.engine.tie import Tie
from apps.engine.working.numbers import show
from apps.engine.working.units import UnitSystem
from apps.sheets.bill_of_materials import MemberParts
from apps.sheets.html import with_subject
from apps.sheets.titleblock import Status, TitleBlock


class Caution(NamedTuple):
    """A reason not to rely on a member's verdict. ASCII, since it is stamped on the member's pages."""

    label: str
    reason: str
    remedy: str


class TrussPlace(NamedTuple):
    """What a member's schedule knows of it."""

    truss: tuple[int, str]  # The schedule's key and its name.
    mark: str
    tension_case: str = ""
    compression_case: str = ""
    ends: tuple[Vector, Vector] | None = None
    vertical_axis: str = ""
    model_mass: float | None = None  # Per length, of its section in the analysis model.
    notes: Sequence[str] = ()
    load_cases: str = ""  # Sentences that say how each case of the analysis was used.


@dataclass(frozen=True, slots=True)
class PackageMember:
    subject: str
    member: str
    joint: str
    basis: str
    units: UnitSystem
    demand: float | None  # This and the capacity are the governing check's, so that they divide to the utilisation.
    capacity: float
    unit: str  # Of those two. It is empty for an interaction.
    utilisation: float | None
    governing: str
    verdict: Verdict
    revision: str = ""
    status: Status = "draft"
    group: str = ""
    pdf: bytes | None = field(default=None, repr=False)  # Without one, it is only a row of the schedule.
    materials: Sequence[str] = ()
    not_checked: Sequence[str] = ()
    failed: Sequence[str] = ()  # The titles of the checks that it fails.
    length: float | None = None
    buckling: Json = field(default_factory=dict)
    factor_names: Mapping[str, str] = field(default_factory=dict)  # Where its standard has its own, by key.
    moments: Sequence[tuple[str, float]] = ()  # The design moments, each with its symbol.
    tension: float | None = None
    tension_capacity: float | None = None
    compression: float | None = None
    compression_capacity: float | None = None
    parts: MemberParts | None = None
    place: TrussPlace | None = None
    verdict_notes: Sequence[str] = ()  # What must be said wherever the verdict is.
    qualifier: str = ""  # Of a pass, such as "no length". One of the notes explains it.
    cautions: Sequence[Caution] = ()
    imported_pdf: bool = False  # Its pages came in a project file, and were not printed here.

    @property
    def outcome(self) -> str:
        """Its verdict or, unless that is a failure, "caution" if there is a reason not to rely on it."""
        return "caution" if self.cautions and self.verdict != "fail" else self.verdict

    def with_notes(self, notes: Iterable[str]) -> PackageMember:
        return replace(self, verdict_notes=(*self.verdict_notes, *notes))

    @classmethod
    def of(cls, report: Report, title_block: TitleBlock, pdf: bytes | None = None, group: str = "") -> PackageMember:
        member, (tension, compression, _) = report.tie.calc.member, report.axial
        return cls(
            subject=with_subject(title_block, report).subject,
            member=report.member_name,
            joint=report.joint_name,
            basis=report.basis,
            units=report.tie.units.system,
            demand=report.governing_forces.demand,
            capacity=report.governing_forces.capacity,
            unit=report.governing_forces.unit,
            length=member.length,
            buckling=member.buckling.model_dump(exclude_none=True) if member.buckling else {},
            factor_names=_factor_names(report.tie),
            moments=_moments(report.tie),
            tension=report.demand,
            tension_capacity=tension.capacity if tension else None,
            compression=report.carried_compression,
            compression_capacity=compression.capacity if compression else None,
            parts=MemberParts.of(report.tie),
            utilisation=report.utilisation,
            governing=report.governing.title,
            verdict=report.verdict,
            revision=title_block.revision,
            status=title_block.status,
            group=group,
            pdf=pdf,
            materials=_materials(report.tie),
            not_checked=report.not_checked,
            verdict_notes=report.verdict_notes,
            failed=tuple(check.title for check in report.checks.values() if check.status == "fail"),
        )


def _factor_names(tie: Tie) -> dict[str, str]:
    """The Eurocode's y axis is the major one, so "Ky" would be misread there."""
    labels = standard_named(tie.calc.standard).guidance.labels
    return {key: name for key in ("kx", "ky", "kz") if (name := labels.get(f"member.buckling.{key}"))}


def _moments(tie: Tie) -> tuple[tuple[str, float], ...]:
    axes, load = standard_named(tie.calc.standard).guidance.axes, tie.calc.load
    return tuple((f"M{axis[0]}", size) for axis, size in zip(axes, (load.moment_x, load.moment_y), strict=True) if size)


def _materials(tie: Tie) -> tuple[str, ...]:
    plies = [tie.member, *tie.gussets]
    if tie.splice:
        plies += filter(None, (tie.splice.other, tie.splice.cover))
    if tie.lug:
        plies.append(tie.lug.gusset_leg)
    stress = tie.units.stress
    materials = [
        f"Steel {steel.name}: yield {show(steel.fy)} {stress}, tensile {show(steel.fu)} {stress}"
        for steel in (ply.steel for ply in plies)
    ]
    if tie.bolts:
        materials.append(f"Bolts: grade {tie.bolts.grade.name}")
    if tie.welds:
        metal = f"{show(tie.welds.electrode)} {stress}" if tie.welds.electrode else "as the parent metal"
        materials.append(f"Welds: tensile strength {metal}")
    return tuple(dict.fromkeys(materials))
