"""Spacing, end and edge distances, and types of hole (J3)."""

from __future__ import annotations

from apps.engine.aisc360.editions import cite, edition_of
from apps.engine.aisc360.tables import bolt_size, holes
from apps.engine.geometry.holes import longest_gap
from apps.engine.procedure import bolted
from apps.engine.procedure.bolted import Distance
from apps.engine.procedure.holes import check_hole_size
from apps.engine.tie import BoltGroup, Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Expr, Symbol, minimum
from apps.engine.working.work import Working, holds


def check_bolt_detailing(work: Working, tie: Tie, bolts: BoltGroup) -> None:
    given = tie.calc.connection.bolts
    assert given is not None
    work.part("Bolt detailing")
    _check_minimum_spacing(work, tie, bolts)
    _check_edge(work, tie, bolts, "end", [bolted.minimum_end(tie)], "along")
    _check_edge(work, tie, bolts, "edge", bolted.side_edges(tie), "across")
    _check_maximum_distances(work, tie, bolts)
    if bolts.hole_type == "oversize" or bolts.hole_type.endswith("along"):
        words = "Oversize holes, and slots along the force, are allowed only in a slip-critical connection."
        work.requirement(
            "detailing.hole_type",
            "Type of hole",
            bool(given.slip),
            cite(tie.calc, "holes"),
            words,
            depends_on=Depends.BOLT,
            field="connection.bolts.hole_type",
        )
    if bolts.hole_type.startswith("long"):
        work.assume(
            "Long slots are allowed in only one ply at each faying surface. Every ply is checked as if it had them."
        )
    check_hole_size(work, tie, bolts, holes, "Table J3.3")


def _check_minimum_spacing(work: Working, tie: Tie, bolts: BoltGroup) -> None:
    unit, d, clause = work.units.length, Symbol("d", bolts.diameter), cite(tie.calc, "minimum_spacing")
    if not (closest := bolted.closest_holes(tie, bolts)):
        return
    work.rule(
        "detailing.pitch",
        "Minimum spacing",
        Symbol("p_c", closest[0], unit),
        "≥",
        8 * d / 3,
        clause,
        depends_on=Depends.BOLT,
        field="connection.bolts.pitch",
    )
    # With a smaller hole, the rule above already ensures this one.
    if max(bolts.hole) > 5 / 3 * bolts.diameter and edition_of(tie.calc).year > 1999:
        clear = Symbol("l_c", closest[1], unit)
        work.rule(
            "detailing.clear_spacing",
            "Minimum clear distance between holes",
            clear,
            "≥",
            d,
            clause,
            depends_on=Depends.BOLT,
        )


def _check_edge(work: Working, tie: Tie, bolts: BoltGroup, key: str, distances: list[Distance], direction: str) -> None:
    row = bolt_size(tie.calc, bolts.diameter, tie.units)
    extras = {
        "oversize": row.oversize_extra,
        f"short_slot_{direction}": row.short_slot_extra,
        f"long_slot_{direction}": 0.75 * row.diameter,
    }

    def limit(distance: Distance) -> Expr:
        sheared = distance.cut and tie.calc.connection.edges == "sheared" and edition_of(tie.calc).year == 1999
        tabulated = Symbol("e_min", row.sheared_edge if sheared else row.edge)
        return tabulated + Symbol("C_2", extras[bolts.hole_type]) if bolts.hole_type in extras else tabulated

    if not distances:
        return
    worst = min(distances, key=lambda each: (holds(each.value, "≥", bolts.diameter), each.value / limit(each).value))
    tolerable = holds(worst.value, "≥", bolts.diameter)
    if_broken = (
        "A distance less than that in Table J3.4 is allowed if bearing, tearout and the strength of the plies "
        "are satisfied."
        if tolerable
        else "A distance less than one bolt diameter needs the approval of the engineer of record."
    )
    work.rule(
        f"detailing.{key}",
        f"Minimum {key} distance",
        Symbol("l_e" if key == "end" else "e_s", worst.value, work.units.length),
        "≥",
        limit(worst),
        cite(tie.calc, "minimum_edge"),
        words=f"The {worst.ply.name} governs.",
        if_broken=if_broken,
        advisory=tolerable,
        depends_on=bolted.EDGE_DEPENDS_ON[key],
        field=bolted.EDGE_FIELDS[key],
    )


def _check_maximum_distances(work: Working, tie: Tie, bolts: BoltGroup) -> None:
    units, clause = work.units, cite(tie.calc, "maximum_spacing")
    if along := longest_gap(bolts.holes):
        t, exposed = Symbol("t_min", bolted.thinnest(tie)), tie.calc.options.exposed
        limit = (
            minimum(14 * t, tie.tabulated_length(si=180, us=7))
            if exposed
            else minimum(24 * t, tie.tabulated_length(si=300, us=12))
        )
        words = "$t_min$ is the thickness of the thinnest ply." + (
            " The limit for unpainted weathering steel applies." if exposed else ""
        )
        work.rule(
            "detailing.max_pitch",
            "Maximum pitch",
            Symbol("p", along, units.length),
            "≤",
            limit,
            clause,
            words=words,
            depends_on=Depends.THINNEST_PLY,
            field="connection.bolts.pitch",
        )
    if edge := bolted.widest_lapped_edge(tie):
        limit = minimum(12 * Symbol("t", edge.ply.face.thickness), tie.tabulated_length(si=150, us=6))
        provided, words = Symbol("e_s", edge.value, units.length), f"The {edge.ply.name} governs."
        work.rule(
            "detailing.max_edge",
            "Maximum edge distance",
            provided,
            "≤",
            limit,
            clause,
            words=words,
            depends_on=Depends.THINNEST_PLY,
            field="connection.bolts.lines",
        )
