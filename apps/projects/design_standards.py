"""The design bases that a project can use: each standard with each of its methods and annexes."""

from typing import NamedTuple

from apps.engine.standards import STANDARDS


class Basis(NamedTuple):
    standard: str
    method: str
    annex: str
    units: tuple[str, ...]  # The usual system first.


def basis_name(standard: str, method: str, annex: str = "") -> str:
    """Such as `AISC 360-22 ASD`. A standard's name may already give its one method."""
    if (known := STANDARDS.get(standard)) and known.annexes:
        annex = annex or known.annexes[0]
        return f"{standard}, {known.guidance.labels.get(f'annex={annex}', annex)}"
    return standard if method in standard else f"{standard} {method}"


BASES = {
    basis_name(standard.name, method, annex): Basis(standard.name, method, annex, standard.unit_systems)
    for standard in STANDARDS.values()
    for method in standard.methods or ("",)
    for annex in standard.annexes or ("",)
}
