"""Split a section's name into words and numbers, so that spacing, case and fractions make no difference."""

from __future__ import annotations

import re
import unicodedata
from typing import NamedTuple

MAX_NAME_LENGTH = 100

Term = str | float
Terms = tuple[Term, ...]

_NUMBER = r"(?:(?P<whole>[0-9]+)-)?(?P<top>[0-9]+)/(?P<bottom>[1-9][0-9]*)|(?P<decimal>[0-9]*\.[0-9]+|[0-9]+)"
_TOKEN = re.compile(rf"{_NUMBER}|[^\W\d_]+|[^\s_\"″-]")
_FRACTION_SIGN = re.compile(r"\s?([¼-¾⅛-⅞])")
_TIMES = re.compile(r"×|(?<=[0-9])\s*\*\s*(?=[0-9.])")
_DECIMAL_COMMA = re.compile(r"(?<=[0-9]),(?=[0-9])")
_SPACED_FRACTION = re.compile(r"(?<=[0-9]) (?=[0-9]+/[0-9])")
_SIGNS = str.maketrans("⁄‐‑–−", "/----")


class Token(NamedTuple):
    text: str
    term: Term


def tokens(name: str) -> list[Token]:
    return _tokens(_plain(name))


def readings(name: str) -> list[list[Token]]:
    """Each way to split a name, most likely first: `3 1/2` may be one number or two."""
    if len(name) > MAX_NAME_LENGTH:
        return []
    plain = _plain(name)
    texts = (plain, _SPACED_FRACTION.sub("-", plain, count=1), _SPACED_FRACTION.sub("-", plain))
    return [_tokens(text) for text in dict.fromkeys(texts)]


def terms_of(found: list[Token]) -> Terms:
    return tuple(token.term for token in found)


def terms(name: str) -> Terms:
    return terms_of(tokens(name))


def words(name: Terms) -> tuple[str, ...]:
    return tuple(term for term in name if isinstance(term, str))


def numbers(name: Terms) -> tuple[float, ...]:
    return tuple(term for term in name if not isinstance(term, str))


def key(name: Terms) -> str:
    """The same text for every spelling of one name."""
    return " ".join(term if isinstance(term, str) else f"{term:.15g}" for term in name)


def _plain(name: str) -> str:
    text = unicodedata.normalize("NFKC", _FRACTION_SIGN.sub(r"-\1", name)).translate(_SIGNS)
    return _TIMES.sub("X", _DECIMAL_COMMA.sub(".", text.upper()))


def _tokens(text: str) -> list[Token]:
    return [Token(found[0], _term(found)) for found in _TOKEN.finditer(text) if found[0] != "X"]


def _term(found: re.Match[str]) -> Term:
    if found["decimal"]:
        return float(found["decimal"])
    if found["top"]:
        return float(found["whole"] or 0) + float(found["top"]) / float(found["bottom"])
    return found[0]
