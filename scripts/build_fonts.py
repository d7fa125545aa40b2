r"""Rebuild static/fonts from the Fontsource packages. Run it in a folder where they are installed:

npm install @fontsource/stix-two-{text,math} \
    @fontsource/noto-sans-{devanagari,bengali,gurmukhi,gujarati,oriya,tamil,telugu,kannada,malayalam}
"""

import io
from pathlib import Path

from fontTools import subset
from fontTools.merge import Merger
from fontTools.ttLib import TTFont

SOURCES = Path("node_modules/@fontsource")
FONTS = Path(__file__).resolve().parent.parent / "static" / "fonts"
SCRIPTS = ("latin", "latin-ext", "greek", "cyrillic", "vietnamese")
SIGNS = "≤≥√∑≈≠→←✓▲△●○■□⌀∅′″∞⅛⅜⅝⅞⅓⅔⁴⁶ℓ\u202f"
# These stay upright in the italic face, so that a formula needs no markup around each letter.
UPRIGHT = "0123456789()[],./+−×=<>°:"
# Each Indian script, with the Unicode ranges for which a browser downloads its font. Noto calls Odia "Oriya".
INDIAN_SCRIPTS = {
    "Devanagari": "U+0900-097F, U+1CD0-1CFF, U+20B9, U+20F0, U+25CC, U+A830-A839, U+A8E0-A8FF",
    "Bengali": "U+0980-09FF",
    "Gurmukhi": "U+0A00-0A7F",
    "Gujarati": "U+0A80-0AFF",
    "Oriya": "U+0B00-0B7F",
    "Tamil": "U+0B80-0BFF",
    "Telugu": "U+0C00-0C7F",
    "Kannada": "U+0C80-0CFF",
    "Malayalam": "U+0D00-0D7F",
}
JOINERS = "U+200C-200D"
ASCENT = 762
FACTOR_SPACE_WIDTH = 240  # The narrow no-break space, which separates the factors of a product.


def source(package: str, face: str) -> TTFont:
    return TTFont(SOURCES / package / "files" / f"{package}-{face}.woff2")


def subset_font(font: TTFont, characters: set[int]) -> io.BytesIO:
    """A font with only these characters and their kerning. Ligatures are dropped because they hinder searching."""
    options = subset.Options(layout_features=["kern", "mark"], hinting=False, notdef_outline=True)
    options.drop_tables += ["MATH", "STAT", "GSUB"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=characters)
    subsetter.subset(font)
    font.flavor = None
    font.save(data := io.BytesIO())
    return data


def maths_font() -> TTFont:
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
        pieces.append(subset_font(font, characters))
        taken |= characters
    if upright:
        pieces.append(subset_font(source("stix-two-text", "latin-400-normal"), upright))
    pieces.append(subset_font(maths_font(), set(map(ord, SIGNS)) - taken))
    merged = Merger().merge(pieces)
    merged["hmtx"][merged.getBestCmap()[0x202F]] = (FACTOR_SPACE_WIDTH, 0)
    model = source("stix-two-text", f"latin-{face}")
    merged["hhea"].ascent, merged["hhea"].descent = model["hhea"].ascent, model["hhea"].descent
    merged["OS/2"] = model["OS/2"]
    merged["OS/2"].recalcUnicodeRanges(merged)
    save(merged, "Tiesheet Text", style)


def tall_brackets() -> None:
    """A font in which the ordinary characters "(" and ")" are as tall as a fraction."""
    font = maths_font()
    for table in font["cmap"].tables:
        table.cmap.update({ord("("): "parenleft.s4", ord(")"): "parenright.s4"})
    font = TTFont(subset_font(font, set(map(ord, "() "))))
    font["hhea"].ascent, font["hhea"].descent, font["hhea"].lineGap = ASCENT, ASCENT - 1000, 0
    save(font, "Tiesheet Tall", "Regular")


def indian_scripts() -> None:
    """Write one font for each script, the style sheet that declares them, and their licence."""
    rules, notices = ["/* Written by scripts/build_fonts.py. */"], []
    for script, ranges in INDIAN_SCRIPTS.items():
        package = f"noto-sans-{script.lower()}"
        save(source(package, f"{script.lower()}-400-normal"), f"Tiesheet {script}", "Regular")
        rules.append(
            f'@font-face {{ font-family: "Tiesheet {script}"; font-display: swap; '
            f'src: url("Tiesheet{script}-Regular.ttf"); unicode-range: {ranges}, {JOINERS}; }}'
        )
        notice, _, terms = (SOURCES / package / "LICENSE").read_text().partition("\n")
        notices.append(notice)
    (FONTS / "indian-scripts.css").write_text("\n".join(rules) + "\n")
    (FONTS / "LICENSE-Noto.txt").write_text("\n".join([*notices, terms]))


if __name__ == "__main__":
    text_face("400-normal", "Regular")
    text_face("600-normal", "Bold")
    text_face("400-italic", "Italic", ("latin", "greek"))
    tall_brackets()
    (FONTS / "LICENSE-STIX.txt").write_text((SOURCES / "stix-two-text" / "LICENSE").read_text())
    indian_scripts()
