"""Why a choice will not do."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from apps.engine.errors import InputError
from apps.engine.working.dependence import Depends
from apps.engine.working.entries import Check
from apps.engine.working.numbers import show
from apps.engine.working.work import holds

REFUSED = "refused"  # The key of a joint that cannot be built, or that the standard does not cover.
NO_FIT = "fit"
TOO_MANY_BOLTS = "bolts.count"
NO_ROOM_FOR_WELDS = "welds.length"
# How far a choice got before it met each key, or each key that starts with this word. Any other got furthest.
PROGRESS = (
    *("limits", "member.yield", "member.compression_yield", "member.slenderness", NO_FIT),
    *("detailing.max_pitch", "detailing.max_gauge", "detailing.max_edge", "detailing.weld_spacing"),
    *(TOO_MANY_BOLTS, NO_ROOM_FOR_WELDS),
    *(REFUSED, "detailing", "member.rupture", "member.block_shear"),
)


class Failure(NamedTuple):
    key: str  # Of the check, where it is a check.
    title: str
    words: str
    ratio: float = float("inf")  # What is asked over what is allowed.
    field: str = ""  # The limit or the input in the way, where one can be named.
    depends_on: Depends = Depends.NOTHING

    def __str__(self) -> str:
        return f"{self.title}: {self.words}"


def failures_in(checks: Iterable[Check], max_utilisation: float) -> list[Failure]:
    return [_failure(check, max_utilisation) for check in checks if _rules_out(check, max_utilisation)]


def figure(check: Check, name: str) -> float:
    value = check.values[name]
    assert isinstance(value, int | float)
    return value


def refused(error: InputError) -> Failure:
    too_short = error.field in ("connection.bolts", "connection.welds.sides")
    depends_on = Depends.LENGTH if too_short else Depends.COVER if "cover" in error.field else Depends.NOTHING
    return Failure(REFUSED, "The connection cannot be made", error.message, field=error.field, depends_on=depends_on)


def nearest_miss(failures: Iterable[Failure]) -> Failure:
    """Of the choices that got furthest, the one that came closest."""
    return min(failures, key=lambda each: (-_progress(each), each.ratio))


def _progress(failure: Failure) -> int:
    known = failure.key if failure.key in PROGRESS else failure.key.partition(".")[0]
    if known not in PROGRESS and Depends.SECTION in failure.depends_on:
        known = "member.slenderness"
    return PROGRESS.index(known) if known in PROGRESS else len(PROGRESS)


def _rules_out(check: Check, max_utilisation: float) -> bool:
    if check.status == "pass":
        return max_utilisation < 1 and check.is_strength and not holds(check.utilisation or 0, "≤", max_utilisation)
    return not check.tolerated or check.status == "fail"


def _failure(check: Check, max_utilisation: float) -> Failure:
    failure = Failure(check.key, check.title, "", field=check.field, depends_on=check.depends_on)
    ratio, unit = check.utilisation, f" {check.unit}".rstrip()
    if ratio is None or check.demand is None or check.capacity is None:
        return failure._replace(words=check.words.replace("$", "") or "This rule is not met.")
    if not check.is_strength:
        provided, limit = (show(figure(check, key)) for key in ("provided", "limit"))
        return failure._replace(words=f"{provided}{unit} against a limit of {limit}{unit}.", ratio=ratio)
    words = f"{show(check.capacity)}{unit} against {show(check.demand)}{unit} needed"
    if check.status == "pass":
        words += f", a utilisation of {show(ratio, 3)} where {show(max_utilisation)} is the limit"
        failure = failure._replace(field="limits.max_utilisation")
    return failure._replace(words=f"{words}.", ratio=ratio / max_utilisation)
