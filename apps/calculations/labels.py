"""Labels for the calc file's keys. A key that is not listed here gets a label made from its name."""

from __future__ import annotations

from apps.engine.guidance import NO_GUIDANCE, Guidance

GROUPS = {
    "": "General",
    "member": "Member",
    "member.section": "Member",
    "member.steel": "Member steel",
    "member.properties": "Member, overrides",
    "member.buckling": "Buckling",
    "load": "Load",
    "connection": "Connection",
    "connection.bolts": "Bolts",
    "connection.bolts.slip": "Slip resistance",
    "connection.welds": "Welds",
    "connection.pin": "Pin",
    "connection.pin.eyebar": "Eyebar",
    "connection.gusset": "Gusset",
    "connection.gusset.steel": "Gusset steel",
    "connection.gusset.buckling": "Gusset buckling",
    "connection.elsewhere": "Connection designed elsewhere",
    "connection.splice": "Splice",
    "connection.splice.other": "Splice, other member",
    "connection.splice.other_steel": "Splice, other member's steel",
    "connection.splice.cover": "Splice, cover",
    "connection.splice.cover_steel": "Splice, cover's steel",
    "connection.lug": "Lug angle",
    "connection.lug.section": "Lug angle",
    "connection.packing": "Packing",
    "options": "Options",
}
LABELS = {
    "fy": "Yield stress",
    "fu": "Tensile strength",
    "r_min": "Minimum radius of gyration",
    "rx": "Radius of gyration about x",
    "ry": "Radius of gyration about y",
    "x_bar": "Eccentricity x",
    "y_bar": "Eccentricity y",
    "k": "Distance k",
    "k1": "Distance k1",
    "tension": "Design tension",
    "compression": "Design compression",
    "seismic": "Earthquake",
    "includes_seismic": "Design forces include earthquake",
    "connected": "Connected by",
    "threaded_planes": "Shear planes through the thread",
    "punched": "Punched holes",
    "mu": "Slip factor",
    "at": "No slip at",
    "holes": "Hole positions (x, y)",
    "lines": "Gauge (bolt line positions)",
    "per_line": "Bolts in each line",
    "end": "End distance",
    "connection.welds.end": "End weld",
    "sides": "Side welds",
    "site": "Site welded",
    "a": "Hole to end",
    "other": "Other member",
    "gusset_bolts": "Bolts to the gusset",
    "member_bolts": "Bolts to the member",
    "tabulated_u": "Tabulated U",
    "ubs": "Block shear factor Ubs",
    "minimum_force": "Minimum connection force is based on",
    "kx": "Effective length factor about x",
    "ky": "Effective length factor about y",
    "kz": "Effective length factor for twisting",
    "connection.gusset.buckling.k": "Effective length factor",
    "restraint": "End restraint",
    "truss": "Type of truss",
    "stitches": "Type of intermediate connectors",
    "lateral_length": "Laterally unsupported length",
    "moment_x": "Design moment about x",
    "moment_y": "Design moment about y",
    "cb": "Moment gradient factor",
    "cm": "Equivalent uniform moment factor",
    "second_order": "Moments include second-order effects",
    "net_ratio": "Net area as a fraction of gross area",
    "shear_lag": "Shear lag factor",
    "concentric": "Force taken as concentric",
    "annex": "National Annex",
    "m0": "γM0",
    "m1": "γM1",
    "m2": "γM2",
    "exposed": "Exposed to corrosion",
}
# Any other number that is not a count is a length.
FORCES = ("tension", "compression", "service_tension", "dead", "live", "roof_live", "snow", "wind", "seismic")
KINDS = (
    dict.fromkeys(FORCES, "force")
    | dict.fromkeys(("fy", "fu", "electrode"), "stress")
    | dict.fromkeys(("mu", "ubs", "flange_slope", "threaded_planes", "per_line", "covers", "plates"), "")
    | dict.fromkeys(("kx", "ky", "kz", "connection.gusset.buckling.k", "cb", "cm", "net_ratio", "shear_lag"), "")
    | dict.fromkeys(("m0", "m1", "m2"), "")
    | dict.fromkeys(("moment_x", "moment_y"), "moment")
    | {"gusset_bolts": "", "member_bolts": "", "area": "area", "mass": "mass"}
)
# These hold the calc file's own keywords, such as `back_to_back`. Any other text was typed by a person.
CHOICES = ("shape", "arrangement", "connected", "hole_type", "gusset_parallel_to", "minimum_force")


def group_of(parent: str) -> str:
    return GROUPS.get(parent) or _spelt_out(parent.rpartition(".")[2])


def label_of(parent: str, key: str, guidance: Guidance = NO_GUIDANCE) -> str:
    """In the standard's own words where it has them, since an axis named y is not the same in every standard."""
    name = f"{parent}.{key}"
    return guidance.labels.get(name) or LABELS.get(name) or LABELS.get(key) or _spelt_out(key)


def kind_of(parent: str, key: str) -> str:
    """The attribute of `Units` that gives a number's unit. It is empty for a count or a factor."""
    return KINDS.get(f"{parent}.{key}", KINDS.get(key, "length"))


def _spelt_out(key: str) -> str:
    return key.replace("_", " ").capitalize()
