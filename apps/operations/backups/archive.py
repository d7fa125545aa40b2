"""The backup file: a zip of `manifest.json` and, for each table, `tables/<name>.jsonl` with one row per line."""

import json
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import IO, Any, Literal

from django.core.exceptions import ValidationError
from pydantic import AwareDatetime, BaseModel

FORMAT = 1
MANIFEST = "manifest.json"
MAX_MANIFEST_BYTES = 2**22
# The errors that zipfile, json and model fields raise for damaged data. The zip's checksums cover every row.
READ_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    KeyError,
    ValueError,
    TypeError,
    RuntimeError,
    ValidationError,
)

MigrationKey = tuple[str, str]


class BackupError(Exception):
    """A file cannot be restored. The message tells the administrator why."""


class Table(BaseModel):
    columns: list[str]
    rows: int


class Manifest(BaseModel):
    kind: Literal["tiesheet backup"] = "tiesheet backup"
    format: int = FORMAT
    program: str
    made_at: AwareDatetime
    migrations: list[MigrationKey]  # From these, a later release can rebuild the tables as they were.
    tables: dict[str, Table]

    @property
    def has_accounts(self) -> bool:
        return "auth_user" in self.tables and self.tables["auth_user"].rows > 0

    def summary(self) -> str:
        counted = {"auth_user": "account", "projects_project": "project", "calculations_calculation": "calculation"}
        counts = {noun: self.tables[name].rows for name, noun in counted.items() if name in self.tables}
        return ", ".join(f"{count:,} {noun}{'' if count == 1 else 's'}" for noun, count in counts.items())


def create(file: IO[bytes]) -> zipfile.ZipFile:
    return zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1)


def write_rows(archive: zipfile.ZipFile, table: str, rows: Iterable[Sequence[Any]]) -> int:
    count = 0
    with archive.open(f"tables/{table}.jsonl", "w", force_zip64=True) as member:
        for row in rows:
            member.write(json.dumps(row, default=str, separators=(",", ":")).encode() + b"\n")
            count += 1
    return count


def write_manifest(archive: zipfile.ZipFile, manifest: Manifest) -> None:
    archive.writestr(MANIFEST, manifest.model_dump_json(indent=1))


def open_backup(file: IO[bytes]) -> tuple[zipfile.ZipFile, Manifest]:
    try:
        archive = zipfile.ZipFile(file)
        with archive.open(MANIFEST) as member:
            text = member.read(MAX_MANIFEST_BYTES)
        heading = json.loads(text)
        is_backup = heading["kind"] == "tiesheet backup"
    except READ_ERRORS:
        is_backup = False
    if not is_backup:
        raise BackupError("It is not a Tiesheet backup, or it was cut short.")
    if heading.get("format") != FORMAT:
        raise BackupError(f"It is in backup format {heading.get('format')}, which needs a later release of Tiesheet.")
    with reporting_damage(MANIFEST):
        return archive, Manifest.model_validate_json(text)


def read_rows(archive: zipfile.ZipFile, table: str) -> Iterator[list[Any]]:
    with archive.open(f"tables/{table}.jsonl") as member:
        yield from map(json.loads, member)


@contextmanager
def reporting_damage(part: str) -> Iterator[None]:
    try:
        yield
    except READ_ERRORS as error:
        raise BackupError(f"It is damaged, in {part} ({error}).") from error
