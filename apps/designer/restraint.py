"""Decides whether the Design form must ask for the end restraint. It is never assumed."""

from __future__ import annotations

from apps.engine import supported
from apps.engine.calcfile import Json
from apps.engine.design.documents import get, put
from apps.engine.design.schemes import carries_compression
from apps.engine.errors import InputError
from apps.engine.geometry.section import Shape
from apps.engine.standard import Standard

NEEDED = "This is needed, because the member is in compression."


def with_restraint(document: Json, standard: Standard, shape: Shape) -> Json:
    """The design file with only the buckling keys that this member takes. Raises `InputError` if one is missing."""
    connected = get(document, "connection.connected") or next(iter(supported.CONNECTED[shape]), None)
    keys = supported.buckling_keys(standard, shape, connected, get(document, "member.arrangement") or "single")
    if not keys or get(document, "connection.pin") is not None or not carries_compression(document):
        for path in ("member.buckling", "connection.gusset.buckling"):
            document = put(document, path, None) if get(document, path) else document
        return document
    required = ["member.length", *(f"member.buckling.{key}" for key in keys if key != "kz")]
    if missing := [InputError(path, NEEDED) for path in required if get(document, path) is None]:
        raise InputError(missing[0].field, NEEDED, missing[1:])
    return put(
        document, "member.buckling", {key: it for key, it in document["member"]["buckling"].items() if key in keys}
    )
