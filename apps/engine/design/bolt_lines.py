"""The positions of the bolt lines: standard gauges where they fit, otherwise the nearest positions that do."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from apps.engine.design.bolt_sizes import SPANNER_ROOM, Bolt
from apps.engine.design.gusset_width import width_between_flanges
from apps.engine.design.stock import ROUNDING_SLACK, Stock
from apps.engine.figures import Face
from apps.engine.gauges import leg_gauges
from apps.engine.geometry.faces import leg_face
from apps.engine.tie import Tie

MAX_LINES_ACROSS = 6
Lines = tuple[float, ...]


class Band(NamedTuple):
    """Where a bolt's centre may lie, with its edge distance and room for a spanner."""

    low: float
    high: float

    def nearest(self, preferred: float, stock: Stock) -> float | None:
        if self.low - ROUNDING_SLACK <= preferred <= self.high + ROUNDING_SLACK:
            return preferred
        low, high = stock.up(self.low), stock.down(self.high)
        return None if low > high else low if preferred < low else high


def leg_band(face: Face, bolt: Bolt) -> Band:
    """The band on a leg or flange that runs from its heel at y = 0 to a rolled toe."""
    return Band(_clear_of(face.ribs[0].high, face.ribs[0].toe_high, bolt), face.high - bolt.rolled_edge)


def one_line(band: Band, leg: float, stock: Stock, bolt: Bolt) -> float | None:
    standard = leg_gauges(leg, bolt.scheme.units.system)
    return band.nearest(standard[0][0] if standard else 0.0, stock)


def lines_for(tie: Tie, bolt: Bolt, closest: float, narrowest: float) -> list[Lines]:
    """The sets of bolt lines to try, fewest first.

    Lines are at least `closest` apart, and on a plate they fit in the width `narrowest`.
    """
    section, face, connected = tie.section, tie.member.face, tie.calc.connection.connected
    stock = bolt.scheme.stock
    if connected in ("long_leg", "short_leg"):
        return list(_on_leg(face, bolt, closest))
    if connected == "both_legs":
        short = next(_on_leg(leg_face(section, False), bolt, math.inf), None)
        return [(-short[0], *lines) for lines in _on_leg(leg_face(section, True), bolt, closest)] if short else []
    if connected in ("flange", "flanges"):
        return list(_on_channel_flange(tie, bolt) if section.shape == "channel" else _on_flange(tie, bolt, closest))
    if not face.ribs:
        half = narrowest / 2 - bolt.cut_edge
        return list(_spread(Band(-half, half), narrowest, closest, stock))
    rib = face.ribs[0]
    low = _clear_of(rib.high, rib.toe_high, bolt)
    if connected == "stem":  # The gusset stops at the fillet, and needs its own edge distance there.
        band = Band(max(low, rib.toe_high + bolt.cut_edge), face.high - bolt.cut_edge)
        return list(_spread(band, face.high - rib.toe_high, closest, stock))
    if gusset := width_between_flanges(tie, stock):
        low = max(low, bolt.cut_edge - min(gusset, next(iter(bolt.scheme.offered("gusset.width")), gusset)) / 2)
    return list(_spread(Band(low, -low), section.depth, closest, stock))


def _clear_of(face: float, toe: float, bolt: Bolt) -> float:
    return max(face + SPANNER_ROOM * bolt.diameter, toe + bolt.clearance)


def _on_leg(face: Face, bolt: Bolt, closest: float) -> Iterator[Lines]:
    band, stock = leg_band(face, bolt), bolt.scheme.stock
    if (line := one_line(band, face.high, stock, bolt)) is None:
        return
    yield (line,)
    if band.high - band.low >= closest:
        standard = leg_gauges(face.high, bolt.scheme.units.system)[1:]
        yield from _two_lines(band, standard[0] if standard else (band.low, band.high), closest, stock)


def _two_lines(band: Band, preferred: Lines, closest: float, stock: Stock) -> Iterator[Lines]:
    """Place the outer line near its preferred gauge, leaving room for the inner line, and then place the inner."""
    if (outer := Band(stock.up(band.low) + closest, band.high).nearest(preferred[1], stock)) is None:
        return
    if (inner := Band(band.low, outer - closest).nearest(preferred[0], stock)) is not None:
        yield inner, outer


def _on_channel_flange(tie: Tie, bolt: Bolt) -> Iterator[Lines]:
    section, stock = tie.section, bolt.scheme.stock
    band = Band(_clear_of(section.thickness, section.k1, bolt), section.width - bolt.rolled_edge)
    gauge = band.nearest(section.gauge, stock) if section.gauge else one_line(band, section.width, stock, bolt)
    if gauge is not None:
        yield (round(gauge - section.width / 2, 6),)


def _on_flange(tie: Tie, bolt: Bolt, closest: float) -> Iterator[Lines]:
    face, stock = tie.member.face, bolt.scheme.stock
    band = leg_band(face, bolt)
    # The fabricator measures the gauge between the two lines, so that is the dimension to round.
    apart = Band(2 * band.low, 2 * band.high)
    if (gauge := apart.nearest(tie.section.gauge or stock.nearest(band.low + band.high), stock)) is None:
        return
    yield -gauge / 2, gauge / 2
    for inner, outer in _two_lines(band, (gauge / 2, band.high + 1), closest, stock):
        yield -outer, -inner, inner, outer


def _spread(band: Band, width: float, closest: float, stock: Stock) -> Iterator[Lines]:
    """One, two, three or more lines, centred on the band and spread as evenly as it allows."""
    middle = (band.low + band.high) / 2
    if middle:
        band = Band(stock.up(band.low), stock.down(band.high))
    if band.high < band.low - ROUNDING_SLACK:
        return
    for count in range(1, MAX_LINES_ACROSS + 1):
        widest = stock.down((band.high - band.low) / (count - 1)) if count > 1 else math.inf
        if widest < closest - ROUNDING_SLACK:
            return
        gauge = min(widest, max(stock.down(width / count), stock.up(closest)))
        first = (band.low + band.high - gauge * (count - 1)) / 2
        yield tuple((stock.down(first) if middle else first) + gauge * index for index in range(count))
