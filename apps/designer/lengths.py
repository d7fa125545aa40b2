"""Questions a member's length that is probably in the wrong unit."""

from __future__ import annotations

from apps.engine.design.search import Outcome
from apps.engine.working.numbers import show
from apps.engine.working.units import UnitSystem

# The shortest and longest lengths that are likely to be meant.
LIKELY: dict[UnitSystem, tuple[float, float]] = {"SI": (200, 50_000), "US": (24, 2000)}
SHORTEST_IN_DEPTHS = 5  # A stockier member is questioned too, such as a column of 30 ft that was entered as 30 in.
UNIT_NAMES: dict[UnitSystem, str] = {"SI": "mm", "US": "inches"}


def doubt_about(outcome: Outcome) -> str:
    """Empty if the length is likely, or not given."""
    scheme = outcome.problem.candidates[0].schemes[0]
    length, units = scheme.calc.member.length, scheme.units
    shortest, longest = LIKELY[units.system]
    if outcome.designs:
        shortest = max(shortest, SHORTEST_IN_DEPTHS * outcome.designs[0].report.tie.section.depth)
    if length is None or shortest <= length <= longest:
        return ""
    extent = "short" if length < shortest else "long"
    question = f"Is its length in {UNIT_NAMES[units.system]}?"
    return f"A member of {show(length)} {units.length_in_text} is very {extent}. {question}"
