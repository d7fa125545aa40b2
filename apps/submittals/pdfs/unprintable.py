"""Warns, before a PDF is issued or packaged, of characters that it cannot print."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from django import forms
from django.template.loader import render_to_string

from apps.calculations.models import Calculation, Revision, Status
from apps.projects.models import Project
from apps.sheets.fonts import BOX, unprintable_characters

FIELD = "print_boxes"
MAX_EXAMPLES = 5
EXCERPT_MARGIN = 30  # Characters shown on each side of the first unprintable one.
PRINTED_FIELDS = ("title", "calc", "author_name", "checker_name", "checker_entered_by", "approver_name", "description")


def warn_of_unprintable(
    form: forms.BaseForm, project: Project, revision_ids: Iterable[int], other_texts: Iterable[str] = ()
) -> None:
    """If any text cannot be printed, add a required tick box to the form that shows where it is.

    This covers the project's details, the revisions and what is typed in the form. Call it before `is_valid`.
    """
    typed = [form[name].value() for name in form.fields]
    stored = Revision.objects.filter(pk__in=list(revision_ids)).values_list(*PRINTED_FIELDS, "mark", "title_block")
    texts = dict.fromkeys(_strings([typed, project.title_block(), list(other_texts), list(stored)]))
    if not (missing := unprintable_characters("".join(texts))):
        return
    excerpts = [_excerpt(text, missing) for text in texts if not missing.isdisjoint(text)]
    context = {"excerpts": excerpts[:MAX_EXAMPLES], "more": len(excerpts[MAX_EXAMPLES:])}
    form.fields[FIELD] = forms.BooleanField(
        label=f"Continue, although some characters will print as {BOX}",
        help_text=render_to_string("submittals/unprintable.html", context),
        error_messages={"required": "Some text cannot be printed. Change it, or tick this box to continue."},
    )


def warn_of_unprintable_package(
    form: forms.BaseForm, project: Project, calculations: Iterable[Calculation], other_texts: Iterable[str] = ()
) -> None:
    """As `warn_of_unprintable`, for the versions or issues that a package will include."""
    ids = [calculation.pk for calculation in calculations]
    chosen = dict(Revision.latest().filter(calculation__in=ids).values_list("calculation_id", "pk"))
    if "as_issued" in form.fields and form["as_issued"].value():
        issues = Revision.objects.filter(calculation__in=ids, status=Status.ISSUED).order_by("number")
        chosen.update(issues.values_list("calculation_id", "pk"))
    warn_of_unprintable(form, project, chosen.values(), other_texts)


def _strings(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _strings(item)


def _excerpt(text: str, missing: frozenset[str]) -> tuple[str, str]:
    """The text around its first unprintable character: as it was typed, and as it will print."""
    first = next(index for index, character in enumerate(text) if character in missing)
    typed = text[max(0, first - EXCERPT_MARGIN) : first + EXCERPT_MARGIN]
    return typed, typed.translate(dict.fromkeys(map(ord, missing), BOX))
