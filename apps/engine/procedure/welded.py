"""What the welds run along and join, measured for the standards' clauses."""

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
    """The plies that the side welds run along the very edges of."""
    on_web = (tie.section.shape, tie.calc.connection.connected) == ("i_section", "web")
    plies = [ply for ply in tie.plies if ply.key != "gusset" or on_web]
    return [ply for ply in plies if weld_spacing(tie, ply) == ply.width]


def weld_spacing(tie: Tie, ply: Ply | None = None) -> float:
    """Between a ply's side welds, or any ply's. A cover's are furthest apart where it laps the wider plate."""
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
            raise InputError("connection.welds.size", "The fillet must be larger than half the slot's clearance.")
        words = "Effective leg: the slot is wider than usual, so each fillet loses half the clearance $c$"
        return work.length(f"{name}_e", size - Symbol("c", 2 * tie.slot.root_gap) / 2, words)
    if not tie.packing:
        return size
    if holds(tie.packing, "≥", thin_packing):
        work.leave_out(
            "The packing's own welds: it must stand out beyond the part on it, and be welded for that part's force."
        )
        return size
    if holds(welds.size, "≤", tie.packing):
        raise InputError("connection.welds.size", "The fillet must be larger than the thin packing that it bridges.")
    words = "Thin packing is trimmed flush and takes up part of the fillet"
    return work.length(f"{name}_e", size - Symbol("t_pk", tie.packing), words, clause)


def end_welded_ply(tie: Tie) -> Ply:
    """The part whose end the end weld runs across. Of two lapped plates it is the narrower, or else the thicker."""
    if not tie.splice:
        return tie.member
    return tie.splice.cover or max(edge_welded(tie), key=lambda ply: ply.face.thickness)


def base_metal_areas(work: Working, tie: Tie, ply: Ply, welds: WeldGroup) -> tuple[Symbol, Symbol | None]:
    """The metal that shears beside the side welds, and that which pulls at an end weld."""
    at_heels = tie.section.shape == "channel" and tie.calc.connection.connected == "web"
    t = Symbol("t", tie.section.thickest if at_heels else ply.face.thickness)
    sides = Symbol("l_1", welds.sides[0]) + Symbol("l_2", welds.sides[1])
    Av = work.area("A_v", times(ply.count, sides) * t, f"Base metal of the {ply.name} in shear, beside the side welds")
    if not welds.end:
        return Av, None
    across = times(ply.count, Symbol("b", welds.width)) * Symbol("t", ply.face.thickness)
    return Av, work.area("A_t", across, "And in tension, at the end weld")


def check_weld_room(work: Working, tie: Tie, welds: WeldGroup, size: Symbol) -> None:
    """A fillet needs a ledge to sit on."""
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
        words = "The wider plate must stand out far enough to take the fillet."
        work.rule(
            "detailing.weld_room",
            "Room for the fillet",
            Symbol("c", ledge, unit),
            "≥",
            size,
            "",
            words=words,
            depends_on=Depends.PLATE,
        )
