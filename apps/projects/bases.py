"""The design bases that a project can use: each standard with each of its methods."""

from typing import NamedTuple

from apps.engine.standards import STANDARDS


class Basis(NamedTuple):
    standard: str
    method: str
    units: tuple[str, ...]  # The usual system first.


def basis_name(standard: str, method: str) -> str:
    """Such as `AISC 360-22 ASD`. A standard's name may already give its one method."""
    return standard if method in standard else f"{standard} {method}"


BASES = {
    basis_name(standard.name, method): Basis(standard.name, method, standard.unit_systems)
    for standard in STANDARDS.values()
    for method in standard.methods or ("",)
}
