from dataclasses import replace

from apps.sheets.front_matter import front_matter
from apps.sheets.members import PackageMember
from apps.sheets.titleblock import TitleBlock
from tests.sheets.ties import report_of


def test_the_design_basis_gives_one_row_to_statements_that_differ_only_in_a_figure():
    member = PackageMember.of(report_of("angle"), TitleBlock())
    members = [replace(member, not_checked=[f"Compression of {force} kN"]) for force in (9.5, 40, 12)]
    [(_, html)] = front_matter(TitleBlock(), members)
    assert html.count("Compression of") == 1
    assert "Compression of 9.5 to 40" in html.replace("\u00a0", " ")


def test_the_schedule_says_why_a_light_tension_has_a_high_ratio():
    reports = [report_of("angle", load={"tension": force}) for force in (1, 200)]
    [(_, html)] = front_matter(TitleBlock(), [PackageMember.of(report, TitleBlock(), None) for report in reports])
    assert html.count("\u00a0/\u00a0") == 1
