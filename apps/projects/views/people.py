"""Managing a project's members. The owner can still remove access after the project is archived."""

from django.contrib import messages
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from apps.accounts import secret_links
from apps.accounts.forms import posted
from apps.accounts.people import administrator, printed_name, signed_in
from apps.projects import sharing
from apps.projects.access import Role, project_for
from apps.projects.forms import HandOverForm, InvitationForm, RoleForm
from apps.projects.models import Membership, Project


@never_cache
def people(request: HttpRequest, project_id: int) -> HttpResponse:
    need = Role.OWNER if request.method == "POST" else Role.VIEWER
    project = project_for(request, project_id, need, even_archived=True)
    form = InvitationForm(*posted(request))
    if form.is_valid():
        token = sharing.invite(project, **form.cleaned_data)
        secret_links.show_once(request, reverse("projects:join", args=[token]), on_page=request.path)
        return redirect("projects:people", project_id)
    context = {
        "project": project,
        "tab": "people",
        "memberships": project.memberships.select_related("user").order_by("joined_at", "pk"),
        "invitations": project.invitations.filter(expires_at__gt=timezone.now()).order_by("pk"),
        "form": form,
        "link": secret_links.link_to_show(request),
        "days": sharing.INVITATION_LIFE.days,
    }
    return render(request, "projects/people.html", context)


@require_POST
def revoke(request: HttpRequest, project_id: int, invitation_id: int) -> HttpResponse:
    revoked, _ = _own_project(request, project_id).invitations.filter(pk=invitation_id).delete()
    if revoked:
        messages.success(request, "The invitation is revoked: its link no longer works.")
    else:
        messages.warning(request, "That invitation was already used or revoked. Check who is in the project.")
    return redirect("projects:people", project_id)


@require_POST
def change_role(request: HttpRequest, project_id: int, membership_id: int) -> HttpResponse:
    membership = get_object_or_404(_own_project(request, project_id).memberships, pk=membership_id)
    form = RoleForm(request.POST)
    if form.is_valid():
        role = Role(form.cleaned_data["role"])
        Membership.objects.filter(pk=membership.pk).update(role=role)
        messages.success(request, f"The role of {printed_name(membership.user)} is {role.label.lower()}.")
    else:
        messages.error(request, "The role must be editor or viewer.")
    return redirect("projects:people", project_id)


@require_POST
def remove(request: HttpRequest, project_id: int, membership_id: int) -> HttpResponse:
    membership = get_object_or_404(_own_project(request, project_id).memberships, pk=membership_id)
    membership.delete()
    messages.success(request, f"{printed_name(membership.user)} is no longer in this project.")
    return redirect("projects:people", project_id)


@require_POST
def leave(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    if project.is_owner:
        raise PermissionDenied("An owner cannot leave. An administrator can hand the project to someone else.")
    project.memberships.filter(user=signed_in(request)).delete()
    messages.success(request, f"You have left “{project.name}”.")
    return redirect("projects:list")


def hand_over(request: HttpRequest, user_id: int) -> HttpResponse:
    administrator(request)
    person = get_object_or_404(User, pk=user_id)
    form = HandOverForm(*posted(request), owner=person)
    if not form.is_valid():
        return render(request, "projects/hand_over.html", {"person": person, "form": form})
    successor = User.objects.get(pk=form.cleaned_data["successor"])
    count = sharing.hand_over(form.cleaned_data["projects"], person, successor, stays=form.cleaned_data["stays"])
    messages.success(request, f"{count} project{pluralize(count)} handed to {printed_name(successor)}.")
    return redirect("accounts:person", user_id)


def _own_project(request: HttpRequest, project_id: int) -> Project:
    return project_for(request, project_id, Role.OWNER, even_archived=True)
