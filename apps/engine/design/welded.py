"""The best welded joint for one section: an ordinary fillet, as short as it can be, on the thinnest plate."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from apps.engine.calcfile import Json
from apps.engine.design.ladders import lowest_rung
from apps.engine.design.objections import NO_ROOM_FOR_WELDS, REFUSED, Objection
from apps.engine.design.sections import Sheet
from apps.engine.design.stock import ROUNDING_SLACK
from apps.engine.design.tracks import narrowest_plate
from apps.engine.design.trial import Design, Trial
from apps.engine.offers import needs_gusset
from apps.engine.procedure.balance import balanced_toe, centroid_from_heel
from apps.engine.tie import Tie
from apps.engine.working.expressions import Number
from apps.engine.working.numbers import show

LONGEST = 100  # Fillet sizes. Neither standard reduces a weld up to this length.
LONGEST_IF_LIMITED = 300  # Both give a weld its greatest strength about here.
HANDY = 40  # A weld longer than this many sizes is a reason for a larger fillet.
BY_LENGTH = {f"detailing.{key}" for key in ("weld_length", "lap", "side_welds", "minimum_force")}
BY_MEMBER = {"member.rupture", "member.block_shear", "detailing.end_weld_throat"}

Sides = tuple[float, float]


class Run(NamedTuple):
    """Welds with everything settled but their length, which goes up by rungs."""

    size: float
    end: bool
    ladder: Sequence[Sides]

    def joint(self, rung: int) -> Json:
        return {"welds": {"size": self.size, "sides": list(self.ladder[rung]), "end": self.end}}


class WeldSearch:
    def __init__(self, trial: Trial) -> None:
        self.trial, self.brief = trial, trial.brief
        self.objections: list[Objection] = []
        self._ladders: dict[bool, list[Sides]] = {}

    def run(self) -> Design | None:
        for end in self.ends():
            runs = list(self.runs(end))
            sheets = self._sheets_that_spare_the_member(runs)
            for run, length in self._in_order(runs, sheets):
                if design := self._best(run, length, sheets):
                    return design
        return None

    def ends(self) -> list[bool]:
        return self.brief.offered("welds.end") or ([False] if self.trial.bare.slot else [True, False])

    def runs(self, end: bool) -> Iterator[Run]:
        brief, room = self.brief, self.brief.file.max_length
        section, face = self.trial.bare.section, self.trial.bare.member.face
        thickest = max(face.thickness, section.nominal_thickness, brief.stock.fillets[0]) + ROUNDING_SLACK
        fixed = sorted((tuple(sides) for sides in brief.offered("welds.sides")), key=sum)
        for size in sorted(set(brief.offered("welds.size"))) or [s for s in brief.stock.fillets if s <= thickest]:
            longest = min(room, LONGEST_IF_LIMITED * size) if room else min(LONGEST * size, brief.stock.longest_weld)
            limit = (room or math.inf) if fixed else longest
            if ladder := [sides for sides in fixed or self._ladder(end) if max(sides) <= limit + ROUNDING_SLACK]:
                yield Run(size, end, ladder)
            else:
                words = f"the welds do not fit in {show(limit)} {brief.units.length}."
                self.objections.append(
                    Objection(NO_ROOM_FOR_WELDS, "Joint length", words, field="connection.max_length")
                )

    def sheet_for(self, run: Run, sheet: Sheet) -> Sheet:
        """A cover is narrower than the plates, by a ledge for the fillet on each side."""
        stock = self.brief.stock
        width = stock.down(narrowest_plate(self.trial) - 2 * stock.up(run.size + stock.step / 2))
        return sheet._replace(width=sheet.width or max(width, stock.step))

    def attempt(self, run: Run, rung: int, sheet: Sheet, sketch: Tie | None = None) -> Design | list[Objection]:
        sheet = self.sheet_for(run, sheet)
        tie = sketch or self.trial.sketch(run.joint(rung), sheet)
        if isinstance(tie, Objection):
            return [tie]
        return self.trial.attempt(run.joint(rung), sheet, tie, margin=2 * run.size)

    def _ladder(self, end: bool) -> list[Sides]:
        if end not in self._ladders:
            bare, stock = self.trial.bare, self.brief.stock
            most = min(self.brief.file.max_length or stock.longest_weld, LONGEST_IF_LIMITED * stock.fillets[-1])
            rungs = range(1, int(most / stock.step + ROUNDING_SLACK) + 1)
            if bare.section.shape != "angle":
                self._ladders[end] = [(rung * stock.step, rung * stock.step) for rung in rungs]
                return self._ladders[end]
            # The toe's share is linear in the length, so two values give them all.
            leg, centroid = Number(bare.member.face.high), Number(centroid_from_heel(bare))
            first, second = (
                balanced_toe(Number(sides + end * leg.value), centroid, leg, end).value for sides in (0, 1)
            )
            totals = (rung * stock.step for rung in range(2, 2 * len(rungs) + 1))
            toes = ((total, stock.nearest(first + (second - first) * total)) for total in totals)
            self._ladders[end] = [(total - toe, toe) for total, toe in toes if 0 < toe < total]
        return self._ladders[end]

    def _sheets_that_spare_the_member(self, runs: Sequence[Run]) -> Sequence[Sheet]:
        """Rupture is at its strongest with the longest welds. It depends on the plate only where that sets a slot."""
        sheets = self.brief.sheets
        if not runs or self.brief.calc.connection.splice:
            return sheets
        longest = max(runs, key=lambda run: sum(run.ladder[-1]))
        for place, sheet in enumerate(sheets if self.trial.bare.slot else sheets[:1]):
            tie = self.trial.sketch(longest.joint(-1), sheet)
            if not (objections := [tie] if isinstance(tie, Objection) else self.trial.rupture(tie)):
                return sheets[place:]
            self.objections += [self._limited(objection, longest) for objection in objections]
        return []

    def _in_order(self, runs: Sequence[Run], sheets: Sequence[Sheet]) -> Iterator[tuple[Run, int]]:
        """The smallest usual fillet whose weld is handy, then the largest first. Each with its likely rung."""
        unhandy = []
        for run in runs if sheets else ():
            rung = self._estimate(run)
            if run.size >= self.brief.stock.usual_fillet and max(run.ladder[rung]) <= HANDY * run.size:
                yield run, rung
            else:
                unhandy.append((run, rung))
        yield from reversed(unhandy)

    def _estimate(self, run: Run) -> int:
        """Only the order of trying hangs on this."""
        middle = min(len(run.ladder) - 1, int(HANDY * run.size / self.brief.stock.step))
        tie = self.trial.sketch(run.joint(middle), self.sheet_for(run, self.brief.sheets[0]))
        if isinstance(tie, Objection) or not tie.welds:
            return len(run.ladder) - 1
        across = tie.welds.width if run.end else 0.0
        needed = (sum(run.ladder[middle]) + across) * self.trial.weld_utilisation(tie) - across
        return next((rung for rung, sides in enumerate(run.ladder) if sum(sides) >= needed), len(run.ladder) - 1)

    def _best(self, run: Run, likely: int, sheets: Sequence[Sheet]) -> Design | None:
        """Tries first the plates that need no more weld than the force does."""
        sketch = self.trial.sketch(run.joint(likely), self.sheet_for(run, sheets[0]))
        thin = [] if isinstance(sketch, Objection) else [it for it in sheets if self.trial.gusset_yield(sketch, it)]
        for sheet in [*(it for it in sheets if it not in thin), *reversed(thin)]:
            outcome = self._shortest(run, sheet, likely)
            if not isinstance(outcome, Objection):
                rung, design = outcome
                for thinner in reversed(sheets[: sheets.index(sheet)]):
                    if not isinstance(better := self.attempt(run, rung, thinner), Design):
                        break
                    design = better
                return design
            self.objections.append(self._limited(outcome, run))
            if not self._by_plate(outcome):
                break
        return None

    def _shortest(self, run: Run, sheet: Sheet, likely: int) -> tuple[int, Design] | Objection:
        top = len(run.ladder) - 1

        def sieve(rung: int, details_first: bool = False) -> Tie | list[Objection]:
            trial, tie = self.trial, self.trial.sketch(run.joint(rung), self.sheet_for(run, sheet))
            if isinstance(tie, Objection):
                return [tie]
            checks = (trial.rupture, trial.fasteners, trial.details)[:: -1 if details_first else 1]
            objections = next(filter(None, (check(tie) for check in checks)), None)
            return objections or trial.gusset_yield(tie, sheet) or tie

        if self.brief.offered("welds.sides"):  # Fixed choices need not grow on both sides together.
            for rung in range(top + 1):
                if isinstance(outcome := self.attempt(run, rung, sheet), Design):
                    return rung, outcome
                fault = outcome[0]
            return fault
        if isinstance(at_top := sieve(top, details_first=True), list):
            return next((objection for objection in at_top if not _by_length(objection)), at_top[0])
        below = likely and not isinstance(sieve(likely - 1), list)
        sifted = lowest_rung(0 if below else likely, top, sieve, _by_length)
        if isinstance(sifted, Objection):
            return sifted
        first, tie = sifted
        return lowest_rung(
            first, top, lambda rung: self.attempt(run, rung, sheet, tie if rung == first else None), _by_length
        )

    def _by_plate(self, objection: Objection) -> bool:
        """Whether another gusset or cover might answer it."""
        bare, connection = self.trial.bare, self.brief.calc.connection
        if connection.splice:
            return objection.key != "other.yield"
        if objection.key == "detailing.weld_max_size":
            return needs_gusset(bare.section.shape, connection.connected, "welds")
        own = objection.key.startswith("welds.") or objection.key in BY_MEMBER
        return not own or (objection.key == "member.rupture" and bare.slot is not None)

    def _limited(self, objection: Objection, run: Run) -> Objection:
        if not _by_length(objection) or objection.key == REFUSED or self.brief.offered("welds.sides"):
            return objection
        length = f"{show(max(run.ladder[-1]))} {self.brief.units.length}"
        field = objection.field or ("connection.max_length" if self.brief.file.max_length else "")
        return objection._replace(
            words=f"{objection.words.removesuffix('.')}, even with welds of {length}.", field=field
        )


def _by_length(objection: Objection) -> bool:
    """Whether longer welds might answer it."""
    if objection.key == REFUSED:
        return objection.field == "connection.welds.sides"
    if objection.key.startswith("detailing."):
        return objection.key in BY_LENGTH
    return objection.key not in ("member.yield", "member.slenderness", "other.yield", "cover.yield")
