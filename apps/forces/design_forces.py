"""Each member's design forces: combined from basic load cases, or taken from factored combinations.

The engine combines the loads, with the same tables and functions that print them on the member's sheet.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from apps.engine.calcfile import Json, Load
from apps.engine.errors import InputError
from apps.engine.procedure.loads import SYMBOLS, Combination, Term, cases_of
from apps.engine.working.numbers import show
from apps.forces.envelope import ROUND_OFF
from apps.forces.errors import MAX_NAME_LENGTH
from apps.forces.load_cases import BASIC_KINDS, listed, require_one_load_in_each_case
from apps.forces.member_forces import Axis, Range
from apps.forces.records import Member, Reading
from apps.forces.units import tidy

MAX_LEGEND_LENGTH = 90  # For each kind of load, so that all six fit in a calc file's `load.source`.
LOAD_KEYS = {symbol: key for key, symbol in SYMBOLS.items()}


class Effect(NamedTuple):
    """What one or more cases cause together."""

    value: float
    cases: tuple[str, ...] = ()
    reversed: bool = False


class Extremes(NamedTuple):
    minimum: Effect
    maximum: Effect


def factored(reading: Reading, wind_cases: Collection[str] = (), earthquake_cases: Collection[str] = ()) -> Reading:
    """Take each case as a complete combination. The named cases are those that include wind or earthquake."""
    lateral, seismic = {*wind_cases, *earthquake_cases}, set(earthquake_cases)

    def marked(member: Member) -> Member:
        rows = list(member.forces.axial_rows()) if lateral else []
        compressing = {case for case, force in rows if force < 0}
        return replace(
            member,
            wind_only=bool(compressing) and compressing <= lateral,
            earthquake=any(force and case in seismic for case, force in rows),
            moments=member.forces.maximum_moments() if member.moment else {},
        )

    return replace(reading, members=tuple(map(marked, reading.members)))


def combined(reading: Reading, kinds: Mapping[str, str], table: Sequence[Combination]) -> Reading:
    """Combine basic cases by a standard's table. `kinds` gives a key of `BASIC_KINDS` for each case to be used."""
    _require_covered(kinds, table)
    require_one_load_in_each_case(reading)
    members = tuple(_combine(member, kinds, table) for member in reading.members)
    notes = list(reading.notes)
    if left_out := [case.name for case in reading.cases if case.name not in kinds]:
        notes.append(f"Load cases left out of the combinations: {listed(left_out)}.")
    if incomplete := [member.id for member in members if member.missing_cases]:
        notes.append(
            f"Some members have no row for some of the load cases, and are taken to have no force in them: "
            f"{listed(incomplete)}."
        )
    if sums := [case.name for case in reading.cases if case.combination and case.name in kinds]:
        notes.append(f"The file says that these are combinations, but they are taken as unfactored: {listed(sums)}.")
    if "dead" not in kinds.values():
        notes.append("No case is a dead load, so the combinations include none.")
    cases = tuple(replace(case, chosen=case.name in kinds) for case in reading.cases)
    return replace(reading, members=members, cases=cases, notes=tuple(notes))


def _require_covered(kinds: Mapping[str, str], table: Sequence[Combination]) -> None:
    covered = {LOAD_KEYS[symbol] for combination in table for place in combination for _, symbol in place}
    for name, kind in kinds.items():
        if _load_key(kind) not in covered:
            words = BASIC_KINDS[kind].lower()
            raise InputError("load", f"This standard's combinations have no {words} load, so “{name}” cannot be used.")


def _load_key(kind: str) -> str:
    return kind.removesuffix("_both_ways")


def _combine(member: Member, kinds: Mapping[str, str], table: Sequence[Combination]) -> Member:
    by_case = {name: forces for name, forces in member.forces.by_case().items() if name in kinds}
    axial = _by_kind({name: forces.axial for name, forces in by_case.items()}, kinds)
    (compression, compression_case), (tension, tension_case) = _envelope(axial, table)
    moments: dict[Axis, float] = {}
    for axis in member.forces.maximum_moments() if member.moment else ():
        ranges = {name: forces.moments[axis] for name, forces in by_case.items() if axis in forces.moments}
        moments[axis] = max(size for size, _ in _envelope(_by_kind(ranges, kinds), table))
    moment, moment_unit = max(((size, axis.unit) for axis, size in moments.items()), default=(0.0, ""))
    return replace(
        member,
        tension=tension,
        tension_case=tension_case,
        compression=compression,
        compression_case=compression_case,
        moment=moment,
        moment_unit=moment_unit,
        moments=moments,
        service_loads=_service_loads(axial),
        legend="; ".join(_legend(key, extremes) for key, extremes in axial.items()),
        missing_cases=tuple(name for name in kinds if name not in by_case),
    )


def _by_kind(ranges: Mapping[str, Range], kinds: Mapping[str, str]) -> dict[str, Extremes]:
    """The lowest and the highest effect of each kind of load, by its key in a calc file."""
    cases: defaultdict[str, dict[str, Range]] = defaultdict(dict)
    for name, extremes in ranges.items():
        cases[_load_key(kinds[name])][name] = extremes
    return {key: _extremes(key, cases[key], kinds) for key in SYMBOLS if key in cases}


def _extremes(key: str, ranges: Mapping[str, Range], kinds: Mapping[str, str]) -> Extremes:
    lows = [Effect(each.minimum, (name,)) for name, each in ranges.items()]
    highs = [Effect(each.maximum, (name,)) for name, each in ranges.items()]
    if key == "dead":
        return Extremes(_total(lows), _total(highs))
    if key in ("wind", "seismic"):  # Only one of these cases acts at a time.
        effects = lows + highs
        effects += [Effect(-it.value, it.cases, reversed=True) for it in effects if kinds[it.cases[0]] != "wind"]
        return Extremes(min(effects, key=lambda it: it.value), max(effects, key=lambda it: it.value))
    # Cases of any other kind add wherever they are adverse.
    low, high = _total(it for it in lows if it.value < 0), _total(it for it in highs if it.value > 0)
    if not low.cases and not high.cases:
        return Extremes(_total(lows), _total(highs))
    return Extremes(low if low.cases else high, high if high.cases else low)


def _total(effects: Iterable[Effect]) -> Effect:
    each = list(effects)
    return Effect(sum(effect.value for effect in each), tuple(effect.cases[0] for effect in each))


def _service_loads(loads: Mapping[str, Extremes]) -> Json:
    """As a calc file has them: a list holds alternatives, and a single wind or earthquake load acts both ways."""
    document: Json = {}
    for key, extremes in loads.items():
        low, high = (tidy(effect.value) + 0.0 for effect in extremes)
        as_one_number = low == (-high if key in ("wind", "seismic") else high)
        document[key] = high if as_one_number else list(dict.fromkeys((low, high)))
    return document or {"dead": 0.0}


def _envelope(loads: Mapping[str, Extremes], table: Sequence[Combination]) -> list[tuple[float, str]]:
    """The greatest negative effect and the greatest positive one, each as a magnitude with its combination."""
    cases = cases_of(Load.model_construct(**_service_loads(loads)), table)
    lowest, highest = min(cases, key=lambda it: it.minimum), max(cases, key=lambda it: it.maximum.value)
    sides = ((-lowest.minimum, lowest.terms, -1), (highest.maximum.value, highest.terms, 1))
    return [(tidy(size), _name(terms, loads, sign)) if size > ROUND_OFF else (0.0, "") for size, terms, sign in sides]


def _name(terms: Sequence[Term], loads: Mapping[str, Extremes], sign: int) -> str:
    """Such as `0.9 DL + 1.5 WL+X`. A variable load that would relieve the member is absent."""
    words = ""
    for factor, symbol in terms:
        effect = loads[LOAD_KEYS[symbol]][sign > 0]
        if sign * effect.value > 0 or (symbol == "D" and effect.value):
            names = " + ".join(effect.cases)
            if " " in names or names[:1].isdigit():
                names = f"({names})"
            words += f" {'−' if effect.reversed else '+'} {'' if factor == 1 else show(factor) + ' '}{names}"
    return _shortened(words.removeprefix(" +").strip(), MAX_NAME_LENGTH)


def _legend(key: str, extremes: Extremes) -> str:
    """Which cases a symbol of the sheet's table stands for. Two values are named in the order of the calc file."""
    names = [" + ".join(effect.cases) + (" reversed" if effect.reversed else "") for effect in extremes]
    if extremes.minimum.cases == extremes.maximum.cases:
        names = [" + ".join(extremes.maximum.cases)]
    return _shortened(f"{BASIC_KINDS[key].lower()} is {' or '.join(names)}", MAX_LEGEND_LENGTH)


def _shortened(words: str, limit: int) -> str:
    return words if len(words) <= limit else words[: limit - 1] + "…"
