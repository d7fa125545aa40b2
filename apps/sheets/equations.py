"""Lines of working: formula = numbers = result. A line that is too long breaks before an equals sign."""

from __future__ import annotations

from collections.abc import Iterable
from html import escape

from apps.engine.working.entries import MOST_FIGURES, Condition, Step, figures_for
from apps.engine.working.expressions import Call, Expr, Number, Operation, Symbol
from apps.engine.working.numbers import FIGURES
from apps.sheets.maths import NO_BREAK, THIN, Term, in_numbers, in_symbols, number, symbol

LINE = 31.5  # The width of the column of equations, in ems.
EQUALS = 1.2
Link = tuple[str, Term]  # A relation and what follows it.


def quantity(value: float, unit: str, figures: int = FIGURES) -> str:
    return escape(f"{number(value, figures)}{NO_BREAK}{unit}" if unit else number(value, figures))


def figures_between(first: float, second: float) -> int:
    """The number of significant figures needed to show that two values differ."""
    differing = (n for n in range(FIGURES, MOST_FIGURES) if float(f"{first:.{n}g}") != float(f"{second:.{n}g}"))
    return next(differing, FIGURES) if abs(first - second) > 1e-9 * abs(second) else FIGURES


def step_html(step: Step) -> str:
    """Everything to the right of the step's symbol."""
    own = symbol(step.symbol.name).html
    terms = [term for term in _derivation(step.formula) if term.html.replace(THIN, "") != own]
    result = _result(step.symbol.value, step.symbol.unit, bold=True)
    if step.raw_unit:
        raw = _result(step.formula.value, step.raw_unit)
        result = Term(f"{raw.html} ={NO_BREAK}{result.html}", raw.width + EQUALS + result.width)
    return _lines(("=", term) for term in (*terms, result))


def is_long(equation: str) -> bool:
    """Whether typeset mathematics takes more than one ordinary line."""
    return "<br>" in equation or 'class="frac"' in equation


def condition_html(condition: Condition) -> str:
    left, right = condition.left, condition.right
    figures = figures_between(left.value, right.value)
    links: list[Link] = []
    for relation, side in (("", left), (condition.relation, right)):
        first, *rest = [*_derivation(side), _result(side.value, condition.unit, figures)]
        links += [(escape(relation), first), *(("=", term) for term in rest)]
    return _lines(links)


def _derivation(expression: Expr) -> list[Term]:
    """The formula in symbols and in numbers. A form that would only repeat the next one is left out."""
    if not isinstance(expression, Operation | Call):
        named = not isinstance(expression, Number) or expression.text
        return [in_symbols(expression)] if named else []
    formula, numbers = in_symbols(expression), in_numbers(expression, figures_for(expression))
    return [formula, numbers] if _has_symbols(expression) else [numbers]


def _has_symbols(expression: Expr) -> bool:
    if isinstance(expression, Operation):
        return _has_symbols(expression.right) or _has_symbols(expression.left)
    if isinstance(expression, Call):
        return any(map(_has_symbols, expression.arguments))
    return isinstance(expression, Symbol)


def _result(value: float, unit: str, figures: int = FIGURES, *, bold: bool = False) -> Term:
    text = quantity(value, unit, figures)
    return Term(f"<b>{text}</b>" if bold else f'<span class="plain">{text}</span>', 0.5 * len(text))


def _lines(links: Iterable[Link]) -> str:
    html, used = "", 0.0
    for relation, term in links:
        width = term.width + EQUALS
        if html:
            fits = used + width <= LINE
            html += " " if fits else "<br>"
            used = used if fits else 0.0
        html += f"{relation}{NO_BREAK}{term.html}" if relation else term.html
        used += width
    return html
