"""Offers the moment from a member's own weight. Its working goes into the notes, so that the sheet prints it."""

from __future__ import annotations

import re
from typing import NamedTuple

from apps.editor.form.fields import Offer
from apps.editor.form.sections import member_section
from apps.editor.form.state import FormState, Typed, once_per_state
from apps.engine.procedure.loads import SYMBOLS
from apps.engine.working.numbers import show
from apps.engine.working.units import UNITS

MOMENT = "load.moment_x"
NOTE = re.compile(r"^Self-weight moment, .* = (\S+) \S+\.$\n?", re.MULTILINE)
KN_PER_KG = 9.80665 / 1000
KIPS_PER_LB = 1 / 1000
# The part that a positive moment compresses. A member sags under its own weight, which compresses its top.
COMPRESSED_PARTS = {"angle": "outstanding leg", "tee": "flange"}
SIGNS = {"self_weight": "", "self_weight_inverted": "-"}  # By the action of the button.


class SelfWeight(NamedTuple):
    moment: str
    working: str

    @property
    def note(self) -> str:
        return f"Self-weight moment, {self.working}."


@once_per_state
def self_weight(state: FormState) -> SelfWeight | None:
    section, length = member_section(state), state.number("member.length")
    if not (section and length and 0 < length < 1e6):
        return None
    units, standard = UNITS[state.units], state.standard
    annex = state["annex"] if state["annex"] in standard.annexes else ""
    method = state["method"] if state["method"] in standard.methods else next(iter(standard.methods), "")
    terms = (term for combination in standard.load_table(method, annex) for place in combination for term in place)
    factor = max(factor for factor, load in terms if load == SYMBOLS["dead"])
    components = 1 if state.arrangement == "single" else 2
    weight = components * section.mass * units.pick(si=KN_PER_KG, us=KIPS_PER_LB)
    span, arm = length / units.lengths_per_arm, "m" if state.units == "SI" else "ft"
    moment = show(factor * weight * span**2 / 8)
    working = (
        f"level and simply supported, with {standard.guidance.axes[0]} horizontal: load factor {show(factor)} × "
        f"{show(weight)} {units.force}/{arm} × ({show(span)} {arm})² / 8 = {moment} {units.moment}"
    )
    return SelfWeight(moment, working)


def is_out_of_date(state: FormState) -> bool:
    """Whether the notes work out a self-weight moment that is not applied, or is for another member or load factor."""
    if not (noted := NOTE.search(state["notes"])):
        return False
    now = self_weight(state) if state.takes_moments and state[MOMENT].strip() else None
    if not now or noted[0].strip() != now.note:
        return True
    return abs(state.number(MOMENT, "moment") or 0) < float(now.moment)


def worked_again(state: FormState) -> tuple[FormState, list[str]]:
    """A self-weight moment that was applied as offered follows the member. Returns the form, and a remark on it."""
    typed = state[MOMENT].strip()
    if not (typed and state.takes_moments and _may_replace(state) and is_out_of_date(state)):
        return state, []
    if not self_weight(state):
        return state, []
    inverted = typed.startswith("-")
    new = state.changed(with_self_weight(state, "self_weight_inverted" if inverted else "self_weight"))
    part = COMPRESSED_PARTS.get(state.shape)
    place = f", with the {part} {'below' if inverted else 'on top'}" if part else ""
    return new, [f"The self-weight moment was worked out again: {new[MOMENT]} {UNITS[state.units].moment}{place}."]


def self_weight_help(state: FormState) -> str:
    if not (weight := self_weight(state)):
        return "Give the member's length, and its self-weight moment is worked out here."
    words = f"{weight.working[0].upper()}{weight.working[1:]}."
    if is_out_of_date(state):
        words += " The working in the notes does not match the moment. Correct the moment, or delete that note."
    return words if _may_replace(state) else f"{words} Add it to your moment if that does not include it."


def self_weight_offers(state: FormState) -> list[Offer]:
    if not (weight := self_weight(state)) or not _may_replace(state):
        return []
    if state[MOMENT].strip() and not is_out_of_date(state):
        return []
    if not (part := COMPRESSED_PARTS.get(state.shape)):
        return [Offer(f"Use {weight.moment} {UNITS[state.units].moment}", "do", "self_weight")]
    return [
        Offer(f"Use it, {part} {place}", "do", action) for action, place in zip(SIGNS, ("on top", "below"), strict=True)
    ]


def with_self_weight(state: FormState, action: str) -> Typed:
    if not (weight := self_weight(state)):
        return {}
    notes = "\n".join(filter(None, (NOTE.sub("", state["notes"]).rstrip("\n"), weight.note)))
    return {MOMENT: SIGNS[action] + weight.moment, "notes": notes}


def _may_replace(state: FormState) -> bool:
    """A moment that the engineer typed is never overwritten."""
    noted, typed = NOTE.search(state["notes"]), state[MOMENT].strip().removeprefix("-")
    return not typed or bool(noted and typed.split()[0] == noted[1])
