"""An untidy workbook goes through matching, dry run, correction, import and undo, with a real worker."""

from datetime import date

import pytest
from playwright.sync_api import expect

from tests.browser.steps import press, sign_in, stored
from tests.exchange.sheets.files import workbook

pytestmark = pytest.mark.slow


def untidy(genre):
    rows = [
        [None, "Letters in the blue box"],
        [],
        [None, "BETREFF", "Absender", "when", None, "gattung ", "Blätter", "Insured value", "Signed", "Box"],
        [None, "Ink is late", "Quirin Oberholzer", "03/04/1850", None, "order", 2, 0.1 + 0.2, "ja", "A"],
        [],
        [
            None,
            "Ink has come",
            None,
            date(1950, 5, 6),
            None,
            f"Business > Invoice|{genre}",
            1.0,
            "12,50",
            False,
        ],
        [None, "-5 reams", "Quirin Oberholzer", "March 1851", None, None, None, None, "x", "B"],
    ]

    def prepare(book):
        book["Briefe"].merge_cells("B1:F1")
        book["Briefe"].merge_cells("C4:C6")

    content = workbook({"Personen": [["label", "Beruf"], ["Nobody", "none"]], "Briefe": rows}, prepare)
    return {"name": "blue box.xlsx", "mimeType": "application/octet-stream", "buffer": content}


def choose(page, label, option):
    """Each choice is sent at once, and comes back as a new form."""
    form = page.locator("#matching").element_handle()
    page.get_by_label(label, exact=True).select_option(label=option)
    form.wait_for_element_state("hidden")


def test_an_untidy_workbook_is_imported_and_undone(page, demo_site):
    sign_in(page, demo_site, "editor", demo_site.password)
    page.goto(f"{demo_site.url}/projects/0DE0/")
    page.get_by_role("link", name="Import", exact=True).click()
    page.locator("#file").set_input_files(untidy("Complant"))
    press(page, "Upload")

    expect(page.get_by_role("button", name="Start the dry run")).to_be_disabled()
    choose(page, "Worksheet", "Briefe")
    choose(page, "Label from the column", "BETREFF")
    choose(page, "when", "Date *")
    expect(page.locator("#preview")).to_contain_text("3 April 1850 or 4 March 1850")
    choose(page, "03/04/1850 is", "3 April: day first")
    expect(page.locator("#preview tbody tr").first).not_to_contain_text("4 March")
    press(page, "Start the dry run")

    findings = page.locator("#findings tbody tr")
    expect(findings.filter(has_text="Complant")).to_contain_text('Briefe, row 6, "gattung"')
    expect(findings.filter(has_text="Complant")).to_contain_text('Did you mean "Complaint"?')
    expect(findings.filter(has_text="let the import create stubs")).to_have_count(3)
    expect(findings.filter(has_text='"Box"')).to_contain_text("matches no property")
    page.get_by_role("link", name="Change the matching").click()
    page.get_by_label("make a stub").check()
    press(page, "Start the dry run")
    expect(page.locator("#outcome")).to_contain_text("The file has 1 error")

    page.get_by_label("Corrected file").set_input_files(untidy("Complaint"))
    press(page, "Check the corrected file")
    expect(page.locator("#outcome")).to_contain_text("The file can be imported")
    press(page, "Import")
    expect(page.locator("#outcome")).to_contain_text("The import is finished")
    result = page.url

    page.get_by_role("link", name="Show the records").click()
    labels = page.locator("tbody th a")
    expect(labels).to_have_text(["-5 reams", "Ink has come", "Ink is late", "Quirin Oberholzer"])
    second, first = (
        stored(page, demo_site, labels.nth(n).get_attribute("href").split("/")[4]) for n in (1, 2)
    )
    assert [first[name] for name in ("wasSent", "hasValuation", "isSigned")] == [
        ["GREGORIAN:1850-04-03 CE"],
        ["0.3"],
        [True],
    ]
    assert (second["hasSender"], second["hasValuation"], len(second["hasGenre"])) == (
        first["hasSender"],
        ["12.50"],
        2,
    )

    page.goto(result)
    page.get_by_role("link", name="Undo").click()
    expect(page.locator(".effects")).to_have_text("4 records that it made will go to the bin.")
    press(page, "Undo the import")
    expect(page.locator("#outcome")).to_contain_text("4 records have been taken back")
    page.goto(f"{demo_site.url}/projects/0DE0/records/?q=Oberholzer")
    expect(page.locator("tbody th a")).to_have_count(0)
