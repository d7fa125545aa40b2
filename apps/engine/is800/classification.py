"""Classification of cross-sections (3.7.2, Table 2), and what a slender section loses."""

from __future__ import annotations

from typing import NamedTuple

from apps.engine.is800.tables import GAMMA_M0
from apps.engine.procedure.bending import Bending
from apps.engine.procedure.elements import Element, effective_area, elements_of
from apps.engine.procedure.member_properties import Properties
from apps.engine.working.expressions import Expr, Symbol, maximum, minimum, sqrt, times, total
from apps.engine.working.work import Working

CLAUSE = "Table 2"
CORNER_ALLOWANCE = 2  # A tube's wall is taken as its side less 2t.
IN_COMPRESSION = {"leg": 15.7, "flange": 15.7, "stem": 18.9, "web": 42, "wall": 42}
# The compact and the semi-compact limit. A plastic section has the same strength as a compact one.
IN_BENDING = {"leg": (10.5, 15.7), "flange": (10.5, 15.7), "stem": (9.4, 18.9), "web": (42, 42), "wall": (33.5, 42)}


class BendingClass(NamedTuple):
    is_compact: bool  # Or plastic.
    slender_factor: Symbol | None  # On the elastic modulus of a slender section.


def _epsilon(properties: Properties) -> Symbol:
    return properties.write("ε", sqrt(250 / Symbol("f_y", properties.tie.steel.fy)), 0, "Yield stress ratio")


def _diameter_ratio(properties: Properties) -> Expr:
    return Symbol("D_o", properties.section.depth) / Symbol("t", properties.section.thickness)


def _is_slender(work: Working, name: str, ratio: Expr, limit: Expr) -> bool:
    yes, no = f"The {name} is slender", f"The {name} is not slender"
    return work.branch(ratio, ">", limit, "", yes=yes, no=no, clause=CLAUSE)


def area_in_compression(work: Working, properties: Properties) -> Symbol:
    """The gross area itself, unless the section is slender."""
    shape, Ag = properties.section.shape, properties.gross_area
    if shape in ("plate", "rod"):
        return Ag
    epsilon = _epsilon(properties)
    if shape == "round_hollow":
        ratio, limit = _diameter_ratio(properties), 88 * epsilon**2
        if not _is_slender(work, "wall", ratio, limit):
            return Ag
        return work.area("A_e", Ag * limit / ratio, "Effective area, in proportion to the limit", "3.7.2")
    elements = elements_of(properties, CORNER_ALLOWANCE)
    losses = [
        times(element.number, element.width - limit * element.thickness) * element.thickness
        for element in elements
        if _is_slender(work, element.name, element.ratio, limit := IN_COMPRESSION[element.kind] * epsilon)
    ]
    lost = total(losses) if losses else None
    if shape == "angle":
        t, legs = elements[0].thickness, elements[0].width + elements[-1].width
        if _is_slender(work, "angle as a whole", legs / t, 25 * epsilon):
            together = times(properties.tie.components, legs - 25 * epsilon * t) * t
            lost = maximum(lost, together) if lost else together
    if lost is None:
        return Ag
    return effective_area(
        work, properties, work.area("A_s", lost, "Area of the width beyond the semi-compact limits", "3.7.2"), "7.3.2"
    )


def class_in_bending(work: Working, properties: Properties, bending: Bending) -> BendingClass:
    """The class of the section is that of its most slender element."""
    if properties.section.shape in ("plate", "rod"):
        return BendingClass(True, None)
    is_compact, excesses = True, []
    for name, ratio, compact, semi_compact in _limits(work, properties, bending):
        yes, no = f"The {name} is plastic or compact", f"The {name} is not compact"
        if work.branch(ratio, "≤", compact, "", yes=yes, no=no, clause=CLAUSE):
            continue
        is_compact = False
        if not work.branch(ratio, "≤", semi_compact, "", yes="It is semi-compact", no="It is slender", clause=CLAUSE):
            excesses.append(Symbol("λ_3", semi_compact.value) / Symbol("λ_s", ratio.value))
    if not excesses:
        return BendingClass(is_compact, None)
    work.assume("In bending, a slender section has its elastic modulus reduced by (limit/ratio)², in place of 3.7.2 d.")
    words = "Reduction for the most slender element, from its ratio $λ_s$ and its limit $λ_3$"
    return BendingClass(False, work.ratio("ρ", min(excesses, key=lambda excess: excess.value) ** 2, words))


def _limits(work: Working, properties: Properties, bending: Bending) -> list[tuple[str, Expr, Expr, Expr]]:
    """Each element's name, its ratio, and its compact and semi-compact limits."""
    shape, epsilon = properties.section.shape, _epsilon(properties)
    if shape == "round_hollow":
        return [("wall", _diameter_ratio(properties), 52 * epsilon**2, 146 * epsilon**2)]
    elements, web = elements_of(properties, CORNER_ALLOWANCE), None
    if shape == "i_section":
        *elements, web = elements
    elif shape == "rect_hollow":
        web, flange = (elements[0], elements[-1]) if bending.axis == "x" else (elements[-1], elements[0])
        elements = [flange._replace(name="flange")]
    limits = [
        (each.name, each.ratio, IN_BENDING[each.kind][0] * epsilon, IN_BENDING[each.kind][1] * epsilon)
        for each in elements
    ]
    if web:
        limits.append(("web", web.ratio, *_web_limits(work, properties, web, bending.compression)))
    return limits


def _web_limits(work: Working, properties: Properties, web: Element, compression: float) -> tuple[Expr, Expr]:
    epsilon = _epsilon(properties)
    if not compression or web.width.value <= 0:
        return 105 * epsilon, 126 * epsilon
    force = 1000 * Symbol("C", compression) * GAMMA_M0
    fy, webs = Symbol("f_y", properties.tie.steel.fy), 2 if web.kind == "wall" else 1
    r1 = work.ratio("r_1", minimum(force / (times(webs, web.width) * web.thickness * fy), 1), "Stress ratio of the web")
    r2 = work.ratio("r_2", force / (properties.gross_area * fy), "Stress ratio of the whole section", CLAUSE)
    return 105 * epsilon / (1 + 1.5 * r1), maximum(126 / (1 + 2 * r2), 42) * epsilon
