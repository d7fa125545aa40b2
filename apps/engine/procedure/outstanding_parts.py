"""How a section divides into its connected and outstanding parts, on mid-thickness lines."""

from __future__ import annotations

from typing import NamedTuple

from apps.engine.tie import Tie
from apps.engine.working.expressions import Expr, Symbol, minimum, times
from apps.engine.working.work import Working


class Split(NamedTuple):
    connected: Expr  # Areas of one component.
    outstanding: Expr
    w: Expr
    t: Expr
    bs: Expr | None  # Bolted only: from the far edge of the outstanding part to the nearest bolt line.
    words: str  # The face from which that bolt line's gauge is measured.


def split(tie: Tie) -> Split:
    ys = [y for _, y in tie.member.holes]
    if tie.section.shape == "angle":
        a, t = Symbol("a", tie.member.face.high), Symbol("t", tie.section.thickness)
        w = Symbol("w", tie.section.depth + tie.section.width - a.value)
        return Split((a - t / 2) * t, (w - t / 2) * t, w, t, w + Symbol("g_h", min(ys)) - t if ys else None, "the heel")
    return (_by_web if tie.calc.connection.connected in ("web", "stem") else _by_flange)(tie, ys)


def _dimensions(tie: Tie) -> tuple[Symbol, Symbol, Symbol, Symbol]:
    section = tie.section
    h, bf = Symbol("h", section.depth), Symbol("b_f", section.width)
    return h, bf, Symbol("t_w", section.thickness), Symbol("t_f", section.flange_thickness)


def _by_web(tie: Tie, ys: list[float]) -> Split:
    h, bf, tw, tf = _dimensions(tie)
    words = "the outer face of the flange"
    if tie.section.shape == "tee":
        bs = bf / 2 + Symbol("g_h", min(ys)) - tf / 2 if ys else None
        return Split((h - tf) * tw, bf * tf, bf / 2, minimum(tf, tw), bs, words)
    # If the bolt lines are off centre, the flange that is further from them has more shear lag.
    g = Symbol("g_h", h.value / 2 - min(max(ys), -min(ys))) if ys else None
    if tie.section.shape == "channel":
        return Split((h - tf) * tw, 2 * (bf - tw / 2) * tf, bf, minimum(tf, tw), g and bf - tw / 2 + g - tf / 2, words)
    # Two channels back to back, each with half the web.
    return Split(
        (h - tf) * tw, 2 * (bf - tw / 2) * tf, bf / 2, minimum(tf, tw / 2), g and bf / 2 - tw / 4 + g - tf / 2, words
    )


def _by_flange(tie: Tie, ys: list[float]) -> Split:
    h, bf, tw, tf = _dimensions(tie)
    if tie.section.shape == "channel":
        bs = h / 2 - tf / 2 + Symbol("g_h", min(ys) + bf.value / 2) - tw / 2 if ys else None
        return Split(2 * (bf - tw / 2) * tf, (h - tf) * tw, h / 2, tw, bs, "the back of the channel")
    tees, depth = (1, h) if tie.section.shape == "tee" else (2, h / 2)
    bs = depth - tf / 2 + Symbol("g_h", min(map(abs, ys))) if ys else None
    return Split(times(tees, bf) * tf, (h - times(tees, tf)) * tw, depth, tw, bs, "the centre line of the flange")


def gross_parts(work: Working, tie: Tie, parts: Split) -> tuple[Symbol, Symbol]:
    name = tie.member.face.name + ("s" if tie.member.count > 1 else "")
    of, outstanding = (", of width $a$", "leg, of width $w$") if tie.section.shape == "angle" else ("", "parts")
    Agc = work.area("A_gc", times(tie.components, parts.connected), f"Gross area of the connected {name}{of}")
    Ago = work.area("A_go", times(tie.components, parts.outstanding), f"Gross area of the outstanding {outstanding}")
    work.assume("The section is divided into connected and outstanding parts on its mid-thickness lines.")
    return Agc, Ago
