import json

import pytest

from ontology.models import ListNode, Project
from sweet.management.commands import load_project
from sweet.resources.content import GivenValue, Submission
from sweet.resources.operations import create_resource
from tests.ontology.formats.project_json.files import (
    ONTOLOGY,
    document,
    full_document,
    node,
    prop,
    record_class,
)
from workflow.access import Access
from workflow.models import Role

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def run(tmp_path, capsys):
    """Runs the command as the shell does, and gives its exit status, output and error output."""

    def run(given, *arguments):
        path = tmp_path / "project.json"
        if given:
            path.write_text(json.dumps(given))
        status = 0
        try:
            load_project.Command().run_from_argv(["sweet", "load_project", str(path), *arguments])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


def test_json_gives_the_counts(run):
    status, out, _ = run(full_document(), "--json", "--shortcode", "0def", "--shortname", "copy")
    counts = {"classes": 6, "properties": 9, "lists": 1, "list_nodes": 4}
    assert (status, json.loads(out)) == (0, {"shortcode": "0DEF", **counts, "warnings": [], "errors": []})
    assert Project.objects.get().shortname == "copy"


def test_validating_stores_nothing(run):
    status, out, _ = run(document([prop("p")]), "--validate")
    assert (status, Project.objects.count()) == (0, 0)
    assert "0 classes, 1 property," in out


def test_a_refusal_lists_the_faults_and_the_way_out(run):
    given = document([prop("p", "Nothing"), prop("q", super=":r")])
    status, out, err = run(given)
    assert (status, out, Project.objects.count()) == (1, "", 0)
    assert [line.split(": ")[1] for line in err.splitlines() if line.startswith("error")] == [
        f"{ONTOLOGY}.properties[0].object",
        f"{ONTOLOGY}.properties[1].super",
    ]
    assert "--skip-invalid" in err
    status, out, _ = run(given, "--skip-invalid", "--json")
    assert (status, len(json.loads(out)["errors"]), Project.objects.count()) == (0, 2, 1)


@pytest.mark.parametrize(
    ("given", "arguments", "status", "cause"),
    [
        (None, [], 1, "No such file"),
        (["no project"], [], 1, "JSON object"),
        (document(), ["--shortcode", "12"], 1, "four hexadecimal digits"),
        (document(), ["second.json"], 2, "one project file"),
    ],
)
def test_a_script_always_gets_one_json_object(run, given, arguments, status, cause):
    result = run(given, *arguments, "--json")
    assert result[0] == status
    assert cause in json.loads(result[1])["errors"][-1]["message"]


def test_lists_go_into_a_project_that_exists(run):
    lists = {"project": {"shortcode": "0ABC", "lists": [node("inks", node("red"))]}}
    status, _, err = run(lists, "--lists")
    assert (status, "There is no project 0ABC" in err) == (1, True)
    run(document())
    assert run(lists, "--lists") == (0, "Loaded lists into project 0ABC: 1 list, 1 list node.\n", "")
    assert sorted(ListNode.objects.values_list("name", flat=True)) == ["inks", "red"]


def test_an_update_is_shown_and_then_made(run):
    given = document([prop("year")], [record_class("Letter", {":year": "0-1"})])
    assert "no project 0ABC to update" in run(given, "--update")[2]
    run(given)
    access = Access(Project.objects.get(), role=Role.ADMIN)
    record = create_resource(
        access, "post:Letter", Submission("A letter", {"post:year": [GivenValue("1800")]})
    )
    newer = document([prop("year", "IntValue")], [record_class("Letter", {":year": "0-1"})])
    status, out, _ = run(newer, "--update", "--validate")
    assert (status, record.values.get().type) == (0, "text")
    assert out.splitlines() == [
        "Differences:",
        '  Property "year": The type: text becomes whole number.',
        "Effects on records:",
        '  1 value of "year" in 1 record is converted.',
        "Project 0ABC can be updated. Nothing was stored.",
    ]
    answer = json.loads(run(newer, "--update", "--json")[1])
    assert (answer["classes"], len(answer["differences"]), answer["effects"][0]["records"]) == (1, 1, 1)
    assert record.values.get().type == "integer"
    assert run(newer, "--update")[1] == "The file changes nothing in project 0ABC.\n"

    Project.objects.update(archived=True)
    for flag in ("--update", "--lists"):
        status, _, err = run(document(lists=[node("inks")]), flag)
        assert (status, "archived" in err) == (1, True)


def test_rdf_files_in_a_folder_are_one_set(tmp_path, capsys):
    head = "@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix : <http://example.org/post#> . "
    for name in ("Letter", "Person"):
        (tmp_path / f"{name}.ttl").write_text(f"{head} :{name} a owl:Class .")
    arguments = [str(tmp_path), "--shortcode", "0DEF", "--shortname", "post", "--json"]
    load_project.Command().run_from_argv(["sweet", "load_project", *arguments])
    assert (json.loads(capsys.readouterr().out)["classes"], Project.objects.get().shortname) == (2, "post")
