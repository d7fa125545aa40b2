import re
from itertools import combinations

import pytest
from fontTools.ttLib import TTFont

from apps.drawing.paper import TEXT_SIZE
from apps.engine.figures import Figure
from apps.sheets.printing import STATIC
from apps.sheets.sketches import general_sketches
from apps.sheets.sketches.failure_paths import failure_sketch
from tests.engine.examples import run
from tests.engine.generators import random_reports
from tests.sheets.calculator import fragment
from tests.sheets.ties import KINDS, indian, m20, plate, report_of, welds

FONT = TTFont(STATIC / "fonts" / "TiesheetText-Regular.ttf")
WIDTHS = {chr(code): FONT["hmtx"][name][0] / 1000 for code, name in FONT.getBestCmap().items()}
ROOM_ON_THE_PAGE = (168, 500, 330)  # Points: for the section, for the joint, and for a drawing in the working.


def sketches(report):
    figures = [entry for part in report.parts for entry in part.entries if isinstance(entry, Figure)]
    return [*general_sketches(report), *(failure_sketch(figure, report.tie) for figure in figures)]


def texts(sketch):
    return sorted(label.text for label in sketch.labels)


def assert_legible(report):
    for at, sketch in enumerate(sketches(report)):
        assert not any(a.box.overlaps(b.box) for a, b in combinations(sketch.labels, 2))
        for text, box, *_ in sketch.labels:
            assert TEXT_SIZE * sum(WIDTHS[character] for character in text) <= box.right - box.left
        # A drawing too wide for its place would be shrunk, and its stated scale would be untrue.
        assert sketch.bounds.right - sketch.bounds.left <= ROOM_ON_THE_PAGE[min(at, 2)], sketch.title
        assert sketch.bounds.bottom - sketch.bounds.top < 300


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_is_legible(kind):
    assert_legible(report_of(kind))


@pytest.mark.parametrize("seed", range(4))
def test_random_joints_are_legible(seed):
    for _, report in random_reports(100 + seed, 75):
        assert_legible(report)


def test_the_most_holes_allowed_are_legible():
    assert_legible(run(indian(plate(1300, 20), m20(*range(-570, 571, 60), per_line=20, stagger=30))))


@pytest.mark.parametrize("kind", ["angle-welded", "splice-welded"])
def test_a_mistyped_weld_size_still_fits_the_page(kind):
    assert_legible(report_of(kind, connection=KINDS[kind]["connection"] | welds(6000, 150, 150, end=True)))


def test_an_angle_is_dimensioned_with_its_own_numbers():
    section, layout, block = sketches(report_of("angle"))
    assert texts(section) == ["10", "100", "75", "t = 8"]
    # The Whitmore width is 2 × 240 × tan 30°.
    assert texts(layout) == ["277.1", "4 × 60", "40", "40", "45", "55", "T"]
    assert texts(block) == ["280", "45", "T"]


def test_welds_and_inches_are_dimensioned_as_given():
    assert {"180", "70", "100"} <= set(texts(general_sketches(report_of("angle-welded"))[1]))
    assert {'2-1/4"', '1-1/32"', '4-1/4"'} <= set(texts(general_sketches(report_of("pin"))[1]))


@pytest.mark.parametrize(("kind", "hole", "points_per_unit"), [("angle", 22, 72 / 25.4), ("channel", 13 / 16, 72)])
def test_holes_are_drawn_at_the_scale_in_the_caption(kind, hole, points_per_unit):
    figure = general_sketches(report_of(kind))[1].html()
    ratio = float(re.search(r"\(1:([\d.]+)", fragment(figure).text_content())[1])
    [radius] = set(re.findall(r"A([\d.]+) ", figure))
    assert 2 * float(radius) * ratio / points_per_unit == pytest.approx(hole, rel=0.005)


@pytest.mark.parametrize(("kind", "holes"), [("angle", 5), ("star", 10), ("lug", 10), ("splice", 8), ("diamond", 6)])
def test_every_hole_is_drawn(kind, holes):
    assert len(re.findall(r"A[\d.]+ ", general_sketches(report_of(kind))[1].html())) == 2 * holes


def shown_for(kind, key, **changes):
    """The texts that the editor picks out for a calc file key."""
    figures = fragment("".join(sketch.html() for sketch in general_sketches(report_of(kind, **changes))))
    return sorted(it.text for it in figures.iter("text") if key in it.get("data-key", "").split())


@pytest.mark.parametrize(
    ("kind", "key", "shown"),
    [
        ("angle", "connection.bolts.pitch", ["4 × 60"]),
        ("angle", "connection.bolts.end", ["40"]),
        ("angle", "connection.gusset.end", ["40"]),
        ("angle", "connection.bolts.lines", ["45", "55"]),
        ("angle", "connection.gusset.thickness", ["10"]),
        ("angle", "member.section.long_leg", ["100"]),
        ("short-leg-packed", "member.section.long_leg", ["100"]),
        ("short-leg-packed", "connection.gusset.width", ["200"]),
        ("angle-welded", "connection.welds.sides.1", ["70", "70"]),
        ("angle-welded", "connection.welds.size", ["z6"] * 3),
        ("tee-stem-welded", "connection.welds.size", ["1/4"] * 2),
        ("splice", "connection.splice.cover.width", ["180"]),
        ("splice", "connection.splice.other.thickness", ["18"]),
        ("diamond", "member.section.width", ["220"]),
        ("pin", "connection.pin.a", ['2-1/4"']),
    ],
)
def test_a_dimension_names_the_input_that_it_shows(kind, key, shown):
    assert shown_for(kind, key) == shown


def test_each_typed_hole_names_its_own_row():
    sketch = general_sketches(report_of("diamond"))[1]
    holes = {hole.key.split()[-1]: hole.box.centre for hole in sketch.shapes if "holes." in hole.key}
    for at, (x, y) in enumerate(KINDS["diamond"]["connection"]["bolts"]["holes"]):
        assert holes[f"connection.bolts.holes.{at}"] == pytest.approx((x * sketch.scale, -y * sketch.scale))
