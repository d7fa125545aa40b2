"""`Working` collects a calculation's steps, checks and notes. Every clause function receives one and adds to it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from types import MappingProxyType
from typing import NamedTuple, TypeVar

from apps.engine.figures import ColumnCurve
from apps.engine.working.dependence import Depends
from apps.engine.working.entries import Check, Condition, Entry, Part, Relation, Remark, Status, Step, Value
from apps.engine.working.expressions import Expr, Number, Operand, Symbol, wrap
from apps.engine.working.units import Units

T = TypeVar("T")

# Floating point must not fail a distance that is exactly on its limit.
SLACK = 1e-9
NO_VALUES: Mapping[str, Value] = MappingProxyType({})
OPPOSITE: dict[Relation, Relation] = {"≤": ">", "≥": "<", "<": "≥", ">": "≤"}


class Strength(NamedTuple):
    """A design or allowable strength, as a clause gives it."""

    symbol: Symbol
    clause: str
    values: Mapping[str, Value] = NO_VALUES


class Demand(NamedTuple):
    """The force on a part, or None with no load, and what share of the member's tension that is.

    The share is 0 for a check of compression or bending, which sets no limit on the tension.
    """

    force: Symbol | None
    share: float = 1.0


def holds(left: float, relation: Relation, right: float) -> bool:
    slack = SLACK * abs(right)
    if relation in ("≤", ">"):
        return (left <= right + slack) == (relation == "≤")
    return (left >= right - slack) == (relation == "≥")


class Working:
    def __init__(self, units: Units) -> None:
        self.units = units
        self.entries: list[Entry] = []
        self.checks: dict[str, Check] = {}
        self.assumptions: list[str] = []
        self.not_checked: list[str] = []
        self.verdict_notes: list[str] = []
        self.requirements: dict[str, float] = {}
        self.column_curve: Callable[[], ColumnCurve] | None = None
        self.prints_tension = True
        self.is_incomplete = False
        self.unprinted: set[str] = set()  # The keys of checks that are in the result but not on the sheet.
        self._parts: list[tuple[str, list[Entry]]] = []

    def part(self, title: str) -> None:
        self.entries = []
        self._parts.append((title, self.entries))

    def open_part(self, title: str) -> Working:
        """Start a part, and return a `Working` that still adds to it after later parts have started."""
        self.part(title)
        pad = Working(self.units)
        pad.entries, pad.assumptions, pad.not_checked = self.entries, self.assumptions, self.not_checked
        return pad

    @contextmanager
    def about_tension(self, applies: bool = True) -> Iterator[None]:
        """Working that the sheet of a plain strut leaves out. Its checks stay in the result."""
        if self.prints_tension or not applies:
            yield
            return
        printed, before = (self.entries, self._parts, self.assumptions), set(self.checks)
        self.entries, self._parts, self.assumptions = [], [], []
        yield
        self.entries, self._parts, self.assumptions = printed
        self.unprinted |= self.checks.keys() - before

    def parts(self) -> tuple[Part, ...]:
        return tuple(Part(title, tuple(entries)) for title, entries in self._parts if entries)

    def add(self, entry: Entry) -> None:
        self.entries.append(entry)

    def remark(self, words: str, clause: str = "") -> None:
        self.entries.append(Remark(words, clause))

    def refer_back(self, words: str) -> None:
        """Replace the steps of the current part, which repeat earlier ones, with a remark. Its checks stay."""
        self.entries[:] = [Remark(words), *(entry for entry in self.entries if isinstance(entry, Check))]

    def assume(self, words: str) -> None:
        if words not in self.assumptions:
            self.assumptions.append(words)

    def leave_out(self, words: str) -> None:
        """List something under "Not checked"."""
        if words not in self.not_checked:
            self.not_checked.append(words)

    def note_beside_verdict(self, words: str) -> None:
        """Plain text that someone who reads only the verdict must see."""
        self.verdict_notes.append(words)

    def step(self, name: str, formula: Operand, unit: str, words: str, clause: str = "") -> Symbol:
        expression = formula if isinstance(formula, Expr) else Number(formula)
        symbol = Symbol(name, expression.value, unit)
        self.entries.append(Step(symbol, expression, words, clause))
        return symbol

    def ratio(self, name: str, formula: Operand, words: str, clause: str = "") -> Symbol:
        return self.step(name, formula, "", words, clause)

    def length(self, name: str, formula: Operand, words: str, clause: str = "") -> Symbol:
        return self.step(name, formula, self.units.length, words, clause)

    def area(self, name: str, formula: Operand, words: str, clause: str = "") -> Symbol:
        return self.step(name, formula, self.units.area, words, clause)

    def stress(self, name: str, formula: Operand, words: str, clause: str = "") -> Symbol:
        return self.step(name, formula, self.units.stress, words, clause)

    def force(self, name: str, formula: Operand, words: str, clause: str = "") -> Symbol:
        """A force from other forces."""
        return self.step(name, formula, self.units.force, words, clause)

    def resistance(self, name: str, formula: Expr, words: str, clause: str = "") -> Symbol:
        """A force from a stress times an area, which in SI comes out in N and is carried on in kN."""
        units = self.units
        symbol = Symbol(name, formula.value / units.raw_per_force, units.force)
        self.entries.append(Step(symbol, formula, words, clause, "" if units.raw_per_force == 1 else units.raw_force))
        return symbol

    def moment(self, name: str, formula: Operand, words: str, clause: str = "") -> Symbol:
        """A moment from other moments."""
        return self.step(name, formula, self.units.moment, words, clause)

    def moment_of_force(self, name: str, formula: Expr, words: str, clause: str = "") -> Symbol:
        """A moment from a force times a length."""
        symbol = Symbol(name, formula.value / self.units.lengths_per_arm, self.units.moment)
        self.entries.append(Step(symbol, formula, words, clause, self.units.times_length(self.units.force)))
        return symbol

    def moment_of_resistance(self, name: str, formula: Expr, words: str, clause: str = "") -> Symbol:
        """A moment from a stress times a section modulus."""
        units = self.units
        symbol = Symbol(name, formula.value / (units.raw_per_force * units.lengths_per_arm), units.moment)
        self.entries.append(Step(symbol, formula, words, clause, units.times_length(units.raw_force)))
        return symbol

    def branch(
        self, left: Expr, relation: Relation, right: Operand, unit: str, *, yes: str, no: str, clause: str = ""
    ) -> bool:
        """Decide a branch and print why."""
        condition = _compare(left, relation, wrap(right), unit, yes, no, clause)
        self.entries.append(condition)
        return condition.relation == relation

    def share_of(self, demand: Demand, name: str, factor: Expr, words: str, clause: str = "") -> Demand:
        force = self.force(name, factor * demand.force, words, clause) if demand.force else None
        return Demand(force, demand.share * factor.value)

    def weakest(self, candidates: Iterable[T], rate: Callable[[Working, T], Strength]) -> list[tuple[T, Strength]]:
        """Calculate each candidate separately, and keep only the weakest one's steps. Return all, weakest first."""
        trials = []
        for candidate in candidates:
            separate = Working(self.units)
            separate.assumptions, separate.not_checked = self.assumptions, self.not_checked
            trials.append((candidate, rate(separate, candidate), separate.entries))
        trials.sort(key=lambda trial: trial[1].symbol.value)
        if trials:
            self.entries.extend(trials[0][2])
        return [(candidate, strength) for candidate, strength, _ in trials]

    def strength_check(
        self,
        key: str,
        title: str,
        strength: Strength,
        demand: Demand,
        *,
        depends_on: Depends = Depends.CONNECTION,
        field: str = "",
    ) -> None:
        capacity, force, unit = strength.symbol, demand.force, strength.symbol.unit or self.units.force
        condition = _compare(force, "≤", capacity, unit, "", "", strength.clause) if force else None
        status: Status = "no_load" if condition is None else "pass" if condition.relation == "≤" else "fail"
        asked = force.value if force else None
        self._record(
            Check(
                key,
                title,
                strength.clause,
                status,
                asked,
                capacity.value,
                unit,
                strength.values,
                demand.share,
                condition,
                depends_on=depends_on,
                field=field,
            )
        )

    def interaction_check(
        self,
        key: str,
        title: str,
        ratio: Symbol,
        relation: Relation,
        clause: str,
        values: Mapping[str, Value],
        *,
        if_broken: str = "",
        depends_on: Depends = Depends.CONNECTION,
    ) -> None:
        """A strength check whose demand is the left-hand side of an interaction formula, and whose capacity is 1."""
        condition = _compare(ratio, relation, wrap(1), "", "", "", clause)
        met = condition.relation == relation
        status: Status = "pass" if met else "fail"
        words = "" if met else if_broken
        check = Check(key, title, clause, status, ratio.value, 1.0, "", values, 0.0, condition, words, depends_on)
        self._record(check._replace(field="member.section"))

    def rule(
        self,
        key: str,
        title: str,
        provided: Symbol,
        relation: Relation,
        limit: Operand,
        clause: str,
        *,
        words: str = "",
        if_broken: str = "",
        advisory: bool = False,
        values: Mapping[str, Value] = NO_VALUES,
        depends_on: Depends = Depends.CONNECTION,
        field: str = "",
        tolerated: bool = False,
    ) -> None:
        """Compare a dimension with a limit. If the standard only recommends the limit, breaking it is a warning."""
        bound = wrap(limit)
        condition = _compare(provided, relation, bound, provided.unit, "", "", clause)
        met = condition.relation == relation
        status: Status = "pass" if met else "warn" if advisory else "fail"
        demand, capacity = (provided, bound) if relation in ("≤", "<") else (bound, provided)
        values = {"provided": provided.value, "limit": bound.value, **values}
        words = words if met else f"{words} {if_broken}".strip()
        self._record(
            Check(
                key,
                title,
                clause,
                status,
                demand.value,
                capacity.value,
                provided.unit,
                values,
                None,
                condition,
                words,
                depends_on,
                field,
                tolerated,
            )
        )

    def requirement(
        self,
        key: str,
        title: str,
        met: bool,
        clause: str,
        words: str,
        *,
        advisory: bool = False,
        depends_on: Depends = Depends.CONNECTION,
        field: str = "",
        tolerated: bool = False,
    ) -> None:
        """A rule with no number in it."""
        status: Status = "pass" if met else "warn" if advisory else "fail"
        self._record(
            Check(
                key, title, clause, status, None, None, "", NO_VALUES, None, None, words, depends_on, field, tolerated
            )
        )

    def incomplete(self, key: str, title: str, clause: str, words: str, depends_on: Depends) -> None:
        """The member needs a check in compression that Tiesheet cannot make, so the verdict cannot be a pass."""
        if key not in self.checks:
            self.is_incomplete = True
            self.requirement(key, title, False, clause, words, advisory=True, depends_on=depends_on, field="member")
            self.note_beside_verdict(words)

    def _record(self, check: Check) -> None:
        assert check.key not in self.checks, check.key
        self.checks[check.key] = check
        self.entries.append(check)


def _compare(left: Expr, relation: Relation, right: Expr, unit: str, yes: str, no: str, clause: str) -> Condition:
    if holds(left.value, relation, right.value):
        return Condition(left, relation, right, unit, yes, clause)
    return Condition(left, OPPOSITE[relation], right, unit, no, clause)
