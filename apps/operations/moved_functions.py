"""Keeps work that an earlier release queued runnable. Jobs and tasks store the dotted path of their function."""

from django_tasks_db.models import DBTaskResult

from apps.jobs.models import Job

# Add a row whenever a released job handler or task is moved or renamed: its released path, then its path today.
MOVED = {
    "apps.calculations.jobs.run_job": "apps.jobs.running.run_job",
    "apps.calculations.kept.render_ahead": "apps.submittals.pdfs.cache.render_ahead",
    "apps.calculations.packages.bind": "apps.submittals.packages.bind",
    "apps.calculations.signoff.issue_many": "apps.submittals.signoff.issue_many",
}


def update_stored_paths() -> None:
    """Finished jobs are updated too, because a cancelled or failed one can be resumed."""
    for rows, field in ((Job.objects.all(), "handler"), (DBTaskResult.objects.all(), "task_path")):
        for old in set(rows.filter(**{f"{field}__in": MOVED}).values_list(field, flat=True)):
            rows.filter(**{field: old}).update(**{field: MOVED[old]})
