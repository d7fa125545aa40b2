"""How a reader refuses a file, and the limits past which it does."""

from apps.engine.errors import InputError

LARGEST_FILE = 200_000_000
LARGEST_UNPACKED = 1_000_000_000
MOST_ROWS = 1_200_000
MOST_COLUMNS = 500
MOST_FILES = 5
LONGEST_NAME = 100


class FileError(InputError):
    """The file cannot be used as it is."""

    def __init__(self, message: str) -> None:
        super().__init__("file", message)


class UnsaidError(InputError):
    """The file does not say something that must not be guessed. `field` names the option that answers it."""


class RowError(ValueError):
    """One row cannot be used. The reader carries on, so as to name every such row."""


def refuse_large(size: int) -> None:
    if size > LARGEST_FILE:
        raise FileError(f"That is larger than the limit of {LARGEST_FILE // 10**6} MB. Export fewer members or cases.")


def refuse_long(rows: int) -> None:
    if rows > MOST_ROWS:
        raise FileError(f"That has more than the limit of {MOST_ROWS:,} rows. Export fewer members or cases.")


def refuse_wide(columns: int) -> None:
    if columns > MOST_COLUMNS:
        raise FileError(f"That has more than the limit of {MOST_COLUMNS} columns. Delete those beside the table.")
