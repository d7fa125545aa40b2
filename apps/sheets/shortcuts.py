"""Stops WeasyPrint from repeating work for each word of a sheet, which saves about an eighth of a PDF's time.

The pages are the same, byte for byte. The shortcuts rely on WeasyPrint's internals and on our plain style sheets,
so they are taken only with the release of WeasyPrint for which tests/sheets/test_shortcuts.py has shown that.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from copy import copy
from functools import lru_cache
from typing import Any

import weasyprint
from weasyprint import draw
from weasyprint.css import ComputedStyle, properties
from weasyprint.formatting_structure import boxes
from weasyprint.layout import background, block, inline, percent, preferred, table
from weasyprint.text import fonts, line_break

TESTED_RELEASE = "70.0"
SIDES = ("top", "right", "bottom", "left")
BOX_SIZES = (
    *(name.format(side) for name in ("margin_{}", "padding_{}", "border_{}_width") for side in SIDES),
    *(f"{limit}{axis}" for limit in ("", "min_", "max_") for axis in ("width", "height")),
)
# WeasyPrint does not change the style of these boxes while it lays them out.
PLAIN_BOXES = (boxes.InlineBox, boxes.LineBox, boxes.TableCellBox, boxes.TableRowBox)
# With the font, these decide the size of a piece of text.
TEXT_PROPERTIES = ("white_space", "letter_spacing", "word_spacing", "font_kerning", "text_decoration_line", "direction")
# The properties whose value, if no rule sets it, is simply the parent's or the initial one.
_SPECIAL = {"page", "position", "float", "display", *(k for k in properties.INITIAL_VALUES if "text_decoration" in k)}
INHERITED = properties.INHERITED - _SPECIAL
INITIAL = {
    name: value
    for name, value in properties.INITIAL_VALUES.items()
    if name not in properties.INHERITED | properties.INITIAL_NOT_COMPUTED | _SPECIAL
}

_compute_property = ComputedStyle.__missing__
_layout_backgrounds = background.layout_box_backgrounds


@contextmanager
def taking_shortcuts() -> Iterator[None]:
    """For one thread at a time."""
    with ExitStack() as undo:
        for owner, name, quicker in SHORTCUTS if weasyprint.__version__ == TESTED_RELEASE else ():
            undo.callback(setattr, owner, name, getattr(owner, name))
            setattr(owner, name, quicker)
        yield


def _once_for_each_style(compute: Callable[[Any], Any]) -> Callable[[Any], Any]:
    """The answer is kept on the style, so it lasts only as long as the document."""
    name = f"_answer_of_{compute.__name__}"

    def remembered(style: Any) -> Any:
        if name not in style.__dict__:
            style.__dict__[name] = compute(style)
        return style.__dict__[name]

    return remembered


def _property(style: Any, name: str) -> Any:
    if name not in style.cascaded and style.parent_style is not None:
        if name in INITIAL:
            return style.setdefault(name, INITIAL[name])
        if name in INHERITED:
            return style.setdefault(name, style.parent_style[name])
    return _compute_property(style, name)


@_once_for_each_style
def _box_sizes(style: Any) -> dict[str, Any] | None:
    """An empty dict for the first box of this style to fill. None if the sizes depend on where the box is."""
    is_relative = any(getattr(style[name], "unit", "px") != "px" for name in BOX_SIZES)
    return None if is_relative or style["border_collapse"] == "collapse" else {}


def _resolve_percentages(box: Any, containing_block: Any) -> None:
    if sizes := _box_sizes(box.style) if type(box) in PLAIN_BOXES else None:
        box.__dict__.update(sizes)
        return
    percent.resolve_percentages(box, containing_block)
    if sizes is not None:
        sizes.update((name, getattr(box, name)) for name in BOX_SIZES)


@_once_for_each_style
def _whole_lines(style: Any) -> dict[str, Any]:
    """The document's measured texts in this style's font. `style.cache` is shared by all its styles."""
    font = line_break._font_style_cache_key(style), style["font_size"], *(str(style[it]) for it in TEXT_PROPERTIES)
    return style.cache.setdefault(font, {})  # type: ignore[no-any-return]


def _split_first_line(text: str, style: Any, context: Any, room: float | None, spacing: float, **how: bool) -> Any:
    """Text that fitted on one line has the same size on every line with room for it."""
    known = {} if spacing or "\t" in text else _whole_lines(style)
    line = known.get(text)
    if line and _fits(line, room):
        return copy(line[0]), *line[1:]
    line = line_break.split_first_line(text, style, context, room, spacing, **how)
    if _fits(line, room):
        known[text] = line
    return line


def _fits(line: Any, room: float | None) -> bool:
    """With a pixel to spare, because Pango rounds."""
    _, _, next_line, width, _, _ = line
    return next_line is None and (room is None or width + 1 < room)


def _backgrounds(page: Any, box: Any, *args: Any, **options: Any) -> None:
    if type(box) is boxes.TextBox:
        box.background = None
    else:
        _layout_backgrounds(page, box, *args, **options)


def _no_outlines(stream: Any, box: Any) -> None:
    """Nothing on paper has an outline, and WeasyPrint would look for one on every word."""


# Each row has a module or class of WeasyPrint's, a name in it, and what replaces that.
SHORTCUTS: list[tuple[object, str, object]] = [
    (ComputedStyle, "__missing__", _property),
    *((module, "resolve_percentages", _resolve_percentages) for module in (block, inline, table)),
    *((module, "split_first_line", _split_first_line) for module in (inline, preferred)),
    (inline, "strut", _once_for_each_style(line_break.strut)),
    (inline, "can_break_text", lru_cache(maxsize=4096)(line_break.can_break_text)),
    (line_break, "get_font_description", _once_for_each_style(fonts.get_font_description)),
    (background, "layout_box_backgrounds", _backgrounds),
    (draw, "draw_outline", _no_outlines),
]
