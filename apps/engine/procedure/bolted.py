"""Measurements of a bolted connection that the standards' clauses use: plies in bearing, spacing and edges."""

from __future__ import annotations

from typing import NamedTuple

from apps.engine.figures import Path
from apps.engine.geometry.holes import edge_distances, end_distance, minimum_spacing, reversed_holes
from apps.engine.materials import Steel
from apps.engine.tie import BoltGroup, Ply, Tie
from apps.engine.working.dependence import Depends

EDGE_DEPENDS_ON = {"end": Depends.BOLT, "edge": Depends.COVER}
EDGE_FIELDS = {"end": "connection.bolts.end", "edge": "connection.bolts.lines"}


class Bearing(NamedTuple):
    """A ply that the bolts bear on."""

    name: str
    layers: int  # The number of such plies that bear in the same direction on one bolt.
    thickness: float
    steel: Steel
    holes: Path  # In the order of the member's, from this ply's own end.
    end: float
    parts: tuple[tuple[Ply, Path], ...]  # Each plate that makes up this ply, with this bolt group's holes in it.


class Distance(NamedTuple):
    value: float
    ply: Ply
    cut: bool  # True for a cut edge, false for the rolled toe of a section.


def drilled_plies(tie: Tie) -> list[Ply]:
    return tie.plies + ([tie.lug.gusset_leg, tie.lug.member_leg, tie.lug.outstand] if tie.lug else [])


def bearing_on(ply: Ply, layers: int) -> Bearing:
    name = ply.name + ("s" if layers > 1 and ply.key == "cover" else "")
    return Bearing(name, layers, ply.face.thickness, ply.steel, ply.holes, end_distance(ply.holes), ((ply, ply.holes),))


def bearings(tie: Tie, bolts: BoltGroup) -> list[Bearing]:
    plies = [bearing_on(tie.member, tie.member.count // bolts.sets)]
    if tie.gussets:
        gusset, end = tie.gussets[0], min(end_distance(gusset.holes) for gusset in tie.gussets)
        holes = reversed_holes(bolts.holes, tie.lap)
        # A gusset lists the member's holes first, and then those of a lug angle or of the second angle of a star.
        parts = tuple((each, each.holes[: len(holes)]) for each in tie.gussets)
        plies.append(Bearing("gusset", 1, gusset.face.thickness, gusset.steel, holes, end, parts))
    if tie.splice:
        plies += [bearing_on(ply, ply.count) for ply in (tie.splice.other, tie.splice.cover) if ply]
    return plies


def closest_holes(tie: Tie, bolts: BoltGroup) -> tuple[float, float] | None:
    """The smallest centre-to-centre and clear distances in any ply."""
    # A ply with as many holes as the member has the member's pattern.
    plies = [tie.member, *(ply for ply in drilled_plies(tie) if ply.key == "lug" or len(ply.holes) > len(bolts.holes))]
    spacings = [spacing for ply in plies if (spacing := minimum_spacing(ply.face, ply.holes, bolts.hole))]
    return (min(centres for centres, _ in spacings), min(clear for _, clear in spacings)) if spacings else None


def minimum_end(tie: Tie) -> Distance:
    return min((Distance(end_distance(ply.holes), ply, True) for ply in drilled_plies(tie)), key=lambda end: end.value)


def side_edges(tie: Tie) -> list[Distance]:
    """Every free edge beside a line of bolts."""
    return [
        Distance(distance, ply, ply.key in ("gusset", "cover") or tie.section.shape == "plate")
        for ply in drilled_plies(tie)
        for distance in edge_distances(ply.face, ply.holes)
    ]


def widest_lapped_edge(tie: Tie) -> Distance | None:
    """The largest distance from a bolt line to an edge at which the plies could separate.

    The edge of the wider of two plates does not count, because no other ply lies against it there.
    """
    edges = [edge for edge in side_edges(tie) if edge.ply.key != "gusset"]
    if tie.splice:
        outer = [tie.splice.cover] if tie.splice.cover else []
        inner = max if outer else min
        narrowest = min(
            [*outer, inner(tie.member, tie.splice.other, key=lambda ply: ply.width)], key=lambda ply: ply.width
        )
        edges = [edge for edge in edges if edge.ply is narrowest]
    return max(edges, key=lambda edge: edge.value, default=None)


def thinnest(tie: Tie) -> float:
    return min(ply.face.thickness for ply in drilled_plies(tie))


def thinnest_outer(tie: Tie, bolts: BoltGroup) -> float:
    if bolts.planes == 1 or tie.lug:
        return thinnest(tie)
    return (tie.splice.cover if tie.splice and tie.splice.cover else tie.member).face.thickness
