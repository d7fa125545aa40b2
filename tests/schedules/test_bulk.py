import random
from itertools import combinations, pairwise

import pytest

from apps.calculations import saving
from apps.calculations.models import Calculation
from apps.engine.calcfile import parse
from apps.jobs import running
from apps.projects.models import Project
from apps.schedules import checking, grouping, materials, packaging
from apps.schedules.models import Member, Schedule
from apps.submittals.models import Printing
from tests.calculations.helpers import make, run_tasks, text_of
from tests.forces.truss import fixture
from tests.schedules.engineer import members, states


def edit(member, user, part, **changes):
    calculation = Calculation.objects.get(pk=member.calculation_id)
    calc = parse(calculation.calc | {part: calculation.calc[part] | changes})
    saving.save(calculation, user, calc, calculation.version)


@pytest.fixture
def checked(engineer, schedule, project, editor):
    """Every tie has the published roof tie's detail: ISA 100x75x8 with five bolts that carry 226.3 kN."""
    tie, found = make(project, editor), members(schedule)
    engineer.does(schedule, "act", action="leave_out", member=found["3"].pk, follow=False)
    engineer.does(schedule, "act", action="length", member=found["4"].pk, length="2000", follow=False)
    for group in schedule.groups.all():
        engineer.does(schedule, "copy_detail", group.pk, calculation=tie.pk, follow=False)
    return schedule


def test_each_member_is_checked_under_its_own_forces(checked):
    assert states(checked) == {"1": "pass", "2": "pass", "3": "left_out", "4": "incomplete"}
    for name, force in {"1": 182.5, "2": 151.5}.items():
        assert members(checked)[name].calculation.utilisation == pytest.approx(force / 226.3, rel=1e-3)


def test_totals(checked, engineer):
    # 3 + 3 + 2 m of an angle of 10.6 kg/m, and five bolts at each end of three members.
    totals = materials.totals(checked)
    assert (totals.steel, totals.bolts) == (pytest.approx(84.8, rel=0.01), 30)


def test_a_row_opens_a_sheet_that_names_its_source(checked, engineer):
    url = members(checked)["1"].calculation.get_absolute_url()
    assert f'href="{url}"' in engineer.client.get(checked.get_absolute_url()).content.decode()
    assert "truss.csv, member 1, case Envelope." in text_of(engineer.client.get(url))


def test_a_members_calculation_leads_back_to_its_group(checked, engineer):
    member = members(checked)["1"]
    share = checked.url("share", member.pk)
    assert f'href="{share}"' in engineer.client.get(member.calculation.get_absolute_url()).content.decode()
    assert "Chords: 1 other member" in text_of(engineer.client.get(share))


def test_only_members_that_are_up_to_date_go_to_be_signed_off(checked, engineer, editor):
    first = members(checked)["1"]
    offer = engineer.does(checked, "sign_off", action="check", member=first.pk)
    assert offer.context["revisions"] == [first.calculation.current]
    edit(first, editor, "load", tension=1)
    assert "Tick only members" in text_of(engineer.does(checked, "sign_off", action="check", member=first.pk))


def test_sorting_and_filtering(checked, engineer):
    listed = {
        "": "124",
        "sort=tension": "421",
        "sort=length": "412",
        "sort=verdict": "412",
        "show=left_out": "3",
        "show=incomplete": "4",
        "q=chords&sort=utilisation": "21",
        "q=%00&sort=x&show=x&page=x&group=" + "9" * 30: "124",
    }
    for query, names in listed.items():
        page = engineer.client.get(f"{checked.get_absolute_url()}?{query}").context["page_of_members"]
        assert "".join(member.name for member in page) == names, query


def test_an_edited_detail_stays_and_can_go_to_the_group(checked, engineer, editor):
    first = members(checked)["1"]
    edit(first, editor, "member", section="ISA 100x75x10", length=2800)
    engineer.imports(fixture("template.csv").replace(b"182.5", b"190"), schedule=checked)
    first = members(checked)["1"]
    assert (first.calculation.section, first.calculation.demand, first.own_detail) == ("ISA 100x75x10", 190, True)
    assert first.calculation.calc["member"]["length"] == 2800

    engineer.does(checked, "copy_detail", first.group_id, calculation=first.calculation_id)
    after = members(checked)
    assert (after["2"].calculation.section, after["2"].calculation.calc["member"]["length"]) == ("ISA 100x75x10", 3000)
    assert not after["1"].own_detail


@pytest.mark.parametrize("change", [{"tension": 1}, {"compression": 0}])
def test_an_edited_force_is_out_of_date_until_checked_again(checked, engineer, editor, change):
    edit(members(checked)["4"], editor, "load", **change)
    assert states(checked)["4"] == "stale"
    engineer.does(checked, "check")
    assert (states(checked)["4"], members(checked)["4"].calculation.demand) == ("incomplete", 35.6)


def test_a_detail_to_another_standard_is_refused(schedule, engineer, project, editor):
    other = make(project, editor, standard="AISC 360-22", method="ASD", units="SI", connection__bolts__grade="A325")
    response = engineer.does(schedule, "copy_detail", schedule.groups.first().pk, calculation=other.pk)
    assert "must be to IS 800:2007" in text_of(response)
    assert states(schedule)["1"] == "unchecked"


def test_a_detail_begins_with_the_models_section(schedule, engineer):
    engineer.does(schedule, "act", action="leave_out", member=members(schedule)["3"].pk)
    response = engineer.does(schedule, "edit_detail", schedule.groups.get(name="Chords").pk)
    calculation = members(schedule)["1"].calculation
    assert response.redirect_chain[-1][0] == calculation.get_absolute_url()
    assert (calculation.section, calculation.demand) == ("ISA 75x75x6", 182.5)


def test_moving_lengths_and_leaving_out(designed, engineer):
    web = members(designed)["4"]
    engineer.does(designed, "act", action="move", member=web.pk, group_name="chords")
    engineer.does(designed, "act", action="length", member=web.pk, length="1.5 m")
    after = members(designed)
    assert [group.name for group in designed.groups.all()] == ["Chords"]
    assert after["4"].calculation.section == after["1"].calculation.section
    assert after["4"].calculation.calc["member"]["length"] == 1500
    engineer.does(designed, "act", action="leave_out", member=web.pk)
    assert states(designed)["4"] == "left_out"
    engineer.does(designed, "act", action="take_back", member=web.pk)
    assert states(designed)["4"] == after["4"].state


@pytest.mark.parametrize(
    "data",
    [
        {"action": "length", "length": "-3"},
        {"action": "length", "length": "1e999"},
        {"action": "move"},
        {"action": "x"},
    ],
)
def test_a_bad_action_changes_nothing(schedule, engineer, data):
    response = engineer.does(schedule, "act", all_found="on", **data)
    assert [message.level_tag for message in response.context["messages"]] == ["error"]
    assert (members(schedule)["1"].length, members(schedule)["1"].group.name) == (3000, "Chords")


def test_regrouping_by_force(schedule, engineer):
    engineer.does(schedule, "by_force", bands="2")
    assert [[member.name for member in group.members.all()] for group in schedule.groups.all()] == [list("123"), ["4"]]
    assert [group.name for group in schedule.groups.all()] == ["Band 1", "Band 2"]


def test_two_bands_are_cut_where_least_steel_is_needed():
    chance = random.Random(6)

    def steel(bands):
        return sum(band[0].tension * sum(member.length for member in band) for band in bands)

    for _ in range(50):
        ties = [
            Member(tension=chance.uniform(1, 500), compression=0, model_length=chance.uniform(1, 5)) for _ in range(7)
        ]
        ranked = sorted(ties, key=lambda member: -member.tension)
        splits = ([ranked[a:b] for a, b in pairwise((0, *cut, 7))] for cut in combinations(range(1, 7), 1))
        assert steel(grouping.bands(ties, 2)) == pytest.approx(min(map(steel, splits)))


def test_a_groups_design_passes_for_its_strongest_and_its_most_slender(engineer):
    table = "Member,Tension kN,Compression kN,Length m\nShort,200,0,1\nLong,5,0,7\nReversing,5,1,4\n"
    schedule = engineer.imports(table)
    engineer.designs(schedule)
    assert states(schedule) == {"Short": "pass", "Long": "pass", "Reversing": "incomplete"}
    assert len({(it.calculation.section, it.calculation.joint) for it in members(schedule).values()}) == 1
    (section,) = members(schedule)["Short"].calculation.kept_sections.values()
    assert section.r_min >= 4000 / 180


def test_no_member_of_a_designed_group_fails(engineer):
    chance = random.Random(6)
    rows = [(n, chance.uniform(5, 350), chance.choice([0, 0, 20]), chance.uniform(1, 4), n % 6) for n in range(30)]
    table = "".join(",".join(map(str, row)) + "\n" for row in rows)
    schedule = engineer.imports("Member,Tension kN,Compression kN,Length m,Group\n" + table)
    engineer.designs(schedule)
    assert states(schedule) == {str(row[0]): "incomplete" if row[2] else "pass" for row in rows}


def test_compression_from_wind_alone_has_its_own_limit(engineer):
    schedule = engineer.imports(fixture("template.csv"), wind_compression="on")
    engineer.does(schedule, "act", action="leave_out", member=members(schedule)["3"].pk)
    engineer.designs(schedule)
    limits = {
        name: members(schedule)[name].calculation.current.result["checks"]["member.slenderness"]["values"]["limit"]
        for name in "14"
    }
    assert limits == {"1": 400, "4": 250}


@pytest.mark.parametrize(
    "choices", [{}, {"joint": "welds"}, {"family": "CHS"}, {"family": "plate"}, {"arrangement": "back_to_back"}]
)
def test_designing_each_member(engineer, choices):
    schedule = engineer.imports("Member,Tension kN,Length m\nA,300,1\nB,40,1\n")
    engineer.designs(schedule, each="member", **choices)
    found = members(schedule)
    assert states(schedule) == {"A": "pass", "B": "pass"}
    assert found["A"].calculation.mass > found["B"].calculation.mass


def test_a_kept_section_that_is_too_small_fails(engineer):
    schedule = engineer.imports("Member,Tension kN,Section\nA,400,ISA 75x75x6\nB,100,ISA 90x90x6\nC,100,Beam1\n")
    engineer.designs(schedule, family="keep")
    assert states(schedule) == {"A": "fail", "B": "no_length", "C": "unchecked"}
    assert [members(schedule)[name].calculation.section for name in "AB"] == ["ISA 75x75x6", "ISA 90x90x6"]
    page = text_of(engineer.client.get(schedule.url("groups")))
    assert "No design with ISA 75x75x6" in page and "do not have one section in the model" in page


def test_the_section_kept_is_the_latest_models_unless_the_engineer_gives_one(engineer):
    table = "Member,Tension kN,Section\nA,100,ISA 75x75x6\n"
    schedule = engineer.imports(table)
    engineer.imports(table.replace("75x75", "90x90"), schedule=schedule)
    engineer.designs(schedule, family="keep")
    assert members(schedule)["A"].calculation.section == "ISA 90x90x6"
    assert "(model:" not in text_of(engineer.client.get(schedule.get_absolute_url()))
    engineer.does(schedule, "group", schedule.groups.get().pk, name="Chord", section="LD isa 100x75x8")
    engineer.designs(schedule, family="keep")
    assert members(schedule)["A"].calculation.section == "2 ISA 100x75x8, back to back"
    assert "(model: ISA 90x90x6)" in text_of(engineer.client.get(schedule.get_absolute_url()))


def test_an_aisc_schedule(engineer, project):
    Project.objects.filter(pk=project.pk).update(standard="AISC 360-22", method="ASD", units="US")
    schedule = engineer.imports("Member,Tension kip,Length ft,Section\nA,80,15,L40408\nB,60,10,HSS4x4x4\n")
    engineer.designs(schedule, family="keep", diameter="0.75", grade="A325")
    assert states(schedule) == {"A": "pass", "B": "pass"}
    # 15 ft of L4X4X1/2 at 12.8 lb/ft, and 10 ft of HSS4X4X1/4 at 12.21.
    assert materials.totals(schedule).steel == pytest.approx(314.1, rel=0.001)


def test_what_passes_can_be_left_alone(checked, engineer):
    engineer.imports(fixture("template.csv").replace(b"182.5", b"300"), schedule=checked)
    engineer.designs(checked, spare_passing="on", each="member")
    assert states(checked)["1"] == "pass"
    assert members(checked)["2"].calculation.version == 1


def test_an_interrupted_job_resumes_and_does_each_member_once(engineer, schedule, monkeypatch):
    monkeypatch.setattr(checking, "BATCH", 1)
    save, saved = checking.save, []

    def dying(*arguments):
        save(*arguments)
        saved.append(1)
        if len(saved) == 2:
            raise running.JobError("Stopped")

    monkeypatch.setattr(checking, "save", dying)
    engineer.designs(schedule)
    assert Calculation.objects.count() == 1
    running.resume(Schedule.objects.get().job)
    run_tasks()
    assert list(Calculation.objects.values_list("version", flat=True)) == [1, 1, 1, 1]


def test_a_cancelled_job_cannot_be_resumed_after_a_change(engineer, schedule):
    engineer.client.post(
        schedule.url("design"), {"each": "group", "family": "ISA", "arrangement": "single", "joint": "welds"}
    )
    running.cancel(job := Schedule.objects.get().job)
    engineer.does(schedule, "by_force", bands="1")
    running.resume(job)
    run_tasks()
    job.refresh_from_db()
    assert "has changed" in job.message
    assert not Calculation.objects.exists()


def printed_in_full(schedule):
    entries = packaging.entries(schedule, Printing.ROW)
    return [entry.calculation.title.split()[-1] for entry in entries if entry.printing == Printing.FULL]


def test_a_package_prints_the_governing_member_of_each_detail(checked, engineer, editor):
    assert printed_in_full(checked) == ["1", "4"]
    edit(members(checked)["2"], editor, "member", section="ISA 100x75x10")
    members(checked)
    assert printed_in_full(checked) == ["1", "2", "4"]


def test_of_members_equally_used_a_package_prints_the_one_with_most_tension(engineer):
    schedule = engineer.imports("Member,Tension (kN)\nA,1\nB,3\nC,2\n")
    engineer.designs(schedule)
    assert len({member.calculation.utilisation for member in members(schedule).values()}) == 1
    assert printed_in_full(schedule) == ["B"]
    assert "0 kg" not in text_of(engineer.client.get(schedule.get_absolute_url())), "no member has a length"


def test_a_package_prints_a_member_that_fails_on_slenderness_alone(checked, engineer):
    engineer.does(checked, "act", action="length", member=members(checked)["2"].pk, length="9 m")
    assert printed_in_full(checked) == ["1", "2", "4"]


@pytest.mark.usefixtures("renders")
def test_a_package_warns_of_a_group_name_that_cannot_be_printed(checked, engineer, project):
    checked.groups.filter(pk=checked.groups.first().pk).update(name="Chords \u0378")
    assert "Chords □" in engineer.does(checked, "package", title="Roof", others="row").text
    assert not project.packages.exists()
    engineer.does(checked, "package", title="Roof", others="row", print_boxes="on")
    assert project.packages.exists()


def test_a_package_waits_for_every_member(schedule, engineer, project):
    response = engineer.does(schedule, "package", title="Roof", others="row")
    assert "4 members are not checked" in text_of(response)
    assert not project.packages.exists()


def test_deleting_a_schedule_keeps_its_calculations(designed, engineer):
    engineer.does(designed, "delete", archive="on")
    assert not Schedule.objects.exists()
    assert Calculation.objects.filter(archived=True).count() == 4
