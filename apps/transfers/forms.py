from django import forms


class ProjectFileForm(forms.Form):
    file = forms.FileField(label="Project file", widget=forms.FileInput({"accept": ".tiesheet,.zip"}))
