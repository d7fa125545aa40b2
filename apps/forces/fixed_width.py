"""Text whose columns are aligned with spaces, as in SAP2000's text report."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from operator import itemgetter
from typing import cast

from apps.forces.cells import is_number, is_unit, is_units_row
from apps.forces.errors import check_column_count
from apps.forces.records import NumberedRow, Row

WORD = re.compile(r"\S+")
PHRASE = re.compile(r"\S+(?: \S+)*")
SAP_HEADINGS = frozenset(("outputcase", "analsect", "designsect", "jointi", "xorr", "groupname"))


def rows(lines: Iterable[str]) -> Iterator[NumberedRow]:
    columns = None
    for number, raw in enumerate(lines, 1):
        line = raw.rstrip().expandtabs()
        words = line.split()
        if not words or words[0].casefold() == "table:" or (len(words) == 1 and not is_unit(words[0])):
            yield number, [line.strip()]
        elif any(map(is_number, words)) or is_units_row(cast(Row, words)):
            yield number, cast(Row, columns.cut(line, words) if columns else _unheaded(line, words))
        else:
            # SAP2000's headings are single words, which may be only one space apart.
            single = "  " not in line.strip() or not SAP_HEADINGS.isdisjoint(map(str.casefold, words))
            headings = list((WORD if single else PHRASE).finditer(line))
            check_column_count(len(headings))
            columns = Columns([found.end() for found in headings]) if len(headings) > 1 else None
            yield number, [found[0] for found in headings]


def _unheaded(line: str, words: list[str]) -> list[str]:
    phrases = PHRASE.findall(line)
    return phrases if len(phrases) > 1 else words


class Columns:
    """Splits the rows below a line of two or more headings."""

    def __init__(self, ends: list[int]) -> None:
        self.count, self.width = len(ends), ends[-1]
        self._cells = itemgetter(*(slice(start, end) for start, end in pairwise([0, *ends])))
        self._last_characters = itemgetter(*(end - 1 for end in ends))
        self._next_characters = itemgetter(*ends)

    def cut(self, line: str, words: list[str]) -> list[str]:
        """A row that cannot be split into the columns with certainty is left as one cell."""
        if cells := self._right_aligned(line):
            return cells
        if len(phrases := PHRASE.findall(line)) == self.count:
            return phrases
        return words if len(words) == self.count else [line.strip()]

    def _right_aligned(self, line: str) -> list[str] | None:
        """Only alignment can show which cells of a row are empty."""
        padded = line.ljust(self.width + 1)
        if len(line) > self.width or self._next_characters(padded).count(" ") < self.count:
            return None
        cells = list(map(str.strip, self._cells(padded)))
        return cells if self._last_characters(padded).count(" ") == cells.count("") else None
