"""The current status of a package's members. The PDF never changes, so the web pages show any later concerns."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from apps.calculations.member_status import MAX_RECHECKS_PER_PAGE, Concern, MemberStatus, statuses_of
from apps.calculations.models import Verdict
from apps.submittals.models import Package, PackageItem


@dataclass(slots=True)
class PackageStatus:
    members: dict[int, MemberStatus] = field(default_factory=dict)  # By revision id.

    @property
    def failing(self) -> int:
        return sum(status.verdict == Verdict.FAIL for status in self.members.values())

    @property
    def incomplete(self) -> int:
        return sum(status.verdict == Verdict.INCOMPLETE for status in self.members.values())

    @property
    def concerns(self) -> list[tuple[Concern, int]]:
        """Each concern with the number of members that have it, the most common first."""
        return Counter(concern for status in self.members.values() for concern in status.concerns).most_common()

    @property
    def notes(self) -> list[tuple[str, int]]:
        """The label of each note beside a verdict, with the number of members that have it."""
        labels = (dict.fromkeys(note.label for note in status.notes) for status in self.members.values())
        return Counter(label for own in labels for label in own).most_common()


def package_statuses(packages: Iterable[Package]) -> dict[int, PackageStatus]:
    """By package id."""
    found = {package.pk: PackageStatus() for package in packages}
    bound = list(PackageItem.objects.filter(package__in=found).order_by("-package").values_list("package", "revision"))
    statuses = statuses_of(dict.fromkeys(revision for _, revision in bound), MAX_RECHECKS_PER_PAGE)
    for package, revision in bound:
        found[package].members[revision] = statuses[revision]
    return found
