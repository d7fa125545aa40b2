"""Tells the user what a change of one main choice did to the other inputs."""

from __future__ import annotations

from collections.abc import Collection

from apps.editor.form import FIELDS
from apps.editor.form.fields import OTHER, Field
from apps.editor.form.state import FormState

BASIS = ("standard", "method", "annex", "units")
LEG, THROAT = "connection.welds.size", "connection.welds.throat"
MOMENTS = ("load.moment_x", "load.moment_y")
FACTORS = ("member.buckling.kx", "member.buckling.ky")
MOMENT_FACTORS = ("load.cb", "load.cm")
REDUCTIONS = ("connection.elsewhere.net_ratio", "connection.elsewhere.shear_lag")
AXES_FOLLOW = ("standard", "shape", "connection.connected", "member.arrangement")


def remarks_on_kept_inputs(old: FormState, new: FormState, reworked: Collection[str]) -> list[str]:
    """Inputs that are kept, or are in use again, after a change that may alter their meaning."""

    def has(names: Collection[str]) -> bool:
        return any(new[name].strip() and FIELDS[name].applies(new) for name in names if name not in reworked)

    def changed(names: Collection[str]) -> bool:
        return any(old[name] != new[name] for name in names)

    remarks = []
    if has(MOMENTS) and changed(("standard", "method", "annex")):
        remarks.append("The design moments are unchanged. Check that their load factors suit this standard and method.")
    what = " and ".join(["length factors"] * has(FACTORS) + ["moments"] * has(MOMENTS))
    if what and changed(AXES_FOLLOW):
        remarks.append(f"The {what} are unchanged. Check them against the axes in the drawing.")
    if what and (was := old.guidance.axes) != (now := new.guidance.axes):
        remarks.append(f"The axis {was[0]} is now called {now[0]}, and {was[1]} is now called {now[1]}.")
    if has(MOMENT_FACTORS) and changed(("standard",)):
        remarks.append("The factors for the shape of the moment diagram are unchanged. Check them for this standard.")
    if has(REDUCTIONS) and changed(("shape", "connection.connected", "member.arrangement")):
        remarks.append("The reductions for holes and shear lag are unchanged. Check that they suit this member.")
    return remarks


def list_changes(old: FormState, sent: FormState, new: FormState) -> list[str]:
    changes = []
    for each in FIELDS.values():
        label, shows, showed = each.label_for(new), each.applies(new), each.applies(old)
        if shows and new[each.name] != sent[each.name] and each.kind != "holes":
            before = (
                f"{_display_value(each, old.changed({each.name: sent[each.name]}))} → "
                if showed and sent[each.name]
                else ""
            )
            changes.append(f"{label}: {before}{_display_value(each, new)}")
        elif shows == showed or not each.is_given(old) or each.name in BASIS or each.kind == "selector":
            continue
        elif each.announced and each.is_stored:
            value = f"{_display_value(each, new)}, in use again" if shows else "set aside"
            changes.append(f"{each.label_for(new if shows else old)}: {value}")
        elif showed and new.standard is not old.standard and each.name not in (LEG, THROAT):
            changes.append(f"{each.label_for(old)}: removed")
    return changes


def _display_value(each: Field, state: FormState) -> str:
    text = state[each.name]
    return each.choices_for(state).get(text) or {"": "cleared", OTHER: "other"}.get(text, text.replace("_", " "))
