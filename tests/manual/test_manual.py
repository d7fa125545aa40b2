import json
import re
import shlex

import pytest
from django.core.management import call_command
from django.urls import get_resolver
from lxml import html

from apps.manual.pages import FOLDER, contents, examples, pages, pictures, render
from apps.manual.screens import HELP
from tests.calculations.helpers import make, url

pytestmark = pytest.mark.django_db


def page_at(client, address):
    response = client.get(address)
    assert response.status_code == 200, address
    return html.fromstring(response.content.decode())


def help_link(response):
    return html.fromstring(response.content.decode()).xpath("//header//a[text()='Help']/@href")[0]


def test_every_link_and_picture_of_the_manual_works(client):
    shown = {page.url: page_at(client, page.url) for page in pages().values()}
    assert len(shown) > 10
    broken = []
    for address, page in shown.items():
        for link in page.xpath("//article//a/@href[not(starts-with(., 'http'))]"):
            if link.startswith("/help/examples/"):
                response = client.get(link)
                assert response["Content-Disposition"].startswith("attachment")
                assert response.getvalue() == examples()[link.rpartition("/")[2]].read_bytes()
                continue
            path, _, anchor = link.partition("#")
            target = shown.get(path or address)
            if target is None or (anchor and not target.xpath("//*[@id=$anchor]", anchor=anchor)):
                broken.append((address, link))
        for source in page.xpath("//article//img/@src"):
            response = client.get(source)
            assert response["Content-Type"].startswith("image/"), source
            assert response.getvalue() == pictures()[source.rpartition("/")[2]].read_bytes()
    assert not broken


def test_every_link_and_picture_of_the_readme_works():
    for link in re.findall(r"\]\((docs/.*?)\)", (FOLDER.parent / "README.md").read_text(encoding="utf-8")):
        name, _, anchor = link.partition("#")
        path = FOLDER.parent / name
        assert path.is_file(), link
        assert not anchor or anchor in [topic.anchor for topic in pages()[path.stem].topics], link


def test_the_roof_truss_command_gives_what_its_page_says(capsys, monkeypatch):
    text = (FOLDER / "roof-truss.md").read_text(encoding="utf-8")
    command = re.search("tiesheet (schedule .*?) --pdf", text, re.DOTALL)[1].replace("\\\n", "")
    monkeypatch.chdir(FOLDER / "examples")
    call_command(*shlex.split(command), "--json")
    members = {member["id"]: member for member in json.loads(capsys.readouterr().out)["members"]}
    assert [member["verdict"] for member in members.values()] == ["pass"] * 33
    assert members["BC4"]["tension"] == pytest.approx(1.5 * (53.33 + 60.95))
    assert members["BC4"]["compression"] == pytest.approx(1.5 * 87.16 - 0.9 * 53.33)


def test_the_contents_list_every_page_once():
    assert sorted(page.name for part in contents().values() for page in part) == sorted(pages())


def test_every_app_has_help_and_every_topic_exists():
    routes = {app: resolver for app, (_, resolver) in get_resolver().namespace_dict.items() if app != "manual"}
    assert set(routes) <= set(HELP)
    for screen, topic in HELP.items():
        app, _, route = screen.partition(":")
        assert not route or route in routes[app].reverse_dict, screen
        name, _, anchor = topic.partition("#")
        assert not anchor or anchor in [each.anchor for each in pages()[name].topics], topic


def test_help_opens_at_the_page_for_the_screen(client, client_for, owner, project):
    signed_in = client_for(owner)
    assert help_link(signed_in.get(url("edit", make(project, owner)))) == "/help/first-calculation/"
    assert help_link(signed_in.get("/catalogues/steels/")) == "/help/catalogues/#grades"
    assert help_link(client.get("/sign-in/")) == "/help/accounts/#passwords"
    assert help_link(signed_in.get("/nowhere/")) == "/help/"


def test_everyone_may_read_it(client, client_for, owner, editor, viewer, stranger):
    for reader in (client, *map(client_for, (owner, editor, viewer, stranger))):
        for address in ("/help/", "/help/method/", "/help/images/editor.png", "/help/examples/roof-truss.csv"):
            assert reader.get(address).status_code == 200


@pytest.mark.parametrize(
    "address", ["/help/nothing/", "/help/images/nothing.png", "/help/images/..", "/help/examples/.."]
)
def test_only_its_own_files_are_served(client, address):
    assert client.get(address).status_code == 404


def test_search_puts_a_matching_heading_first(client):
    assert page_at(client, "/help/?q=BACKUP+restore").xpath("//article//a/@href")[0].endswith("#backup-and-restore")
    nothing = page_at(client, "/help/?q=<b>zzz")
    assert "“<b>zzz”" in nothing.xpath("//h1")[0].text
    assert not nothing.xpath("//article//a")


def test_headings_get_the_anchors_that_github_gives_and_html_stays_text():
    page = render("x", "# The firm's `own` sections\n## Limits\n## Limits\n<script>\n\n| a |\n|--:|\n| 1 |")
    assert re.findall('id="(.*?)"', page.html) == ["the-firms-own-sections", "limits", "limits-1"]
    assert "<script>" not in page.html
    assert "style=" not in page.html
