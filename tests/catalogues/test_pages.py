import pytest
from django.urls import reverse

from apps.calculations import reports, saving
from apps.catalogues import lookup
from apps.catalogues.models import CatalogueSection, section_url
from apps.engine.calcfile import parse

ANGLE = {"name": "UA 120x80x8", "units": "SI", "depth": "120", "width": "80", "thickness": "8"}


@pytest.fixture
def browse(catalogue, client_for, viewer):
    client = client_for(viewer)
    return lambda **query: client.get(reverse("catalogues:sections"), query)


def names(response):
    return [row.name for row in response.context["rows"]]


def test_searching_sorting_and_filtering(browse, django_assert_max_num_queries):
    with django_assert_max_num_queries(10):
        assert len(names(browse())) == 50
    assert names(browse(q="90 60 6")) == ["ISA 90x60x6"]
    assert names(browse(q="50 NB heavy")) == ["CHS 60.3x4.5"]
    assert names(browse(catalogue="AISC", family="W", sort="-mass"))[0] == "W36X925"
    assert names(browse(family="ISMB", sort="-name"))[:2] == ["ISMB 600", "ISMB 550"]
    assert names(browse(family="ISMC", sort="area", least_area="21.3 cm2", most_depth="150")) == [
        "ISMC 150",
        "ISMC 150x17.7",
    ]
    thick = browse(catalogue="AISC", q="l4x4", least_thickness="5/8", most_depth="4")
    assert names(thick) == ["L4X4X5/8", "L4X4X3/4"]
    assert browse(catalogue="AISC", q="l4x4x1/2", units="SI").context["rows"][0].figures[1:3] == ["2419", "101.6"]


def test_a_search_that_finds_nothing_says_where_to_go(browse):
    assert "American sections: 7 matches" in browse(q="l4x4").text
    assert section_url("CHS 77x3") in browse(q="chs 77x3").text
    assert "Minimum area: " in browse(least_area="big").text
    assert "no sections of its own" in browse(catalogue="own").text
    keys = ("q", "catalogue", "family", "sort", "page", "units", "least_r")
    for odd in ("\0", "9" * 5000, "1e99", "<script>"):
        for query in (dict.fromkeys(keys, odd), {"q": odd}, {"least_r": odd}):
            response = browse(**query)
            assert response.status_code == 200
            assert "<script>" not in response.text


def test_the_grades(catalogue, client_for, viewer):
    client = client_for(viewer)
    assert "250 under 20 mm; 240 up to 40 mm; 230 over 40 mm" in client.get(reverse("catalogues:steels")).text
    assert "A490" in client.get(reverse("catalogues:bolts")).text


def test_a_sections_page_has_its_drawing_and_properties(client_for, viewer):
    client = client_for(viewer)
    page = client.get(section_url("L4X4X1/2")).text
    assert all(text in page for text in ("t = 1/2</text>", ">3.75<", ">0.776<", "AISC Shapes Database"))
    rows = {row.label: row[3:] for row in client.get(section_url("C15X50")).context["constants"]}
    assert rows["Warping constant"] == ("492", "in⁶", "tabulated")
    rows = {row.label: row[1:] for row in client.get(section_url("ISMB 200")).context["constants"]}
    assert rows["Warping constant"] == ("I", "w", "12274", "cm⁶", "by thin-walled theory")  # 136 × 19² / 4
    assert "t = 12.7</text>" in client.get(section_url("L4X4X1/2") + "&units=SI").text
    for family in lookup.families():
        assert client.get(section_url(lookup.family(family.name)[0].name)).status_code == 200
    assert client.get(section_url("L4X4X\0")).status_code == 404


def test_a_visitor_is_sent_to_sign_in(client, own_angle):
    urls = [reverse(f"catalogues:{name}") for name in ("sections", "section", "steels", "bolts", "add", "own_template")]
    urls += [reverse(f"catalogues:{name}", args=[own_angle.pk]) for name in ("change", "remove")]
    assert all(ask(url)["Location"].startswith("/sign-in/") for url in urls for ask in (client.get, client.post))


def test_adding_a_section_keeps_what_was_typed_until_it_is_right(client_for, viewer):
    client, url = client_for(viewer), reverse("catalogues:add") + "?shape=angle"
    typed = ANGLE | {"name": '<b>"कोण" 1/2</b>', "area": "15.4"}
    refused = client.post(url, typed)
    assert 'value="15.4"' in refused.text
    assert "The dimensions give 1536 mm²" in refused.text
    page = client.post(url, typed | {"area": "15.4 cm2"}, follow=True).text
    assert ("&lt;b&gt;" in page, "<b>" in page) == (True, False)
    assert lookup.find(typed["name"]).area == 1540
    assert "already have" in client.post(url, typed | {"area": ""}).text


def test_only_its_author_or_an_administrator_changes_or_removes_one(
    own_angle, client_for, owner, stranger, administrator
):
    change, remove = (reverse(f"catalogues:{name}", args=[own_angle.pk]) for name in ("change", "remove"))
    other = client_for(stranger)
    assert [ask.status_code for ask in (other.get(change), other.post(change, ANGLE), other.post(remove))] == [403] * 3
    assert change not in other.get(own_angle.get_absolute_url()).text
    assert 'value="1550"' in client_for(owner).get(change).text
    client_for(owner).post(change, ANGLE | {"based_on": own_angle.stamp})
    assert lookup.find(own_angle.name).area == pytest.approx(1536)
    assert client_for(administrator).get(remove).status_code == 405
    client_for(administrator).post(remove)
    assert lookup.find(own_angle.name).family == "L EN"


def test_a_published_section_cannot_be_changed(catalogue, client_for, administrator):
    for pk in (CatalogueSection.objects.first().pk, 10**30):
        for name in ("change", "remove"):
            assert client_for(administrator).post(reverse(f"catalogues:{name}", args=[pk]), ANGLE).status_code == 404


def test_overwriting_another_users_change_needs_a_second_save(own_angle, client_for, owner):
    client, url = client_for(owner), reverse("catalogues:change", args=[own_angle.pk])
    client.post(url, ANGLE | {"based_on": own_angle.stamp})
    late = client.post(url, ANGLE | {"thickness": "10", "based_on": own_angle.stamp})
    assert "Someone changed this section" in late.text
    assert lookup.find(own_angle.name).thickness == 8
    client.post(url, ANGLE | {"thickness": "10", "based_on": late.context["based_on"]})
    assert lookup.find(own_angle.name).thickness == 10


def test_a_saved_calculation_still_opens_after_its_section_is_removed(own_angle, project, owner):
    member = {"section": own_angle.name, "steel": "E250"}
    connection = {"connected": "long_leg", "welds": {"size": 5, "sides": [200, 200]}}
    calc = parse({"format": 1, "standard": "IS 800:2007", "member": member, "connection": connection})
    calculation = saving.create(project, owner, calc)
    own_angle.delete()
    calculation.refresh_from_db()
    checks = reports.report_of(calculation).as_json()["checks"]
    assert checks["member.yield"]["capacity"] == pytest.approx(1550 * 250 / 1.1 / 1000)


@pytest.mark.parametrize(
    ("standard", "tab", "steel", "bolts"),
    [
        ("IS 800:2007", "IS", "E250", ["4.6", "4.8"]),
        ("AISC 360-22", "AISC", "A36", ["A307", "A325"]),
        ("EN 1993:2005", "EN", "S235", ["4.6", "5.6"]),
    ],
)
def test_a_person_first_sees_the_sections_and_grades_of_their_projects_standard(
    browse, client_for, viewer, project, standard, tab, steel, bolts
):
    project.standard = standard
    project.save()
    client = client_for(viewer)
    assert browse().context["tab"] == tab
    assert browse(catalogue="IS").context["tab"] == "IS"
    assert client.get(reverse("catalogues:steels")).context["tables"][0][2][0].name == steel
    assert [grade.name for grade in client.get(reverse("catalogues:bolts")).context["grades"][:2]] == bolts
    assert client.get(reverse("projects:create")).context["form"].instance.standard == standard
