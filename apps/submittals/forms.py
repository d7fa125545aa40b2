from __future__ import annotations

from typing import Any

from django import forms

from apps.calculations.models import LONGEST_MARK
from apps.engine.calcfile import LONGEST_TITLE
from apps.submittals import packages

LONGEST_NAME = 150


class CheckForm(forms.Form):
    outside_checker = forms.CharField(label="Outside checker's name", max_length=LONGEST_NAME, required=False)

    def __init__(self, *args: Any, own_work: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field = self.fields["outside_checker"]
        field.required = own_work
        field.error_messages["required"] = "You cannot check your own work. Name the person who has checked it."
        field.help_text = "The sheet prints this name as entered by you."
        if not own_work:
            field.help_text = "Leave this blank to sign in your own name. " + field.help_text.replace(
                "this", "any other"
            )


class IssueForm(forms.Form):
    mark = forms.CharField(label="Revision mark", max_length=LONGEST_MARK)
    description = forms.CharField(max_length=200, help_text="Such as “For approval” or “Bolts increased to M24”.")
    approver = forms.CharField(
        label="Approved by", max_length=LONGEST_NAME, help_text="A name other than yours prints as entered by you."
    )
    knowingly = forms.BooleanField(
        label="Issue although the verdict is not a pass",
        error_messages={"required": "Tick this to issue a calculation that does not pass."},
    )

    def __init__(self, *args: Any, several: bool, all_pass: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if all_pass:
            del self.fields["knowingly"]
        if several:
            self.fields["mark"].required = False
            self.fields["mark"].help_text = "Left blank, each calculation takes its own next mark."


class PackageForm(forms.Form):
    title = forms.CharField(max_length=LONGEST_TITLE, initial=packages.DEFAULT_TITLE)
    description = forms.CharField(max_length=200, required=False, help_text="For the cover, such as “For approval”.")
    as_issued = forms.BooleanField(
        label="Take the latest issue of each",
        required=False,
        help_text="Otherwise, and for any never issued, the latest save is taken. Drafts print as drafts.",
    )
