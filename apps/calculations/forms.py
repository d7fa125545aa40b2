from __future__ import annotations

from django import forms

from apps.engine.calcfile import LONGEST_TITLE


class VersionForm(forms.Form):
    """Holds the number of the version that the user was looking at."""

    based_on = forms.IntegerField(min_value=1, max_value=2**31 - 1, widget=forms.HiddenInput)


class RenameForm(VersionForm):
    title = forms.CharField(max_length=LONGEST_TITLE, widget=forms.TextInput({"autofocus": True}))
