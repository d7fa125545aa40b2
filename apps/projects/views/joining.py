"""The page that an invitation link opens. Opening it changes nothing, so a chat program's preview cannot use it up."""

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.models import User
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from apps.accounts.forms import NewAccountForm, posted
from apps.accounts.views.signing_in import sign_in_as
from apps.projects import sharing
from apps.projects.models import Invitation, Project


@login_not_required
def join(request: HttpRequest, token: str) -> HttpResponse:
    invitation = sharing.open_invitation(token)
    if invitation is None:
        return _dead_link(request)
    if isinstance(request.user, User):
        return _join_as(request, invitation, request.user)
    return _join_with_new_account(request, invitation)


def _join_as(request: HttpRequest, invitation: Invitation, user: User) -> HttpResponse:
    known = Project.objects.visible_to(user).filter(pk=invitation.project_id).first()
    if known and known.role >= invitation.role:
        messages.info(request, "You are already in this project, so the invitation is still open for someone else.")
        return redirect(known)
    if request.method != "POST":
        return render(request, "projects/join.html", {"invitation": invitation})
    return _welcome(request, invitation) if sharing.accept(invitation, user) else _dead_link(request)


def _join_with_new_account(request: HttpRequest, invitation: Invitation) -> HttpResponse:
    form = NewAccountForm(*posted(request))
    if form.is_valid():
        with transaction.atomic():
            user = form.create()
            joined = user is not None and sharing.accept(invitation, user)
            transaction.set_rollback(not joined)
        if user and joined:
            sign_in_as(request, user)
            return _welcome(request, invitation)
        if user:
            return _dead_link(request)
    return render(request, "projects/join.html", {"invitation": invitation, "form": form})


def _welcome(request: HttpRequest, invitation: Invitation) -> HttpResponse:
    messages.success(request, f"You have joined this project as {invitation.get_role_display().lower()}.")
    return redirect(invitation.project)


def _dead_link(request: HttpRequest) -> HttpResponse:
    return render(request, "projects/invitation_gone.html", status=404)
