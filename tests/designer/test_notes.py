"""What is said beside a design, and when there is none."""

import json
from io import StringIO

import pytest
from django.core.management import call_command

from apps.designer.lengths import doubt_about
from apps.designer.notes import NO_GUSSET_BUCKLING, NO_LENGTH, notes_on
from apps.designer.results import as_json, comparison_of, describe_outcome, dimensions_of, obstacle_of, reasons_for
from apps.projects.models import Project
from tests.calculations.helpers import document, project_url, text_of
from tests.engine.design.problems import american, indian, solve

STRUT = {"load": {"tension": 0, "compression": 50}, "member.length": 600, "member.buckling": {"kx": 0.85, "ky": 1}}
FLAT = {"member.section": {"choose": "plate"}}
CHANNEL = STRUT | {"standard": "EN 1993:2005", "member.section": {"choose": "PFC"}, "member.steel": "S275"}


def notes(changes):
    outcome = solve(indian(changes))
    return notes_on(outcome.file, outcome.recommended.report)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"preferences.sections": ["ISMC 100"]}, "is not a stock section"),
        ({"preferences.plates": [5, 6]}, "8 mm is not a stock plate thickness"),
        ({"preferences.bolt_grades": ["4.6"], "connection.bolts.slip.mu": 0.5}, "8.8 is not a preferred bolt grade"),
        ({"preferences.bolt_diameters": [20], "connection.bolts.diameter": 16}, "16 mm is not a preferred bolt size"),
        ({"preferences.max_utilisation": 0.5, "limits.max_utilisation": 1}, "exceeds 0.5"),
        ({"preferences.min_thickness": 12, "connection.gusset.thickness": 10}, "a part is thinner than 12 mm"),
    ],
)
def test_a_preference_that_gives_way_is_named(changes, words):
    (note,) = notes(changes)
    assert words in note


def test_a_design_within_the_preferences_has_no_note():
    firm = {"bolt_diameters": [20], "bolt_grades": [8.8], "plates": [12], "max_utilisation": 0.8, "min_thickness": 8}
    assert notes({"preferences": firm | {"sections": ["ISA 100x100x10"]}}) == []


def test_what_is_not_checked_is_said_before_the_design_is_opened(client_for, editor, project):
    assert notes({"member.length": None}) == [NO_LENGTH]
    fields = {"family": "plate", "load.compression": 50, "member.length": 600}
    fields |= {"member.buckling.kx": 0.85, "member.buckling.ky": 1}
    text = text_of(client_for(editor).get(project_url("design", project), fields))
    assert "can more than halve its strength" in text
    assert NO_GUSSET_BUCKLING in text
    assert "The effective length factors are 0.85 about" in text
    outcome = solve(indian(STRUT | FLAT | {"connection.gusset.buckling": {"length": 100, "k": 1}}))
    (note,) = as_json(outcome)["recommended"]["notes"]
    assert "lapped" in note
    assert note in describe_outcome("strut.json", outcome)


def test_with_no_design_the_preferences_that_narrowed_the_search_are_named():
    firm = {"sections": ["ISA 50x50x5"], "bolt_diameters": [20], "max_utilisation": 0.8}
    outcome = solve(indian({"preferences": firm, "connection.bolts.diameter": 16}))
    assert obstacle_of(outcome).message.endswith("these preferences: stock sections, maximum utilisation.")


def test_a_european_channel_strut_points_to_the_input_that_can_help():
    assert obstacle_of(solve(indian(CHANNEL))).field == "options.concentric"
    assert solve(indian(CHANNEL | {"options.concentric": True})).designs
    assert obstacle_of(solve(indian(CHANNEL | {"load.moment_x": 2}))).field == "member.section"


def test_the_reasons_name_the_limit_on_utilisation_and_a_section_that_is_also_the_lightest():
    outcome = solve(indian({"limits.max_utilisation": 0.5}))
    area = reasons_for(outcome, outcome.recommended).area
    assert "1980 mm² to resist yielding, at the maximum utilisation of 0.5" in area  # 225 × 1.1 / 250 / 0.5
    reversal = {"load": {"tension": 180, "compression": 90}, "member.buckling": {"restraint": "hinged"}}
    assert "also the lightest section" in comparison_of(solve(indian(reversal)))


def test_an_american_user_reads_weight_and_inches():
    text = describe_outcome("tie.json", solve(american({"member.length": 20, "load.tension": 20})))
    assert "Is its length in inches?" in text
    assert "Weight" in text


def test_a_failing_gusset_is_thickened_to_a_stock_plate(client_for, editor, project):
    Project.objects.update(design_preferences={"by_basis": {"IS SI": {"plates": [14, 22]}}})
    failing = document(load__tension=300, connection__gusset__thickness=3)
    page = client_for(editor).post(project_url("design", project), {"calc": json.dumps(failing)})
    thicknesses = {row["report"].tie.gussets[0].face.thickness for row in page.context["found"]["rows"]}
    assert 14 in thicknesses
    assert thicknesses <= {3, 14, 22}


def test_preferences_left_behind_by_a_change_of_standard_are_mentioned(client_for, editor, project):
    Project.objects.update(design_preferences={"by_basis": {"IS SI": {"plates": [14]}}})
    assert "do not apply" not in text_of(client_for(editor).get(project_url("design", project)))
    Project.objects.update(standard="EN 1993:2005", annex="UK")
    page = client_for(editor).get(project_url("design", project), {"family": "ISA"})
    assert "do not apply" in text_of(page)
    assert "“ISA” is not a family under EN 1993:2005" in text_of(page)


def test_a_column_entered_in_feet_is_questioned():
    column = {"member.section": {"choose": "W"}, "member.steel": "A992", "member.buckling": {"kx": 1, "ky": 1}}
    column |= {"load": {"tension": 0, "compression": 400}, "connection.elsewhere": {"net_ratio": 1, "shear_lag": 1}}
    assert "very short" in doubt_about(solve(american(column | {"member.length": 30}), wanted=1))
    assert doubt_about(solve(american(column | {"member.length": 360}), wanted=1)) == ""


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"preferences.bolt_grades": ["A325"]}, "preferences.bolt_grades: "),
        ({"preferences.bolt_diameters": [0.75]}, "preferences.bolt_diameters: "),
        ({"preferences.bolt_diameters": [20], "connection.bolts.diameter": 21}, "connection.bolts.diameter: "),
        (CHANNEL | {"member.section": {"choose": "angle"}}, "Examples of families are L EN, PFC"),
    ],
)
def test_the_command_names_the_key_that_is_wrong(tmp_path, changes, words):
    path, output = tmp_path / "tie.json", StringIO()
    path.write_text(json.dumps(indian(changes)))
    with pytest.raises(SystemExit, match="2"):
        call_command("design", str(path), stdout=output)
    assert words in output.getvalue()


def test_bolt_lines_are_dimensioned_as_a_detailer_gives_them():
    beam = {"member.section": "W10X45", "connection.connected": "flanges", "connection.bolts.lines": [-2.75, 2.75]}
    assert "in each flange; gauge 5-1/2 in, centred" in dimensions_of(solve(american(beam)).recommended)
    assert "on the centre line" in dimensions_of(solve(indian(FLAT | {"connection.bolts.lines": [0]})).recommended)
