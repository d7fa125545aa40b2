import json

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from apps.calculations import saving
from apps.calculations.models import Calculation
from apps.calculations.views.attachments import file_stem
from apps.engine.calcfile import parse
from apps.projects import creating
from tests.calculations.helpers import TIE, change, check_and_issue, make, project_url, text_of, url


@pytest.fixture
def client(client_for, owner):
    return client_for(owner)


@pytest.fixture
def titles(client, project):
    return lambda **query: [it.title for it in client.get(project_url("list", project), query).context["page"]]


@pytest.fixture
def truss(project, owner):
    make(project, owner, title="T10", load__tension=230)
    make(project, owner, title="t2", load__tension=100, member__section="ISA 100x75x10")
    make(project, owner, title="Étai", load={})


def test_a_row_gives_section_force_utilisation_governing_check_and_verdict(client, project, tie):
    row = f"Tie T1 ISA 100x75x8 225 kN capacity 226.3 kN – 0.99 {tie.governing} Pass Draft"
    assert row in text_of(client.get(project_url("list", project)))


def test_a_row_leads_to_all_that_can_be_done_with_it(client, project, tie):
    def page(show):
        return client.get(project_url("list", project), {"show": show}).content.decode()

    for name in ("edit", "latest", "pdf", "history", "calc_file", "rename", "duplicate"):
        assert f'"{url(name, tie)}"' in page("all")
    assert f'"{url("archive", tie)}?show=all"' in page("all")
    Calculation.objects.update(archived=True)
    assert f'"{url("restore", tie)}?show=archived"' in page("archived")


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ({}, ["t2", "T10", "Étai"]),
        ({"sort": "force"}, ["t2", "T10", "Étai"]),
        ({"sort": "-utilisation"}, ["T10", "t2", "Étai"]),
        ({"sort": "verdict"}, ["T10", "Étai", "t2"]),
        ({"q": "éTAI"}, ["Étai"]),
        ({"q": "isa 75×10"}, ["t2"]),
        ({"q": "%"}, []),
        ({"show": "attention"}, ["T10"]),
        ({"q": "\x00T10", "sort": "calc", "show": "?", "page": "9" * 40}, ["T10"]),
    ],
)
def test_search_sort_and_filter(truss, titles, query, expected):
    assert titles(**query) == expected


def test_the_number_of_queries_is_fixed(client, project, owner, tie):
    def queries():
        with CaptureQueriesContext(connection) as made:
            client.get(project_url("list", project))
        return len(made)

    with_one = queries()
    saving.create_many(project, owner, [saving.prepare(parse(TIE))] * 120)
    assert queries() == with_one


def test_archive_and_restore(client, project, tie, titles):
    response = client.post(url("archive", tie) + "?q=tie")
    assert response.url == project_url("list", project) + "?q=tie"
    assert (titles(), titles(show="archived")) == ([], ["Tie T1"])
    client.post(project_url("choose", project), {"action": "restore", "calculation": [tie.pk, "x"]})
    assert titles() == ["Tie T1"]


def test_a_rename_over_a_newer_save_is_refused_once_and_keeps_both(client, tie, editor):
    change(tie, editor, load__tension=100)
    refused = client.post(url("rename", tie), {"title": "Hanger", "based_on": 1})
    assert "The Editor has saved" in text_of(refused)
    form = refused.context["form"]
    client.post(url("rename", tie), {name: form[name].value() for name in form.fields})
    tie.refresh_from_db()
    assert (tie.title, tie.calc["title"], tie.demand) == ("Hanger", "Hanger", 100)


def test_a_duplicate_is_a_draft_without_history_or_sign_off(client_for, tie, editor, renders):
    check_and_issue(tie, editor)
    client_for(editor).post(url("duplicate", tie))
    copy = Calculation.objects.exclude(pk=tie.pk).get()
    assert (copy.title, copy.status, copy.issued_mark, copy.sections) == ("Tie T1 (copy)", "draft", "", tie.sections)
    assert (copy.current.saved_by, copy.current.checker_name) == (editor, "")


def test_a_duplicated_project_has_the_latest_inputs_as_drafts(project, owner, editor, tie, renders):
    change(tie, owner, load__tension=200)
    check_and_issue(tie, editor)
    Calculation.objects.filter(pk=make(project, owner, title="Old").pk).update(archived=True)
    copies = creating.duplicate(project, editor).calculations.order_by("pk")
    assert list(copies.values_list("title", "demand", "status", "version", "archived")) == [
        ("Tie T1", 200, "draft", 1, False),
        ("Old", 225, "draft", 1, True),
    ]


def test_the_calc_file_downloads_under_a_safe_name(client, project, owner):
    calculation = make(project, owner, title='../बंधन "A"\r\nSet-Cookie: x')
    response = client.get(url("calc_file", calculation))
    assert json.loads(response.getvalue()) == calculation.calc
    assert response.filename == "J-101 ..-बंधन A Set-Cookie x draft.json"


@pytest.mark.parametrize(
    ("words", "stem"),
    [("..", "Tiesheet"), ("NUL", "Tiesheet NUL"), ("a\u202efdp.exe", "a fdp.exe"), ("क" * 200, "क" * 50)],
)
def test_file_stems(words, stem):
    assert file_stem(words) == stem


def test_markup_stays_text_on_every_page(client, project, owner, editor, renders):
    markup = '<script>alert("x")</script>'
    calculation = make(project, owner, title=markup, notes=markup)
    check_and_issue(calculation, editor, mark="<b>", description=markup)
    change(calculation, owner, title=markup + "!")
    addresses = [project_url(name, project) for name in ("list", "new_package")]
    addresses += [url(name, calculation) for name in ("latest", "history", "compare", "rename")]
    for address in [*addresses, url("revision", calculation, 1)]:
        response = client.get(address)
        assert markup in text_of(response)
        assert b"<script>alert" not in response.content
