"""Groups and users."""

import unicodedata
from collections.abc import Collection

from django.utils.translation import gettext as _

from ontology.definition import GroupDefinition, UserDefinition
from ontology.formats.project_json import limits
from ontology.formats.project_json.element import Element, Fields
from ontology.formats.project_json.limits import UnreadableError
from ontology.formats.project_json.references import Scope
from ontology.formats.project_json.syntax import Number
from standoff.characters import clean_text

ROLES = ("reader", "editor", "curator", "admin")
_ROLES = {"member": "editor", **{name: name for name in ROLES}}
_BUILT_IN_GROUPS = {"ProjectMember": "editor", "ProjectAdmin": "admin"}


def read_role(element: Element) -> str:
    """Empty if none is given."""
    if (name := element.text().lower()) and name not in _ROLES:
        message = _('"{given}" names no role. Write one of: {roles}.')
        element.error(message.format(given=name[:80], roles=", ".join(ROLES)))
    return _ROLES.get(name, "")


def read_groups(element: Element, scope: Scope, extras: Element) -> tuple[GroupDefinition, ...]:
    """`extras` is `sweet.groups`."""
    entries = extras.entries()
    roles = {name: read_role(each.fields("role", strict=True)["role"]) for name, each in entries.items()}
    groups = []
    for item in element.objects():
        fields = item.fields("name", "descriptions|description", "selfjoin", "status")
        scope.places[item.path, "name", ""] = fields["name"].path
        group = GroupDefinition(
            name=fields["name"].required_text(),
            descriptions=fields["descriptions"].texts(),
            selfjoin=fields["selfjoin"].flag(False),
            active=fields["status"].flag(True),
            role=roles.get(fields["name"].text(), ""),
            place=item.path,
        )
        if group.name:
            groups.append(group)
    names = {group.name for group in groups}
    for name, member in entries.items():
        if name not in names:
            member.error(_('There is no group "{name}".').format(name=name[:200]) + member.hint(name, names))
    return tuple(groups)


def read_users(
    element: Element, scope: Scope, groups: Collection[GroupDefinition], own_names: Collection[str]
) -> tuple[UserDefinition, ...]:
    """`own_names` are the shortnames and shortcodes by which the file may mean its own project."""
    items = element.objects()
    if len(items) > limits.USERS:
        raise UnreadableError(
            _("A project file may hold {limit} users.").format(limit=limits.USERS), element.path
        )
    own = {"", *(name.casefold() for name in own_names)}
    users = (_user(item, scope, {group.name for group in groups}, own) for item in items)
    return tuple(user for user in users if user.username)


def _user(element: Element, scope: Scope, groups: set[str], own: set[str]) -> UserDefinition:
    keys = ("username", "email", "givenName", "familyName")
    fields = element.fields(*keys, "password", "lang", "status", "projects", "groups")
    scope.places.update({(element.path, "name", key): fields[key].path for key in keys})
    roles = [role for item in fields["projects"].items() if (role := _role(item, own))]
    roles_by_group, memberships = _groups(fields, groups, own)
    return UserDefinition(
        # Django looks user names up in this form.
        username=unicodedata.normalize("NFKC", fields["username"].required_text()),
        email=fields["email"].text(),
        given_name=fields["givenName"].text(),
        family_name=fields["familyName"].text(),
        password=_password(fields["password"]),
        language=fields["lang"].language(fields["lang"].text()) or "en",
        active=fields["status"].flag(not fields["status"].given),
        roles=tuple(dict.fromkeys([*roles, *roles_by_group])),
        groups=tuple(dict.fromkeys(memberships)),
        place=element.path,
    )


def _split(text: str, own: set[str]) -> tuple[str, str]:
    project, colon, name = text.partition(":")
    if not colon:
        return "", text
    return "" if project.casefold() in own else project, name.strip()


def _role(element: Element, own: set[str]) -> tuple[str, str] | None:
    if not (text := element.text()):
        return None
    project, name = _split(text, own)
    if name.lower() in _ROLES:
        return project, _ROLES[name.lower()]
    message = _('"{given}" names no role. Write ":member", ":admin", ":curator" or ":reader".')
    element.error(message.format(given=text[:200]))
    return None


def _groups(
    fields: Fields, groups: set[str], own: set[str]
) -> tuple[list[tuple[str, str]], list[tuple[str, str]]]:
    """The roles that Knora's built-in groups stand for, and the other groups."""
    roles: list[tuple[str, str]] = []
    memberships: list[tuple[str, str]] = []
    for item in fields["groups"].items():
        if not (text := item.text()):
            continue
        project, name = ("", text) if text in groups else _split(text.removeprefix("knora-admin:"), own)
        if not project and name in groups:
            memberships.append((project, name))
        elif name in _BUILT_IN_GROUPS:
            roles.append((project, _BUILT_IN_GROUPS[name]))
        elif name == "SystemAdmin":
            item.warn(_("A project file never makes a superuser. Use: sweet add-user NAME --superuser"))
        elif project:
            memberships.append((project, name))
        else:
            message = _('There is no group "{name}", so the user does not join it.').format(name=name[:200])
            item.warn(message + item.hint(name, groups))
    return roles, memberships


def _password(element: Element) -> str | None:
    """Taken exactly as it is written, spaces included."""
    if isinstance(element.value, Number) or not isinstance(element.value, str):
        return element.text() or None
    if clean_text(element.value) != unicodedata.normalize("NFC", element.value) or "\n" in element.value:
        element.error(_("The password holds a character that cannot be typed."))
        return None
    return element.value or None
