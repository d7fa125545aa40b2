"""The PDF cache: each sheet is rendered once and stored in the database.

A cached PDF is served only while its fingerprint matches, so changing a title block needs no invalidation.
"""

from __future__ import annotations

import hashlib
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django_tasks import task

from apps.calculations import reports
from apps.calculations.models import Revision, Status
from apps.engine import VERSION
from apps.engine.errors import InputError
from apps.sheets import LAYOUT
from apps.sheets.titleblock import TitleBlock
from apps.submittals.models import CachedPdf
from apps.submittals.pdfs.render import SheetOrder, render

MAX_CACHED = 2000  # For the whole installation, not counting issued PDFs.
MAX_RENDERED_AHEAD = 25  # For each bulk save. The other sheets are rendered when they are requested.


class SheetUnavailableError(Exception):
    """The current engine rejects a revision's inputs, or gives different results from those that were signed."""


def pdf_of(revision: Revision, *, summary: bool = False) -> bytes:
    """The cached PDF. If there is none it is rendered now, so that a download never waits for a worker."""
    title_block = reports.title_block_of(revision)
    if (content := find(revision, title_block, summary=summary)) is None:
        require_printable(revision)
        content = render(sheet_order(revision, title_block, summary=summary))
        store(revision, title_block, content, summary=summary)
        trim()
    return content


def sheet_order(revision: Revision, title_block: TitleBlock, *, summary: bool) -> SheetOrder:
    return SheetOrder(revision.calc, revision.kept_sections, revision.sizing, title_block, summary)


def require_printable(revision: Revision) -> None:
    """Raise `SheetUnavailableError` rather than print a person's name under results that they never saw."""
    today = reports.result_today(revision)
    if isinstance(today, InputError):
        raise SheetUnavailableError(f"Tiesheet {VERSION} cannot calculate “{revision.title}” from its inputs. {today}")
    if revision.status != Status.DRAFT and not reports.agrees(revision.result, today):
        remedy = (
            "The issued PDF is still available." if revision.is_issued else "Start a new draft, and have it checked."
        )
        raise SheetUnavailableError(
            f"Tiesheet {VERSION} gives different results from those {revision.status} for “{revision.title}”. {remedy}"
        )


def find(revision: Revision, title_block: TitleBlock, *, summary: bool) -> bytes | None:
    content = _current_pdfs(revision, title_block, summary=summary).values_list("content", flat=True).first()
    return None if content is None else bytes(content)


def _current_pdfs(revision: Revision, title_block: TitleBlock, *, summary: bool) -> QuerySet[CachedPdf]:
    current = Q(frozen=True) | Q(fingerprint=fingerprint(title_block))
    return CachedPdf.objects.filter(current, revision=revision, summary=summary)


@transaction.atomic
def store(revision: Revision, title_block: TitleBlock, content: bytes, *, summary: bool) -> None:
    """Never replaces a frozen PDF, even one that was issued while this one was rendering."""
    fields = {"content": content, "fingerprint": fingerprint(title_block), "rendered_at": timezone.now()}
    if not CachedPdf.objects.filter(revision=revision, summary=summary, frozen=False).update(**fields):
        CachedPdf.objects.bulk_create([CachedPdf(revision=revision, summary=summary, **fields)], ignore_conflicts=True)


def freeze(revision: Revision, content: bytes) -> None:
    frozen = CachedPdf(revision=revision, frozen=True, content=content, fingerprint="")
    CachedPdf.objects.bulk_create(
        [frozen], update_conflicts=True, unique_fields=["revision", "summary"], update_fields=["frozen", "content"]
    )


def fingerprint(title_block: TitleBlock) -> str:
    text = repr((VERSION, LAYOUT, replace(title_block, logo=b"")))
    return hashlib.sha256(text.encode() + title_block.logo).hexdigest()


def on_revisions_saved(revisions: Sequence[Revision], **_: Any) -> None:
    """Drop the cached PDFs that these revisions supersede, and queue the new ones for rendering."""
    changed = [revision.calculation_id for revision in revisions if revision.number > 1]
    CachedPdf.objects.filter(frozen=False, revision__calculation__in=changed).delete()
    render_soon(revisions)


def render_soon(revisions: Sequence[Revision]) -> None:
    for revision in revisions[:MAX_RENDERED_AHEAD]:
        render_ahead.enqueue(revision.pk)


@task(priority=-10)
def render_ahead(revision_id: int) -> None:
    if revision := Revision.latest().filter(pk=revision_id).select_related("calculation__project").first():
        with suppress(SheetUnavailableError):
            pdf_of(revision)


def trim() -> None:
    newest_first = CachedPdf.objects.filter(frozen=False).order_by("-rendered_at").values_list("pk", flat=True)
    if surplus := list(newest_first[MAX_CACHED:]):
        CachedPdf.objects.filter(pk__in=surplus, frozen=False).delete()
