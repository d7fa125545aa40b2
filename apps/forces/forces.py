"""`read`: from files to each member's greatest tension and compression."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace

from apps.engine.errors import InputError
from apps.forces import mapping, staad_output, texts, workbooks
from apps.forces.cells import text
from apps.forces.envelope import Envelope
from apps.forces.errors import MOST_FILES, FileError, UnsaidError, refuse_large, refuse_long
from apps.forces.mapping import Glimpse, Mapped
from apps.forces.records import File, Ledger, Options, Reading, Sheet
from apps.forces.scanning import Scanner


class RowsRefusedError(FileError):
    """Some rows cannot be used, so none is."""

    def __init__(self, ledger: Ledger) -> None:
        others = f" Other rows refused: {ledger.refused - 1:,}." if ledger.refused > 1 else ""
        super().__init__(ledger.refusals[0] + others)
        self.ledger = ledger


class UnknownLayoutError(UnsaidError):
    """No table of forces is in a layout that we know."""

    def __init__(self) -> None:
        super().__init__("columns", "The file has no table of member forces in a layout that Tiesheet knows.")


def read(files: Sequence[File], options: Options | None = None) -> Reading:
    """Further files may give sections and lengths. Raises `InputError`, whose field is "file" or an option's name."""
    options = options or Options()
    if len(files) > MOST_FILES:
        raise FileError(f"Give at most {MOST_FILES} files at once.")
    refuse_large(sum(len(file.content) for file in files))
    mapped = None
    if options.columns:
        mapped = mapping.map_columns(mapping.choose(glimpses(files, options), options), options.columns, options.sign)
        if not mapped.headings:
            options = replace(options, sheet=mapped.sheet)
    envelope = Envelope(options)
    for file in files:
        envelope.file = text(file.name)
        envelope.ledger.file = envelope.file if len(files) > 1 else ""
        with _naming(envelope.ledger.file):
            _read_file(envelope, file, mapped)
    if not envelope.has_table:
        raise UnknownLayoutError
    if envelope.ledger.refused:
        raise RowsRefusedError(envelope.ledger)
    if not envelope.cases:
        raise FileError("The table has headings but no rows of forces. Mode shapes are not forces.")
    return envelope.finish()


def glimpses(files: Sequence[File], options: Options) -> list[Glimpse]:
    """The top of every sheet, for choosing columns."""
    found = []
    for file in files:
        with sheets(file, options.encoding) as each:
            found += [mapping.glimpse(sheet, options.heading_row) for sheet in each]
    return [glimpse for glimpse in found if glimpse]


@contextmanager
def sheets(file: File, encoding: str = "") -> Iterator[Iterator[Sheet]]:
    refuse_large(len(file.content))
    if workbooks.is_workbook(file.content):
        with closing(workbooks.sheets(file.content)) as each:
            yield each
    else:
        yield iter([texts.sheet(texts.decode(file.content, encoding)[0])])


def _read_file(envelope: Envelope, file: File, mapped: Mapped | None) -> None:
    if workbooks.is_workbook(file.content):
        with sheets(file) as each:
            for sheet in each:
                envelope.ledger.sheet = sheet.name
                Scanner(envelope, sheet, mapped).scan()
        envelope.ledger.sheet = ""
    else:
        content, note = texts.decode(file.content, envelope.options.encoding)
        envelope.note(note)
        if staad_output.is_output(content):
            staad_output.Output(envelope).read(content)
        else:
            Scanner(envelope, texts.sheet(content), mapped).scan()
    refuse_long(envelope.ledger.total)


@contextmanager
def _naming(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        if name:
            error.message = f"{name}: {error.message}"
        raise
