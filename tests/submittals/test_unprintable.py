"""The warning that a PDF cannot print some characters."""

import pytest

from apps.submittals.forms import PackageForm
from apps.submittals.pdfs.unprintable import warn_of_unprintable_package
from tests.calculations.helpers import change, check_and_issue, make, project_url, text_of
from tests.sheets.test_archiving import CITIES, NO_FONT


def package_form(calculation, **data):
    form = PackageForm(calculation.project, {"title": "Roof"} | data)
    warn_of_unprintable_package(form, calculation.project, [calculation])
    return form


def test_indian_scripts_need_no_warning(project, owner):
    assert package_form(make(project, owner, title=CITIES["Tamil"]), title=CITIES["Bengali"]).is_valid()


@pytest.mark.parametrize("place", ["title", "notes", "client", "author", "form"])
def test_the_warning_shows_the_text_and_must_be_ticked(project, owner, place):
    text = f"<b> {NO_FONT}"
    project.client = text if place == "client" else ""
    owner.first_name = text if place == "author" else "Author"
    calculation = make(project, owner, **{place: text} if place in ("title", "notes") else {})
    typed = {"description": text} if place == "form" else {}
    form = package_form(calculation, **typed)
    assert list(form.errors) == ["print_boxes"]
    assert "will print as “<bdi>&lt;b&gt; □</bdi>”" in form["print_boxes"].help_text
    assert package_form(calculation, print_boxes="on", **typed).is_valid()


def test_a_package_of_issues_is_judged_by_the_issues(project, owner, editor, renders):
    check_and_issue(calculation := make(project, owner), editor)
    change(calculation, owner, title=NO_FONT)
    assert package_form(calculation, as_issued="on").is_valid()
    assert not package_form(calculation).is_valid()


def test_a_package_waits_for_the_tick(project, owner, client_for):
    pk = make(project, owner, title=f"Tie {NO_FONT}").pk
    form = {"title": "Roof", "row": pk, "include": pk, f"place-{pk}": 1, f"printing-{pk}": "full"}
    client, address = client_for(owner), project_url("new_package", project)
    assert "Tie □" in text_of(client.post(address, form))
    assert not project.packages.exists()
    client.post(address, form | {"print_boxes": "on"})
    assert project.packages.count() == 1
