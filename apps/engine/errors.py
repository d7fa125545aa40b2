"""The error that the engine raises for all input that it refuses."""

from __future__ import annotations

from collections.abc import Sequence


class InputError(ValueError):
    """Input that cannot be calculated. `field` is its path in the calc file, such as `connection.bolts.lines`."""

    def __init__(self, field: str, message: str, others: Sequence[InputError] = ()) -> None:
        super().__init__(field, message)
        self.field = field
        self.message = message
        self.others = tuple(others)

    def __str__(self) -> str:
        return f"{self.field}: {self.message}" if self.field else self.message

    @property
    def faults(self) -> tuple[InputError, ...]:
        """This fault and the others found with it."""
        return (self, *self.others)

    def as_json(self) -> dict[str, dict[str, str]]:
        return {"error": {"field": self.field, "message": self.message}}
