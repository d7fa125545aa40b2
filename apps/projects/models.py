"""Projects, their members and their invitations."""

from __future__ import annotations

from typing import TypedDict

from django.conf import settings
from django.contrib.auth.models import User
from django.db import models
from django.db.models import OuterRef, Q, Subquery
from django.urls import reverse
from django.utils import timezone

from apps.accounts.models import Logo
from apps.projects.design_standards import basis_name

MAX_NAME_LENGTH = 200


class Role(models.IntegerChoices):
    """Each role has all the rights of the lower ones."""

    VIEWER = 1
    EDITOR = 2
    OWNER = 3


GUEST_ROLES = [(role.value, role.label) for role in (Role.EDITOR, Role.VIEWER)]


class TitleBlockFields(TypedDict):
    firm: str
    logo: bytes | None
    project: str
    job_number: str
    client: str
    location: str
    paper: str


class ProjectQuerySet(models.QuerySet["Project"]):
    def visible_to(self, user: User) -> ProjectQuerySet:
        """The projects that the user owns or has joined, each with the user's `role` in it."""
        joined = Membership.objects.filter(user=user)
        role = models.Case(
            models.When(owner=user, then=Role.OWNER.value),
            default=Subquery(joined.filter(project=OuterRef("pk")).values("role")),
            output_field=models.IntegerField(),
        )
        return self.filter(Q(owner=user) | Q(pk__in=joined.values("project"))).annotate(role=role)  # type: ignore[no-redef]


class CompleteProjectManager(models.Manager["Project"]):
    """Leaves out the projects that are still being copied or imported."""

    def get_queryset(self) -> ProjectQuerySet:
        return ProjectQuerySet(self.model, using=self._db).filter(building_at=None)

    def visible_to(self, user: User) -> ProjectQuerySet:
        return self.get_queryset().visible_to(user)


class Project(models.Model):
    name = models.CharField(max_length=MAX_NAME_LENGTH)
    job_number = models.CharField(max_length=60, blank=True)
    client = models.CharField(max_length=200, blank=True)
    location = models.CharField(max_length=200, blank=True)
    # What a new calculation starts with, spelt as in the calc file. Blank where there is no choice.
    standard = models.CharField(max_length=40, default="IS 800:2007")
    method = models.CharField(max_length=10, blank=True)
    annex = models.CharField(max_length=40, blank=True, default="")
    units = models.CharField(max_length=10, default="SI")
    design_preferences = models.JSONField(default=dict, blank=True)  # A `preferences.StoredPreferences`.
    paper = models.CharField(max_length=10, default="A4")
    firm = models.CharField(max_length=200, blank=True)
    logo = models.ForeignKey(Logo, models.PROTECT, null=True, blank=True, related_name="+")
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="owned_projects")
    archived = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)
    updated_at = models.DateTimeField(default=timezone.now)
    # Set only while the project is being copied or imported: the time of the latest write. See `batched_writing`.
    building_at = models.DateTimeField(null=True, blank=True)

    objects = CompleteProjectManager()
    including_incomplete = ProjectQuerySet.as_manager()

    role: int  # The current user's role, set by `visible_to` and by `access.project_for`.

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("calculations:list", args=[self.pk])

    def role_of(self, user: User) -> int | None:
        """None for a stranger. For one project, this is much quicker than `visible_to`."""
        if self.owner_id == user.pk:
            return Role.OWNER.value
        return next(iter(Membership.objects.filter(project=self, user=user).values_list("role", flat=True)), None)

    @property
    def can_edit(self) -> bool:
        return self.role >= Role.EDITOR and not self.archived

    @property
    def is_owner(self) -> bool:
        return self.role == Role.OWNER

    @property
    def role_name(self) -> str:
        return Role(self.role).label

    @property
    def basis(self) -> str:
        return basis_name(self.standard, self.method, self.annex)

    def touch(self) -> None:
        """Record that something in the project has changed."""
        Project.objects.filter(pk=self.pk).update(updated_at=timezone.now())

    def title_block(self) -> TitleBlockFields:
        """The project's fields in a sheet's title block."""
        return {
            "firm": self.firm,
            "logo": bytes(self.logo.png) if self.logo else None,
            "project": self.name,
            "job_number": self.job_number,
            "client": self.client,
            "location": self.location,
            "paper": self.paper,
        }


class Membership(models.Model):
    """A colleague's role in a project. The owner has no membership row."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships")
    role = models.PositiveSmallIntegerField(choices=GUEST_ROLES)
    joined_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "user"], name="one_membership_each")]

    def __str__(self) -> str:
        return f"{self.user} in {self.project}"


class Invitation(models.Model):
    """A link that lets one person join. It is deleted when used or revoked."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="invitations")
    role = models.PositiveSmallIntegerField(choices=GUEST_ROLES, default=Role.EDITOR)
    invitee = models.CharField(max_length=150, blank=True)  # The owner's note of who it is for.
    digest = models.CharField(max_length=64, unique=True)  # A hash of the link's token, which is not stored.
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Invitation to {self.project}"
