"""Signals that let a higher app include its own data when a project is exported, imported or duplicated."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from django.dispatch import Signal

from apps.engine.calcfile import Json
from apps.projects.models import Project

# Sent with `project` and `positions`, which maps calculation ids to positions. A receiver returns {its name: JSON}.
parts_wanted = Signal()
# Sent with `project`, `user`, `parts`, `calculations` (a list, by position) and `builder`, which receivers write with.
# The parts may come from any file. A receiver validates its own, and raises `InputError` to reject the whole import.
parts_arrived = Signal()


def parts_of(project: Project, positions: Mapping[int, int]) -> Json:
    answers: Sequence[tuple[Any, Any]] = parts_wanted.send(Project, project=project, positions=positions)
    return {name: part for _, answer in answers for name, part in answer.items()}
