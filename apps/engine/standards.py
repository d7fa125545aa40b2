"""The standards that a calc file can name."""

from __future__ import annotations

from apps.engine import aisc360, en1993, is800
from apps.engine.errors import InputError
from apps.engine.standard import Standard

STANDARDS: dict[str, Standard] = {
    standard.name: standard for standard in (is800.STANDARD, *aisc360.STANDARDS, en1993.STANDARD)
}


def standard_named(name: str) -> Standard:
    if name not in STANDARDS:
        raise InputError(
            "standard", f"“{name}” is not a standard that Tiesheet covers. Choose from {', '.join(STANDARDS)}."
        )
    return STANDARDS[name]
