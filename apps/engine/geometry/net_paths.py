"""The critical net sections through a hole pattern, found exactly as shortest paths across the ply."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from apps.engine.figures import Face, NetPath, Path, Point
from apps.engine.geometry.holes import Line, lines_of

SAME = 1e-7


class Route(NamedTuple):
    cost: float
    holes: Path


def diagonals_of(face: Face, path: Path) -> tuple[tuple[float, float], ...]:
    steps = ((abs(x2 - x1), face.across(y1, y2)) for (x1, y1), (x2, y2) in pairwise(path))
    return tuple((s, g) for s, g in steps if s > SAME)


def stagger_gain(diagonals: Sequence[tuple[float, float]]) -> float:
    return sum(s * s / (4 * g) for s, g in diagonals)


def width_lost(net_path: NetPath, hole: float) -> float:
    return len(net_path.holes) * hole - stagger_gain(net_path.diagonals)


def critical_net_paths(
    face: Face, holes: Path, hole: float, count: int, credited_width: float | None = None
) -> list[NetPath]:
    """Up to `count` paths of distinct strength, weakest first.

    With `credited_width`, the gross width, a path carries only the bolts on or behind it,
    and is ranked by its net width over that share.
    """
    lines = lines_of(holes)
    if len(lines) == 1:
        return [NetPath(((lines[0].xs[-1], lines[0].y),), ())]
    if credited_width is None:
        if _is_even_grid(lines):  # Its rows are all alike, and its weakest paths span no more than `count` of them.
            lines = tuple(Line(line.y, line.xs[-count:]) for line in lines)
        net_paths = [NetPath(path, diagonals_of(face, path)) for path in _shortest(face, lines, hole, 0.0, count)]
    else:
        net_paths = _weakest_with_credit(face, lines, hole, count, credited_width)
    # Leave out any other path whose s²/4g terms exceed its holes: it would tell a checker nothing.
    return net_paths[:1] + [net_path for net_path in net_paths[1:] if width_lost(net_path, hole) > 0]


def _is_even_grid(lines: Sequence[Line]) -> bool:
    xs = lines[0].xs
    even = all(abs(after - before - xs[1] + xs[0]) <= SAME for before, after in pairwise(xs))
    return even and all(line.xs == xs for line in lines)


def _weakest_with_credit(face: Face, lines: Sequence[Line], hole: float, count: int, width: float) -> list[NetPath]:
    """Dinkelbach's method: repeat the shortest-path search, with a cost for each bolt ahead, to minimise the ratio."""
    bolts = sum(len(line.xs) for line in lines)
    found: dict[float, NetPath] = {}

    def improves(price: float) -> bool:
        known = len(found)
        for path in _shortest(face, lines, hole, price / bolts, count):
            net_path = NetPath(path, diagonals_of(face, path), 1 - _ahead_of_path(lines, path) / bolts)
            found.setdefault(round((width - width_lost(net_path, hole)) / net_path.share, 7), net_path)
        return len(found) > known

    improves(0.0)
    for rank in range(count):
        while rank < len(found) and improves(max(sorted(found)[rank], 0.0)):
            pass
    return [found[ratio] for ratio in sorted(found)[:count]]


def _shortest(face: Face, lines: Sequence[Line], hole: float, price: float, count: int) -> list[Path]:
    """The cheapest routes of distinct cost. A hole subtracts its width, a diagonal adds s²/4g, and each bolt ahead of
    the route adds `price`.

    A straight piece may not pass over a hole without counting it: the route that counts it is always cheaper.
    """
    rows = [{round(x, 7) for x in line.xs} for line in lines]
    reached: list[list[tuple[float, list[Route]]]] = []
    finished: list[Route] = []
    for index, line in enumerate(lines):
        reached.append([])
        # From the leading hole back, so that of equal paths the one under the whole force is drawn.
        for x in reversed(line.xs):
            here, row = (x, line.y), round(x, 7)
            routes: list[Route] = []
            blocked = False
            for before in range(index - 1, -1, -1):
                y = lines[before].y
                four_g = 4 * face.across(y, line.y)
                for earlier_x, earlier in reached[before]:
                    s = abs(x - earlier_x)
                    cost = s * s / four_g - hole
                    if (blocked and s <= SAME) or (len(routes) == count and earlier[0].cost + cost > routes[-1].cost):
                        continue
                    if price:
                        cost += price * _ahead(lines[before + 1 : index + 1], (earlier_x, y), here)
                    for route in earlier:
                        _keep(routes, route.cost + cost, route.holes, (here,), count)
                blocked = blocked or row in rows[before]
            if not blocked:
                _keep(routes, price * _ahead(lines[: index + 1], here, here) - hole, (), (here,), count)
            reached[index].append((x, routes))
            if not any(row in later for later in rows[index + 1 :]):
                to_edge = price * _ahead(lines[index + 1 :], here, here)
                for route in routes:
                    _keep(finished, route.cost + to_edge, route.holes, (), count)
    return [route.holes for route in finished]


def _keep(routes: list[Route], cost: float, path: Path, more: Path, count: int) -> None:
    place = 0
    for route in routes:
        if abs(route.cost - cost) <= SAME:
            return
        place += route.cost < cost
    if place < count:
        routes.insert(place, Route(cost, path + more))
        del routes[count:]


def _ahead(lines: Sequence[Line], start: Point, finish: Point) -> int:
    """How many bolts of these lines lie on the loaded side of the straight line through two points."""
    slope = (finish[0] - start[0]) / (finish[1] - start[1]) if finish != start else 0.0
    return sum(len(line.xs) - bisect_right(line.xs, start[0] + slope * (line.y - start[1]) + SAME) for line in lines)


def _ahead_of_path(lines: Sequence[Line], path: Path) -> int:
    first, last = path[0], path[-1]
    ahead = _ahead([line for line in lines if line.y <= first[1]], first, first)
    ahead += _ahead([line for line in lines if line.y > last[1]], last, last)
    return ahead + sum(_ahead([line for line in lines if a[1] < line.y <= b[1]], a, b) for a, b in pairwise(path))
