"""The product's settings, with a scratch data folder and quick password hashing.

Tests run on SQLite, or on the PostgreSQL server that TEST_DATABASE_URL names.
"""

import os
from pathlib import Path

from tests.isolation import use_scratch_installation

_scratch = use_scratch_installation()
os.environ["DATABASE_URL"] = os.environ.get("TEST_DATABASE_URL", "")

from config.settings import *  # noqa: E402, F403
from config.settings import DATABASES  # noqa: E402

del os.environ["DATABASE_URL"]

_database = DATABASES["default"]
_database["CONN_MAX_AGE"] = 0
if _database["ENGINE"].endswith("sqlite3"):
    # A file, since threads that share a database in memory share one connection and its transaction.
    _database["TEST"] = {"NAME": str(Path(_scratch.name, "test.sqlite3"))}
    _database["OPTIONS"]["init_command"] = "PRAGMA journal_mode=WAL; PRAGMA synchronous=OFF"

SECRET_KEY = GIVEN_SECRET_KEY = "for tests only"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # Otherwise every test client first lists all the static files.
