"""Eurocode 3: EN 1993-1-1:2005 and EN 1993-1-8:2005, with their corrigenda."""

from __future__ import annotations

from apps.engine.en1993 import annexes, loads, member, tables
from apps.engine.en1993.guidance import GUIDANCE
from apps.engine.en1993.notation import NOTATION
from apps.engine.en1993.sequence import check_tie
from apps.engine.en1993.sizing import SIZING
from apps.engine.materials import EUROPEAN
from apps.engine.standard import Standard
from apps.engine.supported import MEMBER_FEATURES, SHAPE_NAMES

STANDARD = Standard(
    name="EN 1993:2005",
    methods=(),
    unit_systems=("SI",),
    shapes=tuple(SHAPE_NAMES),
    features=frozenset(
        {
            *MEMBER_FEATURES,
            "connection.bolts.slip",
            "connection.bolts.slip.at",
            "connection.lug",
            "connection.pin",
            "connection.pin.steel",
            "connection.thread_pitch",
            "connection.welds.throat",
            "load.service_tension",
            "member.buckling.kz",
            "member.hot_finished",
            "options.weld_method",
            "partial_factors",
        }
    ),
    catalogue=EUROPEAN,
    bolt_grades=("8.8", "4.6", "5.6", "10.9"),
    bolt_diameters={"SI": tables.BOLT_DIAMETERS},
    electrodes=(),
    default_electrode=None,
    combinations=(),
    basis=annexes.basis,
    holes=tables.holes,
    check=check_tie,
    sizing=SIZING,
    guidance=GUIDANCE,
    load_table=lambda method, annex: loads.ultimate_combinations(annexes.annex_named(annex)),
    annexes=tuple(annexes.ANNEXES),
    notation=NOTATION,
    limits_slenderness=False,
    angles_buckle_on_tabulated_axes=True,
    steel_table=lambda calc: annexes.annex_named(calc.annex).steel_table,
    tube=member.tube_by_dimensions,
)
