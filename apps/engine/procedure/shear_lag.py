"""Shear lag of an open section, by AISC 360's Table D3.1. Eurocode 3, which has no rule for most shapes, borrows it."""

from __future__ import annotations

from apps.engine.procedure.tubes import weld_length
from apps.engine.tie import Tie
from apps.engine.working.expressions import Expr, Symbol, minimum, times
from apps.engine.working.work import Working


def calculated_factors(work: Working, tie: Tie, Ag: Symbol) -> list[Symbol]:
    """The values of U that D3 and cases 2 and 4 permit. The largest may be used."""
    allowed = [connected_share(work, tie, Ag, "U_min", "D3")]
    if tie.welds or (tie.bolts and tie.bolts.length):
        x, l = eccentricity(work, tie), connection_length(work, tie)
        if l.value <= x.value:
            work.remark(
                "The connection is no longer than its eccentricity, so the formula in Table D3.1 does not apply."
            )
        elif tie.welds and not tie.welds.end:
            allowed.append(side_welds_only(work, "U_4", l, Symbol("b_w", tie.welds.width), x))
        else:
            allowed.append(work.ratio("U_2", 1 - x / l, "Shear lag factor from the eccentricity", "Table D3.1, case 2"))
    return allowed


def connection_length(work: Working, tie: Tie) -> Symbol:
    if tie.bolts:
        return work.length("l", tie.bolts.length, "Length of the connection, from the first bolt to the last")
    return weld_length(work, tie)


def connected_share(work: Working, tie: Tie, Ag: Symbol, name: str, clause: str) -> Symbol:
    face = tie.member.face
    share = times(tie.member.count, Symbol("b_c", face.high - face.low)) * Symbol("t", face.thickness) / Ag
    return work.ratio(
        name, minimum(share, 1) if share.value > 1 else share, "Ratio of the connected area to the gross area", clause
    )


def eccentricity(work: Working, tie: Tie) -> Symbol:
    section, connected = tie.section, tie.calc.connection.connected
    by_half = section.shape == "i_section" or (section.shape, connected) in (("tee", "stem"), ("channel", "flanges"))
    x = section.x_bar if connected in ("long_leg", "web", "stem") else section.y_bar
    return work.length(
        "x̄",
        x,
        "Connection eccentricity, from the plane of the connection to the centroid of "
        f"{'half ' if by_half else ''}the section",
    )


def side_welds_only(work: Working, name: str, l: Symbol, w: Symbol, x: Expr | None) -> Symbol:
    spread = 3 * l**2 / (3 * l**2 + w**2)
    return work.ratio(
        name,
        spread * (1 - x / l) if x else spread,
        f"Shear lag factor for longitudinal welds only, where ${w.name}$ is the width",
        "Table D3.1, case 4",
    )
