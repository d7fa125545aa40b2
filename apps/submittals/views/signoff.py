"""Checking and issuing, of one calculation or of several at once."""

from __future__ import annotations

from django import forms
from django.contrib import messages
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_POST

from apps.accounts.people import printed_name, signed_in
from apps.calculations.models import Revision, Status, Verdict
from apps.jobs import running
from apps.projects.access import Role, project_for
from apps.projects.models import Project
from apps.submittals import signoff
from apps.submittals.forms import CheckForm, IssueForm
from apps.submittals.pdfs.unprintable import warn_of_unprintable
from apps.submittals.reviews.threads import newest_comment_by_others
from apps.submittals.views.lookups import posted_revisions, revisions_in


def confirmation_page(request: HttpRequest, project: Project, calculation_ids: list[int], action: str) -> HttpResponse:
    """Ask the user to confirm the sign-off. Calculations that are not ready for it are skipped."""
    status = Status.DRAFT if action == "check" else Status.CHECKED
    revisions = revisions_in(project, Revision.latest().filter(calculation__in=calculation_ids, status=status))
    if not revisions:
        rule = "Only a draft can be checked" if action == "check" else "Only a checked calculation can be issued"
        messages.warning(request, f"{rule}, and you have not selected any.")
        return redirect(project)
    form = form_for(status, revisions, signed_in(request))
    return _confirm(request, project, revisions, form, skipped=len(calculation_ids) - len(revisions))


def form_for(status: str, revisions: list[Revision], user: User, data: QueryDict | None = None) -> forms.Form:
    """The form for the next step after `status`: checking a draft, or issuing a checked revision."""
    newest_comment = newest_comment_by_others(revisions, user)
    if status == Status.DRAFT:
        return CheckForm(data, newest_comment=newest_comment, own_work=bool(signoff.authored_by(revisions, user)))
    several, all_pass = len(revisions) > 1, all(revision.verdict == Verdict.PASS for revision in revisions)
    initial = {"mark": "" if several else signoff.next_mark(revisions[0].calculation), "approver": printed_name(user)}
    form = IssueForm(data, newest_comment=newest_comment, initial=initial, several=several, all_pass=all_pass)
    signers = [printed_name(user), user.username]
    signers += [account for it in revisions for account in (it.author_account, it.checked_by_account)]
    warn_of_unprintable(form, revisions[0].calculation.project, [it.pk for it in revisions], signers)
    return form


@require_POST
def check(request: HttpRequest, project_id: int) -> HttpResponse:
    project, user = project_for(request, project_id, Role.EDITOR), signed_in(request)
    revisions = posted_revisions(request, project)
    if (form := form_for(Status.DRAFT, revisions, user, request.POST)).is_valid():
        try:
            signoff.mark_checked(revisions, user, form.cleaned_data["outside_checker"])
        except signoff.SignOffError as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, f"Marked {len(revisions)} calculation{pluralize(len(revisions))} as checked.")
            return redirect(revisions[0] if len(revisions) == 1 else project)
    return _confirm(request, project, revisions, form)


@require_POST
def issue(request: HttpRequest, project_id: int) -> HttpResponse:
    project, user = project_for(request, project_id, Role.EDITOR), signed_in(request)
    revisions = posted_revisions(request, project)
    if (form := form_for(Status.CHECKED, revisions, user, request.POST)).is_valid():
        details = {name: form.cleaned_data[name] for name in ("mark", "description", "approver")}
        try:
            return _issue(request, project, revisions, details)
        except signoff.SignOffError as refusal:
            form.add_error(None, str(refusal))
    return _confirm(request, project, revisions, form)


def _issue(request: HttpRequest, project: Project, revisions: list[Revision], details: dict[str, str]) -> HttpResponse:
    """One revision is issued immediately. Several are issued by a job, because each needs its PDF rendered."""
    user = signed_in(request)
    if len(revisions) == 1:
        issued = signoff.issue(revisions[0], user, signoff.Issue(**details))
        messages.success(request, f"Issued as revision {issued.mark}.")
        return redirect(issued)
    for revision in revisions:
        signoff.validate_issue(revision, details["mark"])
    arguments = {"revisions": [revision.pk for revision in revisions], "issue": details}
    label, url = f"Issuing {len(revisions)} calculations", project.get_absolute_url()
    return redirect(running.start(project, user, signoff.issue_many, arguments, label=label, next_url=url))


def _confirm(
    request: HttpRequest, project: Project, revisions: list[Revision], form: forms.Form, skipped: int = 0
) -> HttpResponse:
    context = {"project": project, "revisions": revisions, "form": form, "skipped": skipped}
    return render(request, "submittals/signoff.html", context | {"checking": isinstance(form, CheckForm)})
