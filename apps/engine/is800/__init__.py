"""IS 800:2007, with Amendment 1 (2012)."""

from __future__ import annotations

from apps.engine.is800 import loads, tables
from apps.engine.is800.guidance import GUIDANCE
from apps.engine.is800.sequence import check_tie
from apps.engine.is800.sizing import SIZING
from apps.engine.materials import INDIAN
from apps.engine.procedure.threads import THREAD_AREAS
from apps.engine.standard import Standard
from apps.engine.supported import MEMBER_FEATURES, SHAPE_NAMES
from apps.engine.working.notation import Notation

STANDARD = Standard(
    name="IS 800:2007",
    methods=(),
    unit_systems=("SI",),
    shapes=tuple(SHAPE_NAMES),
    features=frozenset(
        {
            "connection.lug",
            "connection.bolts.slip",
            "connection.bolts.slip.at",
            "connection.thread_pitch",
            "load.seismic",
            "load.service_tension",
            "options.rupture_method",
            "options.exempt_from_minimum_force",
            "options.minimum_force",
            "options.pretensioned",
            "member.hot_finished",
            *MEMBER_FEATURES,
        }
    ),
    catalogue=INDIAN,
    bolt_grades=("4.6", "4.8", "5.6", "5.8", "6.8", "8.8", "8.8S", "10.9", "10.9S"),
    bolt_diameters={"SI": tuple(THREAD_AREAS)},
    electrodes=("E41", "E51", "E60", "E70", "E80"),
    default_electrode=None,
    combinations=(),
    basis=lambda calc: "IS 800:2007 with Amendment 1, limit state method",
    holes=tables.holes,
    check=check_tie,
    sizing=SIZING,
    guidance=GUIDANCE,
    one_leg_buckling="restraint",
    notation=Notation(connector_spacing="Tack spacing"),
    load_table=lambda method, annex: loads.STRENGTH,
)
