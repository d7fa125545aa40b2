"""The plates that the member is joined to: a gusset, or a splice's covers and second plate."""

from __future__ import annotations

import math
from collections.abc import Iterator

from apps.engine.figures import Whitmore
from apps.engine.procedure.areas import net_area, plate_area
from apps.engine.procedure.block_shear import block_shear
from apps.engine.procedure.loads import ConnectionForces, Loading
from apps.engine.procedure.rules import PlateRules
from apps.engine.tie import Ply, Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import TAN_30, Symbol, minimum, times
from apps.engine.working.numbers import show
from apps.engine.working.work import Demand, Strength, Working

MODES = {
    "yield": "yielding",
    "rupture": "rupture",
    "net_yield": "yielding of the net section",
    "block_shear": "block shear",
}
PLATE_STRENGTH = Depends.PLATE | Depends.IN_PROPORTION
GUSSET_DEPENDS_ON = {
    "yield": PLATE_STRENGTH | Depends.LENGTH | Depends.WHITMORE_WIDTH,
    "rupture": PLATE_STRENGTH | Depends.LENGTH | Depends.WHITMORE_WIDTH,
    "net_yield": PLATE_STRENGTH | Depends.LENGTH | Depends.WHITMORE_WIDTH,
    "block_shear": PLATE_STRENGTH | Depends.LENGTH,
}


def check_plates(work: Working, tie: Tie, rules: PlateRules, loading: Loading, joint: ConnectionForces) -> None:
    if tie.splice:
        _check_plate(work, tie, tie.splice.other, rules, _member_forces(loading))
        if work.prints_tension and _repeats_the_member(work, tie, tie.splice.other):
            work.refer_back(
                "The other plate has the same size, steel and connection as the member, so its strengths are "
                "those worked above for the member."
            )
    if tie.splice and tie.splice.cover:
        _check_plate(work, tie, tie.splice.cover, rules, joint)
    if len(tie.gussets) == 1:
        _check_gusset(work, tie, tie.gussets[0], rules, joint)
    elif tie.gussets:
        _check_unlike_gussets(work, tie, rules, joint)


def _repeats_the_member(work: Working, tie: Tie, other: Ply) -> bool:
    """Whether the other plate is the same as the member, and each of its strengths came out the same."""
    member = tie.member
    if (other.width, other.face.thickness, other.steel) != (member.width, member.face.thickness, member.steel):
        return False
    pairs = [(work.checks.get(f"member.{mode}"), work.checks.get(f"other.{mode}")) for mode in MODES]
    return all(ours and math.isclose(ours.capacity or 0, theirs.capacity or 0) for ours, theirs in pairs if theirs)


def _member_forces(loading: Loading) -> ConnectionForces:
    """The second plate of a splice is a member, so the minimum force on a connection does not apply to it."""
    tension = loading.demand
    if tension.force and loading.carried_compression > tension.force.value:
        return ConnectionForces(tension, Demand(Symbol("C", loading.carried_compression, tension.force.unit)))
    return ConnectionForces(tension, tension)


def _demand(forces: ConnectionForces, mode: str) -> Demand:
    return forces.larger if mode == "yield" else forces.tension


def _check_plate(work: Working, tie: Tie, ply: Ply, rules: PlateRules, forces: ConnectionForces) -> None:
    work.part(_title(ply))
    Ag = plate_area(work, ply)
    record_plate_check(work, tie, ply, "yield", rules.gross_yield(work, tie, ply, Ag), forces.larger)
    with work.about_tension():
        for mode, strength in _net_section(work, tie, ply, Ag, rules):
            record_plate_check(work, tie, ply, mode, strength, forces.tension)
        if block := block_shear(work, tie, ply, rules):
            record_plate_check(work, tie, ply, "block_shear", block, forces.tension)


def _net_section(
    work: Working, tie: Tie, ply: Ply, Ag: Symbol, rules: PlateRules, edge_holes: int = 0
) -> Iterator[tuple[str, Strength]]:
    if tie.bolts or rules.ruptures_without_holes:
        yield from net_strengths(work, tie, ply, Ag, net_area(work, tie, ply, Ag, rules, edge_holes=edge_holes), rules)


def net_strengths(
    work: Working, tie: Tie, ply: Ply, Ag: Symbol, An: Symbol, rules: PlateRules
) -> Iterator[tuple[str, Strength]]:
    yield "rupture", rules.net_rupture(work, tie, ply, Ag, An)
    if rules.net_yield and (strength := rules.net_yield(work, tie, ply, An)):
        yield "net_yield", strength


def record_plate_check(work: Working, tie: Tie, ply: Ply, mode: str, strength: Strength, demand: Demand) -> None:
    """Record one strength check of a splice's cover plates or of its other plate."""
    depends_on = PLATE_STRENGTH if ply.key == "cover" else Depends.NOTHING
    if mode == "block_shear" or (mode == "rupture" and tie.welds):  # A welded plate has shear lag.
        depends_on |= Depends.LENGTH
    key, title = f"{ply.key}.{mode}", f"{_title(ply)}: {MODES[mode]}"
    work.strength_check(key, title, strength, demand, depends_on=depends_on, field=f"connection.splice.{ply.key}")


def _title(ply: Ply) -> str:
    return ply.name.capitalize() + ("s" if ply.count > 1 else "")


def _check_gusset(work: Working, tie: Tie, ply: Ply, rules: PlateRules, forces: ConnectionForces) -> None:
    work.part("Gussets, one on each flange" if ply.count > 1 else "Gusset")
    for mode, strength in _gusset_strengths(work, tie, ply, rules):
        work.strength_check(
            f"gusset.{mode}",
            f"Gusset: {MODES[mode]}",
            strength,
            _demand(forces, mode),
            depends_on=GUSSET_DEPENDS_ON[mode],
        )


def _check_unlike_gussets(work: Working, tie: Tie, rules: PlateRules, forces: ConnectionForces) -> None:
    """An angle bolted by both legs has a gusset on each. Each check reports the weaker one."""
    rated: dict[str, list[Strength]] = {}
    for number, ply in enumerate(tie.gussets, 1):
        work.part(ply.name.capitalize())
        share = Symbol("n_g", len(ply.holes)) / Symbol("n", len(tie.member.holes))
        for mode, strength in _gusset_strengths(work, tie, ply, rules):
            words = "Member force at that strength, since this gusset has $n_g$ of the $n$ bolts"
            whole = work.force(f"R_g{mode[0]}{number}", strength.symbol / share, words)
            rated.setdefault(mode, []).append(strength._replace(symbol=whole))
    work.part("Both gussets")
    for mode, strengths in rated.items():
        with work.about_tension(mode != "yield"):
            words = f"Strength of the weaker gusset in {MODES[mode]}"
            weaker = work.force(f"R_g{mode[0]}", minimum(*(each.symbol for each in strengths)), words)
            weakest = min(strengths, key=lambda each: each.symbol.value)
            work.strength_check(
                f"gusset.{mode}",
                f"Gusset: {MODES[mode]}",
                weakest._replace(symbol=weaker),
                _demand(forces, mode),
                depends_on=GUSSET_DEPENDS_ON[mode],
            )


def _gusset_strengths(work: Working, tie: Tie, ply: Ply, rules: PlateRules) -> Iterator[tuple[str, Strength]]:
    """What the caller writes about each strength is printed, or left out, together with that strength's working."""
    Ag, width = None, ply.width
    if ply.whitmore:
        effective = _whitmore_width(work, tie, ply, ply.whitmore)
        gross = times(ply.count, effective) * Symbol("t", ply.face.thickness)
        Ag, width = work.area("A_g", gross, "Gross area of the Whitmore section"), effective.value
    elif math.isfinite(width):
        work.remark("A single bolt has no Whitmore section, so the gusset is checked on its whole width.")
        Ag = plate_area(work, ply)
    else:
        work.leave_out(
            f"Yielding and rupture of the {ply.name}, because a single bolt has no Whitmore section and no width "
            "is given."
        )
    if Ag:
        yield "yield", rules.gross_yield(work, tie, ply, Ag)._replace(values={"width": width})
    with work.about_tension():
        if Ag:
            one_row = bool(ply.whitmore) and len({x for x, _ in ply.holes}) == 1
            if one_row:
                work.remark(
                    "With one row of bolts the section ends at the centres of the outer holes, so half of each of "
                    "those holes is deducted."
                )
            yield from _net_section(work, tie, ply, Ag, rules, edge_holes=int(one_row))
        if block := block_shear(work, tie, ply, rules):
            yield "block_shear", block


def _whitmore_width(work: Working, tie: Tie, ply: Ply, section: Whitmore) -> Symbol:
    (x1, y1), (x2, y2) = section.starts
    l1, l2 = section.x - x1, section.x - x2
    spread = (2 * Symbol("l_wh", l1) if math.isclose(l1, l2) else Symbol("l_wh1", l1) + Symbol("l_wh2", l2)) * TAN_30
    full = Symbol("g_wh", y2 - y1) + spread if y2 > y1 else spread
    width = work.length(
        "b_wh", full, f"Whitmore width, with the force spreading at 30° along the {'bolts' if ply.holes else 'welds'}"
    )
    if section.limited:
        return work.length("b_e", section.high - section.low, "Part of the Whitmore width that lies within the gusset")
    needed = max(width.value, work.requirements.get("gusset_width", 0.0))
    work.requirements["gusset_width"] = needed
    if ply.face.low_free and ply.face.high_free:
        work.remark("The gusset is wide enough for the full Whitmore width.")
    else:
        at = f"{show(width.value)} {work.units.length_in_text}"
        work.assume(
            f"The {ply.name} is at least {at} wide at the member's end, and has no free edge near the connection."
        )
    return width
