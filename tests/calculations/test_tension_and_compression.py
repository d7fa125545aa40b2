import pytest

from apps.calculations import saving
from apps.calculations.comparison import input_changes
from apps.calculations.models import Revision
from apps.engine.calcfile import parse
from apps.submittals import packages
from apps.submittals.models import PackagePdf
from tests.calculations.helpers import make, pdf_pages, run_tasks, text_of, url

# The tube of STAAD.Pro's IS 800 verification example. With E = 200 GPa it buckles at 172.3 kN, and its
# 1108.4 mm² yield at 1108.4 × 250 / 1.1 = 251.9 kN.
CHORD = {
    "format": 1,
    "standard": "IS 800:2007",
    "member": {
        "section": "CHS 101.6x3.6",
        "steel": {"fy": 250, "fu": 420},
        "length": 3000,
        "buckling": {"kx": 1, "ky": 1},
        "hot_finished": True,
    },
    "connection": {"elsewhere": {"net_ratio": 1, "shear_lag": 1}},
    "load": {"tension": 60, "compression": 150},
}
ADDED_AFTER_1_0_0 = ("compression_capacity", "verdict_notes", "missing_inputs", "member_only", "goes_slack")


@pytest.fixture
def pages_about(client_for, project, owner):
    def texts(calculation):
        package = packages.start(project, owner, [packages.Entry(calculation, "row")])
        addresses = (project.get_absolute_url(), url("history", calculation), package.get_absolute_url())
        return [text_of(client_for(owner).get(address)) for address in addresses]

    return texts


def test_lists_history_and_packages_show_both_forces_and_member_only(project, owner, pages_about):
    for page in pages_about(saving.create(project, owner, parse(CHORD))):
        assert "60 kN capacity 251.9 kN 150 kN capacity 172.3 kN 0.87" in page and "Pass Member only" in page
    run_tasks()
    cover, *_, schedule = pdf_pages(bytes(PackagePdf.objects.get().content))
    assert "Member only: the connections are designed elsewhere" in cover and "Member only" in schedule


def test_a_result_from_1_0_0_shows_its_compression_as_not_checked(project, owner, pages_about):
    tie = make(project, owner, load={"tension": 50, "compression": 200, "reversal": "wind"})
    result = {key: value for key, value in tie.current.result.items() if key not in ADDED_AFTER_1_0_0}
    Revision.objects.update(result=result)
    for page in pages_about(tie):
        assert "50 kN capacity 226.3 kN 200 kN not checked" in page and "Member only" not in page


def test_a_comparison_gives_moments_and_factors_their_own_units(project, owner):
    chord = saving.create(project, owner, parse(CHORD))
    first = chord.current
    member, load = CHORD["member"] | {"buckling": {"kx": 0.85, "ky": 1}}, CHORD["load"] | {"moment_x": 1.5}
    second = saving.save(chord, owner, parse(CHORD | {"member": member, "load": load}), 1)
    assert [(change.label, change.after) for change in input_changes(first, second)] == [
        ("Effective length factor about x", "0.85"),
        ("Design moment Mx (Mz in IS 800)", "1.5 kN·m"),
    ]
