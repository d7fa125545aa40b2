"""Turns pydantic's validation errors into messages for an engineer."""

from __future__ import annotations

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from apps.engine.errors import InputError
from apps.engine.working.numbers import show

MAX_FAULTS = 30
MESSAGES = {
    "missing": "This is required.",
    "extra_forbidden": "There is no such key. Check its spelling and its place.",
    "float_type": "This must be a number.",
    "finite_number": "This must be a finite number.",
    "int_type": "This must be a whole number.",
    "bool_type": "This must be true or false.",
    "string_type": "This must be text.",
    "string_unicode": "This text contains an invalid character.",
    "list_type": "This must be a list.",
    "model_type": "This must be an object with named keys.",
    "literal_error": "This must be {expected}.",
    "greater_than_equal": "This must be at least {ge}.",
    "less_than_equal": "This must be at most {le}.",
    "too_short": "This needs at least {min_length} values, and has {actual_length}.",
    "too_long": "This may have at most {max_length} values, and has {actual_length}.",
    "string_too_short": "This must not be empty.",
    "string_too_long": "This may be at most {max_length} characters long.",
}


def refusal(error: ValidationError) -> InputError:
    # A misspelt key also leaves the right one missing, so report the misspelling first.
    details = sorted(error.errors(include_url=False), key=lambda detail: detail["type"] != "extra_forbidden")
    first, *others = [_fault(detail) for detail in details[:MAX_FAULTS]]
    return InputError(first.field, first.message, others)


def _fault(detail: ErrorDetails) -> InputError:
    path = detail["loc"]
    field = ".".join(key for key in path if isinstance(key, str) and key[:1] + key[-1:] != "<>")
    context = {key: show(it) if isinstance(it, float) else it for key, it in detail.get("ctx", {}).items()}
    message = MESSAGES[detail["type"]].format(**context) if detail["type"] in MESSAGES else detail["msg"]
    if field == "format" and detail["type"].endswith("than_equal"):
        message = "This version of Tiesheet reads format 1."
    elif detail["type"] == "greater_than_equal" and detail["input"] <= 0 < detail["ctx"]["ge"]:
        message = "This must be greater than zero."
    item = next((key for key in path if isinstance(key, int)), None)
    return InputError(field, message if item is None else f"Item {item + 1}: {message}")
