"""Tells django-axes who is trying to sign in, and from where."""

from collections.abc import Mapping
from ipaddress import ip_address
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest

from apps.accounts.people import normal_username


def client_address(request: HttpRequest) -> str | None:
    """The address that our outermost proxy saw. Entries further left come from the client and cannot be trusted."""
    hops = [*request.headers.get("X-Forwarded-For", "").split(","), request.META.get("REMOTE_ADDR", "")]
    try:
        return _bare_address(hops[-1 - settings.PROXY_COUNT].strip())
    except (IndexError, ValueError):
        return request.META.get("REMOTE_ADDR") or None


def attempted_username(request: HttpRequest, credentials: Mapping[str, str] | None) -> str:
    return normal_username((credentials or request.POST).get("username", ""))


def _bare_address(hop: str) -> str:
    """The address without its IPv6 zone, or the port that some proxies add."""
    host = urlsplit(f"//{hop}").hostname if hop.startswith("[") or hop.count(":") == 1 else hop
    return str(ip_address((host or "").partition("%")[0]))
