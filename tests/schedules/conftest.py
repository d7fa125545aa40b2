import pytest

from tests.calculations.fixtures import renders  # noqa: F401
from tests.forces.truss import fixture
from tests.schedules.engineer import Engineer


@pytest.fixture
def engineer(client_for, editor, project):
    return Engineer(client_for(editor), project)


@pytest.fixture
def schedule(engineer):
    """Ties 1 and 2 and strut 3 in group Chords, and member 4, which reverses, in group Web."""
    return engineer.imports(fixture("template.csv"))


@pytest.fixture
def designed(engineer, schedule):
    engineer.designs(schedule, follow=False)
    return schedule
