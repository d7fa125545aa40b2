"""A first layout of bolts or welds for the member in the form. It is a place to start from, and no design."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from itertools import islice, pairwise, product

from apps.editor.conversion import read_form
from apps.editor.defaults import pin_for, rounding, shop_step
from apps.editor.form.connection import standard_gauges
from apps.editor.form.fields import ON
from apps.editor.form.sections import member_section
from apps.editor.form.situation import Situation, Typed
from apps.engine.figures import Face
from apps.engine.geometry.faces import connected_face
from apps.engine.geometry.section import Section
from apps.quantities.writing import write

BOLTS_IN_A_LINE = (2, 3, 4, 5, 6, 8, 10)
SMALLER_SIZES = 4
MOST_LINES_ON_A_FLAT = 3
# In bolt diameters. A gusset that stops at a fillet has an edge there, so both are tried beside one.
CLEAR_OF_EDGE = 1.8
CLEAR_OF_FILLET = 0.8
WELDS_IN_WIDTHS = (1, 1.3, 1.6, 2, 2.5, 3, 4)
FILLETS = {"SI": (6, 5, 4, 3, 8, 10), "US": (1 / 4, 3 / 16, 1 / 8, 5 / 16)}
# The checks that a longer joint does little or nothing for.
OF_THE_MEMBER = ("member.yield", "member.rupture", "member.slenderness", "other.yield", "cover.yield")
BLAME = {"fail": 10, "warn": 1}
Fault = tuple[float, float]  # Blame for rules broken, then the joint's greatest utilisation if that is over 1.
SOUND: Fault = (0, 0)


def laid_out(situation: Situation) -> Typed:
    """The values of the first trial that passes, or else of the one that comes nearest."""
    section = member_section(situation)
    if section is None or situation.joint is None:
        return {}
    if situation.joint == "pin":
        return pin_for(situation)
    families = _bolt_trials(situation, section) if situation.bolted else _weld_trials(situation, section)
    tried: list[tuple[Fault, Typed]] = []
    for family in families:
        for trial in family:
            tried.append((_fault(situation.changed(trial)), trial))
            broken, _ = fault = tried[-1][0]
            if fault == SOUND:
                return trial
            if broken:  # A longer joint mends no rule.
                break
    return min(tried, key=lambda each: each[0])[1] if tried else {}


def is_sound(situation: Situation) -> bool:
    return _fault(situation) == SOUND


def _fault(situation: Situation) -> Fault:
    if not (report := read_form(situation).report):
        return (math.inf, 0)
    checks = [check for check in report.checks.values() if check.key not in OF_THE_MEMBER]
    broken = sum(BLAME.get(check.status, 0) for check in checks if not check.is_strength)
    return broken, max(
        (check.utilisation or 0 for check in checks if check.is_strength and check.status == "fail"), default=0
    )


def _bolt_trials(situation: Situation, section: Section) -> Iterator[Iterable[Typed]]:
    units, up = situation.units, rounding(situation.units)
    sizes = situation.standard.bolt_diameters.get(units, ())
    wanted = situation.number("connection.bolts.diameter") or math.inf
    face = connected_face(section, situation.connected)
    for diameter in islice((size for size in reversed(sizes) if size <= wanted), SMALLER_SIZES + 1):
        spacing = {"diameter": diameter, "pitch": up(3 * diameter), "end": up(2 * diameter)}
        fixed = {f"connection.bolts.{key}": write(size, "length", units) for key, size in spacing.items()}
        fixed |= {"layout": "pattern", "connection.bolts.stagger": ""}
        if diameter != wanted:
            fixed["connection.bolts.hole_diameter"] = ""
        spreads = (_spread_lines(face, diameter, clear, shop_step(units)) for clear in (CLEAR_OF_FILLET, CLEAR_OF_EDGE))
        others = [", ".join(write(y, "length", units) for y in spread) for spread in spreads if spread]
        for lines in dict.fromkeys([*standard_gauges(situation), *others]):
            yield [
                fixed | {"connection.bolts.lines": lines, "connection.bolts.per_line": str(count)}
                for count in BOLTS_IN_A_LINE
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
        count = max(1, min(1 + int((last - first) // (3 * diameter)), MOST_LINES_ON_A_FLAT))
        gauge = (last - first) / (count - 1) // step * step if count > 1 else 0
        middle = round((first + last) / step) * step / 2
        lines += [middle + (index - (count - 1) / 2) * gauge for index in range(count)]
    return lines


def _weld_trials(situation: Situation, section: Section) -> Iterator[Iterable[Typed]]:
    units, up = situation.units, rounding(situation.units)
    face = connected_face(section, situation.connected)
    lengths = [write(up(widths * (face.high - face.low)), "length", units) for widths in WELDS_IN_WIDTHS]
    for end, size in product(("", ON), FILLETS[units]):
        fixed = {"connection.welds.size": write(size, "length", units), "connection.welds.end": end}
        yield [fixed | {"connection.welds.sides.0": side, "connection.welds.sides.1": side} for side in lengths]
