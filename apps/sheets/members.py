"""What a package needs to know of each member."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from apps.engine.report import Report, Verdict
from apps.engine.tie import Tie
from apps.engine.working.numbers import show
from apps.sheets.html import with_subject
from apps.sheets.titleblock import Status, TitleBlock


class Caution(NamedTuple):
    """A reason not to rely on a member's verdict. ASCII, since it is stamped on the member's pages."""

    label: str
    reason: str
    remedy: str


@dataclass(frozen=True, slots=True)
class PackageMember:
    subject: str
    member: str
    joint: str
    basis: str
    force_unit: str
    demand: float | None  # This and the capacity are the governing check's, so that they divide to the utilisation.
    capacity: float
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
    tension: float | None = None  # In the member.
    verdict_notes: Sequence[str] = ()  # What must be said wherever the verdict is.
    cautions: Sequence[Caution] = ()
    imported_pdf: bool = False  # Its pages came in a project file, and were not printed here.
    unit: str | None = None  # Of the demand and the capacity, which may be moments or ratios. By default, a force.

    @property
    def outcome(self) -> str:
        """Its verdict or, unless that is a failure, "caution" if there is a reason not to rely on it."""
        return "caution" if self.cautions and self.verdict != "fail" else self.verdict

    @classmethod
    def of(cls, report: Report, title_block: TitleBlock, pdf: bytes | None = None, group: str = "") -> PackageMember:
        return cls(
            subject=with_subject(title_block, report).subject,
            member=report.member_name,
            joint=report.joint_name,
            basis=report.basis,
            force_unit=report.tie.units.force,
            demand=report.governing_forces.demand,
            capacity=report.governing_forces.capacity,
            unit=report.governing_forces.unit,
            tension=report.demand,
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
