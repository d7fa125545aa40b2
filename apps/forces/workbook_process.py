"""Run as a script: a workbook on standard input, its sheets as pickled batches of rows on standard output.

calamine lays a sheet out as a full grid and aborts its process if that cannot be allocated, and one stray cell far
from the table can ask for gigabytes. So it runs apart from the server, with a ceiling on memory and time.
"""

import io
import pickle
import sys
from contextlib import suppress
from itertools import islice

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum

BATCH = 2000
MAX_SECONDS = 180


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


def _send_sheets(workbook: CalamineWorkbook) -> None:
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        if sheet.end is None:
            continue
        _send("sheet", (about.name, sheet.end[0] + 1, sheet.width))
        rows = sheet.iter_rows()
        while batch := list(islice(rows, BATCH)):
            _send("rows", [[cell if type(cell) in (float, str) else _cell(cell) for cell in row] for row in batch])
        _send("rows", [])


if __name__ == "__main__":
    _limit(int(sys.argv[1]))
    try:
        _send_sheets(CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read())))
        _send("end", None)
    except PasswordError:
        _send("locked", None)
    except Exception as error:
        _send("died" if isinstance(error, MemoryError) or "Cell limit" in str(error) else "damaged", None)
