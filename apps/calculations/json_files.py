"""The one reader of calc files as people save them, for the commands and for uploads."""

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

LARGEST_FILE = 1_000_000
DEEPEST = 20
LONGEST_INTEGER = 30
# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
TOO_DEEP = f"The file is nested more than {DEEPEST} levels deep, which no calc file is."


class _Pairs(list[tuple[str, Any]]):
    """A JSON object as it was written, repeated keys and all."""


def read_path(path: str) -> Json:
    """The document in a file, or on standard input for `-`."""
    try:
        if path == "-":
            return read_document(sys.stdin.buffer.read(LARGEST_FILE + 1))
        with Path(path).open("rb") as file:
            return read_document(file.read(LARGEST_FILE + 1))
    except OSError as error:
        raise InputError("", f"The file cannot be read: {error.strerror or error}.") from None


def read_document(content: bytes, largest: int = LARGEST_FILE) -> Json:
    """A JSON object with nothing in it that is ambiguous or cannot be stored; else `InputError`."""
    if len(content) > largest:
        raise InputError("", f"The file is larger than the limit of {largest / 1e6:g} MB.")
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
    settled: Json = _settle(document, "", 0)
    return settled


def refuse_unstorable(text: str, field: str) -> None:
    if UNSTORABLE.search(text):
        raise InputError(field, "This text has a broken or null character.")


def _decode(content: bytes) -> str:
    if content.startswith(b"%PDF"):
        raise InputError("", "This is a PDF, not a calc file.")
    encoding = next((name for mark, name in MARKS if content.startswith(mark)), None) or json.detect_encoding(content)
    try:
        # Some tools add a second byte-order mark, and DOS tools an end-of-file mark.
        return content.decode(encoding).lstrip("\ufeff").rstrip("\x1a \t\r\n")
    except UnicodeDecodeError as error:
        # A code page cannot be told from a few bytes, and a wrong guess would misprint a title.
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
    """Python refuses to read a very long integer; as a float it is refused by its field."""
    return int(digits) if len(digits) <= LONGEST_INTEGER else float(digits)


def _settle(value: Any, field: str, depth: int) -> Any:
    if depth > DEEPEST:
        raise InputError("", TOO_DEEP)
    if isinstance(value, _Pairs):
        return _object(value, field, depth)
    if isinstance(value, list):
        return [_settle(item, field, depth + 1) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        raise InputError(field, "This must be a finite number.")
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        return int(value)  # Many programs write a count of 5 as 5.0.
    if isinstance(value, str):
        refuse_unstorable(value, field)
    return value


def _object(pairs: _Pairs, field: str, depth: int) -> Json:
    settled: Json = {}
    for key, value in pairs:
        refuse_unstorable(key, field)
        path = f"{field}.{key}" if field else key
        if key in settled:
            raise InputError(path, "This key is given twice. Keep one.")
        settled[key] = _settle(value, path, depth + 1)
    return settled
