"""Forms for uploading a force table and choosing how it is read, and for naming things."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.core.validators import MaxValueValidator, MinValueValidator

from apps.editor.quantity_field import QuantityField
from apps.engine.calcfile import Json
from apps.engine.working.units import UnitSystem
from apps.forces import mapping
from apps.forces.cells import text
from apps.forces.errors import MAX_FILES, MAX_NAME_LENGTH, FileError, check_file_size
from apps.forces.records import SIGN_RULES, File, Options
from apps.forces.text_files import CODE_PAGES
from apps.forces.units import FORCE_NAMES, LENGTH_NAMES
from apps.quantities.units import Kind

PASTED = "Pasted table"


class NameField(forms.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=MAX_NAME_LENGTH, **options)

    def to_python(self, value: Any) -> str:
        return text(super().to_python(value) or "")


def quantity(kind: Kind, system: UnitSystem, bounds: tuple[float, float], label: str = "") -> QuantityField:
    """An optional number field with a minimum and a maximum."""
    words = f"Enter a number from {bounds[0]:,.10g} to {bounds[1]:,.10g}."
    validators = [MinValueValidator(bounds[0], words), MaxValueValidator(bounds[1], words)]
    return QuantityField(kind, system, label=label, required=False, validators=validators)


class SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.Field):
    widget = SeveralFiles

    def clean(self, value: list[UploadedFile] | None) -> list[File]:
        uploads = value or []
        if len(uploads) > MAX_FILES:
            raise forms.ValidationError(f"Choose at most {MAX_FILES} files.")
        try:
            check_file_size(sum(upload.size or 0 for upload in uploads))
        except FileError as error:
            raise forms.ValidationError(error.message) from None
        return [File(text(upload.name or "")[:200], upload.read()) for upload in uploads]


class TableForm(forms.Form):
    uploads = FilesField(label="File", required=False)
    pasted = forms.CharField(
        label="Or paste the table, with its headings",
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 9, "class": "mono", "wrap": "off", "spellcheck": "false"}),
    )

    def clean(self) -> Json:
        files, pasted = self.cleaned_data.get("uploads"), self.cleaned_data.get("pasted", "")
        if pasted.strip():
            files = [File(PASTED, pasted.encode(errors="replace")), *(files or [])]
        if not files and not self.errors:
            raise forms.ValidationError("Choose a file, or paste a table.")
        return {"files": files}


def _choice(label: str, choices: Iterable[tuple[str, str]], blank: str = "As the file says") -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=[("", blank), *choices], required=False)


class ReadingForm(forms.Form):
    """Information that a file may lack. No field has a default."""

    unit = _choice("Unit of force", zip(FORCE_NAMES, FORCE_NAMES, strict=True))
    sign = _choice("Sign", ((sign, SIGN_RULES[sign]) for sign in mapping.SIGNS), "Choose one")
    length_unit = _choice("Unit of length", zip(LENGTH_NAMES, LENGTH_NAMES, strict=True))
    decimal = _choice("Decimal mark", [("point", "Point: 1,234.5"), ("comma", "Comma: 1.234,5")])
    encoding = _choice("Encoding", CODE_PAGES.items())
    sheet = forms.CharField(required=False, max_length=200, widget=forms.Select)
    heading_row = forms.IntegerField(
        label="Row of headings", required=False, min_value=0, max_value=mapping.TOP_ROWS, help_text="0 for none."
    )
    start_node_first = forms.BooleanField(label="Each member's start node still comes first", required=False)
    by_columns = forms.BooleanField(required=False, widget=forms.HiddenInput)

    def __init__(self, answers: Any) -> None:
        super().__init__(answers)
        for role, label in mapping.ROLES.items():
            self.fields[role] = forms.CharField(label=label, required=False, max_length=2000, widget=forms.Select)

    @property
    def answers(self) -> Json:
        self.is_valid()
        given = {
            name: value for name, value in self.cleaned_data.items() if value not in ("", None) and value is not False
        }
        return given if given.get("by_columns") else {name: given[name] for name in given.keys() - mapping.ROLES.keys()}

    @property
    def options(self) -> Options:
        answers = self.answers
        columns = {role: answers.pop(role) for role in mapping.ROLES if role in answers}
        answers.pop("by_columns", None)
        return Options(columns=columns, **answers)

    def offer(self, name: str, blank: str, choices: Iterable[tuple[str, str]]) -> None:
        self.fields[name].widget.choices = [("", blank), *choices]


class NameForm(forms.Form):
    name = NameField(label="Name")
