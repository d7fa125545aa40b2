"""The rows of the table of inputs that describe the connection."""

from __future__ import annotations

from apps.engine.describe.names import bolt_name, fillet_name, is_given_by_throat
from apps.engine.describe.text import Rows, counted, dimensions_text, length_text, number_text, size_text, steel_text
from apps.engine.figures import HoleSize
from apps.engine.tie import BoltGroup, Ply, Tie, WeldGroup
from apps.engine.working.numbers import show

# Where the position of a bolt line is measured from, if not from the centre line of the connected element.
GAUGE_ORIGINS = {
    "long_leg": "the heel",
    "short_leg": "the heel",
    "both_legs": "the heel (negative on the short leg)",
    "stem": "the outer face of the flange",
}


def elsewhere_rows(tie: Tie) -> Rows:
    if not (given := tie.calc.connection.elsewhere):
        return []
    gusset = tie.calc.connection.gusset
    return [
        ("Designed elsewhere", given.reference or "no reference given"),
        ("Net area / gross area", show(given.net_ratio)),
        ("Shear lag factor", show(given.shear_lag)),
        ("Gusset thickness", length_text(tie, gusset.thickness if gusset else None)),
        ("Packing", length_text(tie, tie.packing)),
    ]


def _hole(tie: Tie, hole: HoleSize) -> str:
    if hole.along == hole.across:
        return size_text(tie, hole.along)
    return f"{size_text(tie, hole.along)} along by {size_text(tie, hole.across)} across"


def bolt_rows(tie: Tie, bolts: BoltGroup) -> Rows:
    given = tie.calc.connection.bolts
    assert given is not None
    kind = bolts.hole_type.removesuffix("_across").removesuffix("_along").replace("_", " ")
    kind = tie.notation.words(f"{kind} hole").removesuffix(" hole")
    if given.hole_diameter:
        kind += " by its entered size"
    each = f", {len(bolts.holes)} in each {tie.member.face.name}" if bolts.sets > 1 else ""
    if tie.splice and tie.splice.cover:
        each = " on each side of the splice"
    shear = "double" if bolts.planes == 2 else "single"
    threads = {0: "threads excluded", bolts.planes: "threads included"}.get(
        bolts.threaded_planes, "threads included in one plane"
    )
    level = f", no slip at {given.slip.at} load" if given.slip and bolts.grade.is_property_class else ""
    rows: Rows = [
        ("Bolts", f"{bolts.count} {bolt_name(tie, bolts)}{each}"),
        ("Shear", f"{shear}, {threads}"),
        ("Holes", f"{_hole(tie, bolts.hole)}, {kind}, {'punched' if given.punched else 'drilled'}"),
        (
            "Slip factor" if bolts.grade.is_property_class else "Slip coefficient",
            f"μ = {show(given.slip.mu)}{level}" if given.slip else None,
        ),
        ("Packing", length_text(tie, tie.packing)),
    ]
    if given.lines is None:
        return [
            *rows,
            ("Positions (x, y)", ", ".join(f"({number_text(tie, x)}, {number_text(tie, y)})" for x, y in bolts.holes)),
        ]
    spacing = dimensions_text(tie, pitch=given.pitch or 0, end=given.end or 0, stagger=given.stagger or 0)
    layout = f"{counted(len(given.lines), 'line')} of {counted(given.per_line or 1, 'bolt')}"
    positions = ", ".join(number_text(tie, y) for y in given.lines)
    origin = GAUGE_ORIGINS.get(tie.calc.connection.connected or "", "the centre line")
    gauge = f"{positions} {tie.units.length_in_text} from {origin}"
    return [*rows, ("Layout", layout), ("Gauge", gauge), ("Spacing", spacing)]


def weld_rows(tie: Tie, welds: WeldGroup) -> Rows:
    leg = f" (leg {show(welds.size, 3)} {tie.units.length_in_text})" if is_given_by_throat(tie) else ""
    first, second = (number_text(tie, side) for side in welds.sides)
    sides = f"heel {first}, toe {second}" if tie.section.shape == "angle" else f"{first} and {second}"
    electrode = tie.calc.connection.welds and tie.calc.connection.welds.electrode
    named = f"{electrode}: " if isinstance(electrode, str) else ""
    return [
        ("Fillet size", f"{fillet_name(tie, welds)}{leg}, {'site' if welds.site else 'shop'} welded"),
        ("Side welds", f"{sides} {tie.units.length_in_text}, effective length" if any(welds.sides) else "none"),
        ("End weld", length_text(tie, welds.width) if welds.end else "none"),
        ("Identical sets of welds", str(welds.sets) if welds.sets > 1 else None),
        (
            "Weld metal",
            f"{named}{show(welds.electrode)} {tie.units.stress}"
            if welds.electrode
            else "at least as strong as the parent metal",
        ),
        ("Packing", length_text(tie, tie.packing)),
    ]


def pin_rows(tie: Tie) -> Rows:
    if not (pin := tie.pin):
        return []
    rows: Rows = [
        ("Pin", size_text(tie, pin.diameter)),
        ("Pin steel", steel_text(tie, tie.pin_steel) if tie.pin_steel else None),
        ("Hole", size_text(tie, pin.hole_diameter)),
        ("Hole edge to end", length_text(tie, pin.a)),
    ]
    if eyebar := pin.eyebar:
        rows += [
            ("Head diameter", length_text(tie, eyebar.head_diameter)),
            ("Transition radius", length_text(tie, eyebar.transition_radius)),
            ("External nuts", "yes" if eyebar.external_nuts else "no"),
        ]
    return rows


def _plate(tie: Tie, ply: Ply) -> str:
    return f"{number_text(tie, ply.width)} × {size_text(tie, ply.face.thickness)}"


def gusset_rows(tie: Tie) -> Rows:
    if not (given := tie.calc.connection.gusset) or not tie.gussets:
        return []
    gusset = tie.gussets[0]
    plates = sum(ply.count for ply in tie.gussets)
    return [
        ("Thickness", size_text(tie, given.thickness) + (f", {plates} plates" if plates > 1 else "")),
        ("Steel", steel_text(tie, gusset.steel)),
        ("End distance", length_text(tie, min(x for x, _ in gusset.holes)) if gusset.holes else None),
        ("Width", length_text(tie, given.width)),
        ("Free length", f"{size_text(tie, free.length)}, K = {show(free.k)}" if (free := given.buckling) else None),
    ]


def splice_rows(tie: Tie) -> Rows:
    if not (splice := tie.splice):
        return []
    cover = splice.cover
    return [
        ("Other plate", _plate(tie, splice.other)),
        ("Other plate steel", steel_text(tie, splice.other.steel)),
        ("Cover plates", f"{counted(cover.count, 'plate')}, {_plate(tie, cover)}" if cover else "none (lap joint)"),
        ("Cover plate steel", steel_text(tie, cover.steel) if cover else None),
    ]


def lug_rows(tie: Tie) -> Rows:
    if not (lug := tie.lug):
        return []
    legs = {"To the gusset": lug.gusset_leg, "To the member": lug.member_leg}
    return [
        ("Section", f"{lug.count} × {lug.section.name}, area {show(lug.section.area)} {tie.units.area}"),
        ("Steel", steel_text(tie, lug.gusset_leg.steel)),
        *(
            (to, f"{len(leg.holes)} bolts at a gauge of {length_text(tie, leg.holes[0][1])}")
            for to, leg in legs.items()
        ),
    ]
