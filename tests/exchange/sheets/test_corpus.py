"""Workbooks that others have saved, and the public sample records through a spreadsheet and back."""

import pytest
from python_calamine import CalamineWorkbook

from ontology.formats.reading import read_model_paths
from sweet.exchange.importing import Options
from sweet.exchange.importing.running import import_file
from sweet.exchange.sheets import write_csv, write_xlsx
from sweet.exchange.sheets.tables.xlsx_reader import Workbook
from sweet.projects.loading import load_project
from sweet.resources.queries import Selection
from tests import corpus
from tests.exchange.sheets.files import all_values, imported
from workflow.access import Access
from workflow.models import Role

pytestmark = pytest.mark.corpus


@pytest.mark.parametrize("path", corpus.files("**/*.xlsx"), ids=lambda path: path.name)
def test_a_workbook_has_the_cells_that_another_reader_finds(path):
    def plain(cell):
        return str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)

    other = CalamineWorkbook.from_path(str(path))
    expected = {
        (name, number, index): plain(cell)
        for name in other.sheet_names
        for number, row in enumerate(other.get_sheet_by_name(name).to_python(skip_empty_area=False), 1)
        for index, cell in enumerate(row)
        if str(cell).strip()
    }
    assert expected == {
        (table.name, row.number, index): cell.text
        for table in Workbook(path).tables
        for row in table.rows()
        for index, cell in row.cells.items()
        if cell.text and not cell.repeated
    }


@pytest.mark.slow
@pytest.mark.parametrize("path", corpus.files("data/*.xml"), ids=lambda path: path.stem)
def test_an_untouched_export_changes_nothing(db, path):
    reading = read_model_paths([corpus.FOLDER / f"projects/{path.stem.partition('--')[0]}.json"])
    access = Access(load_project(reading, uploader=None).project, role=Role.ADMIN)
    count, before = import_file(access, path, Options(skip_invalid=True)).created, all_values()
    for name, write in {"all.csv": write_csv, "all.xlsx": write_xlsx}.items():
        job = imported(access, b"".join(write(access, Selection())), name=name)
        assert (job.counts, job.said) == ((0, 0, count), [])
    assert all_values() == before
