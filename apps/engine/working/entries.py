"""The lines of a hand calculation.

In `words`, titles and table cells, a symbol stands between dollar signs: `the hole $d_0$`.
Those texts are the engine's own. What a user typed appears only in `Given.value`, which has no markup.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from apps.engine.figures import Figure
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Call, Expr, Operation, Symbol
from apps.engine.working.numbers import FIGURES

Status = Literal["pass", "fail", "warn", "no_load"]
Relation = Literal["<", "≤", ">", "≥"]
Value = float | str | list[float]

MOST_FIGURES = 15
CALCULATOR_TOLERANCE = 0.001


def figures_for(expression: Expr) -> int:
    """The fewest figures with which the substituted line, keyed into a calculator, gives its result."""
    for figures in range(FIGURES, MOST_FIGURES):
        try:
            keyed = expression.as_printed(figures)
        except (ArithmeticError, ValueError):
            continue
        if abs(keyed - expression.value) <= CALCULATOR_TOLERANCE * abs(expression.value):
            return figures
    return MOST_FIGURES


class Step(NamedTuple):
    """symbol = formula = numbers = result. A bare `Number` as the formula is a value read from a table."""

    symbol: Symbol
    formula: Expr
    words: str
    clause: str
    raw_unit: str = ""  # Set where the formula gives N and the symbol is in kN.


class Condition(NamedTuple):
    """The test that chose a branch, as it came out: `left relation right` is true."""

    left: Expr
    relation: Relation
    right: Expr
    unit: str
    words: str
    clause: str


class Remark(NamedTuple):
    words: str
    clause: str = ""


class Table(NamedTuple):
    caption: str
    headings: tuple[str, ...]
    rows: tuple[tuple[str | float, ...], ...]
    marked: tuple[int, ...] = ()  # The rows that govern; their last cell says so in words.


class Check(NamedTuple):
    """A strength check or a detailing rule. It passes when `demand ≤ capacity`."""

    key: str
    title: str
    clause: str
    status: Status
    demand: float | None
    capacity: float | None
    unit: str
    values: Mapping[str, Value]
    share: float | None = None  # The part of the member's tension that a strength check carries; None for a rule.
    condition: Condition | None = None  # A rule's comparison, as it came out.
    words: str = ""
    # For the design search. None of these three is printed.
    depends_on: Depends = Depends.CONNECTION
    field: str = ""  # The calc file key to look at when the check fails.
    tolerated: bool = False  # Whether a design may be proposed although this check warns.

    @property
    def is_strength(self) -> bool:
        return self.share is not None

    @property
    def utilisation(self) -> float | None:
        return None if self.demand is None or not self.capacity else self.demand / self.capacity


Entry = Step | Condition | Remark | Table | Check | Figure


def symbols_in(entry: Entry) -> list[Symbol]:
    """Every symbol that a line of the working defines or uses."""
    line = entry.condition if isinstance(entry, Check) else entry
    pending: list[Expr] = []
    if isinstance(line, Step):
        pending = [line.formula, line.symbol]
    elif isinstance(line, Condition):
        pending = [line.right, line.left]
    symbols = []
    while pending:
        node = pending.pop()
        if isinstance(node, Symbol):
            symbols.append(node)
        elif isinstance(node, Operation):
            pending += (node.right, node.left)
        elif isinstance(node, Call):
            pending += reversed(node.arguments)
    return symbols


@dataclass(frozen=True, slots=True)
class Part:
    """A section of the working, with its heading."""

    title: str
    entries: tuple[Entry, ...]


@dataclass(frozen=True, slots=True)
class Given:
    label: str
    value: str  # Plain text, with its unit.


@dataclass(frozen=True, slots=True)
class InputGroup:
    title: str
    givens: tuple[Given, ...]
