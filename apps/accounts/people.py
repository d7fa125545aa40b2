"""The signed-in user, and people's current and former names."""

import unicodedata

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from apps.accounts.models import FormerName, Profile


def signed_in(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied("Sign in first.")
    return request.user


def administrator(request: HttpRequest) -> User:
    user = signed_in(request)
    if not user.is_superuser:
        raise PermissionDenied("Only an administrator can do this.")
    return user


def printed_name(user: User) -> str:
    return user.get_full_name() or user.username


def comparable_name(name: str) -> str:
    """The name without its case, spacing, punctuation and invisible characters."""
    folded = unicodedata.normalize("NFKC", name).casefold()
    return "".join(character for character in folded if unicodedata.category(character)[0] in "LMN") or folded


def names_of(user: User) -> set[str]:
    """Every name and username that the account has or has had."""
    return {printed_name(user), user.username, *user.former_names.values_list("name", flat=True)}


def record_former_names(user: User) -> None:
    """Call it before saving a change to the account's name or username."""
    stored = User.objects.get(pk=user.pk)
    for name in {printed_name(stored), stored.username} - names_of(user):
        FormerName.objects.create(user=user, name=name)


def profile_of(user: User) -> Profile:
    """The person's profile, which is unsaved if they have never filled it in."""
    return Profile.objects.filter(user=user).first() or Profile(user=user)


def normal_username(typed: str) -> str:
    """Usernames are stored in lower case, so that case never matters when signing in."""
    return User.normalize_username(typed).strip().lower()
