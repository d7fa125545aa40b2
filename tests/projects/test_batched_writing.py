"""A project that is copied or imported in many short transactions is seen whole or not at all."""

from io import BytesIO

import pytest
from django.apps import apps
from django.db import connection
from django.utils import timezone

from apps.calculations.models import Revision
from apps.projects import batched_writing
from apps.projects.creating import duplicate
from apps.projects.models import Project
from apps.transfers.project_file.exporting import export_project
from apps.transfers.project_file.importing import import_project
from tests.calculations.helpers import make
from tests.schedules.engineer import Engineer


def row_counts():
    ours = [model for model in apps.get_models() if model._meta.app_label in ("projects", "calculations", "schedules")]
    return {model: model._base_manager.count() for model in ours}


def age():
    Project.including_incomplete.exclude(building_at=None).update(
        building_at=timezone.now() - batched_writing.ABANDONED_AFTER * 2
    )


@pytest.fixture(params=["duplicate", "import"])
def copy_project(request, client_for, project, owner, monkeypatch):
    """Copies a project with a schedule, two rows at a time, and calls `between` after each insert."""
    engineer = Engineer(client_for(owner), project)
    schedule = engineer.imports("Member,Tension kN,Length m\n1,100,2\n2,120,2\n")
    engineer.does(schedule, "copy_detail", schedule.groups.get().pk, calculation=make(project, owner).pk)
    export_project(project, file := BytesIO())
    monkeypatch.setattr(batched_writing, "BATCH", 2)
    insert = batched_writing.Builder.insert

    def run(between):
        def insert_and_tell(builder, rows):
            insert(builder, rows)
            between(builder.project)

        monkeypatch.setattr(batched_writing.Builder, "insert", insert_and_tell)
        return duplicate(project, owner) if request.param == "duplicate" else import_project(file, owner)

    return run


def once_members_are_stored(error):
    def between(copy):
        if copy.schedules.filter(members__isnull=False).exists():
            raise error

    return between


def test_it_is_hidden_until_whole_and_no_transaction_spans_its_steps(client_for, project, owner, copy_project):
    client, depth, steps = client_for(owner), len(connection.atomic_blocks), []

    def look(copy):
        batched_writing.discard_abandoned()
        steps.append(client.get(copy.get_absolute_url()).status_code)
        assert list(Project.objects.all()) == [project]
        assert len(connection.atomic_blocks) == depth

    copy = copy_project(look)
    assert set(steps) == {404}
    assert client.get(copy.get_absolute_url()).status_code == 200
    assert Revision.objects.filter(calculation__project=copy).count() == 3
    assert [it.calculation.demand for it in copy.schedules.get().members.all()] == [100, 120]


def test_a_failure_leaves_nothing(copy_project):
    before = row_counts()
    with pytest.raises(ZeroDivisionError):
        copy_project(once_members_are_stored(ZeroDivisionError()))
    assert row_counts() == before


def test_what_a_crash_leaves_is_hidden_and_then_deleted(copy_project):
    before = row_counts()
    with pytest.raises(SystemExit):
        copy_project(once_members_are_stored(SystemExit()))
    assert (Project.objects.count(), Project.including_incomplete.count()) == (1, 2)
    age()
    batched_writing.discard_abandoned()
    assert row_counts() == before


def test_a_stalled_copy_that_was_discarded_is_never_shown(copy_project):
    before = row_counts()
    with pytest.raises(TimeoutError):
        copy_project(lambda copy: (age(), batched_writing.discard_abandoned()))
    assert row_counts() == before
