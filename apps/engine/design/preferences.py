"""A firm's preferences: what it stocks, and its rates. They apply wherever a design file leaves a value open."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Annotated

from pydantic import Field

from apps.engine.calcfile import Name, Record, Size
from apps.engine.geometry.section import Section

MAX_SIZES = 24
MAX_STOCK_SECTIONS = 600

Utilisation = Annotated[float, Field(ge=0.05, le=1)]
Price = Annotated[float, Field(ge=0, le=1e9)]
Sizes = Annotated[list[Size], Field(max_length=MAX_SIZES)]


class GivenRates(Record):
    """In any one currency. `costs.Rates` says what each is for."""

    steel: Annotated[float, Field(ge=1e-6, le=1e9)] | None = None
    plate: Price | None = None
    bolt: Price | None = None
    weld: Price | None = None
    piece: Price | None = None


class Preferences(Record):
    """An empty list stands for the usual sizes."""

    bolt_diameters: Sizes = []
    bolt_grades: Annotated[list[Name | float], Field(max_length=MAX_SIZES)] = []
    sections: Annotated[list[Name], Field(max_length=MAX_STOCK_SECTIONS)] = []
    plates: Sizes = []  # Thicknesses.
    max_utilisation: Utilisation | None = None
    min_thickness: Size | None = None
    rates: GivenRates = GivenRates()

    def in_stock(self, family: Sequence[Section]) -> Sequence[Section]:
        """The whole family, if none of its sections is listed."""
        names = set(self.sections)
        return (names and [section for section in family if section.name in names]) or family
