"""The fields of a bolt group."""

from __future__ import annotations

import math
from contextlib import suppress

from apps.editor.form.fields import (
    Choices,
    Field,
    Group,
    Offer,
    advanced,
    as_choices,
    if_supported,
    shown_if,
)
from apps.editor.form.sections import member_section
from apps.editor.form.state import FormState
from apps.engine.gauges import standard_lines
from apps.engine.grade_names import split_bolt_type
from apps.engine.working.units import UNITS
from apps.quantities.reading import UnreadableError, split_list
from apps.quantities.writing import write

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


def _gauge_offers(state: FormState) -> list[Offer]:
    return [Offer.setting(lines, {"connection.bolts.lines": lines}) for lines in standard_gauges(state)]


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
    choices = {"": "In both planes", "1": "In one plane"} if double else {"": "In the plane"}
    # An imported grade such as A325-X says where the threads are, and a blank then follows it.
    if split_bolt_type(state["connection.bolts.grade"])[1] == "X":
        choices = {"": "Excluded, as the grade's name says"}
    return choices | {"0": "Excluded"}


def _y_from(state: FormState) -> str:
    return Y_FROM.get(state.connected or "", "the centre line, negative on one side")


def _several_lines(state: FormState) -> bool:
    with suppress(UnreadableError):
        return len(split_list(state["connection.bolts.lines"])) > 1
    return True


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
                offers=_gauge_offers,
                width=4,
            ),
            Field("connection.bolts.stagger", "Stagger", "length", _several_lines, placeholder="0"),
        ),
        Field(
            "connection.bolts.holes",
            "Hole positions (x, y)",
            "holes",
            lambda s: not s.patterned,
            required=True,
            help=lambda s: f"Type or paste one hole per row. x is from the member's end, and y from {_y_from(s)}.",
            width=6,
        ),
        if_supported(Field("connection.bolts.slip", "Slip-critical connection", "part", width=6)),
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
                    width=4,
                )
            ),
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
            Field("connection.bolts.punched", "Punched holes", "flag", width=6),
        ),
    ),
    more="Holes and edges",
    lays_out=True,
)
