"""How a project stores the firm's design preferences.

Sizes, grades and rates are kept for each catalogue and system of units, so a change of standard neither loses them nor
reads 20 mm as 20 in. The maximum utilisation holds under every standard.
"""

from __future__ import annotations

from typing import Annotated, Self

from pydantic import Field

from apps.engine.calcfile import Name, Record
from apps.engine.design.preferences import Preferences, Utilisation
from apps.engine.standards import STANDARDS

MAX_BASES = 20


class StoredPreferences(Record):
    max_utilisation: Utilisation | None = None
    by_basis: Annotated[dict[Name, Preferences], Field(max_length=MAX_BASES)] = {}

    def under(self, standard: str, units: str) -> Preferences:
        own = self.by_basis.get(_basis(standard, units), Preferences())
        return own.model_copy(update={"max_utilisation": self.max_utilisation})

    def replacing(self, standard: str, units: str, preferences: Preferences) -> Self:
        own = {_basis(standard, units): preferences.model_copy(update={"max_utilisation": None})}
        return type(self)(max_utilisation=preferences.max_utilisation, by_basis=self.by_basis | own)


def _basis(standard: str, units: str) -> str:
    return f"{STANDARDS[standard].catalogue} {units}"
