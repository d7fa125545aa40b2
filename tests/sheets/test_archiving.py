"""Logos and names in any script, in a PDF that stays PDF/A."""

from io import BytesIO

import pikepdf
import pytest
from PIL import Image

from apps.accounts.logos import as_png
from apps.sheets.fonts import outside_main_font, unprintable_characters
from apps.sheets.html import sheet_html
from apps.sheets.members import PackageMember
from apps.sheets.package import build_package
from apps.sheets.pdf import sheet_pdf
from apps.sheets.titleblock import TitleBlock
from tests.sheets.pdfa import broken_rules
from tests.sheets.test_pdf import pages
from tests.sheets.ties import report_of

CITIES = {
    "Devanagari": "पुणे",
    "Bengali": "কলকাতা শ্রী",
    "Gurmukhi": "ਅੰਮ੍ਰਿਤਸਰ",
    "Gujarati": "અમદાવાદ",
    "Oriya": "ଭୁବନେଶ୍ୱର",
    "Tamil": "சென்னை கோவை",
    "Telugu": "హైదరాబాద్",
    "Kannada": "ಬೆಂಗಳೂರು",
    "Malayalam": "കൊച്ചി",
}
NO_FONT = "\u0378"  # Unicode has not assigned it, so no installed font has it.


def picture(kind, mode, colour):
    Image.new(mode, (120, 60), colour).save(data := BytesIO(), kind)
    return data.getvalue()


def summary(head, **changes):
    return sheet_pdf(report_of("rod", **changes), head, summary=True)


def package_of(head, sheet):
    return build_package(head, [PackageMember.of(report_of("rod"), head, sheet)])


@pytest.mark.parametrize(
    "logo",
    [picture("PNG", "RGBA", (0, 0, 128, 100)), picture("JPEG", "RGB", "navy")],
    ids=["transparent PNG", "JPEG"],
)
def test_a_sheet_and_a_package_with_a_logo_are_pdf_a(logo):
    sheet = summary(head := TitleBlock(logo=logo))
    assert broken_rules(sheet) == set()
    assert broken_rules(package_of(head, sheet)) == set()


def test_a_package_is_pdf_a_even_with_an_old_sheet_whose_logo_is_interpolated():
    head = TitleBlock(logo=as_png(picture("JPEG", "CMYK", (255, 0, 0, 0))))
    with pikepdf.open(BytesIO(summary(head))) as pdf:
        for image in pdf.objects:
            if isinstance(image, pikepdf.Stream) and image.get("/Subtype") == "/Image":
                image.Interpolate = True
        pdf.save(old := BytesIO())
    assert broken_rules(old.getvalue()) == {"no interpolation"}
    assert broken_rules(package_of(head, old.getvalue())) == set()


def test_each_indian_script_prints_in_its_own_font_and_an_unknown_character_as_a_box():
    sheet = summary(TitleBlock(project=f"Shed {NO_FONT}"), notes=" ".join(CITIES.values()))
    with pikepdf.open(BytesIO(sheet)) as pdf:
        fonts = {str(font.BaseFont).split("+")[1] for font in pdf.pages[0].Resources.Font.values()}
    assert {f"Tiesheet-{script}" for script in CITIES} <= fonts
    assert "".join(pages(sheet)).count("□") == 1
    assert broken_rules(sheet) == set()


def test_only_what_no_font_has_is_unprintable():
    text = " ".join(CITIES.values()) + " Müller Ωμέγα Жуков ₹5 ന്\u200d\n\t"
    assert unprintable_characters(text) == set()
    assert unprintable_characters(f"{text}{NO_FONT}\x07") == {NO_FONT, "\x07"}


def test_an_ordinary_sheet_needs_no_extra_font():
    assert outside_main_font(sheet_html(report_of("angle"), TitleBlock())) == set()
