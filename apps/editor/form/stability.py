"""The fields of buckling and bending."""

from __future__ import annotations

from apps.editor.form.fields import Choices, Field, Group, Offer, Test, advanced, announced, if_supported, shown_if
from apps.editor.form.self_weight import COMPRESSED_PARTS, self_weight_help, self_weight_offers
from apps.editor.form.state import FormState
from apps.engine.working.numbers import show

BUCKLING = "member.buckling"
KX, KY, KZ = (f"{BUCKLING}.{key}" for key in ("kx", "ky", "kz"))
RESTRAINTS = {"fixed": "Fixed", "hinged": "Hinged"}
TRUSSES = {"planar": "Planar truss, or an individual member", "space": "Space or box truss"}
CONNECTORS = {
    "": "Not stated (snug-tight)",
    "snug": "Snug-tight bolts",
    "pretensioned": "Pretensioned bolts",
    "welded": "Welds",
}
OPEN_SECTIONS = ("angle", "channel", "tee", "i_section")
# An angle's or a tube's connection puts no moment into it under tension.
BENT_BY_CONNECTION = ("plate", "channel", "tee", "i_section")


def _takes(key: str) -> Test:
    return lambda state: key in state.buckling_keys


def _may_twist(state: FormState) -> bool:
    return "kz" in state.buckling_keys and state.shape in OPEN_SECTIONS


def _usual_factors(state: FormState) -> list[Offer]:
    return [
        Offer.setting(
            f"{each.name}: {show(each.kx)}, {show(each.ky)}", {KX: show(each.kx), KY: show(each.ky)}, each.source
        )
        for each in state.guidance.usual_factors
        if state.shape in (each.shapes or (state.shape,))
        and (state.arrangement == "back_to_back" or not each.back_to_back)
    ]


def _factor(key: str, axis: int) -> Field:
    return Field(
        f"{BUCKLING}.{key}",
        f"Length factor K{key[1]}",
        "ratio",
        _takes(key),
        # With no factor at all the calculation is incomplete, which is not an error.
        required=lambda s: s.has_end_restraint,
        help=lambda s: f"About {s.guidance.axes[axis]}",
    )


def _angle_ends(key: str, label: str, choices: Choices, words: str) -> Field:
    name = f"{BUCKLING}.{key}"
    offers = [Offer.setting(text, {name: value}) for value, text in choices.items()]
    return Field(
        name,
        label,
        "name",
        _takes(key),
        choices={"": "Not given", **choices},
        help=words,
        offers=lambda s: () if s[name] else offers,
        width=6,
    )


def _moment(key: str) -> Field:
    def sign(state: FormState) -> str:
        if state.shape == "angle" and key == "y":
            return "Positive compresses the connected leg" if state.arrangement == "single" else ""
        part = COMPRESSED_PARTS.get(state.shape)
        return f"Positive compresses the {part}" if part and key == "x" else ""

    return Field(f"load.moment_{key}", f"Design moment M{key}", "moment", placeholder="none", help=sign, width=3)


def _has_moment(state: FormState) -> bool:
    return state.takes_moments and bool(state["load.moment_x"].strip() or state["load.moment_y"].strip())


def _may_be_eccentric(state: FormState) -> bool:
    lone_angle = state.shape == "angle" and state.arrangement == "single"
    return state.is_member_checked_fully and (state.shape in BENT_BY_CONNECTION or (lone_angle and state.buckles))


COMPRESSION = Group(
    "Compression",
    (
        Field(BUCKLING, "Check buckling (needed with any compression)", "part", lambda s: s.buckling_keys, width=6),
        *announced(
            *shown_if(
                lambda s: s.buckles,
                _factor("kx", 0),
                _factor("ky", 1),
                Field(KZ, "Length factor Kz", "ratio", _may_twist, placeholder="the greater", help="For twisting"),
                Field("usual_factors", "Usual values", "offers", _takes("kx"), offers=_usual_factors, width=6),
                _angle_ends(
                    "restraint",
                    "End restraint of the angle",
                    RESTRAINTS,
                    "Whether the gusset restrains rotation in its own plane",
                ),
                _angle_ends("truss", "Type of truss", TRUSSES, "This sets the effective slenderness"),
                if_supported(
                    Field(
                        "member.stitches",
                        "Intermediate connectors",
                        "name",
                        lambda s: s.arrangement != "single",
                        choices=CONNECTORS,
                        width=4,
                    )
                ),
            )
        ),
    ),
)
BENDING = Group(
    "Bending",
    advanced(
        *announced(
            *shown_if(
                lambda s: s.takes_moments,
                _moment("x"),
                _moment("y"),
                Field(
                    "self_weight", "Self-weight", "offers", offers=self_weight_offers, help=self_weight_help, width=6
                ),
            ),
            *shown_if(
                lambda s: _has_moment(s) or _may_be_eccentric(s),
                Field(
                    "member.lateral_length",
                    "Lateral length",
                    "length",
                    placeholder="as member",
                    help="0 for continuous restraint",
                ),
                Field("load.cb", "Moment gradient factor", "ratio", placeholder="1"),
            ),
            *shown_if(
                lambda s: _has_moment(s) and s.buckles,
                Field("load.cm", "Factor Cm", "ratio", placeholder="1"),
                if_supported(Field("load.second_order", "The moments include second-order effects", "flag", width=6)),
            ),
            Field(
                "options.concentric",
                "The force is concentric: leave out the moment from the connection",
                "flag",
                _may_be_eccentric,
                help="The member runs on through the node, or the moments given already include it",
                width=6,
            ),
        )
    ),
    more="Moments and self-weight",
)
