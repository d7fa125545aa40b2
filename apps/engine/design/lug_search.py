"""The bolt search for a connection with lug angles. It also chooses the lug and its two lines of bolts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from apps.engine.assembly.lugs import outstanding_face
from apps.engine.calcfile import MOST_HOLES, Json
from apps.engine.design import sections
from apps.engine.design.bolt_layouts import allowed_counts, counts_within
from apps.engine.design.bolt_lines import Band, leg_band, one_line
from apps.engine.design.bolt_search import BoltSearch, Choice, Rejection, at_least
from apps.engine.design.bolt_sizes import Bolt
from apps.engine.design.documents import get
from apps.engine.design.failures import NO_FIT, REFUSED, Failure
from apps.engine.design.schemes import Scheme
from apps.engine.design.sections import SectionOption
from apps.engine.design.trial import Design, Trial
from apps.engine.errors import InputError
from apps.engine.geometry.faces import leg_face
from apps.engine.supported import takes_lug
from apps.engine.tie import Tie
from apps.engine.working.dependence import Depends

SECTION = "connection.lug.section"
NO_LUG = Failure(
    NO_FIT, "Lug angle", "no angle that is strong enough has room for these bolts in both legs.", field=SECTION
)


class Lug(NamedTuple):
    option: SectionOption
    gusset_gauge: float
    member_gauge: float


def may_add_lugs(trial: Trial) -> bool:
    calc = trial.scheme.calc
    return (
        trial.scheme.has_length_limit
        and trial.sizing.lug_shares is not None
        and takes_lug(trial.bare.section.shape, calc.connection.connected, calc.member.arrangement, "bolts")
        and not (calc.connection.packing or trial.scheme.offered("bolts.holes"))
        and not calc.member.buckling  # A lug would change how the ends of an angle strut are described.
    )


def lug_angles(scheme: Scheme) -> list[SectionOption]:
    if "lugs" not in scheme.cache:
        own = scheme.section_options[0].section
        family = own.family if own.shape == "angle" and own.family else scheme.standard.sizing.angles
        choices = scheme.file.offered(SECTION) or [{"choose": family}]
        scheme.cache["lugs"] = sections.section_options(scheme.file, SECTION, choices, scheme.catalogue, scheme.units)
        if any(option.section.shape != "angle" for option in scheme.cache["lugs"]):
            raise InputError(SECTION, "A lug must be an angle.")
    angles: list[SectionOption] = scheme.cache["lugs"]
    return angles


class LugSearch(BoltSearch):
    def __init__(self, trial: Trial, staggered: bool) -> None:
        super().__init__(trial, staggered)
        assert trial.sizing.lug_shares is not None
        self.shares = trial.sizing.lug_shares(self.scheme.work(), trial.bare)
        self.force = self.shares.direct * trial.connection_force
        self.lug_count = trial.bare.components * (2 if trial.bare.section.shape == "channel" else 1)
        self.member_counts = allowed_counts(trial, "lug.member_bolts")
        choices = self.scheme.file.offered(SECTION)
        self.named = bool(choices) and not any(get(choice, "choose") for choice in choices)
        self._lugs: dict[Bolt, list[Lug]] = {}

    def start(self, index: int) -> Choice | None:
        layout, grade = self.bolt_options[index]
        if not layout.lines:
            raise InputError(
                "connection.bolts.holes",
                "A lug angle uses the member's pitch, so the bolts must be in a regular pattern.",
            )
        if not (choice := super().start(index)):
            return None
        bolts = self.trial.connection_force / layout.bolt.shear[grade] * self.layers / self.lug_count
        to_gusset = at_least(self._gusset_counts(choice), bolts * self.shares.to_gusset)
        to_member = at_least(self.member_counts, bolts * self.shares.to_member / self.layers)
        if not to_gusset:
            self.failures.append(self.too_many(layout, bolts * self.shares.to_gusset, "lug.gusset_bolts"))
        elif not to_member:
            self.failures.append(self.too_many(layout, bolts * self.shares.to_member, "lug.member_bolts"))
        else:
            return self._starting_first(choice._replace(to_gusset=to_gusset, to_member=to_member))
        return None

    def closer_cost(self, choice: Choice) -> float:
        return self.lowest_cost(choice)

    def count(self, choice: Choice) -> int:
        return (
            super().count(choice) + self.lug_count * choice.to_gusset // self.layers + self.lug_count * choice.to_member
        )

    def connection_json(self, choice: Choice) -> Json:
        lug = self.lugs_for(choice)[choice.lug]
        gauges = {"gusset_gauge": lug.gusset_gauge, "member_gauge": lug.member_gauge}
        return {
            **super().connection_json(choice),
            "lug": {"gusset_bolts": choice.to_gusset, "member_bolts": choice.to_member, **gauges},
        }

    def lug(self, choice: Choice) -> SectionOption:
        return self.lugs_for(choice)[choice.lug].option

    def visit(self, choice: Choice) -> Design | Rejection:
        return super().visit(choice) if self.lugs_for(choice) else Rejection(NO_LUG, ())

    def reject(self, choice: Choice, failure: Failure, tie: Tie | None) -> Rejection:
        """A lug from a family is the lightest that is strong enough.

        Lugs listed by name are all tried after a failure.
        """
        key, depends_on = failure.key, failure.depends_on
        another = choice._replace(lug=choice.lug + 1) if choice.lug + 1 < len(self.lugs_for(choice)) else None
        if Depends.LUG_SECTION in depends_on or (key == REFUSED and failure.field.startswith("connection.lug")):
            return Rejection(failure, [another])
        if depends_on == Depends.LUG_TO_GUSSET:
            next_choices = [
                self._more_to_gusset(choice, choice.to_gusset + 1),
                self.thicker(choice) if self._bears(choice) else None,
            ]
        elif depends_on == Depends.LUG_TO_MEMBER:
            next_choices = [self._more_to_member(choice, max(choice.to_member * failure.ratio, choice.to_member + 1))]
        elif depends_on == Depends.LUG_TO_GUSSET | Depends.LUG_TO_MEMBER:
            next_choices = [
                self._more_to_gusset(choice, choice.to_gusset + 1),
                self._more_to_member(choice, choice.to_member + 1),
            ]
        else:
            failure, inherited = super().reject(choice, failure, tie)
            next_choices = list(inherited)
            if key.startswith("gusset."):
                next_choices.append(self._more_to_gusset(choice, choice.to_gusset + 1))
        return Rejection(failure, [*next_choices, another if self.named and not key.startswith("member.") else None])

    def with_per_line(self, choice: Choice, needed: float) -> Choice | None:
        longer = super().with_per_line(choice, needed)
        return longer and self._starting_first(longer)

    def _starting_first(self, choice: Choice) -> Choice | None:
        """The lug's bolts to the member start before the member's own, unless their number is fixed."""
        if choice.to_member > choice.per_line or self.scheme.offered("lug.member_bolts"):
            return choice
        return self._more_to_member(choice, choice.per_line + 1)

    def _bears(self, choice: Choice) -> bool:
        """Whether bearing on the gusset may be what limits a bolt."""
        layout, grade = self.bolt_options[choice.bolt_option]
        gusset = self.scheme.calc.connection.gusset
        spacing = layout.spacing._replace(end=(gusset and gusset.end) or layout.spacing.end)
        capacity = layout.bolt.capacity(grade, spacing, self.scheme.gusset_steel(0.0))
        return capacity.bearing * self.scheme.plates[choice.plate].thickness < capacity.shear

    def _gusset_counts(self, choice: Choice) -> Sequence[int]:
        return counts_within(
            self.trial, "lug.gusset_bolts", self.bolt_options[choice.bolt_option].layout.spacing, 0, MOST_HOLES
        )

    def _more_to_gusset(self, choice: Choice, needed: float) -> Choice | None:
        count = at_least(self._gusset_counts(choice), needed)
        return choice._replace(to_gusset=count) if count else None

    def _more_to_member(self, choice: Choice, needed: float) -> Choice | None:
        count = at_least(self.member_counts, needed)
        return choice._replace(to_member=count) if count else None

    def lugs_for(self, choice: Choice) -> list[Lug]:
        bolt = self.bolt_options[choice.bolt_option].layout.bolt
        if bolt not in self._lugs:
            self._lugs[bolt] = list(self.lugs_taking(bolt))
        return self._lugs[bolt]

    def lugs_taking(self, bolt: Bolt) -> Iterator[Lug]:
        """The lugs that have room for this bolt, lightest first.

        One from a family is at least as thick as the member's leg or web.
        """
        scheme, outstanding = self.scheme, outstanding_face(self.trial.bare)
        on_outstanding, given = leg_band(outstanding, bolt), scheme.calc.connection.lug
        thinnest = 0 if self.named else max(self.trial.bare.section.thickness, scheme.limits.min_thickness or 0)
        area = (
            self.shares.to_gusset
            * scheme.required_area
            * (scheme.demands[0].tension / (scheme.largest_force or 1))
            / self.lug_count
        )
        for option in lug_angles(scheme):
            angle = option.section
            if not self.named and (angle.thickness < thinnest or angle.area < area):
                continue
            own = leg_band(leg_face(angle, False), bolt)
            both = Band(max(own.low, on_outstanding.low), min(own.high, on_outstanding.high))
            member = (given and given.member_gauge) or one_line(
                both, min(angle.width, outstanding.high), scheme.stock, bolt
            )
            long_leg = leg_band(leg_face(angle, True), bolt)
            gusset = (given and given.gusset_gauge) or one_line(long_leg, angle.depth, scheme.stock, bolt)
            if gusset and member:
                yield Lug(option, gusset, member)
