"""The section that the form describes, before the rest of the form is valid."""

from __future__ import annotations

from typing import Any

from pydantic import TypeAdapter, ValidationError

from apps.editor.form.member import DIMENSIONS
from apps.editor.form.state import FormState, Typed, once_per_state
from apps.engine.calcfile import Dimensions
from apps.engine.errors import InputError
from apps.engine.geometry.section import Section
from apps.engine.geometry.shapes import from_dimensions
from apps.engine.working.numbers import show
from apps.quantities.writing import write

_DIMENSIONS: TypeAdapter[Dimensions] = TypeAdapter(Dimensions)
_ATTRIBUTES = {"long_leg": "depth", "short_leg": "width", "diameter": "depth", "web_thickness": "thickness"}


@once_per_state
def member_section(state: FormState) -> Section | None:
    """In the calculation's units."""
    if state.named:
        section = state.named_section
        return section if section and section.shape == state.shape else None
    sizes: dict[str, Any] = {key: state.number(f"member.section.{key}") or 0.0 for key in DIMENSIONS[state.shape]}
    try:
        dimensions = _DIMENSIONS.validate_python(sizes | {"shape": state.shape})
        return from_dimensions(dimensions, state.units, "member.section")
    except (ValidationError, InputError):
        return None


def dimensions_of(section: Section, field: str) -> Typed:
    """The form's text for a catalogue section's dimensions."""
    sizes = {key: getattr(section, _ATTRIBUTES.get(key, key)) for key in DIMENSIONS[section.shape]}
    return {f"{field}.{key}": write(float(show(size)), "length", section.units) for key, size in sizes.items()}
