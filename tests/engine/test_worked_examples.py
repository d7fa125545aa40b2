import pytest

from tests import validation
from tests.engine.examples import cases, figure, run

EXAMPLES = cases("core", "full", "outside", "corrections", "worked", "struts", "bending", "eurocode")


@pytest.mark.parametrize("name", EXAMPLES)
def test_worked_example(name):
    result = run(EXAMPLES[name]["calc"]).as_json()
    for key, wanted in (EXAMPLES[name]["expect"] | EXAMPLES[name].get("decided", {})).items():
        got = figure(result, key)
        if isinstance(wanted, list):
            assert all(pytest.approx(each, rel=3e-3) in got for each in wanted), key
        elif isinstance(wanted, str):
            assert got == wanted, key
        else:
            assert got == pytest.approx(wanted, rel=3e-3), key


def test_the_validation_page_is_current():
    assert validation.PAGE.read_text(encoding="utf-8") == validation.page(), "Run `make validation`."
