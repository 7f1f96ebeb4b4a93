from pathlib import Path

import pytest
from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import PermissionDenied

from ontology.formats.project_json import read_project
from ontology.models import Project
from sweet.accounts.models import User
from sweet.projects import loading
from sweet.projects.loading import Counts, load_project
from sweet.resources.models import OutboxEntry
from tests.ontology.formats.project_json.files import document, full_document, places, prop, read, user
from workflow.models import Group, Role, State

pytestmark = pytest.mark.django_db


@pytest.fixture
def root():
    return User.objects.create_superuser("root")


@pytest.fixture
def maps():
    given = document(shortcode="0001", shortname="maps", groups=[{"name": "drafters"}])
    return load_project(read(given), uploader=None).project


def roles(project):
    return dict(project.memberships.values_list("user__username", "role"))


def test_a_project_is_stored_whole(root):
    outcome = load_project(read(full_document()), uploader=root)
    assert (outcome.accepted, outcome.errors, outcome.counts) == (True, (), Counts(6, 9, 1, 4))
    assert roles(outcome.project) == {"root": Role.ADMIN, "ada": Role.ADMIN}
    ada = Group.objects.get(project=outcome.project, name="scribes").members.get()
    assert (ada.username, ada.language, ada.check_password("seven brown herons")) == ("ada", "de", True)
    assert State.objects.filter(project=outcome.project).count() == 4
    assert OutboxEntry.objects.filter(project=outcome.project).count() == 1


def test_only_a_superuser_uploads():
    for uploader in (User.objects.create_user("eve"), AnonymousUser()):
        with pytest.raises(PermissionDenied):
            load_project(read(document()), uploader=uploader, validate_only=True)


def test_errors_store_nothing_unless_they_are_skipped():
    reading = read(document([prop("good"), prop("bad", "Nothing")], users=[user("ada")]))
    refused = load_project(reading, uploader=None)
    validated = load_project(reading, uploader=None, skip_invalid=True, validate_only=True)
    assert (refused.accepted, refused.can_skip, validated.accepted) == (False, True, True)
    assert (Project.objects.count(), User.objects.count()) == (0, 0)
    loaded = load_project(reading, uploader=None, skip_invalid=True)
    assert (loaded.project.shortcode, loaded.counts.properties, len(loaded.errors)) == ("0ABC", 1, 1)


def test_a_failure_halfway_leaves_nothing(monkeypatch):
    def fail(project):
        raise OSError

    monkeypatch.setattr(loading, "enqueue_model", fail)
    with pytest.raises(OSError):  # noqa: PT011
        load_project(read(full_document()), uploader=None)
    assert (Project.objects.count(), User.objects.count()) == (0, 0)


def test_a_taken_shortcode_or_shortname_is_refused_with_the_way_out(maps):
    reading = read(document(shortcode="0001", shortname="MAPS"))
    outcome = load_project(reading, uploader=None, skip_invalid=True)
    assert (outcome.accepted, outcome.can_skip, Project.objects.count()) == (False, False, 1)
    assert ["--shortcode" in each.message for each in outcome.errors] == [True, False]
    assert "--shortname" in outcome.errors[1].message
    validated = load_project(reading, uploader=None, validate_only=True)
    assert (validated.accepted, validated.warnings) == (True, outcome.errors)


@pytest.mark.parametrize(
    "login",
    [
        {"username": "ÄDA"},
        {"username": "other", "email": "ADA@example.com"},
        {"username": "ada@example.com"},
    ],
)
def test_an_existing_account_gets_only_its_membership(root, maps, login):
    ada = User.objects.create_user("äda", "ada@example.com", "her own password")
    before = list(User.objects.order_by("pk").values())
    rights = {"projects": [":member", "maps:admin"], "groups": ["SystemAdmin", "maps:drafters"]}
    given = user("x", givenName="Changed", status=False, **rights, **login)
    outcome = load_project(read(document(users=[given])), uploader=root)
    assert list(User.objects.order_by("pk").values()) == before
    assert (roles(outcome.project)["äda"], roles(maps), ada.project_groups.count()) == (Role.EDITOR, {}, 0)


def test_the_uploader_stays_admin_whatever_the_file_says(root):
    outcome = load_project(read(document(users=[user("root", projects=[":reader"])])), uploader=root)
    assert roles(outcome.project) == {"root": Role.ADMIN}


def test_a_new_account_gets_rights_elsewhere_from_an_uploader_who_has_them(root, maps):
    given = user(
        "ada", projects=["maps:member", "0001:curator", "gone:admin"], groups=["maps:drafters", "maps:x"]
    )
    outcome = load_project(read(document(users=[given])), uploader=root)
    assert roles(maps) == {"ada": Role.CURATOR}
    assert Group.objects.get(project=maps).members.get().username == "ada"
    assert places(outcome.warnings) == ["$.project.users[0].projects", "$.project.users[0].groups"]


def test_the_command_line_grants_nothing_elsewhere(maps):
    given = user("ada", projects=["maps:member"], groups=["SystemAdmin", "maps:drafters"])
    outcome = load_project(read(document(users=[given])), uploader=None)
    ada = User.objects.get()
    assert (roles(maps), ada.project_groups.count(), ada.is_superuser) == ({}, 0, False)
    assert any("sweet add-user ada --role 0001:editor" in each.message for each in outcome.warnings)


def test_missing_and_weak_passwords_are_pointed_out():
    outcome = load_project(
        read(document(users=[user("ada", password=None), user("ben", password="abc")])), uploader=None
    )
    assert [each.has_usable_password() for each in User.objects.order_by("username")] == [False, True]
    assert places(outcome.warnings) == ["$.project.users[0].password", "$.project.users[1].password"]


def test_the_example_in_the_manual_loads_without_findings():
    manual = (Path(__file__).parents[2] / "docs/project-files.md").read_text(encoding="utf-8")
    example = manual.partition("```json")[2].partition("```")[0]
    outcome = load_project(read_project(example.encode()), uploader=None)
    assert (outcome.errors, outcome.warnings, outcome.counts) == ((), (), Counts(1, 3, 1, 2))
