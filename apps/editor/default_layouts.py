"""Suggests a layout of bolts or welds for the member in the form. It is a starting point, not a design."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from itertools import islice, pairwise, product

from apps.editor.conversion import read_form
from apps.editor.defaults import pin_for, rounding, shop_step
from apps.editor.form.bolts import standard_gauges
from apps.editor.form.fields import ON
from apps.editor.form.sections import member_section
from apps.editor.form.state import FormState, Typed
from apps.engine.figures import Face
from apps.engine.geometry.faces import connected_face
from apps.engine.geometry.section import Section
from apps.engine.procedure.balance import balanced_toe
from apps.engine.working.expressions import Number
from apps.quantities.writing import write

CONNECTOR_SPACING = "member.stitch_spacing"
BOLTS_PER_LINE = (2, 3, 4, 5, 6, 8, 10)
SMALLER_SIZES = 4
MAX_LINES_PER_FLAT = 3
# Clearances, in bolt diameters. Both are tried beside a root fillet, because the gusset's edge may be there.
CLEAR_OF_EDGE = 1.8
CLEAR_OF_FILLET = 0.8
WELDS_IN_WIDTHS = (1, 1.3, 1.6, 2, 2.5, 3, 4)
FILLETS = {"SI": (6, 5, 4, 3, 8, 10), "US": (1 / 4, 3 / 16, 1 / 8, 5 / 16)}
THROATS = {"SI": (4, 3, 5, 6, 7), "US": (3 / 16, 1 / 8, 1 / 4)}
MIN_WELD = {"SI": 40.0, "US": 1.5}  # The shortest toe weld that is suggested.
# The checks that a longer connection hardly improves.
MEMBER_CHECKS = {"member.yield", "member.rupture", "member.slenderness", "other.yield", "cover.yield"}
MEMBER_CHECKS |= {"member.compression", "member.later_rule", "member.bending_x", "member.bending_y", "gusset.buckling"}
MEMBER_CHECKS |= {"member.tension_bending", "member.compression_bending", "detailing.stitch"}
PENALTIES = {"fail": 10, "warn": 1}
Score = tuple[float, float]  # The penalty for broken rules, then the highest utilisation if it is over 1.
PASSING: Score = (0, 0)


def suggested_layout(state: FormState) -> Typed:
    """The values of the first trial that passes, or else of the one that comes nearest."""
    section = member_section(state)
    if section is None or state.joint in ("thread", "elsewhere"):
        return {}
    if state.joint == "pin":
        return pin_for(state)
    families = _bolt_trials(state, section) if state.bolted else _weld_trials(state, section)
    tried: list[tuple[Score, Typed]] = []
    for family in families:
        for trial in family:
            tried.append((_score(state.changed(trial)), trial))
            broken, _ = score = tried[-1][0]
            if score == PASSING:
                return trial
            if broken:  # A longer connection cannot fix a broken detailing rule.
                break
    return min(tried, key=lambda each: each[0])[1] if tried else {}


def suggested_connector_spacing(state: FormState) -> Typed:
    """Equal bays within the standard's limit, with at least one connector between the ends.

    A spacing that was entered is kept if it meets both conditions.
    """
    report = read_form(state.changed({CONNECTOR_SPACING: ""})).report
    if not report or not (limit := report.requirements.get("stitch_spacing")):
        return {}
    if length := report.tie.calc.member.length:
        limit = min(limit, length / 2)
    if 0 < (state.number(CONNECTOR_SPACING) or 0) <= limit:
        return {}
    bay, step = length / math.ceil(round(length / limit, 9)) if length else limit, shop_step(state.units)
    # Rounding up keeps the number of bays, where the limit allows it.
    spacing = min(rounding(state.units)(bay), limit // step * step) or bay
    return {CONNECTOR_SPACING: write(spacing, "length", state.units)}


def layout_passes(state: FormState) -> bool:
    return _score(state) == PASSING


def _score(state: FormState) -> Score:
    if not (report := read_form(state).report):
        return (math.inf, 0)
    checks = [check for check in report.checks.values() if check.key not in MEMBER_CHECKS]
    broken = sum(PENALTIES.get(check.status, 0) for check in checks if not check.is_strength)
    return broken, max(
        (check.utilisation or 0 for check in checks if check.is_strength and check.status == "fail"), default=0
    )


def _bolt_trials(state: FormState, section: Section) -> Iterator[Iterable[Typed]]:
    units, up = state.units, rounding(state.units)
    sizes = state.standard.bolt_diameters.get(units, ())
    wanted = state.number("connection.bolts.diameter") or math.inf
    face = connected_face(section, state.connected)
    for diameter in islice((size for size in reversed(sizes) if size <= wanted), SMALLER_SIZES + 1):
        spacing = {"diameter": diameter, "pitch": up(3 * diameter), "end": up(2 * diameter)}
        fixed = {f"connection.bolts.{key}": write(size, "length", units) for key, size in spacing.items()}
        fixed |= {"layout": "pattern", "connection.bolts.stagger": ""}
        if diameter != wanted:
            fixed["connection.bolts.hole_diameter"] = ""
        spreads = (_spread_lines(face, diameter, clear, shop_step(units)) for clear in (CLEAR_OF_FILLET, CLEAR_OF_EDGE))
        others = [", ".join(write(y, "length", units) for y in spread) for spread in spreads if spread]
        for lines in dict.fromkeys([*standard_gauges(state), *others]):
            yield [
                fixed | {"connection.bolts.lines": lines, "connection.bolts.per_line": str(count)}
                for count in BOLTS_PER_LINE
            ]


def _spread_lines(face: Face, diameter: float, clear_of_fillet: float, step: float) -> list[float]:
    """Lines spread over each flat of the face, clear of its edges and fillets."""
    bounds = [face.low, *(toe for rib in face.ribs for toe in (rib.toe_low, rib.toe_high)), face.high]
    lines = []
    for low, high in islice(pairwise(bounds), 0, None, 2):
        if high - low < 1.2 * diameter:
            continue
        first = low + diameter * (CLEAR_OF_EDGE if low == face.low else clear_of_fillet)
        last = high - diameter * (CLEAR_OF_EDGE if high == face.high else clear_of_fillet)
        count = max(1, min(1 + int((last - first) // (3 * diameter)), MAX_LINES_PER_FLAT))
        gauge = (last - first) / (count - 1) // step * step if count > 1 else 0
        middle = round((first + last) / step) * step / 2
        lines += [middle + (index - (count - 1) / 2) * gauge for index in range(count)]
    return lines


def _weld_trials(state: FormState, section: Section) -> Iterator[Iterable[Typed]]:
    key, sizes = ("throat", THROATS) if state.by_throat else ("size", FILLETS)
    for end, size in product(("", ON), sizes[state.units]):
        fixed = {f"connection.welds.{key}": write(size, "length", state.units), "connection.welds.end": end}
        yield (fixed | _side_welds(state, section, widths, bool(end)) for widths in WELDS_IN_WIDTHS)


def _side_welds(state: FormState, section: Section, widths: float, end_weld: bool) -> Typed:
    """Two welds that average this many widths of the face. An angle's are balanced about its centroid."""
    face = connected_face(section, state.connected)
    width = face.high - face.low
    sides = [widths * width] * 2
    if section.shape == "angle":
        centroid = Number(section.y_bar if state.connected == "long_leg" else section.x_bar)
        across = width if end_weld else 0.0
        # The length at the toe grows in proportion to the total, so lengthen both until it is long enough.
        needed = (MIN_WELD[state.units] + across / 2) * width / centroid.value
        total = max(sum(sides) + across, needed)
        toe = balanced_toe(Number(total), centroid, Number(width), end_weld).value
        sides = [total - across - toe, toe]
    up = rounding(state.units)
    return {f"connection.welds.sides.{at}": write(up(side), "length", state.units) for at, side in enumerate(sides)}
