"""The checks on a section that need no connection, and the spacing of a pair's connectors that goes with them."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace

from apps.engine.design.demands import MemberDemand
from apps.engine.design.failures import Failure, refused
from apps.engine.design.schemes import Scheme
from apps.engine.design.sections import PlateSize
from apps.engine.errors import InputError
from apps.engine.procedure.eccentricity import offset_of_fasteners
from apps.engine.tie import Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.entries import Check
from apps.engine.working.work import Working

# Where closer connectors make a pair stronger, these fractions of the maximum spacing are also tried.
CLOSER_CONNECTORS = (0.75, 0.5, 0.35)
WHATEVER_THE_FASTENERS = ("member.yield", "member.compression", "member.compression_yield", "member.slenderness")


class MemberScreen:
    def __init__(self, scheme: Scheme, bare: Tie, judge: Callable[[Collection[Check]], list[Failure]]) -> None:
        self.scheme, self.bare, self._judge = scheme, bare, judge
        self._pairs: dict[float, tuple[float, list[Failure]]] = {}
        self._by_lines: dict[frozenset[float], list[Failure]] = {}

    def failures(self) -> list[Failure]:
        """Those that no connection can fix."""
        plates = self.scheme.plates
        if self.scheme.components == 1:
            found = self._failures(self.bare)
            return [each for each in found if each.key in WHATEVER_THE_FASTENERS] if self._is_eccentric else found
        # The thickest gusset is best for a pair's strength, and the thinnest for the spacing of its connectors.
        # A strut that is tried usually fails, and a tie usually passes, so each starts with the one that settles it.
        if not self.scheme.calc.member.buckling and not self._pair(plates[0])[1]:
            return []
        found = [each for each in self._pair(plates[-1])[1] if Depends.THINNER_PLATE not in each.depends_on]
        return found or [each for each in self._pair(plates[0])[1] if Depends.THINNER_PLATE in each.depends_on]

    def on_plate(self, plate: PlateSize) -> list[Failure]:
        """Those of a pair with this gusset between its components."""
        return self._pair(plate)[1] if self.scheme.components > 1 else []

    def with_bolts(self, tie: Tie) -> list[Failure]:
        """Those that the positions of these bolt lines cause, however many bolts each line has."""
        if self.scheme.components > 1 or not (self._is_eccentric or offset_of_fasteners(tie)):
            return []
        if (lines := frozenset(y for _, y in tie.member.holes)) not in self._by_lines:
            found = self._failures(replace(self.bare, member=tie.member, bolts=tie.bolts))
            self._by_lines[lines] = [each for each in found if each.key != "member.compression"]
        return self._by_lines[lines]

    def connector_spacing(self, plate: PlateSize) -> float:
        """The widest round spacing that suits every member, with this gusset between the pair."""
        return self._pair(plate)[0]

    @property
    def _is_eccentric(self) -> bool:
        """Whether the member's moment depends on where the fasteners are, and may be less than the bare member's."""
        calc, bent = self.scheme.calc, any(demand.parsed.has_moment for demand in self.scheme.demands)
        on_gauge = calc.connection.bolts and calc.member.buckling and calc.member.buckling.truss
        return bool(on_gauge) or (bent and calc.connection.connected == "stem")

    def _pair(self, plate: PlateSize) -> tuple[float, list[Failure]]:
        if plate.thickness not in self._pairs:
            tie = replace(self.bare, gap=plate.thickness + 2 * self.bare.packing) if self.bare.gap else self.bare
            try:
                self._pairs[plate.thickness] = self._spaced(tie)
            except InputError as error:
                self._pairs[plate.thickness] = self.scheme.stock.connector_step, [refused(error)]
        return self._pairs[plate.thickness]

    def _spaced(self, tie: Tie) -> tuple[float, list[Failure]]:
        scheme, step = self.scheme, self.scheme.stock.connector_step
        works = list(self._checks(tie))
        failures = [failure for work in works for failure in self._judge(work.checks.values())]
        if given := scheme.calc.member.stitch_spacing:
            return given, failures
        # Even the shortest member has a connector between its ends.
        halves = (demand.length / 2 for demand in scheme.demands if demand.length)
        limits = [work.requirements["stitch_spacing"] for work in works if "stitch_spacing" in work.requirements]
        limit = min([*(limits or [scheme.stock.usual_connector_spacing]), *halves])
        spacing = limit // step * step or limit
        if failures and scheme.calc.member.buckling and scheme.standard.sizing.connectors_add_strength:
            closer = [spacing, *filter(None, (fraction * limit // step * step for fraction in CLOSER_CONNECTORS))]
            if not (failures := self._failures(tie, closer[-1])):
                spacing = next(each for each in closer if not self._failures(tie, each))
        return spacing, failures

    def _failures(self, tie: Tie, spacing: float | None = None) -> list[Failure]:
        try:
            return next(filter(None, (self._judge(work.checks.values()) for work in self._checks(tie, spacing))), [])
        except InputError as error:
            return [refused(error)]

    def _checks(self, tie: Tie, spacing: float | None = None) -> Iterator[Working]:
        for demand in self.scheme.demands:
            work = self.scheme.work()
            self.scheme.standard.sizing.member(work, _under(tie, demand, spacing), demand.loading)
            yield work


def _under(tie: Tie, demand: MemberDemand, spacing: float | None) -> Tie:
    calc = demand.on_calc(tie.calc, spacing)
    return tie if calc is tie.calc else replace(tie, calc=calc)
