import json
import zlib
from collections import Counter
from io import BytesIO

import pikepdf
import pytest
from PIL import Image
from pypdf import PdfReader

from apps.engine import VERSION
from apps.engine.errors import InputError
from apps.engine.geometry.section import Section
from apps.engine.working.entries import Part, Step
from apps.engine.working.expressions import Symbol, sqrt, total
from apps.sheets import printing
from apps.sheets.html import sheet_html
from apps.sheets.pdf import attached_calc_file, attached_sections, sheet_pdf
from apps.sheets.titleblock import TitleBlock
from tests.sheets.test_html import TEXT_FIELDS
from tests.sheets.ties import KINDS, report_of


def pages(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf)).pages]


def picture(kind):
    Image.new("RGB", (120, 60), "navy").save(data := BytesIO(), kind)
    return data.getvalue()


def boxes(box):
    return list(box.descendants())


def assert_text_stays_in_its_cell(box):
    for cell in (cell for cell in boxes(box) if type(cell).__name__ == "TableCellBox"):
        for text in (text for text in boxes(cell) if hasattr(text, "text")):
            assert text.position_x + text.width <= cell.border_box_x() + cell.border_width() + 1, text.text


@pytest.fixture(scope="module")
def angle():
    head = TitleBlock(firm="Firm & Co <b>", project="पुणे गोदाम", subject="Tie “B3”", logo=picture("PNG"))
    return sheet_pdf(report_of("angle"), head)


def test_an_angle_and_its_connection_take_three_pages_each_with_title_block_and_footer(angle):
    texts = pages(angle)
    assert len(texts) == 3
    for number, text in enumerate(texts, 1):
        for expected in (f"{number} of 3", "Firm & Co <b>", "Tie “B3”", "DRAFT", "IS 800:2007", f"Tiesheet {VERSION}"):
            assert expected in text
    assert "226.3 kN" in texts[0]


def test_the_file_declares_pdf_a_3_and_has_its_bookmarks_logo_and_only_our_fonts(angle):
    with pikepdf.open(BytesIO(angle)) as pdf:
        meta = pdf.open_metadata()
        assert (meta.pdfa_status, meta["dc:title"]) == ("3B", "Tie “B3”")
        assert pdf.Root.OutputIntents[0].S == "/GTS_PDFA1"
        assert {file.AFRelationship for file in pdf.Root.AF} == {"/Source"}
        assert {"Inputs", "Not checked"} < {mark.title for mark in pdf.open_outline().root}
        fonts = {str(font.BaseFont).split("+")[1] for font in pdf.pages[0].Resources.Font.values()}
        assert "Tiesheet-Devanagari" in fonts and all(font.startswith("Tiesheet") for font in fonts)
    assert [image.image.size for image in PdfReader(BytesIO(angle)).pages[2].images] == [(120, 60)]


def test_the_calc_file_and_its_sections_come_back(angle):
    assert json.loads(attached_calc_file(angle)) == KINDS["angle"]
    [(name, section)] = json.loads(attached_sections(angle)).items()
    assert (name, Section(**section)) == ("ISA 100x75x8", report_of("angle").tie.section)


def pdf_with(data=None, **saving):
    pdf = pikepdf.new()
    pdf.add_blank_page()
    if data:
        pdf.attachments["calc.json"] = pikepdf.AttachedFileSpec(pdf, b"")
        pdf.attachments["calc.json"].get_file().obj.write(zlib.compress(data), filter=pikepdf.Name.FlateDecode)
    pdf.save(output := BytesIO(), **saving)
    return output.getvalue()


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        (b"", "not a PDF"),
        (b"%PDF-1.7 and no more", "damaged"),
        (pdf_with(), "does not contain exactly one"),
        (pdf_with(b"{}", encryption=pikepdf.Encryption(user="x", owner="x")), "password"),
        (pdf_with(b" " * 5_000_000), "over 1 MB"),
    ],
    ids=["empty", "cut short", "plain", "locked", "oversized"],
)
def test_another_file_is_refused_with_the_cause(file, cause):
    with pytest.raises(InputError, match=cause):
        attached_calc_file(file)


def test_a_summary_is_one_page_of_letter_even_for_a_lug_with_long_notes():
    report = report_of("lug", notes="The gusset is detailed on drawing S-12. " * 30 + "Last words.")
    pdf = sheet_pdf(report, TitleBlock(paper="Letter", logo=picture("JPEG")), summary=True)
    [text] = pages(pdf)
    assert "FAIL" in text and "Last words." in text and "Not checked" in text
    assert list(PdfReader(BytesIO(pdf)).pages[0].mediabox) == [0, 0, 612, 792]


def test_long_equations_are_neither_cut_off_nor_split_between_pages():
    sums = [total(Symbol(f"r_{at}", first + at) for at in range(40)) for first in (123.456, 234.567, 345.678)]
    formulas = [it for terms in sums for it in (terms, terms / Symbol("γ", 1.25), sqrt(terms), 0.75 * terms)]
    part = Part("Sums", tuple(Step(Symbol("R", it.value, "kN"), it, "A long sum", "J3") for it in formulas))
    document = printing.lay_out(sheet_html(report_of("rod"), TitleBlock(), extra_parts=[part]), TitleBlock())
    rows = Counter()
    for page in document.pages:
        assert_text_stays_in_its_cell(page._page_box)
        rows.update(
            {box.element for box in boxes(page._page_box) if box.element_tag == "tr" and box.element.get("class")}
        )
    assert len(document.pages) > 2 and set(rows.values()) == {1}


def test_very_long_names_print_whole_and_above_the_sheet():
    head = TitleBlock(**{name: f"{'W' * 100} {'long name ' * 9}end{at}" for at, name in enumerate(TEXT_FIELDS)})
    page = printing.lay_out(sheet_html(report_of("rod"), head), head).pages[0]._page_box
    [top] = [box for box in page.children if getattr(box, "at_keyword", "") == "@top-center"]
    texts = [box for box in boxes(top) if hasattr(box, "text")]
    assert_text_stays_in_its_cell(top)
    assert max(text.position_y + text.height for text in texts) < page.margin_top < page.height
    assert all(f"end{at}" in "".join(text.text for text in texts) for at in range(len(TEXT_FIELDS)))


def test_the_renderer_fetches_nothing_but_what_it_is_given(tmp_path):
    (other := tmp_path / "other.png").write_bytes(picture("PNG"))
    body = f'<link rel="attachment" href="{other.as_uri()}"><img src="{other.as_uri()}">'
    pdf = PdfReader(BytesIO(printing.write(printing.lay_out(body, TitleBlock()), {})))
    assert not pdf.pages[0].images and not pdf.attachments
