"""Other names for the European and British sections, each turned into the catalogue's name."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from apps.catalogues import spelling, tables
from apps.catalogues.spelling import Terms

PREFIXES: dict[spelling.Term, str] = {
    **dict.fromkeys(("L", "UA", "EA", "UKA", "RSA"), "L"),
    **dict.fromkeys(("UB", "UKB"), "UB"),
    **dict.fromkeys(("UC", "UKC"), "UC"),
    **dict.fromkeys(("PFC", "UKPFC", "CH"), "PFC"),
    **dict.fromkeys(("UPN", "UNP", "U"), "UPN"),
    **{family: family for family in ("UPE", "IPE", "HEA", "HEB", "HEM")},
}
TUBE_WORDS = {"CHS": "CHS", "RO": "CHS", "SHS": "SHS", "QRO": "SHS", "RHS": "RHS", "RRO": "RHS"}
# Every way to write a tube's letters, run together, with the shape and the process that they name.
TUBES = {
    letters: (shape, process)
    for word, shape in TUBE_WORDS.items()
    for process in ("HF", "CF", "")
    for letters in (process + word, word + process)
}


def names(name: Terms) -> Iterator[Terms]:
    """Aliases that can only be European. The letters may come before, after or between the sizes."""
    letters, sizes = _letters(name), spelling.numbers(name)
    family = PREFIXES.get(letters)
    if family == "L" and len(sizes) == 2:
        yield family, sizes[0], *sizes
    elif family == "L" and len(sizes) == 3:
        yield family, max(sizes[:2]), min(sizes[:2]), sizes[2]
    elif family in ("UB", "UC", "PFC") and len(sizes) == 2:
        yield from _by_serial_size().get((family, *sizes), ())
    elif family:
        yield family, *sizes
    elif letters in TUBES and TUBES[letters][1]:
        yield _tube(*TUBES[letters], sizes)


def names_in_a_european_model(name: Terms) -> Iterator[Terms]:
    """Names that mean something else under another standard.

    A tube whose name gives no process is cold formed, which has the smaller area and the lower buckling curve.
    """
    letters, sizes = _letters(name), spelling.numbers(name)
    if not letters:
        yield from names(("L", *sizes))
    elif letters in TUBES and not TUBES[letters][1]:
        yield _tube(TUBES[letters][0], "CF", sizes)
    elif letters == "PIP" and len(sizes) == 1:
        yield from _staad_pipes().get(sizes[0], ())
    elif letters == "PIP":
        yield "CFCHS", *sizes


def _letters(name: Terms) -> str:
    return "".join(word for word in spelling.words(name) if word not in ("(", ")"))


def _tube(shape: str, process: str, sizes: tuple[float, ...]) -> Terms:
    return process + shape, *(sizes[:1] if shape == "SHS" and len(sizes) == 2 else ()), *sizes


@cache
def _by_serial_size() -> dict[Terms, list[Terms]]:
    """British sections, keyed by their names without the mass."""
    found: dict[Terms, list[Terms]] = {}
    for section in tables.listed_sections().values():
        if section.family in ("UB", "UC", "PFC"):
            terms = spelling.terms(section.name)
            found.setdefault(terms[:-1], []).append(terms)
    return found


@cache
def _staad_pipes() -> dict[float, list[Terms]]:
    """STAAD's British table runs the whole millimetres of the diameter and the wall together: PIP763.2 is 76.1x3.2."""
    found: dict[float, list[Terms]] = {}
    for section in tables.listed_sections().values():
        if section.family == "CFCHS":
            number = float(f"{int(section.depth)}{section.thickness:.1f}")
            found.setdefault(number, []).append(spelling.terms(section.name))
    return found
