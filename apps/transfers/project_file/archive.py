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

# What zipfile raises for an archive that is cut short, corrupt, encrypted or packed in a way that it lacks.
DAMAGE = (BadZipFile, EOFError, OSError, RuntimeError, ValueError, zlib.error, lzma.LZMAError, struct.error)
NOT_OURS = f"This is not a Tiesheet project file ({layout.SUFFIX}), or it is damaged."

R = TypeVar("R", bound=BaseModel)


class Archive:
    def __init__(self, file: IO[bytes]) -> None:
        if file.seek(0, 2) > layout.LARGEST_FILE:
            raise InputError("", f"The file is larger than the limit of {layout.LARGEST_FILE / 1e6:g} MB.")
        try:
            self.zip = ZipFile(file)
        except DAMAGE:
            raise InputError("", NOT_OURS) from None
        if sum(entry.file_size for entry in self.zip.infolist()) > layout.LARGEST_UNPACKED:
            raise InputError("", f"Unpacked, the file is over the limit of {layout.LARGEST_UNPACKED / 1e6:g} MB.")
        # Unpacked and zipped again by a file manager, the entries lie in a folder.
        manifests = [name for name in self.zip.namelist() if name.rpartition("/")[2] == layout.MANIFEST]
        if len(manifests) != 1:
            raise InputError("", NOT_OURS)
        self.folder = manifests[0].removesuffix(layout.MANIFEST)

    def read(self, name: str, largest: int = layout.LARGEST_FILE) -> bytes:
        try:
            entry = self.zip.getinfo(self.folder + name)
            with self.zip.open(entry) as file:
                # Asking for a size bounds what is unpacked, whatever the entry really holds.
                content = file.read(min(entry.file_size, largest) + 1)
        except KeyError:
            raise InputError(name, "This part of the file is missing.") from None
        except DAMAGE:
            raise InputError(name, "This part of the file is damaged.") from None
        if len(content) > largest:
            raise InputError(name, f"This part of the file is over its limit of {largest / 1e6:g} MB.")
        return content

    def document(self, name: str) -> Json:
        content = self.read(name, layout.LARGEST_JSON)
        with within(name):
            return read_document(content, layout.LARGEST_JSON)


def validated(kind: type[R], document: Json, name: str) -> R:
    try:
        return kind.model_validate(document)
    except ValidationError as error:
        fault = error.errors()[0]
        place = ".".join(map(str, fault["loc"]))
        raise InputError(f"{name}, {place}".rstrip(", "), f"{fault['msg'].removeprefix('Value error, ')}.") from None


@contextmanager
def within(place: str) -> Iterator[None]:
    """Says where in the file a refusal arose."""
    try:
        yield
    except InputError as error:
        raise InputError(place, str(error)) from None
