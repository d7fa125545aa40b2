"""Expands a design file's choices for one shape into variants, each with one value for whatever is not searched."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from apps.engine import supported
from apps.engine.calcfile import Calc, Json
from apps.engine.design.designfile import SECTIONS, DesignFile, with_placeholders
from apps.engine.design.documents import put
from apps.engine.errors import InputError
from apps.engine.geometry.section import Shape
from apps.engine.standard import Standard

MAX_VARIANTS = 24
# The connection search runs through these choices. Every combination of the other choices is a scheme.
SEARCHED = {
    *SECTIONS,
    *(f"connection.bolts.{key}" for key in ("diameter", "grade", "lines", "per_line", "pitch", "end", "stagger")),
    *(f"connection.welds.{key}" for key in ("size", "throat", "sides", "end")),
    *(f"connection.lug.{key}_bolts" for key in ("gusset", "member")),
    "connection.gusset.thickness",
    "connection.pin.diameter",
}
# These need two gussets where one would do, so they are tried only when asked for.
UNUSUAL = {("angle", "both_legs"), ("channel", "flanges")}


def variants_of(file: DesignFile, standard: Standard, shape: Shape) -> list[tuple[DesignFile, Calc]]:
    """The variants that the standard covers for this shape. Raises `InputError` if there is none."""
    variants, refusals = [], []
    for variant in _variants(file, standard, shape):
        calc = with_placeholders(variant.document)
        try:
            supported.refuse_uncovered(calc, standard, shape)
            variants.append((variant, calc))
        except InputError as refusal:
            refusals.append(refusal)
    if not variants:
        raise refusals[0]
    if file.max_length and not (variants[0][1].connection.bolts or variants[0][1].connection.welds):
        raise InputError("connection.max_length", "This applies only to a bolted or welded connection.")
    return variants


def _variants(file: DesignFile, standard: Standard, shape: Shape) -> Iterator[DesignFile]:
    mixed = {path: options for path, options in file.choices.items() if path not in SEARCHED}
    if math.prod(map(len, mixed.values())) > MAX_VARIANTS:
        raise InputError(
            max(mixed), f"These lists make more than {MAX_VARIANTS} combinations. Give a single value for some of them."
        )
    # With no connection to design, only an angle needs to know which leg lies along the gusset.
    matters = shape == "angle" or not file.offered("connection.elsewhere")
    if not file.offered("connection.connected") and supported.CONNECTED[shape] and matters:
        mixed["connection.connected"] = [way for way in supported.CONNECTED[shape] if (shape, way) not in UNUSUAL]
    searched = {path: options for path, options in file.choices.items() if path in SEARCHED}
    for values in product(*mixed.values()):
        document = file.document
        for path, value in zip(mixed, values, strict=True):
            document = put(document, path, value)
        document = _with_keys_that_apply(_with_connection(document, standard, shape), file, standard, shape)
        yield replace(file, document=document, choices=searched)


def _with_keys_that_apply(document: Json, file: DesignFile, standard: Standard, shape: Shape) -> Json:
    """A file that offers several kinds of member may hold keys that only some of them take."""
    member, connection = document["member"], document["connection"]
    arrangement = member.get("arrangement", "single")
    keys = supported.buckling_keys(standard, shape, connection.get("connected"), arrangement, "lug" in connection)
    if keys and "buckling" in member:
        document = put(document, "member.buckling", {key: it for key, it in member["buckling"].items() if key in keys})
    if arrangement == "single" and len(set(file.offered("member.arrangement"))) > 1:
        document = put(put(document, "member.stitches", None), "member.stitch_spacing", None)
    return document


def _with_connection(document: Json, standard: Standard, shape: Shape) -> Json:
    """Add the usual type of connection if the file names none, and the gusset or covers that it needs."""
    connection = dict(document["connection"])
    if "elsewhere" in connection:
        return document
    if not connection.keys() & {"bolts", "welds", "pin"}:
        connection.update(
            {kind: {} for kind in supported.connection_types(standard, shape, connection.get("connected"))[:1]}
        )
    if "splice" in connection:
        connection["splice"] = {**connection["splice"], "covers": connection["splice"].get("covers", 2)}
    elif connection.keys() & {"bolts", "welds"}:
        connection.setdefault("gusset", {})
    return {**document, "connection": connection}
