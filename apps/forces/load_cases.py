"""Suggests the kind of each load case, and refuses to envelope basic cases that have not been combined."""

from __future__ import annotations

import re
from collections.abc import Sequence

from apps.engine.errors import InputError
from apps.forces.records import Case, LoadKind

WIND_OR_EARTHQUAKE = frozenset(("wind", "seismic"))
MAX_NAMES_LISTED = 6

_DIRECTION = "[pn]?[xyz]?[pn]?"
_KIND_WORDS: dict[LoadKind, re.Pattern[str]] = {
    "dead": re.compile("(super)?dead(load)?|dl|si?dl|sw|self(weight|wt)?|permanent|gk"),
    "live": re.compile("live(load)?|ll|il|imposed|qk"),
    "roof_live": re.compile("rooflive(load)?|lr|llr|rll|lroof"),
    "snow": re.compile("snow(load)?|sl"),
    "wind": re.compile(f"(wind(load)?|wl){_DIRECTION}|w[xyz][pn]?|wl[lr]|wk"),
    "seismic": re.compile(f"(seismic|earthquake|quake|eql?|el){_DIRECTION}|(e|rs|spec)[xyz][pn]?|spectrum"),
}
_KIND_LETTERS: dict[str, LoadKind] = {"d": "dead", "l": "live", "s": "snow", "w": "wind", "e": "seismic"}
_COMBINATION = re.compile(
    r"(?<![a-z])(l?comb[a-z]*|uls|sls|env|envelope|lrfd|asd|strength|ultimate|factored|u?dstl[sd]?)(?![a-z])|\(c\)"
)
_CASE_NUMBER = re.compile(r"^\d+[\s:]+")
_WORD = re.compile("[a-z]+")
_AFTER_FACTOR = re.compile(r"\d\.\d+[\s*x×(]*([a-z]+)")
_SUM = re.compile(r"[a-z\d)]\s*[-+]\s*[\d.(\s]*[dlswe]")


def suggest(name: str, *, combination: bool = False, load_type: str = "") -> tuple[LoadKind, bool]:
    """The likely kind of a case ("" if unknown), and whether it seems to include wind or earthquake.

    `combination` is true when the file says so. `load_type` is STAAD's LOADTYPE, which takes priority over the
    name: a dead load named WL is a wall load.
    """
    title = _CASE_NUMBER.sub("", name.casefold())
    named = _kinds_in(title)
    stated = _kinds_in(load_type.casefold())
    has_factor = any(_kind_of(word, letters=True) or word.startswith("dl") for word in _AFTER_FACTOR.findall(title))
    if combination or has_factor or len(named) > 1 or _COMBINATION.search(title):
        return "combination", bool((named | stated) & WIND_OR_EARTHQUAKE)
    kinds = named if not stated or (named == {"roof_live"} and stated == {"live"}) else stated
    kind: LoadKind = next(iter(kinds)) if len(kinds) == 1 else ""
    return kind, kind in WIND_OR_EARTHQUAKE


def _kinds_in(title: str) -> set[LoadKind]:
    # A single letter counts alone or in a formula, as in 1.2D+W. "L1" or "Grid D" may mean anything.
    letters = bool(re.fullmatch(r"[a-z]\s*([-+]\s*[xyz]?)?", title) or _SUM.search(title) or _AFTER_FACTOR.match(title))
    words = _WORD.findall(title)
    kinds: set[LoadKind] = {kind for word in words if (kind := _kind_of(word, letters=letters))}
    if ("roof" in words and "live" in kinds) or ("roof_live" in kinds and "+" not in title):
        kinds.discard("live")
        kinds.add("roof_live")
    return kinds


def _kind_of(word: str, *, letters: bool) -> LoadKind:
    if letters and word in _KIND_LETTERS:
        return _KIND_LETTERS[word]
    return next((kind for kind, pattern in _KIND_WORDS.items() if pattern.fullmatch(word)), "")


def require_one_unfactored_case(cases: Sequence[Case]) -> None:
    """One load factor can turn only one load case into design forces."""
    chosen = [case for case in cases if case.chosen]
    if len(chosen) > 1:
        raise InputError(
            "cases",
            f"Several unfactored load cases ({_names(chosen)}) cannot share one load factor. Loads that act together "
            "must be combined, and the largest force from any one case is too small. Export the factored load "
            "combinations from your analysis program, or choose one case that holds the whole load.",
        )


def require_combinations(cases: Sequence[Case]) -> None:
    """Refuse several cases that look like basic loads, unless something that may combine them is chosen too."""
    chosen = [case for case in cases if case.chosen]
    basic = [case for case in chosen if case.kind not in ("", "combination")]
    if len(basic) > 1 and not any(case.kind == "combination" for case in chosen):
        raise InputError(
            "factored",
            f"These look like basic load cases, not load combinations: {_names(basic)}. Loads that act together must "
            "be combined, and the largest force from any one case is too small. Use the factored load combinations "
            "from your analysis program, or confirm that each case is already a complete factored combination.",
        )


def _names(cases: Sequence[Case]) -> str:
    more = len(cases) - MAX_NAMES_LISTED
    names = ", ".join(case.name or "rows with no case" for case in cases[:MAX_NAMES_LISTED])
    return f"{names} and {more:,} more" if more > 0 else names
