"""The design file: a calc file with values left out or offered as choices, and limits on what is chosen.

Every value that it gives goes through the calc file's own validator, so an error reads the same in both.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Any, TypeVar

from pydantic import Field, ValidationError

from apps.engine.calcfile import MOST_HOLES, Calc, Json, Record, Size, parse
from apps.engine.calcfile_errors import refusal
from apps.engine.design.documents import get, put, without_nulls
from apps.engine.design.preferences import Preferences, Utilisation
from apps.engine.design.stock import STOCK, Stock
from apps.engine.errors import InputError
from apps.engine.working.units import UnitSystem

MAX_CHOICES = 24
MAX_SECTIONS = 600
ANY_PLATE = {"shape": "plate", "width": 1, "thickness": 1}
# Placeholders for what the calc file requires and the search will choose.
PLACEHOLDERS: dict[str, Any] = {
    "connection.bolts.diameter": 1,
    "connection.bolts.grade": "any",
    "connection.welds.size": 1,
    "connection.welds.sides": [1, 1],
    "connection.pin.diameter": 1,
    "connection.pin.hole_diameter": 1,
    "connection.pin.eyebar.head_diameter": 1,
    "connection.pin.eyebar.transition_radius": 1,
    "connection.gusset.thickness": 1,
    "connection.splice.other": ANY_PLATE,
    "connection.splice.covers": 2,
    "connection.lug.section": ANY_PLATE,
    "connection.lug.gusset_bolts": 2,
    "connection.lug.member_bolts": 2,
}
# Values that are lists themselves, with their depth of nesting. A list of choices for one is one level deeper.
LISTS = {"connection.bolts.lines": 1, "connection.welds.sides": 1, "connection.bolts.holes": 2}
# These may name a family or leave out a dimension, and `sections` reads them.
SECTIONS = ("member.section", "connection.lug.section", "connection.splice.cover")
NEVER_LISTED = ("member.length", "member.properties.area", "member.properties.r_min")  # These cannot be choices.
DEEPEST = 4

R = TypeVar("R", bound=Record)


class Limits(Record):
    max_utilisation: Utilisation = 1.0
    max_depth: Size | None = None  # A depth, a long leg, a plate's width or a diameter.
    min_thickness: Size | None = None  # Of every element of the member, and of any gusset, cover or lug chosen.
    max_per_line: Annotated[int, Field(ge=2, le=MOST_HOLES // 10)] = 12


class ConnectionLimits(Record):
    max_length: Size | None = None


class DesignKeys(Record):
    """The keys that a design file has in addition to those of a calc file."""

    limits: Limits = Limits()
    connection: ConnectionLimits = ConnectionLimits()
    preferences: Preferences = Preferences()


@dataclass(frozen=True)
class DesignFile:
    document: Json  # Without its own keys, and with the first of each list of choices.
    choices: dict[str, list[Any]]  # By path, for each value that was given as a list.
    limits: Limits
    max_length: float | None
    preferences: Preferences

    def stock(self, system: UnitSystem) -> Stock:
        plates = tuple(sorted(set(self.preferences.plates)))
        return STOCK[system]._replace(thicknesses=plates) if plates else STOCK[system]

    def offered(self, path: str) -> list[Any]:
        """The choices, or the one fixed value; empty where it is left open."""
        value = get(self.document, path)
        return self.choices.get(path) or ([] if value is None else [value])


def read(document: object) -> DesignFile:
    if not isinstance(document, dict):
        raise InputError("", "This must be an object with named keys.")
    own = {key: document.get(key) for key in ("limits", "preferences")}
    own["connection"] = {"max_length": get(document, "connection.max_length")}
    keys = validated(DesignKeys, {key: value for key, value in own.items() if value is not None})
    plain = put(put(document, "limits", None), "preferences", None)
    if plain.get("connection") is None or isinstance(plain["connection"], dict):
        plain = put(plain, "connection.max_length", None)
    choices = {path: options for key in ("member", "connection") for path, options in _choices(plain.get(key), key)}
    for path, options in choices.items():
        plain = put(plain, path, options[0])
    with_placeholders(plain)
    for path, options in choices.items():
        for option in options[1:] if path not in SECTIONS else ():
            with_placeholders(put(plain, path, option))
    for path in SECTIONS:
        if isinstance(get(plain, path), dict):  # Kept as it is, until `sections` has validated it.
            choices.setdefault(path, [get(plain, path)])
            plain = put(plain, path, ANY_PLATE)
    return DesignFile(without_nulls(plain), choices, _limits(keys), keys.connection.max_length, keys.preferences)


def _limits(keys: DesignKeys) -> Limits:
    """The file's own limits prevail over the firm's."""
    names = {"max_utilisation", "min_thickness"} - keys.limits.model_fields_set
    return keys.limits.model_copy(update=keys.preferences.model_dump(include=names, exclude_none=True))


def with_placeholders(document: Json, changes: Json | None = None) -> Calc:
    """The file as a calc file, with placeholders for whatever is to be chosen, and then these changes by path."""
    has_size = get(document, "connection.welds.size") is not None
    for path in SECTIONS:
        if get(document, path) is not None:
            document = put(document, path, ANY_PLATE)
    for path, placeholder in PLACEHOLDERS.items():
        if isinstance(get(document, path.rpartition(".")[0]), dict) and get(document, path) is None:
            document = put(document, path, placeholder)
    if get(document, "connection.welds.throat") is not None and not has_size:
        document = put(document, "connection.welds.size", None)
    for path, value in (changes or {}).items():
        document = put(document, path, value)
    return parse(document)


def validated(record: type[R], document: object) -> R:
    try:
        return record.model_validate(document)
    except ValidationError as error:
        raise refusal(error) from None


def listed(value: object, field: str, most: int = MAX_CHOICES) -> list[Any]:
    """A value or its choices, as a list."""
    options = value if isinstance(value, list) else [value]
    if not options or None in options:
        raise InputError(field, "A list of choices needs at least one value, and none of them may be empty.")
    if len(options) > most:
        raise InputError(field, f"This may have at most {most} choices, and has {len(options)}.")
    return options


def _choices(value: object, path: str) -> Iterator[tuple[str, list[Any]]]:
    if isinstance(value, dict) and path not in SECTIONS and path.count(".") < DEEPEST:
        for key, inner in value.items():
            if "." not in key and key:
                yield from _choices(inner, f"{path}.{key}")
    elif isinstance(value, list) and "." in path and path not in NEVER_LISTED and _depth(value) > LISTS.get(path, 0):
        yield path, listed(value, path, MAX_SECTIONS if path in SECTIONS else MAX_CHOICES)


def _depth(value: object) -> int:
    depth = 0
    while isinstance(value, list):
        depth, value = depth + 1, next(iter(value), None)
    return depth
