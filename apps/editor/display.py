"""The current label, unit, help and error of each field, for the page and for live updates."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from apps.editor.conversion import active_fields
from apps.editor.form import FIELDS, GROUPS
from apps.editor.form.fields import Field, value_for
from apps.editor.form.state import FormState
from apps.engine.working.numbers import show
from apps.quantities.reading import UnreadableError
from apps.quantities.units import unit_name

FieldState = dict[str, Any]

NEEDS_NO_ECHO = re.compile(r"[-+\d./ ]*")


def field_states(state: FormState, errors: Mapping[str, str]) -> dict[str, FieldState]:
    """The state of each field that applies, by name."""
    return {each.name: _field_state(each, state, errors) for each in active_fields(state)}


def page_groups(state: FormState, errors: Mapping[str, str]) -> list[dict[str, Any]]:
    """Every field is on the page, hidden unless it applies, so that a live update never replaces an input."""
    shown = field_states(state, errors)
    groups = []
    for group in GROUPS:
        rows: list[FieldState] = [
            {"field": each, "value": state[each.name], "shows": each.name in shown}
            | (shown.get(each.name) or _hidden_state(each, state))
            for each in group.fields
        ]
        rare = [row for row in rows if row["field"].rare]
        groups.append(
            {
                "title": group.title,
                "more": group.more,
                "lays_out": group.lays_out,
                "shows": any(row["shows"] for row in rows),
                "common": [row for row in rows if not row["field"].rare],
                "rare": rare,
                "rare_shows": any(row["shows"] for row in rare),
                "rare_open": any(row.get("attention") for row in rare),
            }
        )
    return groups


def label_of(name: str, state: FormState) -> str:
    return FIELDS[name].label_for(state)


def _field_state(each: Field, state: FormState, errors: Mapping[str, str]) -> FieldState:
    text = state[each.name]
    unit = unit_name(each.quantity, state.units) if each.quantity and each.choices is None else ""
    field_state: FieldState = {
        "label": each.label_for(state),
        "unit": unit,
        "placeholder": value_for(each.placeholder, state),
        "help": _echo(each, state, unit) or value_for(each.help, state),
        "error": errors.get(each.name, ""),
        "attention": each.name in errors or each.is_given(state),
    }
    if each.choices is not None:
        choices = dict(each.choices_for(state))
        field_state["choices"] = list((choices if text in choices else {text: text or "Choose…"} | choices).items())
    if each.offers is not None:
        field_state["offers"] = value_for(each.offers, state)
    return field_state


def _hidden_state(each: Field, state: FormState) -> FieldState:
    text = state[each.name]
    field_state: FieldState = {"label": each.label_for(state), "choices": [(text, text)]}
    return field_state if each.offers is None else field_state | {"offers": []}


def _echo(each: Field, state: FormState, unit: str) -> str:
    """Show how a number with a unit or a comma, or a list of cases, was read."""
    if unit and each.kind in (each.quantity, "cases") and not NEEDS_NO_ECHO.fullmatch(state[each.name]):
        with suppress(UnreadableError):
            value = each.read(state[each.name], state.units)
            if isinstance(value, list):
                advice = "" if len(value) > 1 else ". List further cases as -110; 40"
                return f"{' or '.join(map(show, value))} {unit}, never reversed{advice}"
            return f"= {show(value)} {unit}" + (f". {words}" if (words := value_for(each.help, state)) else "")
    return ""
