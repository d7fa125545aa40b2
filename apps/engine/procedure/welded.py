"""Measurements of a welded connection that the standards' clauses use: edges, thicknesses and spacing."""

from __future__ import annotations

from typing import NamedTuple

from apps.engine.errors import InputError
from apps.engine.geometry.faces import welds_follow_gusset_edge
from apps.engine.tie import Ply, Tie, WeldGroup
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Symbol, times
from apps.engine.working.work import Working, holds


class WeldedEdge(NamedTuple):
    name: str
    thickness: float
    rolled: bool
    is_end: bool = False  # The cut end of a section, where no side weld runs.


def edge_welded(tie: Tie) -> list[Ply]:
    """The plies whose own edges the side welds follow."""
    on_web = (tie.section.shape, tie.calc.connection.connected) == ("i_section", "web")
    plies = [ply for ply in tie.plies if ply.key != "gusset" or on_web]
    return [ply for ply in plies if weld_spacing(tie, ply) == ply.width]


def weld_spacing(tie: Tie, ply: Ply | None = None) -> float:
    """The distance between a ply's side welds. For a cover plate, or with no ply given, the largest such distance."""
    if ply and ply.key != "cover":
        return ply.weld_spacing
    return max(each.weld_spacing for each in tie.plies if each.key != "gusset")


def welded_edges(tie: Tie, welds: WeldGroup) -> list[WeldedEdge]:
    """The edges whose thickness limits the fillet. A heel or a tube's wall has none."""
    shape, connected, face = tie.section.shape, tie.calc.connection.connected, tie.member.face
    if tie.slot:
        return []
    if shape == "plate":
        return [WeldedEdge(f"{ply.name}'s edge", ply.face.thickness, False) for ply in edge_welded(tie)]
    edges = [WeldedEdge(f"{face.name}'s cut end", face.thickness, False, is_end=True)] if welds.end else []
    if face.high_free and (welds.sides[1] or (face.low_free and welds.sides[0])):
        edges.append(WeldedEdge(f"{face.name}'s edge", face.thickness, connected != "stem"))
    if welds_follow_gusset_edge(shape, connected):
        edges.append(WeldedEdge("gusset's edge", tie.gussets[0].face.thickness, False))
    return edges


def maximum_size_depends_on(tie: Tie) -> Depends:
    on_gusset_edge = welds_follow_gusset_edge(tie.section.shape, tie.calc.connection.connected)
    return Depends.PLATE if on_gusset_edge else Depends.COVER


def base_metal_depends_on(tie: Tie) -> Depends:
    in_gusset = any(ply.key == "gusset" for ply in edge_welded(tie))
    return Depends.LENGTH | (Depends.PLATE if in_gusset else Depends.COVER)


def welded_pairs(tie: Tie) -> list[tuple[float, float]]:
    """The thinner and the thicker part at each weld. With no gusset given, the member stands for both."""
    cover = tie.splice and tie.splice.cover
    plies = tie.plies
    pairs = [(ply, cover) for ply in plies if ply is not cover] if cover else [(tie.member, plies[-1])]
    return [(min(a.face.thickness, b.face.thickness), max(a.face.thickness, b.face.thickness)) for a, b in pairs]


def effective_leg(work: Working, tie: Tie, welds: WeldGroup, name: str, thin_packing: float, clause: str) -> Symbol:
    """The fillet's leg, less the gap in a wide slot or any packing thinner than `thin_packing`."""
    size = Symbol(name, welds.size, work.units.length)
    if tie.slot and tie.slot.root_gap:
        if holds(welds.size, "≤", tie.slot.root_gap):
            raise InputError("connection.welds.size", "The weld size must be more than half the slot's clearance.")
        words = "Effective weld size. The slot is wider than usual, so each weld loses half the clearance $c$"
        return work.length(f"{name}_e", size - Symbol("c", 2 * tie.slot.root_gap) / 2, words)
    if not tie.packing:
        return size
    if holds(tie.packing, "≥", thin_packing):
        work.leave_out(
            "The welds of the packing. It must extend beyond the part that lies on it, and be welded for that "
            "part's force."
        )
        return size
    if holds(welds.size, "≤", tie.packing):
        raise InputError(
            "connection.welds.size",
            "The weld size must be more than the thickness of the thin packing that it bridges.",
        )
    words = "Effective weld size, less the thin packing, which is trimmed flush"
    return work.length(f"{name}_e", size - Symbol("t_pk", tie.packing), words, clause)


def end_welded_ply(tie: Tie) -> Ply:
    """The part whose end the end weld runs across. Of two lapped plates it is the narrower, or else the thicker."""
    if not tie.splice:
        return tie.member
    return tie.splice.cover or max(edge_welded(tie), key=lambda ply: ply.face.thickness)


def base_metal_areas(work: Working, tie: Tie, ply: Ply, welds: WeldGroup) -> tuple[Symbol, Symbol | None]:
    """The areas of base metal in shear beside the side welds, and in tension at an end weld."""
    at_heels = tie.section.shape == "channel" and tie.calc.connection.connected == "web"
    t = Symbol("t", tie.section.thickest if at_heels else ply.face.thickness)
    sides = Symbol("l_1", welds.sides[0]) + Symbol("l_2", welds.sides[1])
    Av = work.area("A_v", times(ply.count, sides) * t, f"Area of the {ply.name} in shear, beside the side welds")
    if not welds.end:
        return Av, None
    across = times(ply.count, Symbol("b_w", welds.width)) * Symbol("t", ply.face.thickness)
    return Av, work.area("A_t", across, f"Area of the {ply.name} in tension, at the end weld")


def check_weld_room(work: Working, tie: Tie, welds: WeldGroup, size: Symbol) -> None:
    """The wider plate must project far enough beyond the narrower one to hold the weld."""
    plies = tie.plies
    if tie.splice:
        lapping = tie.splice.cover or tie.splice.other
        ledges = [abs(ply.width - lapping.width) / 2 for ply in plies if ply is not lapping]
    elif tie.slot or not welds_follow_gusset_edge(tie.section.shape, tie.calc.connection.connected):
        ledges = [gusset.face.high - gusset.weld_lines[1][0] for gusset in tie.gussets if gusset.face.high_free]
    else:
        ledges = []
    if ledges and any(welds.sides):
        ledge, unit = min(ledges), work.units.length
        words = "The wider plate must project beyond the narrower part by at least the weld size."
        work.rule(
            "detailing.weld_room",
            "Minimum projection for the weld",
            Symbol("b_p", ledge, unit),
            "≥",
            size,
            "",
            words=words,
            depends_on=Depends.PLATE,
        )
