"""A lower bound on cost never exceeds the cost of a connection that passes."""

import pytest

from apps.engine.design import designfile
from apps.engine.design.bolt_search import BoltSearch, Choice
from apps.engine.design.candidates import candidates_of
from apps.engine.design.cheapest_welds import cheapest_welded_end
from apps.engine.design.search import recommend
from apps.engine.design.trial import Design, Effort, Trial
from tests.engine.design.problems import Published, indian
from tests.engine.design.unpruned import passing_designs

JOINTS = [("single", "long_leg"), ("single", "short_leg"), ("back_to_back", "long_leg"), ("star", "long_leg")]


def angle(arrangement, leg, connection):
    member = {"member.section": "ISA 125x75x8", "member.arrangement": arrangement, "load.tension": 180}
    return indian(member | {"connection": {"connected": leg, "gusset": {"thickness": 10}} | connection})


@pytest.mark.parametrize(("arrangement", "leg"), JOINTS)
def test_a_bolted_end_costs_at_least_its_bounds(arrangement, leg):
    problem = angle(arrangement, leg, {"bolts": {"diameter": 16, "grade": "8.8"}})
    (candidate,) = candidates_of(designfile.read(problem), Published())
    search = BoltSearch(Trial(candidate.schemes[0], candidate.option, Effort()), staggered=False)
    passing = 0
    for choice in (Choice(index, per_line, 0) for index in range(len(search.bolt_options)) for per_line in (3, 6)):
        search._longest[search.bolt_options[choice.bolt_option].layout] = 6
        if isinstance(design := search.visit(choice), Design):
            passing += 1
            assert search.lowest_cost(choice) - 1e-9 <= search.closer_cost(choice) <= design.cost.per_end + 1e-9
    assert passing


@pytest.mark.parametrize(("arrangement", "leg"), JOINTS)
def test_a_welded_end_costs_at_least_its_bound(arrangement, leg):
    outcome = recommend(angle(arrangement, leg, {"welds": {"size": 6}, "max_length": 220}), Published())
    (candidate,) = outcome.problem.candidates  # Its scheme now holds the fillet's strength.
    lowest = min(design.cost.per_end for design in passing_designs(candidate))
    assert 0 < cheapest_welded_end(candidate.schemes[0], candidate.option.section) <= lowest
    assert outcome.designs[0].cost.per_end == pytest.approx(lowest)
