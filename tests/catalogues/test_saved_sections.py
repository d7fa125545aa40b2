"""Tabulated properties in saved calculations, including those of version 1.0.0, which has none."""

from dataclasses import replace

import pytest

from apps.calculations import saving
from apps.calculations.comparison import input_changes
from apps.calculations.models import Calculation
from apps.calculations.stored_sections import catalogue_differences, read_sections
from apps.catalogues import lookup
from apps.engine.calcfile import parse
from apps.engine.errors import InputError
from apps.engine.geometry.section import NOT_TABULATED
from tests.calculations.helpers import change, document, make

NAME = "ISA 100x100x8"
ANGLE = lookup.tables.all_sections()[NAME]
OLD_ANGLE = replace(ANGLE, tabulated=NOT_TABULATED)
CALC = parse(document(member__section=NAME))


@pytest.fixture
def old_calculation(project, owner):
    calculation = make(project, owner, member__section=NAME)
    calculation.revisions.update(sections={NAME: OLD_ANGLE.as_json()})
    Calculation.objects.update(sections={NAME: OLD_ANGLE.as_json()})
    return Calculation.objects.get()


def test_an_old_section_takes_the_tabulated_values_only_if_it_matches_the_catalogue():
    assert lookup.resolve(CALC, {NAME: OLD_ANGLE}) == {NAME: ANGLE}
    assert lookup.resolve(CALC, {NAME: OLD_ANGLE.in_units("US")}) == {NAME: ANGLE.in_units("US")}
    for different in (replace(OLD_ANGLE, area=1500.0), replace(OLD_ANGLE, thickness=7.0)):
        assert lookup.resolve(CALC, {NAME: different}) == {NAME: different}


def test_an_old_calculation_does_not_differ_from_the_catalogue_or_change_when_saved(old_calculation, owner, editor):
    assert catalogue_differences(old_calculation.kept_sections) == {}
    assert read_sections(old_calculation.sections, CALC) == {NAME: OLD_ANGLE}
    assert change(old_calculation, editor, member__section=NAME).number == 1
    renamed = saving.rename(old_calculation, editor, "Tie T9", 1)
    first = old_calculation.revisions.get(number=1)
    assert (renamed.author, renamed.kept_sections) == (owner, {NAME: ANGLE})
    assert renamed.result["checks"] == first.result["checks"]
    assert [each.label for each in input_changes(first, renamed)] == ["Title"]


def test_a_changed_tabulated_value_is_kept_marked_and_compared(project, owner):
    stored = ANGLE.as_json()
    stored["tabulated"]["zx"] = 50_000.0
    sections = read_sections({NAME: stored}, CALC)
    assert sections[NAME].source.endswith("differs from this catalogue in tabulated properties")
    calculation = saving.create(project, owner, CALC, sections)
    first = calculation.current
    assert first.kept_sections[NAME].tabulated.zx == 50_000
    second = saving.save(calculation, owner, CALC, 1, sections={})
    assert ("Tabulated Zx", "50000 mm³") in [(each.label, each.before) for each in input_changes(first, second)]


@pytest.mark.parametrize("values", [{"j": -1.0}, {"cw": float("inf")}, {"h": 2.0}, {"zx": "big"}, [1], None])
def test_impossible_tabulated_values_in_a_file_are_refused(db, values):
    with pytest.raises(InputError):
        read_sections({NAME: ANGLE.as_json() | {"tabulated": values}}, CALC)
