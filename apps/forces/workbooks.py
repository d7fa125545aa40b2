"""The sheets of an xlsx, xls, xlsb or ods file."""

from __future__ import annotations

import io
import pickle
import subprocess
import sys
import zipfile
from collections.abc import Generator, Iterator
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

from apps.forces.cells import text
from apps.forces.errors import MAX_UNPACKED_BYTES, FileError, check_column_count, check_row_count
from apps.forces.records import NumberedRow, Sheet

ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
BASE_MEMORY = 400_000_000
MEMORY_PER_BYTE = 12  # Of the unpacked workbook.
SCRIPT = Path(__file__).with_name("workbook_process.py")
ERROR_MESSAGES = {
    "locked": "The workbook has a password. Save a copy without one.",
    "damaged": "The file is damaged, or is not a workbook. Open it in a spreadsheet and save it again as xlsx or csv.",
    "died": "The workbook is damaged, or has cells very far from its table. Copy the table alone to a new workbook.",
}


def is_workbook(content: bytes) -> bool:
    return content.startswith((ZIP, OLD_EXCEL))


def sheets(content: bytes) -> Generator[Sheet, None, None]:
    memory = BASE_MEMORY + MEMORY_PER_BYTE * _unpacked_size(content)
    command = [sys.executable, "-P", str(SCRIPT), str(memory)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdin and process.stdout
        try:
            with suppress(OSError), process.stdin:  # A process that has died is reported by `_receive`.
                process.stdin.write(content)
            height_so_far = 0
            while about := _receive(process.stdout):
                name, height, width, hides_errors = about
                height_so_far += height
                check_row_count(height_so_far)
                check_column_count(width)
                rows = _rows(process.stdout)
                yield Sheet(text(name), rows, hides_errors=hides_errors)
                for _ in rows:  # Whatever the caller left unread comes before the next sheet.
                    pass
        finally:
            process.kill()


def _unpacked_size(content: bytes) -> int:
    if not content.startswith(ZIP):
        return len(content)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            size = sum(entry.file_size for entry in archive.infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise FileError(ERROR_MESSAGES["damaged"]) from None
    if size > MAX_UNPACKED_BYTES:
        raise FileError(f"Unpacked, the workbook is larger than the limit of {MAX_UNPACKED_BYTES // 10**6:,} MB.")
    return size


def _receive(stream: IO[bytes]) -> Any:
    try:
        kind, content = pickle.load(stream)
    except (EOFError, pickle.UnpicklingError):
        kind, content = "died", None
    if kind in ERROR_MESSAGES:
        raise FileError(ERROR_MESSAGES[kind])
    return content


def _rows(stream: IO[bytes]) -> Iterator[NumberedRow]:
    number = 1
    while batch := _receive(stream):
        yield from enumerate(batch, number)
        number += len(batch)
