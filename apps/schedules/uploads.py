"""Stores uploaded files until the import is confirmed: in the database, so that any web process can read them."""

from __future__ import annotations

import zlib
from collections.abc import Sequence
from datetime import timedelta

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from apps.forces.records import File
from apps.projects.models import Project
from apps.schedules.models import Schedule, Upload, UploadedFile

EXPIRES_AFTER = timedelta(days=1)
MAX_PENDING_UPLOADS = 5  # For each person.


def store(project: Project, schedule: Schedule | None, user: User, files: Sequence[File]) -> Upload:
    stored = [UploadedFile(name=file.name, compressed=zlib.compress(file.content, 1)) for file in files]
    with transaction.atomic():
        upload = Upload.objects.create(project=project, schedule=schedule, user=user)
        for file in stored:
            file.upload = upload
            file.save()
        surplus = list(
            Upload.objects.filter(user=user).order_by("-pk").values_list("pk", flat=True)[MAX_PENDING_UPLOADS:]
        )
        Upload.objects.filter(pk__in=surplus).delete()
        Upload.objects.filter(created_at__lt=timezone.now() - EXPIRES_AFTER).delete()
    return upload


def files_of(upload: Upload) -> list[File]:
    return [File(file.name, zlib.decompress(file.compressed)) for file in upload.files.all()]
