"""Reading the entries of a project file, within its limits."""

from __future__ import annotations

import lzma
import struct
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, TypeVar
from zipfile import BadZipFile, ZipFile

from pydantic import BaseModel, ValidationError

from apps.calculations.json_files import read_document
from apps.engine.calcfile import Json
from apps.engine.errors import InputError
from apps.transfers.project_file import layout

# What zipfile raises for an archive that is cut short, corrupt, encrypted or compressed by an unsupported method.
ZIP_ERRORS = (BadZipFile, EOFError, OSError, RuntimeError, ValueError, zlib.error, lzma.LZMAError, struct.error)
NOT_A_PROJECT_FILE = f"This is not a Tiesheet project file ({layout.SUFFIX}), or it is damaged."

R = TypeVar("R", bound=BaseModel)


class Archive:
    def __init__(self, file: IO[bytes]) -> None:
        if file.seek(0, 2) > layout.MAX_FILE_BYTES:
            raise InputError("", f"The file is larger than the limit of {layout.MAX_FILE_BYTES / 1e6:g} MB.")
        try:
            self.zip = ZipFile(file)
        except ZIP_ERRORS:
            raise InputError("", NOT_A_PROJECT_FILE) from None
        if sum(entry.file_size for entry in self.zip.infolist()) > layout.MAX_UNPACKED_BYTES:
            raise InputError("", f"Unpacked, the file is over the limit of {layout.MAX_UNPACKED_BYTES / 1e6:g} MB.")
        # If a file manager has unpacked and zipped it again, the entries are inside a folder.
        manifests = [name for name in self.zip.namelist() if name.rpartition("/")[2] == layout.MANIFEST]
        if len(manifests) != 1:
            raise InputError("", NOT_A_PROJECT_FILE)
        self.folder = manifests[0].removesuffix(layout.MANIFEST)

    def read(self, name: str, max_bytes: int = layout.MAX_FILE_BYTES) -> bytes:
        try:
            entry = self.zip.getinfo(self.folder + name)
            with self.zip.open(entry) as file:
                # Limit the read, because the size that the entry declares may be false.
                content = file.read(min(entry.file_size, max_bytes) + 1)
        except KeyError:
            raise InputError(name, "This part of the file is missing.") from None
        except ZIP_ERRORS:
            raise InputError(name, "This part of the file is damaged.") from None
        if len(content) > max_bytes:
            raise InputError(name, f"This part of the file is over its limit of {max_bytes / 1e6:g} MB.")
        return content

    def document(self, name: str) -> Json:
        content = self.read(name, layout.MAX_JSON_BYTES)
        with within(name):
            return read_document(content, layout.MAX_JSON_BYTES)


def validated(kind: type[R], document: Json, name: str) -> R:
    try:
        return kind.model_validate(document)
    except ValidationError as error:
        fault = error.errors()[0]
        place = ".".join(map(str, fault["loc"]))
        raise InputError(f"{name}, {place}".rstrip(", "), f"{fault['msg'].removeprefix('Value error, ')}.") from None


@contextmanager
def within(place: str) -> Iterator[None]:
    """Report any `InputError` at this place in the file."""
    try:
        yield
    except InputError as error:
        raise InputError(place, str(error)) from None
