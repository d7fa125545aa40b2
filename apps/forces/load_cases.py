"""Suggests the kind of each load case, and refuses to envelope basic cases that have not been combined."""

from __future__ import annotations

import re
from collections.abc import Sequence

from apps.engine.errors import InputError
from apps.engine.working.numbers import show
from apps.forces.records import Case, LoadKind, Reading

BASIC_KINDS = {
    "dead": "Dead",
    "live": "Live",
    "roof_live": "Roof live",
    "snow": "Snow",
    "wind": "Wind",
    "wind_both_ways": "Wind, both ways",
    "seismic": "Earthquake",
}
WIND_OR_EARTHQUAKE = frozenset(("wind", "seismic"))
MAX_NAMES_LISTED = 6
SAME_LOAD = 0.9  # Two rows of one case are the same load if the smaller force is at least this part of the larger.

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
_SERVICE = re.compile(r"(?<![a-z])(sls|serv[a-z]*|characteristic|unfactored|deflection)(?![a-z])")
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


def names_earthquake(name: str) -> bool:
    return "seismic" in _kinds_named(name)


def _kinds_named(name: str) -> set[LoadKind]:
    return _kinds_in(_CASE_NUMBER.sub("", name.casefold()))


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


def require_one_unfactored_case(reading: Reading) -> None:
    """One load factor can turn only one load case into design forces."""
    require_one_load_in_each_case(reading)
    chosen = [case for case in reading.cases if case.chosen]
    if len(chosen) > 1:
        raise InputError(
            "cases",
            f"Several unfactored load cases ({_names(chosen)}) cannot share one load factor. Loads that act together "
            "must be combined, and the largest force from any one case is too small. Give the kind of each "
            "case so that they can be combined, or export the factored load combinations.",
        )


def require_one_load_in_each_case(reading: Reading) -> None:
    """Unfactored rows are never enveloped, unless they are stations along the member: they may be separate loads."""
    for member in () if reading.rows_are_stations else reading.members:
        first: dict[tuple[str, bool], float] = {}
        for case, force in member.forces.axial_rows():
            other = first.setdefault((case, force > 0), force) if force else 0.0
            if force and not SAME_LOAD <= force / other <= 1 / SAME_LOAD:
                raise InputError(
                    "cases",
                    f"Member {member.id} has forces of {show(other)} and {show(force)} {reading.unit} in rows that no "
                    "load case or station tells apart. They may be separate loads, which must be combined. Add a "
                    "column that names the load case of each row.",
                )


def doubt_about_combinations(reading: Reading) -> str:
    """Why these cases may not be complete factored combinations, or "" if their names give no reason."""
    chosen = [case for case in reading.cases if case.chosen]
    governing = {member.tension_case for member in reading.members if member.tension}
    governing |= {member.compression_case for member in reading.members if member.compression}
    if service := [case for case in chosen if case.name in governing and _SERVICE.search(case.name.casefold())]:
        return f"Some members are governed by cases that look like service combinations: {_names(service)}."
    if len(chosen) < 2:
        return ""
    if basic := [case for case in chosen if case.name in governing and case.kind not in ("", "combination")]:
        return f"Some members are governed by cases that look like basic loads: {_names(basic)}."
    # One load with its factor, such as 1.5DL, is suggested as a combination but combines nothing.
    single = [_kinds_named(case.name) for case in chosen if not _COMBINATION.search(case.name.casefold())]
    single = [kinds for kinds in single if len(kinds) == 1]
    are_separate_loads = len(single) == len(chosen) and any(kinds != single[0] for kinds in single)
    suggested = {case.kind for case in chosen} - {""}
    if are_separate_loads or (suggested and "combination" not in suggested):
        return f"None of these cases seems to combine two loads: {_names(chosen)}."
    return ""


def require_combinations(cases: Sequence[Case]) -> None:
    """Refuse several cases that look like basic loads, unless something that may combine them is chosen too."""
    chosen = [case for case in cases if case.chosen]
    basic = [case for case in chosen if case.kind not in ("", "combination")]
    if len(basic) > 1 and not any(case.kind == "combination" for case in chosen):
        raise InputError(
            "factored",
            f"These look like basic load cases, not load combinations: {_names(basic)}. Loads that act together must "
            "be combined, and the largest force from any one case is too small. Give the kind of each case so that "
            "they can be combined, or confirm that each case is already a complete factored combination.",
        )


def require_evident_combinations(reading: Reading) -> None:
    """Before members are checked, any doubt about the cases needs the engineer's confirmation."""
    require_combinations(reading.cases)
    if doubt := doubt_about_combinations(reading):
        advice = "Leave such cases out, have the basic cases combined, or confirm that each is a factored combination."
        raise InputError("factored", f"{doubt} {advice}")


def listed(names: Sequence[str], limit: int = MAX_NAMES_LISTED) -> str:
    more = len(names) - limit
    first = ", ".join(name or "rows with no case" for name in names[:limit])
    return f"{first} and {more:,} more" if more > 0 else first


def _names(cases: Sequence[Case]) -> str:
    return listed([case.name for case in cases])
