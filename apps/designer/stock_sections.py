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


def catalogue_names(typed: list[str]) -> list[str]:
    found = {name: lookup.find(name[:100]) for name in typed}
    if unknown := [f"“{name[:100]}”" for name, section in found.items() if section is None]:
        more = f", and {len(unknown) - MAX_NAMED_IN_ERROR} more" if len(unknown) > MAX_NAMED_IN_ERROR else ""
        listed = ", ".join(unknown[:MAX_NAMED_IN_ERROR])
        raise InputError("preferences.sections", f"These names are not in the catalogues: {listed}{more}.")
    return list(dict.fromkeys(section.name for section in found.values() if section))
