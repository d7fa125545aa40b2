"""What the form does when a main choice changes."""

import random

import pytest

from apps.editor import defaults
from apps.editor.adapting import adapt
from apps.editor.conversion import active_fields, calc_of, read_form
from apps.editor.default_layouts import layout_passes
from apps.editor.form.fields import value_for
from apps.engine import supported
from apps.engine.standards import STANDARDS
from tests.editor.helpers import after, opened

pytestmark = pytest.mark.django_db
BASES = [
    (standard.name, method, units)
    for standard in STANDARDS.values()
    for method in standard.methods or [""]
    for units in standard.unit_systems
]


def us_example():
    return opened(defaults.example("AISC 360-22", "LRFD", "US"))


@pytest.mark.parametrize("basis", BASES, ids=" ".join)
def test_the_opening_example_passes_every_check(basis):
    report = read_form(opened(defaults.example(*basis))).report
    assert {check.status for check in report.checks.values()} == {"pass"}
    assert (report.tie.calc.standard, report.tie.units.system) == (basis[0], basis[2])


@pytest.mark.parametrize("basis", [basis for basis in BASES if basis[1] != "ASD"], ids=" ".join)
def test_every_shape_and_joint_starts_without_an_error_or_a_broken_rule(basis):
    standard, example = STANDARDS[basis[0]], opened(defaults.example(*basis))
    for shape in standard.shapes:
        shaped = after(example, shape=shape).state
        assert read_form(shaped).report.tie.section.shape == shape
        for connected in supported.CONNECTED[shape] or [""]:
            turned = after(shaped, connection__connected=connected).state
            for joint in supported.connection_types(standard, shape, connected):
                reading = read_form(after(turned, joint=joint).state)
                assert reading.report, (shape, connected, joint, reading.errors)
                rules = [check for check in reading.report.checks.values() if check.key.startswith("detailing")]
                assert not [rule.key for rule in rules if rule.status == "fail"], (shape, connected, joint)


@pytest.mark.parametrize("basis", BASES, ids=" ".join)
def test_the_opening_example_is_not_too_slender_in_any_shape(basis):
    example = opened(defaults.example(*basis))
    for shape in STANDARDS[basis[0]].shapes:
        report = read_form(adapt(example.changed({"shape": shape}), is_new=True).state).report
        slenderness = report.checks.get("member.slenderness")
        has_no_limit = shape == "rod" or basis[0] == "EN 1993:2005"
        assert slenderness.status == "pass" if slenderness else has_no_limit, shape


@pytest.mark.parametrize(("typed", "is_new"), [({"load.dead": "20"}, True), ({}, False)])
def test_a_length_that_may_be_the_engineers_own_outlasts_a_change_of_shape(typed, is_new):
    adapted = adapt(us_example().changed(typed | {"shape": "plate"}), is_new=is_new)
    assert calc_of(adapted.state).member.length == 144


def test_a_walk_through_the_main_choices_never_meets_an_error():
    rng, state = random.Random(2), opened(defaults.example("IS 800:2007", "", "SI"))
    walked = {"standard", "units", "shape", "joint", "connection.connected", "member.arrangement", "layout"}
    walked |= {"connection.splice.covers", "by_dimensions", "connection.gusset", "connection.pin.eyebar"}
    steps = []
    for _ in range(300):
        field = rng.choice([field for field in active_fields(state) if field.name in walked])
        steps.append({field.name: rng.choice(list(value_for(field.choices or {"": "", "on": ""}, state)))})
        state = adapt(state.changed(steps[-1])).state
        if state.elsewhere:  # These two have no default that is safe.
            state = state.changed({f"connection.elsewhere.{key}": "1" for key in ("net_ratio", "shear_lag")})
        assert not read_form(state).errors, steps[-6:]


def test_changing_units_converts_every_number_and_says_so():
    adapted = after(us_example().changed({"connection.welds.size": "1/4"}), units="SI")
    calc = calc_of(adapted.state)
    assert (calc.member.length, calc.connection.bolts.lines, calc.connection.gusset.thickness) == (3657.6, [63.5], 12.7)
    assert calc.load.dead == pytest.approx(66.7233)
    assert adapted.state["connection.welds.size"] == "6.35", "even a field that is hidden"
    assert "converted to SI" in adapted.remarks[0]
    assert adapted.changes == []


def test_units_there_and_back_give_the_same_calculation():
    there = after(us_example(), units="SI").state
    assert calc_of(after(there, units="US").state) == calc_of(us_example())


def test_a_standard_with_one_system_of_units_converts_to_it():
    adapted = after(us_example(), standard="IS 800:2007")
    calc = calc_of(adapted.state)
    assert (calc.units, calc.method, calc.member.length, calc.member.steel) == ("SI", None, 3657.6, "A572-50")
    assert "Grade: A325 → 8.8" in adapted.changes


def test_another_standard_says_what_it_leaves_out_and_what_it_cannot_convert():
    adapted = after(opened(options__rupture_method="alpha"), standard="AISC 360-22")
    assert {"Grade: 4.6 → A307", "Rupture with shear lag: removed"} <= set(adapted.changes)
    assert "load factors" in adapted.remarks[0]
    assert calc_of(adapted.state).load.tension == 225


def test_an_untouched_new_example_becomes_the_example_of_the_chosen_standard():
    example = opened(defaults.example("IS 800:2007", "", "SI")).changed({"title": "T4", "standard": "AISC 360-22"})
    calc = calc_of(adapt(example, is_new=True).state)
    assert (calc.title, calc.member.section, calc.units) == ("T4", "L4X4X3/8", "US")
    touched = adapt(example.changed({"load.tension": "100"}), is_new=True)
    assert calc_of(touched.state).member.section == "ISA 100x75x8"


def test_a_standard_gauge_follows_the_section_and_an_own_gauge_stays():
    standard = after(opened(connection__bolts__lines=[60]), member__section="ISA 150x75x10")
    assert standard.changes == ["Gauge lines: 60 → 90"]
    assert after(opened(), member__section="ISA 150x75x10").state["connection.bolts.lines"] == "50"


def test_an_override_does_not_pass_to_another_section():
    overridden = opened(member__properties={"area": 1336, "r_min": 15.9})
    half_typed = after(overridden, member__section="ISA 90x60x").state
    assert half_typed["member.properties.area"] == "1336"
    adapted = after(half_typed, member__section="ISA 90x60x6")
    assert calc_of(adapted.state).member.properties.area is None
    assert "Area override: 1336 → cleared" in adapted.changes


def test_the_shape_follows_a_typed_name():
    state = after(us_example(), member__section="w8x21").state
    assert (state["shape"], state["member.section"], state.connected) == ("i_section", "w8x21", "flanges")
    assert layout_passes(state)


def test_the_table_of_holes_starts_from_the_pattern():
    state = after(opened(connection__bolts__per_line=3), layout="table").state
    assert state["connection.bolts.holes"] == "40, 50\n90, 50\n140, 50"


def test_a_typed_table_outlasts_a_look_at_the_pattern():
    table = after(opened(), layout="table").state.changed({"connection.bolts.holes": "40, 55\n110, 55"})
    assert calc_of(after(after(table, layout="pattern").state, layout="table").state) == calc_of(table)


def test_own_dimensions_start_from_the_named_section():
    section = calc_of(after(opened(), by_dimensions="on").state).member.section
    assert (section.long_leg, section.short_leg, section.thickness, section.root_radius) == (100, 75, 8, 8.5)


def test_the_bolts_are_still_there_after_a_look_at_welds():
    start = opened(connection__bolts__pitch=55)
    assert calc_of(after(after(start, joint="welds").state, joint="bolts").state) == calc_of(start)


def test_undo_brings_back_all_that_a_change_of_shape_replaced():
    adapted = after(opened(), shape="plate")
    assert calc_of(adapt(adapted.state.changed(adapted.undo)).state) == calc_of(opened())


def test_a_lug_and_a_friction_joint_open_with_usual_values():
    assert read_form(after(opened(), connection__lug="on").state).report.tie.lug
    slip = after(opened(connection__bolts__grade="8.8"), connection__bolts__slip="on")
    assert slip.changes == ["Slip factor μ: 0.2"]
