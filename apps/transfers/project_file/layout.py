"""What a project file holds. Exporting writes these records and importing validates them."""

from __future__ import annotations

from datetime import UTC, datetime
from typing import Annotated, Any, Literal, Self

from pydantic import AwareDatetime, BaseModel, ConfigDict, Field, model_validator

from apps.calculations.models import MAX_MARK_LENGTH, StoredConcern
from apps.engine.report import Verdict
from apps.engine.working.entries import Status as CheckStatus
from apps.engine.working.units import UnitSystem
from apps.projects.preferences import StoredPreferences
from apps.sheets.titleblock import Paper, Status
from apps.submittals.appendices import MAX_APPENDICES
from apps.submittals.models import MAX_APPENDIX_TITLE_LENGTH, MAX_BASIS_LENGTH, MAX_COMMENT_LENGTH

FORMAT = 1
SUFFIX = ".tiesheet"
MANIFEST = "project.json"
MAX_FILE_BYTES = 200_000_000
MAX_UNPACKED_BYTES = 400_000_000
MAX_JSON_BYTES = 20_000_000  # For each entry.
MAX_CALCULATIONS = 20_000
MAX_REVISIONS = 50_000
MAX_REVIEW_ENTRIES = 200_000

Text = Annotated[str, Field(max_length=2000)]
Name = Annotated[str, Field(max_length=200)]
BasisText = Annotated[str, Field(max_length=MAX_BASIS_LENGTH)]
AppendixTitle = Annotated[str, Field(min_length=1, max_length=MAX_APPENDIX_TITLE_LENGTH)]
Digest = Annotated[str, Field(pattern="^[0-9a-f]{64}$")]
Number = Annotated[float, Field(ge=-1e30, le=1e30)]
Count = Annotated[int, Field(ge=0, le=10**6)]
Moment = Annotated[AwareDatetime, Field(ge=datetime(1970, 1, 1, tzinfo=UTC), le=datetime(9000, 1, 1, tzinfo=UTC))]


def calculation_entry(position: int) -> str:
    return f"calculations/{position}.json"


def sheet_entry(position: int, number: int) -> str:
    return f"issued/{position}-{number}.pdf"


def package_entry(position: int) -> str:
    return f"packages/{position}.pdf"


def appendix_entry(position: int) -> str:
    return f"appendices/{position}.pdf"


def logo_entry(digest: str) -> str:
    return f"logos/{digest}.png"


class Record(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, from_attributes=True)


class CheckResult(BaseModel):
    """The fields of a result that the app reads. Any others are passed through unchanged."""

    model_config = ConfigDict(extra="allow", strict=True)

    title: Text
    status: CheckStatus
    demand: Number | None
    capacity: Number | None
    utilisation: Number | None
    unit: Name = ""


class Result(BaseModel):
    model_config = ConfigDict(extra="allow", strict=True)

    verdict: Verdict
    demand: Number | None
    capacity: Number
    compression: Number = 0
    compression_capacity: Number | None = None
    utilisation: Number | None
    governing: Name
    units: UnitSystem
    checks: dict[Name, CheckResult]

    @model_validator(mode="after")
    def governing_check_exists(self) -> Self:
        if self.governing not in self.checks:
            raise ValueError("the governing check is not among the checks")
        return self


class TitleBlockRecord(Record):
    firm: Name
    project: Name
    job_number: Name
    client: Name
    location: Name
    paper: Paper


class RevisionRecord(Record):
    number: Count
    status: Status
    calc: dict[str, Any]
    sections: dict[str, Any]
    result: Result
    sizing: dict[str, Any] | None
    program_version: Annotated[str, Field(max_length=40)]
    section: Text
    joint: Text
    basis: Text
    failed_rule: Text
    mass: Number
    bolt_count: Count
    note: Text
    saved_by_name: Name
    saved_at: Moment
    author_name: Name
    calculated_at: Moment
    checker_name: Name
    checker_entered_by: Name
    checked_at: Moment | None
    issued_by_name: Name
    approver_name: Name
    issued_at: Moment | None
    mark: Annotated[str, Field(max_length=MAX_MARK_LENGTH)]
    description: Text
    title_block: TitleBlockRecord | None
    logo_id: Digest | None
    # Files from version 1.0.0 have no usernames.
    saved_by_account: Name = ""
    author_account: Name = ""
    checked_by_account: Name = ""
    issued_by_account: Name = ""
    stored_concerns: Annotated[Name, Field(pattern=f"^(({'|'.join(StoredConcern.values)})( |$))*$")] = ""

    @model_validator(mode="after")
    def signoffs_match_status(self) -> Self:
        check = (self.checker_name, self.checked_at)
        issue = (self.issued_by_name, self.approver_name, self.issued_at, self.mark, self.title_block)
        for signature, wanted in ((check, self.status != "draft"), (issue, self.status == "issued")):
            if any(bool(part) != wanted for part in signature):
                raise ValueError(f"its sign-offs do not match its status, which is {self.status}")
        return self


class ReviewRecord(Record):
    version: Count
    kind: Literal["request", "withdrawal", "comment", "return"]
    text: Annotated[str, Field(max_length=MAX_COMMENT_LENGTH)]
    check_key: Name
    check_title: Text
    reply_to: Count | None  # The position of an earlier entry of this calculation.
    by_name: Name
    by_account: Name
    asked_name: Name
    asked_account: Name
    created_at: Moment


class CalculationRecord(Record):
    archived: bool
    revisions: Annotated[list[RevisionRecord], Field(min_length=1)]
    review: list[ReviewRecord] = []

    @model_validator(mode="after")
    def numbered_in_order(self) -> Self:
        if [revision.number for revision in self.revisions] != list(range(1, len(self.revisions) + 1)):
            raise ValueError("its revisions are not numbered 1, 2, 3 and so on")
        return self

    @model_validator(mode="after")
    def review_refers_to_this_file(self) -> Self:
        for position, entry in enumerate(self.review):
            if not 1 <= entry.version <= len(self.revisions):
                raise ValueError("a review entry is about a version that is not in the file")
            if (first := entry.reply_to) is not None and (first >= position or self.review[first].reply_to is not None):
                raise ValueError("a reply does not follow the comment that it answers")
        return self


class ItemRecord(Record):
    calculation: Count  # Its position in the file.
    number: Count
    printing: Literal["full", "summary", "row"]
    group: Text
    standing: Name


class AppendixRecord(Record):
    title: AppendixTitle
    file_name: Text
    is_picture: bool
    added_by_name: Name
    added_at: Moment


class PackageAppendixRecord(Record):
    appendix: Count | None  # Its position in the file, unless it has been deleted from the project.
    title: AppendixTitle
    pages: Count


class PackageRecord(Record):
    title: Text
    description: Text
    made_by_name: Name
    created_at: Moment
    pages: Annotated[int, Field(ge=1, le=10**6)]
    contents: list[ItemRecord]
    design_basis: BasisText = ""
    appendices: Annotated[list[PackageAppendixRecord], Field(max_length=MAX_APPENDICES)] = []


class ProjectRecord(Record):
    name: Annotated[str, Field(min_length=1, max_length=200)]
    job_number: Annotated[str, Field(max_length=60)]
    client: Name
    location: Name
    standard: Name
    method: Literal["", "LRFD", "ASD"]
    annex: Annotated[str, Field(max_length=40)] = ""
    units: UnitSystem
    paper: Paper
    firm: Name
    logo_id: Digest | None
    design_preferences: StoredPreferences = StoredPreferences()


class Manifest(Record):
    format: Literal[1]
    program_version: Name
    exported_at: Moment
    project: ProjectRecord
    calculations: Count
    packages: list[PackageRecord]
    parts: dict[str, Any]  # The data of higher apps, such as schedules.
    design_basis: BasisText = ""
    appendices: Annotated[list[AppendixRecord], Field(max_length=MAX_APPENDICES)] = []
