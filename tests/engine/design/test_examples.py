"""The worked design problems, and designs whose answers are worked out here without the engine."""

import pytest

from apps.engine.design import trial
from apps.engine.design.documents import get
from apps.engine.errors import InputError
from tests.engine.design.problems import american, changed, european, indian, solve
from tests.engine.design.promises import assert_keeps_its_promises
from tests.engine.examples import cases, run

CASES = cases("design")
M20 = {"connection.bolts": {"diameter": 20, "grade": "4.6"}}


def best(document, **options):
    outcome = solve(document, **options)
    assert_keeps_its_promises(document, outcome)
    assert outcome.designs, outcome.obstacle
    return outcome.designs[0]


@pytest.mark.parametrize("name", CASES)
def test_no_heavier_than_the_source_with_no_more_bolts_or_gusset(name):
    case = CASES[name]
    design, peer = best(case["calc"]), case.get("peer", {})
    assert design.report.verdict == "pass"
    assert design.mass <= 1.005 * case["expect"].get("mass_at_most", design.mass)
    if "bolts" in peer:
        assert design.report.tie.bolt_count < peer["bolts"]
    if "gusset" in peer:
        assert get(design.calc, "connection.gusset.thickness") < peer["gusset"]


def test_a_rod_is_the_smallest_whose_thread_will_do():
    # 0.9 × 410 / 1.25 × π/4 × (d − 1.2269 p)² is 95.7 kN for M24 and 126.1 kN for M27.
    rod = indian({"member.section": {"choose": "rod"}, "member.length": None, "load.tension": 100})
    assert best(rod).calc["member"]["section"] == {"shape": "rod", "diameter": 27}


def test_a_splice_gets_its_bolts_covers_and_packing():
    # In double shear one bolt is worth 90.5 kN, so 300 kN needs four; two 160 × 6 covers keep 0.9 × 1392 × 328 N.
    tie = best(CASES["design/is-splice-300kN"]["calc"]).report.tie
    assert (tie.bolt_count, tie.splice.cover.face.thickness, tie.packing) == (4, 6, 4)


def test_a_splice_with_no_other_plate_joins_two_alike():
    calc = best(indian({"member.section": {"choose": "plate"}, "member.length": None, "connection.splice": {}})).calc
    assert calc["connection"]["splice"]["other"] == calc["member"]["section"]


def test_a_short_joint_tries_two_lines_stagger_and_lugs():
    designs = solve(CASES["design/is-short-joint-450kN"]["calc"]).designs
    assert designs[0].report.tie.lug
    assert designs[0].report.checks["detailing.lug_start"].status == "pass"
    assert len(next(each for each in designs if each.fewest_bolts).calc["connection"]["bolts"]["lines"]) == 2
    # Eight bolts in one line take 420 mm. Two abreast leave 0.9 × 1160 × 328 N = 342 kN, and a stagger leaves more.
    flat = {"member.section": {"shape": "plate", "width": 160, "thickness": 10}, "member.length": None}
    bolts = best(indian(flat | M20 | {"load.tension": 346, "connection.max_length": 400})).calc["connection"]["bolts"]
    assert (len(bolts["lines"]), bolts["stagger"]) == (2, 30)


def test_a_standard_gauge_gives_way_to_the_nearest_that_fits():
    def gauge(section):
        return best(indian(M20 | {"member.section": section, "load.tension": 100})).calc["connection"]["bolts"]["lines"]

    assert gauge("ISA 100x75x8") == [60]
    large = indian({"member.section": "ISA 80x80x6", "load.tension": 100, "connection.edges": "sheared"} | M20)
    assert best(large).calc["connection"]["bolts"]["lines"] == [45]  # A rolled toe is not sheared.
    # The standard 35 leaves 25 to the toe, where an 18 mm hole needs 27.
    small = indian({"member.section": "ISA 60x60x6", "load.tension": 80, "connection.bolts.diameter": 16})
    assert best(small).calc["connection"]["bolts"]["lines"] == [30]


@pytest.mark.parametrize("end", [True, False])
def test_an_angles_welds_balance_about_its_centroid(end):
    tie = best(indian({"connection.welds": {"end": end}, "connection.connected": "long_leg"})).report.tie
    (heel, toe), leg = tie.welds.sides, tie.section.depth
    centre = (toe * leg + end * leg * leg / 2) / (heel + toe + end * leg)
    assert centre == pytest.approx(tie.section.y_bar, abs=2.5 * leg / (heel + toe))


def test_a_pin_is_the_smallest_that_bears():
    # 0.75 × 1.8 × 50 × d × 1/2 reaches 20 kips at d = 0.59 in., and 40 kips at 1.19 in.
    plate = {"member.section": {"shape": "plate", "width": 5, "thickness": 0.5}, "member.length": None}
    pins = [best(american(plate | {"connection.pin": {}, "load.tension": force})).report.tie.pin for force in (20, 40)]
    assert [pin.diameter for pin in pins] == [0.75, 1.25]


def test_a_heavier_section_follows_when_it_needs_fewer_bolts():
    designs = solve(CASES["design/is-back-to-back-bolted-400kN"]["calc"]).designs
    # Two M24 grade 8.8 bolts give 541 kN in double shear, and no line has fewer than two.
    assert [each.report.tie.bolt_count for each in designs if each.fewest_bolts] == [2]
    assert len(designs) == 6


def test_one_detail_serves_a_whole_group():
    members = [({"tension": 300}, 1500), ({"tension": 40}, 7000), ({"tension": 60, "compression": 10}, 4200)]
    design = solve(indian(), members=members, wanted=1).designs[0]
    verdicts = [run(changed(design.calc, {"load": load, "member.length": length})).verdict for load, length in members]
    assert verdicts == ["pass", "pass", "incomplete"]
    assert design.report.tie.section.r_min >= 4200 / 180
    assert design.mass > solve(indian({"load.tension": 300, "member.length": 1500})).designs[0].mass


ENDS = {"kx": 1, "ky": 1, "restraint": "hinged", "truss": "planar"}


@pytest.mark.parametrize("basis", [indian, european])
@pytest.mark.parametrize("arrangement", ["single", "back_to_back"])
def test_one_detail_serves_struts_ties_and_a_member_with_no_force(basis, arrangement):
    members = [
        ({"tension": 0, "compression": 120}, 1500),
        ({"dead": [20, 22], "wind": [-70, 15]}, 3200),
        ({"tension": 150}, 2000),
        ({"tension": 0}, 900),
    ]
    problem = basis({"member.buckling": ENDS, "member.arrangement": arrangement})
    design = solve(problem, members=members, wanted=1).recommended
    verdicts = {run(changed(design.calc, {"load": load, "member.length": length})).verdict for load, length in members}
    assert verdicts == {"pass"}
    assert design.calc["member"].get("stitch_spacing", 0) <= 450


def test_each_candidate_takes_the_buckling_keys_that_apply():
    strut = {"load": {"tension": 0, "compression": 100}, "member.arrangement": ["single", "back_to_back"]}
    designs = solve(indian(strut | {"member.buckling": ENDS}), wanted=12).designs
    taken = {(each.calc["member"]["arrangement"], *each.calc["member"]["buckling"]) for each in designs}
    assert taken == {("single", "restraint"), ("back_to_back", "kx", "ky")}
    with pytest.raises(InputError, match="restraint"):
        solve(indian(strut | {"member.buckling": {"kx": 1, "ky": 1}}))


def test_buckling_is_named_when_it_rules_a_section_out():
    outcome = solve(
        indian({"load": {"tension": 0, "compression": 200}, "member.buckling": ENDS, "member.length": 1500})
    )
    assert all("uckling" in each.failure.title for each in outcome.lighter_than(outcome.designs[0]))


def test_a_pair_gets_closer_connectors_where_they_make_it_pass():
    pair = {"member.section": "L4X4X3/8", "member.arrangement": "back_to_back", "member.steel": "A36"}
    pair |= {"member.buckling": {"kx": 0.5, "ky": 1}, "member.length": 180, "connection.gusset.thickness": 0.75}
    light = best(american(pair | {"load": {"tension": 0, "compression": 20}}))
    force = 1.03 * light.report.checks["member.compression"].capacity
    heavy = best(american(pair | {"load": {"tension": 0, "compression": force}}))
    assert heavy.calc["member"]["stitch_spacing"] < light.calc["member"]["stitch_spacing"]


def test_a_member_is_designed_alone_when_its_connection_is_elsewhere():
    # Rupture on 0.7 × 0.9 of the area: 225 kN / (0.63 × 0.9 × 410 / 1.25) = 1210 mm².
    design = best(indian({"connection.elsewhere": {"net_ratio": 0.7, "shear_lag": 0.9}}))
    assert set(design.calc["connection"]) == {"connected", "elsewhere"}
    assert 1210 <= design.report.tie.area < 1250


def test_a_gusset_that_would_buckle_is_made_thicker():
    strut = {"load": {"tension": 0, "compression": 100}, "member.buckling": ENDS, "member.length": 1500}
    stocky, slender = (indian(strut | {"connection.gusset.buckling": {"length": free, "k": 2}}) for free in (20, 400))
    assert get(best(slender).calc, "connection.gusset.thickness") > get(
        best(stocky).calc, "connection.gusset.thickness"
    )


@pytest.mark.parametrize("basis", [indian, american, european])
def test_a_pair_has_a_connector_between_its_ends(basis):
    length = 30 if basis is american else 800
    short = basis({"member.arrangement": "back_to_back", "member.length": length, "load.tension": 40})
    assert best(short).calc["member"]["stitch_spacing"] <= length / 2


def test_a_eurocode_weld_is_chosen_by_its_throat_unless_a_leg_is_given():
    assert best(european({"connection.welds": {}})).calc["connection"]["welds"].keys() == {"throat", "sides", "end"}
    assert best(european({"connection.welds.size": 6})).calc["connection"]["welds"].keys() == {"size", "sides", "end"}


def test_a_eurocode_plate_gets_a_pin():
    assert best(european({"member.section": {"choose": "plate"}, "connection.pin": {}})).report.tie.pin


def test_lists_offer_choices_for_any_value():
    # 225 kN needs 990 mm² of E250 and only 707 mm² of E350.
    design = best(indian({"member.steel": ["E250", "E350"], "member.section": ["ISA 100x75x6", "ISA 80x80x6"]}))
    assert (design.calc["member"]["steel"], design.calc["member"]["section"]) == ("E350", "ISA 80x80x6")


def test_a_table_of_holes_stays_as_it_is():
    holes = [[40, 55], [100, 55], [170, 55], [230, 55]]
    assert best(indian({"connection.bolts.holes": holes})).calc["connection"]["bolts"]["holes"] == holes


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"load.tension": 9000}, "member.section", "Yielding"),
        ({"member.length": 20000}, "member.length", "Slenderness"),
        ({"member.length": 20000, "limits.max_depth": 100}, "member.length", "Slenderness"),
        ({"limits.max_depth": 50}, "limits.max_depth", "excludes the sections"),
        ({"limits.min_thickness": 30}, "limits.min_thickness", "Thickness"),
        ({"connection.max_length": 90} | M20, "connection.max_length", "the limit is 90 mm"),
        ({"load.tension": 1500} | M20, "limits.max_per_line", "the limit is 12"),
        ({"connection.bolts": {"diameter": 20, "pitch": 40}}, "connection.bolts.pitch", "is less than the limit of 50"),
        ({"connection.gusset": {"thickness": 6, "width": 80}}, "connection.gusset.width", "Gusset"),
        (
            {"connection.welds": {"size": 3}, "connection.gusset.thickness": 25, "limits.min_thickness": 6},
            "connection.welds.size",
            "Minimum weld size",
        ),
    ],
)
def test_when_nothing_works_the_limit_in_the_way_is_named(changes, field, words):
    outcome = solve(indian(changes))
    assert (outcome.designs, outcome.obstacle.field) == ((), field)
    assert words in str(outcome.obstacle)


def test_a_design_does_not_lean_on_an_advisory_limit():
    assert solve(american({"connection.bolts": {"diameter": 0.75, "end": 0.875}})).obstacle.key == "detailing.end"
    assert best(american({"load.tension": 5, "member.length": 240})).report.tie.section.r_min >= 240 / 300


def test_a_search_that_goes_on_too_long_says_so(monkeypatch):
    monkeypatch.setattr(trial, "MAX_EFFORT", 1)
    assert "The search was stopped" in str(solve(indian()).obstacle)


def test_the_joints_at_a_short_members_two_ends_do_not_overlap():
    assert best(indian({"member.length": 400})).report.tie.joint_length <= 200
    design = solve(indian(), members=[({"tension": 225}, 3000), ({"tension": 10}, 400)], wanted=1).designs[0]
    assert design.report.tie.joint_length <= 200


def test_a_plate_too_thick_to_punch_is_not_chosen():
    # 17.2.4.2 allows 5600 / 240 = 23.3 mm.
    punched = {"connection.bolts.punched": True, "connection.gusset.thickness": 25}
    assert solve(indian(punched)).obstacle.field == "connection.bolts.punched"
