"""Form fields that reviews and packages share."""

from __future__ import annotations

from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile


class ParagraphsField(forms.CharField):
    def __init__(self, *, rows: int, **options: Any) -> None:
        super().__init__(widget=forms.Textarea({"rows": rows}), **options)

    def to_python(self, value: Any) -> str:
        """A browser counts a line break as one character but sends two, which would put a full text over its limit."""
        return str(super().to_python(value)).replace("\r\n", "\n")


class SeveralFilesInput(forms.FileInput):
    allow_multiple_selected = True


class SeveralFilesField(forms.FileField):
    """Gives a list, and leaves each file to be judged by whatever reads it."""

    def clean(self, data: Any, initial: Any = None) -> list[UploadedFile]:
        return list(data or [])
