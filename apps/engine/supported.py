"""The supported members, connections and options. Forms offer these, and `refuse_uncovered` refuses the rest."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from apps.engine.calcfile import Arrangement, Calc, Connected, Connection
from apps.engine.errors import InputError
from apps.engine.geometry.faces import welds_follow_gusset_edge
from apps.engine.geometry.section import Shape
from apps.engine.standard import BucklingForm, Standard

ConnectionType = Literal["bolts", "welds", "pin"]

SHAPE_NAMES: dict[Shape, str] = {
    "plate": "a plate",
    "rod": "a rod",
    "angle": "an angle",
    "channel": "a channel",
    "tee": "a tee",
    "i_section": "an I-section",
    "rect_hollow": "a rectangular hollow section",
    "round_hollow": "a round hollow section",
}
CONNECTED: dict[Shape, tuple[Connected, ...]] = {
    "plate": (),
    "rod": (),
    "angle": ("long_leg", "short_leg", "both_legs"),
    "channel": ("web", "flanges"),
    "tee": ("flange", "stem"),
    "i_section": ("flanges", "web"),
    "rect_hollow": ("slot",),
    "round_hollow": ("slot",),
}


class Feature(NamedTuple):
    name: str
    used: Callable[[Calc], object]


# Compression, bending and a member without its connection. A pin-connected member takes none of these.
MEMBER_FEATURES = {
    "member.buckling": Feature("buckling", lambda calc: calc.member.buckling),
    "member.lateral_length": Feature("lateral buckling", lambda calc: calc.member.lateral_length is not None),
    "load.moment_x": Feature("bending", lambda calc: calc.load.moment_x),
    "load.moment_y": Feature("bending", lambda calc: calc.load.moment_y),
    "load.cb": Feature("bending", lambda calc: calc.load.cb),
    "load.cm": Feature("bending", lambda calc: calc.load.cm),
    "connection.elsewhere": Feature("a member without its connection", lambda calc: calc.connection.elsewhere),
    "connection.gusset.buckling": Feature(
        "buckling of a gusset", lambda calc: calc.connection.gusset and calc.connection.gusset.buckling
    ),
    "options.concentric": Feature("a force that is declared concentric", lambda calc: calc.options.concentric),
}
BUCKLING_KEYS: dict[BucklingForm, tuple[str, ...]] = {
    "factors": ("kx", "ky"),
    "restraint": ("restraint",),
    "truss": ("truss",),
}
BUCKLING_INPUTS: dict[BucklingForm, str] = {
    "factors": "the effective length factors (kx and ky)",
    "restraint": "the gusset's restraint of the angle (restraint: fixed or hinged)",
    "truss": "the kind of truss (truss: planar or space)",
}

# Features that only some standards cover, by calc file key.
FEATURES = {
    "connection.pin": Feature("pin-connected members", lambda calc: calc.connection.pin),
    "connection.pin.eyebar": Feature("eyebars", lambda calc: calc.connection.pin and calc.connection.pin.eyebar),
    "connection.pin.steel": Feature(
        "the steel of a pin", lambda calc: calc.connection.pin and calc.connection.pin.steel
    ),
    "connection.welds.throat": Feature(
        "a weld that is given by its throat", lambda calc: calc.connection.welds and calc.connection.welds.throat
    ),
    "partial_factors": Feature(
        "entered partial factors", lambda calc: (given := calc.partial_factors).m0 or given.m1 or given.m2
    ),
    "load.seismic": Feature("earthquake loads", lambda calc: calc.load.seismic is not None),
    "options.weld_method": Feature("the directional method", lambda calc: calc.options.weld_method == "directional"),
    "connection.lug": Feature("lug angles", lambda calc: calc.connection.lug),
    "connection.bolts.slip": Feature(
        "slip-critical connections", lambda calc: calc.connection.bolts and calc.connection.bolts.slip
    ),
    "connection.thread_pitch": Feature("a rod's root area", lambda calc: calc.connection.thread_pitch),
    "load.combinations": Feature("ASCE 7 combinations", lambda calc: calc.load.combinations),
    "load.service_tension": Feature("slip at service load", lambda calc: calc.load.service_tension is not None),
    "connection.bolts.slip.at": Feature(
        "slip at service load",
        lambda calc: (bolts := calc.connection.bolts) and bolts.slip and bolts.slip.at == "service",
    ),
    "options.rupture_method": Feature("the alpha method", lambda calc: calc.options.rupture_method == "alpha"),
    "options.tabulated_u": Feature("the 1999 Commentary's values of U", lambda calc: calc.options.tabulated_u),
    "options.ubs": Feature("Ubs", lambda calc: calc.options.ubs != 1),
    "options.exempt_from_minimum_force": Feature(
        "a minimum connection force", lambda calc: calc.options.exempt_from_minimum_force
    ),
    "options.minimum_force": Feature(
        "a minimum connection force that depends on the member",
        lambda calc: calc.options.minimum_force != "provided_member",
    ),
    "options.pretensioned": Feature("pretensioned members", lambda calc: calc.options.pretensioned),
    **MEMBER_FEATURES,
    "member.buckling.kz": Feature("torsional buckling", lambda calc: calc.member.buckling and calc.member.buckling.kz),
    "member.stitches": Feature("the effect of the type of connector", lambda calc: calc.member.stitches),
    "member.hot_finished": Feature("hot-finished tubes", lambda calc: calc.member.hot_finished),
    "load.second_order": Feature("second-order moments", lambda calc: calc.load.second_order),
}


def arrangements(shape: Shape, connected: str | None) -> tuple[Arrangement, ...]:
    if shape == "angle" and connected != "both_legs":
        return ("single", "back_to_back", "star")
    return ("single", "back_to_back") if shape == "channel" and connected != "flanges" else ("single",)


def connection_types(standard: Standard, shape: Shape, connected: str | None) -> tuple[ConnectionType, ...]:
    """Empty for a rod, whose end is its thread."""
    if shape == "rod":
        return ()
    if connected in ("slot", "both_legs"):
        return ("welds",) if connected == "slot" else ("bolts",)
    return (
        ("bolts", "welds", "pin") if shape == "plate" and "connection.pin" in standard.features else ("bolts", "welds")
    )


def takes_lug(shape: Shape, connected: str | None, arrangement: str, joint: str | None) -> bool:
    """Whether the connection can have lug angles, under a standard that covers them."""
    by_one_element = (shape, connected) in (("angle", "long_leg"), ("angle", "short_leg"), ("channel", "web"))
    return by_one_element and arrangement != "star" and joint == "bolts"


def takes_splice(shape: Shape, joint: str | None) -> bool:
    return shape == "plate" and joint in ("bolts", "welds")


def needs_gusset(shape: Shape, connected: str | None, joint: str | None, lug: bool = False) -> bool:
    """Whether the gusset must be given: its thickness sets a slot or limits a weld, or it carries a lug angle."""
    along_gusset_edge = joint == "welds" and welds_follow_gusset_edge(shape, connected)
    return connected == "slot" or along_gusset_edge or lug


def buckling_form(
    standard: Standard, shape: Shape, connected: str | None, arrangement: str, lug: bool = False
) -> BucklingForm | None:
    """How `member.buckling` describes the ends of this member. None if the standard has no compression check."""
    if "member.buckling" not in standard.features:
        return None
    by_one_leg = shape == "angle" and arrangement == "single" and connected in ("long_leg", "short_leg") and not lug
    return standard.one_leg_buckling if by_one_leg else "factors"


def buckling_keys(
    standard: Standard, shape: Shape, connected: str | None, arrangement: str, lug: bool = False
) -> tuple[str, ...]:
    """The keys of `member.buckling` that this member takes. All are required but `kz`."""
    form = buckling_form(standard, shape, connected, arrangement, lug)
    twist = ("kz",) if form == "factors" and "member.buckling.kz" in standard.features else ()
    return BUCKLING_KEYS[form] + twist if form else ()


def buckling_form_of(calc: Calc, standard: Standard, shape: Shape) -> BucklingForm | None:
    """None if this calculation cannot have a compression check."""
    connection = calc.connection
    if connection.pin:
        return None
    return buckling_form(standard, shape, connection.connected, calc.member.arrangement, bool(connection.lug))


def refuse_uncovered(calc: Calc, standard: Standard, shape: Shape) -> None:
    _refuse_basis(calc, standard)
    for field, feature in FEATURES.items():
        if field not in standard.features and feature.used(calc):
            raise InputError(field, f"{standard.name}, as Tiesheet covers it, has no rule for {feature.name}.")
    if shape not in standard.shapes:
        raise InputError("member.section", f"{standard.name} has no rule for the end of {SHAPE_NAMES[shape]}.")
    connected, name = calc.connection.connected, SHAPE_NAMES[shape]
    if connected not in (CONNECTED[shape] or (None,)) and not (calc.connection.elsewhere and connected is None):
        choices = (
            f"is connected by {_either(CONNECTED[shape])}"
            if CONNECTED[shape]
            else "has only one element, so leave this out"
        )
        raise InputError("connection.connected", f"{name[0].upper()}{name[1:]} {choices}.")
    if calc.member.arrangement not in (offered := arrangements(shape, connected)):
        raise InputError("member.arrangement", f"For {name} connected in this way, choose {_either(offered)}.")
    _refuse_parts(calc, shape, _connection_type(calc, connection_types(standard, shape, connected), name))


def _refuse_basis(calc: Calc, standard: Standard) -> None:
    if not standard.methods and calc.method:
        raise InputError("method", f"{standard.name} has one method, limit states, so leave this out.")
    if standard.methods and calc.method not in standard.methods and (calc.method or len(standard.methods) > 1):
        raise InputError("method", f"For {standard.name}, choose {_either(standard.methods)}.")
    if calc.annex and calc.annex not in standard.annexes:
        advice = f"choose {_either(standard.annexes)}" if standard.annexes else "leave this out"
        raise InputError("annex", f"For {standard.name}, {advice}.")
    if calc.units and calc.units not in standard.unit_systems:
        raise InputError("units", f"{standard.name} is calculated in {_either(standard.unit_systems)} units.")


def _connection_type(calc: Calc, offered: Sequence[ConnectionType], name: str) -> str | None:
    given = [joint for joint in ("bolts", "welds", "pin") if getattr(calc.connection, joint)]
    if calc.connection.elsewhere:
        if given:
            raise InputError("connection.elsewhere", f"This replaces the {given[0]}: give one or the other.")
        return "elsewhere"
    if len(given) > 1:
        raise InputError(
            f"connection.{given[1]}", f"A connection that shares its force with {given[0]} is not covered."
        )
    if given and given[0] not in offered:
        how = f"takes {_either(offered)}" if offered else "is held by its thread"
        raise InputError(f"connection.{given[0]}", f"This is not covered: {name} connected in this way {how}.")
    if offered and not given:
        raise InputError(f"connection.{offered[0]}", f"The connection needs {_either(offered)}.")
    return given[0] if given else None


def _refuse_parts(calc: Calc, shape: Shape, joint: str | None) -> None:
    given, arrangement = calc.connection, calc.member.arrangement
    fastened, covered = joint in ("bolts", "welds"), bool(given.splice and given.splice.covers)
    allowed = {
        "lug": (
            takes_lug(shape, given.connected, arrangement, joint),
            "Lug angles are covered on angles bolted by one leg and channels bolted by the web, single or back "
            "to back.",
        ),
        "splice": (takes_splice(shape, joint), "Splices are covered for bolted or welded plates."),
        "gusset": (fastened and not given.splice, "A gusset goes with bolts or welds, and not with a splice."),
        "packing": (
            fastened and not covered and given.connected != "slot",
            "Packing applies only to a bolted or welded lap. In a splice it follows from the plate thicknesses.",
        ),
        "gusset_parallel_to": (shape == "rect_hollow", "This applies only to a rectangular hollow section."),
        "slot_clearance": (given.connected == "slot", "This applies only to a slotted hollow section."),
        "thread_pitch": (shape == "rod", "This applies only to a rod."),
    }
    if joint == "elsewhere":
        allowed |= _parts_without_connection(given)
    for key, (fits, message) in allowed.items():
        if getattr(given, key) is not None and not fits:
            raise InputError(f"connection.{key}", message)
    if not (given.gusset or given.elsewhere) and needs_gusset(shape, given.connected, joint, bool(given.lug)):
        raise InputError("connection.gusset.thickness", "This connection cannot be checked without its gusset.")
    if calc.member.stitch_spacing and arrangement == "single":
        raise InputError("member.stitch_spacing", "This applies only to a pair of sections.")


def _parts_without_connection(given: Connection) -> dict[str, tuple[bool, str]]:
    """A gusset's thickness and packing still set the gap in a pair, or an eccentricity."""
    unused = False, "This is part of the connection, which is designed elsewhere."
    plain_gusset = given.gusset is None or set(given.gusset.model_dump(exclude_none=True)) == {"thickness"}
    return dict.fromkeys(("gusset_parallel_to", "slot_clearance", "thread_pitch"), unused) | {
        "gusset": (plain_gusset, "The connection is designed elsewhere, so give only the gusset's thickness."),
        "packing": (given.connected != "slot", unused[1]),
    }


def _either(choices: Sequence[str]) -> str:
    return " or ".join(filter(None, (", ".join(choices[:-1]), choices[-1])))
