"""Builds the `Tie` that a calc file describes, and refuses one that cannot exist."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from apps.engine.assembly.bolts import bolted
from apps.engine.assembly.gussets import with_gussets
from apps.engine.assembly.lugs import with_lugs
from apps.engine.assembly.member import bare_member, plate_steel, section_of
from apps.engine.assembly.restraint import refuse_unfit_restraint, refuse_weaker_other_plate
from apps.engine.assembly.splices import with_splice
from apps.engine.assembly.welds import welded
from apps.engine.calcfile import Calc
from apps.engine.geometry.section import Section
from apps.engine.standard import Standard
from apps.engine.supported import refuse_uncovered
from apps.engine.tie import Tie
from apps.engine.working.units import UNITS


def assemble(calc: Calc, standard: Standard, sections: Mapping[str, Section]) -> Tie:
    units, connection = UNITS[calc.units or standard.unit_systems[0]], calc.connection
    section = section_of(calc.member.section, sections, units, "member.section")
    refuse_uncovered(calc, standard, section.shape)
    refuse_unfit_restraint(calc, standard, section.shape)
    tie = bare_member(calc, section, units, standard)
    if connection.bolts:
        tie = bolted(tie, connection.bolts, standard)
    if connection.welds:
        tie = welded(tie, connection.welds, standard)
    if connection.pin:
        tie = replace(tie, pin=connection.pin)
    if connection.pin and "connection.pin.steel" in standard.features:
        tie = replace(
            tie, pin_steel=plate_steel(tie, connection.pin.steel, connection.pin.diameter, "connection.pin.steel")
        )
    if connection.lug:
        tie = with_lugs(tie, connection.lug, sections)
    if connection.gusset and not connection.elsewhere:
        tie = with_gussets(tie, connection.gusset)
    if connection.splice:
        tie = with_splice(tie, connection.splice, sections)
        refuse_weaker_other_plate(tie)
    return tie
