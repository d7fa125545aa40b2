"""What all the drawings share: a stated scale, a caption, and dimensions in the calculation's units."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from html import escape
from itertools import count, groupby, pairwise
from operator import itemgetter
from typing import Literal, NamedTuple

from apps.drawing import pens
from apps.drawing.canvas import Canvas, Side, fit
from apps.drawing.paper import text_width
from apps.drawing.pens import Pen
from apps.engine.figures import Face, HoleSize, Path, Point
from apps.engine.working.notation import SHARED_NOTATION
from apps.engine.working.numbers import show, show_feet_and_inches, show_inches
from apps.engine.working.units import MM_PER_INCH, Units

SCALES = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
MAX_DIMENSIONS = 12  # In one chain. More cannot be read, and the inputs list every position.
RUN_ON = 20.0  # How far a part is drawn beyond its connection before the break line, in points.
MAX_WIDTH_BESIDE_SECTION = 335.0
KeyOfGap = Callable[[float, float], str]  # The calc file keys that the dimension between two positions shows.


class SketchOptions(NamedTuple):
    ratio: float | None = None  # A scale of 1:ratio. By default, a drawing is scaled to fit the page.
    tension: bool = True
    compression: bool = False
    force_labels: tuple[str, str] = SHARED_NOTATION.axial_forces


class Sketch(Canvas):
    def __init__(
        self, units: Units, size: tuple[float, float], room: tuple[float, float], options: SketchOptions
    ) -> None:
        """By default, at the largest standard scale at which an object of this size fits `room` points."""
        full_size = 72 / units.pick(si=MM_PER_INCH, us=1)
        minimum = full_size / fit(*size, *room)
        ratios = (scale * 10**power for power in count() for scale in SCALES)
        self.ratio = options.ratio or next(ratio for ratio in ratios if ratio >= minimum)
        super().__init__(full_size / self.ratio)
        self.units = units
        self._options = options
        self.title = ""
        self.legend = ""

    def html(self, *, caption_first: bool = False) -> str:
        unit = ", mm" if self.units.system == "SI" else ""
        words = f"<b>{escape(self.title)}</b> (1:{show(self.ratio)}{unit}). {escape(self.legend.strip())}"
        caption, picture = f"<figcaption>{words}</figcaption>", f'<div class="picture">{self.svg(self.title)}</div>'
        # Shrinking a drawing to fit would make its stated scale untrue, so a wide one gets a line to itself.
        kind = "sketch is-wide" if self.bounds.right - self.bounds.left > MAX_WIDTH_BESIDE_SECTION else "sketch"
        return f'<figure class="{kind}">{caption + picture if caption_first else picture + caption}</figure>'

    def points(self, length: float) -> float:
        """Convert a length on the paper to a length on the object."""
        return length / self.scale

    def text(self, length: float) -> str:
        return show_feet_and_inches(length) if self.units.system == "US" else show(length)

    def size_text(self, size: float) -> str:
        """The sizes of sections and plates are given in inches, never in feet."""
        return show_inches(size) + '"' if self.units.system == "US" else show(size)

    def size(self, side: Side, start: Point, end: Point, key: str = "") -> None:
        """Dimension the size of a section or a plate."""
        axis = 0 if side in ("above", "below") else 1
        self.dimension(side, [start, end], [self.size_text(abs(end[axis] - start[axis]))], [key])

    def axial_force(self, y: float, side: Literal["left", "right"] = "right") -> None:
        _, tension, compression, labels = self._options
        label = " or ".join(labels) if tension and compression else labels[0 if tension else 1]
        self.force(y, side, label, pulls=tension)

    def rectangle(self, left: float, right: float, low: float, high: float, pen: Pen) -> None:
        self.shape([(left, low), (right, low), (right, high), (left, high)], pen=pen)

    def strip(self, end: float, broken: float, low: float, high: float, pen: Pen = pens.STEEL) -> None:
        """A part that starts at `end` and has a break line at `broken`."""
        self.shape([(end, low), *self.break_line(broken, low, high), (end, high)], pen=pen)

    def break_line(self, x: float, low: float, high: float) -> Path:
        middle, jog = (low + high) / 2, min(self.points(2.5), (high - low) / 5)
        zigzag = ((0, -1.5), (1, -0.5), (-1, 0.5), (0, 1.5))
        return ((x, low), *((x + dx * jog, middle + dy * jog) for dx, dy in zigzag), (x, high))

    def ribs(self, face: Face, start: float, stop: float, offset: float = 0.0) -> None:
        """The legs, flanges and webs that project from a face."""
        for rib in face.ribs:
            self.rectangle(start, stop, rib.low + offset, rib.high + offset, pens.CUT)
        if face.folded:
            self.line((start, 0), (stop, 0), pen=pens.CENTRE)

    def holes(self, centres: Iterable[Point], size: HoleSize) -> None:
        for centre in centres:
            self.hole(centre, size.along, size.across)

    def gauge_lines(self, centres: Iterable[Point], start: float, stop: float) -> None:
        for y in sorted({y for _, y in centres}):
            self.line((start, y), (stop, y), pen=pens.CENTRE)

    def measure(self, side: Side, points: Iterable[Point], key: str | KeyOfGap = "") -> None:
        """Dimension the gaps between these points, on the given side. A run of equal gaps is written as 4 × 60."""
        axis = 0 if side in ("above", "below") else 1
        outermost_last = sorted(points, key=lambda point: point[1 - axis], reverse=side in ("below", "left"))
        stations = sorted({round(point[axis], 6): point for point in outermost_last}.values(), key=itemgetter(axis))
        if len(stations) < 2:
            return
        gaps = [(self.text(after[axis] - before[axis]), after) for before, after in pairwise(stations)]
        # The first and the last are end or edge distances, and are shown separately even where they equal the pitch.
        inner = [list(run) for _, run in groupby(gaps[1:-1], key=itemgetter(0))]
        marks, texts = [stations[0]], []
        for run in filter(None, (gaps[:1], *inner, gaps[1:][-1:])):
            text, last = run[-1]
            cramped = not axis and (last[0] - marks[-1][0]) / len(run) * self.scale < text_width(text) + 6
            if len(run) > 3 or (len(run) > 1 and cramped):
                marks.append(last)
                texts.append(f"{len(run)} × {text}")
            else:
                marks += [point for _, point in run]
                texts += [text] * len(run)
        if len(texts) > MAX_DIMENSIONS:
            marks = [marks[0], marks[1], marks[-2], marks[-1]]
            texts = [self.text(after[axis] - before[axis]) for before, after in pairwise(marks)]
        keys = [key if isinstance(key, str) else key(before[axis], after[axis]) for before, after in pairwise(marks)]
        self.dimension(side, marks, texts, keys)
