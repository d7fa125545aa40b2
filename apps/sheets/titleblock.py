"""The title block at the top of every page. Every field is plain text and is optional."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from typing import Literal, NamedTuple

Paper = Literal["A4", "Letter"]
Status = Literal["draft", "checked", "issued"]


class RevisionRow(NamedTuple):
    """One issue of the calculation, as the table of revisions lists it."""

    mark: str
    description: str = ""
    issued_on: date | None = None
    calculated_by: str = ""
    checked_by: str = ""
    approved_by: str = ""


@dataclass(frozen=True, slots=True)
class TitleBlock:
    firm: str = ""
    logo: bytes = b""  # A PNG or JPEG.
    project: str = ""
    job_number: str = ""
    client: str = ""
    location: str = ""
    subject: str = ""  # If empty, the subject is the calc file's title or else the member's name.
    revision: str = ""  # The revision mark, such as B.
    description: str = ""  # Of the revision.
    status: Status = "draft"
    calculated_by: str = ""
    calculated_on: date | None = None
    checked_by: str = ""
    checked_on: date | None = None
    checker_entered_by: str = ""  # Who typed the name of an outside checker.
    approved_by: str = ""
    approved_on: date | None = None
    paper: Paper = "A4"
    # The usernames of the accounts that acted, since people choose their own names.
    calculated_account: str = ""
    checked_account: str = ""
    approved_account: str = ""
    revisions: tuple[RevisionRow, ...] = ()  # Oldest first. The sheet prints them as a table, if there are any.
