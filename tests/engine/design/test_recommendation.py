"""The design that is cheapest to fabricate."""

import pytest

from apps.engine.design import designfile
from apps.engine.design.candidates import candidates_of
from apps.engine.design.documents import get
from apps.engine.design.search import recommend
from tests.engine.design.problems import Published, american, changed, european, indian, random_problem, solve
from tests.engine.design.promises import assert_keeps_its_promises
from tests.engine.design.unpruned import passing_designs
from tests.engine.examples import run

WELDED, PAIR = {"connection.welds": {}}, {"member.arrangement": "back_to_back"}
ENDS = {"kx": 1, "ky": 1, "restraint": "hinged", "truss": "planar"}


def of(family, steel=None):
    return {"member.section": {"choose": family}} | ({"member.steel": steel} if steel else {})


def tie(force):
    return {"load.tension": force}


def strut(force, tension=0):
    return {"load": {"tension": tension, "compression": force}, "member.buckling": ENDS}


ORDINARY = {
    "light Indian angle": indian(tie(40)),
    "Indian angle": indian(tie(225)),
    "welded Indian angle": indian(tie(120) | WELDED),
    "Indian pair": indian(tie(600) | PAIR),
    "Indian angle strut": indian(strut(60, 45) | {"member.length": 2200}),
    "Indian rafter": indian(strut(300) | PAIR | WELDED | {"member.length": 2000}),
    "Indian channel": indian(tie(500) | of("ISMC")),
    "Indian flat": indian(tie(300) | of("plate") | {"member.length": 900, "connection.splice": {}}),
    "Indian tube": indian(strut(350, 200) | of("SHS", "YSt310")),
    "American angle": american(tie(80)),
    "American pair": american(strut(120, 150) | PAIR),
    "W tie": american(tie(400) | of("W", "A992") | {"member.length": 240}),
    "WT tie": american(tie(250) | of("WT", "A992") | {"member.length": 180}),
    "HSS brace": american(strut(200, 200) | of("HSS", "A500-C") | {"member.length": 180}),
    "American channel": american(tie(150) | of("C", "A36") | WELDED),
    "European angle": european(tie(200)),
    "long European angle": european(tie(30) | WELDED | {"member.length": 5000}),
    "European pair": european(strut(250, 300) | PAIR | {"annex": "UK"}),
    "European tube": european(strut(300, 300) | of("HFCHS", "S355H") | {"member.length": 4000}),
    "European column": european(strut(900) | of("HEA", "S355") | {"member.length": 4000}),
}


def recommended(problem):
    outcome = recommend(problem, Published())
    assert_keeps_its_promises(problem, outcome)
    return outcome.designs[0]


@pytest.mark.parametrize("name", ORDINARY)
def test_an_ordinary_member_gets_a_design_that_a_fabricator_accepts(name):
    design = recommended(ORDINARY[name])
    connection, report = design.calc["connection"], run(design.calc)
    smallest_bolt, thickest_gusset = (16, 25) if report.tie.units.system == "SI" else (0.75, 1)
    if bolts := connection.get("bolts"):
        assert bolts["per_line"] <= 6
        assert bolts["diameter"] >= smallest_bolt
    assert (get(connection, "gusset.thickness") or 0) <= thickest_gusset
    assert [key for key, check in report.checks.items() if check.status == "warn"] == []
    assert (report.verdict, design.departures) == ("pass", [])


def test_the_cost_is_the_sum_of_its_parts():
    bolts = {"diameter": 24, "grade": "8.8", "per_line": 3, "pitch": 70, "end": 50}
    problem = indian({"member.section": "ISA 100x100x10", "connection": {"bolts": bolts}})
    problem = changed(problem, {"connection.gusset": {"thickness": 12, "width": 200}, "preferences.rates.steel": 10})
    design = recommended(changed(problem, {"preferences.rates.bolt": 50}))
    gusset = 200 * 12 * (240 + 150) * 7850e-9 * 15
    assert design.cost.of(3000) == pytest.approx(3 * design.mass * 10 + 30 + 2 * (3 * 50 * 24 / 20 + gusset))


def test_the_rates_change_the_recommendation():
    dear, free = (recommended(indian(tie(450) | {"preferences.rates.bolt": rate})) for rate in (30, 0))
    assert dear.report.tie.bolt_count < free.report.tie.bolt_count


@pytest.mark.parametrize(("basis", "force"), [(indian, 130), (indian, 310), (american, 70), (european, 180)])
def test_an_unpruned_search_finds_no_cheaper_bolted_design(basis, force):
    sizes, plates = ([0.75, 0.875], [0.375, 0.5]) if basis is american else ([16, 20], [8, 12])
    connection = {"connected": "long_leg", "bolts": {"diameter": sizes}, "gusset": {"thickness": plates}}
    problem = basis(tie(force) | {"connection": connection, "connection.bolts.per_line": [2, 3, 4]})
    problem = changed(problem, {"connection.bolts.grade": "A325" if basis is american else "8.8"})
    best, length = recommended(problem), problem["member"]["length"]
    every = candidates_of(designfile.read(problem), Published())
    place = next(index for index, each in enumerate(every) if each.name == best.report.member_name)
    designs = [design for each in every[place - 3 : place + 4] for design in passing_designs(each)]
    costs = [each.cost.of(length) for each in designs if all(it.status != "warn" for it in each.report.checks.values())]
    assert best.cost.of(length) == pytest.approx(min(costs))


@pytest.mark.parametrize("seed", range(20))
def test_no_light_design_of_usual_practice_is_cheaper(seed):
    problem = random_problem(seed)
    outcome = solve(problem, wanted=2)
    assert bool(outcome.recommended) == bool(outcome.designs)
    assert_keeps_its_promises(problem, outcome.cheapest)
    for design in outcome.designs:
        tie, length = design.report.tie, outcome.problem.length
        small_fillet = tie.welds and tie.welds.size < (5 if tie.units.system == "SI" else 3 / 16)
        if not (design.departures or small_fillet or any(it.status == "warn" for it in design.report.checks.values())):
            assert outcome.recommended.cost.of(length) <= design.cost.of(length) * (1 + 1e-9)


def test_the_limits_give_way_only_when_nothing_else_works_and_it_says_so():
    fixed = {"member.section": "ISA 75x75x8", "connection.bolts": {"diameter": 16, "grade": "4.6"}}
    # 225 kN needs 7.8 bolts of 28.97 kN, and this leg has room for one line.
    assert recommended(indian(fixed)).departures == ["more than 6 bolts in a line"]
    assert recommended(indian(tie(40) | {"connection.bolts.diameter": 12})).departures == ["bolts smaller than 16 mm"]
    assert recommended(indian(tie(40) | {"connection.bolts.diameter": [12, 16]})).departures == []


@pytest.mark.parametrize("force", [30, 60, 100, 150])
def test_a_welded_angle_is_thick_enough_for_a_5_mm_fillet(force):
    outcome = solve(indian(tie(force) | WELDED), wanted=1)
    assert outcome.designs[0].report.checks["detailing.weld_throat"].status == "warn"
    assert outcome.recommended.report.checks["detailing.weld_throat"].status == "pass"


def test_a_thin_section_that_is_fixed_keeps_its_small_fillet():
    assert recommended(indian(tie(60) | WELDED | {"member.section": "ISA 50x50x6"})).report.tie.welds.size == 4


def test_a_eurocode_tie_is_not_made_as_slender_as_the_standard_allows():
    outcome = solve(ORDINARY["long European angle"], wanted=1)
    assert outcome.designs[0].departures == ["a slenderness above 350"]
    assert outcome.recommended.report.tie.section.r_min >= 5000 / 350
