"""Refuses buckling and bending inputs that do not fit the member, and names those that are missing."""

from __future__ import annotations

from apps.engine.calcfile import Buckling, Calc, RectHollow
from apps.engine.errors import InputError
from apps.engine.geometry.section import Shape
from apps.engine.standard import Standard
from apps.engine.supported import BUCKLING_INPUTS, BUCKLING_KEYS, FEATURES, MEMBER_FEATURES, buckling_form_of
from apps.engine.tie import Tie
from apps.engine.working.numbers import exceeds

MIN_LATERAL_LENGTH = 0.001


def refuse_unfit_restraint(calc: Calc, standard: Standard, shape: Shape) -> None:
    member, load, gusset = calc.member, calc.load, calc.connection.gusset
    for field in (*MEMBER_FEATURES, "load.second_order") if calc.connection.pin else ():
        if FEATURES[field].used(calc):
            raise InputError(
                field, f"A pin-connected member is checked in tension only, without {FEATURES[field].name}."
            )
    if member.buckling:
        _refuse_buckling(calc, member.buckling, standard, shape)
    elif gusset and gusset.buckling:
        raise InputError("member.buckling", "The gusset's buckling is checked with the member's, so give this too.")
    if load.has_moment and member.length is None:
        raise InputError("member.length", "A member with a moment needs its length.")
    if load.has_moment and member.arrangement == "star":
        raise InputError(f"load.moment_{'x' if load.moment_x else 'y'}", "Bending is not covered for angles in a star.")
    _refuse_turned_tube(calc)
    if member.lateral_length and member.lateral_length < MIN_LATERAL_LENGTH:
        raise InputError("member.lateral_length", "Give 0 for continuous lateral restraint.")
    if member.stitches and member.arrangement == "single":
        raise InputError("member.stitches", "This applies only to a pair of sections.")
    if member.hot_finished and shape not in ("rect_hollow", "round_hollow"):
        raise InputError("member.hot_finished", "This applies only to a hollow section.")


def _refuse_turned_tube(calc: Calc) -> None:
    """A tube's longer side is always its depth, so x and y would not be the axes that the dimensions suggest."""
    tube, buckling = calc.member.section, calc.member.buckling
    axes_matter = calc.load.has_moment or (buckling and buckling.kx != buckling.ky)
    if axes_matter and isinstance(tube, RectHollow) and tube.width > tube.depth:
        raise InputError(
            "member.section.depth",
            "The x axis of a tube is its major axis. Give the longer side as the depth, and give the moments and "
            "effective length factors for those axes.",
        )


def _refuse_buckling(calc: Calc, given: Buckling, standard: Standard, shape: Shape) -> None:
    if calc.member.length is None:
        raise InputError("member.length", "The buckling check needs the member's length.")
    if shape == "angle" and calc.member.arrangement == "single" and calc.connection.connected is None:
        raise InputError(
            "connection.connected",
            "The strength of a single angle in compression depends on how it is loaded. Choose long_leg or short_leg, "
            "or both_legs if the force passes through its centroid.",
        )
    form = buckling_form_of(calc, standard, shape)
    assert form is not None
    taken = (*BUCKLING_KEYS[form], *(("kz",) if form == "factors" else ()))
    for key in Buckling.model_fields:
        if getattr(given, key) is not None and key not in taken:
            message = f"This does not apply to this member. Under {standard.name} it takes {BUCKLING_INPUTS[form]}."
            raise InputError(f"member.buckling.{key}", message)
    for key in BUCKLING_KEYS[form]:
        if getattr(given, key) is None:
            raise InputError(f"member.buckling.{key}", f"This is required: give {BUCKLING_INPUTS[form]}.")


def refuse_weaker_other_plate(tie: Tie) -> None:
    """Only the member is checked for buckling and bending, so the plate that it is spliced to must be as strong."""
    if not (tie.splice and (tie.calc.member.buckling or tie.calc.load.has_moment)):
        return
    member, other = tie.section, tie.splice.other_section
    reasons = {
        "is thinner": exceeds(member.thickness, other.thickness),
        "is narrower": exceeds(member.depth, other.depth),
        "has a lower yield strength": exceeds(member.area * tie.steel.fy, other.area * tie.splice.other.steel.fy),
    }
    if reason := next((words for words, is_weaker in reasons.items() if is_weaker), None):
        raise InputError(
            "connection.splice.other",
            f"The other plate {reason}, so it may fail first in buckling or bending. Enter the weaker plate as the "
            "member, or check each plate as a member of its own.",
        )


def lacks_reversed_force(calc: Calc) -> bool:
    """Whether a design tension is declared to reverse, and the compression that results is not given."""
    load = calc.load
    return load.reversal == "other" and load.tension is not None and load.compression is None


def inputs_for_compression(calc: Calc, standard: Standard, shape: Shape) -> tuple[tuple[str, ...], str]:
    """The keys that a calculation needs before its compression can be checked, and a sentence that says so."""
    form = buckling_form_of(calc, standard, shape)
    if form is None:
        reason = "for a pin-connected member" if calc.connection.pin else f"under {standard.name}"
        return (), f"Tiesheet does not check compression {reason}."
    missing: dict[str, tuple[str, ...]] = {}
    if calc.member.length is None:
        missing["the member's length"] = ("member.length",)
    if not calc.member.buckling:
        keys = tuple(f"member.buckling.{key}" for key in BUCKLING_KEYS[form])
        missing[BUCKLING_INPUTS[form]] = keys
    if lacks_reversed_force(calc):
        missing["the design compression"] = ("load.compression",)
    return sum(missing.values(), ()), f"To complete the calculation, give {', and '.join(missing)}."
