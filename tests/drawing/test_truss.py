import math
import random
from xml.etree import ElementTree

import pytest

from apps.drawing.projection import views_of
from apps.drawing.truss import Bar, draw_truss

A, B, C = (0, 0, 0), (4000, 0, 0), (0, 3000, 0)
SVG = "{http://www.w3.org/2000/svg}"


def drawn(*bars):
    [view, *_] = views_of([point for bar in bars for point in (bar.start, bar.end)])
    drawing = draw_truss(bars, view, 700, 300)
    return ElementTree.fromstring(drawing.svg), drawing.unlabelled


def test_a_plane_truss_is_drawn_true_to_shape_and_upright_however_it_is_turned():
    chance = random.Random(13)
    for _ in range(30):
        turn = chance.uniform(0, 2 * math.pi)
        points = [(x * math.cos(turn) + 9, x * math.sin(turn), y) for x, y, _ in (A, B, C)]
        [view] = views_of(points, "Z")
        a, b, c = map(view.project, points)
        assert (abs(b[0] - a[0]), b[1] - a[1], c[1] - a[1]) == pytest.approx((4000, 0, 3000), abs=1e-6)


def test_a_space_model_has_a_choice_of_views():
    views = views_of([A, B, C, (0, 0, 5000)], "Y")
    assert [view.title for view in views] == ["3D, Y up", "X–Y plane", "Z–Y plane", "X–Z plane"]
    assert [view.title for view in views_of([A, B, C, (0, 0, 5000)])][:2] == ["3D, Z up", "3D, Y up"]


@pytest.mark.parametrize("end", [A, B, C, (0, 0, 10), (1, 2, 3)])
def test_one_member_in_any_direction_can_be_drawn(end):
    svg, _ = drawn(Bar("M", A, end, "pass", 0.5))
    assert "nan" not in ElementTree.tostring(svg).decode()


def test_a_failure_is_marked_by_more_than_colour_and_text_stays_text():
    svg, unlabelled = drawn(Bar("<a&>", A, B, "fail", 1.004, "<b>", '/x?"'), Bar("T2", A, C, "pass", 0.3, "", "/y"))
    texts = [text.text for text in svg.iter(f"{SVG}text")]
    assert ({"<a&>", "FAILS 1.004", "T2", "0.30"} <= set(texts), unlabelled) == (True, 0)
    passing, failing = svg.iter(f"{SVG}a")
    assert (failing.get("href"), failing.find(f"{SVG}title").text) == ('/x?"', "<b>")
    assert len(failing) > len(passing), "the failing member has crosses"


def test_of_two_members_in_one_place_the_worse_is_labelled():
    short = (400, 0, 0)
    svg, unlabelled = drawn(Bar("Good", A, short, "pass", 0.9), Bar("Bad", A, short, "fail", 2), Bar("L", A, C, "pass"))
    assert ("Bad" in svg.itertext(), "Good" in svg.itertext(), unlabelled) == (True, False, 1)
