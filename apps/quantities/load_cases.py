"""A service load as it is typed: one force, or alternative cases that each act only with their own sign."""

from __future__ import annotations

import re
from collections.abc import Sequence

from apps.quantities.reading import MAX_LIST_LENGTH, UnreadableError

ONLY = "only"  # Marks a single case, which would otherwise read as a plain force.
# A comma separates cases only before a sign, since `100, 150` could be one number.
SEPARATOR = re.compile(r"[;\t]|, *(?=[-+−–])")


def split_cases(text: str) -> list[str] | None:
    """The cases of `-110; 40` or `-110 only`, each as it was typed. None for a plain force."""
    if len(text) > MAX_LIST_LENGTH:
        raise UnreadableError("This list is too long.")
    text = text.strip()
    listed = text[: -len(ONLY)] if text.lower().endswith(ONLY) else text
    if re.search(r", +\d", listed):
        raise UnreadableError("Separate alternative cases with a semicolon, as in -110; 40.")
    if listed == text and not SEPARATOR.search(text):
        return None
    return [case.strip() for case in SEPARATOR.split(listed) if case.strip()] or [""]


def join_cases(cases: Sequence[str]) -> str:
    return f"{cases[0]} {ONLY}" if len(cases) == 1 else "; ".join(cases)
