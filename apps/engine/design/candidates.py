"""A candidate is a section in one arrangement. This finds its best connection, or the reason that it has none."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from apps.engine.design.bolt_search import BoltSearch, no_fit
from apps.engine.design.bolt_sizes import bolts_of
from apps.engine.design.demands import Member
from apps.engine.design.designfile import DesignFile
from apps.engine.design.failures import Failure, nearest_miss, refused
from apps.engine.design.lug_search import LugSearch, lug_angles, may_add_lugs
from apps.engine.design.pin_search import best_pin
from apps.engine.design.schemes import Scheme, schemes_of
from apps.engine.design.sections import Catalogue, SectionOption
from apps.engine.design.stock import ROUNDING_SLACK
from apps.engine.design.trial import Design, Effort, Trial
from apps.engine.design.weld_search import WeldSearch
from apps.engine.errors import InputError
from apps.engine.working.numbers import show


class Candidate(NamedTuple):
    mass: float
    option: SectionOption
    schemes: list[Scheme]  # The ways to connect it, in order of preference.

    @property
    def name(self) -> str:
        components = self.schemes[0].components
        return self.option.section.name if components == 1 else f"{components} {self.option.section.name}"


def candidates_of(file: DesignFile, catalogue: Catalogue, members: Sequence[Member] = ()) -> list[Candidate]:
    """Each section in each arrangement, lightest first."""
    grouped: dict[object, list[Scheme]] = {}
    for scheme in schemes_of(file, catalogue, members):
        if scheme.calc.connection.bolts:
            bolts_of(scheme)
        if scheme.calc.connection.lug:
            lug_angles(scheme)
        grouped.setdefault((id(scheme.section_options), scheme.calc.member.arrangement), []).append(scheme)
    candidates = [
        Candidate(components * option.section.mass, option, schemes)
        for schemes in grouped.values()
        for components in [schemes[0].components]
        for option in schemes[0].section_options
    ]
    return candidates if len(grouped) == 1 else sorted(candidates, key=lambda candidate: round(candidate.mass, 6))


def best_for(candidate: Candidate, effort: Effort, fewer_than: float = math.inf) -> Design | Failure | None:
    """The best design, or the nearest miss. None if the only obstacle is the limit of `fewer_than` bolts."""
    if failure := beyond_limits(candidate):
        return failure
    failures: list[Failure] = []
    schemes = distinct_schemes(candidate)
    large_enough = [each for each in schemes if not each.is_too_small(candidate.option.section)]
    # To say why a section is too small, one way of connecting it is enough. Schemes that differ only so share a cache.
    for scheme in large_enough or {id(each.cache): each for each in reversed(schemes)}.values():
        try:
            trial = Trial(scheme, candidate.option, effort)
        except InputError as error:
            failures.append(refused(error))
            continue
        outcome = trial.failures or best_connection(trial, fewer_than)
        if isinstance(outcome, Design):
            return outcome
        failures += outcome
    return nearest_miss(failures) if failures else None


def beyond_limits(candidate: Candidate) -> Failure | None:
    section, limits, unit = candidate.option.section, candidate.schemes[0].limits, candidate.schemes[0].units.length
    if limits.max_depth and section.depth > limits.max_depth * (1 + 1e-9):
        words = f"{show(section.depth)} {unit} exceeds the limit of {show(limits.max_depth)} {unit}."
        return Failure("limits", "Depth", words, section.depth / limits.max_depth, "limits.max_depth")
    thinnest = min(section.nominal_thickness or section.thickness, section.flange_thickness or math.inf)
    if limits.min_thickness and thinnest < limits.min_thickness * (1 - 1e-9):
        words = f"{show(thinnest)} {unit} is less than the minimum of {show(limits.min_thickness)} {unit}."
        return Failure("limits", "Thickness", words, limits.min_thickness / thinnest, "limits.min_thickness")
    return None


def distinct_schemes(candidate: Candidate) -> list[Scheme]:
    """An equal angle is the same by either leg."""
    section, schemes = candidate.option.section, candidate.schemes
    if section.depth != section.width:
        return schemes
    if any(scheme.calc.connection.connected == "long_leg" for scheme in schemes):
        return [scheme for scheme in schemes if scheme.calc.connection.connected != "short_leg"]
    return schemes


def best_connection(trial: Trial, fewer_than: float = math.inf) -> Design | list[Failure]:
    connection = trial.scheme.calc.connection
    if connection.pin:
        return best_pin(trial)
    if connection.welds:
        search = WeldSearch(trial)
        return search.run() or search.failures
    if not connection.bolts:
        return _member_alone(trial)
    failures = []
    for bolts in bolt_searches(trial):
        if found := bolts.run(fewer_than):
            return found
        failures += bolts.failures
    return failures or ([no_fit(trial)] if fewer_than == math.inf else [])


def _member_alone(trial: Trial) -> Design | list[Failure]:
    """A rod, or a member whose connection is designed elsewhere. A gusset then only sets the gap in a pair."""
    if trial.scheme.calc.connection.elsewhere and (failures := trial.rupture(trial.bare)):
        return failures
    plates = trial.scheme.plates
    plate = next((each for each in plates if not trial.member.on_plate(each)), plates[0])
    return trial.attempt({}, plate, trial.bare, margin=0)


def bolt_searches(trial: Trial) -> Iterator[BoltSearch]:
    """The searches to run, with the simplest kind of connection first."""
    if trial.scheme.calc.connection.lug:
        yield from (LugSearch(trial, staggered) for staggered in (False, True))
        return
    yield BoltSearch(trial, staggered=False)
    if trial.scheme.has_length_limit or trial.scheme.offered("bolts.stagger"):
        yield BoltSearch(trial, staggered=True)
    if may_add_lugs(trial):
        yield LugSearch(trial, staggered=any(trial.scheme.offered("bolts.stagger")))


def is_large_enough(candidate: Candidate) -> bool:
    """Whether the section passes the checks that do not depend on its connection."""
    try:
        return not too_small(candidate) and not Trial(candidate.schemes[0], candidate.option, Effort()).failures
    except InputError:
        return False


def too_small(candidate: Candidate) -> bool:
    section, schemes = candidate.option.section, candidate.schemes
    return schemes[0].is_too_small(section) and all(scheme.is_too_small(section) for scheme in schemes[1:])


def may_need_fewer_bolts(candidate: Candidate, fewest: int) -> bool:
    """False if shear and bearing on this section require at least so many bolts."""
    schemes, thickness = candidate.schemes, candidate.option.section.thickest
    if not all(scheme.calc.connection.bolts and scheme.has_free_bolt_layout for scheme in schemes):
        return True
    return any(
        bolt.number_needed(grade, spacing, thickness) < fewest
        for scheme in schemes
        for bolt in bolts_of(scheme)
        for grade, shear in bolt.shear.items()
        if scheme.largest_force / shear - ROUNDING_SLACK <= fewest - 1
        for spacing in bolt.spacings
    )


def lower_bound_on_bolts(candidate: Candidate) -> float:
    """The number of the strongest bolts that shear alone requires. Infinite if the candidate is not bolted."""
    schemes = [scheme for scheme in candidate.schemes if scheme.calc.connection.bolts]
    shears = [shear for scheme in schemes for bolt in bolts_of(scheme) for shear in bolt.shear.values()]
    force = candidate.schemes[0].largest_force
    return max(math.ceil(force / max(shears) - ROUNDING_SLACK), 2) if schemes else math.inf
