"""A project of worked examples that shows the range of members, connections and standards."""

from __future__ import annotations

import json
from pathlib import Path

from django.contrib.auth.models import User
from django.db import transaction

from apps.calculations import saving
from apps.engine.calcfile import parse
from apps.projects.creating import new_project
from apps.projects.models import Project

CALC_FILES = Path(__file__).with_name("example_project.json")


def add_example_project(user: User) -> Project:
    prepared = [saving.prepare(parse(document)) for document in json.loads(CALC_FILES.read_bytes())]
    project = new_project(user, name="Example project", job_number="EX-1")
    with transaction.atomic():
        project.save()
        saving.create_many(project, user, prepared)
    return project
