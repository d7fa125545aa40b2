"""The search for the design that is cheapest to fabricate.

Sections are taken lightest first, until the member alone leaves too little of the budget for its connections.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress

from apps.engine.design.budget import Budget, cheapest_bolted_end
from apps.engine.design.candidates import (
    Candidate,
    best_connection,
    beyond_limits,
    bolt_searches,
    distinct_schemes,
    too_small,
)
from apps.engine.design.cheapest_welds import CheapestWelds, cheapest_welded_end
from apps.engine.design.failures import Failure, nearest_miss, refused
from apps.engine.design.practice import Practice
from apps.engine.design.schemes import Scheme
from apps.engine.design.trial import Design, Effort, OutOfEffortError, Trial
from apps.engine.errors import InputError
from apps.engine.geometry.section import Section

# A design with a warning or a small fillet is recommended only if the best without one costs this many times as much.
WORTH_A_WARNING = 2.0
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
        restricted: dict[Scheme, Scheme] = {}
        for index, candidate in enumerate(self.candidates):
            section, first = candidate.option.section, candidate.schemes[0]
            if first.rates.for_member(candidate.mass, 1).of(self.budget.length) >= self.budget.limit:
                break
            if too_small(candidate) or beyond_limits(candidate):
                continue
            self.failures.pop(index, None)
            outcomes = []
            for scheme in distinct_schemes(candidate):
                if scheme not in restricted:
                    restricted[scheme] = scheme.within(practice)
                if scheme.is_too_small(section):
                    continue
                affordable = _cheapest_end(restricted[scheme], section) < self.budget.left_for_an_end(scheme, section)
                outcomes.append(self._try(restricted[scheme], candidate) if affordable else [])
            if outcomes and all(outcomes) and not (practice.no_warnings and self._may_have_skipped_designs):
                self.failures[index] = nearest_miss(failure for failures in outcomes for failure in failures)

    def _try(self, scheme: Scheme, candidate: Candidate) -> list[Failure]:
        """Offer the section's cheapest design to the budget. Returns failures only if it is known to have none."""
        budget, connection = self.budget, scheme.calc.connection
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


def _cheapest_end(scheme: Scheme, section: Section) -> float:
    if scheme.calc.connection.bolts:
        return cheapest_bolted_end(scheme, section.thickest)
    return cheapest_welded_end(scheme, section) if scheme.calc.connection.welds else 0.0
