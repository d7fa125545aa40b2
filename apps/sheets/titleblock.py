"""What stands at the head of every page. All of it is plain text, and any of it may be left out."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from typing import Literal

Paper = Literal["A4", "Letter"]
Status = Literal["draft", "checked", "issued"]


@dataclass(frozen=True, slots=True)
class TitleBlock:
    firm: str = ""
    logo: bytes = b""  # A PNG or JPEG.
    project: str = ""
    job_number: str = ""
    client: str = ""
    location: str = ""
    subject: str = ""  # Left out, it is the calc file's title or else the member's name.
    revision: str = ""  # The mark.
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
