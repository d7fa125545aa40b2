"""The editor's choice of units changes how a calculation is written, and never its result."""

import pytest

from apps.editor.conversion import read_form
from apps.editor.form import FIELDS
from apps.engine.calcfile import parse
from tests.editor.helpers import after, opened
from tests.engine.examples import cases
from tests.engine.generators import random_reports

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("standard", ["AISC 360-22", "AISC LRFD 1999"])
@pytest.mark.parametrize(("units", "other"), [("US", "SI"), ("SI", "US")])
def test_switching_units_and_back_keeps_every_result(standard, units, other):
    for document, before in random_reports(11, 25, standard=standard, units=units):
        state = opened(parse(document))
        for system in (other, units):
            state = after(state, units=system).state
            report = read_form(state).report
            assert report.tie.units.system == system
            assert report.verdict == before.verdict, document
            for key, check in before.checks.items():
                assert report.checks[key].status == check.status, (key, document)
                assert report.checks[key].utilisation == pytest.approx(check.utilisation), (key, document)


def test_an_inch_bolt_keeps_its_name_in_millimetres():
    calc = cases("corrections")["corrections/us-hole-override-slip"]["calc"]
    metric = after(opened(parse(calc)), units="SI").state
    assert FIELDS["connection.bolts.diameter"].choices(metric)[metric["connection.bolts.diameter"]] == "3/4 in"


def test_the_basis_of_the_minimum_force_can_be_chosen():
    calc = cases("corrections")["corrections/is-minimum-force-slender-tie"]["calc"]
    state = opened(parse(calc | {"options": {}}))
    assert read_form(state).report.verdict == "fail"
    assert read_form(after(state, options__minimum_force="required_member").state).report.verdict == "pass"
