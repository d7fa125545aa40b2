"""The bolt layouts to try for one section: bolt size, lines, spacing and stagger."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from apps.engine.calcfile import MOST_HOLES, Json, Plate
from apps.engine.design.bolt_lines import Lines, lines_for
from apps.engine.design.bolt_sizes import Bolt, Spacing, bolts_of
from apps.engine.design.practice import MAX_BOLTS_IN_A_LINE, preferred
from apps.engine.design.stock import ROUNDING_SLACK
from apps.engine.design.trial import Trial

FEWEST_IN_A_LINE = 2


class Layout(NamedTuple):
    bolt: Bolt
    lines: Lines  # Empty where the file gives a table of holes.
    spacing: Spacing
    stagger: float
    counts: Sequence[int]  # The allowed numbers of bolts in a line that fit the length limit, fewest first.


class BoltOption(NamedTuple):
    """A bolted connection with everything chosen except the number of bolts in a line and the plate."""

    layout: Layout
    grade: str | float

    def connection_json(self, per_line: int) -> Json:
        bolt, lines, spacing, stagger, _ = self.layout
        bolts: Json = {"diameter": bolt.diameter, "grade": self.grade}
        if lines:
            bolts |= {"lines": list(lines), "per_line": per_line, "pitch": spacing.pitch, "end": spacing.end}
        if stagger or (lines and bolt.scheme.offered("bolts.stagger")):
            bolts["stagger"] = stagger
        return {"bolts": bolts}


def narrowest_plate(trial: Trial) -> float:
    """The width of the member, or of the plate that it is spliced to if that is narrower."""
    given = trial.scheme.offered("splice.other") and trial.scheme.calc.connection.splice
    other = given.other.width if given and isinstance(given.other, Plate) else math.inf
    return min(trial.bare.section.depth, other)


def layouts_of(trial: Trial, staggered: bool) -> Iterator[Layout]:
    """The layouts in order of preference, which decides between equal bolt counts and plate thicknesses."""
    scheme = trial.scheme
    if scheme.offered("bolts.holes"):
        if not staggered:
            yield from (Layout(bolt, (), Spacing(0, 0), 0, (1,)) for bolt in bolts_of(scheme))
        return
    fixed = [tuple(lines) for lines in scheme.offered("bolts.lines")]
    narrowest = min([narrowest_plate(trial), max(plate.width or math.inf for plate in scheme.plates)])
    for bolt in bolts_of(scheme):
        found: dict[float, list[Lines]] = {}
        for spacing in bolt.spacings:
            for stagger in _staggers(trial, spacing, staggered):
                closest = _closest_lines(bolt, spacing, stagger)
                if closest not in found:
                    found[closest] = fixed or lines_for(trial.bare, bolt, closest, narrowest)
                for lines in found[closest]:
                    if len(lines) > 1 or not stagger:
                        counts = counts_within(trial, "bolts.per_line", spacing, stagger, MOST_HOLES // len(lines))
                        yield Layout(bolt, lines, spacing, stagger, counts)


def length_of(trial: Trial, per_line: int, spacing: Spacing, stagger: float) -> float:
    gusset = trial.scheme.calc.connection.gusset
    return spacing.end + (per_line - 1) * spacing.pitch + stagger + ((gusset and gusset.end) or spacing.end)


def counts_within(trial: Trial, path: str, spacing: Spacing, stagger: float, most: int) -> Sequence[int]:
    if room := trial.scheme.file.max_length:
        spare = room - length_of(trial, 1, spacing, stagger)
        most = min(most, 1 + math.floor(spare / spacing.pitch + ROUNDING_SLACK))
    return allowed_counts(trial, path, most)


def allowed_counts(trial: Trial, path: str, most: int = MOST_HOLES) -> Sequence[int]:
    if fixed := trial.scheme.offered(path):
        counts: Sequence[int] = sorted(set(fixed))
        if trial.scheme.practice.usual_sizes:
            counts = preferred(counts, lambda count: count <= MAX_BOLTS_IN_A_LINE)
        return tuple(count for count in counts if count <= most)
    return range(FEWEST_IN_A_LINE, min(most, trial.scheme.max_per_line) + 1)


def _staggers(trial: Trial, spacing: Spacing, staggered: bool) -> list[float]:
    fixed = trial.scheme.offered("bolts.stagger")
    if not staggered:
        return [0] if not fixed or 0 in fixed else []
    if fixed:
        return [stagger for stagger in fixed if stagger]
    return [trial.scheme.stock.down(spacing.pitch / 2)] if trial.scheme.has_length_limit else []


def _closest_lines(bolt: Bolt, spacing: Spacing, stagger: float) -> float:
    """Staggered lines may be closer than the minimum spacing, which is measured on the diagonal."""
    offset = min(stagger % spacing.pitch, -stagger % spacing.pitch)
    return max(math.sqrt(max(bolt.minimum_gauge**2 - offset**2, 0.0)), bolt.hole.across)
