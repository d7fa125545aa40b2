"""Spacing, end and edge distances, grip and holes (10.2)."""

from __future__ import annotations

import math
from itertools import pairwise

from apps.engine.geometry.holes import lines_of, longest_gap, pitches
from apps.engine.is800.tables import holes
from apps.engine.procedure import bolted
from apps.engine.procedure.bolted import Distance
from apps.engine.procedure.holes import check_hole_size
from apps.engine.tie import BoltGroup, Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Expr, Symbol, minimum, sqrt
from apps.engine.working.work import Working


def check_bolt_detailing(work: Working, tie: Tie, bolts: BoltGroup, compressed: bool) -> None:
    given = tie.calc.connection.bolts
    assert given is not None
    work.part("Bolt detailing")
    d = Symbol("d", bolts.diameter)
    if closest := bolted.closest_holes(tie, bolts):
        work.rule(
            "detailing.pitch",
            "Minimum spacing",
            Symbol("p_c", closest[0], "mm"),
            "≥",
            2.5 * d,
            "10.2.2",
            depends_on=Depends.BOLT,
            field="connection.bolts.pitch",
        )
    _check_maximum_spacing(work, tie, bolts, compressed)
    _check_edge(work, tie, bolts, "end", [bolted.minimum_end(tie)], bolts.hole.along)
    _check_edge(work, tie, bolts, "edge", bolted.side_edges(tie), bolts.hole.across)
    _check_maximum_edge(work, tie, bolts)
    work.rule(
        "detailing.grip",
        "Maximum grip",
        Symbol("l_g", bolts.grip, "mm"),
        "≤",
        8 * d,
        "10.3.3.2",
        depends_on=Depends.NOTHING,
    )
    if bolts.hole_type.endswith("along"):
        words = (
            "A bolt cannot bear along a slot, so slots along the force need an HSFG connection that does not slip "
            "at ultimate load."
        )
        no_slip = bool(given.slip and given.slip.at == "ultimate")
        work.requirement(
            "detailing.hole_type",
            "Slots along the force",
            no_slip,
            "10.3.4",
            words,
            depends_on=Depends.BOLT,
            field="connection.bolts.hole_type",
        )
    elif bolts.hole_type != "standard":
        words = (
            "10.2.1 provides oversize and slotted holes for slip-resistant and hold-down connections. "
            "In a bearing connection they have the reduced strength of 10.3.4, and the connection will slip."
        )
        title = "Oversize or slotted holes in a slip-resistant connection only"
        work.requirement(
            "detailing.hole_use",
            title,
            bool(given.slip),
            "10.2.1",
            words,
            advisory=True,
            depends_on=Depends.NOTHING,
            tolerated=True,
        )
    if bolts.hole_type != "standard":
        work.leave_out("The washers or cover plates that an oversize or slotted hole needs (10.2.1, 17.2.4.3).")
    if given.punched:
        _check_punching(work, tie)
    check_hole_size(work, tie, bolts, holes, "Table 19")


def _check_punching(work: Working, tie: Tie) -> None:
    plies, if_broken = bolted.drilled_plies(tie), "Drill the holes, or punch them undersize and ream them."
    strongest = max(plies, key=lambda ply: ply.steel.fy)
    thickest = max(plies, key=lambda ply: ply.face.thickness * ply.steel.fy)
    fy, t = Symbol("f_y", strongest.steel.fy, "MPa"), Symbol("t", thickest.face.thickness, "mm")
    for key, title, ply, provided, limit in (
        ("punched_steel", "Maximum yield stress for punched holes", strongest, fy, 360),
        (
            "punched_thickness",
            "Maximum thickness for punched holes",
            thickest,
            t,
            5600 / Symbol("f_y", thickest.steel.fy),
        ),
    ):
        words = f"The {ply.name} governs."
        work.rule(
            f"detailing.{key}",
            title,
            provided,
            "≤",
            limit,
            "17.2.4.2",
            words=words,
            if_broken=if_broken,
            depends_on=Depends.THINNER_PLATE,
            field="connection.bolts.punched",
        )


def _check_maximum_spacing(work: Working, tie: Tie, bolts: BoltGroup, compressed: bool) -> None:
    t = Symbol("t_min", bolted.thinnest(tie))
    anywhere = minimum(32 * t, 300)
    lug_legs = (tie.lug.gusset_leg, tie.lug.member_leg) if tie.lug else ()
    if along := max(longest_gap(ply.holes) for ply in (tie.member, *lug_legs)):
        limit = minimum((12 if compressed else 16) * t, 100 + 4 * t, 200)
        clause, words = (
            "10.2.3",
            "$t_min$ is the thickness of the thinnest plate."
            + (" The limit for compression applies." if compressed else ""),
        )
        if _evenly_staggered(tie, bolts):
            limit, words = (
                minimum(1.5 * limit, anywhere),
                f"{words} The limit is increased by 50% because the bolt lines are close and evenly staggered.",
            )
        work.rule(
            "detailing.max_pitch",
            "Maximum pitch",
            Symbol("p", along, "mm"),
            "≤",
            limit,
            clause,
            words=words,
            depends_on=Depends.THINNEST_PLY,
            field="connection.bolts.pitch",
        )
    ys = [line.y for line in lines_of(bolts.holes)]
    if gauges := [high - low for low, high in pairwise(ys) if not (tie.member.face.folded and low < 0 < high)]:
        work.rule(
            "detailing.max_gauge",
            "Maximum gauge",
            Symbol("g", max(gauges), "mm"),
            "≤",
            anywhere,
            "10.2.3.1",
            depends_on=Depends.THINNEST_PLY,
            field="connection.bolts.lines",
        )


def _evenly_staggered(tie: Tie, bolts: BoltGroup) -> bool:
    """Whether 10.2.3.4 applies: lines at most 75 mm apart, with one pitch, staggered by half of that pitch."""
    lines, spacings = lines_of(bolts.holes), pitches(bolts.holes)
    if tie.lug or len(lines) < 2 or not spacings or not math.isclose(min(spacings), max(spacings)):
        return False
    return all(
        tie.member.face.across(low.y, high.y) <= 75 and math.isclose(abs(high.xs[0] - low.xs[0]), spacings[0] / 2)
        for low, high in pairwise(lines)
    )


def _check_edge(work: Working, tie: Tie, bolts: BoltGroup, key: str, distances: list[Distance], hole: float) -> None:
    def limit(distance: Distance) -> Expr:
        sheared = distance.cut and tie.calc.connection.edges == "sheared"
        d0 = Symbol("d_0", min(bolts.hole))
        minimum_distance = (1.7 if sheared else 1.5) * d0
        # A slot that points at the edge is measured from the centre of its nearer end.
        return minimum_distance + (Symbol("l_s", hole) - d0) / 2 if hole > d0.value else minimum_distance

    if not distances:
        return
    worst = min(distances, key=lambda distance: distance.value / limit(distance).value)
    finish = (
        "sheared or hand flame cut" if worst.cut and tie.calc.connection.edges == "sheared" else "rolled or machine cut"
    )
    words = f"The {worst.ply.name} governs. Its {key} is {finish}."
    provided = Symbol("e" if key == "end" else "e_s", worst.value, "mm")
    work.rule(
        f"detailing.{key}",
        f"Minimum {key} distance",
        provided,
        "≥",
        limit(worst),
        "10.2.4.2",
        words=words,
        depends_on=bolted.EDGE_DEPENDS_ON[key],
        field=bolted.EDGE_FIELDS[key],
    )


def _check_maximum_edge(work: Working, tie: Tie, bolts: BoltGroup) -> None:
    if edge := bolted.widest_lapped_edge(tie):
        t = Symbol("t_out", bolted.thinnest_outer(tie, bolts))
        limit = 12 * t * sqrt(250 / Symbol("f_y", edge.ply.steel.fy))
        words = f"The {edge.ply.name} governs. $t_out$ is the thickness of the thinner outer plate."
        if tie.calc.options.exposed:
            limit = minimum(limit, 40 + 4 * Symbol("t_min", bolted.thinnest(tie)))
            words += (
                " The connection is exposed to corrosion, and $t_min$ is the thickness of the thinner connected plate."
            )
        provided = Symbol("e_s", edge.value, "mm")
        work.rule(
            "detailing.max_edge",
            "Maximum edge distance",
            provided,
            "≤",
            limit,
            "10.2.4.3",
            words=words,
            depends_on=Depends.THINNEST_PLY,
            field="connection.bolts.lines",
        )
