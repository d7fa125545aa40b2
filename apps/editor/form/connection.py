"""The fields of the end connection and its welds or pin."""

from __future__ import annotations

from apps.editor.form.bolts import BOLTS
from apps.editor.form.fields import (
    OTHER,
    Choices,
    Field,
    Group,
    Offer,
    announced,
    as_choices,
    if_supported,
    shown_if,
)
from apps.editor.form.member import steel
from apps.editor.form.state import FormState
from apps.engine import supported
from apps.engine.working.units import UNITS
from apps.quantities.writing import write

CONNECTION_TYPES = {
    "bolts": "Bolts",
    "welds": "Fillet welds",
    "pin": "Pin",
    "thread": "Threaded end",
    "elsewhere": "Designed elsewhere",
}
SPLICES = {"": "Gusset", "0": "Lapped plate", "1": "Splice, 1 cover", "2": "Splice, 2 covers"}


def _connected_elements(state: FormState) -> Choices:
    elements: Choices = {key: key.replace("_", " ").capitalize() for key in supported.CONNECTED[state.shape]}
    return {**elements, "": "Not stated"} if state.elsewhere else elements


def _usual_slot_clearance(state: FormState) -> str:
    clearance = UNITS[state.units].length_from(*state.standard.slot_clearance)
    return write(clearance, "length", state.units)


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
            required=lambda s: not s.elsewhere,
            choices=_connected_elements,
        ),
        Field(
            "joint",
            "Fastened with",
            "selector",
            lambda s: s.joints != ("thread",),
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
            lambda s: s.shape == "rect_hollow" and not s.elsewhere,
            choices={"long_walls": "Long walls", "short_walls": "Short walls"},
            required=True,
            default="long_walls",
        ),
        Field(
            "connection.slot_clearance",
            "Slot clearance",
            "length",
            lambda s: s.slotted,
            placeholder=_usual_slot_clearance,
            help="For a wider slot, half the clearance is deducted from each fillet size.",
        ),
        if_supported(
            Field(
                "connection.thread_pitch", "Thread pitch", "length", lambda s: s.joint == "thread", placeholder="coarse"
            )
        ),
        *shown_if(
            lambda s: s.elsewhere,
            *announced(
                Field(
                    "connection.elsewhere.net_ratio",
                    "Net area An / Ag",
                    "ratio",
                    required=True,
                    offers=[Offer.setting("No holes: 1", {"connection.elsewhere.net_ratio": "1"})],
                    width=3,
                ),
                Field(
                    "connection.elsewhere.shear_lag",
                    "Shear lag factor U",
                    "ratio",
                    required=True,
                    offers=[Offer.setting("Whole section connected: 1", {"connection.elsewhere.shear_lag": "1"})],
                    width=3,
                ),
                Field(
                    "connection.elsewhere.reference",
                    "Where the connection is designed",
                    "text",
                    placeholder="Such as: drawing S-12",
                    help="Only the member is checked here, and the verdict says so",
                    width=6,
                ),
            ),
        ),
    ),
)
WELDS = Group(
    "Welds",
    shown_if(
        lambda s: s.welded,
        Field("connection.welds.size", "Fillet size", "length", lambda s: not s.by_throat, required=True),
        Field("connection.welds.throat", "Throat", "length", lambda s: s.by_throat, required=True),
        _side(0, "Heel weld"),
        _side(1, "Toe weld"),
        Field(
            "weld_given_by",
            "Size given by",
            "selector",
            lambda s: s.has("connection.welds.throat"),
            choices={"throat": "Throat", "leg": "Leg length"},
        ),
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
        Field("connection.welds.site", "Site welded", "flag"),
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
        *shown_if(lambda s: s.has("connection.pin.steel"), *steel("connection.pin.steel", "Pin steel", optional=True)),
        if_supported(Field("connection.pin.eyebar", "Eyebar", "part", width=6)),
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
