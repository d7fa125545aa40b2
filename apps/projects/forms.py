"""Forms for a project's details and its people."""

from typing import Any

from django import forms
from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from apps.accounts.forms import LogoFields
from apps.accounts.people import printed_name
from apps.projects.design_standards import BASES
from apps.projects.models import GUEST_ROLES, Project, Role

UNITS = [("", "Default for the standard"), ("SI", "SI: mm, kN, MPa"), ("US", "US: in, kip, ksi")]
PAPERS = [("", "Default for the units"), ("A4", "A4"), ("Letter", "Letter")]
USUAL_PAPER = {"SI": "A4", "US": "Letter"}


class ProjectForm(LogoFields, forms.ModelForm):  # type: ignore[type-arg]
    basis = forms.ChoiceField(label="Standard and method", choices=[(name, name) for name in BASES])
    units = forms.ChoiceField(choices=UNITS, required=False)
    paper = forms.ChoiceField(choices=PAPERS, required=False)

    class Meta:
        model = Project
        fields = ["name", "job_number", "client", "location", "firm"]
        labels = {"name": "Project name"}

    def __init__(self, data: Any, files: Any, *, instance: Project) -> None:
        initial = {"basis": instance.basis}
        if instance.pk:
            initial |= {"units": instance.units, "paper": instance.paper}
        super().__init__(data, files, instance=instance, initial=initial)
        if not instance.pk and not self.is_bound:
            self.fields["name"].widget.attrs["autofocus"] = True

    def clean(self) -> None:
        super().clean()
        basis, units = BASES.get(self.cleaned_data.get("basis", "")), self.cleaned_data.get("units")
        if basis and units and units not in basis.units:
            self.add_error("units", f"{basis.standard} can be used only with {' or '.join(basis.units)} units.")

    @transaction.atomic
    def save_project(self) -> Project:
        project: Project = self.instance
        basis = BASES[self.cleaned_data["basis"]]
        project.standard, project.method, project.annex = basis.standard, basis.method, basis.annex
        project.units = self.cleaned_data["units"] or basis.units[0]
        project.paper = self.cleaned_data["paper"] or USUAL_PAPER[project.units]
        project.logo = self.chosen_logo(project.logo)
        project.updated_at = timezone.now()
        # Leave out the owner and `archived`, which someone else may be changing.
        changed = [*self.Meta.fields, "standard", "method", "annex", "units", "paper", "logo", "updated_at"]
        project.save(update_fields=changed if project.pk else None)
        return project


class SearchForm(forms.Form):
    q = forms.CharField(required=False, max_length=200)


class RoleForm(forms.Form):
    role = forms.TypedChoiceField(choices=GUEST_ROLES, coerce=int, initial=Role.EDITOR.value, widget=forms.RadioSelect)


class InvitationForm(RoleForm):
    invitee = forms.CharField(label="Who is it for? (optional)", max_length=150, required=False)

    field_order = ["invitee"]


class HandOverForm(forms.Form):
    projects = forms.TypedMultipleChoiceField(
        coerce=int, widget=forms.CheckboxSelectMultiple, error_messages={"required": "Tick at least one project."}
    )
    successor = forms.TypedChoiceField(label="New owner", coerce=int)
    stays = forms.BooleanField(label="Keep the current owner as an editor", required=False)

    def __init__(self, data: Any, files: Any, *, owner: User) -> None:
        owned = Project.objects.filter(owner=owner).order_by("name")
        self.owned = [(project.pk, f"{project.job_number} {project.name}".strip()) for project in owned]
        others = User.objects.filter(is_active=True).exclude(pk=owner.pk).order_by("first_name")
        successors = [(user.pk, f"{printed_name(user)} ({user.username})") for user in others]
        super().__init__(data, files, initial={"projects": [pk for pk, _ in self.owned]})
        self.fields["projects"].choices = self.owned  # type: ignore[attr-defined]
        self.fields["successor"].choices = [("", "Choose a person"), *successors]  # type: ignore[attr-defined]
