"""The general assumptions and "not checked" items that every sheet lists."""

from __future__ import annotations

from apps.engine.procedure.eccentricity import DECLARED_CONCENTRIC, is_taken_as_concentric
from apps.engine.tie import Tie
from apps.engine.working.numbers import show
from apps.engine.working.work import Working

SEISMIC_NOTE = "An earthquake load acts, and the seismic rules for braces are not checked."


def state_scope(work: Working, tie: Tie) -> None:
    connection, options = tie.calc.connection, tie.calc.options
    if (tie.bolts or tie.welds) and not (tie.gussets or tie.splice):
        what = "Bearing, grip and spacing" if tie.bolts else "The limits on the welds"
        work.leave_out(f"The gusset, because none was given. {what} are based on the member alone.")
    if tie.gussets:
        buckling = "" if connection.gusset and connection.gusset.buckling else "its buckling, "
        work.leave_out(
            f"The gusset beyond this connection: {buckling}the forces from other members, and its own attachment."
        )
        if connection.gusset and connection.gusset.width and connection.connected != "stem":
            work.assume("The gusset is centred on the connection, and both its edges are free.")
        if connection.connected == "stem" or (tie.section.shape, connection.connected) == ("i_section", "web"):
            work.assume("The gusset laps on the flat of the web or stem, and stops at the toe of the flange's fillet.")
    if tie.bolts and connection.gusset and not connection.gusset.end:
        work.assume("The end distance in the gusset is the same as in the member.")
    if tie.splice and tie.splice.cover:
        packing = " One packing plate makes up the difference in thickness." if tie.packing else ""
        work.assume(f"Both sides of the splice have the same bolts or welds.{packing}")
    if tie.section.shape == "rod":
        work.leave_out("Nuts, washers, clevises, turnbuckles and the parts that the rod bears on.")
    if tie.pin:
        unchecked = "Bending" if "pin.double_shear" in work.checks else "Shear and bending"
        work.leave_out(f"{unchecked} of the pin itself, and the other plates that it passes through.")
    if options.credit_leading_bolts and (tie.lug or not tie.bolts):
        work.assume("Credit for leading bolts was selected, but does not apply to this connection.")
    if tie.calc.load.has_earthquake:
        work.note_beside_verdict(SEISMIC_NOTE)
        work.leave_out(
            "The seismic rules for braces and their connections (IS 800 section 12, AISC 341). They limit slenderness, "
            "and can require a connection that is stronger than the member."
        )
    if tie.calc.member.buckling:
        _state_scope_of_compression(work, tie)
    _state_scope_of_bending(work, tie)
    _state_unused_inputs(work, tie)
    work.leave_out("Fatigue, brittle fracture, fire, vibration, elongation and seismic detailing.")
    if connection.elsewhere:
        _state_member_only(work, tie)
    else:
        work.leave_out("The member's other end, unless it is the same as this one.")


def _state_member_only(work: Working, tie: Tie) -> None:
    work.note_beside_verdict("Member only: the connections are designed elsewhere, and are not checked here.")
    work.leave_out("The connections at both ends, including block shear. They are designed elsewhere.")
    section = tie.section
    if not tie.calc.member.buckling or is_taken_as_concentric(tie):
        work.assume("The connections put the force through the centroid, or their moment is among those entered.")
    if section.shape == "angle" and section.depth != section.width and not tie.calc.connection.connected:
        work.assume("No connected leg is given, so the long leg is taken to lie in the plane of the gusset.")


def _state_scope_of_compression(work: Working, tie: Tie) -> None:
    shape, connected = tie.section.shape, tie.calc.connection.connected
    if not tie.welds and shape != "rod":
        work.assume("In compression, every hole in the member is filled by a bolt.")
    lapped = shape == "plate" or connected == "stem" or (shape, connected) == ("i_section", "web")
    compressed = work.checks["member.compression"].demand is not None
    if lapped and tie.calc.options.concentric:
        work.assume(DECLARED_CONCENTRIC)
    elif lapped and not (tie.calc.connection.splice and tie.calc.connection.splice.covers == 2):
        work.leave_out("The eccentricity of a lapped plate, stem or web, out of the plane of the gusset.")
        if shape == "plate" and compressed and not (tie.calc.connection.elsewhere or tie.calc.load.moment_y):
            work.note_beside_verdict(_lap_note(tie))
    if tie.splice and tie.splice.cover:
        work.leave_out("Buckling of the splice's cover plates.")
    if tie.calc.load.reversal == "other" and tie.calc.load.tension is None and not compressed:
        work.note_beside_verdict("The force is declared to reverse, but the loads give no compression to check.")


def _lap_note(tie: Tie) -> str:
    """A plate is so weak about y that this eccentricity, which is small for other shapes, can govern."""
    plies = (*tie.gussets, *((tie.splice.cover or tie.splice.other,) if tie.splice else ()))
    distance = ""
    if plies:
        packing = tie.packing if tie.gussets else 0.0
        eccentricity = (tie.section.thickness + plies[0].face.thickness) / 2 + packing
        distance = f" of {show(eccentricity)} {tie.units.length_in_text}"
    return (
        f"The plate is lapped on one side. The eccentricity{distance} is not checked, and can more than halve its "
        "strength in compression. Unless the lap is held against rotation, enter its moment about y."
    )


def _state_scope_of_bending(work: Working, tie: Tie) -> None:
    bent = "member.bending_x" in work.checks or "member.bending_y" in work.checks
    if not tie.calc.load.has_moment:
        work.leave_out("Bending from self-weight, from loads between the nodes or from end moments: none was given.")
    if bent:
        work.leave_out("Shear, torsion, and holes at the point of maximum moment.")
        work.leave_out("The effect of a moment on the connection.")
    elif work.prints_tension and not tie.calc.connection.elsewhere:
        work.leave_out("Eccentricity of the tension, other than its effect on shear lag.")
    if "member.bending_x" in work.checks and _may_be_held_less_often(tie):
        work.note_beside_verdict(
            "An effective length factor for buckling sideways or twisting is more than 1, but lateral-torsional "
            "buckling is checked over the member's length. Give the lateral length to confirm or change this."
        )
    if bent and tie.calc.member.properties.area:
        work.assume("The overridden area does not change the bending strength.")


def _may_be_held_less_often(tie: Tie) -> bool:
    member = tie.calc.member
    if member.lateral_length is not None or tie.section.shape in ("rod", "rect_hollow", "round_hollow"):
        return False
    return member.buckling is not None and max(member.buckling.ky or 0, member.buckling.kz or 0) > 1


def _state_unused_inputs(work: Working, tie: Tie) -> None:
    member, load = tie.calc.member, tie.calc.load
    bent = "member.bending_x" in work.checks or "member.bending_y" in work.checks
    with_compression = "member.compression_bending" in work.checks
    unused = {
        "the lateral length": member.lateral_length is not None and not bent,
        "the moment gradient factor": load.cb and not bent,
        "$C_m$": load.cm and not with_compression,
        "the second-order option": load.second_order and not with_compression,
        "the type of connector": member.stitches and not member.buckling,
        "the concentric force": tie.calc.options.concentric and DECLARED_CONCENTRIC not in work.assumptions,
    }
    if names := [name for name, is_unused in unused.items() if is_unused]:
        work.assume(f"These inputs do not affect any check of this calculation: {', '.join(names)}.")
