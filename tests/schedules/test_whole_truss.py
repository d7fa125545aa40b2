"""Load cases, struts, moments, the drawing and the bill of materials, through the pages."""

import csv
import io
import re

import pytest
from django.urls import reverse

from apps.calculations import saving
from apps.calculations.member_status import status_of
from apps.editor.conversion import calc_of as calc_of_form
from apps.editor.conversion import form_state_of
from apps.editor.form.self_weight import with_self_weight
from apps.engine.calcfile import parse
from apps.projects.models import Project
from apps.schedules import details, materials, packaging
from apps.schedules.bulk_design import parts_of
from apps.schedules.models import Group, Import, Member, Schedule
from tests.calculations.helpers import make, text_of
from tests.schedules.engineer import members, states
from tests.schedules.test_bulk import edit
from tests.schedules.test_transfers import download

POSITIVE = {"by_columns": "on", "member": "Member", "case": "Case", "force": "Axial (kN)", "group": "Group"}
POSITIVE |= {"sign": "positive"}
# A 3-4-5 triangle. T is a tie that wind reverses, S is a strut, and Z has no force.
BASIC = """Member,Group,Start X (m),Start Y (m),End X (m),End Y (m),Case,Axial (kN)
T,Tie,0,0,2,0,DL,40
T,Tie,0,0,2,0,LL,60
T,Tie,0,0,2,0,WL,-50
S,Strut,0,1.5,2,0,DL,-50
S,Strut,0,1.5,2,0,LL,-75
S,Strut,0,1.5,2,0,WL,62.5
Z,Post,0,0,0,1.5,DL,0
Z,Post,0,0,0,1.5,LL,0
Z,Post,0,0,0,1.5,WL,0
"""
BENT = "Frame,OutputCase,P (kN),M2 (kN-m),M3 (kN-m),Length (m)\n1,ULS,80,0,0.5,2\n"


@pytest.fixture
def truss(engineer):
    schedule = engineer.imports(BASIC, answers=POSITIVE, forces="basic")
    engineer.designs_struts(schedule, follow=False)
    return schedule


def calc_of(schedule, name):
    return members(schedule)[name].calculation.calc


def slenderness_limits(schedule):
    checks = {name: member.calculation.current.result["checks"] for name, member in members(schedule).items()}
    return {name: each["member.slenderness"]["values"]["limit"] for name, each in checks.items()}


def set_group(engineer, schedule, name, **settings):
    usual = {"name": name, "kx": 1, "ky": 1, "restraint": "hinged"}
    return engineer.does(schedule, "group", schedule.groups.get(name=name).pk, **usual | settings)


def test_basic_cases_are_combined_and_every_member_passes(truss, engineer):
    found = members(truss)
    assert {name: (it.tension, it.compression) for name, it in found.items()} == {
        "T": (150, 39),
        "S": (48.75, 187.5),
        "Z": (0, 0),
    }
    assert states(truss) == dict.fromkeys("TSZ", "pass")
    assert slenderness_limits(truss) == {"T": 250, "S": 180, "Z": 400}
    assert len({tuple(parts_of(it.calculation.calc).values()) for it in found.values()}) == 1
    sheet = text_of(engineer.client.get(found["T"].calculation.current.get_absolute_url()))
    assert "Load combinations (Table 4)" in sheet and "dead is DL; live is LL; wind is WL" in sheet


def test_a_case_of_unknown_kind_must_be_given_one_and_is_remembered(engineer):
    url = engineer.upload(BASIC.replace("LL", "Crane"))
    assert "for: Crane" in text_of(engineer.confirm(url, POSITIVE, forces="basic"))
    engineer.confirm(url, POSITIVE, forces="basic", kinds=["dead:DL", "live:Crane", "none:WL"])
    schedule = Schedule.objects.get()
    assert (members(schedule)["T"].compression, schedule.imports.get().cases_left_out) == (0, ["WL"])
    assert (
        'value="live:Crane" selected'
        in engineer.client.get(engineer.upload(BASIC.replace("LL", "Crane"), schedule=schedule)).text
    )


def test_an_edited_service_load_is_out_of_date_and_an_unchanged_import_changes_nothing(truss, engineer, editor):
    engineer.imports(BASIC, schedule=truss, answers=POSITIVE, forces="basic")
    assert {it.calculation.version for it in members(truss).values()} == {1}
    edit(members(truss)["T"], editor, "load", wind=[-1])
    edit(members(truss)["S"], editor, "load", reversal="wind")
    assert states(truss) == {"T": "stale", "S": "stale", "Z": "pass"}


def test_each_factored_case_is_marked_for_wind_or_earthquake(engineer):
    rows = ("A,DL+LL,9", "A,0.9DL+1.5WL,-5", "B,DL+LL,-1", "B,0.9DL+1.5WL,-5", "C,DL+LL,9", "C,DL+EQX,-5")
    table = "Frame,OutputCase,P (kN),Length (m)\n" + "".join(f"{row},2\n" for row in rows)
    assert 'name="earthquake_cases" value="DL+EQX" checked' in engineer.client.get(engineer.upload(table)).text
    schedule = engineer.imports(table, earthquake_cases=["DL+EQX"])
    engineer.designs_struts(schedule)
    assert slenderness_limits(schedule) == {"A": 250, "B": 180, "C": 250}
    notes = {name: status_of(it.calculation.current).notes for name, it in members(schedule).items()}
    assert [name for name in notes if any(note.is_seismic for note in notes[name])] == ["C"]


def test_a_groups_buckling_lengths_reach_every_member(engineer):
    schedule = engineer.imports("Member,Tension kN,Compression kN,Length m\nA,0,100,2\nB,0,90,2.2\n")
    engineer.designs_struts(schedule, each="member", arrangement="back_to_back")
    assert states(schedule) == {"A": "pass", "B": "pass"}
    set_group(engineer, schedule, "Members", ky=4)
    assert (states(schedule), calc_of(schedule, "B")["member"]["buckling"]["ky"]) == ({"A": "fail", "B": "fail"}, 4)


def test_a_single_angle_never_passes_over_two_panels(engineer):
    schedule = engineer.imports("Member,Tension kN,Compression kN,Length m\nA,0,20,2\n")
    engineer.designs_struts(schedule, arrangement="single")
    set_group(engineer, schedule, "Members", ky=2)
    assert (states(schedule), "factor above 1" in members(schedule)["A"].problem) == ({"A": "stale"}, True)


def test_a_copied_detail_takes_the_groups_buckling(truss, engineer, project, editor):
    engineer.does(truss, "copy_detail", members(truss)["T"].group_id, calculation=make(project, editor).pk)
    assert (states(truss)["T"], calc_of(truss, "T")["member"]["buckling"]) == ("pass", {"restraint": "hinged"})


def test_member_only(truss, engineer):
    assert "Give this ratio" in text_of(set_group(engineer, truss, "Strut", member_only="on"))
    set_group(engineer, truss, "Strut", member_only="on", net_ratio="1", shear_lag="0.9", reference="Sheet 12")
    for _ in ("as it is changed", "and as it is designed"):
        connection = calc_of(truss, "S")["connection"]
        assert connection["elsewhere"] == {"net_ratio": 1, "shear_lag": 0.9, "reference": "Sheet 12"}
        assert ("bolts" in connection, states(truss)["S"]) == (False, "pass")
        engineer.designs_struts(truss)


def test_a_member_with_no_length_is_never_a_plain_pass(engineer, project):
    schedule = engineer.imports("Member,Tension kN,Compression kN,Length m\nA,50,0,\nB,50,20,\nC,50,20,2\n")
    engineer.designs_struts(schedule)
    assert states(schedule) == {"A": "no_length", "B": "incomplete", "C": "pass"}
    assert status_of(members(schedule)["A"].calculation.current).label == "Pass, no length"
    for url in (schedule.get_absolute_url(), project.get_absolute_url()):
        assert "Pass, no length" in engineer.client.get(url).text
    assert "Pass, no length" in download(engineer, schedule.url("csv")).decode()
    engineer.does(schedule, "act", action="length", length="2 m", member=[members(schedule)[it].pk for it in "AB"])
    assert set(states(schedule).values()) == {"pass"}


def test_moments_must_be_checked_or_declared_secondary(engineer):
    assert "Say whether the moments" in text_of(engineer.confirm(engineer.upload(BENT), moments=""))
    schedule = engineer.imports(BENT, moments="z")
    engineer.designs_struts(schedule)
    load = calc_of(schedule, "1")["load"]
    assert (abs(load["moment_x"]), "M3 is about x" in load["source"], states(schedule)["1"]) == (0.5, True, "pass")
    set_group(engineer, schedule, "Members", moments="y")
    assert calc_of(schedule, "1")["load"].keys() & {"moment_x", "moment_y"} == {"moment_y"}
    set_group(engineer, schedule, "Members", moments="secondary")
    load = calc_of(schedule, "1")["load"]
    assert (load.keys() & {"moment_x", "moment_y"}, "to be secondary" in load["source"]) == (set(), True)
    assert packaging.place_of(schedule, members(schedule)["1"]).notes == (packaging.SECONDARY_MOMENTS,)


def test_a_reduced_moment_is_out_of_date_and_one_that_leaves_the_export_goes(engineer, editor):
    schedule = engineer.imports(BENT, moments="z")
    engineer.designs_struts(schedule)
    edit(members(schedule)["1"], editor, "load", moment_x=0.1)
    assert states(schedule) == {"1": "stale"}
    engineer.imports("Frame,OutputCase,P (kN)\n1,ULS,80\n", schedule=schedule)
    assert "moment_x" not in calc_of(schedule, "1")["load"]


def test_moments_with_no_unit_cannot_be_checked(engineer):
    url = engineer.upload(BENT.replace(" (kN-m)", ""))
    assert "give the unit of M2" in text_of(engineer.confirm(url, moments="z"))


def test_a_self_weight_moment_stays_with_its_member(truss, engineer, editor):
    edit(members(truss)["T"], editor, "load", moment_x=0.03, cm=0.95)
    assert states(truss)["T"] != "stale"
    engineer.imports(BASIC.replace("DL,40", "DL,41"), schedule=truss, answers=POSITIVE, forces="basic")
    assert {"dead": 41, "moment_x": 0.03, "cm": 0.95}.items() <= calc_of(truss, "T")["load"].items()


def test_a_worked_self_weight_moment_follows_a_new_length(truss, engineer, editor):
    tie = members(truss)["T"].calculation
    state = form_state_of(tie.parsed)
    worked = with_self_weight(state, "self_weight")
    moment = float(worked["load.moment_x"])
    document = tie.calc | {"notes": worked["notes"], "load": tie.calc["load"] | {"moment_x": moment}}
    saving.save(tie, editor, parse(document), tie.version)
    engineer.imports(BASIC.replace("Tie,0,0,2,", "Tie,0,0,3,"), schedule=truss, answers=POSITIVE, forces="basic")
    after = calc_of(truss, "T")
    assert after["load"]["moment_x"] == pytest.approx(moment * (3 / 2) ** 2, rel=1e-3)
    assert "(3 m)²" in after["notes"]


def test_bulk_design_says_when_it_leaves_the_preferences(engineer, schedule):
    Project.objects.filter(pk=schedule.project_id).update(
        design_preferences={"by_basis": {"IS SI": {"bolt_diameters": [24]}}}
    )
    engineer.designs(schedule, diameter="20")
    assert "20 mm is not a preferred bolt size" in schedule.groups.get(name="Chords").note


def test_a_group_designed_later_takes_the_parts_of_the_rest(engineer):
    schedule = engineer.imports("Member,Tension kN,Length m,Group\nA,300,2,Heavy\nB,20,2,Light\n")
    engineer.designs(schedule, chosen=members(schedule)["A"].pk, diameter="24", grade="4.6")
    engineer.designs(schedule, chosen=members(schedule)["B"].pk, diameter="", grade="")
    assert parts_of(calc_of(schedule, "A")) == parts_of(calc_of(schedule, "B"))
    engineer.designs(schedule, chosen=members(schedule)["B"].pk, diameter="", grade="", own_parts="on")
    assert calc_of(schedule, "B")["connection"]["bolts"]["diameter"] < 24


def test_the_drawing_links_every_member_and_shows_no_old_result(truss, engineer):
    def titles():
        return dict(re.findall(r'<a href="([^"]+)"><title>([^<]+)', engineer.client.get(truss.url("drawing")).text))

    tie = members(truss)["T"].calculation.get_absolute_url()
    assert (len(titles()), titles()[tie].endswith("Pass")) == (3, True)
    engineer.confirm(engineer.upload(BASIC.replace("DL,40", "DL,400"), schedule=truss), POSITIVE, forces="basic")
    assert titles()[tie].endswith("Out of date") and "utilisation" not in titles()[tie]


def test_the_bill_of_materials_and_the_weight_against_the_model(engineer, project, editor):
    schedule = engineer.imports("Member,Tension kN,Length m,Section\nA,50,3,ISA 100x100x10\nB,50,2,ISA 100x100x10\n")
    engineer.does(schedule, "copy_detail", schedule.groups.get().pk, calculation=make(project, editor).pk)
    # 5 m of ISA 100x75x8 at 10.6 kg/m, against 15 kg/m in the model. Each of the four ends has five bolts.
    bill = materials.bill_for(schedule)
    for comparison in (bill.comparison, materials.totals(schedule).comparison):
        assert tuple(comparison) == pytest.approx((2, 53, 75), rel=0.01)
    rows = list(csv.reader(io.StringIO(download(engineer, schedule.url("materials_csv")).decode("utf-8-sig"))))
    assert [row[:4] for row in rows[1:3]] == [["ISA 100x75x8", "E250", "2", "5.0"], ["Bolts, M20", "4.6", "20", ""]]
    assert "29% lighter" in text_of(engineer.client.get(schedule.url("materials")))


def test_every_stored_field_travels_in_a_project_file(truss, engineer, project):
    set_group(engineer, truss, "Post", member_only="on", net_ratio="1", shear_lag="1")
    Member.objects.filter(name="Z").update(moments={"M3": 0.0}, wind_only=True, earthquake=True, seen_version=0)
    Schedule.objects.update(moments="y", vertical_axis="Y")
    Group.objects.update(moments="secondary", note="A note")
    Import.objects.update(wind_cases=["A"], earthquake_cases=["B"])
    file = io.BytesIO(download(engineer, reverse("transfers:export_project", args=[project.pk])))
    file.name = "roof.tiesheet"
    engineer.client.post(reverse("transfers:import_project"), {"file": file})
    for model in (Schedule, Import, Group, Member):
        own = [it.name for it in model._meta.fields if not it.is_relation]
        rows = list(model.objects.order_by("pk").values(*set(own) - {"id", "design_choices", "seen_version"}))
        assert rows[: len(rows) // 2] == rows[len(rows) // 2 :] != []


def test_a_schedule_of_version_1_keeps_its_struts_apart_until_they_are_included(schedule, engineer):
    schedule.members.filter(tension=0).update(group=None)
    Schedule.objects.update(ties_only=True)
    engineer.designs(schedule)
    assert states(schedule)["3"] == "slack"
    assert "1 member never in tension" in packaging.description(schedule)
    engineer.does(schedule, "check", include_struts="")
    engineer.designs_struts(schedule)
    assert states(schedule)["3"] == "pass"


def test_a_member_saved_unchanged_from_the_editor_is_still_current(engineer):
    schedule = engineer.imports(
        BASIC.replace("(kN)", "(kip)"), answers=POSITIVE | {"force": "Axial (kip)"}, forces="basic"
    )
    member = members(schedule)["T"]
    engineer.does(schedule, "edit_detail", member.group_id)
    calc = members(schedule)["T"].calculation.parsed
    assert details.has_forces_of(schedule, calc_of_form(form_state_of(calc)), member)


def test_a_eurocode_truss_takes_its_projects_annex(engineer, project):
    Project.objects.filter(pk=project.pk).update(standard="EN 1993:2005", annex="UK")
    table = BASIC.replace("WL,-50", "WL,20")
    schedule = engineer.imports(table, answers=POSITIVE, forces="basic")
    engineer.designs_struts(schedule, family="L EN", joint="welds")
    tie = members(schedule)["T"]
    # EN 1990 (6.10), with the UK's factor of 0.5 on accompanying wind.
    assert tie.tension == tie.calculation.demand == pytest.approx(1.35 * 40 + 1.5 * 60 + 1.5 * 0.5 * 20)
    assert (set(states(schedule).values()), tie.calculation.calc["annex"]) == ({"pass"}, "UK")
    assert len({tuple(parts_of(it.calculation.calc).values()) for it in members(schedule).values()}) == 1


def test_bulk_design_keeps_to_the_projects_preferences(engineer, truss):
    stock = {"bolt_diameters": [24], "plates": [16], "sections": ["ISA 100x100x10", "ISA 130x130x10"]}
    Project.objects.filter(pk=truss.project_id).update(design_preferences={"by_basis": {"IS SI": stock}})
    engineer.designs_struts(truss)
    for group in truss.groups.all():
        connection = group.detail["connection"]
        assert (connection["bolts"]["diameter"], connection["gusset"]["thickness"]) == (24, 16)
        assert group.detail["member"]["section"] in stock["sections"]
