from __future__ import annotations

from typing import Any

from django import forms

from apps.calculations.models import MAX_MARK_LENGTH
from apps.engine.calcfile import LONGEST_TITLE
from apps.submittals import packages

MAX_NAME_LENGTH = 150


class CheckForm(forms.Form):
    outside_checker = forms.CharField(label="Outside checker's name", max_length=MAX_NAME_LENGTH, required=False)

    def __init__(self, *args: Any, own_work: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field = self.fields["outside_checker"]
        field.required = own_work
        field.error_messages["required"] = "You cannot check your own work. Name the person who has checked it."
        field.help_text = "The sheet will say that you entered this name."
        if not own_work:
            field.help_text = "Leave this blank to sign in your own name. If you enter a name, the sheet will say so."


class IssueForm(forms.Form):
    mark = forms.CharField(label="Revision mark", max_length=MAX_MARK_LENGTH)
    description = forms.CharField(max_length=200, help_text="Such as “For approval” or “Bolts increased to M24”.")
    approver = forms.CharField(
        label="Approved by", max_length=MAX_NAME_LENGTH, help_text="For another name, the sheet says you entered it."
    )
    knowingly = forms.BooleanField(
        label="Issue even though the verdict is not a pass",
        error_messages={"required": "Tick this to issue a calculation that does not pass."},
    )

    def __init__(self, *args: Any, several: bool, all_pass: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if all_pass:
            del self.fields["knowingly"]
        if several:
            self.fields["mark"].required = False
            self.fields["mark"].help_text = "Leave this blank to give each calculation its own next mark."


class PackageForm(forms.Form):
    title = forms.CharField(max_length=LONGEST_TITLE, initial=packages.DEFAULT_TITLE)
    description = forms.CharField(max_length=200, required=False, help_text="For the cover, such as “For approval”.")
    as_issued = forms.BooleanField(
        label="Use the latest issue of each calculation",
        required=False,
        help_text="Otherwise, or if it was never issued, its latest version is used. Drafts are marked as drafts.",
    )
