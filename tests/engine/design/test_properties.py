"""Seeded problems over every shape, joint and standard."""

from contextlib import suppress

import pytest

from apps.engine.design import designfile
from apps.engine.design.candidates import beyond_limits, candidates_of
from apps.engine.design.schemes import schemes_of
from apps.engine.design.trial import Effort, Trial
from apps.engine.errors import InputError
from tests.engine.design.problems import (
    EN_1993,
    KINDS,
    Published,
    changed,
    european,
    indian,
    random_problem,
    random_strut,
    solve,
)
from tests.engine.design.promises import assert_keeps_its_promises
from tests.engine.design.unpruned import passing_designs
from tests.engine.examples import run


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


@pytest.mark.parametrize(("shape", "joint"), [kind for kind in KINDS if kind[0] != "tee"])
def test_an_unpruned_search_finds_nothing_lighter_under_the_eurocode(shape, joint):
    problems = [random_problem(seed, shape, joint, EN_1993) for seed in range(300, 303)]
    for problem in problems:
        assert_keeps_its_promises(problem, solve(problem, wanted=2))
    # Where the lightest section of the family passes, or none does, there is nothing to compare.
    more = (random_problem(seed, shape, joint, EN_1993) for seed in range(303, 320))
    assert sum(map(lighter_sections_all_fail, problems)) or any(map(lighter_sections_all_fail, more))


@pytest.mark.parametrize("seed", [0, 1, 3])
def test_the_search_finds_the_fewest_bolts_where_a_thicker_ply_gives_less(seed):
    """EN 1993-1-8 3.7: once a bolt would shear before it bears, every bolt takes the lowest resistance."""
    bolts = {"diameter": [16, 20][seed % 2], "grade": ["4.6", "8.8"]}
    connection = {"connected": "long_leg", "bolts": bolts, "gusset": {"thickness": [5, 6, 8, 12]}}
    problem = european({"connection": connection, "load.tension": 110 + 31 * seed, "limits.max_per_line": 5})
    design = solve(problem, wanted=1).designs[0]
    (candidate,) = candidates(changed(problem, {"member.section": design.calc["member"]["section"]}))
    assert bolts_and_gusset(design) == min(map(bolts_and_gusset, passing_designs(candidate)))


def test_a_gusset_that_passes_only_while_it_is_thin_is_found():
    # M20 8.8 shears at 0.6 × 800 × 245 / 1.25 = 94.08 kN. On a 6 mm gusset of fu 430, with d0 = 22, the end bolt bears
    # 2.5 × (30/66) × 430 × 20 × 6 / 1.25 = 46.9 kN and the two others 2.5 × (75/66 − 1/4) × 41.28 = 91.5 kN each,
    # which makes 229.9. On 8 mm those two would shear first, so all three take 62.5 kN: 187.6.
    bolts = {"diameter": 20, "grade": "8.8", "per_line": 3, "pitch": 75, "end": 70, "lines": [[55]]}
    connection = {"bolts": bolts, "gusset": {"thickness": [5, 6, 8], "end": 30}}
    problem = european({"member.section": "L 100x100x12", "load.tension": 120, "connection": connection})
    checks = {
        t: run(changed(solve(problem).designs[0].calc, {"connection.gusset.thickness": t})).checks for t in (6, 8)
    }
    assert [checks[t]["bolts.group"].capacity for t in (6, 8)] == pytest.approx([229.9, 187.6], abs=0.1)
    # A gusset of stronger steel does not yield first, so the bolts decide.
    strong = changed(problem, {"load.tension": 200, "connection.gusset.steel": {"fy": 390, "fu": 430}})
    for found in (solve(strong).designs[0], solve(strong).recommended):
        assert found.calc["connection"]["gusset"]["thickness"] == 6


def bolts_and_gusset(design):
    return design.report.tie.bolt_count, design.report.tie.gussets[0].face.thickness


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

    design = solve(problem, wanted=1).designs[0]
    (candidate,) = candidates(changed(problem, {"member.section": design.calc["member"]["section"]}))
    assert bolts_and_gusset(design) == min(map(bolts_and_gusset, passing_designs(candidate)))
