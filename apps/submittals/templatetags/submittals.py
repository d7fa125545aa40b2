from __future__ import annotations

from django import forms, template
from django.contrib.auth.models import User

from apps.calculations.member_status import status_of
from apps.calculations.models import Revision
from apps.submittals.views.signoff import form_for

register = template.Library()


@register.simple_tag
def signoff_form(revision: Revision, user: User) -> forms.Form | None:
    """The form that checks or issues a revision, or None if it is issued already or its verdict is unreliable."""
    if revision.is_issued or status_of(revision).concerns:
        return None
    return form_for(revision.status, [revision], user)
