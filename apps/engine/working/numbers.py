"""How numbers are printed. Nothing else in the engine rounds."""

from __future__ import annotations

import math
from fractions import Fraction
from functools import lru_cache

FIGURES = 4
EXACT_FIGURES = 5


@lru_cache(maxsize=1024)  # A sheet prints most of its numbers several times.
def show(value: float, figures: int = FIGURES) -> str:
    """Plain decimal text. A short number, such as a typed 1.03125, prints whole; others get `figures` figures."""
    if not math.isfinite(value) or value == int(value):
        return f"{value + 0.0:.0f}"
    magnitude = math.floor(math.log10(abs(value)))
    in_thirty_seconds = magnitude < 2 and math.isclose(value * 32, round(value * 32), rel_tol=1e-11)
    decimals = max(EXACT_FIGURES + in_thirty_seconds, figures) - 1 - magnitude
    if math.isclose(value, round(value, decimals), rel_tol=1e-11):
        text = f"{value:.{max(decimals, 0)}f}"
        return text.rstrip("0").rstrip(".") if "." in text else text
    return f"{value:.{max(figures - 1 - magnitude, 0)}f}"


def exceeds(typed: float, tabulated: float) -> bool:
    """Whether a size is larger than a tabulated one, and not just that size converted and typed to four figures."""
    return typed > tabulated * (1 + 5e-4)


def show_ratio(utilisation: float) -> str:
    """Two decimals, or as many as it takes for a ratio just over 1 not to read as 1.00."""
    decimals = 2
    while utilisation > 1 + 1e-9 and round(utilisation, decimals) <= 1:
        decimals += 1
    return f"{utilisation:.{decimals}f}"


def show_inches(value: float) -> str:
    """1.125 as 1-1/8, where it is a whole number of thirty-seconds."""
    if value < 0 or not math.isclose(value * 32, round(value * 32), abs_tol=1e-9):
        return show(value)
    whole, part = divmod(Fraction(round(value * 32), 32), 1)
    return "-".join(str(term) for term in (whole, part) if term) or "0"


def show_feet_and_inches(value: float) -> str:
    """A length in inches as a US drawing gives it: 7/16", 2-1/2" or 1'-4 1/2". Other values stay in decimal inches."""
    if value < 0 or not math.isclose(value * 32, round(value * 32), abs_tol=1e-9):
        return f'{show(value)}"'
    feet, thirty_seconds = divmod(round(value * 32), 12 * 32)
    inches = show_inches(thirty_seconds / 32) + '"'
    if not feet:
        return inches
    return f"{feet}'-{'0 ' if 0 < thirty_seconds < 32 else ''}{inches.replace('-', ' ')}"
