"""The second plate of a splice or lap joint, the covers and the packing."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from apps.engine.assembly.member import plate_steel, section_of
from apps.engine.calcfile import Splice
from apps.engine.errors import InputError
from apps.engine.geometry.faces import plate_face
from apps.engine.geometry.holes import ErrorFields, refuse_off_the_ply, reversed_holes
from apps.engine.geometry.section import Section
from apps.engine.tie import BoltGroup, Ply, SplicePlates, Tie, WeldGroup

FIELD = "connection.splice"


def with_splice(tie: Tie, splice: Splice, sections: Mapping[str, Section]) -> Tie:
    section = section_of(splice.other, sections, tie.units, f"{FIELD}.other")
    if section.shape != "plate":
        raise InputError(f"{FIELD}.other", "The other member of a splice must be a plate.")
    steel = plate_steel(tie, splice.other_steel, section.thickness, f"{FIELD}.other_steel")
    other = Ply("other", "other plate", plate_face(section.depth, section.thickness, "other plate"), steel)
    plates = SplicePlates(section, other, _cover(tie, splice, sections))
    if plates.cover:
        tie = replace(tie, packing=abs(section.thickness - tie.section.thickness))
    if tie.bolts:
        return _bolted(tie, tie.bolts, plates)
    assert tie.welds is not None
    return _welded(tie, tie.welds, plates)


def _cover(tie: Tie, splice: Splice, sections: Mapping[str, Section]) -> Ply | None:
    if not splice.covers:
        if splice.cover or splice.cover_steel:
            raise InputError(f"{FIELD}.cover", "A lap joint has no cover. Choose 1 or 2 covers, or leave this out.")
        return None
    if not splice.cover:
        raise InputError(f"{FIELD}.cover", "Give the cover's width and thickness.")
    plate = section_of(splice.cover, sections, tie.units, f"{FIELD}.cover")
    steel = plate_steel(tie, splice.cover_steel, plate.thickness, f"{FIELD}.cover_steel")
    return Ply("cover", "cover", plate_face(plate.depth, plate.thickness, "cover"), steel, splice.covers)


def _bolted(tie: Tie, bolts: BoltGroup, plates: SplicePlates) -> Tie:
    opposed = reversed_holes(bolts.holes, tie.lap)
    other = replace(plates.other, holes=bolts.holes if plates.cover else opposed)
    cover = plates.cover and replace(plates.cover, holes=opposed)
    for ply in filter(None, (other, cover)):
        field = f"{FIELD}.{ply.key}.width"
        refuse_off_the_ply(ply.face, ply.holes, bolts.hole, ErrorFields(field, field, field), tie.units.length)
    outer = cover.count * cover.face.thickness if cover else other.face.thickness
    inner = max(tie.section.thickness, other.face.thickness) if cover else bolts.grip
    return replace(tie, bolts=replace(bolts, grip=inner + outer), splice=replace(plates, other=other, cover=cover))


def _welded(tie: Tie, welds: WeldGroup, plates: SplicePlates) -> Tie:
    """The welds run along the edges of the narrower of the two plates that they join."""

    def joined(ply: Ply, *others: Ply) -> Ply:
        half = min(part.face.high for part in (ply, *others))
        return replace(ply, weld_lines=((-half, welds.sides[0]), (half, welds.sides[1])))

    member, other, cover = tie.member, plates.other, plates.cover
    member, other = joined(member, cover or other), joined(other, cover or member)
    cover = cover and joined(cover, member, other)
    width = 2 * (cover or member).weld_lines[1][0]
    group = replace(welds, width=width, sets=cover.count if cover else 1)
    return replace(tie, member=member, welds=group, splice=replace(plates, other=other, cover=cover))
