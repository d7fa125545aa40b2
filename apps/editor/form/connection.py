"""The fields of the end connection and its bolts, welds or pin."""

from __future__ import annotations

import math
from contextlib import suppress

from apps.editor.form.fields import OTHER, Choices, Field, Group, advanced, as_choices, if_supported, shown_if
from apps.editor.form.sections import member_section
from apps.editor.form.state import FormState
from apps.engine import supported
from apps.engine.gauges import standard_lines
from apps.engine.working.units import UNITS
from apps.quantities.reading import UnreadableError, split_list
from apps.quantities.writing import write

CONNECTION_TYPES = {"bolts": "Bolts", "welds": "Fillet welds", "pin": "Pin"}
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


def standard_gauges(state: FormState) -> list[str]:
    section = member_section(state)
    choices = standard_lines(section, state.connected) if section else []
    return [", ".join(write(y, "length", state.units) for y in lines) for lines in choices]


def _diameters(state: FormState) -> Choices:
    """The bolt sizes of the current units, plus the chosen size if it is from the other unit system."""
    units, chosen, choices = state.units, state.number("connection.bolts.diameter"), {}
    for system, diameters in state.standard.bolt_diameters.items():
        for diameter in diameters:
            size = write(diameter, "length", system)
            label = f"M{size}" if system == "SI" else f"{size} in"
            if system == units:
                choices[size] = label
            elif chosen and math.isclose(chosen, UNITS[units].length_from(system, diameter)):
                choices[state["connection.bolts.diameter"]] = label
    return choices


def _threads(state: FormState) -> Choices:
    double = state.arrangement == "back_to_back" or (state.spliced and state["connection.splice.covers"] == "2")
    return (
        {"": "In both planes", "1": "In one plane", "0": "Excluded"}
        if double
        else {"": "In the plane", "0": "Excluded"}
    )


def _usual_slot_clearance(state: FormState) -> str:
    clearance = UNITS[state.units].length_from(*state.standard.slot_clearance)
    return write(clearance, "length", state.units)


def _y_from(state: FormState) -> str:
    return Y_FROM.get(state.connected or "", "the centre line, negative on one side")


def _several_lines(state: FormState) -> bool:
    with suppress(UnreadableError):
        return len(split_list(state["connection.bolts.lines"])) > 1
    return True


def _side(index: int, on_angle: str) -> Field:
    def label(state: FormState) -> str:
        return on_angle if state.shape == "angle" else f"Side weld {index + 1}"

    words = "" if index else "Effective length"
    return Field(f"connection.welds.sides.{index}", label, "length", required=True, help=words)


def _electrodes(state: FormState) -> Choices:
    usual = state.standard.default_electrode
    named = as_choices(name for name in state.standard.electrodes if name != usual)
    return {"": usual or "Same as the parent metal", **named, OTHER: "Other…"}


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
            "joint",
            "Fastened with",
            "selector",
            lambda s: s.joints,
            choices=lambda s: {k: CONNECTION_TYPES[k] for k in s.joints},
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
            help="For a wider slot, half the clearance is deducted from each fillet size.",
        ),
        if_supported(
            Field("connection.thread_pitch", "Thread pitch", "length", lambda s: s.shape == "rod", placeholder="coarse")
        ),
    ),
)
BOLTS = Group(
    "Bolts",
    shown_if(
        lambda s: s.bolted,
        Field("connection.bolts.diameter", "Size", "length", required=True, choices=_diameters),
        Field(
            "connection.bolts.grade",
            "Grade",
            "name",
            required=True,
            choices=lambda s: as_choices(s.standard.bolt_grades),
        ),
        Field("connection.bolts.threaded_planes", "Threads in shear", "count", choices=_threads),
        *shown_if(
            lambda s: s.patterned,
            Field("connection.bolts.per_line", "Bolts per line", "count", required=True),
            Field("connection.bolts.pitch", "Pitch", "length"),
            Field("connection.bolts.end", "End distance", "length", required=True),
            Field(
                "connection.bolts.lines",
                "Gauge lines",
                "lengths",
                required=True,
                help=lambda s: f"Measured from {_y_from(s)}. Separate lines with commas.",
                offers=lambda s: as_choices(standard_gauges(s)),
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
            help=lambda s: f"Type or paste one hole per row. x is from the member's end, and y from {_y_from(s)}.",
            width=6,
        ),
        *advanced(
            Field("connection.bolts.hole_type", "Hole type", "name", choices=HOLE_TYPES, default="standard", width=4),
            Field(
                "connection.bolts.hole_diameter",
                "Hole diameter",
                "length",
                lambda s: "slot" not in s["connection.bolts.hole_type"],
                placeholder="from table",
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
            if_supported(Field("connection.bolts.slip", "Slip-critical (HSFG) connection", "part", width=6)),
            *shown_if(
                lambda s: s.slip,
                Field("connection.bolts.slip.mu", "Slip factor μ", "ratio", required=True),
                if_supported(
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
    more="Holes, edges and slip resistance",
    lays_out=True,
)
WELDS = Group(
    "Welds",
    shown_if(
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
    shown_if(
        lambda s: s.joint == "pin",
        Field("connection.pin.diameter", "Pin diameter", "length", required=True),
        Field("connection.pin.hole_diameter", "Pin hole", "length", required=True),
        Field("connection.pin.a", "Edge of hole to end", "length", lambda s: not s.eyebar, required=True),
        Field("connection.pin.eyebar", "Eyebar", "part", width=6),
        *shown_if(
            lambda s: s.eyebar,
            Field("connection.pin.eyebar.head_diameter", "Head diameter", "length", required=True),
            Field("connection.pin.eyebar.transition_radius", "Transition radius", "length", required=True),
            Field("connection.pin.eyebar.external_nuts", "External nuts", "flag"),
        ),
    ),
    lays_out=True,
)
GROUPS = (CONNECTION, BOLTS, WELDS, PIN)
