"""The forms for a user's own details, password and tokens."""

from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from sweet.accounts.models import User
from sweet.accounts.users import MAX_EMAIL, MAX_NAME, email_fault, name_fault
from sweet.web.editor.languages import SUGGESTED_LANGUAGES


def _password_field(label: Any, purpose: str = "new-password") -> forms.CharField:
    return forms.CharField(label=label, strip=False, widget=forms.PasswordInput({"autocomplete": purpose}))


class DetailsForm(forms.Form):
    first_name = forms.CharField(label=_("Given name"), required=False, max_length=MAX_NAME)
    last_name = forms.CharField(label=_("Family name"), required=False, max_length=MAX_NAME)
    email = forms.EmailField(label=_("E-mail address"), required=False, max_length=MAX_EMAIL)


class ProfileForm(DetailsForm):
    language = forms.ChoiceField(label=_("Language"))

    def __init__(self, data: QueryDict | None, *, user: User, **kwargs: Any) -> None:
        initial = {name: getattr(user, name) for name in self.base_fields}
        own = initial["language"] = user.language or "en"
        super().__init__(data, initial=initial, **kwargs)
        # A project file may have given the user a language that is not among the usual ones.
        choices = dict(SUGGESTED_LANGUAGES)
        choices.setdefault(own, own)
        self.fields["language"] = forms.ChoiceField(label=_("Language"), choices=list(choices.items()))


class NewPasswordForm(forms.Form):
    password = _password_field(_("New password"))
    again = _password_field(_("The same again"))

    def clean_password(self) -> str:
        validate_password(self.cleaned_data["password"])
        return str(self.cleaned_data["password"])

    def clean_again(self) -> str:
        again = str(self.cleaned_data["again"])
        if again != self.cleaned_data.get("password", again):
            raise forms.ValidationError(_("The two passwords differ."))
        return again


class PasswordForm(NewPasswordForm):
    current = _password_field(_("Current password"), "current-password")


class NewcomerForm(DetailsForm, NewPasswordForm):
    username = forms.CharField(
        label=_("User name"), max_length=MAX_NAME, widget=forms.TextInput({"autocomplete": "username"})
    )
    password = _password_field(_("Password"))

    def clean_username(self) -> str:
        if fault := name_fault(self.cleaned_data["username"]):
            raise forms.ValidationError(fault)
        return str(self.cleaned_data["username"])

    def clean_email(self) -> str:
        if fault := email_fault(self.cleaned_data["email"]):
            raise forms.ValidationError(fault)
        return str(self.cleaned_data["email"])


class TokenForm(forms.Form):
    name = forms.CharField(label=_("What is it for?"), max_length=100)
