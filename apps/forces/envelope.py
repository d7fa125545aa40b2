"""Collects each member's forces from the tables, and finds its maximum tension and compression."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from apps.engine.working.numbers import show
from apps.engine.working.units import UnitSystem
from apps.forces import load_cases
from apps.forces.end_forces import ORDER_ADVICE, EndForcePairs
from apps.forces.errors import OptionError
from apps.forces.member_forces import Axis
from apps.forces.model_details import ModelDetails
from apps.forces.records import SIGN_RULES, Case, Ledger, Member, Options, Reading, Sign
from apps.forces.units import Unit, force_scale, force_unit, tidy

ROUND_OFF = 1e-6  # A solver's zero, such as 3E-14, is not a force.
NOT_CHOSEN = "Load case not chosen"


class Envelope:
    def __init__(self, options: Options) -> None:
        self.options = options
        self.ledger = Ledger()
        self.file = ""
        self.members: dict[str, Member] = {}
        self.cases: dict[str, Case] = {}
        self.notes: dict[str, None] = {}
        self.lacks_length_unit = False
        self.has_table_without_stations = False
        self._files_of_forces: set[str] = set()
        self._units: UnitSystem | None = None
        self._tables: dict[tuple[str, Sign, str], None] = {}
        self.model = ModelDetails()

    @property
    def has_table(self) -> bool:
        return bool(self._tables)

    def begin(self, layout: str, sign: Sign, stated_unit: str) -> float:
        """Start a column of forces. Returns the factor that converts its numbers to the reading's unit."""
        if self.options.sign not in ("", sign) and sign != "labelled":
            raise OptionError("sign", f"The sign rule of this layout ({layout}) is fixed: {SIGN_RULES[sign].lower()}.")
        stated, given = force_unit(stated_unit), force_unit(self.options.unit)
        if stated and given and stated != given:
            raise OptionError("unit", f"The file says that its forces are in {stated.name}, not {given.name}.")
        unit = stated or given
        if not unit:
            unknown = f" (“{stated_unit}” is unknown or ambiguous)" if stated_unit else ""
            raise OptionError("unit", f"The file does not say what unit its forces are in{unknown}.")
        self._units = self._units or unit.system
        self._tables[layout, sign, unit.name] = None
        self._files_of_forces.add(self.file)
        return self.scale(unit)

    def scale(self, unit: Unit) -> float:
        assert self._units
        return force_scale(unit, self._units)

    def define_case(self, case: Case) -> None:
        if case.name not in self.cases:
            self.cases[case.name] = replace(case, chosen=self.options.cases is None or case.name in self.options.cases)

    def add(
        self,
        number: int,
        name: str,
        forces: list[tuple[str, float]],
        axes: tuple[Axis, ...],
        moments: Sequence[float],
        *,
        combination: bool = False,
    ) -> Member | None:
        """Add one row's forces, tension positive. Returns its member, or None if its case was not chosen."""
        member = None
        for case_name, force in forces:
            if case_name not in self.cases:
                suggestion = load_cases.suggest(case_name, combination=combination)
                self.define_case(
                    Case(case_name, combination, True, *suggestion, load_cases.names_earthquake(case_name))
                )
            case = self.cases[case_name]
            if not case.chosen:
                continue
            member = self.members.get(name)
            if member is None:
                member = self.members[name] = Member(name, file=self.file)
            member.forces.add(case.name, force if abs(force) > ROUND_OFF else 0.0, axes, moments)
            if force > member.tension and force > ROUND_OFF:
                member.tension, member.tension_case, member.file = force, case.name, self.file
            elif -force > member.compression and -force > ROUND_OFF:
                member.compression, member.compression_case = -force, case.name
        if member:
            self.ledger.used += 1
        else:
            self.ledger.skip(number, NOT_CHOSEN)
        return member

    def close_pairs(self, pairs: EndForcePairs) -> None:
        if row := pairs.unpaired_row():
            self.ledger.refuse_used_row(row, f"this start node has no end node below it. {ORDER_ADVICE}")
        if not self.ledger.refused:
            pairs.require_known_order()

    def note(self, words: str) -> None:
        if words and len(self.notes) < 20:
            self.notes[words] = None

    def finish(self) -> Reading:
        assert self._units
        for member in self.members.values():
            member.tension, member.compression = tidy(member.tension), tidy(member.compression)
            moments = member.forces.maximum_moments()
            moment, unit = max(((size, axis.unit) for axis, size in moments.items()), default=(0.0, ""))
            if moment > ROUND_OFF:
                member.moment, member.moment_unit = moment, unit
        self.model.complete(self.members, self._units, self.note)
        self._note_equal_reversals()
        layouts, signs, units = (dict.fromkeys(column) for column in zip(*self._tables, strict=True))
        return Reading(
            layout="; ".join(layouts),
            sign_rule="; ".join(SIGN_RULES[sign] for sign in signs),
            file_unit=" and ".join(units),
            units=self._units,
            members=tuple(self.members.values()),
            cases=tuple(self.cases.values()),
            ledger=self.ledger,
            notes=tuple(self.notes),
            lacks_length_unit=self.lacks_length_unit,
            vertical_axis=self.model.vertical_axis,
            rows_are_stations=len(self._files_of_forces) == 1 and not self.has_table_without_stations,
        )

    def _note_equal_reversals(self) -> None:
        """Forces at both ends, read with one sign, make every member seem to reverse in full."""
        loaded = [member for member in self.members.values() if member.tension or member.compression]
        if len(loaded) > 1 and all(math.isclose(it.tension, it.compression, rel_tol=0.2) for it in loaded):
            self.note(
                "Every member has about as much compression as tension. If the table gives the forces at both ends "
                "of each member, its sign rule is that of the start and end nodes."
            )


def moment_text(member: Member, factor: float = 1.0) -> str:
    return f"{show(member.moment * factor)} {member.moment_unit}".strip() if member.moment else ""


def moments_note(reading: Reading) -> str:
    """Empty if no member has a moment."""
    if not (bent := [member for member in reading.members if member.moment]):
        return ""
    largest = max(bent, key=lambda member: member.moment)
    return (
        f"Members that also have bending moments: {len(bent):,}. "
        f"The maximum moment is {moment_text(largest)}, in member {largest.id}."
    )
