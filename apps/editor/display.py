"""How each field looks at the moment. The page is rendered from this, and the live update sends it as JSON."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from apps.editor.form import FIELDS, GROUPS
from apps.editor.form.fields import Field, settled
from apps.editor.form.situation import Situation
from apps.engine.working.numbers import show
from apps.quantities.reading import UnreadableError
from apps.quantities.units import unit_name

Look = dict[str, Any]

NEEDS_NO_ECHO = re.compile(r"[-+\d./ ]*")


def looks(situation: Situation, errors: Mapping[str, str]) -> dict[str, Look]:
    """Of the fields that apply, by name."""
    return {name: _look(each, situation, errors) for name, each in FIELDS.items() if each.applies(situation)}


def page_groups(situation: Situation, errors: Mapping[str, str]) -> list[dict[str, Any]]:
    """Every field is on the page, hidden unless it applies, so that a live update never replaces an input."""
    shown = looks(situation, errors)
    groups = []
    for group in GROUPS:
        rows: list[Look] = [
            {"field": each, "value": situation[each.name], "shows": each.name in shown}
            | (shown.get(each.name) or _hidden_look(each, situation))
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


def label_of(name: str, situation: Situation) -> str:
    return settled(FIELDS[name].label, situation)


def _look(each: Field, situation: Situation, errors: Mapping[str, str]) -> Look:
    text = situation[each.name]
    unit = unit_name(each.quantity, situation.units) if each.quantity and each.choices is None else ""
    look: Look = {
        "label": settled(each.label, situation),
        "unit": unit,
        "placeholder": settled(each.placeholder, situation),
        "help": _echo(each, situation, unit) or settled(each.help, situation),
        "error": errors.get(each.name, ""),
        "attention": each.name in errors or each.is_given(situation),
    }
    if each.choices is not None:
        choices = dict(settled(each.choices, situation))
        look["choices"] = list((choices if text in choices else {text: text or "Choose…"} | choices).items())
    if each.offers is not None:
        look["offers"] = list(settled(each.offers, situation).items())
    return look


def _hidden_look(each: Field, situation: Situation) -> Look:
    text = situation[each.name]
    look: Look = {"label": settled(each.label, situation), "choices": [(text, text)]}
    return look if each.offers is None else look | {"offers": []}


def _echo(each: Field, situation: Situation, unit: str) -> str:
    """How a number with a unit or a comma was read."""
    if unit and each.kind == each.quantity and not NEEDS_NO_ECHO.fullmatch(situation[each.name]):
        with suppress(UnreadableError):
            return f"= {show(each.read(situation[each.name], situation.units))} {unit}"
    return ""
