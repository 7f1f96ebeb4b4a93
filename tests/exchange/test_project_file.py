"""An exported project file loads again to the same project."""

import json
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command
from jsonschema import Draft202012Validator

from ontology.formats.project_json import project_schema, read_project
from ontology.models import Project
from ontology.storage import stored_definition
from sweet.accounts.models import User
from sweet.exchange.project_file import export_project_file
from sweet.projects import demo
from sweet.projects.loading import load_project
from tests import corpus
from tests.ontology.formats.project_json.files import document, full_document, read
from workflow.models import ClaimLimit, Role

pytestmark = pytest.mark.django_db

SCHEMA = Draft202012Validator(project_schema())
WORKFLOW = {
    "states": [
        {"key": "open", "name": "Open", "graph": "workspace", "needs_complete": False},
        {"key": "published", "name": "Live", "graph": "published", "needs_complete": True},
    ],
    "transitions": [
        {"name": "Begin", "from": None, "to": "open", "role": "editor"},
        {"name": "Release", "from": "open", "to": "published", "role": "admin"},
        {"name": "Recall", "from": "published", "to": "open", "role": "curator"},
    ],
    "claim_hours": 48,
}


def loaded_again(reading):
    first = load_project(reading, uploader=None, skip_invalid=True).project
    model, content = stored_definition(first), export_project_file(first).content
    SCHEMA.validate(json.loads(content))
    assert read_project(export_project_file(first, strict=True).content.encode()).report.errors == []
    first.delete()
    User.objects.all().delete()
    outcome = load_project(read_project(content.encode()), uploader=None)
    assert outcome.errors == ()
    assert stored_definition(outcome.project) == model
    assert export_project_file(outcome.project).content == content
    return outcome.project


@pytest.mark.corpus
@pytest.mark.parametrize("path", corpus.files("projects/*.json"), ids=lambda path: path.stem)
def test_published_projects(path):
    loaded_again(read_project(path.read_bytes(), folder=path.parent))


@pytest.mark.parametrize("name", ["letters.json", "lab.json"])
def test_the_demos(name):
    loaded_again(read_project(Path(demo.__file__).with_name(name).read_bytes()))


def test_people_and_workflow_come_along_and_passwords_do_not():
    given = full_document()
    given["sweet"] |= {
        "workflow": WORKFLOW,
        "groups": {"scribes": {"role": "curator"}},
        "iri_base": "https://example.org/id/",
    }
    project = loaded_again(read(given))
    assert json.loads(export_project_file(project).content)["sweet"]["workflow"] == WORKFLOW
    assert list(project.states.order_by("position").values_list("name", flat=True)) == ["Open", "Live"]
    assert (ClaimLimit.objects.get().hours, project.iri_base) == (48, "https://example.org/id/")
    assert list(project.groups.values_list("role", "members__username")) == [(Role.CURATOR, "ada")]
    assert list(project.memberships.values_list("user__username", "role")) == [("ada", Role.ADMIN)]
    assert not User.objects.get(username="ada").has_usable_password()


@pytest.mark.parametrize(
    ("change", "says"),
    [({"transitions": WORKFLOW["transitions"][:2]}, "no way out"), ({"claim_hours": 0}, "from 1 to 8760")],
)
def test_an_unsound_workflow_is_refused_or_gives_way_to_the_default(change, says):
    reading = read(document(top={"sweet": {"workflow": WORKFLOW | change}}))
    (error,) = load_project(reading, uploader=None).errors
    assert (error.place, says in error.message, Project.objects.count()) == ("$.sweet.workflow", True, 0)
    assert load_project(reading, uploader=None, skip_invalid=True).project.states.count() == 4


@pytest.mark.django_db(transaction=True)
def test_the_command(tmp_path, capsys):
    load_project(read(full_document()), uploader=None)
    call_command("export", "0abc", "--format", "project-json")
    out, err = capsys.readouterr()
    assert (json.loads(out)["project"]["descriptions"], err) == ({"fr": "Lettres de l’été"}, "")
    assert "password" not in out
    assert User.objects.get(username="ada").password not in out

    call_command("export", "0ABC", "--format", "project-json", "--strict", "-o", str(tmp_path / "dsp.json"))
    out, err = capsys.readouterr()
    assert (out, "sweet" in json.loads((tmp_path / "dsp.json").read_bytes())) == ("", False)
    assert "warning: sweet.classes.post:Item.abstract: DSP cannot say this" in err

    with pytest.raises(CommandError, match=r'no project "0ABD".*0ABC'):
        call_command("export", "0abd", "--format", "project-json")
    with pytest.raises(CommandError, match="No such file"):
        call_command("export", "0ABC", "--format", "project-json", "-o", str(tmp_path / "no" / "file"))


def test_the_schema_is_served_where_an_export_and_the_upload_page_point(client, settings):
    project = load_project(read(document()), uploader=None).project
    address = json.loads(export_project_file(project).content)["$schema"].removeprefix(settings.BASE_URL)
    assert client.get(address).json() == project_schema()
    client.force_login(User.objects.create_superuser("root"), "sweet.accounts.backends.NameOrEmailBackend")
    assert f'href="{address}"' in client.get("/new-project/").text
