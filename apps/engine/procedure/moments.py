"""The moments on the member: those entered and those from its connection, with the axial force that they act with."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Literal, NamedTuple

from apps.engine.procedure.eccentricity import Eccentricity
from apps.engine.procedure.member_properties import AXES, Axis, Properties
from apps.engine.working.expressions import Expr, Symbol, absolute, sqrt
from apps.engine.working.work import Working

Signed = dict[Axis, Symbol]
Kind = Literal["tension", "compression"]


class Moment(NamedTuple):
    size: Symbol
    sign: int  # Always 1 where the section's strength is the same both ways.
    from_connection: bool  # In whole or in part. That part is uniform along the member, and first-order.


class MomentCase(NamedTuple):
    kind: Kind
    force: Symbol
    moments: Mapping[Axis, Moment]
    alone: str = ""  # Names the moment that acts without the other, where one could relieve the other.


def sign_matters(properties: Properties, axis: Axis) -> bool:
    return properties.is_single_angle or (axis == "x" and properties.section.shape in ("tee", "angle"))


def compressed_side(properties: Properties, axis: Axis, sign: int) -> str:
    """The part that a moment of this sign compresses, for a section where `sign_matters`."""
    if properties.is_single_angle and axis == "y":
        return "the heel" if sign > 0 else "the toes"
    if properties.is_single_angle:
        return f"the {properties.point_name('short_toe' if sign > 0 else 'long_toe')}"
    if properties.is_pair:
        return "the outstanding legs" if sign > 0 else "the toes of the connected legs"
    return "the flange" if sign > 0 else "the tip of the stem"


def moment_cases(
    work: Working, properties: Properties, forces: Mapping[Kind, Symbol], eccentricities: Sequence[Eccentricity]
) -> list[MomentCase]:
    """The entered moments act in full with each of the forces."""
    entered, cases = _entered(work, properties), []
    entered_alone = cache(lambda: _on_bending_axes(work, properties, entered, ()))
    for kind, force in forces.items():
        acting = [each for each in eccentricities if force.value and (kind == "compression" or each.in_tension)]
        if acting:
            cases += _with_connection(work, properties, kind, force, entered, acting, entered_alone)
        elif entered:
            cases.append(MomentCase(kind, force, entered_alone()))
    return [case for case in cases if case.moments]


def _entered(work: Working, properties: Properties) -> Signed:
    load, entered = properties.tie.calc.load, {}
    for axis, moment in zip(AXES, (load.moment_x, load.moment_y), strict=True):
        if moment:
            signed = sign_matters(properties, axis)
            words = f"Design moment about {axis}, as entered"
            if properties.is_single_angle:
                words += f", positive where it compresses the {'outstanding' if axis == 'x' else 'connected'} leg"
            entered[axis] = work.moment(f"M_{axis}", moment if signed else abs(moment), words)
    return entered


def _with_connection(
    work: Working,
    properties: Properties,
    kind: Kind,
    force: Symbol,
    entered: Signed,
    acting: list[Eccentricity],
    entered_alone: Callable[[], dict[Axis, Moment]],
) -> list[MomentCase]:
    tag, connection, combined = kind[0], {}, dict(entered)
    for axis, distance, _ in acting:
        words = f"Moment about {axis} from the eccentricity of the {kind}"
        signed = -1 * force if kind == "tension" and sign_matters(properties, axis) else force
        connection[axis] = combined[axis] = work.moment_of_force(f"M_e{axis},{tag}", signed * distance, words)
        if axis in entered:
            combined[axis] = work.moment(f"M_{axis},{tag}", entered[axis] + connection[axis], "Total moment")
    cases = [MomentCase(kind, force, _on_bending_axes(work, properties, combined, tuple(connection), f",{tag}"))]
    opposed = any(entered[axis].value * connection[axis].value < 0 for axis in connection if axis in entered)
    if opposed or (entered and properties.is_single_angle):
        work.remark("The entered moment and the connection's may relieve each other, so each is also checked alone.")
        cases.append(MomentCase(kind, force, entered_alone(), "the entered moment"))
        moments = _on_bending_axes(work, properties, connection, tuple(connection), f",{tag}e")
        cases.append(MomentCase(kind, force, moments, "the connection's moment"))
    return cases


def _on_bending_axes(
    work: Working, properties: Properties, moments: Signed, from_connection: tuple[Axis, ...], tag: str = ""
) -> dict[Axis, Moment]:
    if properties.is_single_angle:
        moments, from_connection = _resolved(work, properties, moments, tag), AXES if from_connection else ()
    elif properties.section.shape in ("rod", "round_hollow") and "y" in moments:
        resultant = sqrt(moments["x"] ** 2 + moments["y"] ** 2) if "x" in moments else moments["y"]
        moments = {"x": work.moment("M", resultant, "Resultant moment on the round section, taken to act about x")}
    sized = {}
    for axis, moment in moments.items():
        sign = 1 if moment.value > 0 else -1
        if sign < 0 or properties.is_single_angle:
            words = f"Magnitude of ${moment.name}$, which compresses {compressed_side(properties, axis, sign)}"
            moment = work.moment(f"M_r{properties.letter(axis)}{tag}", absolute(moment), words)
        if moment.value:
            sized[axis] = Moment(moment, sign, axis in from_connection)
    return sized


def _resolved(work: Working, properties: Properties, moments: Signed, tag: str) -> Signed:
    """The moments about an angle's principal axes. A positive one compresses the toe of the short leg, or the heel."""
    tan = properties.component("tan_alpha")
    cos = properties.write("cosα", 1 / sqrt(1 + tan**2), 0, "Cosine of the angle to the principal axes")
    sin = properties.write("sinα", tan * cos, 0, "Sine of that angle")
    Mx, My = (moments.get(axis, Symbol(f"M_{axis}", 0.0)) for axis in AXES)
    # The moment in the plane of the long leg, and that in the plane of the short one.
    long, short = (My, Mx) if properties.by_short_leg else (Mx, My)
    formulas: dict[Axis, Expr] = {"x": long * cos - short * sin, "y": long * sin + short * cos}
    return {
        axis: work.moment(f"M_{properties.letter(axis)}{tag}", formula, f"Moment about {properties.axis_name(axis)}")
        for axis, formula in formulas.items()
        if abs(formula.value) > 1e-9 * (abs(Mx.value) + abs(My.value))
    }
