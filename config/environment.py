"""Reads environment variables. An invalid value raises an error that names the variable."""

import os
import re
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, unquote, urlsplit
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import dj_database_url
import platformdirs
import tzlocal
from django.core.exceptions import ImproperlyConfigured

SQLITE = "django.db.backends.sqlite3"
POSTGRESQL = "django.db.backends.postgresql"
SQLITE_OPTIONS = {
    # Take the write lock when a transaction starts. SQLite waits for it then, but fails at once if asked later.
    "transaction_mode": "IMMEDIATE",
    "timeout": 30,
    # A save that was confirmed must survive a power cut.
    "init_command": "PRAGMA synchronous=FULL; PRAGMA journal_size_limit=67108864",
}
MAIL_PORTS = {"smtp": 587, "smtps": 465, "smtp+plain": 25}
MIN_SECRET_KEY_LENGTH = 50


def text(name: str) -> str:
    return os.environ.get(name, "").strip()


def switch(name: str) -> bool:
    if text(name) not in ("", "0", "1"):
        raise ImproperlyConfigured(f"{name} must be 1 or 0.")
    return text(name) == "1"


def count(name: str, default: int) -> int:
    if not text(name):
        return default
    if not text(name).isdecimal():
        raise ImproperlyConfigured(f"{name} must be a whole number.")
    return int(text(name))


def data_folder(base: Path) -> Path:
    if named := text("TIESHEET_DATA"):
        return Path(named).expanduser().resolve()
    in_checkout = (base / "manage.py").exists()
    return base / "data" if in_checkout else platformdirs.user_data_path("tiesheet", appauthor=False)


def database(folder: Path) -> dict[str, Any]:
    """The database's settings. The data folder is created only if the SQLite file will be in it."""
    chosen = _database_from_url() if text("DATABASE_URL") else _sqlite_in(folder)
    defaults = SQLITE_OPTIONS if chosen["ENGINE"] == SQLITE else {"connect_timeout": 10}
    options = defaults | chosen.get("OPTIONS", {})
    return chosen | {"OPTIONS": options, "CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}


def _database_from_url() -> dict[str, Any]:
    refusal = ImproperlyConfigured(
        "DATABASE_URL must look like postgresql://user:password@host:5432/name or sqlite:////path/to/file, "
        "with any / ? # or @ in the password percent-encoded."
    )
    try:
        named = dict(dj_database_url.parse(text("DATABASE_URL")))
    except ValueError:
        raise refusal from None
    if named["ENGINE"] not in (SQLITE, POSTGRESQL) or named["NAME"] in ("", ":memory:"):
        raise refusal
    return named


def _sqlite_in(folder: Path) -> dict[str, Any]:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(f"TIESHEET_DATA: cannot use {folder} as a folder: {error.strerror}.") from None
    return {"ENGINE": SQLITE, "NAME": str(folder / "tiesheet.sqlite3")}


def secret_key() -> str:
    key = text("TIESHEET_SECRET_KEY")
    if key and len(key) < MIN_SECRET_KEY_LENGTH:
        raise ImproperlyConfigured(
            f"TIESHEET_SECRET_KEY needs at least {MIN_SECRET_KEY_LENGTH} random characters. Unset it to generate one."
        )
    return key


def _address(name: str, schemes: tuple[str, ...], example: str) -> SplitResult:
    try:
        url = urlsplit(text(name))
        if url.scheme in schemes and url.hostname and url.port != 0 and url.path in ("", "/") and not url.query:
            return url
    except ValueError:
        pass
    raise ImproperlyConfigured(f"{name} must look like {example}, with no path.")


def site_url() -> str:
    """The app's public address, with no trailing slash. It is empty on a single user's computer."""
    if not text("TIESHEET_URL"):
        return ""
    url = _address("TIESHEET_URL", ("http", "https"), "https://tiesheet.example.com")
    return f"{url.scheme}://{url.netloc.lower()}"


def allowed_hosts() -> list[str]:
    others = text("TIESHEET_HOSTS").replace(",", " ").split()
    if any(re.search(r"/|:\d+$", name) for name in others):
        raise ImproperlyConfigured("TIESHEET_HOSTS must list only host names, with no scheme or port.")
    site = re.sub(r":\d+$", "", urlsplit(site_url()).netloc)
    return ["localhost", "127.0.0.1", "[::1]", *filter(None, [site]), *others]


def mail_server() -> dict[str, Any] | None:
    if not text("TIESHEET_MAIL_URL"):
        return None
    url = _address("TIESHEET_MAIL_URL", tuple(MAIL_PORTS), "smtp://user:password@mail.example.com:587")
    if "@" not in text("TIESHEET_MAIL_FROM"):
        raise ImproperlyConfigured("TIESHEET_MAIL_FROM must be the sender's address when TIESHEET_MAIL_URL is set.")
    return {
        "host": url.hostname,
        "port": url.port or MAIL_PORTS[url.scheme],
        "user": unquote(url.username or ""),
        "password": unquote(url.password or ""),
        "starttls": url.scheme == "smtp",
        "tls": url.scheme == "smtps",
    }


def time_zone() -> str:
    """The time zone for dates on sheets: TIESHEET_TIME_ZONE if it is set, otherwise this computer's."""
    try:
        return ZoneInfo(text("TIESHEET_TIME_ZONE") or tzlocal.get_localzone_name() or "UTC").key
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ImproperlyConfigured(
            "TIESHEET_TIME_ZONE must name a time zone, such as Asia/Kolkata or America/Chicago."
        ) from None
