"""Calculations to test with, and a stand-in for the worker."""

from copy import deepcopy
from html import unescape
from io import BytesIO

from django.urls import get_resolver, reverse
from django.utils.html import strip_tags
from django_tasks_db.models import DBTaskResult
from pypdf import PdfReader

from apps.calculations import saving
from apps.calculations.models import Calculation, Revision
from apps.engine.calcfile import parse
from apps.submittals import signoff

CALCULATION_APPS = ("jobs", "calculations", "editor", "designer", "submittals", "transfers")
# The roof tie of tests/cases/core/is-angle-225kN-roof-tie.json, whose bolts govern at a published 226.3 kN.
TIE = {
    "format": 1,
    "title": "Tie T1",
    "standard": "IS 800:2007",
    "member": {"section": "ISA 100x75x8", "steel": "E250", "length": 3000},
    "connection": {
        "connected": "long_leg",
        "bolts": {"diameter": 20, "grade": "4.6", "lines": [50], "per_line": 5, "pitch": 50, "end": 40},
        "gusset": {"thickness": 10},
    },
    "load": {"tension": 225},
}


def document(**changes):
    """The tie, with changes such as `connection__bolts__pitch=60`."""
    changed = deepcopy(TIE)
    for path, value in changes.items():
        *parents, key = path.split("__")
        within = changed
        for parent in parents:
            within = within.setdefault(parent, {})
        within[key] = value
    return changed


def make(project, user, **changes):
    return saving.create(project, user, parse(document(**changes)))


def change(calculation, user, **changes):
    return saving.save(calculation, user, parse(document(**changes)), calculation.version)


def check_and_issue(calculation, checker, mark="A", description="For approval"):
    signoff.mark_checked([calculation.current], checker)
    issued = signoff.issue(calculation.current, checker, signoff.Issue(mark, description, checker.get_full_name()))
    calculation.refresh_from_db()
    return issued


def run_tasks(*, sheets=False):
    """Do the queued jobs here and now and, if asked, render the sheets that saves have queued."""
    ready = DBTaskResult.objects.ready()
    while queued := (ready if sheets else ready.filter(priority__gt=0)).first():
        queued.claim("tests")
        queued.task.call(*queued.args_kwargs["args"])
        queued.set_successful(None)


def route_name(name):
    """Add the namespace of whichever app has a route of this name."""
    namespaces = get_resolver().namespace_dict
    (app,) = (app for app in CALCULATION_APPS if name in namespaces[app][1].reverse_dict)
    return f"{app}:{name}"


def url(name, calculation, *more):
    return reverse(route_name(name), args=[calculation.project_id, calculation.pk, *more])


def project_url(name, project, *more):
    return reverse(route_name(name), args=[project.pk, *more])


def text_of(response):
    return " ".join(unescape(strip_tags(response.content.decode().replace("><", "> <"))).split())


def pdf_pages(content, count=None):
    """The text of every page, or of the first `count`."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(content)).pages[:count]]


def as_another_engine_saved_it(revision):
    """Give the stored result a capacity that today's engine does not get."""
    revision.result["checks"]["member.yield"]["capacity"] = 999.0
    Revision.objects.filter(pk=revision.pk).update(result=revision.result, program_version="0.9.0")
    Calculation.objects.filter(pk=revision.calculation_id).update(verified_with="0.9.0")
