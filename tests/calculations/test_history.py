import json
from dataclasses import replace
from pathlib import Path

import pytest

from apps.calculations import saving
from apps.calculations.comparison import check_rows, input_changes
from apps.calculations.models import Revision
from apps.catalogues.lookup import find
from apps.engine.calcfile import parse
from tests.calculations.helpers import TIE, change, text_of, url

CASES = Path(__file__).parent.parent / "cases"


def differences(before, after):
    return [(it.group, it.label, it.before, it.after) for it in input_changes(before, after)]


def test_inputs_are_compared_in_an_engineers_words(tie, owner):
    before = tie.current
    after = change(tie, owner, load__tension=200.125, connection__bolts__per_line=6, connection__edges="sheared")
    assert differences(before, after) == [
        ("Load", "Design tension", "225 kN", "200.125 kN"),
        ("Connection", "Edges", "rolled", "sheared"),
        ("Bolts", "Bolts in each line", "5", "6"),
    ]


def test_a_change_of_properties_under_the_same_name_is_shown(tie, owner):
    before, section = tie.current, find("ISA 100x75x8")
    after = saving.save(tie, owner, parse(TIE), 1, sections={section.name: replace(section, area=1300.0)})
    assert differences(before, after) == [("Properties of ISA 100x75x8", "Area", f"{section.area:.0f} mm²", "1300 mm²")]


def numbers_in(value):
    for key, item in value.items():
        if isinstance(item, dict):
            yield from numbers_in(item)
        elif type(item) in (int, float) and key not in ("format", "threaded_planes", "covers"):
            yield value, key


@pytest.mark.parametrize("case", sorted(CASES.glob("full/*.json")), ids=lambda path: path.stem)
def test_no_change_of_a_number_goes_unseen(case):
    original, changed = (json.loads(case.read_text())["calc"] for _ in range(2))
    for within, key in numbers_in(changed):
        value = within[key]
        within[key] = value + 1 if isinstance(value, int) else value * 1.000001
        assert len(input_changes(Revision(calc=original, units="SI"), Revision(calc=changed, units="SI"))) == 1, key
        within[key] = value


def test_results_are_compared_check_by_check(tie, owner):
    before, after = tie.current, change(tie, owner, connection__bolts__per_line=6)
    rows = {row.title: row for row in check_rows(before.result, after.result)}
    bolts = rows[before.governing].sides
    assert [side.capacity[:5] for side in bolts] == ["226.3", "271.6"]  # Five and six bolts at 45.26 kN.
    assert not rows[before.result["checks"]["member.yield"]["title"]].changed


def test_any_two_saves_are_compared(client_for, tie, owner):
    for force in (100, 150, 200):
        change(tie, owner, load__tension=force)
    page = text_of(client_for(owner).get(url("compare", tie), {"before": 3, "after": 1}))
    assert "Design tension 150 kN 225 kN" in page


def test_restoring_adds_a_save_and_is_refused_over_one_unseen(client_for, tie, owner):
    change(tie, owner, load__tension=100)
    client = client_for(owner)
    client.post(url("restore_revision", tie, 1), {"based_on": 1})
    assert tie.revisions.count() == 2
    client.post(url("restore_revision", tie, 1), {"based_on": 2})
    assert [it.demand for it in tie.revisions.order_by("number")] == [225, 100, 225]
    assert "Restored from version 1" in text_of(client.get(url("history", tie)))


def test_a_comparison_names_inputs_and_axes_as_their_standard_does(project, owner):
    def strut(standard, ky, dead):
        member = {"section": "IPE 300", "steel": "S355", "length": 3000, "buckling": {"kx": 1, "ky": ky}}
        connection = {"elsewhere": {"net_ratio": 1, "shear_lag": 1}}
        return parse(
            {
                "format": 1,
                "standard": standard,
                "units": "SI",
                "member": member,
                "load": {"dead": dead},
                "connection": connection,
            }
        )

    calculation = saving.create(project, owner, strut("EN 1993:2005", 1, -50))
    saving.save(calculation, owner, strut("EN 1993:2005", 0.5, -60), 1)
    saving.save(calculation, owner, strut("IS 800:2007", 0.7, -60), 2)
    first, second, third = calculation.revisions.order_by("number")
    assert differences(first, second) == [
        ("Buckling", "Lcr,z / L", "1", "0.5"),
        ("Load", "Permanent Gk", "-50 kN", "-60 kN"),
    ]
    assert ("Buckling", "Lcr,z / L (now Effective length factor about y)", "0.5", "0.7") in differences(second, third)

    section = find("IPE 300")
    changed = replace(section, ry=30, tabulated=replace(section.tabulated, iy=5e6))
    altered = saving.create(project, owner, strut("EN 1993:2005", 1, -50), {section.name: changed}).current
    assert [label for _, label, *_ in differences(first, altered)] == ["Radius of gyration about z", "Tabulated Iz"]
