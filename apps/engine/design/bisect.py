"""Binary search for the smallest size that passes."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from apps.engine.design.failures import Failure

T = TypeVar("T")


def smallest_passing(
    low: int, high: int, attempt: Callable[[int], T | list[Failure]], larger_may_fix: Callable[[Failure], bool]
) -> tuple[int, T] | Failure:
    """The smallest index from `low` to `high`, both included, for which `attempt` returns no list of failures.

    `larger_may_fix` says whether a larger index could remove a failure. The answer is usually near `low`, so the step
    doubles until an index passes, and the last step is then bisected.
    """
    found: tuple[int, T] | None = None
    stride, failures = 1, []
    while low <= high:
        index = (low + high) // 2 if found else min(low + stride - 1, high)
        outcome = attempt(index)
        if not isinstance(outcome, list):
            found, high = (index, outcome), index - 1
        elif unfixable := [failure for failure in outcome if not larger_may_fix(failure)]:
            failures, high = unfixable, index - 1
        else:
            failures, low, stride = outcome, index + 1, stride * 2
    return found or failures[0]
