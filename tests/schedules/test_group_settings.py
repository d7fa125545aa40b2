"""Effective lengths, lengths, moments and load cases reach each member's sheet and the package."""

import pytest

from apps.catalogues import lookup
from apps.engine.check import check
from apps.projects.models import Project
from apps.schedules import packaging
from apps.sheets.member_schedule import describe_buckling
from apps.sheets.members import PackageMember
from apps.sheets.titleblock import TitleBlock
from tests.calculations.helpers import text_of
from tests.schedules.engineer import members, states
from tests.schedules.test_whole_truss import BASIC, POSITIVE, calc_of, set_group

STRUT = "Member,Tension kN,Compression kN,Section,Length m\nA,0,100,{},2.5\n"


def factors(schedule, name="A"):
    buckling = calc_of(schedule, name)["member"]["buckling"]
    return buckling["kx"], buckling["ky"]


def test_the_factor_out_of_the_plane_is_about_the_axis_that_lies_in_it(engineer, project):
    Project.objects.filter(pk=project.pk).update(standard="AISC 360-22", method="LRFD", units="US")
    schedule = engineer.imports(STRUT.format("WT4X9"))
    engineer.designs_struts(schedule, family="keep", grade="")
    # The flange lies on the gusset, so buckling out of the truss's plane is about the section's x axis.
    assert calc_of(schedule, "A")["connection"]["connected"] == "flange"
    group = schedule.groups.get()
    set_group(engineer, schedule, group.name, ky=2, truss="planar")
    assert factors(schedule) == (2, 1)
    engineer.does(schedule, "copy_detail", group.pk, calculation=members(schedule)["A"].calculation_id)
    assert (factors(schedule), schedule.groups.get().buckling["ky"]) == ((2, 1), 2)


def test_a_tee_is_designed_with_its_factors_on_the_right_axes(engineer, project):
    Project.objects.filter(pk=project.pk).update(standard="AISC 360-22", method="LRFD", units="US")
    schedule = engineer.imports(STRUT.format(""))
    engineer.designs_struts(schedule, ky=2, family="WT", arrangement="single", grade="A325", diameter="0.75")
    expected = {"flange": (2, 1), "stem": (1, 2)}[calc_of(schedule, "A")["connection"]["connected"]]
    assert (states(schedule), factors(schedule)) == ({"A": "pass"}, expected)


def test_factors_are_not_lost_by_clearing_or_regrouping(engineer):
    schedule = engineer.imports("Member,Group,Tension kN,Compression kN,Length m\nA,Web,0,50,2\nB,Chord,0,50,2\n")
    set_group(engineer, schedule, "Web", kx=0.9, restraint="fixed")
    set_group(engineer, schedule, "Chord", kx=0.8, ky=2)
    assert "Give both factors" in text_of(set_group(engineer, schedule, "Chord", kx="", ky=""))
    engineer.does(schedule, "by_force", bands=1)
    assert schedule.groups.get().buckling == {"kx": 0.9, "ky": 2, "restraint": "hinged"}


@pytest.mark.parametrize(("modelled", "used"), [("", 2000), (1.5, 2000), (6, 6000)])
def test_an_entered_length_does_not_hide_a_longer_one_in_the_model(engineer, modelled, used):
    table = "Member,Tension kN,Compression kN,Length m\nA,0,50,{}\n"
    schedule = engineer.imports(table.format(""))
    engineer.does(schedule, "act", action="length", length="2000", member=members(schedule)["A"].pk)
    engineer.designs_struts(schedule)
    engineer.imports(table.format(modelled), schedule=schedule)
    assert calc_of(schedule, "A")["member"]["length"] == used
    assert states(schedule) == {"A": "fail" if used == 6000 else "pass"}


@pytest.mark.parametrize(
    ("headings", "cells", "major", "expected"),
    [
        ("Moment (kNm)", "2", "y", (2, 0)),
        ("Mx (kNm),My (kNm)", "2,1", "z", (2, 1)),
        ("Mx (kNm),My (kNm),Mz (kNm)", "9,1,2", "z", (2, 1)),
        ('"My,Ed (kNm)","Mz,Ed (kNm)",Torsion (kNm)', "2,1,9", "y", (2, 1)),
        ("Mz start (kNm),Mz end (kNm)", "2,1", "z", (2, 0)),
    ],
)
def test_moments_are_checked_whatever_their_headings(engineer, headings, cells, major, expected):
    schedule = engineer.imports(f"Member,Tension kN,Length m,{headings}\nA,50,2,{cells}\n", moments=major)
    engineer.designs(schedule, family="ISMC")
    load = calc_of(schedule, "A")["load"]
    assert (abs(load.get("moment_x", 0)), abs(load.get("moment_y", 0))) == expected


def test_the_package_names_the_cases_that_are_left_out(engineer):
    schedule = engineer.imports(BASIC, answers=POSITIVE, forces="basic", kinds=["dead:DL", "live:LL", "none:WL"])
    engineer.designs_struts(schedule)
    (place,) = packaging.places_in_trusses([members(schedule)["T"].calculation.current]).values()
    assert place.load_cases == "Load cases combined: DL (dead), LL (live). Cases in the file that are left out: WL."


def test_a_eurocode_schedule_names_its_own_axes(engineer, project):
    Project.objects.filter(pk=project.pk).update(standard="EN 1993:2005", annex="UK")
    schedule = engineer.imports(STRUT.format(""))
    engineer.designs_struts(schedule, ky=2, family="HFSHS", arrangement="single")
    calc = members(schedule)["A"].calculation.parsed
    listed = PackageMember.of(check(calc, lookup.resolve(calc)), TitleBlock())
    assert describe_buckling(listed.buckling, listed.factor_names) == "Lcr,y / L = 1, Lcr,z / L = 2"
    bent = engineer.upload("Member,Tension kN,My (kNm)\nA,50,2\n")
    assert "My is about y" in (preview := engineer.client.get(bent).text) and "about x" not in preview
    page = engineer.client.get(schedule.url("group", schedule.groups.get().pk)).text
    assert "ISA" not in page and "Shear lag factor, U" not in page and "as a web member" in page
