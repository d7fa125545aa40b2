"""The form's text and what follows from its main choices. It decides which fields apply and what they offer."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, wraps
from typing import Any, TypeVar, cast

from apps.catalogues import lookup
from apps.engine import supported
from apps.engine.errors import InputError
from apps.engine.geometry.section import Section, Shape
from apps.engine.guidance import Guidance
from apps.engine.standard import Standard
from apps.engine.standards import STANDARDS
from apps.engine.working.units import UnitSystem
from apps.quantities.reading import UnreadableError, read
from apps.quantities.units import Kind

Typed = dict[str, str]
T = TypeVar("T")

MAX_NAME_LENGTH = 100
# Lists the fields that a calc file filled in but its connection does not use. They stay visible, so that none is lost.
CARRIED = "carried"


@dataclass(frozen=True)
class FormState:
    """Accepts any text. The engine is what rejects an invalid choice."""

    typed: Typed
    kept: Mapping[str, Section] = field(default_factory=dict)
    memo: dict[object, Any] = field(default_factory=dict, init=False, repr=False, compare=False)

    def __getitem__(self, name: str) -> str:
        return self.typed.get(name, "")

    def changed(self, values: Mapping[str, str]) -> FormState:
        return FormState(self.typed | dict(values), self.kept)

    def has(self, feature: str) -> bool:
        return feature in self.standard.features

    def number(self, name: str, kind: Kind = "length") -> float | None:
        with suppress(UnreadableError):
            return read(self[name], kind, self.units)
        return None

    @cached_property
    def carried(self) -> frozenset[str]:
        return frozenset(self[CARRIED].split())

    @cached_property
    def standard(self) -> Standard:
        return STANDARDS.get(self["standard"]) or next(iter(STANDARDS.values()))

    @cached_property
    def guidance(self) -> Guidance:
        return self.standard.guidance

    @cached_property
    def units(self) -> UnitSystem:
        return "US" if self["units"] == "US" else "SI"

    @cached_property
    def shape(self) -> Shape:
        return next((shape for shape in supported.SHAPE_NAMES if shape == self["shape"]), "angle")

    @property
    def in_catalogues(self) -> bool:
        return self.shape not in ("plate", "rod")

    @property
    def named(self) -> bool:
        return self.in_catalogues and not self["by_dimensions"]

    @cached_property
    def named_section(self) -> Section | None:
        return self.find(self["member.section"]) if self.named else None

    def find(self, name: str) -> Section | None:
        if len(name) > MAX_NAME_LENGTH:
            return None
        with suppress(InputError):
            section = self.kept.get(name.strip()) or lookup.find(name)
            return section and section.in_units(self.units)
        return None

    @cached_property
    def connected(self) -> str | None:
        return (self["connection.connected"] or None) if supported.CONNECTED[self.shape] else None

    @cached_property
    def arrangements(self) -> tuple[str, ...]:
        return supported.arrangements(self.shape, self.connected)

    @property
    def arrangement(self) -> str:
        return self["member.arrangement"] if len(self.arrangements) > 1 else "single"

    @cached_property
    def joints(self) -> tuple[str, ...]:
        own: tuple[str, ...] = supported.connection_types(self.standard, self.shape, self.connected) or ("thread",)
        return (*own, "elsewhere") if self.has("connection.elsewhere") else own

    @cached_property
    def joint(self) -> str:
        return self["joint"] if self.shape != "rod" or self["joint"] in self.joints else "thread"

    @property
    def elsewhere(self) -> bool:
        return self.joint == "elsewhere"

    @property
    def slotted(self) -> bool:
        return self.connected == "slot" and not self.elsewhere

    @property
    def bolted(self) -> bool:
        return self.joint == "bolts"

    @property
    def welded(self) -> bool:
        return self.joint == "welds"

    @property
    def by_throat(self) -> bool:
        return self.has("connection.welds.throat") and self["weld_given_by"] != "leg"

    @property
    def patterned(self) -> bool:
        return self.bolted and self["layout"] != "table"

    @property
    def slip(self) -> bool:
        return self.bolted and self.has("connection.bolts.slip") and bool(self["connection.bolts.slip"])

    @cached_property
    def takes_lug(self) -> bool:
        return self.has("connection.lug") and supported.takes_lug(
            self.shape, self.connected, self.arrangement, self.joint
        )

    @property
    def lug(self) -> bool:
        return self.takes_lug and bool(self["connection.lug"])

    @cached_property
    def spliced(self) -> bool:
        return supported.takes_splice(self.shape, self.joint) and bool(self["connection.splice.covers"])

    @property
    def covered(self) -> bool:
        return self.spliced and self["connection.splice.covers"] != "0"

    @property
    def takes_gusset(self) -> bool:
        is_gap = self.elsewhere and self.connected not in (None, "slot")
        return is_gap or ((self.bolted or self.welded) and not self.spliced)

    @cached_property
    def needs_gusset(self) -> bool:
        return not self.elsewhere and supported.needs_gusset(self.shape, self.connected, self.joint, self.lug)

    @cached_property
    def gusset(self) -> bool:
        return self.takes_gusset and (self.needs_gusset or bool(self["connection.gusset"]))

    @property
    def eyebar(self) -> bool:
        return self.joint == "pin" and self.has("connection.pin.eyebar") and bool(self["connection.pin.eyebar"])

    @cached_property
    def is_member_checked_fully(self) -> bool:
        """Whether compression and bending are covered, as well as tension."""
        return self.has("member.buckling") and self.joint != "pin"

    @cached_property
    def buckling_keys(self) -> tuple[str, ...]:
        if not self.is_member_checked_fully:
            return ()
        return supported.buckling_keys(self.standard, self.shape, self.connected, self.arrangement, self.lug)

    @cached_property
    def buckles(self) -> bool:
        return bool(self.buckling_keys and self["member.buckling"])

    @cached_property
    def has_end_restraint(self) -> bool:
        return self.buckles and any(self[f"member.buckling.{key}"].strip() for key in self.buckling_keys)

    @cached_property
    def takes_moments(self) -> bool:
        return self.is_member_checked_fully and self.has("load.moment_x") and self.arrangement != "star"


def once_per_state(work_out: Callable[[FormState], T]) -> Callable[[FormState], T]:
    """Keeps the result with the state, whose text never changes."""

    @wraps(work_out)
    def remembered(state: FormState) -> T:
        if work_out not in state.memo:
            state.memo[work_out] = work_out(state)
        return cast(T, state.memo[work_out])

    return remembered
