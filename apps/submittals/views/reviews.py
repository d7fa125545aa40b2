"""Requesting a check, commenting and returning, and the list of a project's calculations that are in review."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from django import forms
from django.contrib import messages
from django.contrib.auth.models import User
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.people import signed_in
from apps.calculations.models import Revision, Status
from apps.calculations.views.lookups import calculation_for, revision_of
from apps.projects.access import Role, project_for
from apps.projects.models import Project
from apps.submittals.models import ReviewEntry
from apps.submittals.reviews import actions, waiting
from apps.submittals.reviews.forms import CommentForm, RequestForm
from apps.submittals.signoff import SignOffError
from apps.submittals.views.lookups import posted_revisions, revisions_in

PAGE_SIZE = 200


@dataclass(frozen=True, slots=True)
class Step:
    """A step that can be taken for one calculation or for several. `take` is given the form's cleaned data."""

    heading: str
    button: str
    done: str
    form: Callable[[QueryDict | None, list[Revision], User], forms.Form]
    take: Callable[..., None]


STEPS = {
    "request": Step(
        "Request a check of", "Request a check", "Requested a check of", RequestForm, actions.request_check
    ),
    "return": Step(
        "Return",
        "Return to the author",
        "Returned",
        lambda data, revisions, _: CommentForm(data, revisions, returning=True),
        actions.return_to_author,
    ),
    "withdraw": Step(
        "Withdraw the request for",
        "Withdraw the request",
        "Withdrew the request for",
        lambda data, *_: forms.Form(data),
        actions.withdraw_request,
    ),
}


@require_safe
def review_list(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    revisions = list(waiting.in_review().filter(calculation__project=project))
    tasks, task = waiting.tasks_of(signed_in(request), project, revisions), request.GET.get("task")
    views = [(it, sum(given == it for given in tasks.values())) for it in waiting.Task]
    shown = [it for it in revisions if task not in waiting.Task.values or tasks.get(it.pk) == task]
    page = Paginator(shown, PAGE_SIZE).get_page(request.GET.get("page"))
    context = {"project": project, "tab": "review", "page": page, "views": views, "task": task, "total": len(revisions)}
    return render(request, "submittals/reviews.html", context)


def confirmation_page(request: HttpRequest, project: Project, calculation_ids: list[int], action: str) -> HttpResponse:
    """Ask the user to confirm one of `STEPS`. Calculations that are not drafts are skipped."""
    drafts = Revision.latest().filter(calculation__in=calculation_ids, status=Status.DRAFT)
    if not (revisions := revisions_in(project, drafts)):
        messages.warning(request, "Only a draft can be reviewed, and you have not selected any.")
        return redirect(project)
    form = STEPS[action].form(None, revisions, signed_in(request))
    return _confirm(request, project, revisions, action, form, skipped=len(calculation_ids) - len(revisions))


@require_POST
def take_step(request: HttpRequest, project_id: int, *, action: str) -> HttpResponse:
    project, user, step = project_for(request, project_id, Role.EDITOR), signed_in(request), STEPS[action]
    revisions = posted_revisions(request, project)
    if (form := step.form(request.POST, revisions, user)).is_valid():
        try:
            step.take(revisions, user, **form.cleaned_data)
        except SignOffError as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, f"{step.done} {len(revisions)} calculation{pluralize(len(revisions))}.")
            return redirect(revisions[0]) if len(revisions) == 1 else redirect("submittals:reviews", project_id)
    return _confirm(request, project, revisions, action, form)


@require_POST
def comment(
    request: HttpRequest, project_id: int, calculation_id: int, number: int, entry_id: int | None = None
) -> HttpResponse:
    """With `entry_id`, the comment is a reply to that one."""
    calculation = calculation_for(request, project_id, calculation_id, Role.EDITOR)
    revision = revision_of(calculation, number)
    threads = ReviewEntry.objects.filter(revision__calculation=calculation, reply_to=None)
    reply_to = None if entry_id is None else get_object_or_404(threads, pk=entry_id)
    if (form := CommentForm(request.POST, [revision], replying=bool(reply_to))).is_valid():
        try:
            actions.comment(revision, signed_in(request), reply_to=reply_to, **form.cleaned_data)
        except SignOffError as refusal:
            form.add_error(None, str(refusal))
        else:
            return redirect(revision)
    context = {"project": calculation.project, "calculation": calculation, "revision": revision, "form": form}
    response = render(request, "submittals/comment.html", context)
    if request.headers.get("HX-Request"):  # The form stays as it is on the page, so only the reason is sent.
        response.status_code = 400
        response["Tiesheet-Reason"] = "The comment was not added. " + _ascii_errors(form)
    return response


def _ascii_errors(form: forms.Form) -> str:
    """For a header, which cannot hold a calculation's title in every script."""
    errors = " ".join(str(error) for errors in form.errors.values() for error in errors)
    return errors if errors.isascii() and errors.isprintable() else "Reload the page to see what has changed."


def _confirm(
    request: HttpRequest, project: Project, revisions: list[Revision], action: str, form: forms.Form, skipped: int = 0
) -> HttpResponse:
    context = {"project": project, "revisions": revisions, "form": form, "skipped": skipped}
    return render(request, "submittals/review_step.html", context | {"step": STEPS[action], "action": action})
