"""The design search: the lightest sections that pass, each with its connection, and the cheapest to fabricate."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import takewhile
from statistics import fmean
from typing import NamedTuple

from apps.engine.design import designfile
from apps.engine.design.candidates import (
    Candidate,
    best_for,
    beyond_limits,
    candidates_of,
    is_large_enough,
    lower_bound_on_bolts,
    may_need_fewer_bolts,
    too_small,
)
from apps.engine.design.demands import Member
from apps.engine.design.designfile import DesignFile
from apps.engine.design.failures import NO_FIT, REFUSED, Failure
from apps.engine.design.recommendation import Recommender
from apps.engine.design.sections import Catalogue
from apps.engine.design.trial import Design, Effort, OutOfEffortError
from apps.engine.errors import InputError
from apps.engine.working.dependence import Depends

WANTED = 5
LIGHTER_SHOWN = 5
HEAVIEST_FOR_FEWER_BOLTS = 2  # Times the lightest design's mass.
AMPLE = 3  # Times the mass of the first section that is large enough.

OUT_OF_EFFORT = Failure(
    "effort",
    "The search was stopped",
    "these choices give too many connections to try. Give a single value for some of them.",
)
NO_CHEAPER = Failure("cost", "Cost", "no usual connection for this section gives a design that costs less.")


class RuledOut(NamedTuple):
    name: str
    mass: float
    failure: Failure

    @property
    def objection(self) -> Failure:
        """The name that `failure` had in version 1.0.0."""
        return self.failure


Rejected = tuple[Candidate, Failure | None]  # None for a section that was too small to try.


class Problem(NamedTuple):
    file: DesignFile
    candidates: Sequence[Candidate]
    length: float  # For which designs are priced: the mean of the members', or an assumed one.

    @classmethod
    def of(cls, document: object, catalogue: Catalogue, members: Sequence[Member]) -> Problem:
        file = designfile.read(document)
        candidates = candidates_of(file, catalogue, members)
        scheme = candidates[0].schemes[0]
        lengths = [length for _, length in members or [({}, scheme.calc.member.length)] if length]
        return cls(file, candidates, fmean(lengths) if lengths else scheme.rates.basis.assumed_length)


@dataclass(frozen=True)
class Outcome:
    designs: tuple[Design, ...]  # Lightest first.
    rejected: Sequence[Rejected] = field(repr=False, compare=False)
    obstacle: Failure | None  # If there is no design, the limit that prevents one.
    file: DesignFile
    problem: Problem = field(repr=False, compare=False)
    by_cost: bool = False  # Whether this is the outcome of `recommend`.

    @cached_property
    def ruled_out(self) -> tuple[RuledOut, ...]:
        """The next lighter sections, and those between the designs; lightest first."""
        return tuple(_explained(*each) for each in self.rejected)

    @cached_property
    def cheapest(self) -> Outcome:
        """The outcome whose one design is the recommended one. It is searched for when it is first needed."""
        if self.by_cost or not self.designs:
            return self
        return _cheapest(self.problem) or replace(self, designs=self.designs[:1])

    @property
    def recommended(self) -> Design | None:
        return next(iter(self.cheapest.designs), None)

    def lighter_than(self, design: Design) -> list[RuledOut]:
        """The lighter sections that were ruled out, the heaviest first."""
        return [each for each in reversed(self.ruled_out) if each.mass < design.mass][:LIGHTER_SHOWN]


def design(document: object, catalogue: Catalogue, wanted: int = WANTED, members: Sequence[Member] = ()) -> Outcome:
    """Choose what a design file leaves open, or raise `InputError`.

    With `members`, each design passes for every one of those loads and lengths, in place of the file's own.
    If more than one design is `wanted`, a heavier section is added when it needs fewer bolts than all the others.
    """
    return _lightest(Problem.of(document, catalogue, members), wanted)


def recommend(document: object, catalogue: Catalogue, members: Sequence[Member] = ()) -> Outcome:
    """As `design`, but the outcome's one design is the cheapest to fabricate."""
    problem = Problem.of(document, catalogue, members)
    return _cheapest(problem) or replace(_lightest(problem, wanted=1), by_cost=True)


def _cheapest(problem: Problem) -> Outcome | None:
    recommender = Recommender(problem.candidates, problem.length)
    if not (best := recommender.run()):
        return None
    lighter = [(index, it) for index, it in enumerate(problem.candidates) if it.mass < best.mass - 1e-6]
    rejected = [
        (it, None if too_small(it) or beyond_limits(it) else recommender.failures.get(index, NO_CHEAPER))
        for index, it in lighter[-LIGHTER_SHOWN:]
    ]
    return Outcome((best,), rejected, None, problem.file, problem, by_cost=True)


def _lightest(problem: Problem, wanted: int) -> Outcome:
    file, candidates, effort = problem.file, problem.candidates, Effort()
    designs: list[Design] = []
    failures: dict[int, Failure | None] = {}  # None for a section that is too small to try.
    try:
        for index, candidate in enumerate(candidates):
            if len(designs) == wanted:
                designs = _with_fewest_bolts(designs, candidates[index:], effort) if wanted > 1 else designs
                break
            outcome = None if too_small(candidate) else best_for(candidate, effort)
            if isinstance(outcome, Design):
                designs.append(outcome)
            else:
                failures[index] = outcome
    except OutOfEffortError:
        if not designs:
            return Outcome((), (), OUT_OF_EFFORT, file, problem)
    if not designs:
        return _nothing_works(problem, failures)
    designs.sort(key=lambda each: (round(each.mass, 6), each.report.tie.bolt_count))
    return Outcome(_marked(designs), _worth_showing(candidates, failures, designs[0].mass), None, file, problem)


def _with_fewest_bolts(designs: list[Design], heavier: Sequence[Candidate], effort: Effort) -> list[Design]:
    fewest, extra = min((each.report.tie.bolt_count for each in designs if each.report.tie.bolts), default=0), []
    with suppress(OutOfEffortError):
        bounds: dict[int, float] = {}  # The candidates of one shape and arrangement share their schemes.
        for candidate in takewhile(lambda each: each.mass <= HEAVIEST_FOR_FEWER_BOLTS * designs[0].mass, heavier):
            if id(candidate.schemes) not in bounds:
                bounds[id(candidate.schemes)] = lower_bound_on_bolts(candidate)
            hopeful = bounds[id(candidate.schemes)] < fewest and not too_small(candidate)
            hopeful = hopeful and may_need_fewer_bolts(candidate, fewest)
            outcome = best_for(candidate, effort, fewest) if hopeful else None
            if isinstance(outcome, Design) and outcome.report.tie.bolts:
                fewest, extra = outcome.report.tie.bolt_count, [outcome]
    return designs + extra


def _marked(designs: Sequence[Design]) -> tuple[Design, ...]:
    bolted = [design for design in designs if design.report.tie.bolts]
    fewest = min(bolted, key=lambda design: design.report.tie.bolt_count, default=None)
    return tuple(replace(design, fewest_bolts=True) if design is fewest else design for design in designs)


def _worth_showing(
    candidates: Sequence[Candidate], failures: dict[int, Failure | None], lightest: float
) -> list[Rejected]:
    lighter = [index for index in failures if candidates[index].mass < lightest]
    hidden = set(lighter[:-LIGHTER_SHOWN])
    return [(candidates[index], failure) for index, failure in failures.items() if index not in hidden]


def _explained(candidate: Candidate, failure: Failure | None) -> RuledOut:
    reason = failure or best_for(candidate, Effort())
    assert isinstance(reason, Failure)
    words = candidate.schemes[0].standard.notation.words
    return RuledOut(
        candidate.name, candidate.mass, reason._replace(title=words(reason.title), words=words(reason.words))
    )


def _nothing_works(problem: Problem, failures: dict[int, Failure | None]) -> Outcome:
    file, candidates, _ = problem
    within = [index for index in failures if not beyond_limits(candidates[index])]
    largest = max(within or failures, key=lambda index: candidates[index].mass)
    tried = [index for index in within or failures if failures[index] or index == largest]
    misses = [_explained(candidates[index], failures[index]) for index in tried]
    miss = _most_informative(misses)
    closest, nearest = tried[misses.index(miss)], miss.failure
    one_of_many = nearest.field == "member.section" and len(candidates) > 1
    if nearest.key == REFUSED and file.offered(nearest.field) and not one_of_many:
        raise InputError(nearest.field, nearest.words)
    words, path = f"{nearest.words.removesuffix('.')} ({miss.name} comes closest).", nearest.field
    # If a limit excludes all the sections that are large enough, report that limit.
    excluded = (index for index in failures if index not in within and is_large_enough(candidates[index]))
    limit = next(map(failures.get, excluded), None) if Depends.SECTION in nearest.depends_on else None
    if limit:
        words, path = (
            f"{words} The limit on {limit.title.lower()} excludes the sections that are large enough.",
            limit.field,
        )
    obstacle = nearest._replace(words=words if len(candidates) > 1 else nearest.words, field=path)
    return Outcome((), [(candidates[closest], failures[closest])], obstacle, file, problem)


def _most_informative(misses: Sequence[RuledOut]) -> RuledOut:
    """The nearest miss on the check that stops most of the sections that are large enough but not far too large."""
    large = [miss for miss in misses if Depends.SECTION not in miss.failure.depends_on and miss.failure.key != NO_FIT]
    likely = [miss for miss in large if miss.mass <= AMPLE * large[0].mass] or misses
    ((key, _),) = Counter(miss.failure.key for miss in likely[len(likely) // 2 :]).most_common(1)
    return min((miss for miss in misses if miss.failure.key == key), key=lambda miss: miss.failure.ratio)
