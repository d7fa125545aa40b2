"""Run as a script: a workbook on standard input, its sheets as pickled batches of rows on standard output.

calamine lays a sheet out as a full grid and aborts its process if that cannot be allocated, and one stray cell far
from the table can ask for gigabytes. So it runs apart from the server, with a ceiling on memory and time.

calamine also reads a formula error as an empty cell, which could pass for no force. In xlsx such cells are changed to
text first. In other formats the reader is told that the workbook has some.
"""

import io
import pickle
import re
import sys
import zipfile
from contextlib import suppress
from itertools import islice

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum

BATCH = 2000
MAX_SECONDS = 180
ERROR_TYPE = re.compile(rb"""(<(?:\w+:)?c\s[^<>]*?\bt=["'])e(?=["'])""")
# A formula with no stored value, other than one whose value is empty text.
UNCALCULATED = re.compile(rb'<c(?![^<>]* t="str")( r="\w+")?[^<>]*><f\b(?:[^<>]*/>|[^<]*</f>)(?:<v ?/>|<v></v>)?</c>')
# The BOOLERR and FORMULA records of an xls file, when they hold an error.
XLS_ERROR = re.compile(
    rb"\x05\x02\x08\x00.{6}[\x00\x07\x0f\x17\x1d\x24\x2a]\x01|\x06\x00.{8}\x02.[\x00\x07\x0f\x17\x1d\x24\x2a].{3}\xff\xff",
    re.DOTALL,
)


def _limit(memory: int) -> None:
    if sys.platform != "win32":
        import resource

        for kind, limit in (
            (resource.RLIMIT_CORE, 0),
            (resource.RLIMIT_CPU, MAX_SECONDS),
            (resource.RLIMIT_AS, memory),
        ):
            with suppress(ValueError, OSError):  # A lower limit is already set.
                resource.setrlimit(kind, (limit, limit))


def _send(kind: str, content: object) -> None:
    pickle.dump((kind, content), sys.stdout.buffer)
    sys.stdout.buffer.flush()


def _cell(value: object) -> str | float:
    return float(value) if type(value) is int else str(value)


def _expose_errors(content: bytes) -> tuple[bytes, bool]:
    """The workbook with its formula errors as text, and whether it may still have some that read as empty."""
    if not content.startswith(b"PK"):
        return content, bool(XLS_ERROR.search(content))
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        names = archive.namelist()
        if "content.xml" in names:
            return content, b'value-type="error"' in archive.read("content.xml")
        sheets = (name for name in names if "worksheets/" in name and name.endswith(".xml"))
        changed = {name: xml for name in sheets if (xml := _with_errors_as_text(archive.read(name)))}
        if not changed:
            return content, "xl/workbook.bin" in names
        with zipfile.ZipFile(rewritten := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
            for name in names:
                copy.writestr(name, changed.get(name) or archive.read(name))
    return rewritten.getvalue(), False


def _with_errors_as_text(xml: bytes) -> bytes | None:
    """None if the sheet has no errors. The plain searches spare most sheets the slower patterns."""
    errors = uncalculated = 0
    if b't="e"' in xml or b"t='e'" in xml:
        xml, errors = ERROR_TYPE.subn(rb"\1str", xml)
    if b"</f>" in xml:
        xml, uncalculated = UNCALCULATED.subn(rb'<c\1 t="str"><v>#UNCALCULATED</v></c>', xml)
    return xml if errors or uncalculated else None


def _send_sheets(content: bytes) -> None:
    content, hides_errors = _expose_errors(content)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        if sheet.end is None:
            continue
        _send("sheet", (about.name, sheet.end[0] + 1, sheet.width, hides_errors))
        rows = sheet.iter_rows()
        while batch := list(islice(rows, BATCH)):
            _send("rows", [[cell if type(cell) in (float, str) else _cell(cell) for cell in row] for row in batch])
        _send("rows", [])


if __name__ == "__main__":
    _limit(int(sys.argv[1]))
    try:
        _send_sheets(sys.stdin.buffer.read())
        _send("end", None)
    except PasswordError:
        _send("locked", None)
    except Exception as error:
        _send("died" if isinstance(error, MemoryError) or "Cell limit" in str(error) else "damaged", None)
