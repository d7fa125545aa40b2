from concurrent.futures import BrokenExecutor

import pytest
from django.db import transaction
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from apps.jobs import running
from apps.jobs.models import Job
from tests.calculations.helpers import project_url, run_tasks, text_of

steps_done, mishaps = [], {}


def count_to_three(progress):
    for step in range(progress.checkpoint.get("next", 0), 3):
        mishaps.pop(step, lambda: None)()
        with transaction.atomic():
            progress.update(step + 1, 3, checkpoint={"next": step + 1})
            steps_done.append(step)
    return "Counted."


def raising(error):
    def mishap():
        raise error

    return mishap


def fall_silent():
    Job.objects.update(heard_at=timezone.now() - running.LEASE * 2)


def state():
    return Job.objects.values_list("state", "done").get()


@pytest.fixture
def job(project, owner):
    steps_done.clear()
    mishaps.clear()
    return running.start(project, owner, count_to_three, {}, label="Counting", next_url="/next/")


def test_the_page_shows_progress_and_then_goes_on(client_for, owner, job):
    client, pages = client_for(owner), []
    mishaps[2] = lambda: pages.append(client.get(job.get_absolute_url()).content.decode())
    run_tasks()
    assert 'value="2" max="3"' in pages[0]
    assert client.get(job.get_absolute_url()).url == "/next/"
    assert client.get(job.get_absolute_url(), headers={"HX-Request": "true"})["HX-Redirect"] == "/next/"


def test_a_cancelled_job_stops_and_only_its_starter_can_take_it_up_again(client_for, project, owner, editor, job):
    mishaps[1] = lambda: client_for(editor).post(project_url("cancel_job", project, job.pk))
    run_tasks()
    client_for(editor).post(project_url("resume_job", project, job.pk))
    assert (state(), steps_done) == (("cancelled", 1), [0])
    client_for(owner).post(project_url("resume_job", project, job.pk))
    run_tasks()
    assert (state(), steps_done) == (("done", 3), [0, 1, 2])


def test_a_worker_that_is_stopped_hands_its_job_back(job):
    mishaps[2] = raising(SystemExit())
    with pytest.raises(SystemExit):
        run_tasks()
    assert state() == ("queued", 2)
    run_tasks()
    assert steps_done == [0, 1, 2]


def test_a_job_is_taken_up_again_when_a_process_of_its_own_is_killed(job):
    mishaps[1] = raising(BrokenExecutor())
    run_tasks()
    assert (state(), steps_done) == (("done", 3), [0, 1, 2])


def test_a_silent_workers_job_is_taken_over_and_it_can_write_no_more(job):
    def another_worker_takes_over():
        running.resume_interrupted()
        assert state() == ("running", 1), "a live worker keeps its job"
        fall_silent()
        running.resume_interrupted()
        run_tasks()

    mishaps[1] = another_worker_takes_over
    run_tasks()
    assert (state(), steps_done) == (("done", 3), [0, 1, 2])


def test_a_waiting_job_is_queued_again_only_if_its_task_is_lost(job):
    fall_silent()
    running.resume_interrupted()
    assert DBTaskResult.objects.count() == 1
    DBTaskResult.objects.all().delete()
    running.resume_interrupted()
    run_tasks()
    assert state() == ("done", 3)


def test_a_job_that_keeps_killing_its_worker_is_given_up(job):
    Job.objects.update(attempt=running.MAX_ATTEMPTS)
    run_tasks()
    assert (state(), steps_done) == (("failed", 0), [])


@pytest.mark.parametrize(
    ("error", "shown"), [(running.JobError("No sections."), "No sections."), (KeyError("secret"), "An internal error")]
)
def test_a_failure_is_told_in_words(client_for, owner, job, error, shown):
    mishaps[0] = raising(error)
    run_tasks()
    page = text_of(client_for(owner).get(job.get_absolute_url()))
    assert shown in page
    assert "secret" not in page
