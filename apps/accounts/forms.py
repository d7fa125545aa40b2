"""Forms for signing in, and for making and changing an account."""

from typing import Any

from django import forms
from django.contrib.auth import password_validation
from django.contrib.auth.forms import AuthenticationForm, PasswordChangeForm, SetPasswordForm
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.http import HttpRequest

from apps.accounts import logos
from apps.accounts.models import Logo
from apps.accounts.people import comparable_name, normal_username, printed_name, profile_of, record_former_names

PASSWORD_HELP = "At least 10 characters, and not a common password. A few unrelated words make a good one."
NAME_TAKEN = "Someone already has this username."


class UsernameField(forms.CharField):
    def __init__(self, **options: Any) -> None:
        widget = forms.TextInput({"autocomplete": "username", "autocapitalize": "none", "spellcheck": "false"})
        super().__init__(max_length=150, widget=widget, **options)

    def to_python(self, value: Any) -> str:
        return normal_username(super().to_python(value) or "")


def _new_password_field(label: str, help_text: str = "") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": "new-password"})
    return forms.CharField(label=label, help_text=help_text, strip=False, widget=widget)


class SignInForm(AuthenticationForm):
    username = UsernameField()
    error_messages = AuthenticationForm.error_messages | {
        "invalid_login": "The username or password is wrong, or the account is disabled."
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].widget.attrs["autofocus"] = True


class ChoosePasswordForm(SetPasswordForm):  # type: ignore[type-arg]
    new_password1 = _new_password_field("New password", PASSWORD_HELP)
    new_password2 = _new_password_field("New password again")


class ChangePasswordForm(ChoosePasswordForm, PasswordChangeForm):
    error_messages = PasswordChangeForm.error_messages | {"password_incorrect": "This is not your current password."}


class DetailsForm(forms.ModelForm):  # type: ignore[type-arg]
    first_name = forms.CharField(
        label="Name",
        max_length=150,
        help_text="As it should be printed on calculation sheets.",
        widget=forms.TextInput({"autocomplete": "name"}),
    )

    class Meta:
        model = User
        fields = ["first_name", "email"]
        labels = {"email": "Email address (optional)"}
        help_texts = {"email": "Used only to reset a forgotten password."}

    @transaction.atomic
    def save_details(self) -> None:
        record_former_names(self.instance)
        self.instance.save(update_fields=self.Meta.fields)


class PersonForm(DetailsForm):
    username = UsernameField(
        help_text="For signing in. You can use an email address.",
        error_messages={"unique": NAME_TAKEN, "invalid": "Use only letters, digits and @ . + - _ with no spaces."},
    )

    class Meta(DetailsForm.Meta):
        fields = ["first_name", "username", "email"]

    def create(self) -> User | None:
        """Create the account. If someone has just taken the username, add an error and return None."""
        try:
            with transaction.atomic():
                person: User = self.save()
        except IntegrityError:
            self.add_error("username", NAME_TAKEN)
            return None
        return person


class NewAccountForm(PersonForm):
    """An account that a person makes for themselves, through a link."""

    password = _new_password_field("Password", PASSWORD_HELP)
    password_again = _new_password_field("Password again")

    def clean(self) -> None:
        super().clean()
        given = self.cleaned_data
        if "password" not in given or "password_again" not in given:
            return
        if given["password"] != given["password_again"]:
            self.add_error("password_again", "The two passwords differ.")
            return
        person = User(**{name: given.get(name, "") for name in self.Meta.fields})
        try:
            password_validation.validate_password(given["password"], person)
        except ValidationError as error:
            self.add_error("password", error)
        else:
            self.instance.set_password(given["password"])


class LogoFields(forms.Form):
    """Lets a form replace or remove a logo."""

    new_logo = forms.FileField(
        label="Logo",
        required=False,
        help_text=f"PNG or JPEG, up to {logos.MAX_MEGABYTES} MB.",
        widget=forms.FileInput({"accept": ",".join(f"image/{name.lower()}" for name in logos.FORMATS)}),
    )
    remove_logo = forms.BooleanField(label="Remove", required=False)

    def clean_new_logo(self) -> bytes | None:
        upload = self.cleaned_data["new_logo"]
        return logos.as_png(upload.read(logos.MAX_BYTES + 1)) if upload else None

    def full_clean(self) -> None:
        super().full_clean()
        if self.errors and self.cleaned_data.get("new_logo"):
            self.add_error("new_logo", "Choose the file again. The browser does not keep it when a form has errors.")

    def chosen_logo(self, current: Logo | None) -> Logo | None:
        if self.cleaned_data["new_logo"]:
            return logos.store(self.cleaned_data["new_logo"])
        return None if self.cleaned_data["remove_logo"] else current


class ProfileForm(LogoFields, DetailsForm):
    firm = forms.CharField(max_length=200, required=False, widget=forms.TextInput({"autocomplete": "organization"}))

    def __init__(self, data: Any, files: Any, *, instance: User) -> None:
        self.profile = profile_of(instance)
        super().__init__(data, files, instance=instance, initial={"firm": self.profile.firm})

    def clean_first_name(self) -> str:
        name: str = self.cleaned_data["first_name"]
        taken = {comparable_name(printed_name(other)) for other in User.objects.exclude(pk=self.instance.pk)}
        if comparable_name(name) in taken - {comparable_name(printed_name(self.instance))}:
            raise ValidationError(
                "Another account has this name. If you have the same name, ask an administrator to enter it."
            )
        return name

    @transaction.atomic
    def save_profile(self) -> None:
        self.save_details()
        self.profile.firm = self.cleaned_data["firm"]
        self.profile.logo = self.chosen_logo(self.profile.logo)
        self.profile.save()


def posted(request: HttpRequest) -> tuple[Any, Any]:
    """The data and files to bind a form to: none unless the request is a POST."""
    return (request.POST, request.FILES) if request.method == "POST" else (None, None)
