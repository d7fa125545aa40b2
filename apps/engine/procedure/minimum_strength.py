"""The minimum strength that a standard requires of any connection."""

from __future__ import annotations

from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Symbol
from apps.engine.working.work import Working


def check_minimum_strength(work: Working, minimum: Symbol, clause: str, words: str, *, advisory: bool) -> None:
    joint = [check for check in work.checks.values() if not check.key.startswith(("member.", "other."))]
    weakest = min(check.capacity / check.share for check in joint if check.share and check.capacity)
    if weakest < minimum.value:
        provided, title = Symbol("R_j", weakest, work.units.force), "Minimum connection strength"
        work.rule(
            "detailing.minimum_force",
            title,
            provided,
            "≥",
            minimum,
            clause,
            if_broken=words,
            advisory=advisory,
            depends_on=Depends.CONNECTION,
        )
