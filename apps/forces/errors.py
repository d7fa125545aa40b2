"""The readers' errors, and the limits on the size of a file."""

from apps.engine.errors import InputError

MAX_FILE_BYTES = 200_000_000
MAX_UNPACKED_BYTES = 1_000_000_000
MAX_ROWS = 1_200_000
MAX_COLUMNS = 500
MAX_FILES = 5
MAX_NAME_LENGTH = 100


class FileError(InputError):
    """The file cannot be used as it is."""

    def __init__(self, message: str) -> None:
        super().__init__("file", message)


class OptionError(InputError):
    """An option is missing or contradicts the file, and must not be guessed. `field` names the option."""


class RowError(ValueError):
    """One row cannot be used. The reader continues, so that it can list every such row."""


def check_file_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise FileError(f"The input is over the limit of {MAX_FILE_BYTES // 10**6} MB. Export fewer members or cases.")


def check_row_count(rows: int) -> None:
    if rows > MAX_ROWS:
        raise FileError(f"The input is over the limit of {MAX_ROWS:,} rows. Export fewer members or cases.")


def check_column_count(columns: int) -> None:
    if columns > MAX_COLUMNS:
        raise FileError(f"The sheet is over the limit of {MAX_COLUMNS} columns. Delete the unused columns.")
