"""Calc file to form and back."""

import random
from typing import get_args

import pytest
from pydantic import BaseModel

from apps.editor.conversion import active_fields, calc_of, form_state_of, read_form
from apps.editor.form import FIELDS
from apps.editor.form.fields import value_for
from apps.engine import supported
from apps.engine.calcfile import Calc, parse
from apps.engine.standards import STANDARDS
from tests.calculations.helpers import document
from tests.editor.helpers import names, opened
from tests.engine.examples import CASES as CASES_FOLDER
from tests.engine.examples import cases
from tests.engine.generators import random_calc, random_reports
from tests.engine.struts import random_struts

pytestmark = pytest.mark.django_db
FOLDERS = sorted(folder.name for folder in CASES_FOLDER.iterdir() if folder.name != "design")
CASES = {name: case for name, case in cases(*FOLDERS).items() if "calc" in case and "choose" not in case["calc"]}
BOLTS = "connection.bolts"


def records_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return [annotation]
    return [record for part in get_args(annotation) for record in records_in(part)]


def keys_of(record, path=""):
    for name, field in record.model_fields.items():
        parts = records_in(field.annotation)
        yield from (key for part in parts for key in keys_of(part, f"{path}{name}."))
        if not parts:
            yield path + name


def spelt_out(calc):
    standard, whole = STANDARDS[calc.standard], calc.model_dump()
    whole["units"] = calc.units or standard.unit_systems[0]
    whole["method"] = calc.method or next(iter(standard.methods), None)
    whole["annex"] = calc.annex or next(iter(standard.annexes), None)
    whole["connection"]["gusset_parallel_to"] = calc.connection.gusset_parallel_to or "long_walls"
    return whole


def test_every_key_of_the_calc_file_has_a_field():
    paths = {field.path.removesuffix(".0") for field in FIELDS.values()}
    keys = {key for key in keys_of(Calc) if key != "format" and not key.endswith(".shape")}
    assert len(keys) > 90
    # The file's type allows any section in these two places, but the engine takes only a plate and an angle.
    assert {key.rpartition(".")[0] for key in keys - paths} == {"connection.splice.other", "connection.lug.section"}


@pytest.mark.parametrize("name", CASES)
def test_a_worked_example_comes_back_whole(name):
    calc = parse(CASES[name]["calc"])
    assert spelt_out(calc_of(form_state_of(calc))) == spelt_out(calc)


def test_random_calculations_come_back_whole():
    rng = random.Random(3)
    for _ in range(600):
        calc = parse(random_calc(rng))
        assert spelt_out(calc_of(form_state_of(calc))) == spelt_out(calc)


def test_random_struts_come_back_whole_and_hide_no_field_that_matters():
    for strut, report in random_struts(6, 150):
        state = form_state_of(parse(strut))
        assert spelt_out(calc_of(state)) == spelt_out(parse(strut))
        shown = read_form(state.changed({"carried": ""})).report
        assert shown.as_json()["checks"] == report.as_json()["checks"], state.carried


def test_no_field_is_hidden_where_it_would_change_a_result():
    carrying = 0
    for calc, report in random_reports(4, 400):
        state = form_state_of(parse(calc))
        carrying += bool(state.carried)
        assert read_form(state.changed({"carried": ""})).report.as_json() == report.as_json(), state.carried
    assert carrying > 10


@pytest.mark.parametrize(
    "changes",
    [
        {"title": "  <b>छत</b> ", "notes": "\nOne\n\nTwo ", "load__source": "Model 3, member 12"},
        {"member__steel": "Fe 410", "connection__gusset__steel": {"fy": 300, "fu": 440.5}},
        {"member__length": 1234.56789012345, "member__properties": {"area": 1336, "r_min": 15.9}},
        {"connection__bolts__stagger": 0, "connection__packing": {"thickness": 8, "plates": 2}},
        {
            "connection__lug": {
                "section": {"shape": "angle", "long_leg": 80, "short_leg": 70, "thickness": 8, "toe_radius": 2},
                "gusset_bolts": 3,
                "member_bolts": 4,
                "gusset_gauge": 45,
                "member_gauge": 40,
            },
            "options__credit_leading_bolts": True,
        },
    ],
)
def test_rare_keys_come_back_whole(changes):
    calc = parse(document(**changes))
    assert spelt_out(calc_of(form_state_of(calc))) == spelt_out(calc)


@pytest.mark.parametrize("standard", STANDARDS.values(), ids=STANDARDS)
def test_a_standard_is_offered_only_what_it_covers(standard):
    rng, seen = random.Random(5), set()
    for _ in range(150):
        state = form_state_of(parse(random_calc(rng))).changed({"standard": standard.name, "carried": ""})
        seen |= {field.name for field in active_fields(state)}
        assert set(value_for(FIELDS["shape"].choices, state)) == set(standard.shapes)
        assert "pin" not in value_for(FIELDS["joint"].choices, state) or "connection.pin" in standard.features
    assert set() < seen & set(supported.FEATURES) <= standard.features


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"load__tension": "1,20"}, "load.tension", "decimal point"),
        ({"load__tension": "-5"}, "load.tension", "at least 0"),
        ({"member__section": "ISA 100x75x9"}, "member.section", "Did you mean"),
        ({"connection__bolts__lines": "1,200"}, f"{BOLTS}.lines", "comma between two digits"),
        ({"connection__bolts__lines": "95"}, f"{BOLTS}.lines", "not wholly on"),
        ({"connection__bolts__pitch": ""}, f"{BOLTS}.pitch", "required"),
        ({"connection__gusset__thickness": " "}, "connection.gusset.thickness", "required"),
        ({"layout": "table", "connection__bolts__holes": "x, y\n40, 50\n90"}, f"{BOLTS}.holes", "Row 3: Give two"),
        ({"layout": "table", "connection__bolts__holes": "40, 50\n" * 401}, f"{BOLTS}.holes", "The maximum is 400"),
        (
            {"member__steel": "(other)", "member__steel__fy": "400", "member__steel__fu": "300"},
            "member.steel.fu",
            "less",
        ),
        ({"title": "a\x00"}, "title", "null character"),
        ({"joint": "rivets"}, "joint", "needs bolts or welds"),
    ],
)
def test_an_error_lands_on_its_field(changes, field, words):
    errors = read_form(opened().changed(names(changes))).errors
    assert list(errors) == [field]
    assert words in errors[field]


def test_any_mischief_gives_a_report_or_errors_on_fields_that_show():
    rng = random.Random(11)
    texts = ["", "0", "1", "2", "-1", "999", "1e9", "0.002", "on", "(other)", "x", "\x00", "1, 2", "table", "welds"]
    refused = 0
    for _ in range(400):
        state = form_state_of(parse(random_calc(rng)))
        targets = [*rng.sample([field.name for field in active_fields(state)], 2), rng.choice(list(FIELDS))]
        state = state.changed({name: rng.choice(texts) for name in targets})
        reading = read_form(state)
        assert bool(reading.report) != bool(reading.errors)
        assert set(reading.errors) <= {field.name for field in active_fields(state)}
        refused += bool(reading.errors)
    assert 100 < refused < 395


@pytest.mark.parametrize(("grade", "planes", "label"), [("A325-X", 0, "Excluded"), ("A325-N", 1, "In the plane")])
def test_the_threads_field_agrees_with_a_grade_that_names_its_threads(grade, planes, label):
    state = opened(standard="AISC 360-22", method="LRFD", units="SI", connection__bolts__grade=grade)
    assert read_form(state).report.tie.bolts.threaded_planes == planes
    assert FIELDS[f"{BOLTS}.threaded_planes"].choices_for(state)[state[f"{BOLTS}.threaded_planes"]].startswith(label)
