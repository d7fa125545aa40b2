"""What a new version takes from earlier ones that had the same inputs: their author, and their stored concerns."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from apps.calculations.equivalence import same_calculation
from apps.calculations.models import Revision, StoredConcern
from apps.calculations.saved_forces import SavedForces, same_length
from apps.engine.calcfile import Json

AUTHORSHIP = ("author_id", "author_name", "author_account", "author_imported", "calculated_at")


def authorship(revision: Revision) -> Json:
    return {name: getattr(revision, name) for name in AUTHORSHIP}


def inherit_authors(unsaved: Sequence[Revision]) -> None:
    """Inputs that return to those of an earlier version are the work of the first person who entered them."""
    new = {revision.calculation_id: revision for revision in unsaved}
    rows = Revision.objects.filter(calculation__in=new).values_list("pk", "calculation", "program_version", "demand")
    # Comparing inputs is slow, and the calculations are locked. One release gets one force from the same inputs.
    candidates = [
        pk
        for pk, calculation, release, demand in rows
        if release != new[calculation].program_version or math.isclose(demand or 0, new[calculation].demand or 0)
    ]
    for earlier in Revision.objects.filter(pk__in=candidates).defer("result", "sizing").order_by("number"):
        revision = new.get(earlier.calculation_id)
        if revision and same_calculation(earlier, revision):
            vars(new.pop(earlier.calculation_id)).update(authorship(earlier))


def inherit_concerns(unsaved: Sequence[Revision]) -> None:
    """A stored concern applies to every later version that has the forces, or the length, that it is about."""
    new = {revision.calculation_id: revision for revision in unsaved}
    for earlier in Revision.objects.filter(calculation__in=new).exclude(stored_concerns=""):
        revision = new[earlier.calculation_id]
        revision.add_concerns(concerns_that_still_apply(earlier.stored_concerns.split(), earlier, revision))


def concerns_that_still_apply(keys: Iterable[str], earlier: Revision, later: Revision) -> list[str]:
    same_forces = SavedForces.of(earlier).equals(SavedForces.of(later))
    return [key for key in keys if (same_length(earlier, later) if key == StoredConcern.OLD_LENGTH else same_forces)]
