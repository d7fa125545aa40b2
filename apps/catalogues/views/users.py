from typing import cast

from django.contrib.auth.models import User
from django.http import HttpRequest


def signed_in(request: HttpRequest) -> User:
    """The current user. The middleware has already redirected anyone who is not signed in."""
    return cast(User, request.user)
