"""Remembers which bolt patterns pass and fail in rupture, so that similar patterns need not be calculated.

Without stagger, rupture only gets worse with more lines, larger holes, fewer bolts in a line or a shorter connection.
Under some standards it also gets worse with a closer pitch.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from apps.engine.design.bolt_layouts import Layout
from apps.engine.design.failures import Failure
from apps.engine.design.trial import Trial
from apps.engine.tie import Tie


class Pattern(NamedTuple):
    lines: int
    hole: float
    per_line: int
    length: float
    pitch: float  # 0 where it makes no difference.

    @classmethod
    def of(cls, layout: Layout, per_line: int) -> Pattern:
        pitch, hole = layout.spacing.pitch, layout.bolt.hole.across
        matters = layout.bolt.scheme.standard.sizing.lag_depends_on_pitch
        return cls(len(layout.lines), hole, per_line, (per_line - 1) * pitch, pitch if matters else 0.0)

    def is_no_better_than(self, other: Pattern) -> bool:
        fewer = self.per_line <= other.per_line and self.length <= other.length * (1 + 1e-12)
        return fewer and self.lines >= other.lines and self.hole >= other.hole and self.pitch <= other.pitch


class RuptureScreen:
    def __init__(self, trial: Trial) -> None:
        self.trial = trial
        self._by_gauge = trial.sizing.lag_depends_on_gauge and trial.bare.section.shape != "plate"
        self._failures: dict[object, list[tuple[Pattern, Failure]]] = {}
        self._passes: dict[object, list[Pattern]] = {}
        self._idealised: set[object] = set()

    def known_failure(self, layout: Layout, per_line: int) -> Failure | None:
        if layout.stagger or not layout.lines or not self._failures:
            return None
        pattern, failures = Pattern.of(layout, per_line), self._failures.get(self._kind(layout), ())
        return next((failure for failed, failure in failures if pattern.is_no_better_than(failed)), None)

    def is_known_to_pass(self, layout: Layout, per_line: int) -> bool:
        if layout.stagger or not layout.lines or not self._passes:
            return False
        pattern = Pattern.of(layout, per_line)
        return any(passed.is_no_better_than(pattern) for passed in self._passes.get(self._kind(layout), ()))

    def rupture(self, tie: Tie | Failure, layout: Layout, per_line: int) -> list[Failure]:
        if isinstance(tie, Failure):
            return [tie]
        failures = [] if self.is_known_to_pass(layout, per_line) else self.trial.rupture(tie)
        kind, pattern = self._kind(layout), Pattern.of(layout, per_line)
        if not failures and not layout.stagger:
            self._passes.setdefault(kind, []).append(pattern)
        elif not layout.stagger and failures[0].key == "member.rupture":
            self._failures.setdefault(kind, []).append((pattern, failures[0]))
        return failures

    def ideal(self, layout: Layout, longest: Mapping[Layout, int]) -> tuple[Layout, int] | None:
        """A layout at least as good as all those of its kind: their fewest and smallest holes, over their longest
        length.

        It is returned only once for each kind.
        """
        kind = self._kind(layout)
        if layout.stagger or not layout.lines or kind in self._idealised:
            return None
        self._idealised.add(kind)
        alike = {other: Pattern.of(other, most) for other, most in longest.items() if self._kind(other) == kind}
        per_line = max(pattern.per_line for pattern in alike.values())
        length = max(pattern.length for pattern in alike.values())
        best = min(alike, key=alike.__getitem__)
        pitch = length / (per_line - 1) if per_line > 1 else best.spacing.pitch
        pitch = max(pitch, *(pattern.pitch for pattern in alike.values()))
        return best._replace(spacing=best.spacing._replace(pitch=pitch)), per_line

    def _kind(self, layout: Layout) -> object:
        return layout.lines if self._by_gauge else None
