"""The section that the form describes, before the rest of the form is valid."""

from __future__ import annotations

from typing import Any

from pydantic import TypeAdapter, ValidationError

from apps.editor.form.member import DIMENSIONS
from apps.editor.form.situation import Situation, Typed
from apps.engine.calcfile import Dimensions
from apps.engine.errors import InputError
from apps.engine.geometry.section import Section
from apps.engine.geometry.shapes import from_dimensions
from apps.engine.working.numbers import show
from apps.quantities.writing import write

_DIMENSIONS: TypeAdapter[Dimensions] = TypeAdapter(Dimensions)
_ATTRIBUTES = {"long_leg": "depth", "short_leg": "width", "diameter": "depth", "web_thickness": "thickness"}


def member_section(situation: Situation) -> Section | None:
    """In the calculation's units."""
    if situation.named:
        section = situation.named_section
        return section if section and section.shape == situation.shape else None
    sizes: dict[str, Any] = {
        key: situation.number(f"member.section.{key}") or 0.0 for key in DIMENSIONS[situation.shape]
    }
    try:
        dimensions = _DIMENSIONS.validate_python(sizes | {"shape": situation.shape})
        return from_dimensions(dimensions, situation.units, "member.section")
    except (ValidationError, InputError):
        return None


def dimensions_of(section: Section, field: str) -> Typed:
    """What to type for a catalogue section's outline."""
    sizes = {key: getattr(section, _ATTRIBUTES.get(key, key)) for key in DIMENSIONS[section.shape]}
    return {f"{field}.{key}": write(float(show(size)), "length", section.units) for key, size in sizes.items()}
