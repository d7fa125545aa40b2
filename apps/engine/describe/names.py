"""The short names of the member and its connection."""

from __future__ import annotations

from apps.engine.describe.text import size_text
from apps.engine.tie import BoltGroup, Tie, WeldGroup
from apps.engine.working.units import SI

ARRANGEMENTS = {"back_to_back": "back to back", "star": "in a star"}


def member_name(tie: Tie) -> str:
    if tie.components == 1:
        return tie.section.name
    return f"{tie.components} {tie.section.name}, {ARRANGEMENTS[tie.calc.member.arrangement]}"


def joint_name(tie: Tie) -> str:
    if tie.calc.connection.elsewhere:
        return "Member only: connection designed elsewhere"
    if tie.pin:
        return f"{size_text(tie, tie.pin.diameter)} pin" + (" in an eyebar" if tie.pin.eyebar else "")
    if tie.bolts:
        plural = "s" if tie.bolt_count > 1 else ""
        term = "slip-critical" if tie.calc.method else "slip-resistant"  # The first is the term of AISC 360.
        kind = f"{term} " if is_slip_resistant(tie) else ""
        words = [f"{tie.bolt_count} {bolt_name(tie, tie.bolts)} {kind}bolt{plural}"]
    elif tie.welds:
        words = [f"{fillet_name(tie, tie.welds)} fillet welds"]
    else:
        return "Threaded end"
    if tie.splice and tie.splice.cover:
        words[0] += " on each side"
    if connected := connected_part(tie):
        words[0] += f", {connected}"
    if tie.lug:
        words.append(f"lug angle {tie.lug.section.name}")
    if tie.gussets:
        words.append(f"{size_text(tie, tie.gussets[0].face.thickness)} gusset")
    if tie.splice:
        cover = tie.splice.cover
        words.append(
            "lap joint" if not cover else f"splice with {'two cover plates' if cover.count == 2 else 'one cover plate'}"
        )
    return ", ".join(words)


def is_slip_resistant(tie: Tie) -> bool:
    return bool(tie.calc.connection.bolts and tie.calc.connection.bolts.slip)


def bolt_name(tie: Tie, bolts: BoltGroup) -> str:
    metric = tie.table_units.system == "SI"
    size = (
        f"M{SI.length_from(tie.units.system, bolts.diameter):.0f}" if metric else f"× {size_text(tie, bolts.diameter)}"
    )
    return f"{size} {'grade ' if bolts.grade.is_property_class else ''}{bolts.grade.name}"


def connected_part(tie: Tie) -> str:
    if tie.calc.connection.connected == "slot":
        return "slotted tube"
    if tie.calc.connection.connected is None:
        return ""
    if tie.member.face.folded:
        return "both legs connected"
    if tie.member.face.name == "leg":  # An equal angle. "Legs connected" would suggest both of its legs.
        return "one leg of each angle connected" if tie.components > 1 else "one leg connected"
    return f"{tie.member.face.name}{'s' if tie.member.count > 1 else ''} connected"


def fillet_name(tie: Tie, welds: WeldGroup) -> str:
    """The throat, if the weld was given by it. Under a standard that has both, the words say which."""
    if welds.throat is None:
        return size_text(tie, welds.size)
    return f"{size_text(tie, welds.throat)} throat" if is_given_by_throat(tie) else f"{size_text(tie, welds.size)} leg"


def is_given_by_throat(tie: Tie) -> bool:
    return bool(tie.calc.connection.welds and tie.calc.connection.welds.throat)
