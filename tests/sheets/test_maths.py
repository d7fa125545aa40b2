import random

import pytest

from apps.engine.working.entries import Condition, Step
from apps.engine.working.expressions import PI, TAN_30, Number, Symbol, maximum, minimum, sqrt, total
from apps.sheets.equations import condition_html, step_html
from apps.sheets.maths import in_numbers, in_symbols, prose
from tests.sheets.calculator import evaluate, fragment, keyed

VALUES = {"a": 3.0, "b": -7.5, "c": 0.25, "d": 11.0}
a, b, c, d = (Symbol(name, value) for name, value in VALUES.items())


def text(markup):
    return fragment(markup).text_content().replace("\u00a0", " ").replace("\u202f", " ")


def random_tree(rng, depth):
    if depth == 0:
        return rng.choice([a, b, c, d, Number(2), Number(-4), Number(0.9), PI, TAN_30])
    left, right = random_tree(rng, rng.randrange(depth)), random_tree(rng, depth - 1)
    if rng.random() < 0.5:
        left, right = right, left
    return rng.choice(
        [
            lambda: left + right,
            lambda: left - right,
            lambda: left * right,
            lambda: left / right if abs(right.value) > 1e-6 else left,
            lambda: left**2,
            lambda: sqrt(left) if left.value > 1e-6 else right,
            lambda: minimum(left, right),
            lambda: maximum(left, right),
        ]
    )()


@pytest.mark.parametrize("seed", range(4))
def test_any_tree_reads_back_to_its_own_value_in_symbols_and_in_numbers(seed):
    rng = random.Random(seed)
    for _ in range(250):
        tree = random_tree(rng, rng.randint(1, 6))
        for term in (in_symbols(tree), in_numbers(tree, 4)):
            line = keyed(fragment(term.html))
            assert evaluate(line, **VALUES) == pytest.approx(tree.value, rel=1e-6, abs=1e-6), line


@pytest.mark.parametrize(
    ("tree", "symbols", "numbers"),
    [
        (a - (c + d), "a − (c + d)", "3 − (0.25 + 11)"),
        (a + (c - d), "a + c − d", "3 + 0.25 − 11"),
        (0.9 * a * (d - c), "0.9 a (d − c)", "0.9 × 3 × (11 − 0.25)"),
        (a * 2, "a × 2", "3 × 2"),
        (a - b, "a − b", "3 − (−7.5)"),
        (minimum(a, 2 * d), "min(a, 2 d)", "min(3, 2 × 11)"),
    ],
)
def test_brackets_and_signs_are_those_of_a_hand_calculation(tree, symbols, numbers):
    assert text(in_symbols(tree).html) == symbols
    assert text(in_numbers(tree, 4).html) == numbers


def test_newtons_are_shown_before_kilonewtons():
    formula = Symbol("A", 1336) * Symbol("f", 250)
    assert text(step_html(Step(Symbol("T", 334, "kN"), formula, "", "", "N"))) == (
        "= A f = 1336 × 250 = 334000 N = 334 kN"
    )


@pytest.mark.parametrize(
    ("formula", "line"), [(Number(3), "= 3 mm"), (a, "= a = 3 mm"), (Number(2) * 1.5, "= 2 × 1.5 = 3 mm")]
)
def test_nothing_is_said_twice(formula, line):
    assert text(step_html(Step(Symbol("x", 3, "mm"), formula, "", ""))) == line


def test_a_narrow_miss_does_not_print_as_a_tie():
    condition = Condition(Symbol("T", 226.32118), ">", Symbol("R", 226.31973), "kN", "", "")
    assert text(condition_html(condition)) == "T = 226.321 kN > R = 226.320 kN"


def test_a_sum_of_hundreds_of_terms_is_set():
    line = keyed(fragment(in_numbers(total([c] * 400), 4).html))
    assert evaluate(line) == 100


def test_words_keep_their_symbols_and_lose_no_signs():
    assert prose("$d_0$ < 2 & more") == "<i>d<sub>0</sub></i> &lt; 2 &amp; more"
