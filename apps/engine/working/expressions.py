"""Expression trees. The value, the symbolic line and the substituted line all come from one tree."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable

from apps.engine.working.numbers import show


class Expr:
    """A node. Its value is worked out as it is built."""

    __slots__ = ("value",)
    value: float

    def as_printed(self, figures: int) -> float:
        """What a calculator gives when every symbol is keyed in to so many figures."""
        raise NotImplementedError

    def __add__(self, other: Operand) -> Expr:
        right = other if isinstance(other, Expr) else Number(other)
        return Operation("+", self, right, self.value + right.value)

    def __sub__(self, other: Operand) -> Expr:
        right = other if isinstance(other, Expr) else Number(other)
        return Operation("-", self, right, self.value - right.value)

    def __mul__(self, other: Operand) -> Expr:
        right = other if isinstance(other, Expr) else Number(other)
        return Operation("*", self, right, self.value * right.value)

    def __truediv__(self, other: Operand) -> Expr:
        right = other if isinstance(other, Expr) else Number(other)
        return Operation("/", self, right, self.value / right.value)

    def __pow__(self, other: Operand) -> Expr:
        right = other if isinstance(other, Expr) else Number(other)
        return Operation("^", self, right, self.value**right.value)

    def __radd__(self, other: float) -> Expr:
        return Operation("+", Number(other), self, other + self.value)

    def __rsub__(self, other: float) -> Expr:
        return Operation("-", Number(other), self, other - self.value)

    def __rmul__(self, other: float) -> Expr:
        return Operation("*", Number(other), self, other * self.value)

    def __rtruediv__(self, other: float) -> Expr:
        return Operation("/", Number(other), self, other / self.value)


Operand = Expr | float


class Number(Expr):
    """A constant of a formula. It prints the same in both lines: as `text` (π, tan 30°) if it has one."""

    __slots__ = ("text",)

    def __init__(self, value: float, text: str = "") -> None:
        self.value = value
        self.text = text

    def as_printed(self, figures: int) -> float:
        return self.value if self.text else float(show(self.value, figures))


class Symbol(Expr):
    """A named quantity. What follows an underscore is a subscript: `T_dg`, `γ_m0`, `φR_n`."""

    __slots__ = ("name", "unit")

    def __init__(self, name: str, value: float, unit: str = "") -> None:
        self.name = name
        self.value = value
        self.unit = unit

    def as_printed(self, figures: int) -> float:
        return float(show(self.value, figures))


class Operation(Expr):
    """`left operator right`, where the operator is one of + - * / ^."""

    __slots__ = ("left", "operator", "right")

    def __init__(self, sign: str, left: Expr, right: Expr, value: float) -> None:
        self.operator = sign
        self.left = left
        self.right = right
        self.value = value

    def as_printed(self, figures: int) -> float:
        return OPERATORS[self.operator](self.left.as_printed(figures), self.right.as_printed(figures))


class Call(Expr):
    """One of `FUNCTIONS`. Angles are in radians."""

    __slots__ = ("arguments", "function")

    def __init__(self, function: str, *arguments: Expr) -> None:
        self.function = function
        self.arguments = arguments
        self.value = FUNCTIONS[function](*[argument.value for argument in arguments])

    def as_printed(self, figures: int) -> float:
        return FUNCTIONS[self.function](*[argument.as_printed(figures) for argument in self.arguments])


OPERATORS: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
}
FUNCTIONS: dict[str, Callable[..., float]] = {
    "min": min,
    "max": max,
    "abs": abs,
    "sqrt": math.sqrt,
    "sin": math.sin,
    "asin": math.asin,
}


def wrap(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else Number(operand)


def minimum(*operands: Operand) -> Expr:
    return Call("min", *map(wrap, operands)) if len(operands) > 1 else wrap(operands[0])


def maximum(*operands: Operand) -> Expr:
    return Call("max", *map(wrap, operands)) if len(operands) > 1 else wrap(operands[0])


def sqrt(operand: Operand) -> Expr:
    return Call("sqrt", wrap(operand))


def absolute(operand: Operand) -> Expr:
    return Call("abs", wrap(operand))


def sin(operand: Operand) -> Expr:
    return Call("sin", wrap(operand))


def asin(operand: Operand) -> Expr:
    return Call("asin", wrap(operand))


def total(terms: Iterable[Expr]) -> Expr:
    first, *rest = terms
    return sum(rest, first)


def times(count: float, term: Expr) -> Expr:
    """`count × term`, without the clutter of `1 ×`."""
    return term if count == 1 else count * term


PI = Number(math.pi, "π")
TAN_30 = Number(math.tan(math.radians(30)), "tan 30°")
ROOT_2 = sqrt(2)
ROOT_3 = sqrt(3)
