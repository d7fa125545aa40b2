"""Typesets expression trees as HTML, either in symbols or with the numbers substituted."""

from __future__ import annotations

import re
from enum import IntEnum
from functools import lru_cache
from html import escape
from typing import NamedTuple

from apps.engine.working.expressions import Call, Expr, Number, Operation, Symbol
from apps.engine.working.numbers import FIGURES, show

NO_BREAK = "\u00a0"
THIN = "\u202f"
MAX_UNBROKEN_WIDTH = 25.0  # Ems. A wider fraction is written with a slash, so that it can wrap.
_SUBSCRIPT = re.compile(r"_([^\s/()]+)")
_MINUS = re.compile(r"(?<= )-(?=\d)")
_MARKED = re.compile(r"\$([^$]+)\$")


class Precedence(IntEnum):
    """Operator precedence, which decides where brackets are needed."""

    SUM = 1
    SLASH = 2  # Such as a/b, which needs brackets beside another factor.
    PRODUCT = 3
    POWER = 4  # Also a stacked fraction. It needs brackets only as the base of a power.
    ATOM = 5


class Term(NamedTuple):
    html: str
    width: float  # Roughly, in ems.
    precedence: Precedence = Precedence.ATOM
    tall: bool = False
    numeric: bool = False  # It starts with a number, so it needs a sign after another factor.


def number(value: float, figures: int = FIGURES) -> str:
    return show(value, figures).replace("-", "−")


@lru_cache(maxsize=1024)
def symbol(name: str) -> Term:
    small = sum(map(len, _SUBSCRIPT.findall(name)))
    width = 0.62 * (len(name) - small - name.count("_")) + 0.37 * small
    precedence = Precedence.SLASH if "/" in name else Precedence.ATOM
    return Term(_SUBSCRIPT.sub(r"<sub>\1</sub>", escape(name, quote=False)), width, precedence)


@lru_cache(maxsize=2048)
def prose(words: str) -> str:
    """The engine's text as HTML. Text between dollar signs is typeset as a symbol."""
    pieces = _MARKED.split(words)
    html = "".join(f"<i>{symbol(piece).html}</i>" if at % 2 else _typeset(piece) for at, piece in enumerate(pieces))
    # WeasyPrint breaks a run of text after its first word if only a space at its end overflows the line.
    return html.replace(" <i>", "<i> ")


def _typeset(words: str) -> str:
    return escape(_MINUS.sub("−", words).replace("'", "’"))


def upright(text: str) -> str:
    return f'<span class="plain">{escape(text)}</span>'


def in_symbols(expression: Expr) -> Term:
    return _Typesetter(FIGURES, substitute=False).term(expression, stack=True)


def in_numbers(expression: Expr, figures: int) -> Term:
    return _Typesetter(figures, substitute=True).term(expression, stack=True)


class _Typesetter(NamedTuple):
    figures: int
    substitute: bool

    def term(self, node: Expr, stack: bool, alone: bool = False) -> Term:
        """Fractions are stacked only where `stack` is set: one within another would be too small to read.

        A negative number needs no brackets where it stands `alone`, as the argument of a function does.
        """
        if isinstance(node, Operation):
            if node.operator in "+-":
                return self._sum(node, stack)
            return {"*": self._product, "/": self._quotient, "^": self._power}[node.operator](node, stack)
        if isinstance(node, Call):
            return self._call(node, stack)
        if isinstance(node, Symbol) and not self.substitute:
            return symbol(node.name)
        if isinstance(node, Number) and node.text:
            return _constant(node.text)
        text = number(node.value, self.figures)
        digits = Term(text, 0.5 * len(text) - 0.25 * text.count("."), numeric=True)
        return _bracketed(digits)._replace(numeric=True) if node.value < 0 and not alone else digits

    def _operand(self, node: Expr, stack: bool, minimum: Precedence) -> Term:
        term = self.term(node, stack)
        return term if term.precedence >= minimum else _bracketed(term)

    def _sum(self, node: Operation, stack: bool) -> Term:
        # Use a loop, because a sum of hundreds of terms would be too deep for recursion.
        later: list[tuple[str, Term]] = []
        first: Expr = node
        while isinstance(first, Operation) and first.operator in "+-":
            sign, minimum = ("+", Precedence.SUM) if first.operator == "+" else ("−", Precedence.SLASH)
            later.append((sign, self._operand(first.right, stack, minimum)))
            first = first.left
        total = self.term(first, stack)
        for sign, term in reversed(later):
            total = _joined(total, f" {sign}{NO_BREAK}", 1.2, term, Precedence.SUM)
        return total

    def _product(self, node: Operation, stack: bool) -> Term:
        left, right = (self._operand(side, stack, Precedence.PRODUCT) for side in (node.left, node.right))
        if self.substitute or right.numeric:
            return _joined(left, f" ×{NO_BREAK}", 1.2, right, Precedence.PRODUCT)
        return _joined(left, THIN, 0.25, right, Precedence.PRODUCT)

    def _quotient(self, node: Operation, stack: bool) -> Term:
        over, under = self.term(node.left, False), self.term(node.right, False)
        width = max(over.width, under.width) + 0.4
        if stack and width <= MAX_UNBROKEN_WIDTH:
            html = f'<span class="frac"><span class="top">{over.html}</span>{under.html}</span>'
            return Term(html, width, Precedence.POWER, tall=True, numeric=over.numeric and under.numeric)
        over = over if over.precedence >= Precedence.PRODUCT else _bracketed(over)
        under = under if under.precedence >= Precedence.POWER else _bracketed(under)
        return _joined(over, "/", 0.4, under, Precedence.SLASH)

    def _power(self, node: Operation, stack: bool) -> Term:
        base, exponent = self._operand(node.left, stack, Precedence.ATOM), self.term(node.right, False)
        raised = Term(f"<sup>{exponent.html}</sup>", 0.75 * exponent.width)
        if base.html.startswith(("sin", "cos", "tan")):  # tan²α, since tanα² would square the angle.
            return Term(base.html[:3] + raised.html + base.html[3:], base.width + raised.width, Precedence.POWER)
        return _joined(base, "", 0, raised, Precedence.POWER)

    def _call(self, node: Call, stack: bool) -> Term:
        if node.function == "sqrt":
            inner = self.term(node.arguments[0], False)
            # The bars of two nested roots would merge into one, so the outer root takes brackets.
            if inner.width <= MAX_UNBROKEN_WIDTH and 'class="root"' not in inner.html:
                return Term(f'√<span class="root">{inner.html}</span>', inner.width + 0.9, Precedence.POWER)
            return _joined(Term("√", 0.8), "", 0, _bracketed(inner), Precedence.POWER)
        listed, *rest = (self.term(argument, stack, alone=True) for argument in node.arguments)
        for term in rest:
            listed = _joined(listed, ", ", 0.5, term, Precedence.SUM)
        name = "arcsin" if node.function == "asin" else node.function
        return _joined(Term(upright(name), 0.55 * len(name)), "", 0, _bracketed(listed), Precedence.POWER)


def _constant(text: str) -> Term:
    if len(text) == 1:
        return Term(escape(text), 0.6)
    precedence = Precedence.SLASH if "/" in text else Precedence.PRODUCT
    return Term(upright(text.replace(" ", NO_BREAK)), 0.5 * len(text), precedence, numeric=text[0].isdigit())


def _bracketed(term: Term) -> Term:
    if term.tall:
        return Term(f'<span class="tall">(</span>{term.html}<span class="tall">)</span>', term.width + 0.9, tall=True)
    return Term(f"({term.html})", term.width + 0.7)


def _joined(left: Term, sign: str, sign_width: float, right: Term, precedence: Precedence) -> Term:
    width = left.width + sign_width + right.width
    return Term(left.html + sign + right.html, width, precedence, left.tall or right.tall, left.numeric)
