"""The fields of the end connection and its bolts, welds or pin."""

from __future__ import annotations

import math
from contextlib import suppress

from apps.editor.form.fields import OTHER, Choices, Field, Group, covered, only, plainly, rarely
from apps.editor.form.sections import member_section
from apps.editor.form.situation import Situation
from apps.engine import supported
from apps.engine.gauges import standard_lines
from apps.engine.working.units import UNITS
from apps.quantities.reading import UnreadableError, split_list
from apps.quantities.writing import write

JOINTS = {"bolts": "Bolts", "welds": "Fillet welds", "pin": "Pin"}
SPLICES = {"": "Gusset", "0": "Lapped plate", "1": "Splice, 1 cover", "2": "Splice, 2 covers"}
HOLE_TYPES = {
    "standard": "Standard",
    "oversize": "Oversize",
    "short_slot_across": "Short slot, across the force",
    "short_slot_along": "Short slot, along the force",
    "long_slot_across": "Long slot, across the force",
    "long_slot_along": "Long slot, along the force",
}
Y_FROM = {
    "long_leg": "the heel",
    "short_leg": "the heel",
    "both_legs": "the heel, negative on the short leg",
    "stem": "the flange's outer face",
}


def standard_gauges(situation: Situation) -> list[str]:
    section = member_section(situation)
    choices = standard_lines(section, situation.connected) if section else []
    return [", ".join(write(y, "length", situation.units) for y in lines) for lines in choices]


def _diameters(situation: Situation) -> Choices:
    """The bolts of these units, and one of the other system if it was chosen before the units changed."""
    units, chosen, choices = situation.units, situation.number("connection.bolts.diameter"), {}
    for system, diameters in situation.standard.bolt_diameters.items():
        for diameter in diameters:
            size = write(diameter, "length", system)
            label = f"M{size}" if system == "SI" else f"{size} in"
            if system == units:
                choices[size] = label
            elif chosen and math.isclose(chosen, UNITS[units].length_from(system, diameter)):
                choices[situation["connection.bolts.diameter"]] = label
    return choices


def _threads(situation: Situation) -> Choices:
    double = situation.arrangement == "back_to_back" or (
        situation.spliced and situation["connection.splice.covers"] == "2"
    )
    return (
        {"": "In both planes", "1": "In one plane", "0": "Excluded"}
        if double
        else {"": "In the plane", "0": "Excluded"}
    )


def _usual_slot_clearance(situation: Situation) -> str:
    clearance = UNITS[situation.units].length_from(*situation.standard.slot_clearance)
    return write(clearance, "length", situation.units)


def _y_from(situation: Situation) -> str:
    return Y_FROM.get(situation.connected or "", "the centre line, signed")


def _several_lines(situation: Situation) -> bool:
    with suppress(UnreadableError):
        return len(split_list(situation["connection.bolts.lines"])) > 1
    return True


def _side(index: int, on_angle: str) -> Field:
    def label(situation: Situation) -> str:
        return on_angle if situation.shape == "angle" else f"Side weld {index + 1}"

    words = "" if index else "Effective length"
    return Field(f"connection.welds.sides.{index}", label, "length", required=True, help=words)


def _electrodes(situation: Situation) -> Choices:
    usual = situation.standard.default_electrode
    named = plainly(name for name in situation.standard.electrodes if name != usual)
    return {"": usual or "As the parent", **named, OTHER: "Other…"}


CONNECTION = Group(
    "End connection",
    (
        Field(
            "connection.connected",
            "Connected by",
            "name",
            lambda s: supported.CONNECTED[s.shape],
            required=True,
            choices=lambda s: {key: key.replace("_", " ").capitalize() for key in supported.CONNECTED[s.shape]},
        ),
        Field(
            "joint", "Fastened with", "selector", lambda s: s.joints, choices=lambda s: {k: JOINTS[k] for k in s.joints}
        ),
        Field(
            "connection.splice.covers",
            "Joined to",
            "count",
            lambda s: supported.takes_splice(s.shape, s.joint),
            choices=SPLICES,
        ),
        Field(
            "layout",
            "Holes",
            "selector",
            lambda s: s.bolted,
            choices={"pattern": "Regular pattern", "table": "Table of positions"},
        ),
        Field(
            "connection.gusset_parallel_to",
            "Gusset parallel to",
            "name",
            lambda s: s.shape == "rect_hollow",
            choices={"long_walls": "Long walls", "short_walls": "Short walls"},
            required=True,
            default="long_walls",
        ),
        Field(
            "connection.slot_clearance",
            "Slot clearance",
            "length",
            lambda s: s.connected == "slot",
            placeholder=_usual_slot_clearance,
            help="A wider slot takes half its clearance off each fillet.",
        ),
        covered(
            Field("connection.thread_pitch", "Thread pitch", "length", lambda s: s.shape == "rod", placeholder="coarse")
        ),
    ),
)
BOLTS = Group(
    "Bolts",
    only(
        lambda s: s.bolted,
        Field("connection.bolts.diameter", "Size", "length", required=True, choices=_diameters),
        Field(
            "connection.bolts.grade", "Grade", "name", required=True, choices=lambda s: plainly(s.standard.bolt_grades)
        ),
        Field("connection.bolts.threaded_planes", "Threads in shear", "count", choices=_threads),
        *only(
            lambda s: s.patterned,
            Field("connection.bolts.per_line", "Bolts in a line", "count", required=True),
            Field("connection.bolts.pitch", "Pitch", "length"),
            Field("connection.bolts.end", "End distance", "length", required=True),
            Field(
                "connection.bolts.lines",
                "Gauge lines",
                "lengths",
                required=True,
                help=lambda s: f"From {_y_from(s)}; a comma between lines.",
                offers=lambda s: plainly(standard_gauges(s)),
                width=4,
            ),
            Field("connection.bolts.stagger", "Stagger", "length", _several_lines, placeholder="0"),
        ),
        Field(
            "connection.bolts.holes",
            "Hole positions: x, y",
            "holes",
            lambda s: not s.patterned,
            required=True,
            help=lambda s: f"One hole a row, typed or pasted. x is from the member's end, and y from {_y_from(s)}.",
            width=6,
        ),
        *rarely(
            Field("connection.bolts.hole_type", "Hole type", "name", choices=HOLE_TYPES, default="standard", width=4),
            Field(
                "connection.bolts.hole_diameter",
                "Hole diameter",
                "length",
                lambda s: "slot" not in s["connection.bolts.hole_type"],
                placeholder="tabulated",
            ),
            Field(
                "connection.edges",
                "Cut edges",
                "name",
                choices={"rolled": "Rolled, sawn or machine cut", "sheared": "Sheared or hand flame cut"},
                default="rolled",
                width=4,
            ),
            Field("connection.bolts.punched", "Punched holes", "flag", lambda s: not s.standard.methods, width=6),
            covered(Field("connection.bolts.slip", "Friction (slip-critical) joint", "part", width=6)),
            *only(
                lambda s: s.slip,
                Field("connection.bolts.slip.mu", "Slip factor μ", "ratio", required=True),
                covered(
                    Field(
                        "connection.bolts.slip.at",
                        "No slip at",
                        "name",
                        choices={"ultimate": "Ultimate load", "service": "Service load"},
                        default="ultimate",
                    )
                ),
            ),
        ),
    ),
    more="Holes, edges and friction",
    lays_out=True,
)
WELDS = Group(
    "Welds",
    only(
        lambda s: s.welded,
        Field("connection.welds.size", "Fillet size", "length", required=True),
        _side(0, "Heel weld"),
        _side(1, "Toe weld"),
        Field("connection.welds.electrode", "Electrode", "name", choices=_electrodes),
        Field(
            "electrode_strength",
            "Weld strength",
            "stress",
            lambda s: s["connection.welds.electrode"] == OTHER,
            required=True,
            key="connection.welds.electrode",
        ),
        Field("connection.welds.end", "End weld", "flag", lambda s: s.connected != "slot"),
        Field("connection.welds.site", "Site welded", "flag", lambda s: not s.standard.methods),
    ),
    lays_out=True,
)
PIN = Group(
    "Pin",
    only(
        lambda s: s.joint == "pin",
        Field("connection.pin.diameter", "Pin diameter", "length", required=True),
        Field("connection.pin.hole_diameter", "Pin hole", "length", required=True),
        Field("connection.pin.a", "Hole's edge to end", "length", lambda s: not s.eyebar, required=True),
        Field("connection.pin.eyebar", "Eyebar", "part", width=6),
        *only(
            lambda s: s.eyebar,
            Field("connection.pin.eyebar.head_diameter", "Head diameter", "length", required=True),
            Field("connection.pin.eyebar.transition_radius", "Transition radius", "length", required=True),
            Field("connection.pin.eyebar.external_nuts", "External nuts", "flag"),
        ),
    ),
    lays_out=True,
)
GROUPS = (CONNECTION, BOLTS, WELDS, PIN)
