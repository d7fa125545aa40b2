"""The member's minimum radius of gyration and its slenderness ratio."""

from __future__ import annotations

from apps.engine.tie import Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Symbol, minimum, sqrt
from apps.engine.working.numbers import show
from apps.engine.working.work import Working


def slenderness_ratio(work: Working, tie: Tie, in_buckling: Symbol | None = None) -> Symbol | None:
    """`in_buckling` is the effective slenderness, if the compression check has found it."""
    work.part("Slenderness")
    if tie.calc.member.length is None:
        work.leave_out("Slenderness, because no length was given.")
        return None
    L, shortest = Symbol("L_m", tie.calc.member.length, work.units.length), max(tie.lap, tie.section.depth)
    if L.value < shortest:
        unit = "inches" if work.units.system == "US" else L.unit
        words = f"The member is shorter than its connection or its own width. Is its length in {unit}?"
        work.rule(
            "detailing.length",
            "Member length",
            L,
            "≥",
            shortest,
            "",
            if_broken=words,
            advisory=True,
            depends_on=Depends.NOTHING,
            field="member.length",
        )
    if in_buckling:
        return work.ratio("λ", in_buckling, "Slenderness ratio: the largest from the compression check")
    r = minimum_radius(work, tie)
    if tie.splice and (other := tie.splice.other_section).r_min < min(r.value, tie.section.r_min):
        words = "Minimum radius of gyration of the other plate, which is thinner and is taken over the whole length"
        r = work.length("r_2", Symbol("t_2", min(other.thickness, other.depth)) / sqrt(12), words)
    return work.ratio("λ", L / r, "Slenderness ratio, where $L_m$ is the length of the member")


def minimum_radius(work: Working, tie: Tie, as_overridden: bool = True) -> Symbol:
    section, member = tie.section, tie.calc.member
    if member.properties.r_min and as_overridden:
        return work.length("r", member.properties.r_min, "Minimum radius of gyration, overridden in the input")
    if tie.components == 2:
        state_missing_gap(work, tie)
        return _star(work, tie) if member.arrangement == "star" else _back_to_back(work, tie)
    if section.shape == "plate":
        return work.length(
            "r", Symbol("t", min(section.thickness, section.depth)) / sqrt(12), "Minimum radius of gyration"
        )
    if section.shape == "rod":
        return work.length("r", Symbol("d", section.depth) / 4, "Radius of gyration")
    return work.length("r", section.r_min, "Minimum radius of gyration, from the section's properties")


def state_missing_gap(work: Working, tie: Tie) -> None:
    if not tie.calc.connection.gusset:
        work.assume("No gusset is given, so the radius of gyration of the pair allows no gap for one.")


def _back_to_back(work: Working, tie: Tie) -> Symbol:
    section = tie.section
    in_plane, own, offset = Symbol("r_x1", section.rx), Symbol("r_y1", section.ry), Symbol("c_x", section.x_bar)
    if tie.calc.connection.connected == "short_leg":
        in_plane, own, offset = own, in_plane, Symbol("c_y", section.y_bar)
    across = sqrt(own**2 + (offset + Symbol("t_gap", tie.gap) / 2) ** 2)
    out_of_plane = work.length(
        "r_y", across, "Radius of gyration of the pair out of the plane of the gusset, with a gap $t_gap$"
    )
    return work.length("r", minimum(in_plane, out_of_plane), "Minimum radius of gyration of the pair")


def _star(work: Working, tie: Tie) -> Symbol:
    section, half_gap = tie.section, Symbol("t_gap", tie.gap) / 2
    rx, ry, rv = (
        Symbol("r_x1", section.rx),
        Symbol("r_y1", section.ry),
        Symbol("r_v", min(section.r_min, section.rx, section.ry)),
    )
    ex = work.length(
        "e_x", Symbol("c_x", section.x_bar) + half_gap, "Offset of each angle's centroid, with a gap $t_gap$"
    )
    ey = work.length("e_y", Symbol("c_y", section.y_bar) + half_gap, "Offset of that centroid in the other direction")
    ix = work.area("i_x", rx**2 + ey**2, "Second moment of area of the pair about one axis, divided by its area")
    iy = work.area("i_y", ry**2 + ex**2, "Second moment of area about the other axis, divided by the area")
    ixy = work.area(
        "i_xy", ex * ey - sqrt((rx**2 - rv**2) * (ry**2 - rv**2)), "Product moment of area, divided by the area"
    )
    spread = work.area(
        "i_r", sqrt(((ix - iy) / 2) ** 2 + ixy**2), "Half the difference between the two principal values"
    )
    radius = sqrt((ix + iy) / 2 - spread)
    return work.length("r", radius, "Minimum radius of gyration of the pair, about its weak principal axis")


def check_connector_spacing(work: Working, tie: Tie, name: str, limit: Symbol, clause: str, advisory: bool) -> None:
    """`name` is the standard's own term for what joins a pair of sections, in the plural."""
    work.requirements["stitch_spacing"] = limit.value
    if spacing := tie.calc.member.stitch_spacing:
        provided = Symbol("s_c", spacing, work.units.length)
        work.rule(
            "detailing.stitch",
            f"Spacing of the {name}",
            provided,
            "≤",
            limit,
            clause,
            advisory=advisory,
            depends_on=Depends.THINNER_PLATE,
            field="member.stitch_spacing",
        )
    else:
        work.leave_out(
            f"The spacing of the {name}, because none was given. Space them at most {show(limit.value)} "
            f"{limit.unit} apart."
        )
