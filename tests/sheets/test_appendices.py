from dataclasses import replace
from io import BytesIO

import pikepdf
import pytest
from pikepdf import Dictionary, Name
from pypdf import PdfReader

from apps.sheets.appendices import AppendixPages
from apps.sheets.attachments.process import clean_in_this_process as clean
from apps.sheets.package import build_package
from tests.sheets.attachments import drawing, phone_photo, saved, unpacked
from tests.sheets.pdfa import broken_rules
from tests.sheets.test_package import HEAD, member
from tests.sheets.test_pdf import pages

BASIS = "Wind to IS 875 <b>Part 3</b> & site data.\n\n  Roof load: 0.75 kN/m²"


def appendix(title, content):
    file = clean(content)
    return AppendixPages(title, file.pdf, file.keeps_pdfa, file.is_picture)


def plans():
    """A4, A1 landscape, a page turned by its /Rotate, and a small one whose corner is away from the origin."""
    pdf = drawing((595, 842), (2384, 1684), (595, 842), (400, 400))
    pdf.pages[2].obj.Rotate = -270
    pdf.pages[2].Contents.write(b"BT /AA 30 Tf 0 1 -1 0 560 20 Tm (Plan 3) Tj ET")
    pdf.pages[3].obj.CropBox, pdf.pages[3].obj.TrimBox = [10, 10, 210, 110], [200, 100, 210, 110]
    hidden, shown = (pdf.make_indirect(Dictionary(Type=Name.OCG, Name=name)) for name in ("Old grid", "Grid"))
    pdf.Root.OCProperties = Dictionary(OCGs=[hidden, shown], D=Dictionary(OFF=[hidden]))
    pdf.pages[0].Resources.Properties = Dictionary(Old=hidden)
    pdf.pages[0].contents_add(b"/OC /Old BDC 0 0 595 842 re f EMC")
    return saved(pdf)


@pytest.fixture(scope="module")
def rod():
    return member("Sag rod", True, tension=60)


@pytest.fixture(scope="module")
def package(rod):
    appendices = [appendix("Key <i>plan", plans()), appendix("Site photo", phone_photo())]
    return build_package(HEAD, [rod], design_basis=BASIS, appendices=appendices)


def claim(content):
    with pikepdf.open(BytesIO(content)) as pdf:
        return pdf.open_metadata().pdfa_status


def test_the_design_basis_prints_as_it_was_typed(package):
    assert "Wind to IS 875 <b>Part 3</b> & site data. Roof load: 0.75 kN/m²" in pages(package)[2]


def test_appendices_are_numbered_and_in_the_contents_and_bookmarks(package):
    texts, reader = pages(package), PdfReader(BytesIO(package))
    total = len(texts)
    assert "Appendix 1: Key <i>plan Appendix 2: Site photo" in texts[1]
    assert texts[1].endswith(f"{total - 4} {total} Page 2 of {total}")
    marks = {mark.title: reader.get_destination_page_number(mark) for mark in reader.outline[-2:]}
    assert marks == {"Appendix 1: Key <i>plan": total - 5, "Appendix 2: Site photo": total - 1}
    for at, text in enumerate(texts[-5:-1], 1):
        assert all(part in text for part in (f"Plan {at}", f"{at} of 4", f"Page {total - 5 + at} of {total}"))
    assert "Reduced to 44%: do not scale" in texts[-4] and "Reduced" not in texts[-2]


def test_every_page_is_upright_on_standard_paper(package):
    with pikepdf.open(BytesIO(package)) as pdf:
        sizes = [[round(float(side)) for side in list(page.mediabox)[2:]] for page in pdf.pages[-5:]]
        assert sizes == [[595, 842], [1191, 842], [842, 595], [595, 842], [595, 842]]
        # The text of the turned page runs up its stored y axis, which must now point to the right.
        turned = pikepdf.Matrix(pdf.pages[-3].Resources.XObject.Appendix.Matrix)
        assert (turned.c, turned.d) == (1, 0)
        assert list(pdf.pages[-2].Resources.XObject.Appendix.BBox) == [10, 10, 210, 110]


def test_a_hidden_layer_stays_hidden(package):
    with pikepdf.open(BytesIO(package)) as pdf:
        used = pdf.pages[-5].Resources.XObject.Appendix.Resources.Properties.Old
        assert [layer.objgen for layer in pdf.Root.OCProperties.D.OFF] == [used.objgen]


def test_pdf_a_is_claimed_with_pictures_but_not_with_a_pdf_from_elsewhere(package, rod):
    assert claim(package) == ""
    assert broken_rules(build_package(HEAD, [rod], appendices=[appendix("Photo", phone_photo())])) == set()


def test_an_imported_sheet_is_cleaned_and_ends_the_claim(rod):
    with pikepdf.open(BytesIO(rod.pdf)) as pdf:
        pdf.pages[0].obj.AA = Dictionary(O=Dictionary(S=Name.JavaScript, JS="SECRET"))
        pdf.attachments["macro.txt"] = pikepdf.AttachedFileSpec(pdf, b"SECRET")
        package = build_package(HEAD, [replace(rod, pdf=saved(pdf), imported_pdf=True)])
    assert claim(package) == "" and b"SECRET" not in unpacked(package)


def test_a_sheet_that_uses_the_missing_character_glyph_ends_the_claim(rod):
    """Version 1.0.0 gave such a font an encoding of its own."""
    with pikepdf.open(BytesIO(rod.pdf)) as pdf:
        next(iter(pdf.pages[0].Resources.Font.values())).Encoding = pdf.make_stream(b"")
        assert claim(build_package(HEAD, [replace(rod, pdf=saved(pdf))])) == ""
