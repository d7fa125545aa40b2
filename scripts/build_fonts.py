"""Rebuild static/fonts from the Fontsource packages. Run it in a folder where they are installed:

npm install @fontsource/stix-two-text @fontsource/stix-two-math @fontsource/noto-sans-devanagari
"""

import io
from pathlib import Path

from fontTools import subset
from fontTools.merge import Merger
from fontTools.ttLib import TTFont

SOURCES = Path("node_modules/@fontsource")
FONTS = Path(__file__).resolve().parent.parent / "static" / "fonts"
SCRIPTS = ("latin", "latin-ext", "greek", "cyrillic", "vietnamese")
SIGNS = "≤≥√∑≈≠→←✓▲△●○■□⌀∅′″∞⅛⅜⅝⅞⅓⅔ℓ\u202f"
UPRIGHT = "0123456789()[],./+−×=<>°:"  # Even in the italic face, so that a formula needs no markup round each letter.
ASCENT = 762
BETWEEN_FACTORS = 240  # The width of the narrow no-break space.


def source(package: str, face: str) -> TTFont:
    return TTFont(SOURCES / package / "files" / f"{package}-{face}.woff2")


def cut(font: TTFont, characters: set[int]) -> io.BytesIO:
    """Just these characters and their kerning. Ligatures would hinder searching."""
    options = subset.Options(layout_features=["kern", "mark"], hinting=False, notdef_outline=True)
    options.drop_tables += ["MATH", "STAT", "GSUB"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=characters)
    subsetter.subset(font)
    font.flavor = None
    font.save(data := io.BytesIO())
    return data


def maths() -> TTFont:
    """STIX Two Math, with the root sign lowered to meet a border along the top of the text."""
    font = source("stix-two-math", "latin-400-normal")
    root = font["glyf"][font.getBestCmap()[ord("√")]]
    root.coordinates.transform(((0.96, 0), (0, 0.86)))
    root.coordinates.translate((0, ASCENT + 55 - root.yMax * 0.86))
    root.coordinates.toInt()
    return font


def save(font: TTFont, family: str, style: str) -> None:
    name = f"{family.replace(' ', '')}-{style}"
    for number in (16, 17):
        font["name"].removeNames(nameID=number)
    for number, text in {1: family, 2: style, 3: name, 4: f"{family} {style}", 6: name}.items():
        font["name"].setName(text, number, 3, 1, 0x409)
    font.flavor = None
    font.save(FONTS / f"{name}.ttf")


def text_face(face: str, style: str, scripts: tuple[str, ...] = SCRIPTS) -> None:
    upright = set(map(ord, UPRIGHT)) if style == "Italic" else set()
    pieces, taken = [], set(upright)
    for script in scripts:
        font = source("stix-two-text", f"{script}-{face}")
        characters = set(font.getBestCmap()) - taken
        pieces.append(cut(font, characters))
        taken |= characters
    if upright:
        pieces.append(cut(source("stix-two-text", "latin-400-normal"), upright))
    pieces.append(cut(maths(), set(map(ord, SIGNS)) - taken))
    merged = Merger().merge(pieces)
    merged["hmtx"][merged.getBestCmap()[0x202F]] = (BETWEEN_FACTORS, 0)
    model = source("stix-two-text", f"latin-{face}")
    merged["hhea"].ascent, merged["hhea"].descent = model["hhea"].ascent, model["hhea"].descent
    merged["OS/2"] = model["OS/2"]
    merged["OS/2"].recalcUnicodeRanges(merged)
    save(merged, "Tiesheet Text", style)


def tall_brackets() -> None:
    """Brackets as high as a fraction, under their ordinary characters."""
    font = maths()
    for table in font["cmap"].tables:
        table.cmap.update({ord("("): "parenleft.s4", ord(")"): "parenright.s4"})
    font = TTFont(cut(font, set(map(ord, "() "))))
    font["hhea"].ascent, font["hhea"].descent, font["hhea"].lineGap = ASCENT, ASCENT - 1000, 0
    save(font, "Tiesheet Tall", "Regular")


if __name__ == "__main__":
    text_face("400-normal", "Regular")
    text_face("600-normal", "Bold")
    text_face("400-italic", "Italic", ("latin", "greek"))
    tall_brackets()
    save(source("noto-sans-devanagari", "devanagari-400-normal"), "Tiesheet Devanagari", "Regular")
    for package, licence in {"stix-two-text": "STIX", "noto-sans-devanagari": "Noto"}.items():
        (FONTS / f"LICENSE-{licence}.txt").write_text((SOURCES / package / "LICENSE").read_text())
