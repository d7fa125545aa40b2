"""The layout that the editor suggests."""

import pytest

from apps.editor import defaults
from apps.editor.adapting import adapt
from apps.editor.conversion import read_form
from apps.engine.standards import STANDARDS
from tests.editor.helpers import after, opened

pytestmark = pytest.mark.django_db
EXAMPLES = [(name, "LRFD", standard.unit_systems[0]) for name, standard in STANDARDS.items()]


def suggested(state):
    return read_form(adapt(state, lay_out=True).state).report


@pytest.mark.parametrize("leg", ["long_leg", "short_leg"])
@pytest.mark.parametrize("basis", EXAMPLES, ids=" ".join)
def test_an_angles_welds_are_balanced_about_its_centroid(basis, leg):
    report = suggested(after(opened(defaults.example(*basis)), joint="welds", connection__connected=leg).state)
    section, welds = report.tie.section, report.tie.welds
    width, centroid = (section.depth, section.y_bar) if leg == "long_leg" else (section.width, section.x_bar)
    (heel, toe), end = welds.sides, width if welds.end else 0
    assert (toe * width + end * width / 2) / (heel + toe + end) == pytest.approx(centroid, abs=0.02 * width)
    assert report.checks["welds.group"].status == "pass"


@pytest.mark.parametrize("length", ["200 mm", "700 mm", "3 m", "7 m"])
@pytest.mark.parametrize("basis", EXAMPLES, ids=" ".join)
def test_a_pair_has_a_connector_between_its_ends_and_within_the_limit(basis, length):
    pair = {"member__arrangement": "back_to_back", "member__length": length, "member__stitch_spacing": "9 m"}
    report = suggested(after(opened(defaults.example(*basis)), **pair).state)
    if "stitch_spacing" in report.requirements:
        assert report.tie.calc.member.stitch_spacing <= report.tie.calc.member.length / 2
        assert report.checks["detailing.stitch"].status == "pass"


def test_a_connector_spacing_that_serves_is_kept():
    state = opened(member__arrangement="back_to_back", member__stitch_spacing=333)
    assert suggested(state).tie.calc.member.stitch_spacing == 333
