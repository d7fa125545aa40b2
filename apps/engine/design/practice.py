"""What a fabricator expects of a connection. A recommended design keeps to it, unless nothing else works."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from apps.engine.calcfile import Calc
from apps.engine.design.stock import ROUNDING_SLACK, STOCK
from apps.engine.geometry.section import Section
from apps.engine.procedure.screening import lowest_slenderness
from apps.engine.report import Report
from apps.engine.standard import Standard
from apps.engine.standards import standard_named
from apps.engine.working.numbers import show, show_inches

MAX_BOLTS_IN_A_LINE = 6

T = TypeVar("T")


class Practice(NamedTuple):
    """The restrictions on one search, in addition to those of the design file."""

    usual_sizes: bool = False  # The limits on bolts in a line, bolt diameter, gusset thickness and slenderness.
    no_warnings: bool = False  # With no fillet below the usual size, as that is the commonest cause of one.


def preferred(choices: Sequence[T], is_usual: Callable[[T], bool]) -> Sequence[T]:
    """The usual ones, or all of them if the engineer has offered no usual one."""
    return [choice for choice in choices if is_usual(choice)] or choices


def exceeded_slenderness(standard: Standard, calc: Calc, section: Section, compressed: bool) -> float | None:
    """The usual limit, if the member exceeds it. Rods and flats are expected to be slender ties."""
    usual = standard.sizing.usual_slenderness
    if not usual or (section.shape in ("rod", "plate") and not compressed):
        return None
    limit = usual.strut if compressed else usual.tie
    return limit if lowest_slenderness(calc, section) > limit else None


def departures(report: Report) -> Iterator[str]:
    """The ways in which a design is outside usual practice."""
    tie = report.tie
    if limit := exceeded_slenderness(standard_named(tie.calc.standard), tie.calc, tie.section, report.compressed):
        yield f"a slenderness above {show(limit)}"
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
