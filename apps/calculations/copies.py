"""Saves a calculation as a new one. Inputs that are unchanged keep their author and their concerns."""

from __future__ import annotations

from dataclasses import replace

from django.contrib.auth.models import User

from apps.calculations import saving
from apps.calculations.authors_and_concerns import authorship, concerns_that_still_apply
from apps.calculations.equivalence import same_calculation
from apps.calculations.member_status import concerns_without_schedule
from apps.calculations.models import Calculation, Revision


def create_copy(original: Revision, user: User, prepared: saving.Prepared) -> Calculation:
    project = original.calculation.project
    (copy,) = saving.first_versions(project, user, [prepared])
    copy.add_concerns(concerns_that_still_apply(concerns_without_schedule(original), original, copy))
    author = authorship(original) if same_calculation(original, copy) else {}
    carried = author | {"stored_concerns": copy.stored_concerns}
    return saving.create_many(project, user, [replace(prepared, carried=carried)])[0]
