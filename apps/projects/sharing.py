"""Inviting people to a project, and handing it to another owner."""

import secrets
from collections.abc import Collection
from datetime import timedelta
from hashlib import sha256

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from apps.projects.models import Invitation, Membership, Project, Role

INVITATION_LIFE = timedelta(days=7)


def invite(project: Project, role: int, invitee: str = "") -> str:
    """Create an invitation and return its token. Only a hash is stored, so it cannot be shown again."""
    token = secrets.token_urlsafe(24)
    expires_at = timezone.now() + INVITATION_LIFE
    Invitation.objects.create(project=project, role=role, invitee=invitee, digest=_digest(token), expires_at=expires_at)
    return token


def open_invitation(token: str) -> Invitation | None:
    """The invitation, unless it is used, revoked or expired, or its sender is disabled."""
    live = Invitation.objects.filter(expires_at__gt=timezone.now(), project__owner__is_active=True)
    return live.select_related("project__owner").filter(digest=_digest(token)).first()


@transaction.atomic
def accept(invitation: Invitation, user: User) -> bool:
    """Join the project and delete the invitation. If two people accept at once, one gets False."""
    deleted, _ = Invitation.objects.filter(pk=invitation.pk).delete()
    if deleted:
        Membership.objects.update_or_create(project=invitation.project, user=user, defaults={"role": invitation.role})
    return bool(deleted)


@transaction.atomic
def hand_over(project_ids: Collection[int], owner: User, successor: User, *, stays: bool) -> int:
    """Transfer those of the projects that `owner` owns to `successor`, and return how many."""
    projects = list(Project.objects.select_for_update().filter(owner=owner, pk__in=project_ids))
    Membership.objects.filter(project__in=projects, user=successor).delete()
    Invitation.objects.filter(project__in=projects).delete()  # The former owner knows these links.
    if stays:
        Membership.objects.bulk_create(Membership(project=each, user=owner, role=Role.EDITOR) for each in projects)
    return Project.objects.filter(pk__in=[each.pk for each in projects]).update(owner=successor)


def _digest(token: str) -> str:
    return sha256(token.encode()).hexdigest()
