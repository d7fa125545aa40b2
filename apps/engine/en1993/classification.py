"""The class of a cross-section (1-1 Table 5.2), and the effective area of class 4 (EN 1993-1-5 4.4)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from apps.engine.en1993.tables import epsilon
from apps.engine.errors import InputError
from apps.engine.procedure.bending import Bending
from apps.engine.procedure.elements import Element, effective_area, elements_of
from apps.engine.procedure.member_properties import Properties
from apps.engine.working.entries import Table
from apps.engine.working.expressions import Expr, Symbol, minimum, sqrt, times, total
from apps.engine.working.numbers import show
from apps.engine.working.work import Working, holds

CLAUSE, EFFECTIVE = "1-1 Table 5.2", "1-5 4.4"
# The limits of classes 1, 2 and 3, in multiples of ε. An angle is at best of class 3.
Limits = tuple[float, float, float]
INTERNAL: Limits = (33, 38, 42)
INTERNAL_IN_BENDING: Limits = (72, 83, 124)
OUTSTAND: Limits = (9, 10, 14)
ROUND_TUBE: Limits = (50, 70, 90)
ANGLE_LEG: Limits = (0, 0, 15)
ANGLE_MEAN_LEG: Limits = (0, 0, 11.5)
TUBE_CORNERS = 3


class Ratio(NamedTuple):
    name: str
    ratio: Expr
    limits: Limits


def flats(properties: Properties) -> list[Element]:
    """Each flat between its fillets. An angle's leg and a tube's wall are as the shared procedure has them."""
    section, found = properties.section, []
    for element in elements_of(properties, TUBE_CORNERS):
        if element.kind == "flange":
            element = element._replace(width=element.width - Symbol("k_f", section.k1))
        elif element.kind == "stem":
            element = element._replace(width=element.width - properties.component("kdes"))
        found.append(element)
    return found


def _in_compression(element: Element) -> Ratio:
    limits = INTERNAL if element.kind in ("web", "wall") else ANGLE_LEG if element.kind == "leg" else OUTSTAND
    return Ratio(element.name, element.ratio, limits)


def class_in_compression(work: Working, properties: Properties) -> int:
    section, ratios = properties.section, [_in_compression(element) for element in flats(properties)]
    if section.shape == "angle":
        legs = Symbol("b_1", section.depth) + Symbol("b_2", section.width)
        ratios = [ratios[0], Ratio("mean of the legs", legs / (2 * Symbol("t", section.thickness)), ANGLE_MEAN_LEG)]
    return _classify(work, properties, ratios, "compression")


def class_in_bending(work: Working, properties: Properties, bending: Bending) -> int:
    """With any compression, every element is classified as if it were wholly in compression."""
    shape, elements = properties.section.shape, flats(properties)
    ratios = [_in_compression(element) for element in elements]
    if bending.compression:
        work.assume("With compression, the section is classified for bending as if it were wholly in compression.")
    elif shape == "tee" and (bending.axis == "y" or bending.sign > 0):
        ratios = ratios[:1]  # The stem is at the neutral axis, or its tip is in tension.
    elif shape == "i_section" and bending.axis == "y":
        ratios = ratios[:1]
    elif shape in ("i_section", "channel") and bending.axis == "x":
        ratios[1] = ratios[1]._replace(limits=INTERNAL_IN_BENDING)
    elif shape == "rect_hollow" and len(ratios) == 2:
        web = 0 if bending.axis == "x" else 1
        ratios[web] = ratios[web]._replace(limits=INTERNAL_IN_BENDING)
    if shape == "angle":
        work.assume("In bending, an angle is of class 3 if each leg meets the limit of 15 $ε$ in 1-1 Table 5.2.")
    found = _classify(work, properties, ratios, "bending")
    if found == 4:
        action = "compression, and its bending with compression is" if bending.compression else "bending, which is"
        message = f"This section is of class 4 in {action} not covered. Choose a thicker section."
        raise InputError("member.section", message)
    return found


def _classify(work: Working, properties: Properties, ratios: Sequence[Ratio], action: str) -> int:
    section = properties.section
    if section.shape in ("plate", "rod"):
        work.remark("A solid section is of class 1.", CLAUSE)
        return 1
    eps = properties.write("ε", epsilon(properties.tie.steel), 0, "Factor for the yield strength")
    scale, scale_name = eps.value, "$ε$"
    if section.shape == "round_hollow":
        ratios = [Ratio("wall", Symbol("d_t", section.depth) / Symbol("t", section.thickness), ROUND_TUBE)]
        scale, scale_name = eps.value**2, "$ε$²"
    rows: list[tuple[str | float, ...]] = []
    classes = []
    for name, formula, limits in ratios:
        words = f"Width-to-thickness ratio of the {name}"
        if name == "flange":
            words += ", where $k_f$ is the distance along it to the toe of the fillet"
        ratio = properties.write(f"(c/t)_{name[0]}", formula, 0, words).value
        classes.append(next((n for n, limit in enumerate(limits, 1) if holds(ratio, "≤", limit * scale)), 4))
        cells = (f"{limit:g} {scale_name} = {show(limit * scale, 3)}" if limit else "–" for limit in limits)
        rows.append((name.capitalize(), ratio, *cells, str(classes[-1])))
    caption = f"The section is of class {max(classes)} in {action} ({CLAUSE})."
    work.add(
        Table(caption, ("Part", "$c$/$t$", "Class 1 limit", "Class 2 limit", "Class 3 limit", "Class"), tuple(rows))
    )
    return max(classes)


def area_in_compression(work: Working, properties: Properties, section_class: int) -> Symbol:
    """The gross area itself, unless part of it is not effective."""
    if section_class < 4:
        return properties.gross_area
    if properties.section.shape == "round_hollow":
        message = "A round tube of class 4 needs EN 1993-1-6, which Tiesheet does not cover. Choose a thicker wall."
        raise InputError("member.section", message)
    if properties.section.shape == "angle":
        work.assume("The effective width of each leg of a class 4 angle is based on that leg's own full width.")
    eps = properties.write("ε", epsilon(properties.tie.steel), 0, "Factor for the yield strength")
    losses = [loss for element in flats(properties) if (loss := _loss(work, element, eps))]
    if not losses:
        work.remark("Every part is fully effective, so the gross area is used.", EFFECTIVE)
        return properties.gross_area
    return effective_area(work, properties, total(losses), EFFECTIVE)


def _loss(work: Working, element: Element, eps: Symbol) -> Expr | None:
    k, limit, offset = (4, 0.673, 0.22) if element.kind in ("web", "wall") else (0.43, 0.748, 0.188)
    tag = element.name[0]
    words = f"Plate slenderness of the {element.name}, with a buckling factor of {k}"
    slenderness = work.ratio(f"λ̄_p,{tag}", element.ratio / (28.4 * eps * sqrt(k)), words, EFFECTIVE)
    if work.branch(slenderness, "≤", limit, "", yes="It is fully effective", no="It is not fully effective"):
        return None
    formula = (slenderness - offset) / slenderness**2
    rho = work.ratio(f"ρ_{tag}", formula if formula.value < 1 else minimum(formula, 1), "Reduction factor", EFFECTIVE)
    return times(element.number, (1 - rho) * element.width * element.thickness) if rho.value < 1 else None
