"""Rules for every printed page, whatever is on it."""

import ast
import json
from datetime import date
from io import BytesIO

import pytest
from django.conf import settings
from fontTools.ttLib import TTFont
from pypdf import PdfReader

from apps.editor.example_project import CALC_FILES
from apps.sheets.pdf import sheet_pdf
from apps.sheets.titleblock import TitleBlock
from tests.engine.examples import run


def printed_text(source):
    """The strings in a module, other than its docstrings."""
    nodes = list(ast.walk(ast.parse(source.read_text(encoding="utf-8"))))
    docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
    return "".join(str(node.value) for node in nodes if isinstance(node, ast.Constant) and node not in docstrings)


def test_the_bundled_fonts_have_every_character_that_the_working_uses():
    sources = [path for app in ("engine", "sheets") for path in (settings.BASE_DIR / "apps" / app).rglob("*.py")]
    sources = [path for path in sources if path.name != "guidance.py"]  # Those words are for the form.
    used = {character for path in sources for character in printed_text(path) if not character.isascii()}
    used = {character for character in used if character.isprintable()} - {"\ufffd"}  # These are never typeset.
    for font in (settings.BASE_DIR / "static" / "fonts").glob("TiesheetText-*.ttf"):
        assert used - set(map(chr, TTFont(font).getBestCmap())) == set()


@pytest.mark.parametrize("example", [1, 11])
def test_a_table_at_the_foot_of_a_page_stays_with_its_caption(example):
    day = date(2026, 1, 1)
    head = TitleBlock(calculated_on=day, checked_by="Checker", checked_on=day, checker_entered_by="Author")
    pdf = sheet_pdf(run(json.loads(CALC_FILES.read_bytes())[example]), head)
    pages = ["".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf)).pages]
    [with_caption] = [page for page in pages if "Loadcombinations" in page]
    assert "Maximum,k" in with_caption
