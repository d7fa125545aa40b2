"""The editor and a project's settings under Eurocode 3."""

import re

import pytest

from apps.editor import defaults
from apps.editor.adapting import adapt
from apps.editor.conversion import calc_of, read_form
from apps.editor.display import field_states
from apps.editor.form.self_weight import self_weight
from apps.editor.outcome import outcome_of
from apps.engine import supported
from apps.engine.materials import STEEL_GRADES
from apps.projects.models import Project
from tests.calculations.helpers import project_url
from tests.editor.helpers import after, form_of, live, opened

pytestmark = pytest.mark.django_db
EN = "EN 1993:2005"
FOREIGN = re.compile(r"IS 800|AISC|ASCE|HSFG|[Tt]ack|ismc|l4x4|Slip-critical|Electrode|Seismic|Kx|Mx|x-x|kip")


def example(annex=""):
    return opened(defaults.example(EN, "", "SI", annex))


def test_a_projects_annex_starts_its_calculations_and_the_next_project(client_for, owner):
    client = client_for(owner)
    client.post("/projects/new/", {"name": "Shed", "basis": f"{EN}, UK National Annex"})
    project = Project.objects.get()
    address = project_url("new", project)
    client.post(address, form_of(client.get(address), save=""))
    saved = project.calculations.get()
    assert (saved.calc["annex"], saved.verdict) == ("UK", "pass")
    assert "UK National Annex" in saved.basis
    assert client.get("/projects/new/").context["form"]["basis"].value() == f"{EN}, UK National Annex"


def test_no_shape_or_connection_shows_another_regions_default_or_term():
    start = example().changed({"member.buckling": "on", "connection.bolts.slip": "on", "loads": "service"})
    start = start.changed({"connection.bolts.slip.mu": "0.3", "load.dead": "50"})
    for shape in start.standard.shapes:
        shaped = after(start, shape=shape).state
        for joint in supported.connection_types(start.standard, shape, shaped.connected) or ["thread"]:
            state = after(shaped, joint=joint).state
            report = read_form(state).report
            assert STEEL_GRADES[state["member.steel"]].catalogue == "EN"
            assert not re.match("IS|Tee IS|[CRS]HS|[WC][T0-9]|L[0-9]|HSS", report.member_name)
            looks = field_states(state, {})
            words = [str(look) for name, look in looks.items() if name != "standard"]
            assert not [found[0] for text in words if (found := FOREIGN.search(text))], (shape, joint)


def test_an_untouched_new_calculation_becomes_european():
    indian = opened(defaults.example("IS 800:2007", "", "SI"))
    calc = calc_of(adapt(indian.changed({"standard": EN}), is_new=True).state)
    assert (calc.member.section, calc.member.steel, calc.annex) == ("L 100x75x8", "S355", "recommended")


def test_the_section_search_has_european_sections_first(client_for, owner):
    found = client_for(owner).get("/section-search/", {"typed": "80 80 8", "standard": EN, "shape": "angle"})
    assert found.context["found"][0][0] == "L 80x80x8"


def test_a_weld_is_given_by_its_throat_and_keeps_its_size_as_a_leg():
    welded = after(example(), joint="welds").state
    assert (calc_of(welded).connection.welds.throat, calc_of(welded).connection.welds.size) == (4, None)
    for change in ({"weld_given_by": "leg"}, {"standard": "IS 800:2007"}):
        adapted = after(welded.changed({"connection.welds.throat": "7"}), **change)
        assert (calc_of(adapted.state).connection.welds.throat, calc_of(adapted.state).connection.welds.size) == (
            None,
            10,
        )
        assert any(each.endswith(": 10") for each in adapted.changes)


def test_another_standard_sets_the_partial_factors_aside():
    adapted = after(example("UK").changed({"partial_factors.m0": "1.05"}), standard="IS 800:2007")
    assert "γM0, cross-sections: set aside" in adapted.changes
    assert read_form(adapted.state).report


def test_the_self_weight_takes_the_factor_for_permanent_actions():
    assert "with y-y horizontal: load factor 1.35 ×" in self_weight(example("UK")).working


@pytest.mark.parametrize("typed", [{}, {"load.tension": "100"}])
def test_a_return_to_the_eurocode_takes_the_projects_annex(client_for, owner, typed):
    client = client_for(owner)
    address = project_url("new", Project.objects.create(owner=owner, name="Shed", standard=EN, annex="UK"))
    form = form_of(client.get(address)) | {"standard": "IS 800:2007"}
    form |= live(client, address, form)[1]["values"] | typed | {"standard": EN}
    assert (form | live(client, address, form)[1]["values"])["annex"] == "UK"


def test_the_verdict_bar_asks_for_the_length_factors_once():
    state = example().changed({"load.compression": "50", "member.buckling": "on"})
    outcome = outcome_of(read_form(state).report, state)
    assert list(outcome["missing"].values()) == ["Lcr,y / L", "Lcr,z / L"]
    assert not [note for note in outcome["notes"] if "To complete" in note]


def test_a_replaced_choice_is_listed_under_the_name_that_it_had():
    assert "Connected by: Long leg → Web" in after(example(), shape="channel").changes
