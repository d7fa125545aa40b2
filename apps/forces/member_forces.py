"""A member's signed axial force and bending moments in each load case."""

from __future__ import annotations

from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple


class Axis(NamedTuple):
    """A column of bending moments, as the analysis program names it."""

    name: str  # Such as "M3" or "MOM-Z".
    unit: str  # Such as "kN-m". Empty if the file does not say.


class Range(NamedTuple):
    """The signed extremes over the stations or ends that the file lists."""

    minimum: float
    maximum: float


@dataclass(frozen=True, slots=True)
class CaseForces:
    axial: Range  # Tension is positive, in the reading's unit.
    moments: dict[Axis, Range]  # In the file's units and signs. At a start node, STAAD's sign is reversed.
    has_unreadable_moment: bool = False  # If so, `moments` may be too small.


@dataclass(slots=True)
class _Rows:
    """Rows with the same moment columns. The numbers are packed, since a table may have a million rows."""

    axes: tuple[Axis, ...]
    cases: list[str] = field(default_factory=list)
    values: array[float] = field(default_factory=lambda: array("d"))  # For each row: axial, then each moment.

    def column(self, index: int) -> Sequence[float]:
        return self.values[index :: len(self.axes) + 1]


@dataclass(slots=True)
class MemberForces:
    _tables: list[_Rows] = field(default_factory=list)
    _unreadable: tuple[str, ...] = ()

    @property
    def axes(self) -> list[Axis]:
        return [axis for rows in self._tables for axis in rows.axes]

    @property
    def has_unreadable_moment(self) -> bool:
        return bool(self._unreadable)

    def add(self, case: str, axial: float, axes: tuple[Axis, ...], moments: Sequence[float]) -> None:
        if not self._tables or self._tables[-1].axes != axes:
            self._tables.append(_Rows(axes))
        rows = self._tables[-1]
        rows.cases.append(case)
        rows.values.fromlist([axial, *moments])

    def mark_unreadable_moment(self, case: str) -> None:
        if case not in self._unreadable:
            self._unreadable += (case,)

    def by_case(self) -> dict[str, CaseForces]:
        """The chosen cases in which the file lists this member, in the file's order."""
        axial = _ranges(self.axial_rows())
        moments = {axis: _ranges(self._moments_about(axis)) for rows in self._tables for axis in rows.axes}
        return {
            case: CaseForces(
                extremes,
                {axis: ranges[case] for axis, ranges in moments.items() if case in ranges},
                case in self._unreadable,
            )
            for case, extremes in axial.items()
        }

    def axial_rows(self) -> Iterator[tuple[str, float]]:
        """The case and the signed axial force of each row."""
        for rows in self._tables:
            yield from zip(rows.cases, rows.column(0), strict=True)

    def maximum_moments(self) -> dict[Axis, float]:
        """The largest magnitude about each axis, in any case."""
        largest: dict[Axis, float] = {}
        for rows in self._tables:
            for index, axis in enumerate(rows.axes, 1):
                largest[axis] = max(largest.get(axis, 0.0), max(map(abs, rows.column(index))))
        return largest

    def _moments_about(self, wanted: Axis) -> Iterator[tuple[str, float]]:
        for rows in self._tables:
            for index, axis in enumerate(rows.axes, 1):
                if axis == wanted:
                    yield from zip(rows.cases, rows.column(index), strict=True)


def _ranges(pairs: Iterable[tuple[str, float]]) -> dict[str, Range]:
    values = defaultdict(list)
    for case, value in pairs:
        values[case].append(value + 0.0)  # Turns -0.0 into 0.0.
    return {case: Range(min(found), max(found)) for case, found in values.items()}
