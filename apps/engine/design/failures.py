"""Why a choice will not do."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from apps.engine.errors import InputError
from apps.engine.working.entries import Check
from apps.engine.working.numbers import show
from apps.engine.working.work import holds

# A design may carry these warnings. The first comes with every fillet that thin steel can take;
# the others are about values that the engineer fixed.
TOLERATED = {
    f"detailing.{key}" for key in ("weld_throat", "hole_use", "area", "r_min", "pin_clearance", "lug_start")
}  # fmt: skip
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
# The input to look at again.
FIELDS = {
    "member.yield": "member.section",
    "member.compression_yield": "member.section",
    "member.slenderness": "member.length",
    "detailing.hole_size": "connection.bolts.hole_diameter",
    "detailing.end_weld_throat": "connection.welds.size",
    "detailing.strut_ends": "connection.bolts",
    "detailing.length": "member.length",
    **{f"detailing.punched_{key}": "connection.bolts.punched" for key in ("steel", "thickness")},
    "detailing.stitch": "member.stitch_spacing",
    "other": "connection.splice.other",
    "cover": "connection.splice.cover",
    "pin": "connection.pin",
    **{f"detailing.{key}": f"connection.bolts.{key}" for key in ("pitch", "end", "hole_type")},
    **{f"detailing.weld_{key}": "connection.welds.size" for key in ("size", "max_size", "max_throat")},
    **{f"detailing.{key}": "connection.bolts.lines" for key in ("edge", "max_edge", "max_gauge")},
    "detailing.max_pitch": "connection.bolts.pitch",
}


class Failure(NamedTuple):
    key: str  # Of the check, where it is a check.
    title: str
    words: str
    ratio: float = float("inf")  # What is asked over what is allowed.
    field: str = ""  # The limit or the input in the way, where one can be named.

    def __str__(self) -> str:
        return f"{self.title}: {self.words}"


def failures_in(checks: Iterable[Check], max_utilisation: float) -> list[Failure]:
    return [_failure(check, max_utilisation) for check in checks if _rules_out(check, max_utilisation)]


def figure(check: Check, name: str) -> float:
    value = check.values[name]
    assert isinstance(value, int | float)
    return value


def refused(error: InputError) -> Failure:
    return Failure(REFUSED, "The joint cannot be made", error.message, field=error.field)


def nearest_miss(failures: Iterable[Failure]) -> Failure:
    """Of the choices that got furthest, the one that came closest."""
    return min(failures, key=lambda each: (-_progress(each.key), each.ratio))


def _progress(key: str) -> int:
    known = key if key in PROGRESS else key.partition(".")[0]
    return PROGRESS.index(known) if known in PROGRESS else len(PROGRESS)


def _rules_out(check: Check, max_utilisation: float) -> bool:
    if check.status == "pass":
        return max_utilisation < 1 and check.is_strength and not holds(check.utilisation or 0, "≤", max_utilisation)
    return check.key not in TOLERATED or check.status == "fail"


def _failure(check: Check, max_utilisation: float) -> Failure:
    ratio, unit = check.utilisation, f" {check.unit}".rstrip()
    field = FIELDS.get(check.key) or FIELDS.get(check.key.partition(".")[0], "")
    if ratio is None or check.demand is None or check.capacity is None:
        return Failure(check.key, check.title, check.words.replace("$", "") or "This rule is not met.", field=field)
    if not check.is_strength:
        provided, limit = (show(figure(check, key)) for key in ("provided", "limit"))
        return Failure(check.key, check.title, f"{provided}{unit} against a limit of {limit}{unit}.", ratio, field)
    words = f"{show(check.capacity)}{unit} against {show(check.demand)}{unit} needed"
    if check.status == "pass":
        words += f", a utilisation of {show(ratio, 3)} where {show(max_utilisation)} is the limit"
        field = "limits.max_utilisation"
    return Failure(check.key, check.title, f"{words}.", ratio / max_utilisation, field)
