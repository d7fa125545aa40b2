"""A standard's own symbols and terms, in place of those that the shared working uses."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import TypeVar

from apps.engine.working.entries import Check, Condition, Entry, Part, Remark, Step, Table
from apps.engine.working.expressions import Call, Expr, Operation, Symbol

Cell = TypeVar("Cell", str, str | float)
_MARKED_SYMBOL = re.compile(r"\$([^$]+)\$")


@dataclass(frozen=True, eq=False)
class Notation:
    """No symbol has two meanings on a sheet, so each can be renamed wherever it appears."""

    symbols: Mapping[str, str] = field(default_factory=dict)  # An entry also renames its numbered forms, as in A_n2.
    terms: Mapping[str, str] = field(default_factory=dict)
    axial_forces: tuple[str, str] = ("T", "C")  # The labels of a tension and a compression on a drawing.
    connector_spacing: str = "Connector spacing"  # The label of `member.stitch_spacing`.

    def parts(self, parts: tuple[Part, ...]) -> tuple[Part, ...]:
        if not (self.symbols or self.terms):
            return parts
        return tuple(Part(self.words(part.title), tuple(map(self._entry, part.entries))) for part in parts)

    def checks(self, checks: Mapping[str, Check]) -> Mapping[str, Check]:
        return {key: self._check(check) for key, check in checks.items()} if self.symbols or self.terms else checks

    def words(self, text: Cell) -> Cell:
        if not isinstance(text, str) or not (self.symbols or self.terms):
            return text
        return self._reworded(text)

    @lru_cache(maxsize=4096)  # noqa: B019  A notation lasts as long as the process, and its sentences recur.
    def _reworded(self, text: str) -> str:
        if self.terms:
            text = self._shared_terms.sub(lambda found: self.terms[found[0]], text)
        return _MARKED_SYMBOL.sub(lambda found: f"${self._name(found[1])}$", text) if "$" in text else text

    def plain(self, symbol: str) -> str:
        """A symbol for text that has no subscripts."""
        return self._name(symbol).replace("_", "")

    @cached_property
    def _shared_terms(self) -> re.Pattern[str]:
        return re.compile(rf"\b(?:{'|'.join(map(re.escape, self.terms))})(?![\w-])")

    def _name(self, name: str) -> str:
        if name in self.symbols:
            return self.symbols[name]
        stem = name.rstrip("0123456789")
        return self.symbols[stem] + name.removeprefix(stem) if stem in self.symbols else name

    def _symbol(self, symbol: Symbol) -> Symbol:
        name = self._name(symbol.name)
        return symbol if name == symbol.name else Symbol(name, symbol.value, symbol.unit)

    def _expression(self, node: Expr) -> Expr:
        # A loop down the left side, since a sum of hundreds of terms is a tree as deep as it is long.
        operations = []
        while isinstance(node, Operation):
            operations.append(node)
            node = node.left
        if isinstance(node, Symbol):
            node = self._symbol(node)
        elif isinstance(node, Call):
            node = Call(node.function, *map(self._expression, node.arguments))
        for each in reversed(operations):
            node = Operation(each.operator, node, self._expression(each.right), each.value)
        return node

    def _condition(self, condition: Condition) -> Condition:
        left, right = self._expression(condition.left), self._expression(condition.right)
        return condition._replace(left=left, right=right, words=self.words(condition.words))

    def _check(self, check: Check) -> Check:
        condition = check.condition and self._condition(check.condition)
        return check._replace(title=self.words(check.title), words=self.words(check.words), condition=condition)

    def _entry(self, entry: Entry) -> Entry:
        match entry:
            case Step():
                symbol, formula = self._symbol(entry.symbol), self._expression(entry.formula)
                return entry._replace(symbol=symbol, formula=formula, words=self.words(entry.words))
            case Condition():
                return self._condition(entry)
            case Check():
                return self._check(entry)
            case Remark():
                return entry._replace(words=self.words(entry.words))
            case Table():
                headings = tuple(self.words(heading) for heading in entry.headings)
                rows = tuple(tuple(self.words(cell) for cell in row) for row in entry.rows)
                return entry._replace(caption=self.words(entry.caption), headings=headings, rows=rows)
        return entry


SHARED_NOTATION = Notation()
