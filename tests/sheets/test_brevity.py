"""A sheet does not repeat its working, and lists every property that the working uses."""

import pytest

from apps.engine.figures import NetPathFigure
from apps.engine.working.entries import Check, Remark, Step
from apps.engine.working.numbers import show_feet_and_inches
from apps.quantities.reading import read
from apps.sheets import printing
from apps.sheets.html import sheet_html
from apps.sheets.pdf import sheet_pdf
from apps.sheets.titleblock import TitleBlock
from tests.engine.examples import run
from tests.sheets.test_html import page, words
from tests.sheets.test_pdf import pages
from tests.sheets.ties import a325, american, indian, m20, on, plate, report_of, spliced


def other_plate(other, **member):
    report = run(indian(plate(200, 10), m20(-50, 50, per_line=2) | spliced(other, 2, plate(200, 8)), **member))
    [part] = [part for part in report.parts if part.title == "Other plate"]
    return report, [type(entry) for entry in part.entries]


def inputs(report):
    return {(group.title, given.label): given.value for group in report.inputs for given in group.givens}


def test_an_identical_other_plate_is_checked_but_not_worked_again():
    report, entries = other_plate(plate(200, 10))
    assert entries == [Remark, Check, Check, Check]
    # 0.9 × (200 - 2 × 22) × 10 × 410 / 1.25
    assert report.checks["other.rupture"].capacity == pytest.approx(460.512)


def test_an_other_plate_that_differs_in_any_way_is_worked():
    assert Step in other_plate(plate(220, 10))[1]
    assert Step in other_plate(plate(200, 10), properties={"area": 1900})[1]


def test_an_identical_step_refers_back_and_a_different_one_does_not():
    def gusset_bearing_factor(**gusset):
        sheet = page(run(indian("ISA 100x75x8", m20(55) | on("long_leg", 10, **gusset))))
        return next(words(row[2]) for row in sheet.find_class("step") if words(row[1]) == "kb2")

    assert gusset_bearing_factor() == "= kb1 = 0.6061"  # 40 / (3 × 22)
    assert "min(" in gusset_bearing_factor(end=35)


@pytest.mark.parametrize(("kind", "compared"), [("tee-flange", False), ("diamond", True), ("both-legs", True)])
def test_paths_are_compared_only_where_holes_are_staggered(kind, compared):
    report = report_of(kind)
    assert any(isinstance(entry, NetPathFigure) for part in report.parts for entry in part.entries) == compared
    assert ("diagonal" in sheet_html(report, TitleBlock())) == compared


def test_the_inputs_list_the_tabulated_properties_that_the_working_uses():
    # AISC Manual Table 1-7 for an L4X4X1/2, and AISC 360 Table J3.2.
    given = inputs(run(american("L4X4X1/2", a325(2.5) | on("long_leg", 0.4375), length=216)))
    assert given["Member", "Radius of gyration"] == "rmin = 0.776 in."
    assert given["Member", "Centroid"].startswith("x̄ = 1.18")
    assert given["Bolts", "Strength"] == "Fnv = 54 ksi with threads included"
    assert (given["Member", "Length"], given["Member", "Weight"]) == ("18'-0\" (216 in.)", "12.8 lb/ft")
    assert given["Gusset", "Thickness"] == "7/16 in."
    given = inputs(report_of("angle"))
    assert given["Bolts", "Strength"] == "fub = 400 MPa"
    assert given["Member", "Partial factors"] == "γm0 = 1.1, γm1 = 1.25, γmb = 1.25"
    assert ("Member", "Centroid") not in given


def test_feet_and_inches_read_back_as_the_same_length():
    assert [show_feet_and_inches(it) for it in (0.4375, 12.5, 16.5, 0.355)] == [
        '7/16"',
        "1'-0 1/2\"",
        "1'-4 1/2\"",
        '0.355"',
    ]
    for length in (thirty_seconds / 32 for thirty_seconds in range(0, 9000, 7)):
        assert read(show_feet_and_inches(length), "length", "US") == length


def test_a_nearly_empty_last_page_is_saved():
    def with_notes(lines):
        report = report_of("rod", notes="A line of notes.\n" * lines)
        return report, len(printing.lay_out(sheet_html(report, TitleBlock()), TitleBlock()).pages)

    just_overflowing = next(report for report, count in map(with_notes, range(52, 80, 4)) if count == 3)
    assert len(pages(sheet_pdf(just_overflowing, TitleBlock()))) == 2
