import os
import shutil
from contextlib import ExitStack

import pytest

from apps.engine import VERSION
from tests import postgres
from tests.operations.installation import Installation
from tests.operations.release import RELEASED

BACKUP = RELEASED / VERSION / "backup.zip"
ON_POSTGRESQL = bool(os.environ.get("TEST_DATABASE_URL"))


@pytest.fixture(scope="session")
def postgres_server():
    if ON_POSTGRESQL:
        yield os.environ["TEST_DATABASE_URL"]
        return
    if not postgres.programs():
        pytest.skip("PostgreSQL is not installed")
    with postgres.throwaway_server() as url:
        yield url


@pytest.fixture
def new_installation(request, tmp_path_factory):
    """Makes empty installations, on the database of this test run unless told which."""
    with ExitStack() as databases:

        def make(postgresql=ON_POSTGRESQL, **options):
            url = ""
            if postgresql:
                url = databases.enter_context(postgres.empty_database(request.getfixturevalue("postgres_server")))
            return Installation(tmp_path_factory.mktemp("installation") / "data", url, **options)

        yield make


@pytest.fixture(scope="session")
def prepared_folder(tmp_path_factory):
    prepared = Installation(tmp_path_factory.mktemp("prepared") / "data")
    prepared.run("check")
    return prepared.folder


@pytest.fixture
def installation(request, new_installation):
    """Migrated, with nobody in it. On SQLite, a copy saves migrating each time."""
    made = new_installation()
    if ON_POSTGRESQL:
        made.run("check")
    else:
        shutil.copytree(request.getfixturevalue("prepared_folder"), made.folder)
    return made


@pytest.fixture(scope="session")
def restored_folder(tmp_path_factory, prepared_folder):
    restored = Installation(tmp_path_factory.mktemp("restored") / "data")
    shutil.copytree(prepared_folder, restored.folder)
    restored.run("restore", BACKUP)
    return restored.folder


@pytest.fixture
def firm(request, new_installation):
    """Holds what tests/operations/firm.py made. On SQLite, a copy saves restoring each time."""
    made = new_installation()
    if ON_POSTGRESQL:
        made.run("restore", BACKUP)
    else:
        shutil.copytree(request.getfixturevalue("restored_folder"), made.folder)
    return made
