"""Tells the user what a change of one main choice did to the other inputs."""

from __future__ import annotations

from apps.editor.form import FIELDS
from apps.editor.form.fields import OTHER, Field
from apps.editor.form.state import FormState

BASIS = ("standard", "method", "annex", "units")
LEG, THROAT = "connection.welds.size", "connection.welds.throat"
MOMENTS = ("load.moment_x", "load.moment_y")
FACTORS = ("member.buckling.kx", "member.buckling.ky")
AXES_FOLLOW = ("standard", "shape", "connection.connected", "member.arrangement")


def stability_remarks(old: FormState, new: FormState) -> list[str]:
    """Inputs that are kept through a change that may alter their meaning."""
    kept = {
        name
        for name in (*MOMENTS, *FACTORS)
        if new[name].strip() and FIELDS[name].applies(old) and FIELDS[name].applies(new)
    }
    has_moment, has_factor = kept.intersection(MOMENTS), kept.intersection(FACTORS)
    remarks = []
    if has_moment and any(old[name] != new[name] for name in ("standard", "method", "annex")):
        remarks.append("The design moments are unchanged. Check that their load factors suit this standard and method.")
    if kept and any(old[name] != new[name] for name in AXES_FOLLOW):
        what = " and ".join(["length factors"] * bool(has_factor) + ["moments"] * bool(has_moment))
        remarks.append(f"The {what} are unchanged. Check them against the axes in the drawing.")
    return remarks


def list_changes(old: FormState, sent: FormState, new: FormState) -> list[str]:
    changes = []
    for each in FIELDS.values():
        label, shows, showed = each.label_for(new), each.applies(new), each.applies(old)
        if shows and new[each.name] != sent[each.name] and each.kind != "holes":
            before = f"{_display_value(each, sent)} → " if showed and sent[each.name] else ""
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
