"""The one-time link that creates an installation's first account."""

import secrets

from django.contrib.auth.models import User
from django.urls import reverse
from django.utils.crypto import constant_time_compare

from apps.accounts.models import SetupLink


def is_needed() -> bool:
    return not User.objects.exists()


def setup_path() -> str | None:
    """The link's path, the same at every start and in every process, or None once there is an account."""
    if not is_needed():
        return None
    link, _ = SetupLink.objects.get_or_create(pk=1, defaults={"token": secrets.token_urlsafe(24)})
    return reverse("accounts:setup", args=[link.token])


def is_valid(token: str) -> bool:
    link = SetupLink.objects.first()
    return link is not None and constant_time_compare(link.token, token) and is_needed()


def claim(token: str) -> bool:
    """Delete the link, in the transaction that creates the account. If two people try at once, one gets False."""
    deleted, _ = SetupLink.objects.filter(token=token).delete()
    return bool(deleted) and is_needed()
