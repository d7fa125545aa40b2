"""Labels for the calc file's keys. A key that is not listed here gets a label made from its name."""

from __future__ import annotations

GROUPS = {
    "": "General",
    "member": "Member",
    "member.section": "Member",
    "member.steel": "Member steel",
    "member.properties": "Member, overrides",
    "load": "Load",
    "connection": "Connection",
    "connection.bolts": "Bolts",
    "connection.bolts.slip": "Slip resistance",
    "connection.welds": "Welds",
    "connection.pin": "Pin",
    "connection.pin.eyebar": "Eyebar",
    "connection.gusset": "Gusset",
    "connection.gusset.steel": "Gusset steel",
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
    "exposed": "Exposed to corrosion",
}
# Any other number that is not a count is a length.
FORCES = ("tension", "compression", "service_tension", "dead", "live", "roof_live", "snow", "wind", "seismic")
KINDS = (
    dict.fromkeys(FORCES, "force")
    | dict.fromkeys(("fy", "fu", "electrode"), "stress")
    | dict.fromkeys(("mu", "ubs", "flange_slope", "threaded_planes", "per_line", "covers", "plates"), "")
    | {"gusset_bolts": "", "member_bolts": "", "area": "area", "mass": "mass"}
)
# These hold the calc file's own keywords, such as `back_to_back`. Any other text was typed by a person.
CHOICES = ("shape", "arrangement", "connected", "hole_type", "gusset_parallel_to", "minimum_force")


def group_of(parent: str) -> str:
    return GROUPS.get(parent) or _spelt_out(parent.rpartition(".")[2])


def label_of(parent: str, key: str) -> str:
    return LABELS.get(f"{parent}.{key}") or LABELS.get(key) or _spelt_out(key)


def _spelt_out(key: str) -> str:
    return key.replace("_", " ").capitalize()
