from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from django import forms
from django.contrib.auth.models import User

from apps.accounts.people import printed_name
from apps.calculations.models import Revision, person_label
from apps.submittals.fields import ParagraphsField
from apps.submittals.models import MAX_COMMENT_LENGTH, Review
from apps.submittals.reviews.actions import checks_of, possible_checkers


class RequestForm(forms.Form):
    checker = forms.TypedChoiceField(label="Checker", coerce=int, empty_value=None, required=False)
    note = ParagraphsField(label="Note for the checker", max_length=MAX_COMMENT_LENGTH, rows=2, required=False)

    def __init__(self, data: Any, revisions: Sequence[Revision], user: User) -> None:
        earlier = Review.objects.filter(calculation__in=[revision.calculation_id for revision in revisions])
        checkers = set(earlier.values_list("checker", flat=True))
        super().__init__(data, initial={"checker": checkers.pop() if len(checkers) == 1 else None})
        self.people = {person.pk: person for person in possible_checkers(revisions, user)}
        names = [(pk, person_label(printed_name(it), it.username, False)) for pk, it in self.people.items()]
        field: Any = self.fields["checker"]
        field.choices = [("", "Anyone who may check"), *names]
        field.error_messages["invalid_choice"] = "That person cannot check this work. Choose someone else."

    def clean_checker(self) -> User | None:
        return self.people.get(self.cleaned_data["checker"])


class CommentForm(forms.Form):
    """A comment, or the reason for a return. The reason is optional."""

    check_key = forms.ChoiceField(label="About", required=False)
    text = ParagraphsField(label="Comment", max_length=MAX_COMMENT_LENGTH, rows=3)

    use_required_attribute = False  # One form on the page has buttons for both commenting and returning.

    def __init__(
        self, data: Any, revisions: Sequence[Revision], *, returning: bool = False, replying: bool = False
    ) -> None:
        super().__init__(data)
        self.fields["text"].required = not returning
        self.fields["text"].error_messages["required"] = "Write the comment first."
        field: Any = self.fields["check_key"]
        field.choices = [("", "The whole calculation"), *checks_of(revisions[0]).items()]
        if replying or len(revisions) > 1:
            del self.fields["check_key"]
