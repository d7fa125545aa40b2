from __future__ import annotations

from typing import Any

from django import forms

from apps.calculations.models import MAX_MARK_LENGTH
from apps.engine.calcfile import LONGEST_TITLE
from apps.projects.models import Project
from apps.sheets.attachments import limits
from apps.submittals import packages
from apps.submittals.appendices import MAX_FILES_AT_ONCE, design_basis_of
from apps.submittals.fields import ParagraphsField, SeveralFilesField, SeveralFilesInput
from apps.submittals.models import MAX_APPENDIX_TITLE_LENGTH, MAX_BASIS_LENGTH, Appendix, DesignBasis, ReviewEntry

MAX_NAME_LENGTH = 150
# HEIC is left out, so that an iPhone converts its photos to JPEG when they are chosen.
ATTACHABLE = ".pdf,.png,.jpg,.jpeg,.tif,.tiff,.gif,.webp,.bmp"
ATTACHMENT_LIMITS = (
    f"Up to {MAX_FILES_AT_ONCE} at a time, each of at most {limits.MAX_FILE_BYTES // 10**6} MB, "
    f"{limits.MAX_PAGES} pages and {limits.MAX_PIXELS // 10**6} million pixels."
)


class SignOffForm(forms.Form):
    """Refuses a sign-off once if a colleague has commented on the work, or returned it, since the page was opened."""

    seen_comment = forms.IntegerField(required=False, widget=forms.HiddenInput)

    def __init__(self, data: Any, *, newest_comment: ReviewEntry | None, **options: Any) -> None:
        super().__init__(None if data is None else data.copy(), **options)
        self.newest_comment = newest_comment
        self.initial["seen_comment"] = newest_comment.pk if newest_comment else 0

    def clean(self) -> None:
        seen, newest = self.cleaned_data.get("seen_comment"), self.newest_comment
        if newest and seen is not None and newest.pk > seen:
            self.data["seen_comment"] = newest.pk  # type: ignore[index]
            raise forms.ValidationError(
                f"Since you opened the page, {newest.by_label} has commented on “{newest.revision.title}” or "
                "returned it. Open the calculation and read the comments before you sign."
            )


class CheckForm(SignOffForm):
    outside_checker = forms.CharField(label="Outside checker's name", max_length=MAX_NAME_LENGTH, required=False)

    def __init__(self, *args: Any, own_work: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field = self.fields["outside_checker"]
        field.required = own_work
        field.error_messages["required"] = "You cannot check your own work. Name the person who has checked it."
        field.help_text = "The sheet will say that you entered this name."
        if not own_work:
            field.help_text = "Leave this blank to sign in your own name. If you enter a name, the sheet will say so."


class IssueForm(SignOffForm):
    mark = forms.CharField(label="Revision mark", max_length=MAX_MARK_LENGTH)
    description = forms.CharField(max_length=200, help_text="For example, “For approval” or “Bolts increased to M24”.")
    approver = forms.CharField(
        label="Approved by",
        max_length=MAX_NAME_LENGTH,
        help_text="If this is not your name, the sheet will say that you entered it.",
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


def _files_field(label: str) -> SeveralFilesField:
    widget = SeveralFilesInput({"accept": ATTACHABLE})
    return SeveralFilesField(label=label, required=False, widget=widget, help_text=ATTACHMENT_LIMITS)


class DesignBasisForm(forms.Form):
    """The project's design basis, and new appendices."""

    text = ParagraphsField(
        label="Design basis text",
        max_length=MAX_BASIS_LENGTH,
        rows=14,
        show_hidden_initial=True,
        required=False,
        help_text="Describe the loads, the analysis model and your assumptions. It is printed exactly as typed.",
    )
    based_on = forms.IntegerField(min_value=0, max_value=2**31 - 2, widget=forms.HiddenInput)
    uploads = _files_field("Pictures and PDFs")

    def __init__(self, data: Any, stored: DesignBasis) -> None:
        super().__init__(data, initial={"text": stored.text, "based_on": stored.version})
        self.theirs: DesignBasis | None = None  # Set if someone else has changed it in the meantime.


class AppendixForm(forms.Form):
    """One row of the list of appendices."""

    place = forms.IntegerField(
        min_value=0, show_hidden_initial=True, widget=forms.TextInput({"class": "place", "inputmode": "numeric"})
    )
    title = forms.CharField(max_length=MAX_APPENDIX_TITLE_LENGTH, show_hidden_initial=True)

    def __init__(self, data: Any, appendix: Appendix, place: int) -> None:
        initial = {"place": place, "title": appendix.title}
        if data is not None and f"{appendix.pk}-title" not in data:  # It was attached after the page was opened.
            data = {f"{appendix.pk}-{name}": value for name, value in initial.items()}
        super().__init__(data, prefix=str(appendix.pk), initial=initial)
        self.appendix = appendix
        for name, label in (("place", "Number"), ("title", "Title")):
            self.fields[name].widget.attrs["aria-label"] = f"{label} of {appendix.title}"

    def value_to_save(self, name: str) -> Any:
        """A field that was not edited keeps its stored value, which a colleague may have changed in the meantime."""
        return (self.cleaned_data if name in self.changed_data else self.initial)[name]

    def order(self) -> tuple[int, int]:
        """If two rows have the same number, the row that was moved gets it."""
        place = self.value_to_save("place")
        return place, place - self.initial["place"]


class PackageForm(forms.Form):
    title = forms.CharField(max_length=LONGEST_TITLE, initial=packages.DEFAULT_TITLE)
    description = forms.CharField(max_length=200, required=False, help_text="For the cover, such as “For approval”.")
    as_issued = forms.BooleanField(
        label="Use the latest issue of each calculation",
        required=False,
        help_text="Otherwise, or if it was never issued, its latest version is used. Drafts are marked as drafts.",
    )
    design_basis = ParagraphsField(
        label="Your design basis",
        max_length=MAX_BASIS_LENGTH,
        rows=4,
        required=False,
        help_text="It is printed before the standards and materials. A change here is for this package only.",
    )
    appendices = forms.ModelMultipleChoiceField(
        Appendix.objects.none(),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        error_messages={"invalid_choice": "An appendix that you chose has been deleted. Check the list again."},
    )
    uploads = _files_field("Attach pictures and PDFs as appendices")

    def __init__(self, project: Project, data: Any = None, initial: dict[str, Any] | None = None) -> None:
        stored = project.appendices.all()
        usual = {"design_basis": design_basis_of(project).text, "appendices": list(stored)}
        super().__init__(data, initial=usual | (initial or {}))
        field: Any = self.fields["appendices"]
        field.queryset = stored
        self.appendix_titles = [appendix.title for appendix in stored]
        if not stored:
            field.widget = forms.MultipleHiddenInput()
        self.upload_errors: list[str] = []

    def clean_uploads(self) -> None:
        if self.upload_errors:
            raise forms.ValidationError(self.upload_errors)

    def own_material(self) -> dict[str, Any]:
        """The design basis and the appendices, as arguments of `packages.start`."""
        return {"design_basis": self.cleaned_data["design_basis"], "appendices": list(self.cleaned_data["appendices"])}
