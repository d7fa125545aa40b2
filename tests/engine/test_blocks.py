"""Blocks are whole, free every bolt, and tear along the weakest route."""

import random
from itertools import combinations, pairwise

import pytest

from apps.engine.geometry.blocks import bolted_blocks
from tests.engine.test_net_paths import HOLE, PLATE, scatter, x_of


def net_tension(block):
    return sum(
        plane.width - plane.holes * HOLE + sum(s * s / (4 * g) for s, g in plane.diagonals) for plane in block.tension
    )


def test_every_block_holds_every_bolt():
    rng = random.Random(3)
    for _ in range(200):
        holes = scatter(rng)
        for block in bolted_blocks(PLATE, holes, HOLE):
            for x, y in holes:
                pieces = [plane.path for plane in block.tension if plane.path[0][1] <= y <= plane.path[-1][1]]
                assert len(pieces) == 1, (holes, block.name)
                assert x <= x_of(pieces[0], y) + 1e-9, (holes, block.name)


def test_the_tear_between_the_outer_lines_is_the_least_that_frees_the_bolts():
    rng = random.Random(4)
    for _ in range(200):
        holes = scatter(rng)
        first, *inner, last = [max(hole for hole in holes if hole[1] == y) for y in sorted({y for _, y in holes})]
        routes = [[first, *chosen, last] for count in range(len(inner) + 1) for chosen in combinations(inner, count)]
        widths = [
            last[1] - first[1] - HOLE * (len(route) - 1)
            + sum((x2 - x1) ** 2 / (4 * (y2 - y1)) for (x1, y1), (x2, y2) in pairwise(route))
            for route in routes
            if all(x <= x_of(route, y) + 1e-9 for x, y in inner)
        ]  # fmt: skip
        assert net_tension(bolted_blocks(PLATE, holes, HOLE)[0]) == pytest.approx(min(widths)), holes


def test_three_lines_in_a_plate_give_five_blocks():
    holes = tuple((x, y) for y in (-100.0, 0.0, 80.0) for x in (40.0, 100.0))
    blocks = bolted_blocks(PLATE, holes, HOLE)
    # Between the lines; to each edge; and two strips that leave one gap or the other behind.
    assert [net_tension(block) for block in blocks] == [180 - 44, 300 - 55, 280 - 55, 300 - 44, 320 - 44]
    assert [sum(plane.holes for plane in block.shear) for block in blocks] == [3, 1.5, 1.5, 3, 3]
