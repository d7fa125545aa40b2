import re
from dataclasses import fields
from datetime import date

import pytest
from django.conf import settings

from apps.sheets.html import sheet_html
from apps.sheets.titleblock import RevisionRow, TitleBlock
from tests.engine.examples import cases, run
from tests.engine.generators import random_reports
from tests.engine.struts import random_struts
from tests.engine.test_en1993 import random_struts as random_eurocode_struts
from tests.sheets.calculator import CONVERSIONS, evaluate, fragment, worked_lines
from tests.sheets.ties import ANGLE, KINDS, indian, m20, on, report_of

TYPED = "<script>alert(1)</script> \"q\" 'a' &amp; $x_1$ {{ 7 }} पुणे"
TEXT_FIELDS = [field.name for field in fields(TitleBlock) if field.type == "str"]


def page(report, title_block=None, **options):
    return fragment(sheet_html(report, title_block or TitleBlock(), **options))


def words(element):
    return " ".join(element.text_content().split())


def assert_reads_back(report):
    lines = list(worked_lines(sheet_html(report, TitleBlock())))
    assert len(lines) >= 2
    for line, ((result, unit), *converted) in lines:
        assert evaluate(line) == pytest.approx(result, rel=0.002, abs=1e-9), line
        divisor, larger = CONVERSIONS.get(unit, (1, None))
        assert converted == ([(pytest.approx(result / divisor, rel=0.002), larger)] if larger else [])


@pytest.mark.parametrize("seed", range(6))
def test_every_printed_line_gives_its_printed_result_in_random_joints(seed):
    for _, report in random_reports(seed, 40):
        assert_reads_back(report)


def test_every_printed_line_gives_its_printed_result_in_each_kind_and_example():
    examples = cases("core", "full", "struts", "bending", "eurocode").values()
    for document in [*KINDS.values(), *(case["calc"] for case in examples)]:
        assert_reads_back(run(document))


def test_every_printed_line_gives_its_printed_result_in_random_struts():
    for _, report in [*random_struts(5, 60), *random_eurocode_struts(5, 60)]:
        assert_reads_back(report)


def test_the_published_roof_tie_prints_its_published_figures():
    text = words(page(run(cases("core")["core/is-angle-225kN-roof-tie"]["calc"])))
    for figure in ("= 303.6 kN", "= 322.7 kN", "= 283.2 kN", "= 1.146", "= 188.7"):
        assert figure in text


def test_the_verdict_comes_first_and_what_was_not_checked_last():
    sheet = page(report_of("angle", notes="See drawing S-12."))
    headings = [words(heading) for heading in sheet.iter("h2")]
    assert headings[:4] == [ANGLE, "Inputs", "Engineer's notes", "Assumptions"]
    assert headings[4] == "Symbols" and headings[5].startswith("1 ") and headings[-1] == "Not checked"


def test_each_check_is_tabled_and_linked_to_its_working():
    report = report_of("lug")
    sheet = page(report)
    links = {link.get("href") for link in sheet.find_class("checks")[0].iter("a")}
    assert (
        links
        == {f"#check-{key}" for key in report.checks}
        == {f"#{row.get('id')}" for row in sheet.find_class("check")}
    )


@pytest.mark.parametrize(
    ("load", "verdict", "finding"),
    [
        ({"tension": 100}, "Passes", "100 kN against 226.3 kN"),
        ({"tension": 260}, "Fails", "Not met: bolts"),
        ({"tension": 100, "compression": 20, "reversal": "wind"}, "Incomplete", "compression of 20 kN"),
        ({}, "No load", "Capacity 226.3 kN"),
    ],
)
def test_the_verdict_is_given_in_words(load, verdict, finding):
    sheet = page(report_of("angle", load=load))
    assert words(sheet.find_class("word")[0]) == verdict
    assert finding in words(sheet.find_class("findings")[0])


def test_a_broken_rule_is_named_with_its_limit_in_full_and_in_summary():
    report = run(indian(ANGLE, m20(55, pitch=45) | on("long_leg", 10), 50))
    for summary in (False, True):
        [row] = page(report, summary=summary).find_class("checks")[0].find_class("is-fail")
        assert [words(cell) for cell in row][2:] == ["45 mm", "at least 50 mm", "× FAIL"]


def test_a_force_just_over_the_capacity_does_not_read_as_equal_to_it():
    findings = words(page(report_of("angle", load={"tension": 226.33})).find_class("findings")[0])
    assert "226.33 kN against 226.32 kN; utilisation 1.0000" in findings


@pytest.mark.parametrize("name", TEXT_FIELDS)
def test_the_title_block_prints_text_as_typed(name):
    sheet = page(report_of("rod"), TitleBlock(**{name: TYPED}))
    assert TYPED in sheet.find_class("title-block")[0].text_content()
    assert not list(sheet.iter("script"))


def test_the_calc_file_prints_text_as_typed():
    sheet = page(report_of("rod", title=TYPED, notes=TYPED, load={"tension": 5, "source": TYPED}))
    assert sheet.text_content().count(TYPED) == 3


def test_characters_that_cannot_be_printed_are_marked():
    assert "a\ufffdb\ufffdc" in sheet_html(report_of("rod"), TitleBlock(project="a\0b\ud800c"))


def test_only_a_draft_says_draft():
    issued = TitleBlock(status="issued", revision="B", approved_on=date(2026, 3, 4))
    assert "DRAFT" in words(page(report_of("rod")))
    text = words(page(report_of("rod"), issued))
    assert "draft" not in text.lower() and "Issued" in text and "4 Mar 2026" in text


def test_nothing_needs_an_inline_style():
    assert not page(report_of("splice")).xpath("//*[@style] | //style")


def test_every_element_of_a_sheet_or_a_package_has_its_defaults_for_print():
    defaults = (settings.BASE_DIR / "static" / "sheets" / "elements.css").read_text()
    sources = [
        *(settings.BASE_DIR / "templates" / "sheets").iterdir(),
        *(settings.BASE_DIR / "apps" / "sheets").glob("*.py"),
    ]
    used = {tag for source in sources for tag in re.findall(r"<([a-z]\w*)[ >]", source.read_text(encoding="utf-8"))}
    needing_none = {"a", "span", "small", "sub", "sup", "meta", "title", "path"}
    assert used - needing_none - set(re.findall(r"\w+", defaults)) == set()


def test_the_table_of_revisions_is_printed_only_when_there_are_rows():
    rows = (
        RevisionRow("A", "For approval", date(2026, 3, 4), "Author", "Checker", "Approver"),
        RevisionRow("B", TYPED),
    )
    first, second = page(report_of("rod"), TitleBlock(revisions=rows)).find_class("revisions")[0].find("tbody")
    assert [words(cell) for cell in first] == ["A", "4 Mar 2026", "For approval", "Author", "Checker", "Approver"]
    assert words(second[2]) == TYPED
    assert not page(report_of("rod")).find_class("revisions")
