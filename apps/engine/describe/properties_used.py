"""The section properties, bolt strengths and partial factors that a working uses, for the sheet's table of inputs."""

from __future__ import annotations

from collections.abc import Sequence
from typing import get_args

from apps.engine.geometry.constants import Origin
from apps.engine.tie import Tie
from apps.engine.working.entries import Part, Step, symbols_in
from apps.engine.working.numbers import show

ORIGINS = tuple(f", {origin}" for origin in get_args(Origin))  # How the description of a section's constant ends.
BOLT_STRENGTHS = {
    "f_ub": "fub = {}",
    "f_yb": "fyb = {}",
    "F_nvN": "Fnv = {} with threads included",
    "F_nvX": "Fnv = {} with threads excluded",
}


class PropertiesUsed:
    """Each method gives rows of the table. A row is empty if the working uses nothing from it."""

    def __init__(self, tie: Tie, parts: Sequence[Part]) -> None:
        self._tie = tie
        symbols = [symbol for part in parts for entry in part.entries for symbol in symbols_in(entry)]
        self._by_name = {symbol.name: symbol.value for symbol in symbols}
        self._partial_factors = {(each.name, each.value) for each in symbols if each.name.lower().startswith("γ_m")}
        # The standards give one property different symbols, so a section's properties are recognised by value.
        self._values = {symbol.value for symbol in symbols}
        steps = (entry for part in parts for entry in part.entries if isinstance(entry, Step))
        self._constants = [step.symbol for step in steps if step.words.endswith(ORIGINS) and not symbols_in(step)[1:]]

    def of_section(self) -> list[tuple[str, str]]:
        tie, section = self._tie, self._tie.section
        if section.shape in ("plate", "rod"):  # The working derives these from the dimensions.
            return []
        plain = tie.notation.plain
        radii = {plain("r_x"): section.rx, plain("r_y"): section.ry}
        if section.r_min not in radii.values():
            radii[plain("r_min")] = section.r_min
        each = " for each component" if tie.components > 1 else ""
        is_of_half = section.shape == "i_section" or (section.shape, tie.calc.connection.connected) in (
            ("tee", "stem"),
            ("channel", "flanges"),
        )
        centroid = {"x̄": section.x_bar, "ȳ": section.y_bar}
        return [
            ("Radius of gyration", self._listed(radii, tie.units.length_in_text + each)),
            ("Centroid of a half" if is_of_half else "Centroid", self._listed(centroid, tie.units.length_in_text)),
        ]

    def for_buckling_and_bending(self) -> list[tuple[str, str]]:
        """The constants of the section and its steel that the working states without deriving them."""
        units, words = self._tie.units, self._tie.notation.words
        by_unit: dict[str, list[str]] = {}
        for symbol in self._constants:
            if symbol.name != "k":  # It is listed with the dimensions.
                by_unit.setdefault(symbol.unit, []).append(f"{symbol.name.replace('_', '')} = {show(symbol.value)}")
        constants = "; ".join(f"{', '.join(listed)} {unit}".strip() for unit, listed in by_unit.items())
        names = (words(name).strip("$") for name in ("$E_s$", "$G$"))
        moduli = [f"{name.replace('_', '')} = {show(self._by_name[name])}" for name in names if name in self._by_name]
        return [
            ("Other properties", constants),
            (
                "Elastic moduli" if moduli[1:] else "Elastic modulus",
                f"{', '.join(moduli)} {units.stress}" if moduli else "",
            ),
        ]

    def of_bolts(self) -> list[tuple[str, str]]:
        strengths = (
            words.format(f"{show(self._by_name[name])} {self._tie.units.stress}")
            for name, words in BOLT_STRENGTHS.items()
            if name in self._by_name
        )
        return [("Strength", ", ".join(strengths))]

    def partial_factors(self) -> list[tuple[str, str]]:
        factors = sorted(self._partial_factors)
        return [("Partial factors", ", ".join(f"{name.replace('_', '')} = {show(value)}" for name, value in factors))]

    def _listed(self, properties: dict[str, float], unit: str) -> str:
        used = [f"{name} = {show(value)}" for name, value in properties.items() if value and value in self._values]
        return f"{', '.join(used)} {unit}" if used else ""
