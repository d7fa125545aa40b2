"""Designs many groups with one set of parts: one bolt size and grade or one fillet size, and one gusset thickness.

Plain Python, shared by the pages and the `schedule` command.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product
from typing import Any, NamedTuple

from apps.designer.notes import limits_from_preferences, outside_preferences
from apps.engine.calcfile import Json
from apps.engine.design.documents import get, put
from apps.engine.design.search import Outcome, recommend
from apps.engine.design.sections import Catalogue
from apps.engine.design.trial import Design
from apps.engine.errors import InputError
from apps.engine.standards import standard_named
from apps.schedules import truss_plane

Parts = dict[str, float | str]  # By path in a calc file.

DIAMETER, GRADE = "connection.bolts.diameter", "connection.bolts.grade"
FILLET, GUSSET = "connection.welds.size", "connection.gusset.thickness"
THROAT = "connection.welds.throat"  # In place of the size, under a standard that specifies a fillet so.
FASTENERS = (DIAMETER, GRADE, FILLET, THROAT)
SAMPLE_SIZE = 5  # The parts are chosen on this many tasks, from the lightest loaded to the heaviest.
BISECTIONS = 6
SINGLE_ANGLE_LENGTH = (
    "A single angle connected by one leg is checked over its own length, so it cannot have an effective length "
    "factor above 1. Use a pair of angles or another shape."
)
OWN_PARTS = "No design works with the bolts, welds and gusset of the rest of the truss, so this one has its own."


@dataclass(frozen=True, eq=False)
class Task:
    """One detail to be found, for a group or for a single member."""

    document: Json  # A design file with no load and no length.
    demands: Sequence[tuple[Json, float | None]]  # Each load and length for which it must pass.
    lengths: Sequence[float]  # Of its members, with 0 for one that has none.
    tension: float
    compression: float
    has_group_factors: bool = False  # Its kx and ky are in and out of the truss's plane: see `truss_plane`.

    @property
    def has_fixed_section(self) -> bool:
        return isinstance(get(self.document, "member.section"), str)


class Result(NamedTuple):
    design: Design | None  # Beside a problem, it is the best that a fixed section allows, and it fails.
    outcome: Outcome | None = None
    problem: str = ""
    note: str = ""


def spans_several_panels(buckling: Json) -> bool:
    return any(buckling.get(key, 1) > 1 for key in ("kx", "ky"))


def parts_of(calc: Json) -> Parts:
    return {path: value for path in (*FASTENERS, GUSSET) if (value := get(calc, path))}


class BulkDesigner:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._results: dict[Task, list[tuple[Parts, Result]]] = {}  # Every search made for a task.

    def choose_parts(self, tasks: Sequence[Task], in_use: Parts | None = None) -> Parts:
        """The cheapest set that suits every task. A set that the rest of the truss has `in_use` is kept if it works."""
        ranked = sorted(tasks, key=lambda task: max(task.tension, task.compression))
        places = {round(step * (len(ranked) - 1) / (SAMPLE_SIZE - 1)) for step in range(SAMPLE_SIZE)} if ranked else ()
        sample = [ranked[place] for place in sorted(places) if self._trial(ranked[place], {}).design]
        if in_use and not self._score(sample, in_use)[0]:
            return in_use
        best_score, best = (math.inf, math.inf), Parts()
        for candidates in self._candidates(sample):
            for fasteners in sorted(candidates, key=partial(self._score, sample)):
                # With each task free to choose its gusset, the score is a lower bound for any one thickness.
                if self._score(sample, fasteners) >= best_score:
                    break
                for parts in self._with_gussets(sample, fasteners):
                    if (score := self._score(sample, parts)) < best_score:
                        best_score, best = score, parts
            if not best_score[0]:
                break
        return best

    def design(self, task: Task, parts: Parts) -> Result:
        """With these parts if they work. If not, as few of them as possible are given up."""
        result = self._design(task, parts)
        self._results.pop(task, None)  # Thousands of tasks may follow.
        return result

    def _design(self, task: Task, parts: Parts) -> Result:
        fasteners = {path: value for path, value in parts.items() if path != GUSSET}
        for fixed in (parts, fasteners, {}):
            if (result := self._trial(task, fixed)).design:
                unusual = " and ".join(result.design.departures)
                notes = [OWN_PARTS if fixed != parts else "", unusual and f"The design has {unusual}."]
                if result.outcome:
                    notes.append(outside_preferences(result.outcome.file, result.design.report))
                return result._replace(note=" ".join(filter(None, notes)))
        if task.has_fixed_section and result.outcome:
            return result._replace(design=self._strongest_connection(task, parts))
        return result

    def _candidates(self, sample: Sequence[Task]) -> Iterator[list[Parts]]:
        """First the fasteners that the tasks would take by themselves, and then the other usual bolts."""
        taken = [parts_of(found.calc) for task in sample if (found := self._trial(task, {}).design)]
        options = {path: sorted({parts[path] for parts in taken if path in parts}) for path in FASTENERS}
        options = {path: values for path, values in options.items() if values}
        yield [dict(zip(options, values, strict=True)) for values in product(*options.values())]
        if DIAMETER in options:
            document = sample[0].document
            standard = standard_named(document["standard"])
            options[DIAMETER] = [*standard.sizing.usual_diameters[document.get("units") or standard.unit_systems[0]]]
            options[GRADE] = [*standard.sizing.usual_grades]
            for path, preference in ((DIAMETER, "bolt_diameters"), (GRADE, "bolt_grades")):
                options[path] = _as_list(
                    get(document, path) or get(document, f"preferences.{preference}") or options[path]
                )
            yield [dict(zip(options, values, strict=True)) for values in product(*options.values())]

    def _with_gussets(self, sample: Sequence[Task], fasteners: Parts) -> list[Parts]:
        """With each thickness that a task would take by itself. The thickest is not always the cheapest."""
        designs = filter(None, (self._trial(task, fasteners).design for task in sample))
        thicknesses = {thickness for found in designs if (thickness := get(found.calc, GUSSET))}
        return [fasteners | {GUSSET: thickness} for thickness in sorted(thicknesses)] or [fasteners]

    def _score(self, sample: Sequence[Task], parts: Parts) -> tuple[float, float]:
        """How many tasks have no design with these parts, and the cost of the rest."""
        designs = [(task, found) for task in sample if (found := self._trial(task, parts).design)]
        return len(sample) - len(designs), sum(_cost(task, found) for task, found in designs)

    def _trial(self, task: Task, parts: Parts) -> Result:
        """A design that was found with more freedom, and happens to have these parts, is still the best."""
        tried = self._results.setdefault(task, [])
        for fixed, result in tried:
            has_parts = result.design and parts.items() <= parts_of(result.design.calc).items()
            if fixed == parts or (has_parts and fixed.items() <= parts.items()):
                return result
        tried.append((parts, result := self._search(task, parts)))
        return result

    def _search(self, task: Task, parts: Parts) -> Result:
        try:
            document = self._with_parts(task, parts)
            outcome = recommend(document, self._catalogue, task.demands)
            if outcome.designs and _ignores_effective_length(document, outcome.designs[0]):
                pairs = [each for each in _as_list(get(document, "member.arrangement")) if each not in (None, "single")]
                if not pairs:
                    return Result(None, problem=SINGLE_ANGLE_LENGTH)
                document = put(document, "member.arrangement", pairs)
                outcome = recommend(document, self._catalogue, task.demands)
            if outcome.designs and task.has_group_factors:
                outcome = self._with_factors_on_their_axes(document, task, outcome)
        except InputError as error:
            return Result(None, problem=error.message)
        if outcome.designs:
            return Result(outcome.designs[0], outcome)
        section = f" with {get(document, 'member.section')}" if task.has_fixed_section else ""
        return Result(
            None, outcome, f"No design{section}. {outcome.obstacle} {limits_from_preferences(outcome)}".strip()
        )

    def _with_factors_on_their_axes(self, document: Json, task: Task, outcome: Outcome) -> Outcome:
        """A design that turns the section had its factors on the wrong axes, so both ways round are searched again."""
        calc, buckling = outcome.designs[0].calc, get(document, "member.buckling")
        if (swapped := truss_plane.converted(buckling, calc)) == buckling:
            return outcome
        connected = get(calc, "connection.connected")
        documents = [put(put(document, "member.buckling", swapped), "connection.connected", connected)]
        if connected in truss_plane.UPRIGHT and not get(document, "connection.connected"):
            documents.append(put(document, "connection.connected", truss_plane.UPRIGHT[connected]))
        outcomes = [recommend(each, self._catalogue, task.demands) for each in documents]
        return min(outcomes, key=lambda each: _cost(task, each.designs[0]) if each.designs else math.inf)

    def _with_parts(self, task: Task, parts: Parts) -> Json:
        """A part is fixed only where the task's connection has it, and allows that value."""
        document = task.document
        if not parts:
            return document
        # A design file may leave the kind of connection to the search.
        named = document["connection"].keys() & {"bolts", "welds", "pin", "elsewhere"}
        free = None if named else self._trial(task, {}).design
        kinds = free.calc["connection"].keys() if free else named
        if kinds & {"bolts", "welds"} and "splice" not in document["connection"]:
            kinds = {*kinds, "gusset"}
        for path, value in parts.items():
            offered = get(document, path)
            if path.split(".")[1] in kinds and (offered is None or value in _as_list(offered)):
                document = put(document, path, value)
        return document

    def _strongest_connection(self, task: Task, parts: Parts) -> Design | None:
        """A fixed section that is too small gets a connection for what it can carry, so that its sheet shows why."""
        document = put(put(self._with_parts(task, parts), "member.buckling", None), "member.lateral_length", None)
        best, low, high, fraction = None, 0.0, 1.0, 1.0
        for _ in range(BISECTIONS + 1):
            load = {"tension": fraction * task.tension, "compression": fraction * task.compression}
            if found := recommend(document | {"load": load}, self._catalogue).designs:
                best, low = found[0], fraction
            else:
                high = fraction
            if low == high:
                break
            fraction = (low + high) / 2
        return best


def _ignores_effective_length(document: Json, found: Design) -> bool:
    wanted = get(document, "member.buckling") or {}
    return spans_several_panels(wanted) and get(found.calc, "member.buckling.kx") is None


def _cost(task: Task, found: Design) -> float:
    return sum(map(found.cost.of, task.lengths))


def _as_list(value: object) -> list[Any]:
    return value if isinstance(value, list) else [value]
