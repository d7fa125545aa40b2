"""Reads the names in a firm's list of stock sections. The `design` command uses this without a database."""

from __future__ import annotations

from apps.catalogues import lookup
from apps.engine.design.documents import get, put
from apps.engine.design.preferences import MAX_STOCK_SECTIONS
from apps.engine.errors import InputError

MAX_NAMED_IN_ERROR = 5


def with_catalogue_names(document: object) -> object:
    """A design file with its stock sections spelt as the catalogue spells them. Raises `InputError` for any other."""
    names = get(document, "preferences.sections")
    if not isinstance(document, dict) or not isinstance(names, list) or len(names) > MAX_STOCK_SECTIONS:
        return document
    if not all(isinstance(name, str) for name in names):
        return document  # The design file's own validator names the fault.
    return put(document, "preferences.sections", catalogue_names(names))


def catalogue_names(typed: list[str], standard: str | None = None) -> list[str]:
    """With a `standard`, a section of another catalogue is refused, as the Design form would never offer it."""
    found = {name: lookup.find(name[:100]) for name in typed}
    if unknown := [name for name, section in found.items() if section is None]:
        raise InputError("preferences.sections", f"These names are not in the catalogues: {_quoted(unknown)}.")
    offered = {family.name for family in lookup.families(standard)}
    if standard and (foreign := [name for name, section in found.items() if section and section.family not in offered]):
        similar = [it.name for it in lookup.suggest(foreign[0], standard, limit=2) if it.family in offered]
        hint = f" For the first, did you mean {' or '.join(similar)}?" if similar else ""
        message = f"These sections are not in the catalogue for {standard}: {_quoted(foreign)}.{hint}"
        raise InputError("preferences.sections", message)
    return list(dict.fromkeys(section.name for section in found.values() if section))


def _quoted(names: list[str]) -> str:
    more = f", and {len(names) - MAX_NAMED_IN_ERROR} more" if len(names) > MAX_NAMED_IN_ERROR else ""
    return ", ".join(f"“{name[:100]}”" for name in names[:MAX_NAMED_IN_ERROR]) + more
