"""The search for the critical net section, compared with a listing of every path."""

import random
from itertools import pairwise, product

import pytest

from apps.engine.figures import Face
from apps.engine.geometry.net_paths import critical_net_paths, width_lost

HOLE = 22.0
PLATE = Face("plate", -200, 200, 10)
BOTH_LEGS = Face("angle", -200, 200, 12, folded=True)


def scatter(rng):
    lines = rng.sample([-170, -120, -85, -40, 45, 70, 130, 165], rng.randint(2, 5))
    grid = rng.choice([15, 25, 60])
    return tuple((40.0 + grid * step, float(y)) for y in lines for step in rng.sample(range(9), rng.randint(1, 3)))


def every_net_path(holes):
    lines = [[None, *(hole for hole in holes if hole[1] == y)] for y in sorted({y for _, y in holes})]
    return [net_path for choice in product(*lines) if (net_path := [hole for hole in choice if hole])]


def net_width(face, net_path):
    width = 400 - HOLE * len(net_path)
    for (x1, y1), (x2, y2) in pairwise(net_path):
        gauge = y2 - y1 - (face.thickness if face.folded and y1 < 0 < y2 else 0)
        width += (x2 - x1) ** 2 / (4 * gauge)
    return width


def x_of(net_path, y):
    for (x1, y1), (x2, y2) in pairwise(net_path):
        if y1 <= y <= y2:
            return x1 + (x2 - x1) * (y - y1) / (y2 - y1)
    return net_path[0][0] if y <= net_path[0][1] else net_path[-1][0]


def runs_straight_over_a_hole(net_path, holes):
    bounds = [(net_path[0][0], -999), *net_path, (net_path[-1][0], 999)]
    return any(x1 == x2 == x and y1 < y < y2 for (x1, y1), (x2, y2) in pairwise(bounds) for x, y in holes)


@pytest.mark.parametrize("face", [PLATE, BOTH_LEGS])
def test_the_three_weakest_chains_are_those_of_brute_force(face):
    rng = random.Random(1)
    for _ in range(250):
        holes = scatter(rng)
        found = [400 - width_lost(net_path, HOLE) for net_path in critical_net_paths(face, holes, HOLE, 3)]
        net_paths = every_net_path(holes)
        assert found[0] == pytest.approx(min(net_width(face, net_path) for net_path in net_paths)), holes
        sensible = {
            round(net_width(face, net_path), 6)
            for net_path in net_paths
            if not runs_straight_over_a_hole(net_path, holes)
        }
        assert found == pytest.approx([width for width in sorted(sensible)[:3] if width < 400]), holes


@pytest.mark.parametrize("face", [PLATE, BOTH_LEGS])
def test_with_credit_for_leading_bolts_the_weakest_is_that_of_brute_force(face):
    rng = random.Random(2)
    for _ in range(200):
        holes = scatter(rng)
        weakest = critical_net_paths(face, holes, HOLE, 3, credited_width=400)[0]
        listed = [
            net_width(face, net_path) * len(holes) / sum(x <= x_of(net_path, y) + 1e-9 for x, y in holes)
            for net_path in every_net_path(holes)
        ]
        assert (400 - width_lost(weakest, HOLE)) / weakest.share == pytest.approx(min(listed)), holes


def test_a_pattern_with_more_chains_than_could_be_listed():
    holes = tuple((40.0 + 120 * row + 60 * (line % 2), 50.0 * line) for line in range(20) for row in range(20))
    weakest = critical_net_paths(Face("plate", -50, 1000, 10), holes, HOLE, 3)[0]
    # A zigzag through all twenty lines loses 20 × 22 − 19 × 60²/200 = 98; ten holes in a row lose 220.
    # One diagonal (18) lets that row start on the first line and end on the last: 11 × 22 − 18.
    assert width_lost(weakest, HOLE) == pytest.approx(224)
