from datetime import timedelta

from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from apps.operations.housekeeping import delete_expired
from apps.submittals.pdfs.cache import render_ahead


def test_only_tasks_started_long_ago_are_deleted(db):
    now, long_ago = timezone.now(), timezone.now() - timedelta(days=3)
    waiting, recent, old = (render_ahead.enqueue(1).id for _ in range(3))
    DBTaskResult.objects.update(enqueued_at=long_ago)
    DBTaskResult.objects.filter(pk=recent).update(started_at=now)
    DBTaskResult.objects.filter(pk=old).update(started_at=long_ago)
    delete_expired()
    assert {str(task.pk) for task in DBTaskResult.objects.all()} == {waiting, recent}
