import pytest
from django.urls import reverse

from apps.schedules import details, importing
from apps.schedules.models import Import, Member, Schedule, Upload
from tests.calculations.helpers import check_and_issue, run_tasks, text_of
from tests.forces.truss import FORCES, LENGTHS, fixture
from tests.schedules.engineer import members, states

TEMPLATE = fixture("template.csv").decode()
RISA = {"by_columns": "on", "member": "Member Label", "case": "LC", "force": "Axial[kN]"}


def forces_in(schedule):
    return {name: (member.tension, member.compression) for name, member in members(schedule).items()}


def test_the_preview_says_how_the_file_is_read_and_stores_no_schedule(engineer):
    page = text_of(engineer.client.get(engineer.upload(fixture("sap2000.xlsx"), "roof.xlsx")))
    for words in ("SAP2000 element forces", "Unit kN", "Tension is positive", "ULS 1", "A mode shape, not a force: 4"):
        assert words in page
    assert "also have bending moments" in page
    assert not Schedule.objects.exists()


def test_an_import_keeps_forces_sections_and_lengths(engineer):
    schedule = engineer.imports(fixture("staad_output.anl"), "roof.anl")
    assert forces_in(schedule) == FORCES
    assert {name: member.length for name, member in members(schedule).items()} == LENGTHS
    assert states(schedule) == {"1": "unchecked", "2": "unchecked", "3": "unchecked", "4": "unchecked"}
    assert [group.name for group in schedule.groups.all()] == [
        f"Modelled as ISA {size}" for size in ("75x75x6", "90x90x8", "50x50x6")
    ]
    assert details.source_of(schedule, members(schedule)["2"]) == (
        "roof.anl, member 2, case 102 1.5(DL+WL). The engineer declares the moments in the file, of up to 0.25 kN-m, "
        "to be secondary. They are not checked."
    )
    assert not Upload.objects.exists()


def test_a_pasted_table(engineer, project):
    url = engineer.client.post(
        reverse("schedules:import", args=[project.pk]), {"pasted": fixture("staad_grid.tsv").decode()}
    ).url
    engineer.confirm(url)
    assert forces_in(Schedule.objects.get()) == FORCES


def test_forces_are_converted_to_the_projects_units_and_factored_when_asked(engineer):
    schedule = engineer.imports("Member,Tension (kip),Length (ft)\nA,10,10\n", forces="service", factor="1.5")
    member = members(schedule)["A"]
    assert (member.tension, member.length) == (pytest.approx(66.72332), 3048)
    assert "multiplied by 1.5" in member.source


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"forces": ""}, "Say whether these forces are factored"),
        ({"forces": "service"}, "Give the factor"),
        ({"forces": "service", "factor": "0.5"}, "from 1 to 10"),
        ({"cases": []}, "at least one load case"),
        ({"name": "\0"}, "required"),
        ({"decimal": "point"}, "has changed"),
    ],
)
def test_nothing_is_stored_until_all_is_confirmed(engineer, changes, words):
    assert words in text_of(engineer.confirm(engineer.upload(TEMPLATE), **changes))
    assert not Schedule.objects.exists()
    assert Upload.objects.exists()


def test_only_the_ticked_cases_are_taken(engineer):
    schedule = engineer.imports(fixture("sap2000.csv"), cases=["ULS 2"])
    assert forces_in(schedule)["1"] == (96.25, 0)
    again = engineer.client.get(engineer.upload(fixture("sap2000.csv"), schedule=schedule)).content.decode()
    assert 'value="ULS 2" checked' in again
    assert 'value="ULS 1" checked' not in again


def test_refused_rows_are_listed_and_there_is_nothing_to_confirm(engineer):
    response = engineer.client.get(engineer.upload("Member,Tension kN\nA,1\nB,x\nC,-2\n"))
    assert "At row 3" in text_of(response) and "At row 4" in text_of(response)
    assert b'name="import"' not in response.content


def test_an_import_is_all_or_nothing(engineer, designed):
    response = engineer.confirm(engineer.upload("Member,Tension kN\n1,5\n2,2E9\n", schedule=designed), name="Other")
    assert "Is the unit right?" in text_of(response)
    assert (forces_in(designed), Import.objects.count(), Schedule.objects.get().name) == (FORCES, 1, "Roof")


def test_too_many_members(engineer, monkeypatch):
    monkeypatch.setattr(importing, "MAX_MEMBERS", 3)
    assert "at most 3 members" in text_of(engineer.client.get(engineer.upload(TEMPLATE)))


def test_the_mapper_suggests_columns_but_never_a_sign(engineer):
    url = engineer.upload(fixture("risa.csv"))
    response = engineer.client.get(url)
    assert b'<option value="Axial[kN]" selected>' in response.content
    assert "does not say whether tension is positive or negative" in text_of(response)
    assert b'name="import"' not in response.content
    engineer.confirm(url, RISA | {"sign": "negative"})
    schedule = Schedule.objects.get()
    assert forces_in(schedule) == FORCES
    assert "Sign Tension is negative" in text_of(
        engineer.client.get(engineer.upload(fixture("risa.csv"), schedule=schedule))
    )


@pytest.mark.parametrize(
    "answers",
    [
        {"heading_row": "9" * 30},
        {"sheet": "none"},
        {"sheet": "\0"},
        {"unit": "ton"},
        {"member": "99"},
        {"heading_row": "0"},
        {"force": "LC"},
    ],
)
def test_odd_answers_give_a_page(engineer, answers):
    response = engineer.client.post(engineer.upload(fixture("risa.csv")), RISA | answers)
    assert response.status_code == 200
    assert b'name="import"' not in response.content


def test_a_doubtful_section_is_asked_about_once(engineer):
    table = "Member,Tension kN,Section\nA,50,ISA 75x75\n"
    url = engineer.upload(table)
    response = engineer.client.get(url)
    assert "What is “ISA 75x75”?" in text_of(response)
    engineer.confirm(url, **{response.context["doubtful"][0][0].field: "ISA 75x75x8"})
    schedule = Schedule.objects.get()
    assert schedule.section_names["ISA 75x75"]["section"] == "ISA 75x75x8"
    assert "What is “" not in text_of(engineer.client.get(engineer.upload(table, schedule=schedule)))


def test_an_upload_is_imported_once_and_only_by_its_owner(engineer, client_for, owner):
    url = engineer.upload(TEMPLATE)
    assert client_for(owner).get(url).status_code == 302
    engineer.confirm(url)
    assert engineer.client.post(url, {"import": ""}).status_code == 302
    assert Schedule.objects.count() == 1


def test_importing_again_keeps_details_and_shows_what_now_fails(engineer, designed, owner):
    before = members(designed)
    issued = check_and_issue(before["1"].calculation, owner)
    check_and_issue(before["4"].calculation, owner)
    table = TEMPLATE.replace("1,182.5", "1,400").replace("\n2,151.5", "\n5,151.5")
    engineer.imports(table, "revised.csv", designed)

    after = members(designed)
    assert states(designed) == {"1": "fail", "2": "gone", "3": "incomplete", "4": "incomplete", "5": "pass"}
    assert (
        after["1"].calculation.calc["connection"]
        == after["5"].calculation.calc["connection"]
        == issued.calc["connection"]
    )
    assert (after["1"].calculation.status, after["1"].calculation.demand) == ("draft", 400)
    assert after["1"].calculation.calc["load"]["source"].startswith("revised.csv, member 1")
    issued.refresh_from_db()
    assert (issued.status, issued.demand) == ("issued", 182.5)
    assert (after["4"].calculation.status, after["4"].calculation.version) == ("issued", 1)
    page = text_of(engineer.client.get(designed.url("imports")))
    assert "Now failing 1 Changed 1 New 1 Gone from the model 1" in page
    assert "182.5 → 400" in page


def test_old_results_never_show_against_new_forces(engineer, designed):
    engineer.confirm(engineer.upload(TEMPLATE.replace("1,182.5", "1,400"), schedule=designed))
    assert states(designed)["1"] == "stale"
    assert "is being checked or designed" in text_of(engineer.client.post(designed.url("check"), follow=True))
    run_tasks()
    assert states(designed)["1"] == "fail"


def test_a_tie_that_turns_to_compression_no_longer_passes(engineer, designed):
    engineer.imports(TEMPLATE.replace("1,182.5,0", "1,0,90"), schedule=designed)
    assert states(designed)["1"] == "incomplete"
    assert Member.objects.get(name="1").calculation.verdict != "pass"


def test_forces_alone_do_not_take_away_lengths(engineer, designed):
    engineer.imports(fixture("staad_grid.tsv"), schedule=designed)
    assert members(designed)["4"].calculation.calc["member"]["length"] == 4000
