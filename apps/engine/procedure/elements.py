"""The flat elements of a section, whose width-to-thickness ratios decide local buckling."""

from __future__ import annotations

from typing import Literal, NamedTuple

from apps.engine.errors import InputError
from apps.engine.procedure.member_properties import Properties
from apps.engine.working.expressions import Expr, Symbol
from apps.engine.working.work import Working

Kind = Literal["leg", "flange", "stem", "web", "wall"]


class Element(NamedTuple):
    name: str
    kind: Kind
    number: int  # In all components.
    width: Expr
    thickness: Symbol

    @property
    def ratio(self) -> Expr:
        return self.width / self.thickness


def elements_of(properties: Properties, corner_allowance: float) -> list[Element]:
    """The longer leg or wall comes first, and a flange before its web. A plate, a rod and a round tube have none.

    A tube's wall is its side less `corner_allowance` times its thickness.
    """
    section, components = properties.section, properties.tie.components
    t, equal_sides = Symbol("t", section.thickness), section.depth == section.width
    if section.shape == "angle":
        if equal_sides:
            return [Element("leg", "leg", 2 * components, Symbol("b", section.depth), t)]
        legs = (("long leg", Symbol("b_1", section.depth)), ("short leg", Symbol("b_2", section.width)))
        return [Element(name, "leg", components, width, t) for name, width in legs]
    if section.shape == "rect_hollow":
        if equal_sides:
            return [Element("wall", "wall", 4, Symbol("B", section.width) - corner_allowance * t, t)]
        sides = (("long wall", Symbol("H", section.depth)), ("short wall", Symbol("B", section.width)))
        return [Element(name, "wall", 2, side - corner_allowance * t, t) for name, side in sides]
    if section.shape not in ("channel", "tee", "i_section"):
        return []
    d, bf = Symbol("h", section.depth), Symbol("b_f", section.width)
    tw, tf = Symbol("t_w", section.thickness), Symbol("t_f", section.flange_thickness)
    if section.shape == "tee":
        return [Element("flange", "flange", 2, bf / 2, tf), Element("stem", "stem", 1, d, tw)]
    web = Element("web", "web", components, d - 2 * properties.component("kdes"), tw)
    if section.shape == "channel":
        return [Element("flange", "flange", 2 * components, bf, tf), web]
    return [Element("flange", "flange", 4, bf / 2, tf), web]


def effective_area(work: Working, properties: Properties, lost: Expr, clause: str) -> Symbol:
    """The gross area less what slender elements lose. An overridden area loses the same proportion."""
    Ag, own = properties.gross_area, properties.own_area
    if lost.value >= own.value:
        raise InputError("member.section", "This section is so thin that none of its area is effective in compression.")
    return work.area("A_e", Ag - lost if own is Ag else Ag * (1 - lost / own), "Effective area", clause)
