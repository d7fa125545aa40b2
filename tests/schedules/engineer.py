import re
from html import unescape

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from apps.schedules import status
from apps.schedules.models import Schedule
from tests.calculations.helpers import run_tasks


class Engineer:
    """Uses the screens as a browser would."""

    def __init__(self, client, project):
        self.client, self.project = client, project

    def upload(self, content, name="truss.csv", schedule=None):
        """Gives the preview's address."""
        url = schedule.url("import_again") if schedule else reverse("schedules:import", args=[self.project.pk])
        content = content.encode() if isinstance(content, str) else content
        return self.client.post(url, {"uploads": SimpleUploadedFile(name, content)}).url

    def confirm(self, url, answers=None, **changes):
        answers = answers or {}
        page = (self.client.post(url, answers) if answers else self.client.get(url)).content.decode()
        sent = {
            "seen": re.search(r'name="seen" value="(\w+)"', page)[1],
            "cases": [unescape(case) for case in re.findall(r'name="cases" value="([^"]*)" checked', page)],
            "kinds": [unescape(kind) for kind in re.findall(r'<option value="(\w*:[^"]*)" selected', page)],
            "wind_cases": [unescape(case) for case in re.findall(r'name="wind_cases" value="([^"]*)" checked', page)],
            "moments": "secondary",
            "name": "Roof",
            "forces": "design",
            "import": "",
        }
        return self.client.post(url, sent | answers | changes)

    def imports(self, content, name="truss.csv", schedule=None, answers=None, **changes):
        assert self.confirm(self.upload(content, name, schedule), answers, **changes).status_code == 302
        run_tasks()
        return Schedule.objects.filter(project=self.project).latest("pk")

    def does(self, schedule, route, *more, follow=True, **data):
        """A fixture need not `follow` the redirect to a page that nobody reads."""
        response = self.client.post(schedule.url(route, *more), data, follow=follow)
        run_tasks()
        return response

    def designs(self, schedule, **changes):
        usual = {
            "each": "group",
            "family": "ISA",
            "arrangement": "single",
            "joint": "bolts",
            "diameter": "20",
            "grade": "8.8",
        }
        return self.does(schedule, "design", **usual | changes)

    def designs_struts(self, schedule, ky=1, **changes):
        """With the effective length factors that the Design page asks for, and the bolts left to the search."""
        factors = {"kx": 1, "ky": ky, "restraint": "hinged", "truss": "planar"}
        rows = {f"group{group.pk}-{key}": value for group in schedule.groups.all() for key, value in factors.items()}
        return self.designs(schedule, **rows | {"arrangement": "either", "diameter": ""} | changes)


def members(schedule):
    status.refresh(schedule)
    return {member.name: member for member in status.members_of(schedule)}


def states(schedule):
    return {name: member.state for name, member in members(schedule).items()}
