from datetime import date
from zipfile import ZIP_BZIP2

import pytest

from ontology.formats.project_json import read_project
from tests.ontology.formats.project_json.files import document, prop, read, workbook, zipped


def with_nodes(**nodes):
    genre = prop("genre", "ListValue", "List", gui_attributes={"hlist": "genres"})
    return document([genre], lists=[{"name": "genres", "labels": {"en": "Genres"}, "nodes": nodes}])


def outline(reading):
    assert reading.report.errors == []
    (root,) = reading.definition.lists
    names = {node.iri: node.name for node in root.nodes}
    return [(node.name, [names[child] for child in node.children]) for node in root.nodes]


def error_of(reading):
    (error,) = reading.report.errors
    return str(error)


@pytest.mark.parametrize(
    "rows",
    [
        [["Prose"], ["Prose", "Other"], ["Verse"], ["Verse", "Other"]],
        [["Prose", "Other"], ["Verse", " Other "]],
        [[], [None, "Prose"], [None, None, "Other"], [], [None, "Verse"], [None, None, "Other"]],
    ],
)
def test_a_sheet_gives_a_tree(rows):
    files = {"a/p.json": with_nodes(file="..\\g.xlsx", worksheet="terms"), "g.xlsx": workbook(*rows)}
    reading = read_project(zipped({**files, "__MACOSX/a/._p.json": b"\0"}))
    assert outline(reading) == [
        ("prose", ["other"]),
        ("other", []),
        ("verse", ["verse-other"]),
        ("verse-other", []),
    ]


def test_numbers_and_dates_are_labels_as_they_are_shown(tmp_path):
    (tmp_path / "g.xlsx").write_bytes(workbook([1850], [1.5], [date(1950, 3, 4)]))
    nodes = read(with_nodes(file="g.xlsx"), folder=tmp_path).definition.lists[0].nodes
    assert [node.labels for node in nodes] == [{"en": "1850"}, {"en": "1.5"}, {"en": "1950-03-04"}]


def test_a_folder_holds_a_workbook_for_each_language(tmp_path):
    (tmp_path / "a_de.xlsx").write_bytes(workbook(["Prosa"], ["Prosa", "Bericht"]))
    (tmp_path / "b_en.xlsx").write_bytes(workbook(["Prose"], ["Prose", "Report"]))
    (tmp_path / "~$b_en.xlsx").write_bytes(b"lock")
    reading = read(with_nodes(folder="."), folder=tmp_path)
    assert outline(reading) == [("prose", ["report"]), ("report", [])]
    assert reading.definition.lists[0].nodes[1].labels == {"en": "Report", "de": "Bericht"}


@pytest.mark.parametrize(
    ("nodes", "files", "cause"),
    [
        ({"file": "g.xlsx"}, {"gg.xlsx": b""}, 'Did you mean "gg.xlsx"?'),
        ({"file": "../g.xlsx"}, {"../g.xlsx": workbook(["a"])}, "outside the zip"),
        ({"file": "/etc/hostname"}, {}, "outside the zip"),
        ({"file": "g.xlsx"}, {"g.xlsx": b"a;b"}, "damaged"),
        ({"file": "g.xlsx"}, {"g.xlsx": zipped({"a": "b"})}, "damaged"),
        ({"file": "g.xlsx", "worksheet": "Other"}, {"g.xlsx": workbook(["a"])}, "only: Terms"),
        ({"folder": "l"}, {}, "no .xlsx workbook"),
        ({"folder": "l"}, {"l/genres.xlsx": workbook(["a"])}, "language in its name"),
        (
            {"folder": "l"},
            {"l/en.xlsx": workbook(["a"]), "l/de.xlsx": workbook(["a"], ["b"])},
            "de.xlsx, row 2",
        ),
    ],
)
def test_an_unreadable_list_goes_with_its_properties(nodes, files, cause):
    reading = read_project(zipped({"p.json": with_nodes(**nodes), **files}))
    assert cause in error_of(reading)
    assert reading.definition.lists == reading.definition.properties == ()


@pytest.mark.parametrize(
    ("content", "doubt"),
    [
        (workbook(["Level 1", "Level 2"], ["Prose"]), "If it is a heading"),
        (workbook(["Our genres"], [], ["Prose"]), "If it is a heading"),
        (workbook(["Prose"], ["PROSE", "Essay"]), '"PROSE" becomes a node beside "Prose"'),
        (workbook(["Prose"], second_sheet=True), "Only the first worksheet"),
        (workbook(), "is empty"),
    ],
    ids=["header", "title", "spelling", "sheets", "empty"],
)
def test_what_may_not_be_meant_is_pointed_out(content, doubt):
    report = read_project(zipped({"p.json": with_nodes(file="g.xlsx"), "g.xlsx": content})).report
    assert (report.errors, [doubt in each.message for each in report.warnings]) == ([], [True])


def test_a_row_that_skips_a_level_is_named():
    files = {"p.json": with_nodes(file="g.xlsx"), "g.xlsx": workbook(["a"], ["a", None, "c"])}
    assert "(g.xlsx, row 2): This row skips a level" in error_of(read_project(zipped(files)))


def test_no_path_or_link_leaves_the_folder(tmp_path):
    (outside := tmp_path / "g.xlsx").write_bytes(workbook(["a"]))
    (folder := tmp_path / "project").mkdir()
    (folder / "link.xlsx").symlink_to(outside)
    for path in ("../g.xlsx", str(outside), "link.xlsx"):
        assert "outside the folder" in error_of(read(with_nodes(file=path), folder=folder))


def test_an_upload_without_its_workbook_is_told_to_use_a_zip():
    assert "one zip" in error_of(read(with_nodes(file="g.xlsx")))


def test_a_zip_is_limited():
    assert "64 MB" in error_of(read_project(zipped({"p.json": b" " * (64 * 2**20 + 1)})))
    assert "plain zip compression" in error_of(read_project(zipped({"p.json": document()}, ZIP_BZIP2)))
    assert "it holds 2" in error_of(read_project(zipped({"a.json": document(), "b.json": document()})))
    assert "damaged" in error_of(read_project(zipped({"p.json": document()})[:-30]))
