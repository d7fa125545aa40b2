"""The rows of the table of inputs that describe the member and its load."""

from __future__ import annotations

from apps.engine.calcfile import Buckling, Load
from apps.engine.describe.names import connected_part, member_name
from apps.engine.describe.properties_used import PropertiesUsed
from apps.engine.describe.text import Rows, dimensions_text, length_text, member_length_text, number_text, steel_text
from apps.engine.tie import Tie
from apps.engine.working.numbers import show

SERVICE_LOADS = {
    "dead": "Dead",
    "live": "Live",
    "roof_live": "Roof live",
    "snow": "Snow",
    "wind": "Wind",
    "seismic": "Earthquake",
}
REVERSALS = {"wind": "by wind or earthquake", "other": "by loads other than wind or earthquake"}
CONNECTORS = {"snug": "snug-tight bolts", "pretensioned": "pretensioned bolts", "welded": "welds"}
TRUSSES = {"planar": "planar, or an individual member", "space": "space or box"}
TYPED_FIGURES = 6


def member_rows(tie: Tie, used: PropertiesUsed) -> Rows:
    section, given, area_unit = tie.section, tie.calc.member, tie.units.area
    d, b, t, tf = section.depth, section.width, section.thickness, section.flange_thickness
    dimensions = {
        "plate": dimensions_text(tie, b=d, t=t),
        "rod": dimensions_text(tie, d=d),
        "angle": f"legs {number_text(tie, d)} and {number_text(tie, b)}, " + dimensions_text(tie, t=t),
        "rect_hollow": f"{number_text(tie, d)} × {number_text(tie, b)}, design wall " + dimensions_text(tie, t=t),
        "round_hollow": dimensions_text(tie, D=d) + ", design wall " + dimensions_text(tie, t=t),
    }.get(section.shape) or dimensions_text(tie, h=d, bf=b, tw=t, tf=tf, k=section.k)
    area = f"{show(tie.area)} {area_unit}{' each' if tie.components > 1 else ''}"
    mass = f"{show(tie.mass, 3)} {tie.units.mass}{' for the pair' if tie.components > 1 else ''}"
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
        *used.for_buckling_and_bending(),
        ("Properties from", section.source),
        ("Weight" if tie.units.system == "US" else "Mass", mass),
        ("Steel", steel_text(tie, tie.steel)),
        *used.partial_factors(),
        ("Length", member_length_text(tie, given.length) if given.length else "not given"),
        (tie.notation.connector_spacing, length_text(tie, given.stitch_spacing)),
        *_restraint(tie),
        ("Connection", connected_part(tie)),
        ("Slot", f"{length_text(tie, tie.slot.width)} wide" if tie.slot else None),
    ]


def load_rows(tie: Tie, load: Load) -> Rows:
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
        (
            "Lateral length",
            None if lateral is None else member_length_text(tie, lateral) if lateral else "0 (continuous restraint)",
        ),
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
