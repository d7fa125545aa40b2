"""Reads a text file as rows of cells, detecting its encoding and its separator."""

from __future__ import annotations

import codecs
import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import cast

from apps.forces import fixed_width
from apps.forces.cells import is_headings, is_number
from apps.forces.errors import MAX_COLUMNS, FileError, OptionError, check_column_count, check_row_count
from apps.forces.records import Cell, NumberedRow, Row, Sheet

SEPARATORS = "\t;|,"
SAMPLE_LINES = 300
MAX_LINE_LENGTH = 20_000
# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
BYTE_ORDER_MARKS = {
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
    "utf-8": (codecs.BOM_UTF8,),
}
CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1256": "Arabic",
    "cp932": "Japanese",
    "gb18030": "Chinese",
    "cp949": "Korean",
    "mac_roman": "Mac Roman",
}
NOT_TABLES = {b"%PDF": "a PDF", b"\x89PNG": "a picture", b"\xff\xd8\xff": "a picture", b"\x1f\x8b": "compressed"}
MODEL_FILES = {
    re.compile(r"\A(?:[ \t]*(?:\*.*)?\n)*[ \t]*STAAD (?s:.*)^[ \t]*JOI\w* COO", re.IGNORECASE | re.MULTILINE): (
        "This is a STAAD.Pro input file, which has no forces. Give the .anl file of its run, or Beam End Forces."
    ),
    re.compile(r'^TABLE: +"[A-Z\d -]+"\n +\w+=', re.MULTILINE): (
        "This is SAP2000's own text format (.s2k), which is not in columns and often holds only the model. Export the "
        "tables to Excel after running the analysis, including Element Forces - Frames."
    ),
    re.compile(r"^\$ PROGRAM INFORMATION", re.MULTILINE): (
        "This is an ETABS model file (.e2k), which has no results. Run the analysis and export Element Forces to Excel."
    ),
}
ASSUMED_CODE_PAGE = (
    "The file is not Unicode, and was read as Western European text. If names look wrong, choose its encoding."
)

# Our csv export puts an apostrophe before text that a spreadsheet would take for a formula.
_FORMULA_GUARD = re.compile(r"""(^|;)'(?=['\s"]*[=+\-@＝＋－＠])""")
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?\n', re.IGNORECASE)


def decode(content: bytes, encoding: str = "") -> tuple[str, str]:
    """The text with plain line ends, and a note when its code page had to be assumed. Numbers read alike in all."""
    for start, kind in NOT_TABLES.items():
        if content.startswith(start):
            raise FileError(f"This file is {kind}. Give a workbook (xlsx, xls) or text (csv, tsv, txt, anl).")
    encoding, note = _marked_encoding(content) or encoding, ""
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            line = content.count(b"\n", 0, error.start) + 1
            raise OptionError("encoding", f"Line {line} is not {encoding} text.") from None
        text, note = content.decode("cp1252", "backslashreplace"), ASSUMED_CODE_PAGE
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a\x00")
    check_row_count(text.count("\n"))
    if not text or text.isspace():
        raise FileError("The file is empty.")
    return text, note


def _marked_encoding(content: bytes) -> str:
    for encoding, marks in BYTE_ORDER_MARKS.items():
        if content.startswith(marks):
            return encoding
    even, odd = content[0:400:2].count(0), content[1:400:2].count(0)
    if max(even, odd) > len(content[:400]) / 4 > 4 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return ""


def lines(text: str) -> Iterator[str]:
    """One at a time, with their ends: `splitlines` would copy the whole file, and split at form feeds."""
    start = 0
    while start < len(text):
        end = text.find("\n", start) + 1 or len(text)
        if end - start > MAX_LINE_LENGTH:
            line = text.count("\n", 0, start) + 1
            raise FileError(f"Line {line} is longer than the limit of {MAX_LINE_LENGTH:,} characters. Is this a table?")
        yield text[start:end]
        start = end


def sheet(text: str) -> Sheet:
    for mark, advice in MODEL_FILES.items():
        if mark.search(text, 0, MAX_LINE_LENGTH):
            raise FileError(advice)
    declared = _DECLARED_SEPARATOR.match(text)
    separator = declared[1] if declared and declared[1] in SEPARATORS else _separator(text)
    if not separator:
        return Sheet("", fixed_width.rows(lines(text)))
    rows = _separated(lines(text), separator)
    if "'" in text:
        rows = ((number, [_without_guard(cell) for cell in row]) for number, row in rows)
    # Where the comma is the decimal mark, programs separate with something else.
    return Sheet("", rows, decimal="." if separator == "," else "")


def _without_guard(cell: Cell) -> Cell:
    return _FORMULA_GUARD.sub(r"\1", cell) if isinstance(cell, str) and "'" in cell else cell


def _separator(text: str) -> str:
    sample = [line for line in islice(lines(text), SAMPLE_LINES) if not line.isspace()]
    scores = {separator: _score(sample, separator) for separator in SEPARATORS}
    best = max(SEPARATORS, key=lambda separator: scores[separator])
    headed, rows = scores[best]
    if headed or (rows and best != ","):
        return best
    set_out = sum(len(fixed_width.PHRASE.findall(line)) > 1 for line in sample)
    return best if rows > set_out else ""


def _score(sample: list[str], separator: str) -> tuple[int, int]:
    """How many rows of numbers fit under a row of headings, and how many have the commonest width."""
    widest = headed = 0
    widths: Counter[int] = Counter()
    for line in sample:
        row = cast(Row, next(csv.reader([line.rstrip("\n")], delimiter=separator, skipinitialspace=True), []))
        if len(row) > 1:
            widths[len(row)] += 1
            if is_headings(row):
                widest = max(widest, len(row))
            elif len(row) <= widest and any(map(is_number, row)):
                headed += 1
    return headed, max(widths.values(), default=0)


def _separated(source: Iterable[str], separator: str) -> Iterator[NumberedRow]:
    ended = False

    def watched() -> Iterator[str]:
        nonlocal ended
        yield from source
        ended = True

    reader = csv.reader(watched(), delimiter=separator, skipinitialspace=True)
    number = 1
    try:
        for row in reader:
            # An open quote swallows the rows after it, which must not pass for a note in one cell.
            if ended or (reader.line_num > number and _holds_rows(row, separator)):
                raise csv.Error
            if len(row) > MAX_COLUMNS:
                check_column_count(len(row))
            yield number, cast(Row, row)
            number = reader.line_num + 1
    except csv.Error:
        raise FileError(f'Row {number} opens a quotation mark (") that it does not close.') from None


def _holds_rows(row: list[str], separator: str) -> bool:
    later_lines = (line for cell in row for line in cell.split("\n")[1:] if separator in line)
    return any(is_number(part) for line in later_lines for part in line.split(separator))
