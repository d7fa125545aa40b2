"""The engine's figures and statuses as plain text."""

from __future__ import annotations

from apps.engine.working.numbers import show

CHECK_STATUSES = {"pass": "Pass", "fail": "FAIL", "warn": "Warning", "no_load": "No load"}


def plain(words: str) -> str:
    """Remove the dollar signs that mark a symbol."""
    return words.replace("$", "")


def quantity(value: float | None, unit: str) -> str:
    return "" if value is None else f"{show(value)} {unit}".rstrip()


def folded(words: str) -> str:
    """Normalise text for searching."""
    return words.casefold().replace("×", "x")
