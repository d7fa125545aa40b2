from __future__ import annotations

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRedirect

from apps.jobs import running
from apps.jobs.models import Job, JobState
from apps.projects.access import Role, project_for


@require_safe
def job(request: HttpRequest, project_id: int, job_id: int) -> HttpResponse:
    """The job's page, or only its progress panel for htmx. Both redirect to the result when the job is done."""
    job = _job_for(request, project_id, job_id, Role.VIEWER)
    polling = "HX-Request" in request.headers
    if job.state == JobState.DONE:
        if job.message:
            messages.success(request, job.message)
        return HttpResponseClientRedirect(job.next_url) if polling else redirect(job.next_url)
    template = "jobs/job.html" if polling else "jobs/job_page.html"
    return render(request, template, {"project": job.project, "job": job})


@require_POST
def cancel_job(request: HttpRequest, project_id: int, job_id: int) -> HttpResponse:
    running.cancel(job := _job_for(request, project_id, job_id, Role.EDITOR))
    return _back(job)


@require_POST
def resume_job(request: HttpRequest, project_id: int, job_id: int) -> HttpResponse:
    job = _job_for(request, project_id, job_id, Role.EDITOR)
    # A job saves and signs in the name of the person who started it.
    if job.user == request.user:
        running.resume(job)
    else:
        messages.error(request, "Only the person who started this job can resume it.")
    return _back(job)


def _job_for(request: HttpRequest, project_id: int, job_id: int, need: Role) -> Job:
    return get_object_or_404(project_for(request, project_id, need).jobs.defer("arguments", "checkpoint"), pk=job_id)


def _back(job: Job) -> HttpResponse:
    return redirect(job.package if hasattr(job, "package") else job)
