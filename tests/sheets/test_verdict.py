"""What the verdict's box says."""

from apps.calculations.command_output import describe_report
from apps.sheets.verdict import check_row, findings
from tests.engine.examples import cases, run

EXAMPLES = {name: case["calc"] for name, case in cases("core", "full").items()}
ROOF_TIE = EXAMPLES["core/is-angle-225kN-roof-tie"]


def said(document):
    return " ".join(findings(run(document))).replace("\u00a0", " ")


def test_a_pass_names_what_the_input_left_out():
    assert "Not checked: slenderness and the gusset." in said(EXAMPLES["core/us-angle-D2-lrfd"])
    assert "Not checked" not in said(ROOF_TIE)


def test_a_connection_designed_for_the_minimum_force_says_so():
    # 0.3 × 1336 × 250 / 1.1 = 91.09 kN.
    assert "minimum force of 91.09 kN" in said(ROOF_TIE | {"load": {"tension": 10}})
    assert "minimum force of" not in said(ROOF_TIE)
    assert "minimum force of" not in said(EXAMPLES["full/is-lug-angle-450kN"])


def test_a_strict_limit_is_tabled_as_strict():
    row = check_row(run(EXAMPLES["full/is-lug-angle-450kN"]).checks["detailing.lug_start"])
    assert (row.demand, row.capacity) == ("240\u00a0mm", "more than 290\u00a0mm")


def test_the_utilisation_stands_beside_the_figures_that_divide_to_it():
    reversed_member = cases("corrections")["corrections/is-bolts-under-compression"]["calc"]
    assert "115 kN against 87.47 kN; utilisation 1.31" in said(reversed_member)
    assert "force 115 kN, capacity 87.47 kN, utilisation 1.31" in describe_report("a", run(reversed_member))


def test_a_seismic_load_is_flagged_beside_the_verdict():
    document = ROOF_TIE | {"load": {"dead": 100, "seismic": 20}}
    assert "seismic rules for braces are not checked" in said(document)
    assert "seismic rules for braces are not checked" in describe_report("a", run(document))
    assert "seismic" not in said(ROOF_TIE)
