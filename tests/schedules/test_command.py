"""The `schedule` command."""

import json

import pytest
from django.core.management import call_command

from apps.calculations.models import Calculation
from apps.catalogues.lookup import resolve
from apps.engine.calcfile import parse
from apps.engine.check import check
from apps.schedules.bulk_design import parts_of
from apps.schedules.models import Schedule
from apps.submittals.pdfs.render import render
from tests.calculations.helpers import pdf_pages
from tests.forces.truss import ROOF_FLAGS, ROOF_TRUSS

pytestmark = pytest.mark.django_db
MEMBER = {"section": {"choose": "ISA"}, "arrangement": ["single", "back_to_back"], "steel": "E250"}
BUCKLING = {"kx": 1, "ky": 1, "restraint": "hinged"}
TWO_STRUTS = "Member,Tension (kN),Compression (kN),Length (m),Group\nA,0,300,2,Heavy\nB,20,10,2,Light\n"
BENT = "Frame,OutputCase,P (kN),M2 (kN-m),M3 (kN-m),Length (m)\n1,ULS,-60,0,-1.5,2\n"


@pytest.fixture
def run(capsys, tmp_path):
    def schedule(table, *flags, member=None, **changes):
        brief = {"format": 1, "standard": "IS 800:2007", "member": MEMBER | {"buckling": BUCKLING} | (member or {})}
        (tmp_path / "brief.json").write_text(json.dumps(brief | changes))
        (tmp_path / "truss.csv").write_text(table)
        try:
            call_command("schedule", str(tmp_path / "truss.csv"), "--design", str(tmp_path / "brief.json"), *flags)
            status = 0
        except SystemExit as stop:
            status = stop.code
        printed = capsys.readouterr()
        return status, json.loads(printed.out) if "--json" in flags else printed.out + printed.err

    return schedule


def sets_of_parts(result):
    return {tuple(parts_of(member["calc"]).values()) for member in result["members"]}


def test_the_roof_truss_becomes_a_package_with_every_member_passing(run, tmp_path, renders, monkeypatch):
    monkeypatch.setattr("apps.submittals.pdfs.render.MIN_SHARED_ORDERS", 100)  # `renders` works in this process only.
    status, result = run(ROOF_TRUSS.read_text(), *ROOF_FLAGS, "--json", "--pdf", str(tmp_path / "truss.pdf"))
    expected = json.loads(ROOF_TRUSS.with_suffix(".expect.json").read_text())["members"]
    assert (status, len(sets_of_parts(result))) == (0, 1)
    mass = 0
    for member, right in zip(result["members"], expected, strict=True):
        calc = parse(member["calc"])
        report = check(calc, resolve(calc))
        assert (member["id"], member["verdict"], report.verdict) == (right["id"], "pass", "pass")
        assert (report.demand, report.compression) == pytest.approx((right["tension"], right["compression"]), abs=1e-3)
        mass += report.tie.mass * calc.member.length / 1000
    assert result["mass"] == pytest.approx(mass)
    assert len({(it["group"], json.dumps(it["calc"]["connection"])) for it in result["members"]}) == 4
    words = " ".join(pdf_pages((tmp_path / "truss.pdf").read_bytes()))
    for printed in ("33: all pass", "drawing and bill of materials", "82.7 0.9 DL + 1.5 WL+X"):
        assert printed in words
    assert len({json.dumps(order.calc["connection"]) for order in renders}) == 4, "each detail has a sheet"
    assert "Load combinations" in " ".join(pdf_pages(render(renders[0])))
    assert not Schedule.objects.exists() and not Calculation.objects.exists()


@pytest.mark.parametrize("connection", [{}, {"welds": {}}, {"bolts": {"diameter": [20, 24], "grade": "4.6"}}])
def test_light_and_heavy_groups_share_their_parts(run, connection):
    status, result = run(TWO_STRUTS, "--json", connection=connection)
    [parts] = sets_of_parts(result)
    assert status == 0
    assert "bolts" not in connection or parts[:2] in ((20, "4.6"), (24, "4.6"))


def test_a_us_truss(run):
    table = "Member,Tension (kip),Compression (kip),Length (ft),Group\nA,60,25,10,Chord\nB,0,0,8,Web\n"
    member = {"section": {"choose": "L"}, "steel": "A36", "buckling": {"kx": 1, "ky": 1, "truss": "planar"}}
    status, summary = run(table, member=member, standard="AISC 360-22", method="LRFD")
    assert (status, "Members: 2 pass" in summary, " lb." in summary) == (0, True, True)


def test_a_single_angle_is_not_used_over_two_panels(run):
    twice = {"buckling": BUCKLING | {"ky": 2}}
    _, result = run(TWO_STRUTS, "--json", member=twice)
    assert [member["calc"]["member"]["buckling"]["ky"] for member in result["members"]] == [2, 2]
    status, result = run(TWO_STRUTS, "--json", member=twice | {"arrangement": "single"})
    assert (status, "factor above 1" in result["members"][1]["notes"][0]) == (1, True)


def test_a_fixed_section_that_is_too_small_fails(run):
    status, result = run(TWO_STRUTS, "--json", member={"section": "ISA 65x65x6", "arrangement": "single"})
    assert (status, [member["verdict"] for member in result["members"]]) == (1, ["fail", "pass"])
    assert result["members"][0]["governing"] == "member.compression"


def test_no_package_is_written_without_every_member(run, tmp_path):
    status, printed = run(TWO_STRUTS.replace("300", "90000"), "--pdf", str(tmp_path / "truss.pdf"))
    assert (status, "NO DESIGN" in printed, (tmp_path / "truss.pdf").exists()) == (1, True, False)


def test_a_member_with_no_length_is_never_a_plain_pass(run):
    _, printed = run("Member,Tension (kN),Compression (kN)\nA,50,0\nB,50,5\n")
    assert [line.split("  ")[-1].strip() for line in printed.splitlines()[3:5]] == ["PASS, no length", "INCOMPLETE"]


def test_moments_are_checked_or_declared_secondary(run):
    status, result = run(BENT, "--json")
    assert (status, result["error"]["field"]) == (2, "moments")
    [secondary] = run(BENT, "--json", "--moments", "secondary")[1]["members"]
    assert "1.5 kN-m, to be secondary" in secondary["calc"]["load"]["source"]
    [bent] = run(BENT, "--json", "--moments", "M3")[1]["members"]
    assert (abs(bent["calc"]["load"]["moment_x"]), bent["verdict"]) == (1.5, "pass")
    bent["calc"]["load"]["moment_x"] *= -1
    other_sign = parse(bent["calc"])
    assert check(other_sign, resolve(other_sign)).utilisation <= bent["utilisation"] + 1e-9


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"load": {"tension": 1}}, "load"),
        ({"member": {"length": 1}}, "member.length"),
        ({"member": {"steel": "E1"}}, "member.steel"),
        ({"member": {"buckling": {"kx": 0}}}, "member.buckling.kx"),
        ({"standard": "BS 5950"}, "standard"),
        ({"connection": 5}, "connection"),
    ],
)
def test_a_fault_in_the_design_file_is_bad_input(run, changes, field):
    status, result = run(TWO_STRUTS, "--json", **changes)
    assert (status, result["error"]["field"]) == (2, field)
