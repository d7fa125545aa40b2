"""The member's least radius of gyration and its slenderness ratio."""

from __future__ import annotations

from apps.engine.tie import Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Symbol, minimum, sqrt
from apps.engine.working.numbers import show
from apps.engine.working.work import Working


def slenderness_ratio(work: Working, tie: Tie) -> Symbol | None:
    work.part("Slenderness")
    if tie.calc.member.length is None:
        work.leave_out("Slenderness: no length was given.")
        return None
    L, shortest = Symbol("L", tie.calc.member.length, work.units.length), max(tie.lap, tie.section.depth)
    if L.value < shortest:
        words = f"The member is shorter than its joint or its own width. Is its length in {L.unit}?"
        work.rule(
            "detailing.length",
            "Member's length",
            L,
            "≥",
            shortest,
            "",
            if_broken=words,
            advisory=True,
            depends_on=Depends.NOTHING,
            field="member.length",
        )
    return work.ratio("λ", L / minimum_radius(work, tie), "Slenderness ratio")


def minimum_radius(work: Working, tie: Tie, as_overridden: bool = True) -> Symbol:
    section, member = tie.section, tie.calc.member
    if member.properties.r_min and as_overridden:
        return work.length("r", member.properties.r_min, "Least radius of gyration, overridden in the input")
    if tie.components == 2:
        if not tie.gussets:
            work.assume("With no gusset given, the pair's radius of gyration counts no gap for one.")
        return _star(work, tie) if member.arrangement == "star" else _back_to_back(work, tie)
    if section.shape == "plate":
        return work.length(
            "r", Symbol("t", min(section.thickness, section.depth)) / sqrt(12), "Least radius of gyration"
        )
    if section.shape == "rod":
        return work.length("r", Symbol("d", section.depth) / 4, "Radius of gyration")
    return work.length("r", section.r_min, "Least radius of gyration, from the section's properties")


def _back_to_back(work: Working, tie: Tie) -> Symbol:
    section = tie.section
    in_plane, own, offset = Symbol("r_x", section.rx), Symbol("r_y", section.ry), Symbol("x̄", section.x_bar)
    if tie.calc.connection.connected == "short_leg":
        in_plane, own, offset = own, in_plane, Symbol("ȳ", section.y_bar)
    across = sqrt(own**2 + (offset + Symbol("a", tie.gap) / 2) ** 2)
    out_of_plane = work.length("r_o", across, "The pair's radius of gyration out of the gusset's plane, with a gap $a$")
    return work.length("r", minimum(in_plane, out_of_plane), "Least radius of gyration of the pair")


def _star(work: Working, tie: Tie) -> Symbol:
    section, half_gap = tie.section, Symbol("a", tie.gap) / 2
    rx, ry, rv = (
        Symbol("r_x", section.rx),
        Symbol("r_y", section.ry),
        Symbol("r_v", min(section.r_min, section.rx, section.ry)),
    )
    ex = work.length("e_x", Symbol("x̄", section.x_bar) + half_gap, "Offset of each angle's centroid, with a gap $a$")
    ey = work.length("e_y", Symbol("ȳ", section.y_bar) + half_gap, "The offset the other way")
    ix = work.area("i_x", rx**2 + ey**2, "The pair's second moment over its area, about one axis")
    iy = work.area("i_y", ry**2 + ex**2, "And about the other")
    ixy = work.area("i_xy", ex * ey - sqrt((rx**2 - rv**2) * (ry**2 - rv**2)), "Its product moment over its area")
    spread = work.area("i_r", sqrt(((ix - iy) / 2) ** 2 + ixy**2), "How far each principal value lies from the mean")
    radius = sqrt((ix + iy) / 2 - spread)
    return work.length("r", radius, "Least radius of gyration of the pair, about its weak principal axis")


def check_connector_spacing(work: Working, tie: Tie, limit: Symbol, clause: str, advisory: bool) -> None:
    work.requirements["stitch_spacing"] = limit.value
    if spacing := tie.calc.member.stitch_spacing:
        provided = Symbol("s", spacing, work.units.length)
        work.rule(
            "detailing.stitch",
            "Stitch spacing",
            provided,
            "≤",
            limit,
            clause,
            advisory=advisory,
            depends_on=Depends.THINNER_PLATE,
            field="member.stitch_spacing",
        )
    else:
        work.leave_out(f"The stitches: none were given. Space them at most {show(limit.value)} {limit.unit} apart.")
