"""The general assumptions and "not checked" items that every sheet lists."""

from __future__ import annotations

from apps.engine.tie import Tie
from apps.engine.working.work import Working

SEISMIC_NOTE = "An earthquake load acts, and the seismic rules for braces are not checked."


def state_scope(work: Working, tie: Tie) -> None:
    connection, options = tie.calc.connection, tie.calc.options
    if (tie.bolts or tie.welds) and not (tie.gussets or tie.splice):
        what = "Bearing, grip and spacing" if tie.bolts else "The limits on the welds"
        work.leave_out(f"The gusset, because none was given. {what} are based on the member alone.")
    if tie.gussets:
        work.leave_out(
            "The gusset beyond this connection: its buckling, the forces from other members, and its own attachment."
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
        work.leave_out("Shear and bending of the pin itself, and the other plates that it passes through.")
    if options.credit_leading_bolts and (tie.lug or not tie.bolts):
        work.assume("Credit for leading bolts was selected, but does not apply to this connection.")
    if tie.calc.load.has_earthquake:
        work.note_beside_verdict(SEISMIC_NOTE)
        work.leave_out(
            "The seismic rules for braces and their connections (IS 800 section 12, AISC 341). They limit slenderness, "
            "and can require a connection that is stronger than the member."
        )
    work.leave_out("Bending from self-weight or other loads, and eccentricity beyond what shear lag allows for.")
    work.leave_out("Fatigue, brittle fracture, fire, vibration, elongation and seismic detailing.")
    work.leave_out("The member's other end, unless it is the same as this one.")
