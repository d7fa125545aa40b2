"""Secret links that one person passes to another, so that no mail server is needed."""

from dataclasses import dataclass
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib.auth.models import User
from django.contrib.auth.tokens import default_token_generator
from django.http import HttpRequest
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode


@dataclass(frozen=True)
class SecretLink:
    url: str

    @property
    def is_local(self) -> bool:
        return urlsplit(self.url).hostname in ("localhost", "127.0.0.1", "::1")


def password_path(user: User) -> str:
    """The path of a single-use page where the person can choose a password."""
    identity = urlsafe_base64_encode(str(user.pk).encode())
    return reverse("accounts:set_password", args=[identity, default_token_generator.make_token(user)])


def show_once(request: HttpRequest, path: str, on_page: str) -> None:
    """Keep a link in the session across a redirect, so that reloading the page does not make another."""
    request.session[f"link for {on_page}"] = path


def link_to_show(request: HttpRequest) -> SecretLink | None:
    path = request.session.pop(f"link for {request.path}", None)
    if path is None:
        return None
    return SecretLink(settings.SITE_URL + path if settings.SITE_URL else request.build_absolute_uri(path))
