"""Refuses buckling and bending inputs that do not fit the member, and names those that are missing."""

from __future__ import annotations

from apps.engine.calcfile import Buckling, Calc
from apps.engine.errors import InputError
from apps.engine.geometry.section import Shape
from apps.engine.standard import Standard
from apps.engine.supported import BUCKLING_INPUTS, BUCKLING_KEYS, FEATURES, MEMBER_FEATURES, buckling_form_of
from apps.engine.tie import Tie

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
    if member.lateral_length and member.lateral_length < MIN_LATERAL_LENGTH:
        raise InputError("member.lateral_length", "Give 0 if the member is held throughout.")
    if member.stitches and member.arrangement == "single":
        raise InputError("member.stitches", "This applies only to a pair of sections.")
    if member.hot_finished and shape not in ("rect_hollow", "round_hollow"):
        raise InputError("member.hot_finished", "This applies only to a hollow section.")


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


def refuse_thinner_other_plate(tie: Tie) -> None:
    if tie.calc.member.buckling and tie.splice and tie.splice.other_section.thickness < tie.section.thickness:
        message = "The other plate is thinner, so it would buckle first. Enter the thinner plate as the member."
        raise InputError("connection.splice.other", message)


def inputs_for_compression(calc: Calc, standard: Standard, shape: Shape) -> tuple[tuple[str, ...], str]:
    """The keys that a calculation needs before its compression can be checked, and a sentence that says so."""
    form = buckling_form_of(calc, standard, shape)
    if form is None:
        reason = "for a pin-connected member" if calc.connection.pin else f"under {standard.name}"
        return (), f"Tiesheet does not check compression {reason}."
    keys = tuple(f"member.buckling.{key}" for key in BUCKLING_KEYS[form])
    words = BUCKLING_INPUTS[form]
    if calc.member.length is None:
        keys, words = ("member.length", *keys), f"the member's length, and {words}"
    return keys, f"To complete the calculation, give {words}."
