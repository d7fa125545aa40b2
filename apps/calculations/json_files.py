"""Reads JSON files in any usual encoding, with clear errors. The commands, uploads and imports all use it."""

from __future__ import annotations

import codecs
import json
import math
import re
import sys
from pathlib import Path
from typing import Any

from apps.engine.calcfile import Json
from apps.engine.errors import InputError

MAX_FILE_BYTES = 1_000_000
MAX_DEPTH = 20
MAX_INTEGER_DIGITS = 30
# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
TOO_DEEP = f"The file is nested more than {MAX_DEPTH} levels deep, so it is not a calc file."


class _Pairs(list[tuple[str, Any]]):
    """A JSON object's key and value pairs, including any repeated keys."""


def read_path(path: str) -> Json:
    """The document in a file, or on standard input for `-`."""
    try:
        if path == "-":
            return read_document(sys.stdin.buffer.read(MAX_FILE_BYTES + 1))
        with Path(path).open("rb") as file:
            return read_document(file.read(MAX_FILE_BYTES + 1))
    except OSError as error:
        raise InputError("", f"The file cannot be read: {error.strerror or error}.") from None


def read_document(content: bytes, max_bytes: int = MAX_FILE_BYTES) -> Json:
    """Parse one JSON object. Raises `InputError` if anything in it is ambiguous or cannot be stored."""
    if len(content) > max_bytes:
        raise InputError("", f"The file is larger than the limit of {max_bytes / 1e6:g} MB.")
    text = _decode(content)
    if not text:
        raise InputError("", "The file is empty.")
    try:
        document = json.loads(text, object_pairs_hook=_Pairs, parse_int=_integer)
    except json.JSONDecodeError as error:
        raise InputError("", _syntax_message(error)) from None
    except RecursionError:
        raise InputError("", TOO_DEEP) from None
    if not isinstance(document, _Pairs):
        raise InputError("", "The file must hold one JSON object, between { and }.")
    normalised: Json = _normalise(document, "", 0)
    return normalised


def refuse_unstorable(text: str, field: str) -> None:
    if UNSTORABLE.search(text):
        raise InputError(field, "This text has a broken or null character.")


def _decode(content: bytes) -> str:
    if content.startswith(b"%PDF"):
        raise InputError("", "This is a PDF, not a calc file.")
    encoding = next(
        (name for mark, name in BYTE_ORDER_MARKS if content.startswith(mark)), None
    ) or json.detect_encoding(content)
    try:
        # Some tools add a second byte-order mark, and DOS tools an end-of-file mark.
        return content.decode(encoding).lstrip("\ufeff").rstrip("\x1a \t\r\n")
    except UnicodeDecodeError as error:
        # A code page cannot be detected from a few bytes, and a wrong guess would misprint a title.
        line = content.count(b"\n", 0, error.start) + 1
        name = encoding.upper().removesuffix("-SIG")
        raise InputError("", f"Line {line} is not {name} text. Save the file as UTF-8.") from None


def _syntax_message(error: json.JSONDecodeError) -> str:
    found, before = error.doc[error.pos : error.pos + 1], error.doc[: error.pos].rstrip()[-1:]
    if error.msg == "Extra data":
        cause = "there is more after the closing brace, and a file holds one calculation"
    elif found in ("/", "#"):
        cause = "JSON has no comments"
    elif found in ("'", "‘", "’", "“", "”"):
        cause = 'text and keys need straight double quotes (")'
    elif found in ("}", "]") and before == ",":
        cause = "there is a comma before the closing bracket"
    elif found.isdigit() and before == "," and error.doc[error.pos - 1] == ",":
        cause = "a number takes a decimal point, and no commas"
    elif not found:
        cause = "the file ends before its brackets close"
    elif found.isspace() and not found.isascii():
        cause = "there is a no-break space, where JSON allows only a plain one"
    else:
        cause = error.msg[0].lower() + error.msg[1:].removesuffix(" at").removesuffix(" starting")
    return f"This is not JSON at line {error.lineno}, column {error.colno}: {cause}."


def _integer(digits: str) -> int | float:
    """Python refuses to read a very long integer; read as a float, it gets its own field's error."""
    return int(digits) if len(digits) <= MAX_INTEGER_DIGITS else float(digits)


def _normalise(value: Any, field: str, depth: int) -> Any:
    if depth > MAX_DEPTH:
        raise InputError("", TOO_DEEP)
    if isinstance(value, _Pairs):
        return _object(value, field, depth)
    if isinstance(value, list):
        return [_normalise(item, field, depth + 1) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        raise InputError(field, "This must be a finite number.")
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        return int(value)  # Many programs write a count of 5 as 5.0.
    if isinstance(value, str):
        refuse_unstorable(value, field)
    return value


def _object(pairs: _Pairs, field: str, depth: int) -> Json:
    normalised: Json = {}
    for key, value in pairs:
        refuse_unstorable(key, field)
        path = f"{field}.{key}" if field else key
        if key in normalised:
            raise InputError(path, "This key is given twice. Keep one.")
        normalised[key] = _normalise(value, path, depth + 1)
    return normalised
