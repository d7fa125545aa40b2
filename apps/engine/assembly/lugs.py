"""Lug angles, and the holes that they add."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from apps.engine.assembly.member import section_of
from apps.engine.calcfile import Lug
from apps.engine.errors import InputError
from apps.engine.figures import Face, Rib
from apps.engine.gauges import leg_gauges
from apps.engine.geometry.faces import leg_face
from apps.engine.geometry.holes import ErrorFields, refuse_impossible
from apps.engine.geometry.section import Section
from apps.engine.materials import steel_for
from apps.engine.tie import LugAngles, Ply, Tie

FIELD = "connection.lug"


def with_lugs(tie: Tie, lug: Lug, sections: Mapping[str, Section]) -> Tie:
    given, bolts = tie.calc.connection.bolts, tie.bolts
    assert given is not None and bolts is not None
    angle = section_of(lug.section, sections, tie.units, f"{FIELD}.section")
    if angle.shape != "angle":
        raise InputError(f"{FIELD}.section", "A lug must be an angle.")
    if given.pitch is None or given.end is None:
        field = "connection.bolts.holes" if given.holes else "connection.bolts.pitch"
        raise InputError(
            field, "A lug angle uses the member's pitch and end distance, so the bolts must be in a regular pattern."
        )
    if tie.packing:
        raise InputError("connection.packing", "Packing under a lug angle is not covered.")
    pitch, end = given.pitch, given.end
    steel = steel_for(tie.calc.member.steel, angle.thickness, tie.units, "member.steel", table=tie.steel_table)
    count = tie.components * (2 if tie.section.shape == "channel" else 1)

    def leg(ply: Ply, bolts_in_line: int, gauge: float, field: str) -> Ply:
        holes = tuple((end + row * pitch, gauge) for row in range(bolts_in_line))
        error_fields = ErrorFields(field, "connection.bolts.end", "connection.bolts.pitch")
        refuse_impossible(ply.face, holes, bolts.hole, error_fields, tie.units.length)
        return replace(ply, holes=holes, count=count)

    face = outstanding_face(tie)
    on_gusset = (lug.gusset_bolts, *_gauge(tie, lug.gusset_gauge, angle.depth, "gusset_gauge"))
    on_member = (lug.member_bolts, *_gauge(tie, lug.member_gauge, min(angle.width, face.high), "member_gauge"))
    gusset_leg = leg(Ply("lug", "lug's leg on the gusset", _lug_face(angle, True), steel), *on_gusset)
    member_leg = leg(Ply("lug", "lug's leg on the member", _lug_face(angle, False), steel), *on_member)
    outstanding = leg(Ply("lug", f"member's {face.name}", face, tie.steel), *on_member)
    return replace(tie, lug=LugAngles(angle, count, gusset_leg, member_leg, outstanding))


def _lug_face(angle: Section, long: bool) -> Face:
    return replace(leg_face(angle, long), name="lug's leg")


def outstanding_face(tie: Tie) -> Face:
    """The member's other leg or its flange, with y from the face that lies on the gusset."""
    section = tie.section
    if section.shape == "angle":
        return replace(leg_face(section, tie.calc.connection.connected == "short_leg"), name="outstanding leg")
    web = Rib("web", 0, section.thickness, 0, section.k1)
    return Face("outstanding flange", 0, section.width, section.flange_thickness, low_free=False, ribs=(web,))


def _gauge(tie: Tie, given: float | None, leg: float, key: str) -> tuple[float, str]:
    """The gauge, and the field to name if its holes do not fit."""
    if given:
        return given, f"{FIELD}.{key}"
    if not (standard := leg_gauges(leg, tie.units.system)):
        raise InputError(f"{FIELD}.{key}", "This leg is too narrow to have a standard gauge.")
    return standard[0][0], f"{FIELD}.section"
