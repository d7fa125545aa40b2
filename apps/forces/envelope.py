"""Collects each member's maximum forces, section, length and group from the tables."""

from __future__ import annotations

import math

from apps.engine.working.numbers import show
from apps.engine.working.units import UnitSystem
from apps.forces import load_cases
from apps.forces.end_forces import ORDER_ADVICE, EndForcePairs
from apps.forces.errors import OptionError, RowError
from apps.forces.records import SIGN_RULES, Case, Ledger, Member, Options, Reading, Sign
from apps.forces.units import LENGTHS, Unit, force_scale, force_unit, length_scale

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
        self._units: UnitSystem | None = None
        self._tables: dict[tuple[str, Sign, str], None] = {}
        self._words: dict[str, dict[str, str]] = {"section": {}, "analysis_section": {}, "group": {}}
        self._lengths: dict[str, float] = {}  # mm
        self._conflicts: set[tuple[str, str]] = set()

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
        return force_scale(unit, self._units)

    def add(self, number: int, name: str, forces: list[tuple[str, float]], *, combination: bool) -> Member | None:
        """Add one row's forces, tension positive. Returns its member, or None if its case was not chosen."""
        for case, _ in forces:
            if case not in self.cases:
                chosen = self.options.cases is None or case in self.options.cases
                self.cases[case] = Case(case, combination, chosen, *load_cases.suggest(case, combination=combination))
        if self.options.cases is not None:
            forces = [(case, force) for case, force in forces if case in self.options.cases]
        if not forces:
            self.ledger.skip(number, NOT_CHOSEN)
            return None
        member = self.members.get(name)
        if member is None:
            member = self.members[name] = Member(name, file=self.file)
        for case, force in forces:
            if force > member.tension and force > ROUND_OFF:
                member.tension, member.tension_case, member.file = force, case, self.file
            elif -force > member.compression and -force > ROUND_OFF:
                member.compression, member.compression_case = -force, case
        self.ledger.used += 1
        return member

    def close_pairs(self, pairs: EndForcePairs) -> None:
        if row := pairs.unpaired_row():
            self.ledger.refuse_used_row(row, f"this start node has no end node below it. {ORDER_ADVICE}")
        if not self.ledger.refused:
            pairs.require_known_order()

    def add_details(self, name: str, role: str, words: str) -> None:
        if words and words != "N.A." and self._words[role].setdefault(name, words).casefold() != words.casefold():
            self._conflicts.add((role, name))

    def add_length(self, name: str, length: float, unit: Unit) -> None:
        if length <= 0:
            raise RowError(f"the length, {show(length)}, is not greater than zero.")
        length *= length_scale(unit, "SI")
        if not math.isclose(self._lengths.setdefault(name, length), length, rel_tol=0.005):
            self._conflicts.add(("length", name))

    def note(self, words: str) -> None:
        if words and len(self.notes) < 20:
            self.notes[words] = None

    def finish(self) -> Reading:
        assert self._units
        for member in self.members.values():
            self._complete(member, self._units)
        self._note_conflicts()
        self._note_moments()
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
        )

    def _complete(self, member: Member, units: UnitSystem) -> None:
        def agreed(role: str) -> str:
            return "" if (role, member.id) in self._conflicts else self._words[role].get(member.id, "")

        member.section = agreed("section" if member.id in self._words["section"] else "analysis_section")
        member.group = agreed("group")
        member.tension, member.compression = tidy(member.tension), tidy(member.compression)
        if member.id in self._lengths and ("length", member.id) not in self._conflicts:
            member.length = tidy(self._lengths[member.id] * length_scale(LENGTHS["mm"], units))

    def _note_conflicts(self) -> None:
        for role, name in sorted(self._conflicts):
            if name in self.members:
                self.note(f"Member {name} is given more than one {role.replace('_', ' ')}, so none was used.")

    def _note_equal_reversals(self) -> None:
        """Forces at both ends, read with one sign, make every member seem to reverse in full."""
        loaded = [member for member in self.members.values() if member.tension or member.compression]
        if len(loaded) > 1 and all(math.isclose(it.tension, it.compression, rel_tol=0.2) for it in loaded):
            self.note(
                "Every member has about as much compression as tension. If the table gives the forces at both ends "
                "of each member, its sign rule is that of the start and end nodes."
            )

    def _note_moments(self) -> None:
        bent = [member for member in self.members.values() if member.moment and member.tension]
        if bent:
            largest = max(bent, key=lambda member: member.moment)
            self.notes[
                f"Moments are left out: Tiesheet checks axial tension alone. Members in tension that also bend: "
                f"{len(bent):,}. The maximum moment is {moment_text(largest)}, in member {largest.id}."
            ] = None


def add_moment(member: Member, moment: float, unit: str) -> None:
    if abs(moment) > member.moment and abs(moment) > ROUND_OFF:
        member.moment, member.moment_unit = abs(moment), unit


def moment_text(member: Member) -> str:
    return f"{show(member.moment)} {member.moment_unit}".strip() if member.moment else ""


def tidy(value: float) -> float:
    """Removes the floating-point noise of a unit conversion."""
    return float(f"{value:.12g}")
