"""What is stored about a person beyond Django's own user.

Not every name splits in two, so `User.first_name` holds the whole name, as it is printed.
An administrator is a user with `is_superuser`.
"""

from django.conf import settings
from django.db import models


class Logo(models.Model):
    """A picture for title blocks. It never changes, so people, projects and records can share one."""

    digest = models.CharField(primary_key=True, max_length=64)  # SHA-256 of `png`.
    png = models.BinaryField()

    def __str__(self) -> str:
        return self.digest


class Profile(models.Model):
    """The firm and logo that a person's new projects start with."""

    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, primary_key=True, related_name="profile")
    firm = models.CharField(max_length=200, blank=True)
    logo = models.ForeignKey(Logo, models.PROTECT, null=True, blank=True, related_name="+")

    def __str__(self) -> str:
        return str(self.user)


class FormerName(models.Model):
    """A name or username that an account once had, so that changing it does not hide who did the work."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="former_names")
    name = models.TextField()

    def __str__(self) -> str:
        return self.name


class SetupLink(models.Model):
    """The secret in the link that creates the first account. There is one row at most."""

    token = models.CharField(max_length=64)

    def __str__(self) -> str:
        return "Link for the first account"
