"""The Design tab and "Find one that works"."""

import json
import re

import pytest

from apps.calculations.sizing import sizing_record
from apps.catalogues.tables import all_sections
from apps.designer.redesign import redesign
from apps.engine.standards import STANDARDS
from apps.projects.access import Role
from tests.calculations.helpers import TIE, document, make, project_url, text_of, url
from tests.engine.design.problems import KINDS, random_problem, solve
from tests.engine.examples import cases, run

FORCE = {"family": "ISA", "load.tension": "225", "member.length": "3 m"}


@pytest.fixture
def ask(client_for, editor, project):
    client = client_for(editor)
    return lambda fields: client.get(project_url("design", project), FORCE | fields)


@pytest.fixture
def find(client_for, editor, project):
    def post(calc, query=""):
        text = calc if isinstance(calc, str) else json.dumps(calc)
        return client_for(editor).post(project_url("design", project) + query, {"calc": text}, follow=True)

    return post


def best(response):
    return json.loads(response.context["found"]["rows"][0]["calc"])


def test_only_editors_design(check_access, project):
    check_access(project_url("design", project), need=Role.EDITOR, data=FORCE)
    check_access(project_url("design", project), need=Role.EDITOR, method="post", data={"calc": json.dumps(TIE)})


def test_a_calculation_of_another_project_is_not_found(find, project, stranger):
    theirs = make(type(project).objects.create(owner=stranger, name="Theirs"), stranger)
    assert find(TIE, f"?calculation={theirs.pk}").status_code == 404
    assert find(TIE, "?calculation=" + "9" * 40).status_code == 404


def test_the_page_explains_its_answer(ask):
    text = text_of(ask({"connection.bolts.diameter": "20", "connection.bolts.grade": "4.6"}))
    assert text.index("Recommended") < text.index("ISA 100x50x7 in E250 5 M20 grade 4.6 bolts")
    assert "needs a gross area of 990 mm²" in text  # 225 × 1.1 / 250
    assert "needs 4.97 bolts, and 5 are provided" in text  # 400 × 245 / (√3 × 1.25) = 45.26 kN each
    assert "The joint is designed for" not in text
    assert "ISA 65x65x8 7.73 Yielding of the gross section: the strength is 223.9 kN" in text  # 985 × 250 / 1.1


def test_a_joint_sized_for_more_than_the_force_says_why(ask):
    text = text_of(ask({"load.tension": "1", "member.section": "ISA 60x60x5"}))
    assert "This section has 584 mm²" in text
    assert "designed for 39.82 kN, the minimum for this member under clause 10.7" in text  # 0.3 × 584 × 250 / 1.1


def use(project, name):
    standard = STANDARDS[name]
    project.standard, project.units = standard.name, standard.unit_systems[0]
    project.method, project.annex = next(iter(standard.methods), ""), "UK" if standard.annexes else ""
    project.save()


STRUT = {"load.tension": "", "load.compression": "120"}


@pytest.mark.parametrize(
    ("standard", "fields", "asked"),
    [
        ("IS 800:2007", STRUT, {"restraint"}),
        ("IS 800:2007", STRUT | {"member.arrangement": "back_to_back", "member.buckling.kx": "1"}, {"ky"}),
        ("IS 800:2007", {"load.tension": "", "load.dead": "20", "load.wind": "60"}, {"restraint"}),
        ("AISC 360-22", STRUT | {"family": "L"}, {"truss"}),
        ("EN 1993:2005", STRUT | {"family": "L EN"}, {"kx", "ky"}),
    ],
)
def test_the_end_restraint_is_asked_for_and_never_assumed(ask, project, standard, fields, asked):
    use(project, standard)
    response = ask(fields)
    assert set(response.context["form"].errors) == {f"member.buckling.{key}" for key in asked}
    assert "How are the ends held?" in text_of(response)
    answers = {"restraint": "hinged", "truss": "planar", "kx": "1", "ky": "1"}
    report = run(best(ask(fields | {f"member.buckling.{key}": answers[key] for key in asked})))
    assert (report.verdict, report.checks["member.compression"].status) == ("pass", "pass")


def test_a_restraint_left_over_from_a_strut_does_not_change_a_tie(ask):
    assert "buckling" not in best(ask({"member.buckling.restraint": "fixed"}))["member"]


def test_a_strut_opens_in_the_editor_with_its_sizing(ask, client_for, editor, project):
    response = ask(STRUT | {"member.buckling.restraint": "hinged"})
    assert "A compression of 120 kN needs a gross area" in text_of(response).replace("120.0", "120")
    row = response.context["found"]["recommended"]
    opened = client_for(editor).post(project_url("new", project), {"calc": row["calc"], "sizing": row["sizing"]})
    assert "Gross area required to prevent buckling" in text_of(opened)


def test_a_chord_is_designed_with_its_moment_and_without_its_connection(ask):
    fields = {"family": "ISMB", "joint": "elsewhere", "load.moment_x": "12"}
    calc = best(ask(fields | {"connection.elsewhere.net_ratio": "0.9", "connection.elsewhere.shear_lag": "1"}))
    assert calc["connection"] == {"elsewhere": {"net_ratio": 0.9, "shear_lag": 1}}
    assert run(calc).checks["member.tension_bending"].status == "pass"


def test_a_european_user_sees_nothing_indian_or_american(ask, project):
    use(project, "EN 1993:2005")
    response = ask({"family": "L EN", "joint": "welds", "member.arrangement": "back_to_back"})
    calc, text = best(response), text_of(response)
    assert (calc["annex"], calc["member"]["steel"], "throat" in calc["connection"]["welds"]) == ("UK", "S355", True)
    assert "packs at" in text
    assert re.findall(r"\b(?:ISA|IS 800|E250|HSFG|A325|A36|AISC|[Tt]ack|[Ss]eismic|[Ee]arthquake|eyebar)", text) == []


@pytest.mark.parametrize("length", ["3", "300000"])
def test_a_length_that_is_probably_in_another_unit_is_questioned(ask, length):
    assert "Is its length in mm?" in text_of(ask({"member.length": length}))


def test_the_page_says_when_nothing_keeps_to_usual_practice(ask):
    text = text_of(
        ask({"connection.bolts.diameter": "16", "connection.bolts.grade": "4.6", "member.section": "ISA 75x75x8"})
    )
    assert "No design with these choices keeps to usual practice. This one has more than 6 bolts in a line." in text


@pytest.mark.parametrize("standard", ["IS 800:2007", "AISC 360-22", "AISC LRFD 1999", "EN 1993:2005"])
def test_every_family_on_offer_gives_a_design(ask, project, standard):
    use(project, standard)
    light = {"load.tension": "100 kN", "member.length": "1 m"}
    for family, _ in ask(light).context["form"].fields["family"].choices:
        assert run(best(ask(light | {"family": family}))).verdict == "pass", family


def test_what_is_typed_reaches_the_design(ask):
    fields = {
        "family": "plate",
        "member.length": "",
        "member.section.thickness": "10, 12",
        "joint": "friction",
        "connection.bolts.slip.mu": "0.33",
        "covers": "2",
        "connection.splice.other.width": "250",
        "connection.splice.other.thickness": "16",
        "limits.max_utilisation": "0.8",
    }
    calc = best(ask(fields))
    assert calc["member"]["section"]["thickness"] in (10, 12)
    assert calc["connection"]["bolts"]["slip"] == {"mu": 0.33}
    assert calc["connection"]["splice"]["other"] == {"shape": "plate", "width": 250, "thickness": 16}
    assert run(calc).utilisation <= 0.8


def test_fields_that_are_hidden_do_not_count(ask):
    calc = best(ask({"joint": "welds", "connection.bolts.diameter": "20", "covers": "2", "member.section.width": "90"}))
    assert set(calc["connection"]) == {"connected", "welds", "gusset"}


def test_a_named_section_gets_only_its_joint(ask):
    rows = ask({"member.section": "isa 100 x 75 x 8"}).context["found"]["rows"]
    assert {row["report"].member_name for row in rows} == {"ISA 100x75x8"}


@pytest.mark.parametrize(
    ("fields", "name", "words"),
    [
        ({"load.tension": ""}, "load.tension", "needs a force"),
        ({"load.tension": "1e999"}, "load.tension", ""),
        ({"load.tension": "-5"}, "load.tension", "at least 0"),
        ({"load.dead": "50"}, "load.tension", "not both"),
        ({"member.length": "a\0b"}, "member.length", ""),
        ({"family": "nonsense"}, "family", "not a family"),
        ({"member.section": "ISA 100x75x9"}, "member.section", "Did you mean"),
        ({"connection.bolts.diameter": "20, 21"}, "connection.bolts.diameter", "no standard bolt"),
        ({"joint": "friction"}, "connection.bolts.slip.mu", "required"),
        ({"family": "SHS", "joint": "bolts"}, "joint", "takes welds"),
        ({"family": "ISMB", "connection.connected": "long_leg"}, "connection.connected", "flanges or web"),
        ({"limits.max_utilisation": "1.2"}, "limits.max_utilisation", "at most 1"),
        ({"limits.max_per_line": "9" * 30}, "limits.max_per_line", "at most 40"),
    ],
)
def test_a_fault_shows_beside_its_field_and_keeps_what_was_typed(ask, fields, name, words):
    response = ask(fields)
    form = response.context["form"]
    assert words in form.errors[name][0]
    assert all(form[key].value() == typed for key, typed in fields.items())
    assert "found" not in response.context


def test_with_no_design_the_page_names_the_limit(ask):
    text = text_of(ask({"limits.max_depth": "50"}))
    assert "No design passes within these limits" in text
    assert "Try changing Maximum depth or leg" in text


def test_the_sizing_can_be_left_off_the_sheet(ask, client_for, editor, project):
    for fields, printed in (({}, True), ({"plain_sheet": "on"}, False)):
        row = ask(fields).context["found"]["rows"][0]
        opened = client_for(editor).post(project_url("new", project), {"calc": row["calc"], "sizing": row["sizing"]})
        assert ("Gross area required to prevent yielding" in text_of(opened)) is printed


def test_find_keeps_the_engineers_choices_and_says_what_it_freed(find):
    response = find(document(load__tension=400, notes="See drawing 4", connection__bolts__punched=True))
    calc, text = best(response), text_of(response)
    assert (calc["title"], calc["notes"], calc["connection"]["gusset"]["thickness"]) == ("Tie T1", "See drawing 4", 10)
    assert calc["connection"]["bolts"].items() >= {"diameter": 20, "grade": "4.6", "punched": True}.items()
    assert "ISA 100x75x8 does not pass with any connection. Yielding" in text
    assert "Chosen again The section, within its family; the number, gauge and spacing of the bolts" in text


def test_find_frees_the_bolts_only_when_nothing_else_will_do(find):
    response = find(document(load__tension=900, connection__bolts__diameter=12, connection__bolts__pitch=40))
    assert best(response)["connection"]["bolts"]["diameter"] > 12
    assert "the bolt size and grade" in response.context["redesign"].freed
    assert "the bolt size and grade" not in response.context["redesign"].kept


def test_find_opens_its_answer_in_the_calculation_that_asked(find, project, editor):
    failing = make(project, editor, load__tension=300)
    response = find(failing.calc, f"?calculation={failing.pk}&based_on=1")
    assert response.context["editor_url"] == url("edit", failing) + "?based_on=1"


@pytest.mark.parametrize("calc", ["", "[]", '{"format": 1}', json.dumps(document(member__section="ISA 1x1x1"))])
def test_find_says_why_it_cannot_read_a_calculation(find, calc):
    assert "That calculation cannot be read" in text_of(find(calc))


def test_find_needs_a_force(find):
    assert "A design needs a force" in text_of(find(document(load={}, connection__bolts__pitch=30)))


@pytest.mark.django_db
@pytest.mark.parametrize("name", cases("core", "full"))
def test_every_kind_of_calculation_can_be_rescued(name):
    calc = cases("core", "full")[name]["calc"]
    overloaded = run(calc | {"load": {"tension": 1.05 * run(calc).capacity}})
    found = redesign(overloaded, {name: all_sections()[name] for name in overloaded.tie.calc.section_names().values()})
    designs = found.own.designs + found.family.designs
    assert overloaded.verdict == "fail"
    assert designs, found.family.obstacle
    assert all(run(design.calc).verdict == "pass" for design in designs)


@pytest.mark.parametrize(("shape", "joint"), KINDS)
def test_every_kind_of_design_opens_in_the_editor_with_its_sizing(client_for, editor, project, shape, joint):
    outcomes = [solve(random_problem(seed, shape, joint), wanted=1) for seed in range(3)]
    found = [(outcome, design) for outcome in outcomes for design in outcome.designs]
    assert found
    for outcome, design in found:
        posted = {"calc": json.dumps(design.calc), "sizing": json.dumps(sizing_record(outcome, design))}
        opened = client_for(editor).post(project_url("new", project), posted)
        assert opened.context["report"].as_json() == design.report.as_json()
        assert "Gross area required to prevent yielding" in text_of(opened)


def test_a_pretensioned_rod_is_not_sized_by_its_slenderness(ask):
    # 12 m at L/r = 400 would need 120 mm. At the thread's root an M36 has 224.1 kN, just short.
    rod = {"family": "rod", "member.length": "12 m"}
    assert "Slenderness" in ask(rod).context["found"]["obstacle"]
    assert best(ask(rod | {"options.pretensioned": "on"}))["member"]["section"]["diameter"] == 39


def test_find_frees_a_second_plate_that_fails(find):
    splice = cases("full")["full/is-splice-300kN"]["calc"]
    splice["connection"]["splice"]["other"] = {"shape": "plate", "width": 160, "thickness": 6}
    calc = best(find(splice))
    assert calc["connection"]["splice"]["other"] == calc["member"]["section"]


def test_find_offers_the_same_section_first_where_only_the_joint_fails(find):
    text = text_of(find(document(load__tension=240)))
    own, lightest = text.index("Your section with another connection"), text.index("Recommended")
    assert own < text.index("ISA 100x75x8", own) < lightest
