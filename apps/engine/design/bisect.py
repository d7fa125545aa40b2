"""Finds the first rung that will do, on a ladder where every higher rung would do as well."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from apps.engine.design.failures import Failure

T = TypeVar("T")


def smallest_passing(
    low: int, high: int, judge: Callable[[int], T | list[Failure]], larger_may_fix: Callable[[Failure], bool]
) -> tuple[int, T] | Failure:
    """From `low` to `high`, both included. `mends` says whether a higher rung could answer an objection.

    It climbs in doubling strides, since the answer is usually near the foot, and then halves the last stride.
    """
    found: tuple[int, T] | None = None
    stride, failures = 1, []
    while low <= high:
        index = (low + high) // 2 if found else min(low + stride - 1, high)
        outcome = judge(index)
        if not isinstance(outcome, list):
            found, high = (index, outcome), index - 1
        elif lasting := [failure for failure in outcome if not larger_may_fix(failure)]:
            failures, high = lasting, index - 1
        else:
            failures, low, stride = outcome, index + 1, stride * 2
    return found or failures[0]
