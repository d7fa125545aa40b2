"""Seeded problems over every shape, joint and standard."""

from contextlib import suppress

import pytest

from apps.engine.design import designfile
from apps.engine.design.candidates import beyond_limits, candidates_of
from apps.engine.design.schemes import schemes_of
from apps.engine.design.trial import Effort, Trial
from apps.engine.errors import InputError
from tests.engine.design.problems import KINDS, Published, changed, indian, random_problem, random_strut, solve
from tests.engine.design.promises import assert_keeps_its_promises
from tests.engine.design.unpruned import passing_designs


def candidates(problem):
    return [each for each in candidates_of(designfile.read(problem), Published()) if not beyond_limits(each)]


@pytest.mark.parametrize(("shape", "joint"), KINDS)
def test_every_design_passes_and_keeps_what_was_fixed(shape, joint):
    problems = [random_problem(seed, shape, joint) for seed in range(6)]
    outcomes = [solve(problem) for problem in problems]
    for problem, outcome in zip(problems, outcomes, strict=True):
        assert_keeps_its_promises(problem, outcome)
    assert sum(bool(outcome.designs) for outcome in outcomes) >= 3


STRUTS = [(shape, joint) for shape, joint in KINDS if joint != "pin"]


@pytest.mark.parametrize(("shape", "joint"), STRUTS)
def test_every_strut_passes_and_keeps_what_was_fixed(shape, joint):
    problems = [random_strut(seed, shape, joint) for seed in range(4)]
    outcomes = [solve(problem, wanted=2) for problem in problems]
    for problem, outcome in zip(problems, outcomes, strict=True):
        assert_keeps_its_promises(problem, outcome)
    assert any(outcome.designs for outcome in outcomes)


@pytest.mark.parametrize(("shape", "joint"), KINDS)
def test_an_unpruned_search_finds_nothing_lighter(shape, joint):
    assert sum(lighter_sections_all_fail(random_problem(seed, shape, joint)) for seed in range(100, 103))


@pytest.mark.parametrize(("shape", "joint"), STRUTS)
def test_an_unpruned_search_finds_no_lighter_strut(shape, joint):
    assert sum(lighter_sections_all_fail(random_strut(seed, shape, joint)) for seed in range(100, 103))


def lighter_sections_all_fail(problem):
    """Returns how many sections it has tried."""
    problem, compared = _among_its_neighbours(with_few_connections(problem)), 0
    for design in solve(problem, wanted=1).designs:
        lighter = [each for each in candidates(problem) if each.mass < design.mass - 1e-6]
        assert [each.name for each in lighter if next(passing_designs(each), None)] == []
        compared += len(lighter)
    return compared


def with_few_connections(problem):
    in_inches = problem["units"] == "US"
    if "bolts" in problem["connection"]:
        return changed(problem, {"limits.max_per_line": 4, "connection.bolts.end": 2 if in_inches else 50})
    if "welds" in problem["connection"]:
        return changed(problem, {"connection.max_length": 8 if in_inches else 200})
    return problem


@pytest.mark.parametrize(("shape", "joint"), STRUTS)
def test_the_quick_bounds_skip_no_section_that_passes(shape, joint):
    skipped = 0
    for seed in range(200, 204):
        for make in (random_problem, random_strut):
            schemes = schemes_of(designfile.read(make(seed, shape, joint)), Published(), ())
            for scheme in schemes:
                for option in [each for each in scheme.section_options if scheme.is_too_small(each.section)][-12:]:
                    with suppress(InputError):
                        assert Trial(scheme, option, Effort()).failures, option.section.name
                    skipped += 1
    assert skipped


def _among_its_neighbours(problem):
    """The lightest design's section and the three next lighter, so that trying every joint on each is quick."""
    found = solve(problem, wanted=1).designs
    if not found:
        return problem
    lighter = [each.option.as_written for each in candidates(problem) if each.mass < found[0].mass - 1e-6]
    return changed(problem, {"member.section": [*lighter[-3:], found[0].calc["member"]["section"]]})


@pytest.mark.parametrize("seed", range(6))
def test_an_unpruned_search_finds_no_joint_with_fewer_bolts_or_a_thinner_gusset(seed):
    bolts = {"diameter": [16, 20, 24][seed % 3], "grade": ["4.6", "8.8"]}
    choices = {"connection": {"connected": "long_leg", "bolts": bolts, "gusset": {"thickness": [6, 10, 16]}}}
    problem = indian(
        choices | {"load.tension": 90 + 37 * seed, "member.arrangement": ["single", "back_to_back"][seed % 2]}
    )

    def cost(design):
        return design.report.tie.bolt_count, design.report.tie.gussets[0].face.thickness

    design = solve(problem, wanted=1).designs[0]
    (candidate,) = candidates(changed(problem, {"member.section": design.calc["member"]["section"]}))
    assert cost(design) == min(map(cost, passing_designs(candidate)))
