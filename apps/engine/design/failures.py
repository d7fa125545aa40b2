"""`Failure`: the reason that the search rejected a section or a connection."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from apps.engine.errors import InputError
from apps.engine.working.dependence import Depends
from apps.engine.working.entries import Check
from apps.engine.working.numbers import show
from apps.engine.working.units import SI, US
from apps.engine.working.work import holds

REFUSED = "refused"  # The key of a connection that cannot be built, or that the standard does not cover.
NO_FIT = "fit"
TOO_MANY_BOLTS = "bolts.count"
NO_ROOM_FOR_WELDS = "welds.length"
# This only picks the failure to report. A failure later in this list came closer to passing, and one that is not
# listed came closest. An entry is a key, or the first word of keys.
PROGRESS = (
    *("limits", "member.yield", "member.compression_yield", "member.slenderness", NO_FIT),
    *("detailing.max_pitch", "detailing.max_gauge", "detailing.max_edge", "detailing.weld_spacing"),
    *(TOO_MANY_BOLTS, NO_ROOM_FOR_WELDS),
    *(REFUSED, "detailing", "member.rupture", "member.block_shear"),
)


COMPARISONS = {"<": "is less than", "≤": "does not exceed", ">": "exceeds", "≥": "is not less than"}


class Failure(NamedTuple):
    key: str  # The key of the check, or one of the keys above.
    title: str
    words: str
    ratio: float = float("inf")  # Demand divided by capacity.
    field: str = ""  # The limit or input that causes the failure, if one can be named.
    depends_on: Depends = Depends.NOTHING

    def __str__(self) -> str:
        return f"{self.title}: {self.words}"


def failures_in(checks: Iterable[Check], max_utilisation: float) -> list[Failure]:
    return [_failure(check, max_utilisation) for check in checks if _rules_out(check, max_utilisation)]


def warnings_in(checks: Iterable[Check]) -> list[Failure]:
    return [_failure(check, 1.0) for check in checks if check.status == "warn"]


def figure(check: Check, name: str) -> float:
    value = check.values[name]
    assert isinstance(value, int | float)
    return value


def refused(error: InputError) -> Failure:
    too_short = error.field in ("connection.bolts", "connection.welds.sides", "connection.pin.a")
    depends_on = Depends.LENGTH if too_short else Depends.COVER if "cover" in error.field else Depends.NOTHING
    return Failure(REFUSED, "The connection cannot be made", error.message, field=error.field, depends_on=depends_on)


def nearest_miss(failures: Iterable[Failure]) -> Failure:
    """Of the failures that came at the latest stage, the one with the lowest ratio."""
    return min(failures, key=lambda each: (-_progress(each), each.ratio))


def _progress(failure: Failure) -> int:
    known = failure.key if failure.key in PROGRESS else failure.key.partition(".")[0]
    if known not in PROGRESS and Depends.SECTION in failure.depends_on:
        known = "member.slenderness"
    return PROGRESS.index(known) if known in PROGRESS else len(PROGRESS)


def _rules_out(check: Check, max_utilisation: float) -> bool:
    if check.status in ("pass", "no_load"):
        return max_utilisation < 1 and check.is_strength and not holds(check.utilisation or 0, "≤", max_utilisation)
    return not check.tolerated or check.status == "fail"


def _failure(check: Check, max_utilisation: float) -> Failure:
    failure = Failure(check.key, check.title, "", field=check.field, depends_on=check.depends_on)
    ratio, unit = check.utilisation, f" {check.unit}".rstrip()
    if ratio is None or check.demand is None or check.capacity is None:
        return failure._replace(words=check.words.replace("$", "") or "This rule is not met.")
    if not check.is_strength:
        provided, limit = (show(figure(check, key)) for key in ("provided", "limit"))
        assert check.condition is not None
        comparison = COMPARISONS[check.condition.relation]
        return failure._replace(words=f"{provided}{unit} {comparison} the limit of {limit}{unit}.", ratio=ratio)
    action = "force" if check.unit in (SI.force, US.force) else "moment"
    words = f"the strength is {show(check.capacity)}{unit} and the {action} is {show(check.demand)}{unit}"
    if not unit:
        words = f"the interaction gives {show(check.demand, 3)}, against a limit of {show(check.capacity)}"
    if check.status == "pass":
        words += f", so the utilisation of {show(ratio, 3)} exceeds the limit of {show(max_utilisation)}"
        failure = failure._replace(field="limits.max_utilisation")
    return failure._replace(words=f"{words}.", ratio=ratio / max_utilisation)
