"""The entry point: `read` turns files into each member's maximum tension and compression."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace

from apps.engine.errors import InputError
from apps.forces import mapping, staad_output, text_files, workbooks
from apps.forces.cells import text
from apps.forces.envelope import Envelope
from apps.forces.errors import MAX_FILES, FileError, OptionError, check_file_size, check_row_count
from apps.forces.mapping import ColumnMapping, SheetSample
from apps.forces.records import File, Ledger, Options, Reading, Sheet
from apps.forces.scanner import Scanner

MODEL_SUFFIXES = {".sdb": "SAP2000", ".edb": "ETABS", ".r3d": "RISA-3D", ".rtd": "Robot"}


class RowsRefusedError(FileError):
    """Some rows cannot be used, so the whole file is refused."""

    def __init__(self, ledger: Ledger) -> None:
        others = f" Other rows refused: {ledger.refused - 1:,}." if ledger.refused > 1 else ""
        super().__init__(ledger.refusals[0] + others)
        self.ledger = ledger


class UnknownLayoutError(OptionError):
    """No table of forces is in a layout that we know."""

    def __init__(self) -> None:
        super().__init__("columns", "The file has no table of member forces in a layout that Tiesheet knows.")


def read(files: Sequence[File], options: Options | None = None) -> Reading:
    """Further files may give sections and lengths. Raises `InputError`, whose field is "file" or an option's name."""
    options = options or Options()
    if len(files) > MAX_FILES:
        raise FileError(f"Give at most {MAX_FILES} files at once.")
    check_file_size(sum(len(file.content) for file in files))
    for file in files:
        if program := MODEL_SUFFIXES.get(file.name[-4:].casefold()):
            raise FileError(
                f"{text(file.name)} is a model file from {program}. Run the analysis and export the member forces."
            )
    mapped = None
    if options.columns:
        mapped = mapping.map_columns(
            mapping.choose(sample_sheets(files, options), options), options.columns, options.sign
        )
        if not mapped.headings:
            options = replace(options, sheet=mapped.sheet)
    envelope = Envelope(options)
    for file in files:
        envelope.file = text(file.name)
        envelope.ledger.file = envelope.file if len(files) > 1 else ""
        with _errors_prefixed_with(envelope.ledger.file):
            _read_file(envelope, file, mapped)
    if not envelope.has_table:
        raise UnknownLayoutError
    if envelope.ledger.refused:
        raise RowsRefusedError(envelope.ledger)
    if not envelope.cases:
        raise FileError("The table has headings but no rows of forces. Mode shapes are not forces.")
    return envelope.finish()


def sample_sheets(files: Sequence[File], options: Options) -> list[SheetSample]:
    """The first rows of every sheet, for choosing columns."""
    found = []
    for file in files:
        with sheets(file, options.encoding) as each:
            found += [mapping.sample_sheet(sheet, options.heading_row) for sheet in each]
    return [sample for sample in found if sample]


@contextmanager
def sheets(file: File, encoding: str = "") -> Iterator[Iterator[Sheet]]:
    check_file_size(len(file.content))
    if workbooks.is_workbook(file.content):
        with closing(workbooks.sheets(file.content)) as each:
            yield each
    else:
        yield iter([text_files.sheet(text_files.decode(file.content, encoding)[0])])


def _read_file(envelope: Envelope, file: File, mapped: ColumnMapping | None) -> None:
    if workbooks.is_workbook(file.content):
        with sheets(file) as each:
            for sheet in each:
                envelope.ledger.sheet = sheet.name
                Scanner(envelope, sheet, mapped).scan()
        envelope.ledger.sheet = ""
    else:
        content, note = text_files.decode(file.content, envelope.options.encoding)
        envelope.note(note)
        if staad_output.is_output(content):
            staad_output.OutputReader(envelope).read(content)
        else:
            Scanner(envelope, text_files.sheet(content), mapped).scan()
    check_row_count(envelope.ledger.total)


@contextmanager
def _errors_prefixed_with(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        if name:
            error.message = f"{name}: {error.message}"
        raise
