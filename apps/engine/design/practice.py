"""What a fabricator expects of a connection. A recommended design keeps to it, unless nothing else works."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from apps.engine.design.stock import ROUNDING_SLACK, STOCK
from apps.engine.tie import Tie
from apps.engine.working.numbers import show, show_inches

MAX_BOLTS_IN_A_LINE = 6

T = TypeVar("T")


class Practice(NamedTuple):
    """The restrictions on one search, in addition to those of the design file."""

    usual_sizes: bool = False  # The limits on bolts in a line, the bolt's diameter and the gusset's thickness.
    no_warnings: bool = False  # With no fillet below the usual size, as that is the commonest cause of one.


def preferred(choices: Sequence[T], is_usual: Callable[[T], bool]) -> Sequence[T]:
    """The usual ones, or all of them if the engineer has offered no usual one."""
    return [choice for choice in choices if is_usual(choice)] or choices


def departures(tie: Tie) -> Iterator[str]:
    """The ways in which a connection is outside the usual sizes."""
    stock, connection, unit = STOCK[tie.units.system], tie.calc.connection, tie.units.length_in_text
    written = show_inches if tie.units.system == "US" else show
    if tie.bolts:
        ys = [y for _, y in tie.bolts.holes]
        in_lugs = (connection.lug.gusset_bolts, connection.lug.member_bolts) if connection.lug else ()
        if max([*map(ys.count, ys), *in_lugs]) > MAX_BOLTS_IN_A_LINE:
            yield f"more than {MAX_BOLTS_IN_A_LINE} bolts in a line"
        if tie.bolts.diameter < stock.smallest_usual_bolt - ROUNDING_SLACK:
            yield f"bolts smaller than {written(stock.smallest_usual_bolt)} {unit}"
    if tie.gussets and tie.gussets[0].face.thickness > stock.thickest_usual_gusset + ROUNDING_SLACK:
        yield f"a gusset thicker than {written(stock.thickest_usual_gusset)} {unit}"
