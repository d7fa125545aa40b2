"""A checker can follow a sheet from what is printed on it."""

import pytest

from apps.drawing.weld_symbols import FilletSymbol
from apps.engine.working.expressions import Symbol, absolute, sqrt
from apps.sheets import printing
from apps.sheets.dxf import connection_dxf
from apps.sheets.html import sheet_html
from apps.sheets.maths import in_numbers, in_symbols
from apps.sheets.pdf import sheet_pdf
from apps.sheets.sketches import general_sketches
from apps.sheets.sketches.sketch import Sketch
from apps.sheets.titleblock import TitleBlock
from apps.sheets.verdict import check_row
from tests.engine.examples import cases, run
from tests.engine.test_symbols import clashes
from tests.sheets.test_brevity import inputs
from tests.sheets.test_html import page, words
from tests.sheets.test_pdf import boxes, pages
from tests.sheets.test_verdict import said
from tests.sheets.ties import american, indian, on, plate, report_of, spliced, welds

CASES = {name.split("/")[1]: case["calc"] for name, case in cases("full", "struts", "bending").items()}
CHORD = CASES["us-double-angle-chord"]


def test_the_key_explains_the_symbols_that_are_used_and_no_others():
    [key] = map(words, page(report_of("angle")).find_class("symbols"))
    assert "Lv length of a shear plane" in key and "lwh length over which" in key
    assert "weld" not in key and "Lm" not in key  # Lm is explained where it is used.
    assert not page(report_of("angle"), summary=True).find_class("symbols")


def test_the_key_does_not_give_a_second_meaning_to_a_derived_symbol():
    # For two angles, H is the flexural constant.
    assert "tube" not in " ".join(run(CHORD).symbol_key)


def test_h_and_b_keep_their_meaning_when_the_gusset_is_parallel_to_the_short_walls():
    connection = welds(0.25, 10, 10) | on("slot", 0.5) | {"gusset_parallel_to": "short_walls"}
    strut = american("HSS6X4X3/8", connection, steel="A500-C", buckling={"kx": 1, "ky": 1})
    report = run(strut | {"load": {"tension": 50, "compression": 20}})
    assert report.tie.slot.in_plane == 4
    assert clashes(report.parts) == {}


def test_the_inputs_list_the_constants_for_buckling_and_bending():
    given = inputs(run(CASES["us-W14x99-H1B-asd"]))
    # AISC Manual Table 1-1.
    assert all(it in given["Member", "Other properties"] for it in ("Zx = 173", "Sx = 157", "J = 5.37"))
    assert "200000 MPa" in inputs(run(CASES["is-ISMB400"]))["Member", "Elastic modulus"]
    assert ("Member", "Other properties") not in inputs(report_of("angle"))


def test_a_capacity_that_the_connection_limits_says_so():
    # The welds carry 0.75 × 42 × 4.243 = 133.6 kips, and the member 0.9 × 32.48 × 5.36 = 156.7 kips.
    assert "connection limits the capacity in compression; the member's own is 156.7 kip" in said(CHORD)
    assert "connection limits" not in said(CASES["us-angle-E14A"])


def test_a_plain_strut_does_not_compare_its_compression_with_a_tension_of_zero():
    assert "larger of the tension" not in sheet_html(run(CHORD), TitleBlock())
    assert "larger of the tension" in sheet_html(run(CASES["us-angle-E14A"]), TitleBlock())


def test_a_us_rule_is_tabled_in_fractions():
    rows = {check.title: check_row(check) for check in run(CHORD).checks.values()}
    weld = rows["Minimum weld size"]
    assert (weld.demand, weld.capacity) == ("1/4\u00a0in.", "at least 3/16\u00a0in.")
    assert rows["Spacing of the intermediate connectors"].capacity == "at most 41.41\u00a0in."


def test_a_splice_counts_its_bolts_on_each_side_and_a_lap_joint_does_not():
    assert report_of("splice").joint_name.startswith("4 M20 grade 4.6 bolts on each side")
    assert "each side" not in report_of("lap").joint_name


def test_an_equal_angle_by_one_leg_does_not_read_as_connected_by_both():
    assert "one leg of each angle connected" in report_of("star").joint_name


def test_a_squared_tangent_and_a_negative_argument_are_written_as_by_hand():
    assert in_symbols(Symbol("tanα", 0.5) ** 2).html == "tan<sup>2</sup>α"
    assert in_numbers(absolute(Symbol("M", -3)), 4).html.endswith("</span>(−3)")


def test_a_root_within_a_root_shows_where_each_ends():
    nested = sqrt(sqrt(Symbol("I", 4)) / Symbol("S", 2))
    assert in_symbols(nested).html == '√(√<span class="root">I</span>/S)'


@pytest.mark.parametrize(
    ("report", "on_other_side"),
    [
        (lambda: report_of("angle-welded"), [False, False, False]),
        (lambda: report_of("splice-welded"), [False, False, False]),
        (lambda: report_of("i-web-welded"), [True, True]),
        (lambda: report_of("tee-stem-welded"), [True, False]),
        (lambda: run(indian(plate(200, 10), welds(6, 160, 160, True) | spliced(plate(150, 10), 0))), [True] * 3),
    ],
)
def test_a_weld_on_the_far_face_has_an_other_side_symbol(monkeypatch, report, on_other_side):
    symbols = []
    monkeypatch.setattr(Sketch, "weld_symbol", lambda self, point, symbol, *where: symbols.append(symbol))
    general_sketches(report())
    assert [symbol.on_other_side for symbol in symbols] == on_other_side


@pytest.mark.parametrize(("convention", "is_above"), [("AWS", True), ("ISO", False)])
def test_the_other_side_is_above_the_line_for_aws_and_on_the_dashed_line_for_iso(convention, is_above):
    _, labels = FilletSymbol(convention, "6", "150", on_other_side=True).drawn((0, 0), 1)
    assert [label.box.centre[1] < 0 for label in labels] == [is_above] * 2


def test_the_dxf_names_the_steel_of_each_part():
    assert b"Steel: member A500-C, gusset A572-50. Weld metal: 70" in connection_dxf(report_of("box"))


def test_a_long_name_is_not_split_within_a_word():
    block = TitleBlock(calculated_by="Lakshminarayanan Venkatasubramanian", checked_by="Featherstonehaugh")
    first = printing.lay_out(sheet_html(report_of("rod"), block), block).pages[0]
    printed = {word for box in boxes(first._page_box) for word in getattr(box, "text", "").split()}
    assert {"Lakshminarayanan", "Venkatasubramanian", "Featherstonehaugh"} <= printed


def test_a_staggered_splice_between_unequal_plates_takes_four_pages():
    assert len(pages(sheet_pdf(run(CASES["is-splice-300kN"]), TitleBlock()))) == 4
