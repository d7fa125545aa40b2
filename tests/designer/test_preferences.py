"""A project's design preferences."""

import json
from io import BytesIO

import pytest
from django.urls import reverse

from apps.designer.preferences import preferences_of
from apps.designer.stock_sections import with_catalogue_names
from apps.engine.errors import InputError
from apps.projects.access import Role
from apps.projects.creating import duplicate
from apps.transfers.project_file.exporting import export_project
from apps.transfers.project_file.importing import import_project
from tests.calculations.helpers import document, project_url, text_of
from tests.engine.design.problems import indian
from tests.engine.examples import run

FIRM = {
    "bolt_diameters": "20",
    "bolt_grades": ["4.6"],
    "plates": "12, 20",
    "max_utilisation": "0.8",
    "sections": "isa 75x75x8\r\nISA 100 x 100 x 10; ISA 150x150x12",
    "rates.steel": "70",
}
STOCKED = ["ISA 75x75x8", "ISA 100x100x10", "ISA 150x150x12"]


@pytest.fixture
def url(project):
    return reverse("designer:preferences", args=[project.pk])


@pytest.fixture
def save(client_for, owner, project, url):
    def post(fields):
        response = client_for(owner).post(url, fields)
        project.refresh_from_db()
        return response

    return post


def test_everyone_in_the_project_reads_them_and_its_owner_changes_them(check_access, url):
    check_access(url)
    check_access(url, need=Role.OWNER, method="post", data=FIRM)


def test_the_design_page_and_a_redesign_keep_to_them(save, client_for, editor, project):
    save(FIRM)
    page = client_for(editor).get(project_url("design", project), {"family": "ISA", "load.tension": "150"})
    assert "bolts of 20 mm; grade 4.6; 3 stock sections; plates of 12, 20 mm; utilisation up to 0.8" in text_of(page)
    for row in page.context["found"]["rows"]:
        calc = json.loads(row["calc"])
        bolts, gusset = calc["connection"]["bolts"], calc["connection"]["gusset"]
        assert (bolts["diameter"], bolts["grade"], gusset["thickness"]) == (20, "4.6", 12)
        assert calc["member"]["section"] in STOCKED
        assert run(calc).utilisation <= 0.8
    failing = {"calc": json.dumps(document(load__tension=300))}
    found = client_for(editor).post(project_url("design", project), failing).context["found"]
    assert found["best"].member_name in STOCKED


def test_a_value_on_the_form_prevails(save, client_for, editor, project):
    save(FIRM)
    fields = {"family": "ISA", "load.tension": "150", "connection.bolts.diameter": "16"}
    page = client_for(editor).get(project_url("design", project), fields)
    assert page.context["found"]["best"].tie.bolts.diameter == 16


def test_they_travel_with_a_duplicate_and_the_project_file(save, project, owner):
    save(FIRM)
    file = BytesIO()
    export_project(project, file)
    file.seek(0)
    for copy in (duplicate(project, owner), import_project(file, owner)):
        copy.refresh_from_db()
        assert preferences_of(copy) == preferences_of(project)
        assert (preferences_of(copy).sections, preferences_of(copy).rates.steel) == (STOCKED, 70)


def test_sizes_are_not_carried_into_another_standard_and_are_not_lost(save, project):
    save(FIRM)
    american = preferences_of(project, "AISC 360-22", "US")
    assert (american.bolt_diameters, american.max_utilisation) == ([], 0.8)
    project.standard, project.method, project.units = "AISC 360-22", "LRFD", "US"
    project.save()
    save({"bolt_diameters": "3/4", "max_utilisation": "0.8"})
    assert preferences_of(project).bolt_diameters == [0.75]
    assert preferences_of(project, "IS 800:2007", "SI").bolt_diameters == [20]


@pytest.mark.parametrize(
    ("name", "typed", "words"),
    [
        ("bolt_diameters", "20, 21", "standard sizes"),
        ("plates", "0", "greater than zero"),
        ("plates", "0.5, 0.75", "from 2 to 150 mm"),
        ("min_thickness", "25", "Every plate that you listed is thinner"),
        ("sections", "ISA 75x75x8\nL4X4X1/2", "not in the catalogue for IS 800:2007: “L4X4X1/2”"),
        ("max_utilisation", "1.1", "at most 1"),
        ("sections", "ISA 75x75x8\n<b>ISA 1</b>", "“<b>ISA 1</b>”"),
        ("rates.steel", "0", "greater than zero"),
        ("rates.bolt", "-1", "at least 0"),
    ],
)
def test_a_fault_shows_beside_its_field_and_nothing_is_saved(save, project, name, typed, words):
    response = save(FIRM | {name: typed})
    assert words in response.context["form"].errors[name][0]
    assert response.context["form"][name].value() == typed
    assert b"<b>ISA" not in response.content
    assert project.design_preferences == {}


def test_a_european_stock_list_does_not_take_a_bare_tube_name_as_indian(save, project):
    project.standard, project.annex = "EN 1993:2005", "UK"
    project.save()
    assert "FSHS 100x100x5" in save({"sections": "SHS 100x100x5"}).context["form"].errors["sections"][0]


@pytest.mark.django_db
def test_a_design_file_spells_its_stock_sections_freely():
    assert with_catalogue_names(indian({"preferences.sections": ["isa 75 x 75 x 8"]}))["preferences"] == {
        "sections": ["ISA 75x75x8"]
    }
    with pytest.raises(InputError, match="ISA 75x75x99"):
        with_catalogue_names(indian({"preferences.sections": ["ISA 75x75x99"]}))
