"""A section in one arrangement, and the best joint for it or the reason that it has none."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from apps.engine.design.bolted import BoltSearch, no_fit
from apps.engine.design.brief import Brief, briefs_of
from apps.engine.design.designfile import DesignFile
from apps.engine.design.duties import Member
from apps.engine.design.fasteners import bolts_of
from apps.engine.design.lugs import LugSearch, lug_angles, may_add_lugs
from apps.engine.design.objections import Objection, nearest_miss, refused
from apps.engine.design.pinned import pinned
from apps.engine.design.sections import Catalogue, Offer
from apps.engine.design.stock import ROUNDING_SLACK
from apps.engine.design.tracks import is_short_of_room
from apps.engine.design.trial import Design, Effort, Trial
from apps.engine.design.welded import WeldSearch
from apps.engine.errors import InputError
from apps.engine.working.numbers import show


class Candidate(NamedTuple):
    mass: float
    offer: Offer
    briefs: list[Brief]  # The ways to connect it, in order of preference.

    @property
    def name(self) -> str:
        components = self.briefs[0].components
        return self.offer.section.name if components == 1 else f"{components} {self.offer.section.name}"


def candidates_of(file: DesignFile, catalogue: Catalogue, members: Sequence[Member] = ()) -> list[Candidate]:
    """Each section in each arrangement, lightest first."""
    grouped: dict[object, Candidate] = {}
    for brief in briefs_of(file, catalogue, members):
        if brief.calc.connection.bolts:
            bolts_of(brief)
        if brief.calc.connection.lug:
            lug_angles(brief)
        for offer in brief.offers:
            key = (id(offer), brief.calc.member.arrangement)
            grouped.setdefault(key, Candidate(brief.components * offer.section.mass, offer, [])).briefs.append(brief)
    return sorted(grouped.values(), key=lambda candidate: round(candidate.mass, 6))


def best_for(candidate: Candidate, effort: Effort, fewer_than: float = math.inf) -> Design | Objection | None:
    """None only where `fewer_than` bolts is all that stands in the way."""
    if objection := beyond_limits(candidate):
        return objection
    objections: list[Objection] = []
    for brief in _distinct_briefs(candidate):
        try:
            trial = Trial(brief, candidate.offer, effort)
        except InputError as error:
            objections.append(refused(error))
            continue
        outcome = trial.objections or _joint(trial, fewer_than)
        if isinstance(outcome, Design):
            return outcome
        objections += outcome
    return nearest_miss(objections) if objections else None


def beyond_limits(candidate: Candidate) -> Objection | None:
    section, limits, unit = candidate.offer.section, candidate.briefs[0].limits, candidate.briefs[0].units.length
    if limits.max_depth and section.depth > limits.max_depth * (1 + 1e-9):
        words = f"{show(section.depth)} {unit} against a limit of {show(limits.max_depth)} {unit}."
        return Objection("limits", "Depth", words, section.depth / limits.max_depth, "limits.max_depth")
    thinnest = min(section.nominal_thickness or section.thickness, section.flange_thickness or math.inf)
    if limits.min_thickness and thinnest < limits.min_thickness * (1 - 1e-9):
        words = f"{show(thinnest)} {unit} against a least thickness of {show(limits.min_thickness)} {unit}."
        return Objection("limits", "Thickness", words, limits.min_thickness / thinnest, "limits.min_thickness")
    return None


def _distinct_briefs(candidate: Candidate) -> list[Brief]:
    """An equal angle is the same by either leg."""
    section, briefs = candidate.offer.section, candidate.briefs
    if section.depth != section.width:
        return briefs
    if any(brief.calc.connection.connected == "long_leg" for brief in briefs):
        return [brief for brief in briefs if brief.calc.connection.connected != "short_leg"]
    return briefs


def _joint(trial: Trial, fewer_than: float) -> Design | list[Objection]:
    connection = trial.brief.calc.connection
    if connection.pin:
        return pinned(trial)
    if connection.welds:
        search = WeldSearch(trial)
        return search.run() or search.objections
    if not connection.bolts:
        return trial.attempt({}, trial.brief.sheets[0], trial.bare, margin=0)
    objections = []
    for bolts in bolt_searches(trial):
        if found := bolts.run(fewer_than):
            return found
        objections += bolts.objections
    return objections or ([no_fit(trial)] if fewer_than == math.inf else [])


def bolt_searches(trial: Trial) -> Iterator[BoltSearch]:
    """The plainest kind of joint first."""
    if trial.brief.calc.connection.lug:
        yield from (LugSearch(trial, staggered) for staggered in (False, True))
        return
    yield BoltSearch(trial, staggered=False)
    if is_short_of_room(trial) or trial.brief.offered("bolts.stagger"):
        yield BoltSearch(trial, staggered=True)
    if may_add_lugs(trial):
        yield LugSearch(trial, staggered=any(trial.brief.offered("bolts.stagger")))


def is_large_enough(candidate: Candidate) -> bool:
    """For yielding and slenderness, whatever its joint."""
    try:
        return not too_small(candidate) and not Trial(candidate.briefs[0], candidate.offer, Effort()).objections
    except InputError:
        return False


def too_small(candidate: Candidate) -> bool:
    section = candidate.offer.section
    # Some steels count a tube's whole wall. Its area grows more slowly than its wall does.
    area = section.area * max(section.nominal_thickness / section.thickness, 1)
    return all(
        (brief.calc.member.properties.area or area) * brief.components < brief.required_area * (1 - 1e-6)
        for brief in candidate.briefs
    )


def fewest_conceivable(candidate: Candidate) -> float:
    """What the strongest bolt needs in shear. Without bolts, no number will do."""
    briefs = [brief for brief in candidate.briefs if brief.calc.connection.bolts]
    shears = [shear for brief in briefs for bolt in bolts_of(brief) for shear in bolt.shear.values()]
    force = max(duty.larger_force for duty in candidate.briefs[0].duties)
    return max(math.ceil(force / max(shears) - ROUNDING_SLACK), 2) if briefs else math.inf
