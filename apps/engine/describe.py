"""The sheet's table of inputs, and the short names of the member and its connection."""

from __future__ import annotations

from collections.abc import Iterable

from apps.engine.calcfile import Buckling, Load
from apps.engine.figures import HoleSize
from apps.engine.materials import Steel
from apps.engine.properties_used import PropertiesUsed
from apps.engine.tie import BoltGroup, Ply, Tie, WeldGroup
from apps.engine.working.entries import Given, InputGroup, Part
from apps.engine.working.numbers import show, show_feet_and_inches, show_inches
from apps.engine.working.units import SI

ARRANGEMENTS = {"back_to_back": "back to back", "star": "in a star"}
SERVICE_LOADS = {
    "dead": "Dead",
    "live": "Live",
    "roof_live": "Roof live",
    "snow": "Snow",
    "wind": "Wind",
    "seismic": "Earthquake",
}
REVERSALS = {"wind": "by wind or earthquake", "other": "by loads other than wind or earthquake"}
# Where the position of a bolt line is measured from, if not from the centre line of the connected element.
GAUGE_ORIGINS = {
    "long_leg": "the heel",
    "short_leg": "the heel",
    "both_legs": "the heel (negative on the short leg)",
    "stem": "the outer face of the flange",
}
CONNECTORS = {"snug": "snug-tight bolts", "pretensioned": "pretensioned bolts", "welded": "welds"}
TRUSSES = {"planar": "planar, or a lone member", "space": "space or box"}
TYPED_FIGURES = 6
Rows = list[tuple[str, str | None]]


def member_name(tie: Tie) -> str:
    if tie.components == 1:
        return tie.section.name
    return f"{tie.components} {tie.section.name}, {ARRANGEMENTS[tie.calc.member.arrangement]}"


def joint_name(tie: Tie) -> str:
    if tie.calc.connection.elsewhere:
        return "Member only: connection designed elsewhere"
    if tie.pin:
        return f"{_size(tie, tie.pin.diameter)} pin" + (" in an eyebar" if tie.pin.eyebar else "")
    if tie.bolts:
        plural = "s" if tie.bolt_count > 1 else ""
        words = [f"{tie.bolt_count} {_bolt(tie, tie.bolts)} {'slip-resistant ' if _slip(tie) else ''}bolt{plural}"]
    elif tie.welds:
        words = [f"{_fillet(tie, tie.welds)} fillet welds"]
    else:
        return "Threaded end"
    if connected := _connected(tie):
        words[0] += f", {connected}"
    if tie.lug:
        words.append(f"lug angle {tie.lug.section.name}")
    if tie.gussets:
        words.append(f"{_size(tie, tie.gussets[0].face.thickness)} gusset")
    if tie.splice:
        cover = tie.splice.cover
        words.append(
            "lap joint" if not cover else f"splice with {'two cover plates' if cover.count == 2 else 'one cover plate'}"
        )
    return ", ".join(words)


def inputs(tie: Tie, parts: Iterable[Part]) -> tuple[InputGroup, ...]:
    used = PropertiesUsed(tie, parts)
    groups = {
        "Member": _member(tie, used),
        "Load": _load(tie, tie.calc.load),
        "Bolts": [*_bolts(tie, tie.bolts), *used.of_bolts()] if tie.bolts else [],
        "Welds": _welds(tie, tie.welds) if tie.welds else [],
        "Connection": _elsewhere(tie),
        "Pin": _pin(tie),
        "Gusset": _gusset(tie),
        "Splice": _splice(tie),
        "Lug angle": _lug(tie),
    }
    return tuple(
        InputGroup(title, tuple(Given(tie.notation.words(label), value) for label, value in rows if value))
        for title, rows in groups.items()
        if rows
    )


def _number(tie: Tie, value: float) -> str:
    """A dimension without its unit. Inches are written as fractions where they are exact."""
    if tie.units.system != "US":
        return show(value)
    return f"−{show_inches(-value)}" if value < 0 else show_inches(value)


def _size(tie: Tie, value: float) -> str:
    return f"{_number(tie, value)} {tie.units.length_in_text}"


def _member_length(tie: Tie, length: float) -> str:
    """A US length is also given in feet and inches."""
    in_units = f"{show(length)} {tie.units.length_in_text}"
    if tie.units.system != "US":
        return in_units
    on_drawings = show_feet_and_inches(length)
    return f"{on_drawings} ({in_units})" if "'" in on_drawings else in_units


def _length(tie: Tie, value: float | None) -> str | None:
    return _size(tie, value) if value else None


def _list(tie: Tie, **dimensions: float) -> str:
    return (
        ", ".join(f"{name} = {_number(tie, value)}" for name, value in dimensions.items() if value)
        + f" {tie.units.length_in_text}"
    )


def _steel(tie: Tie, steel: Steel) -> str:
    source = f" ({steel.source})" if steel.source else ""
    f = "F" if tie.calc.method else "f"  # AISC 360 writes Fy, and the other standards write fy.
    return f"{steel.name}{source}: {f}y = {show(steel.fy)}, {f}u = {show(steel.fu)} {tie.units.stress}"


def _slip(tie: Tie) -> bool:
    return bool(tie.calc.connection.bolts and tie.calc.connection.bolts.slip)


def _bolt(tie: Tie, bolts: BoltGroup) -> str:
    metric = tie.table_units.system == "SI"
    size = f"M{SI.length_from(tie.units.system, bolts.diameter):.0f}" if metric else f"× {_size(tie, bolts.diameter)}"
    return f"{size} {'grade ' if bolts.grade.is_property_class else ''}{bolts.grade.name}"


def _connected(tie: Tie) -> str:
    if tie.calc.connection.connected == "slot":
        return "slotted"
    if tie.calc.connection.connected is None:
        return ""
    if tie.member.face.folded:
        return "both legs connected"
    return f"{tie.member.face.name}{'s' if tie.member.count > 1 else ''} connected"


def _member(tie: Tie, used: PropertiesUsed) -> Rows:
    section, given, area_unit = tie.section, tie.calc.member, tie.units.area
    d, b, t, tf = section.depth, section.width, section.thickness, section.flange_thickness
    dimensions = {
        "plate": _list(tie, b=d, t=t),
        "rod": _list(tie, d=d),
        "angle": f"legs {_number(tie, d)} and {_number(tie, b)}, " + _list(tie, t=t),
        "rect_hollow": f"{_number(tie, d)} × {_number(tie, b)}, design wall " + _list(tie, t=t),
        "round_hollow": _list(tie, D=d) + ", design wall " + _list(tie, t=t),
    }.get(section.shape) or _list(tie, h=d, bf=b, tw=t, tf=tf, k=section.k)
    area = f"{show(tie.area)} {area_unit}{' each' if tie.components > 1 else ''}"
    if given.properties.area:
        area += f" (overridden: the section has {show(section.area)})"
    return [
        ("Section", member_name(tie)),
        ("Dimensions", dimensions),
        ("Area", area),
        *used.of_section(),
        (
            "Minimum radius of gyration",
            f"{show(given.properties.r_min)} {tie.units.length_in_text} (overridden)"
            if given.properties.r_min
            else None,
        ),
        ("Properties from", section.source),
        ("Weight" if tie.units.system == "US" else "Mass", f"{show(tie.mass, 3)} {tie.units.mass}"),
        ("Steel", _steel(tie, tie.steel)),
        *used.partial_factors(),
        ("Length", _member_length(tie, given.length) if given.length else "not given"),
        (tie.notation.connector_spacing, _length(tie, given.stitch_spacing)),
        *_restraint(tie),
        ("Connection", _connected(tie)),
        ("Slot", f"{_length(tie, tie.slot.width)} wide" if tie.slot else None),
    ]


def _load(tie: Tie, load: Load) -> Rows:
    names = {"tension": "Design tension", "compression": "Design compression", "service_tension": "Service tension"}
    forces = {label: getattr(load, key) for key, label in (names | SERVICE_LOADS).items()}
    rows: Rows = [(label, _forces(tie, force)) for label, force in forces.items() if force is not None]
    rows = rows + _moments(tie, load) if rows else [("Force", "not given, so only capacities are calculated")]
    rows.append(("Earthquake", "included in the design forces" if load.includes_seismic else None))
    return [*rows, ("Reversal", load.reversal and REVERSALS[load.reversal]), ("Source", load.source)]


def _restraint(tie: Tie) -> Rows:
    member, lateral = tie.calc.member, tie.calc.member.lateral_length
    given = member.buckling or Buckling()
    factors = {tie.notation.plain(f"K_{axis}"): getattr(given, f"k{axis}") for axis in "xyz"}
    return [
        ("Connectors", member.stitches and CONNECTORS[member.stitches]),
        ("Effective length factors", ", ".join(f"{name} = {show(k)}" for name, k in factors.items() if k)),
        ("End restraint", given.restraint and f"{given.restraint} gusset"),
        ("Truss", given.truss and TRUSSES[given.truss]),
        ("Lateral length", None if lateral is None else _member_length(tie, lateral) if lateral else "held throughout"),
        ("Finish", "hot finished" if member.hot_finished else None),
        ("Eccentricity", "none: declared concentric" if tie.calc.options.concentric else None),
    ]


def _forces(tie: Tie, force: float | list[float]) -> str:
    if not isinstance(force, list):
        return f"{show(force, TYPED_FIGURES)} {tie.units.force}"
    cases = ", ".join(show(each, TYPED_FIGURES) for each in force)
    return f"{cases} {tie.units.force} ({'alternative cases, ' if len(force) > 1 else ''}one way only)"


def _moments(tie: Tie, load: Load) -> Rows:
    moments = {"Design moment about x": load.moment_x, "Design moment about y": load.moment_y}
    return [
        *((label, f"{show(moment, TYPED_FIGURES)} {tie.units.moment}") for label, moment in moments.items() if moment),
        ("Moment gradient factor", show(load.cb) if load.cb else None),
        ("Equivalent moment factor", show(load.cm) if load.cm else None),
        ("Moments", "include second-order effects" if load.second_order else None),
    ]


def _elsewhere(tie: Tie) -> Rows:
    if not (given := tie.calc.connection.elsewhere):
        return []
    gusset = tie.calc.connection.gusset
    return [
        ("Designed elsewhere", given.reference or "no reference given"),
        ("Net area / gross area", show(given.net_ratio)),
        ("Shear lag factor", show(given.shear_lag)),
        ("Gusset thickness", _length(tie, gusset.thickness if gusset else None)),
        ("Packing", _length(tie, tie.packing)),
    ]


def _hole(tie: Tie, hole: HoleSize) -> str:
    if hole.along == hole.across:
        return _size(tie, hole.along)
    return f"{_size(tie, hole.along)} along by {_size(tie, hole.across)} across"


def _bolts(tie: Tie, bolts: BoltGroup) -> Rows:
    given = tie.calc.connection.bolts
    assert given is not None
    kind = bolts.hole_type.removesuffix("_across").removesuffix("_along").replace("_", " ")
    if given.hole_diameter:
        kind += " by its entered size"
    each = f", {len(bolts.holes)} in each {tie.member.face.name}" if bolts.sets > 1 else ""
    shear = "double" if bolts.planes == 2 else "single"
    threads = {0: "threads excluded", bolts.planes: "threads included"}.get(
        bolts.threaded_planes, "threads included in one plane"
    )
    level = f", no slip at {given.slip.at} load" if given.slip and bolts.grade.is_property_class else ""
    rows: Rows = [
        ("Bolts", f"{bolts.count} {_bolt(tie, bolts)}{each}"),
        ("Shear", f"{shear}, {threads}"),
        ("Holes", f"{_hole(tie, bolts.hole)}, {kind}, {'punched' if given.punched else 'drilled'}"),
        (
            "Slip factor" if bolts.grade.is_property_class else "Slip coefficient",
            f"μ = {show(given.slip.mu)}{level}" if given.slip else None,
        ),
        ("Packing", _length(tie, tie.packing)),
    ]
    if given.lines is None:
        return [
            *rows,
            ("Positions (x, y)", ", ".join(f"({_number(tie, x)}, {_number(tie, y)})" for x, y in bolts.holes)),
        ]
    spacing = _list(tie, pitch=given.pitch or 0, end=given.end or 0, stagger=given.stagger or 0)
    layout = f"{_count(len(given.lines), 'line')} of {_count(given.per_line or 1, 'bolt')}"
    positions = ", ".join(_number(tie, y) for y in given.lines)
    origin = GAUGE_ORIGINS.get(tie.calc.connection.connected or "", "the centre line")
    gauge = f"{positions} {tie.units.length_in_text} from {origin}"
    return [*rows, ("Layout", layout), ("Gauge", gauge), ("Spacing", spacing)]


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def _fillet(tie: Tie, welds: WeldGroup) -> str:
    """The throat, if the weld was given by it. Under a standard that has both, the words say which."""
    if welds.throat is None:
        return _size(tie, welds.size)
    return f"{_size(tie, welds.throat)} throat" if is_given_by_throat(tie) else f"{_size(tie, welds.size)} leg"


def is_given_by_throat(tie: Tie) -> bool:
    return bool(tie.calc.connection.welds and tie.calc.connection.welds.throat)


def _welds(tie: Tie, welds: WeldGroup) -> Rows:
    leg = f" (leg {show(welds.size, 3)} {tie.units.length_in_text})" if is_given_by_throat(tie) else ""
    first, second = (_number(tie, side) for side in welds.sides)
    sides = f"heel {first}, toe {second}" if tie.section.shape == "angle" else f"{first} and {second}"
    electrode = tie.calc.connection.welds and tie.calc.connection.welds.electrode
    named = f"{electrode}: " if isinstance(electrode, str) else ""
    return [
        ("Fillet size", f"{_fillet(tie, welds)}{leg}, {'site' if welds.site else 'shop'} welded"),
        ("Side welds", f"{sides} {tie.units.length_in_text}, effective length" if any(welds.sides) else "none"),
        ("End weld", _length(tie, welds.width) if welds.end else "none"),
        ("Sets of welds", str(welds.sets) if welds.sets > 1 else None),
        (
            "Weld metal",
            f"{named}{show(welds.electrode)} {tie.units.stress}"
            if welds.electrode
            else "at least as strong as the parent metal",
        ),
        ("Packing", _length(tie, tie.packing)),
    ]


def _pin(tie: Tie) -> Rows:
    if not (pin := tie.pin):
        return []
    rows: Rows = [
        ("Pin", _size(tie, pin.diameter)),
        ("Pin steel", _steel(tie, tie.pin_steel) if tie.pin_steel else None),
        ("Hole", _size(tie, pin.hole_diameter)),
        ("Hole to end", _length(tie, pin.a)),
    ]
    if eyebar := pin.eyebar:
        rows += [
            ("Head diameter", _length(tie, eyebar.head_diameter)),
            ("Transition radius", _length(tie, eyebar.transition_radius)),
            ("External nuts", "yes" if eyebar.external_nuts else "no"),
        ]
    return rows


def _plate(tie: Tie, ply: Ply) -> str:
    return f"{_number(tie, ply.width)} × {_size(tie, ply.face.thickness)}"


def _gusset(tie: Tie) -> Rows:
    if not (given := tie.calc.connection.gusset) or not tie.gussets:
        return []
    gusset = tie.gussets[0]
    plates = sum(ply.count for ply in tie.gussets)
    return [
        ("Thickness", _size(tie, given.thickness) + (f", {plates} plates" if plates > 1 else "")),
        ("Steel", _steel(tie, gusset.steel)),
        ("End distance", _length(tie, min(x for x, _ in gusset.holes)) if gusset.holes else None),
        ("Width", _length(tie, given.width)),
        ("Free length", f"{_size(tie, free.length)}, K = {show(free.k)}" if (free := given.buckling) else None),
    ]


def _splice(tie: Tie) -> Rows:
    if not (splice := tie.splice):
        return []
    cover = splice.cover
    return [
        ("Other plate", _plate(tie, splice.other)),
        ("Other plate steel", _steel(tie, splice.other.steel)),
        ("Cover plates", f"{cover.count}, {_plate(tie, cover)}" if cover else "none (lap joint)"),
        ("Cover plate steel", _steel(tie, cover.steel) if cover else None),
    ]


def _lug(tie: Tie) -> Rows:
    if not (lug := tie.lug):
        return []
    legs = {"To the gusset": lug.gusset_leg, "To the member": lug.member_leg}
    return [
        ("Section", f"{lug.count} × {lug.section.name}, area {show(lug.section.area)} {tie.units.area}"),
        ("Steel", _steel(tie, lug.gusset_leg.steel)),
        *((to, f"{len(leg.holes)} bolts at a gauge of {_length(tie, leg.holes[0][1])}") for to, leg in legs.items()),
    ]
