"""How an app above keeps its records with the calculations when a project is exported, imported or duplicated."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from django.dispatch import Signal

from apps.engine.calcfile import Json
from apps.projects.models import Project

# Sent with `project` and `positions`, each calculation's place by its id. A receiver returns {its name: plain JSON}.
parts_wanted = Signal()
# Sent with `project`, `user`, `parts`, `calculations` (a list by place) and `builder`, through which a receiver writes.
# Parts may come from anyone's file: a receiver validates its own, and raises `InputError` to refuse the whole.
parts_arrived = Signal()


def parts_of(project: Project, positions: Mapping[int, int]) -> Json:
    answers: Sequence[tuple[Any, Any]] = parts_wanted.send(Project, project=project, positions=positions)
    return {name: part for _, answer in answers for name, part in answer.items()}
