"""Seeded problems over every shape, joint and standard."""

import pytest

from apps.engine.design import designfile
from apps.engine.design.candidates import beyond_limits, candidates_of
from tests.engine.design.problems import KINDS, Published, changed, indian, random_problem, solve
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


@pytest.mark.parametrize(("shape", "joint"), KINDS)
def test_an_unpruned_search_finds_nothing_lighter(shape, joint):
    compared = 0
    for seed in range(100, 103):
        problem = random_problem(seed, shape, joint)
        if joint == "bolts":
            problem = changed(
                problem, {"limits.max_per_line": 4, "connection.bolts.end": 2 if problem["units"] == "US" else 50}
            )
        if joint == "welds":
            problem = changed(problem, {"connection.max_length": 8 if problem["units"] == "US" else 200})
        problem = _among_its_neighbours(problem)
        for design in solve(problem, wanted=1).designs:
            lighter = [each for each in candidates(problem) if each.mass < design.mass - 1e-6]
            assert [each.name for each in lighter if next(passing_designs(each), None)] == []
            compared += len(lighter)
    assert compared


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
