"""One section under one brief. It turns choices into calc files, and has the engine's checks judge them."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from apps.engine.assembly import assemble
from apps.engine.assembly.bolts import bolted
from apps.engine.assembly.member import bare_member, plate_steel
from apps.engine.calcfile import Bolts, Json, Plate, parse
from apps.engine.check import check
from apps.engine.design import gussets
from apps.engine.design.brief import Brief
from apps.engine.design.designfile import validated
from apps.engine.design.documents import get, merged, put
from apps.engine.design.objections import Objection, objections_in, refused
from apps.engine.design.sections import Offer, Sheet
from apps.engine.errors import InputError
from apps.engine.geometry.faces import plate_face
from apps.engine.geometry.section import Section
from apps.engine.procedure.areas import plate_area
from apps.engine.procedure.member import RUPTURE, check_block_shear, check_squash_load, check_yield
from apps.engine.report import Report
from apps.engine.tie import Ply, Tie
from apps.engine.working.numbers import show
from apps.engine.working.work import Working

MOST_EFFORT = 20_000


@dataclass(frozen=True)
class Design:
    calc: Json  # A complete calc file.
    sections: dict[str, Section]  # Those that it names.
    report: Report
    fewest_bolts: bool = False

    @property
    def mass(self) -> float:
        return self.report.tie.mass


class OutOfEffortError(Exception):
    pass


class Effort:
    """Counts the joints laid out in one search, so that no file keeps it going for long."""

    def __init__(self) -> None:
        self.spent = 0

    def spend(self) -> None:
        self.spent += 1
        if self.spent > MOST_EFFORT:
            raise OutOfEffortError


class Trial:
    def __init__(self, brief: Brief, offer: Offer, effort: Effort) -> None:
        """Raises `InputError` if the section cannot be had in this steel, or cannot be slotted."""
        self.brief, self.offer, self.effort = brief, offer, effort
        self.sizing, self.loading = brief.standard.sizing, brief.duties[0].loading
        self.bare = bare_member(brief.with_most_helpful_gusset, offer.section, brief.units, brief.standard)
        self.rules = self.sizing.plates(self.bare)
        work = brief.work()
        self.gross_area, yielding = check_yield(work, self.bare, self.rules, self.loading.demand)
        check_squash_load(work, max(brief.duties, key=lambda duty: duty.loading.carried_compression).loading)
        heaviest = max(brief.duties, key=lambda duty: duty.larger_force)
        self.joint_demand = self.sizing.joint_demand(work, self.bare, heaviest.loading, yielding.symbol)
        self.joint_force = self.joint_demand.force.value if self.joint_demand.force else 0.0
        self._stitch_spacings: dict[float, float] = {}
        # What no joint can mend. An eyebar's area is less than its plate's, so this holds for it too.
        self.objections = self._objections(work) or self._slenderness() or self._other_plate() or self._given_gusset()

    def sketch(self, joint: Json, sheet: Sheet, lug: Offer | None = None) -> Tie | Objection:
        """The joint laid out on its member, before the gusset is cut to width."""
        self.effort.spend()
        try:
            return assemble(parse(self._document(joint, sheet, lug)), self.brief.standard, self._sections(lug))
        except InputError as error:
            return refused(error)

    def drilled(self, bolts: Json) -> Tie | Objection:
        """The member alone with these bolts, which is all that its own checks need."""
        self.effort.spend()
        try:
            given = validated(Bolts, {**self._member["connection"]["bolts"], **bolts})
            return bolted(self.bare, given, self.brief.standard)
        except InputError as error:
            return refused(error)

    def attempt(
        self, joint: Json, sheet: Sheet, sketch: Tie, margin: float, lug: Offer | None = None
    ) -> Design | list[Objection]:
        """The ordinary check decides. `margin` is the plate that the gusset must have beyond its fasteners."""
        self.effort.spend()
        brief, document, sections = self.brief, self._document(joint, sheet, lug), self._sections(lug)
        if sketch.gussets and not get(document, "connection.gusset.width"):
            document = put(document, "connection.gusset.width", gussets.width_for(sketch, margin, brief.stock))
        reports = []
        for duty in brief.duties:
            if duty.length and 2 * sketch.joint_length > duty.length:
                return [_joints_overlap(sketch, duty.length)]
            try:
                reports.append(check(parse(duty.on(document)), sections))
            except InputError as error:
                return [refused(error)]
            if objections := objections_in(reports[-1].checks.values(), brief.limits.max_utilisation):
                return objections
        return Design(document, sections, reports[0])

    def rupture(self, tie: Tie) -> list[Objection]:
        def checks(work: Working) -> None:
            strength = self.sizing.rupture(work, tie, self.gross_area)
            work.strength_check("member.rupture", RUPTURE, strength, self.loading.demand)

        return self._judge(checks)

    def block_shear(self, tie: Tie) -> list[Objection]:
        return self._judge(lambda work: check_block_shear(work, tie, self.rules, self.loading.demand))

    def fasteners(self, tie: Tie) -> list[Objection]:
        return self._judge(lambda work: self.sizing.fasteners(work, tie, self.loading, self.joint_demand))

    def weld_utilisation(self, tie: Tie) -> float:
        """Over the greatest allowed."""
        work = self.brief.work()
        with suppress(InputError):
            self.sizing.fasteners(work, tie, self.loading, self.joint_demand)
        utilisation = work.checks["welds.group"].utilisation if work.checks else None
        return math.inf if utilisation is None else utilisation / self.brief.limits.max_utilisation

    def details(self, tie: Tie) -> list[Objection]:
        return self._judge(lambda work: self.sizing.details(work, tie, self.loading))

    def gusset_yield(self, tie: Tie, sheet: Sheet) -> list[Objection]:
        """Of a gusset this thick under the joint as sketched. Two unlike gussets are left to the ordinary check."""
        if len(tie.gussets) != 1 or not (spread := tie.gussets[0].whitmore):
            return []
        return self._whitmore_yield(tie.gussets[0].count * (spread.high - spread.low), sheet)

    def _whitmore_yield(self, width: float, sheet: Sheet) -> list[Objection]:
        try:
            allowed = width * sheet.thickness * self.brief.yield_per_area(self.brief.gusset_steel(sheet.thickness))
        except InputError as error:
            return [refused(error)]
        if self.joint_force <= allowed * (1 + 1e-6):
            return []
        unit = self.brief.units.force
        words = f"{show(allowed)} {unit} allowed against {show(self.joint_force)} {unit} needed."
        return [Objection("gusset.yield", "Gusset: yielding", words, self.joint_force / allowed)]

    def _given_gusset(self) -> list[Objection]:
        """No Whitmore section is wider than the gusset."""
        gusset, connected = self.brief.calc.connection.gusset, self.brief.calc.connection.connected
        if not gusset or not gusset.width:
            return []
        width = gusset.width * (2 if connected in ("flanges", "both_legs") else 1)
        faults = [self._whitmore_yield(width, sheet) for sheet in self.brief.sheets]
        return [faults[-1][0]._replace(field="connection.gusset.width")] if all(faults) else []

    def _sections(self, lug: Offer | None) -> dict[str, Section]:
        return {**self.offer.named, **(lug.named if lug else {})}

    @cached_property
    def _member(self) -> Json:
        """The file with all that is the same for every joint."""
        brief = self.brief
        document = put(brief.duties[0].on(brief.file.document), "member.section", self.offer.spelling)
        if brief.calc.connection.splice and not brief.offered("splice.other"):
            document = put(document, "connection.splice.other", self.offer.spelling)
        if not brief.offered("gusset.width") and (width := gussets.width_between_flanges(self.bare, brief.stock)):
            document = put(document, "connection.gusset.width", width)
        return document

    def _document(self, joint: Json, sheet: Sheet, lug: Offer | None) -> Json:
        connection = merged(self._member["connection"], joint)
        if "gusset" in connection:
            connection = put(connection, "gusset.thickness", sheet.thickness)
        elif sheet.thickness:
            cover = {"shape": "plate", "width": sheet.width, "thickness": sheet.thickness}
            connection = put(connection, "splice.cover", cover)
        if lug:
            connection = put(connection, "lug.section", lug.spelling)
        document = {**self._member, "connection": connection}
        if self.brief.components > 1 and not self.brief.calc.member.stitch_spacing:
            return put(document, "member.stitch_spacing", self._stitch_spacing(sheet))
        return document

    def _stitch_spacing(self, sheet: Sheet) -> float:
        """The widest round spacing that suits every member, with this gusset between the pair."""
        if sheet.thickness not in self._stitch_spacings:
            limit = min(work.requirements["stitch_spacing"] for work in self._slenderness_checks(sheet))
            step = self.brief.stock.stitch_step
            self._stitch_spacings[sheet.thickness] = limit // step * step or limit
        return self._stitch_spacings[sheet.thickness]

    def _slenderness_checks(self, sheet: Sheet) -> Iterator[Working]:
        tie = replace(self.bare, gap=sheet.thickness + 2 * self.bare.packing) if self.bare.gap else self.bare
        for duty in self.brief.duties:
            work = self.brief.work()
            self.sizing.slenderness(work, replace(tie, calc=duty.on_calc(tie.calc)), duty.loading)
            yield work

    def _slenderness(self) -> list[Objection]:
        """The thickest gusset is best for a pair's slenderness, and the thinnest for the spacing of its tacks."""

        def objections(sheet: Sheet) -> list[Objection]:
            return [objection for work in self._slenderness_checks(sheet) for objection in self._objections(work)]

        found = [each for each in objections(self.brief.sheets[-1]) if each.key != "detailing.stitch"]
        if self.brief.calc.member.stitch_spacing:
            found += [each for each in objections(self.brief.sheets[0]) if each.key == "detailing.stitch"]
        return found

    def _other_plate(self) -> list[Objection]:
        splice, work = self.brief.calc.connection.splice, self.brief.work()
        if not splice or not isinstance(splice.other, Plate) or not self.brief.offered("splice.other"):
            return []
        other = splice.other
        steel = plate_steel(self.bare, splice.other_steel, other.thickness, "connection.splice.other_steel")
        ply = Ply("other", "other plate", plate_face(other.width, other.thickness), steel)
        strength = self.rules.gross_yield(work, self.bare, ply, plate_area(work, ply))
        work.strength_check("other.yield", "Other plate: yielding", strength, self.loading.demand)
        return self._objections(work)

    def _judge(self, checks: Callable[[Working], None]) -> list[Objection]:
        work = self.brief.work()
        try:
            checks(work)
        except InputError as error:
            return [refused(error)]
        return self._objections(work)

    def _objections(self, work: Working) -> list[Objection]:
        return objections_in(work.checks.values(), self.brief.limits.max_utilisation)


def _joints_overlap(tie: Tie, length: float) -> Objection:
    words = f"two joints of {show(tie.joint_length)} {tie.units.length} do not fit on a member {show(length)} long."
    return Objection("detailing.length", "Member's length", words, 2 * tie.joint_length / length, "member.length")
