import json
import random
from dataclasses import replace

import pytest
from django.urls import reverse

from apps.calculations import saving
from apps.calculations.member_status import status_of
from apps.calculations.models import Calculation
from apps.catalogues.lookup import find
from apps.editor import draft
from apps.editor.draft import HIDDEN_FIELDS
from apps.editor.form import FIELDS
from apps.engine.calcfile import parse
from apps.engine.standards import STANDARDS
from apps.engine.supported import SHAPE_NAMES
from apps.projects.access import Role
from tests.calculations.helpers import change, check_and_issue, document, make, project_url, text_of, url
from tests.editor.helpers import error_beside, form_of, live, page_of


@pytest.fixture
def tie(project, owner):
    return make(project, owner)


@pytest.fixture
def client(client_for, editor):
    return client_for(editor)


@pytest.fixture
def form(client, tie):
    return form_of(client.get(url("edit", tie)))


def test_access(check_access, project, tie, form):
    check_access(project_url("new", project), Role.EDITOR)
    check_access(project_url("new", project), Role.EDITOR, "post", form | {"save": ""})
    check_access(url("edit", tie))
    check_access(url("edit", tie), Role.EDITOR, "post", form)


def test_a_viewer_gets_the_sheet_and_no_form(client_for, viewer, tie):
    response = client_for(viewer).get(url("edit", tie), follow=True)
    assert "226.3" in text_of(response)
    assert not page_of(response).xpath("//*[@name='member.section']")


def test_an_archived_calculation_cannot_be_saved(client, tie, form):
    Calculation.objects.update(archived=True)
    assert client.post(url("edit", tie), form | {"save": ""}).status_code == 403


def test_a_new_calculation_follows_the_project_and_saves(client, project):
    project.standard, project.method, project.units = "AISC 360-16", "ASD", "US"
    project.save()
    address = project_url("new", project)
    response = client.post(address, form_of(client.get(address), member__length="12'-6\"", save=""))
    saved = project.calculations.get()
    assert response.url == saved.get_absolute_url()
    assert (saved.calc["method"], saved.calc["member"]["length"], saved.verdict) == ("ASD", 150, "pass")


def test_a_live_update_has_the_sheet_and_not_the_form(client, tie, form):
    page, update = live(client, url("edit", tie), form | {"load.tension": "0.3 MN"})
    assert "Fail" in page.get_element_by_id("outcome").text_content()
    assert not page.xpath("//select")
    assert update["looks"]["load.tension"]["help"] == "= 300 kN"
    assert [label for label, *_ in update["looks"]["connection.bolts.lines"]["offers"]] == ["60", "40, 80"]
    assert "connection.welds.size" not in update["looks"]
    assert json.loads(page.xpath("//form[@id='find']/button/@value")[0])["load"] == {"tension": 300}


def test_an_error_keeps_what_was_typed_and_the_last_sheet_marked_out_of_date(client, tie, form):
    page = page_of(client.post(url("edit", tie), form | {"load.tension": "1,20", "title": '"<i>', "save": ""}))
    assert "decimal point" in error_beside(page, "load.tension")
    assert page.xpath("//input[@name='load.tension' or @name='title']/@value") == ['"<i>', "1,20"]
    assert page.get_element_by_id("result").get("data-state") == "invalid"
    assert "Out of date" in page.get_element_by_id("outcome").text_content()
    assert "226.3" in page.get_element_by_id("sheet").text_content()
    assert tie.revisions.count() == 1


def test_what_the_form_changed_is_shown_before_it_is_saved(client, tie, form):
    response = client.post(url("edit", tie), form | {"shape": "plate", "save": ""})
    assert "Not saved" in text_of(response)
    assert tie.revisions.count() == 1
    client.post(url("edit", tie), form_of(response, save=""))
    assert tie.revisions.get(number=2).calc["member"]["section"]["shape"] == "plate"


@pytest.mark.parametrize(("choice", "titles"), [("2", ["Mine"]), ("copy", ["Theirs", "Mine"])])
def test_a_save_over_a_newer_one_is_refused_with_ways_forward(client, owner, tie, form, choice, titles):
    change(tie, owner, title="Theirs")
    refused = client.post(url("edit", tie), form | {"title": "Mine", "save": ""})
    assert "The Owner saved this calculation" in text_of(refused)
    assert choice in page_of(refused).xpath("//button[@name='save']/@value")
    assert "Not saved" in text_of(client.post(url("edit", tie), form_of(refused, save="")))
    client.post(url("edit", tie), form_of(refused, save=choice))
    assert [each.title for each in Calculation.objects.order_by("pk")] == titles
    assert tie.revisions.get(number=2).title == "Theirs"


def test_a_sign_off_never_stands_over_changed_inputs(client, editor, tie, form):
    check_and_issue(tie, editor, description="For approval")
    unchanged, _ = live(client, url("edit", tie), form)
    changed, _ = live(client, url("edit", tie), form | {"load.tension": "200"})
    assert "For approval" in unchanged.text_content()
    assert "For approval" not in changed.text_content()
    client.post(url("edit", tie), form | {"save": ""})
    assert tie.revisions.count() == 1, "a save of no change starts no draft"


def test_a_saved_calculation_keeps_its_section_properties(client, project, owner):
    kept = {"ISA 100x75x8": replace(find("ISA 100x75x8"), area=1100.0)}
    tie = saving.create(project, owner, parse(document()), kept)
    form = form_of(client.get(url("edit", tie)), load__tension="200")
    assert "1100" in live(client, url("edit", tie), form)[0].text_content()
    client.post(url("edit", tie), form | {"save": ""})
    assert tie.revisions.get(number=2).result["checks"]["member.yield"]["capacity"] == pytest.approx(1100 * 0.25 / 1.1)


def test_a_posted_calc_file_opens_unsaved(client, project):
    address = project_url("new", project)
    response = client.post(address, {"calc": json.dumps(document(title="Posted"))})
    assert page_of(response).get_element_by_id("editor").get("data-changed") is not None
    assert not project.calculations.exists()
    client.post(address, form_of(response, save=""))
    assert project.calculations.get().capacity == pytest.approx(226.3, abs=0.1)


def test_a_design_prints_its_sizing_only_while_its_inputs_stand(client, project):
    address, sizing = project_url("new", project), {"format": 1, "joint": "Four bolts would shear."}
    form = form_of(client.post(address, {"calc": json.dumps(document()), "sizing": json.dumps(sizing)}))
    assert "Four bolts" in live(client, address, form | {"title": "Renamed"})[0].text_content()
    assert "Four bolts" not in live(client, address, form | {"load.tension": "100"})[0].text_content()
    client.post(address, form | {"save": ""})
    assert project.calculations.get().current.sizing == sizing


def test_inputs_that_come_back_from_a_design_do_not_pass_over_a_newer_save(client, owner, tie):
    change(tie, owner, title="Theirs")
    returned = client.post(url("edit", tie) + "?based_on=1", {"calc": json.dumps(document(title="Mine"))})
    assert "The Owner saved this calculation" in text_of(client.post(url("edit", tie), form_of(returned, save="")))


@pytest.mark.parametrize("calc", ["", "[", '{"format": 2}', '{"title": "\\ud800"}'])
def test_a_posted_file_that_cannot_be_read_says_why(client, project, calc):
    assert "cannot be opened" in text_of(client.post(project_url("new", project), {"calc": calc}, follow=True))


def test_no_posted_form_gives_a_server_error(client, tie, form):
    rng = random.Random(7)
    texts = ["", "on", "\x00", "1e999", "9" * 5000, "US", "plate", "pin", "table", "0", "{", "(other)", "title=x"]
    texts += [
        "AISC LRFD 1999",
        "layout",
        "member.steel.fy connection.pin.a connection.welds.sides.1 electrode_strength",
    ]
    for _ in range(60):
        targets = [
            *rng.sample(list(form), 4),
            *rng.sample([*HIDDEN_FIELDS, "do", "undo", "offer", "designed", "save"], 2),
        ]
        sent = form | {name: rng.choice(texts) for name in targets if name != "csrfmiddlewaretoken"}
        assert client.post(url("edit", tie), sent, headers={"HX-Request": "true"}).status_code == 200


def test_the_page_holds_every_field(client, tie):
    assert set(page_of(client.get(url("edit", tie))).xpath("//@data-field")) == set(FIELDS)


@pytest.mark.parametrize(
    ("typed", "first"), [("90 60 6", "ISA 90x60x6"), ("l4x4x1/2", "L4X4X1/2"), ("ismc 150", "ISMC 150")]
)
def test_section_search(client, typed, first):
    query = {"typed": typed, "standard": "IS 800:2007", "shape": "angle"}
    assert page_of(client.get(reverse("editor:section_search"), query)).xpath("//@data-name")[0] == first


def test_the_example_project_shows_the_range_and_mostly_passes(client_for, stranger):
    response = client_for(stranger).post(reverse("editor:example"))
    project = stranger.owned_projects.get()
    assert response.url == project.get_absolute_url()
    saved = list(project.calculations.all())
    assert sorted(each.verdict for each in saved) == ["fail", "incomplete"] + ["pass"] * (len(saved) - 2)
    assert {each.calc["standard"] for each in saved} == set(STANDARDS)
    sections = [
        each.kept_sections.get(str(each.calc["member"]["section"])) or each.parsed.member.section for each in saved
    ]
    assert {section.shape for section in sections} == set(SHAPE_NAMES)
    assert {key for each in saved for key in each.calc["connection"]} >= {"bolts", "welds", "pin", "lug", "splice"}


def test_typing_does_not_look_again_for_concerns_unless_the_saved_version_had_some(
    client_for, owner, project, monkeypatch
):
    client, address = client_for(owner), url("edit", make(project, owner))
    form, looks = form_of(client.get(address)), []
    monkeypatch.setattr(draft, "status_of", lambda revision: looks.append(revision) or status_of(revision))
    live(client, address, form | {"load.tension": "200"})
    assert not looks
    live(client, address, form)
    del form["no_concerns"]
    live(client, address, form | {"load.tension": "200"})
    assert len(looks) == 2
