"""The layout that AWS A2.4 and ISO 2553 require. The reference line is at y = 0, and y is downwards."""

import pytest

from apps.drawing.paper import Box
from apps.drawing.weld_symbols import FilletSymbol


def parts(symbol, direction=1):
    (lines, *flags), labels = symbol.drawn((0, 0), direction)
    triangles = [path for path in lines.paths if len(path) == 3 and path[0][0] == path[1][0]]
    dashes = [path for path in lines.paths if len(path) == 2 and path[0][1] == path[1][1] != 0]
    return triangles, dashes, flags, {label.text: label.box for label in labels}


@pytest.mark.parametrize("direction", [1, -1])
@pytest.mark.parametrize("convention", ["AWS", "ISO"])
def test_the_size_is_left_of_the_upright_leg_and_the_length_is_right_of_the_triangle(convention, direction):
    [(foot, _, toe)], _, _, labels = parts(FilletSymbol(convention, "6", "150"), direction)
    assert labels["6"].right < foot[0] < toe[0] < labels["150"].left


def test_aws_puts_the_arrow_side_below_the_line():
    [(_, apex, _)], dashes, flags, _ = parts(FilletSymbol("AWS", "1/4", "8"))
    assert apex[1] > 0 and not dashes and not flags


def test_iso_puts_the_arrow_side_on_the_continuous_line_opposite_the_dashed_one():
    [(foot, apex, _)], dashes, _, _ = parts(FilletSymbol("ISO", "z6", "150"))
    assert apex[1] < foot[1] == 0 < dashes[0][0][1]


def test_iso_leaves_out_the_dashed_line_only_when_both_sides_are_alike():
    triangles, dashes, _, _ = parts(FilletSymbol("ISO", "z6", "150", "150"))
    assert len(triangles) == 2 and not dashes
    (_, other), dashes, _, labels = parts(FilletSymbol("ISO", "z6", "150", "120"))
    assert other[0][1] == dashes[0][0][1] < labels["120"].top


@pytest.mark.parametrize("direction", [1, -1])
@pytest.mark.parametrize("convention", ["AWS", "ISO"])
def test_a_site_weld_has_a_flag_and_the_whole_symbol_fits_its_box(convention, direction):
    symbol = FilletSymbol(convention, "5/16", "10", "1250", site=True, tail="TYP")
    _, _, [flag], labels = parts(symbol, direction)
    box = symbol.box((0, 0), direction).grown(1e-9)
    assert Box.union(box, Box.around(flag.paths[0]), *labels.values()) == box
