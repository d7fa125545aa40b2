"""The member without its connection: section, steel, connected face and slot."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from apps.engine.calcfile import Calc, Dimensions, Strengths
from apps.engine.errors import InputError
from apps.engine.geometry.faces import connected_face, plate_face
from apps.engine.geometry.section import Section
from apps.engine.geometry.shapes import from_dimensions, measured
from apps.engine.materials import Steel, steel_for, steel_grade
from apps.engine.standard import Standard
from apps.engine.tie import Ply, Slot, Tie
from apps.engine.working.numbers import exceeds, show
from apps.engine.working.units import Units


def section_of(choice: str | Dimensions, sections: Mapping[str, Section], units: Units, field: str) -> Section:
    if not isinstance(choice, str):
        return from_dimensions(choice, units.system, field)
    if choice not in sections:
        raise InputError(field, f"“{choice}” is not in the catalogues.")
    return sections[choice].in_units(units.system)


def plate_steel(tie: Tie, choice: str | Strengths | None, thickness: float, field: str) -> Steel:
    """The steel of a gusset, cover or lug. The default is the member's steel, or the plate grade that goes with it."""
    if choice is None:
        choice = tie.calc.member.steel
        if isinstance(choice, str):
            choice = steel_grade(choice, field).plate_grade or choice
    return steel_for(choice, thickness, tie.units, field, table=tie.steel_table)


def _refuse_unknown_grades(calc: Calc, standard: Standard) -> None:
    """Any known grade is accepted, but the message offers only those of the standard's own catalogue."""
    connection = calc.connection
    choices = {
        "member.steel": calc.member.steel,
        "connection.gusset.steel": connection.gusset and connection.gusset.steel,
        "connection.pin.steel": connection.pin and connection.pin.steel,
        "connection.splice.other_steel": connection.splice and connection.splice.other_steel,
        "connection.splice.cover_steel": connection.splice and connection.splice.cover_steel,
    }
    for field, choice in choices.items():
        if isinstance(choice, str):
            steel_grade(choice, field, standard.catalogue)


def bare_member(calc: Calc, section: Section, units: Units, standard: Standard) -> Tie:
    _refuse_unknown_grades(calc, standard)
    member, connection = calc.member, calc.connection
    if isinstance(member.steel, str) and steel_grade(member.steel, "member.steel").full_wall:
        section = _with_full_wall(section)
    if member.hot_finished and section.family.startswith("CF"):
        raise InputError("member.hot_finished", f"{section.name} is cold formed. For a hot finished tube, name it HF.")
    if section.nominal_thickness and not isinstance(member.section, str):
        section = standard.tube(calc, section)
    is_round, table = section.shape == "round_hollow", standard.steel_table(calc)
    steel = steel_for(member.steel, section.thickest, units, "member.steel", is_round, standard.uses_a500_2021, table)
    components = 1 if member.arrangement == "single" else 2
    slot = (
        _slot(calc, section, units, standard) if connection.connected == "slot" and not connection.elsewhere else None
    )
    face = (
        plate_face(slot.in_plane, section.thickness, "wall") if slot else connected_face(section, connection.connected)
    )
    faces = 2 if connection.connected in ("flanges", "slot") else 1
    packing = connection.packing.thickness if connection.packing else 0.0
    gap = (connection.gusset.thickness if connection.gusset else 0.0) + 2 * packing
    return Tie(
        calc=calc,
        units=units,
        section=section,
        components=components,
        area=member.properties.area or section.area,
        steel=steel,
        member=Ply("member", "member", face, steel, components * faces),
        gap=gap if components == 2 else 0.0,
        packing=packing,
        slot=slot,
        steel_table=table,
        notation=standard.notation,
    )


def _with_full_wall(section: Section) -> Section:
    wall = section.nominal_thickness
    if wall <= section.thickness:
        return section
    return replace(measured(replace(section, thickness=wall)), mass=section.mass, source="its full nominal wall")


def _slot(calc: Calc, section: Section, units: Units, standard: Standard) -> Slot:
    connection = calc.connection
    assert connection.gusset is not None
    usual = units.length_from(*standard.slot_clearance)
    clearance = usual if connection.slot_clearance is None else connection.slot_clearance
    sides = (section.depth, section.width)
    in_plane, across = reversed(sides) if connection.gusset_parallel_to == "short_walls" else sides
    width = connection.gusset.thickness + clearance
    room = across - 2 * (section.corner_radii[0] if section.shape == "rect_hollow" else section.thickness)
    if width >= room:
        message = (
            f"The slot would be {show(width)} {units.length_in_text} wide, and the tube has room for {show(room)}."
        )
        raise InputError("connection.gusset.thickness", message)
    return Slot(width, in_plane, across, root_gap=clearance / 2 if exceeds(clearance, usual) else 0.0)
