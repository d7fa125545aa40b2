"""The search for the design that is cheapest to fabricate.

Sections are taken lightest first, until the member alone leaves too little of the budget for its connections.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from functools import cache, partial

from apps.engine.design.budget import Budget, cheapest_bolted_end
from apps.engine.design.candidates import (
    Candidate,
    best_connection,
    beyond_limits,
    bolt_searches,
    distinct_schemes,
)
from apps.engine.design.cheapest_welds import CheapestWelds, cheapest_welded_end
from apps.engine.design.failures import Failure, nearest_miss, refused
from apps.engine.design.practice import Practice, exceeded_slenderness
from apps.engine.design.schemes import Scheme
from apps.engine.design.trial import Design, Effort, OutOfEffortError, Trial
from apps.engine.errors import InputError
from apps.engine.geometry.section import Section
from apps.engine.working.numbers import show

# A design with a warning or a small fillet is recommended only if the best without one costs this many times as much.
WORTH_A_WARNING = 2.0
HEAVIEST_TO_AVOID_A_WARNING = 3  # Times the mass. Some warnings come from the inputs, and no section avoids them.
WORTH_A_WARNING_ON_A_TUBE = 1.1  # A fillet no larger than a thin wall is usual practice.


class Recommender:
    def __init__(self, candidates: Sequence[Candidate], length: float) -> None:
        self.candidates, self.budget, self.effort = candidates, Budget(length), Effort()
        self._is_welded = any(each.schemes[0].calc.connection.welds for each in candidates)
        self.failures: dict[int, Failure] = {}  # By index, of the sections that fail whatever they cost.

    def run(self) -> Design | None:
        with suppress(OutOfEffortError):
            for usual_sizes in (True, False):
                self._search(Practice(usual_sizes, no_warnings=True))
                if self._may_have_skipped_designs:
                    tubes = all("hollow" in each.option.section.shape for each in self.candidates)
                    self.budget.limit /= WORTH_A_WARNING_ON_A_TUBE if tubes else WORTH_A_WARNING
                    self._search(Practice(usual_sizes, no_warnings=False))
                if self.budget.best:
                    break
        return self.budget.best

    @property
    def _may_have_skipped_designs(self) -> bool:
        """Whether a search with `no_warnings` has left out anything."""
        return self.effort.refused_warnings or self._is_welded

    def _search(self, practice: Practice) -> None:
        within = cache(partial(Scheme.within, practice=practice))
        heaviest = math.inf
        for index, candidate in enumerate(self.candidates):
            member = candidate.schemes[0].rates.for_member(candidate.mass, components=1)
            if member.of(self.budget.length) >= self.budget.limit or candidate.mass > heaviest:
                break
            section = candidate.option.section
            schemes = [each for each in distinct_schemes(candidate) if not each.is_too_small(section)]
            if not schemes or beyond_limits(candidate):
                continue
            outcomes = [self._try(within(scheme), candidate) for scheme in schemes]
            self.failures.pop(index, None)
            if all(outcomes) and not (practice.no_warnings and self._may_have_skipped_designs):
                self.failures[index] = nearest_miss(failure for failures in outcomes for failure in failures)
            if practice.no_warnings and self.effort.refused_warnings:
                heaviest = min(heaviest, HEAVIEST_TO_AVOID_A_WARNING * candidate.mass)

    def _try(self, scheme: Scheme, candidate: Candidate) -> list[Failure]:
        """Offer the section's cheapest design to the budget. Returns failures only if it is known to have none."""
        budget, connection, section = self.budget, scheme.calc.connection, candidate.option.section
        if scheme.practice.usual_sizes and (slender := _unusually_slender(scheme, section)):
            return [slender]
        if budget.best and _cheapest_end(scheme, section) >= budget.left_for_an_end(scheme, section):
            return []
        try:
            trial = Trial(scheme, candidate.option, self.effort)
        except InputError as error:
            return [refused(error)]
        if trial.failures:
            return trial.failures
        failures: list[Failure] = []
        before = budget.best
        if connection.welds:
            welds = CheapestWelds(trial)
            welds.offer_cheapest(budget)
            failures = welds.failures
        elif connection.bolts:
            for bolts in bolt_searches(trial):
                bolts.offer_cheapest(budget)
                failures += bolts.failures
                if budget.best is not before:  # Staggered bolts and lugs are for when nothing simpler works.
                    break
        elif isinstance(outcome := best_connection(trial), Design):
            budget.offer(outcome)
        else:
            return outcome
        return failures if budget.limit == math.inf else []


def _unusually_slender(scheme: Scheme, section: Section) -> Failure | None:
    for tie, loading in scheme.with_lengths:
        if limit := exceeded_slenderness(scheme.standard, tie.calc, section, loading.compressed):
            words = f"the standard sets no limit, but this is more than the usual {show(limit)}."
            return Failure("member.slenderness", "Slenderness", words, field="member.length")
    return None


def _cheapest_end(scheme: Scheme, section: Section) -> float:
    if scheme.calc.connection.bolts:
        return cheapest_bolted_end(scheme, section)
    return cheapest_welded_end(scheme, section) if scheme.calc.connection.welds else 0.0
