"""Enables and disables accounts, and grants and removes administrator rights."""

from django.contrib.auth import SESSION_KEY
from django.contrib.auth.models import User
from django.contrib.sessions.models import Session
from django.db import transaction
from django.utils import timezone


class LastAdministratorError(Exception):
    """The change would leave nobody to administer the accounts."""


@transaction.atomic
def set_access(person: User, **flags: bool) -> None:
    """Change `is_active` or `is_superuser`."""
    administrators = User.objects.filter(is_active=True, is_superuser=True)
    # Locked, so that two administrators cannot each remove the other at the same moment.
    list(administrators.select_for_update().order_by("pk"))
    User.objects.filter(pk=person.pk).update(**flags)
    if not administrators.exists():
        raise LastAdministratorError
    if flags.get("is_active") is False:
        _end_sessions(person)


def _end_sessions(person: User) -> None:
    """Sign the person out everywhere, so that old sessions do not work again if the account is enabled later."""
    for session in Session.objects.filter(expire_date__gt=timezone.now()):
        if session.get_decoded().get(SESSION_KEY) == str(person.pk):
            session.delete()
