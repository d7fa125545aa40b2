import random
from itertools import combinations
from xml.etree import ElementTree

import pytest

from apps.drawing.canvas import Canvas, fit
from apps.drawing.paper import Box

SVG = "{http://www.w3.org/2000/svg}"


def plate(scale=1.0):
    canvas = Canvas(scale)
    canvas.shape([(0, 0), (200, 0), (200, 80), (0, 80)])
    return canvas


def test_fit_takes_the_tighter_direction():
    assert fit(200, 80, 400, 400) == 2
    assert fit(200, 80, 400, 40) == 0.5


def test_shapes_are_drawn_to_scale_with_y_upwards():
    path = ElementTree.fromstring(plate(0.5).svg("Plate")).find(f".//{SVG}path")
    assert path.get("d").replace("-0.00", "0.00") == "M0.00 -40.00L100.00 -40.00L100.00 0.00L0.00 0.00Z"


def test_labels_and_titles_stay_text():
    canvas, typed = plate(), '</text><script>"a" & b'
    canvas.note((100, 40), typed)
    root = ElementTree.fromstring(canvas.svg(typed))
    assert root.find(f"{SVG}title").text == typed
    assert [text.text for text in root.iter(f"{SVG}text")] == [typed]
    assert not any("style" in element.attrib for element in root.iter())


@pytest.mark.parametrize("seed", range(20))
def test_crowded_labels_keep_clear_of_each_other_and_inside_the_drawing(seed):
    rng, canvas = random.Random(seed), plate()
    for side in ("above", "below", "left", "right", "above"):
        stations = sorted(rng.uniform(0, 80) for _ in range(8))
        points = [(at, 0) if side in ("above", "below") else (0, at) for at in stations]
        canvas.dimension(side, points, ["12.75"] * 7)
    for side in ("above", "below", "left", "right"):
        canvas.note((rng.uniform(0, 200), rng.uniform(0, 80)), "6 mm fillet", side)
    assert len(canvas.labels) == 39
    assert not any(a.box.overlaps(b.box) for a, b in combinations(canvas.labels, 2))
    assert all(Box.union(canvas.bounds, label.box) == canvas.bounds for label in canvas.labels)
