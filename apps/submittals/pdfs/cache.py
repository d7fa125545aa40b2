"""Each sheet is rendered once and kept.

A kept PDF is served only while its fingerprint matches, so no change to a title block has to remember to drop it.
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

MOST_KEPT = 2000  # In the whole installation, besides those of issued revisions.
MOST_RENDERED_AHEAD = 25  # Of one bulk save. A schedule's other sheets wait until they are asked for.


class SheetUnavailableError(Exception):
    """Today's engine refuses a revision, or cannot reprint it as it was signed."""


def pdf_of(revision: Revision, *, summary: bool = False) -> bytes:
    """The kept PDF, or else one rendered here and now, so that a download never waits for a worker."""
    title_block = reports.title_block_of(revision)
    if (content := find(revision, title_block, summary=summary)) is None:
        refuse_to_reprint(revision)
        content = render(sheet_order(revision, title_block, summary=summary))
        keep(revision, title_block, content, summary=summary)
        trim()
    return content


def sheet_order(revision: Revision, title_block: TitleBlock, *, summary: bool) -> SheetOrder:
    return SheetOrder(revision.calc, revision.kept_sections, revision.sizing, title_block, summary)


def refuse_to_reprint(revision: Revision) -> None:
    """No name may print under figures that its owner never saw."""
    today = reports.result_today(revision)
    if isinstance(today, InputError):
        raise SheetUnavailableError(f"Tiesheet {VERSION} cannot work “{revision.title}” as it was saved. {today}")
    if revision.status != Status.DRAFT and not reports.agrees(revision.result, today):
        way_on = "Its full PDF is kept as issued." if revision.is_issued else "Start a new draft, and have it checked."
        raise SheetUnavailableError(
            f"Tiesheet {VERSION} does not get the results that were {revision.status} for “{revision.title}”. {way_on}"
        )


def find(revision: Revision, title_block: TitleBlock, *, summary: bool) -> bytes | None:
    content = usable(revision, title_block, summary=summary).values_list("content", flat=True).first()
    return None if content is None else bytes(content)


def usable(revision: Revision, title_block: TitleBlock, *, summary: bool) -> QuerySet[CachedPdf]:
    current = Q(frozen=True) | Q(fingerprint=fingerprint(title_block))
    return CachedPdf.objects.filter(current, revision=revision, summary=summary)


@transaction.atomic
def keep(revision: Revision, title_block: TitleBlock, content: bytes, *, summary: bool) -> None:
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
    words = repr((VERSION, LAYOUT, replace(title_block, logo=b"")))
    return hashlib.sha256(words.encode() + title_block.logo).hexdigest()


def on_revisions_saved(revisions: Sequence[Revision], **_: Any) -> None:
    """Drop the cached PDFs that these revisions supersede, and queue the new ones for rendering."""
    changed = [revision.calculation_id for revision in revisions if revision.number > 1]
    CachedPdf.objects.filter(frozen=False, revision__calculation__in=changed).delete()
    render_soon(revisions)


def render_soon(revisions: Sequence[Revision]) -> None:
    for revision in revisions[:MOST_RENDERED_AHEAD]:
        render_ahead.enqueue(revision.pk)


@task(priority=-10)
def render_ahead(revision_id: int) -> None:
    if revision := Revision.latest().filter(pk=revision_id).select_related("calculation__project").first():
        with suppress(SheetUnavailableError):
            pdf_of(revision)


def trim() -> None:
    newest_first = CachedPdf.objects.filter(frozen=False).order_by("-rendered_at").values_list("pk", flat=True)
    if surplus := list(newest_first[MOST_KEPT:]):
        CachedPdf.objects.filter(pk__in=surplus, frozen=False).delete()
