"""The sheet's table of inputs, and the short names of the member and its connection."""

from __future__ import annotations

from collections.abc import Sequence

from apps.engine.describe.connection import (
    bolt_rows,
    elsewhere_rows,
    gusset_rows,
    lug_rows,
    pin_rows,
    splice_rows,
    weld_rows,
)
from apps.engine.describe.member import SERVICE_LOADS, TYPED_FIGURES, load_rows, member_rows
from apps.engine.describe.names import is_given_by_throat, joint_name, member_name
from apps.engine.describe.properties_used import PropertiesUsed
from apps.engine.describe.symbols import symbol_key
from apps.engine.tie import Tie
from apps.engine.working.entries import Given, InputGroup, Part

__all__ = ["SERVICE_LOADS", "TYPED_FIGURES", "inputs", "is_given_by_throat", "joint_name", "member_name", "symbol_key"]


def inputs(tie: Tie, parts: Sequence[Part]) -> tuple[InputGroup, ...]:
    used = PropertiesUsed(tie, parts)
    groups = {
        "Member": member_rows(tie, used),
        "Load": load_rows(tie, tie.calc.load),
        "Bolts": [*bolt_rows(tie, tie.bolts), *used.of_bolts()] if tie.bolts else [],
        "Welds": weld_rows(tie, tie.welds) if tie.welds else [],
        "Connection": elsewhere_rows(tie),
        "Pin": pin_rows(tie),
        "Gusset": gusset_rows(tie),
        "Splice": splice_rows(tie),
        "Lug angle": lug_rows(tie),
    }
    return tuple(
        InputGroup(title, tuple(Given(tie.notation.words(label), value) for label, value in rows if value))
        for title, rows in groups.items()
        if rows
    )
