"""A `Trial` is one section in one scheme. It turns choices into calc files and runs the engine's checks on them."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from apps.engine.assembly import assemble
from apps.engine.assembly.bolts import bolted
from apps.engine.assembly.member import bare_member, plate_steel
from apps.engine.calcfile import Bolts, Json, Plate, parse
from apps.engine.check import check
from apps.engine.design import gusset_width, practice
from apps.engine.design.costs import Cost, Rates
from apps.engine.design.designfile import validated
from apps.engine.design.documents import get, merged, put
from apps.engine.design.failures import Failure, failures_in, refused, warnings_in
from apps.engine.design.member_screen import MemberScreen
from apps.engine.design.schemes import Scheme
from apps.engine.design.sections import PlateSize, SectionOption
from apps.engine.errors import InputError
from apps.engine.geometry.faces import plate_face
from apps.engine.geometry.section import Section
from apps.engine.procedure.areas import gross_area, plate_area
from apps.engine.procedure.member import check_block_shear, check_rupture
from apps.engine.procedure.plates import GUSSET_DEPENDS_ON, record_plate_check
from apps.engine.report import Report
from apps.engine.tie import Ply, Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.entries import Check
from apps.engine.working.expressions import Symbol
from apps.engine.working.numbers import show
from apps.engine.working.work import Demand, Working

MAX_EFFORT = 20_000


@dataclass(frozen=True)
class Design:
    calc: Json  # A complete calc file. For a group, it is that of the member with the highest utilisation.
    sections: dict[str, Section]  # Those that it names.
    report: Report
    rates: Rates
    fewest_bolts: bool = False

    @property
    def mass(self) -> float:
        return self.report.tie.mass

    @cached_property
    def cost(self) -> Cost:
        return self.rates.for_tie(self.report.tie)

    @property
    def departures(self) -> list[str]:
        """How it is outside usual practice, such as "more than 6 bolts in a line"."""
        return list(practice.departures(self.report))


class OutOfEffortError(Exception):
    pass


class Effort:
    """Counts the connections tried in one search, so that no design file can make it run for long."""

    def __init__(self) -> None:
        self.spent = 0
        self.refused_warnings = False  # Whether `Practice.no_warnings` has ruled anything out.

    def spend(self) -> None:
        self.spent += 1
        if self.spent > MAX_EFFORT:
            raise OutOfEffortError


class Trial:
    def __init__(self, scheme: Scheme, option: SectionOption, effort: Effort) -> None:
        """Raises `InputError` if the section is not available in this steel, or cannot be slotted."""
        self.scheme, self.option, self.effort = scheme, option, effort
        self.sizing, self.loading = scheme.standard.sizing, scheme.demands[0].loading
        calc = scheme.with_thinnest_gusset
        if option.named and option.section.nominal_thickness:  # An unnamed tube would get the standard's own corners.
            calc = calc.model_copy(update={"member": calc.member.model_copy(update={"section": option.as_written})})
        self.bare = bare_member(calc, option.section, scheme.units, scheme.standard)
        self.rules = self.sizing.plates(self.bare)
        self.member = MemberScreen(scheme, self.bare, self._failures_among)
        # Failures that no connection can fix. An eyebar's area is less than its plate's, so this holds for it too.
        self.failures = self.member.failures() or self._other_plate() or self._given_gusset()

    @cached_property
    def gross_area(self) -> Symbol:
        return gross_area(self.scheme.work(), self.bare)

    @cached_property
    def connection_demand(self) -> Demand:
        work, heaviest = self.scheme.work(), max(self.scheme.demands, key=lambda demand: demand.larger_force)
        yielding = self.rules.gross_yield(work, self.bare, self.bare.member, self.gross_area)
        return self.sizing.connection_demand(work, self.bare, heaviest.loading, yielding.symbol)

    @cached_property
    def connection_force(self) -> float:
        return self.connection_demand.force.value if self.connection_demand.force else 0.0

    def draft(self, connection_json: Json, plate: PlateSize, lug: SectionOption | None = None) -> Tie | Failure:
        """The connection assembled on its member, before the gusset is cut to width."""
        self.effort.spend()
        try:
            return assemble(
                parse(self._document(connection_json, plate, lug)), self.scheme.standard, self._sections(lug)
            )
        except InputError as error:
            return refused(error)

    def drilled(self, bolts: Json) -> Tie | Failure:
        """The member alone with these bolts, which is all that its own checks need."""
        self.effort.spend()
        try:
            given = validated(Bolts, {**self._member["connection"]["bolts"], **bolts})
            return bolted(self.bare, given, self.scheme.standard)
        except InputError as error:
            return refused(error)

    def attempt(
        self, connection_json: Json, plate: PlateSize, draft: Tie, margin: float, lug: SectionOption | None = None
    ) -> Design | list[Failure]:
        """Run the full check. `margin` is the width that the gusset must have beyond its fasteners."""
        self.effort.spend()
        scheme, document, sections = self.scheme, self._document(connection_json, plate, lug), self._sections(lug)
        if draft.gussets and not get(document, "connection.gusset.width"):
            document = put(document, "connection.gusset.width", gusset_width.width_for(draft, margin, scheme.stock))
        if failures := self.member.on_plate(plate):
            return failures
        reports = []
        for demand in scheme.demands:
            if demand.length and 2 * draft.joint_length > demand.length:
                return [_connections_overlap(draft, demand.length)]
            try:
                reports.append(check(parse(demand.on(document)), sections))
            except InputError as error:
                return [refused(error)]
            if failures := self._failures_among(reports[-1].checks.values()):
                return failures
        demand, report = max(zip(scheme.demands, reports, strict=True), key=lambda pair: pair[1].utilisation or 0)
        return Design(demand.on(document), sections, report, scheme.rates)

    def rupture(self, tie: Tie) -> list[Failure]:
        if not self.loading.tension:
            return []

        def checks(work: Working) -> None:
            strength = self.sizing.rupture(work, tie, self.gross_area)
            check_rupture(work, tie, strength, self.loading.demand)

        return self._run_checks(checks)

    def block_shear(self, tie: Tie) -> list[Failure]:
        if not self.loading.tension:
            return []
        return self._run_checks(lambda work: check_block_shear(work, tie, self.rules, self.loading.demand))

    def fasteners(self, tie: Tie) -> list[Failure]:
        return self._run_checks(lambda work: self.sizing.fasteners(work, tie, self.loading, self.connection_demand))

    def weld_utilisation(self, tie: Tie) -> float:
        """The welds' utilisation, divided by the maximum allowed."""
        work = self.scheme.work()
        with suppress(InputError):
            self.sizing.fasteners(work, tie, self.loading, self.connection_demand)
        utilisation = work.checks["welds.group"].utilisation if work.checks else None
        return math.inf if utilisation is None else utilisation / self.scheme.limits.max_utilisation

    def details(self, tie: Tie) -> list[Failure]:
        return self._run_checks(lambda work: self.sizing.details(work, tie, self.loading))

    def gusset_yield(self, tie: Tie, plate: PlateSize) -> list[Failure]:
        """A quick check of the gusset in yielding. Two unlike gussets are left to the full check."""
        if len(tie.gussets) != 1 or not (spread := tie.gussets[0].whitmore):
            return []
        return self._whitmore_yield(tie.gussets[0].count * (spread.high - spread.low), plate)

    def _whitmore_yield(self, width: float, plate: PlateSize) -> list[Failure]:
        try:
            allowed = width * plate.thickness * self.scheme.yield_per_area(self.scheme.gusset_steel(plate.thickness))
        except InputError as error:
            return [refused(error)]
        if self.connection_force <= allowed * (1 + 1e-6):
            return []
        unit = self.scheme.units.force
        words = f"the usable strength is {show(allowed)} {unit} and the force is {show(self.connection_force)} {unit}."
        return [
            Failure(
                "gusset.yield",
                "Gusset: yielding",
                words,
                self.connection_force / allowed,
                "",
                GUSSET_DEPENDS_ON["yield"],
            )
        ]

    def _given_gusset(self) -> list[Failure]:
        """Check a gusset of given width in yielding over that whole width, which no Whitmore section exceeds."""
        gusset, connected = self.scheme.calc.connection.gusset, self.scheme.calc.connection.connected
        if not gusset or not gusset.width:
            return []
        width = gusset.width * (2 if connected in ("flanges", "both_legs") else 1)
        failures = [self._whitmore_yield(width, plate) for plate in self.scheme.plates]
        return [failures[-1][0]._replace(field="connection.gusset.width")] if all(failures) else []

    def _sections(self, lug: SectionOption | None) -> dict[str, Section]:
        return {**self.option.named, **(lug.named if lug else {})}

    @cached_property
    def _member(self) -> Json:
        """The part of the calc file that is the same for every connection."""
        scheme = self.scheme
        document = put(scheme.demands[0].on(scheme.file.document), "member.section", self.option.as_written)
        if scheme.calc.connection.splice and not scheme.offered("splice.other"):
            document = put(document, "connection.splice.other", self.option.as_written)
        if (
            not scheme.offered("gusset.width")
            and not scheme.calc.connection.elsewhere
            and (width := gusset_width.width_between_flanges(self.bare, scheme.stock))
        ):
            document = put(document, "connection.gusset.width", width)
        return document

    def _document(self, connection_json: Json, plate: PlateSize, lug: SectionOption | None) -> Json:
        connection = merged(self._member["connection"], connection_json)
        if "gusset" in connection:
            connection = put(connection, "gusset.thickness", plate.thickness)
        elif plate.thickness:
            cover = {"shape": "plate", "width": plate.width, "thickness": plate.thickness}
            connection = put(connection, "splice.cover", cover)
        if lug:
            connection = put(connection, "lug.section", lug.as_written)
        document = {**self._member, "connection": connection}
        if self.scheme.components > 1 and not self.scheme.calc.member.stitch_spacing:
            return put(document, "member.stitch_spacing", self.member.connector_spacing(plate))
        return document

    @cached_property
    def gusset_width(self) -> float | None:
        """None unless it is given, or set by the section."""
        width: float | None = get(self._member, "connection.gusset.width")
        return width

    @cached_property
    def widest_connector_spacing(self) -> float | None:
        return self.member.connector_spacing(self.scheme.plates[0]) if self.scheme.components > 1 else None

    def _other_plate(self) -> list[Failure]:
        splice, work = self.scheme.calc.connection.splice, self.scheme.work()
        if not splice or not isinstance(splice.other, Plate) or not self.scheme.offered("splice.other"):
            return []
        other = splice.other
        steel = plate_steel(self.bare, splice.other_steel, other.thickness, "connection.splice.other_steel")
        ply = Ply("other", "other plate", plate_face(other.width, other.thickness), steel)
        strength = self.rules.gross_yield(work, self.bare, ply, plate_area(work, ply))
        record_plate_check(work, self.bare, ply, "yield", strength, self.loading.demand)
        return self._failures_in(work)

    def _run_checks(self, checks: Callable[[Working], None]) -> list[Failure]:
        work = self.scheme.work()
        try:
            checks(work)
        except InputError as error:
            return [refused(error)]
        return self._failures_in(work)

    def _failures_in(self, work: Working) -> list[Failure]:
        return self._failures_among(work.checks.values())

    def _failures_among(self, checks: Collection[Check]) -> list[Failure]:
        failures = failures_in(checks, self.scheme.limits.max_utilisation)
        if not failures and self.scheme.practice.no_warnings and (failures := warnings_in(checks)):
            self.effort.refused_warnings = True
        return failures


def _connections_overlap(tie: Tie, length: float) -> Failure:
    unit = tie.units.length
    words = f"two connections of {show(tie.joint_length)} {unit} do not fit on a member {show(length)} {unit} long."
    depends_on = Depends.PLATE if tie.welds else Depends.NOTHING  # A thicker plate may allow shorter welds.
    return Failure(
        "detailing.length", "Member length", words, 2 * tie.joint_length / length, "member.length", depends_on
    )
