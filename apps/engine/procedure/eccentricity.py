"""The distances by which a connection puts the force off the member's centroid."""

from __future__ import annotations

from typing import NamedTuple

from apps.engine.errors import InputError
from apps.engine.procedure.buckling import Column
from apps.engine.procedure.member_properties import Axis, Properties
from apps.engine.tie import Tie
from apps.engine.working.expressions import Expr, Number, Symbol
from apps.engine.working.numbers import show
from apps.engine.working.work import Working

# These are connected by an element that is not symmetric about the member's centroid.
UNSYMMETRIC = (("tee", "stem"), ("channel", "flanges"))
ON_ONE_FACE = (("channel", "web"), ("tee", "flange"))
DECLARED_CONCENTRIC = (
    "The force is declared concentric: the member runs on through the node, or the moments that were entered already "
    "include the eccentricity of the connection."
)


class Eccentricity(NamedTuple):
    axis: Axis  # Of the moment. For an angle, y lies in the gusset's plane.
    distance: Symbol  # Positive where a compression gives a positive moment.
    in_tension: bool  # Whether the moment counts in tension too.


def may_be_eccentric(tie: Tie) -> bool:
    return bool(offset_of_fasteners(tie)) or is_on_one_face(tie)


def eccentricities(
    work: Working,
    properties: Properties,
    clause: str,
    *,
    tension: bool,
    compression: bool,
    column: Column | None,
    exempts_welded_channels: bool,
) -> list[Eccentricity]:
    """The eccentricities that bend the member. Without a `column`, only those in the gusset's plane count."""
    tie, offset = properties.tie, offset_of_fasteners(properties.tie)
    angle = column is not None and column.angle_is_eccentric
    out_of_plane = (
        compression and column is not None and not column.omits_eccentricity and (angle or is_on_one_face(tie))
    )
    if tie.calc.options.concentric:
        if offset or out_of_plane:
            work.assume(DECLARED_CONCENTRIC)
        return []
    found = _in_plane(work, tie, offset, clause, tension, compression, exempts_welded_channels) if offset else []
    if compression and angle:
        found += _along_the_leg(work, properties)
    if out_of_plane:
        found.append(_out_of_plane(work, properties))
    return found


def offset_of_fasteners(tie: Tie) -> float:
    """From the centroid of the bolts or welds to that of the member, in the gusset's plane. Angles are exempt."""
    ply, section = tie.member, tie.section
    if section.shape == "angle" or tie.slot or not (tie.bolts or tie.welds):
        return 0.0
    centroid = 0.0
    if (section.shape, tie.calc.connection.connected) in UNSYMMETRIC:
        centroid = ply.face.low + (section.y_bar if section.shape == "tee" else section.x_bar)
    weighted = [*((y, 1.0) for _, y in ply.holes), *ply.weld_lines]
    if tie.welds and tie.welds.end:
        weighted.append((sum(y for y, _ in ply.weld_lines) / 2, tie.welds.width))
    offset = centroid - sum(y * weight for y, weight in weighted) / sum(weight for _, weight in weighted)
    return offset if abs(offset) > 1e-6 * ply.face.high else 0.0


def is_taken_as_concentric(tie: Tie) -> bool:
    """For a member whose connection is designed elsewhere: whether nothing allows for an eccentric compression."""
    buckling = tie.calc.member.buckling
    return not (is_on_one_face(tie) or (buckling and (buckling.restraint or buckling.truss)))


def is_on_one_face(tie: Tie) -> bool:
    return tie.components == 1 and (tie.section.shape, tie.calc.connection.connected) in ON_ONE_FACE


def _in_plane(
    work: Working, tie: Tie, offset: float, clause: str, tension: bool, compression: bool, exempts_welded_channels: bool
) -> list[Eccentricity]:
    connected, fasteners = tie.calc.connection.connected, "bolts" if tie.bolts else "welds"
    where = (
        f"the centroid of the {fasteners} lies {show(abs(offset))} {work.units.length_in_text} from that of the member"
    )
    # Each flange is welded at its heel and its toe, as the leg of an angle is.
    exempt = (
        exempts_welded_channels and (tie.section.shape, connected) == ("channel", "flanges") and tie.welds is not None
    )
    if exempt and (tension or not compression):
        work.leave_out(
            f"The moment in the connection's plane under tension: {where}. It is neglected, as {clause} permits for "
            "angles and similar members under static load."
        )
        if tension:
            work.note_beside_verdict(
                "The welds are not balanced about the channel's centroid. In tension this is neglected."
            )
    elif not (tension or compression):
        work.leave_out(f"The moment in the connection's plane, as there is no force to check it for: {where}.")
    if not (compression or (tension and not exempt)):
        return []
    work.assume(f"The member carries the whole moment that arises because {where}.")
    axis: Axis = "y" if connected in ("flange", "flanges") else "x"
    words = f"Distance between the centroids of the {fasteners} and the member"
    if connected == "stem":
        return [Eccentricity(axis, work.length("e", offset, f"{words}, positive towards the flange", clause), True)]
    return [Eccentricity(axis, work.length("e", abs(offset), words, clause), not exempt)]


def _along_the_leg(work: Working, properties: Properties) -> list[Eccentricity]:
    tie = properties.tie
    line: Expr = Symbol("b", tie.member.width) / 2
    words = "Eccentricity along the connected leg: the force acts at the middle of the leg"
    if tie.bolts:
        line = Symbol("g", sum(y for _, y in tie.bolts.holes) / len(tie.bolts.holes))
        words = "Eccentricity along the connected leg: the centroid of the bolts is $g$ from the heel"
    distance = properties.centroid_along_gusset - line
    if abs(distance.value) < 1e-9 * line.value:
        distance = Number(0.0)
    return [Eccentricity("x", work.length("e_x", distance, words), False)]


def _out_of_plane(work: Working, properties: Properties) -> Eccentricity:
    tie, gusset = properties.tie, properties.tie.calc.connection.gusset
    if gusset is None:
        raise InputError(
            "connection.gusset.thickness",
            "The compression acts in the middle of the gusset, off the member's centroid. Give the gusset's thickness, "
            "or declare the force concentric (options.concentric).",
        )
    is_tee = tie.section.shape == "tee"
    distance: Expr = properties.centroid_along_gusset if is_tee else properties.centroid_from_gusset
    if tie.packing:
        distance += Symbol("t_pk", tie.packing)
    work.assume("The compression acts in the mid-plane of the gusset, and the member carries the whole moment.")
    words = "Distance from the member's centroid to the mid-plane of the gusset"
    axis: Axis = "x" if is_tee else "y"
    return Eccentricity(axis, work.length(f"e_{axis}", distance + Symbol("t_g", gusset.thickness) / 2, words), False)
