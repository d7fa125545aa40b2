"""The editor's way of reading numbers, for ordinary Django forms."""

from __future__ import annotations

from typing import Any

from django import forms

from apps.engine.working.units import UnitSystem
from apps.quantities.reading import UnreadableError, read
from apps.quantities.units import Kind
from apps.quantities.writing import write


class QuantityField(forms.Field):
    """Cleans to a float in the system's own unit, or to None when blank."""

    def __init__(self, kind: Kind, system: UnitSystem = "SI", **options: Any) -> None:
        super().__init__(**options)
        self.kind, self.system = kind, system

    def to_python(self, value: Any) -> float | None:
        if value is None or not str(value).strip():
            return None
        try:
            return read(str(value), self.kind, self.system)
        except UnreadableError as error:
            raise forms.ValidationError(str(error)) from None

    def prepare_value(self, value: Any) -> Any:
        return write(value, self.kind, self.system) if isinstance(value, int | float) else value
