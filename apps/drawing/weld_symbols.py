"""The fillet weld symbol, to AWS A2.4 or to ISO 2553 system A.

In both, the size is to the left of the triangle, the length is to its right, and its upright leg is on the left.
AWS puts a weld on the arrow side below the reference line. ISO puts it on the continuous line, opposite a dashed
line that is left out when both sides are welded alike.
"""

from __future__ import annotations

from typing import Literal, NamedTuple

from apps.drawing import pens
from apps.drawing.elements import Label, Stroke
from apps.drawing.paper import TEXT_HEIGHT, Box, Point, text_width

Convention = Literal["AWS", "ISO"]

# Sizes on the paper, in points.
TRIANGLE = 6.5
GAP = 2.0
FLAG_HEIGHT = 10.0
FLAG_WIDTH = 6.0
TAIL = 3.5
DASH = 3.0


class FilletSymbol(NamedTuple):
    convention: Convention
    size: str  # With ISO's letter: z6 for a leg, a4 for a throat.
    length: str
    other_side_length: str = ""  # Empty if only the arrow side is welded.
    site: bool = False
    tail: str = ""
    size_key: str = ""
    length_key: str = ""
    on_other_side: bool = False  # The only weld, of `length`, is on the far face.

    def box(self, junction: Point, direction: int) -> Box:
        """The space that it takes when its reference line runs right (1) or left (-1) from the junction."""
        x, y = junction
        end = x + direction * (self._line_length + (TAIL + GAP + text_width(self.tail) if self.tail else 0.0))
        above = FLAG_HEIGHT if self.site or -1 in self._sides else TAIL + 1
        below = TEXT_HEIGHT + 1 + GAP if 1 in self._sides else TAIL + 1
        return Box(min(x, end), y - above, max(x, end), y + below)

    def drawn(self, junction: Point, direction: int) -> tuple[list[Stroke], list[Label]]:
        """Everything but the arrow, which meets the reference line at the junction."""
        x, y = junction
        end = x + direction * self._line_length
        start = x + self._lead_in if direction > 0 else end + GAP
        upright = start + text_width(self.size) + GAP
        lines: list[list[Point]] = [[junction, (end, y)]]
        labels = []
        is_dashed = self.convention == "ISO" and self.length != self.other_side_length
        for side, length in zip(self._sides, (self.length, self.other_side_length), strict=False):
            base = y + GAP if is_dashed and side == 1 else y
            lines.append([(upright, base), (upright, base + side * TRIANGLE), (upright + TRIANGLE, base)])
            level = base + side * (TEXT_HEIGHT / 2 + 1)
            after = upright + TRIANGLE + GAP
            for text, left, key in ((self.size, start, self.size_key), (length, after, self.length_key)):
                labels.append(Label(text, Box.of_text(text, left + text_width(text) / 2, level), key=key))
        if is_dashed:
            dashes = (x + direction * (GAP + 1.5 * DASH * at) for at in range(int(self._line_length / (1.5 * DASH))))
            lines += [[(dash, y + GAP), (dash + direction * DASH, y + GAP)] for dash in dashes]
        if self.tail:
            fork = end + direction * TAIL
            lines.append([(fork, y - TAIL), (end, y), (fork, y + TAIL)])
            labels.append(Label(self.tail, Box.of_text(self.tail, fork + direction * text_width(self.tail) / 2, y)))
        if not self.site:
            return [Stroke(pens.SYMBOL, lines)], labels
        top = y - FLAG_HEIGHT
        flag = [(x, top), (x + direction * FLAG_WIDTH, top + 2), (x, top + 4)]
        return [Stroke(pens.SYMBOL, [*lines, [junction, (x, top)]]), Stroke(pens.WELD, [flag], closed=True)], labels

    @property
    def _sides(self) -> tuple[int, ...]:
        """Where the triangles go, that of `length` first: 1 is below the reference line and -1 is above it."""
        arrow_side = 1 if self.convention == "AWS" else -1
        if self.on_other_side:
            return (-arrow_side,)
        return (arrow_side, -arrow_side) if self.other_side_length else (arrow_side,)

    @property
    def _lead_in(self) -> float:
        return FLAG_WIDTH + GAP if self.site else 2 * GAP

    @property
    def _line_length(self) -> float:
        lengths = max(text_width(self.length), text_width(self.other_side_length))
        return self._lead_in + text_width(self.size) + TRIANGLE + lengths + 3 * GAP
