"""The forms for members, invitations and groups."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from ontology.texts import reading_language
from sweet.accounts.users import MAX_EMAIL
from sweet.projects.team.groups import GroupSettings
from sweet.web.editor.languages import SUGGESTED_LANGUAGES
from workflow.models import Group, Role


def _role_field(none: object = None) -> forms.TypedChoiceField:
    """`none` is the wording for no role, where that can be chosen."""
    return forms.TypedChoiceField(
        label=_("Role"),
        choices=[*([] if none is None else [("", none)]), *Role.choices],
        coerce=lambda number: Role(int(number)),
        empty_value=None,
        required=none is None,
        initial=Role.EDITOR if none is None else None,
    )


class InvitationForm(forms.Form):
    email = forms.EmailField(label=_("E-mail address (optional)"), required=False, max_length=MAX_EMAIL)
    role = _role_field()


class MemberForm(forms.Form):
    name = forms.CharField(label=_("User name or e-mail address"), max_length=MAX_EMAIL)
    role = _role_field()


class RoleForm(forms.Form):
    role = _role_field()


class GroupMembersRoleForm(forms.Form):
    role = _role_field(_("only what their groups give"))


class GroupForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=200)
    role = _role_field(_("none"))
    selfjoin = forms.BooleanField(label=_("People can join it themselves"), required=False)
    active = forms.BooleanField(label=_("Active"), required=False)

    def __init__(self, data: QueryDict | None, *, group: Group, **kwargs: Any) -> None:
        super().__init__(data, initial={name: getattr(group, name) for name in self.base_fields}, **kwargs)
        self.languages = list(dict.fromkeys([*group.descriptions, reading_language()]))
        for code in self.languages:
            language = dict(SUGGESTED_LANGUAGES).get(code, code)
            self.fields[f"description-{code}"] = forms.CharField(
                label=_("Description ({language})").format(language=language) if code else _("Description"),
                required=False,
                max_length=10_000,
                initial=group.descriptions.get(code),
                widget=forms.Textarea({"rows": 2, "cols": False, "dir": "auto"}),
            )

    @property
    def descriptions(self) -> list[forms.BoundField]:
        return [self[f"description-{code}"] for code in self.languages]

    @property
    def settings(self) -> GroupSettings:
        given = self.cleaned_data
        texts = {code: given[f"description-{code}"].replace("\r\n", "\n") for code in self.languages}
        return GroupSettings(given["name"], texts, given["role"], given["selfjoin"], given["active"])
