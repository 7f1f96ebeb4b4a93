"""The import pages, as a browser without scripts uses them. The worker's turn is a call."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from sweet.exchange.importing import jobs
from sweet.exchange.importing.running import run_next_job
from sweet.exchange.models import ImportJob
from sweet.resources import operations
from sweet.resources.models import Resource
from tests.exchange.sheets.files import workbook
from tests.resources.records import change, rows
from tests.web.pages import dom, text_of, url

UNTIDY = "Our letters\n\nlabel;Betreff;Sent;Genre\n<b>One</b>;Dank;03/04/1850;Lve\nTwo;Gruß;1851;Love\n"
TIDY = "label,class,Title\nOne,Letter,a\nTwo,Letter,b\n"


@pytest.fixture(autouse=True)
def no_broker(monkeypatch):
    monkeypatch.setattr(jobs, "wake_worker", lambda: None)


def upload(client, address, content, name="data.csv"):
    file = SimpleUploadedFile(name, content.encode() if isinstance(content, str) else content)
    return client.post(address, {"file": file}, follow=True)


def submit(client, response, form="matching", **changes):
    """Posts a form as it stands, with changes. A column's menu goes by the column's heading."""
    (element,) = dom(response).xpath(f"//form[@id='{form}']")
    data = {}
    for name, value in element.form_values():
        data.setdefault(name, []).append(value)
    menus = {label.text_content(): label.get("for") for label in element.xpath(".//th/label")}
    data |= {menus.get(name, name): value for name, value in changes.items()}
    return client.post(response.request["PATH_INFO"], data, follow=True)


def worked(client, response):
    assert run_next_job()
    return client.get(response.request["PATH_INFO"])


def finished_import(cast, client, content=TIDY, **choices):
    checked = worked(client, submit(client, upload(client, url(cast, "imports/"), content), check="1"))
    return worked(client, submit(client, checked, "actions", action="run", **choices))


def test_a_sheet_goes_through_matching_dry_run_and_correction(cast, owner):
    page = upload(owner, url(cast, "imports/"), UNTIDY)
    assert "Choose the type of the records, or add" in text_of(page)
    assert dom(page).xpath("//button[@name='check'][@disabled]")

    page = submit(owner, page, **{"class": "letters:Letter"})
    assert "matches no property" in text_of(page, "//tr[@class='unmatched']")
    assert "Title" in text_of(page, "//*[@id='lacking']")
    assert "can be read in two ways" in text_of(page, "//*[@id='preview']")

    page = submit(owner, page, Betreff="letters:title", dates="day-first")
    page = submit(owner, page, **{"language-1": "DE"})
    assert text_of(page, "//*[@id='preview']//tbody/tr[1]/*").startswith("4 <b>One</b> Dank 3 April 1850 Lve")

    page = worked(owner, submit(owner, page, check="1"))
    assert 'Error row 4, "Genre" <b>One</b> There is no term "Lve"' in text_of(
        page, "//*[@id='findings']//td"
    )
    report = owner.get(page.request["PATH_INFO"] + "report/")
    assert 'Did you mean ""Love""?' in b"".join(report.streaming_content).decode()

    page = worked(owner, upload(owner, page.request["PATH_INFO"] + "file/", UNTIDY.replace("Lve", "Love")))
    assert "can be imported" in text_of(page, "//*[@id='outcome']")
    assert (ImportJob.objects.count(), Resource.objects.count()) == (1, 0)

    page = worked(owner, submit(owner, page, "actions", action="run"))
    assert text_of(page, "//dl/div/*") == "New records 2 Changed 0 Unchanged 0"
    (title,) = rows(Resource.objects.get(label="Two"), "title")
    assert (title.data, title.language) == ({"text": "Gruß"}, "de")


def test_the_result_leads_to_a_grid_of_its_records(cast, owner, as_user):
    cast.letter("Typed in")
    (link,) = dom(finished_import(cast, owner)).xpath("//a[contains(., 'Show the records')]/@href")
    assert text_of(owner.get(link), "//tbody//th/a") == "One Two"
    assert "no such import" in text_of(as_user("outsider").get(link))


def test_a_curator_chooses_the_state(cast, as_user):
    finished_import(cast, as_user("curator"), state="published")
    assert set(Resource.objects.values_list("state__key", flat=True)) == {"published"}


def test_a_file_can_be_imported_in_spite_of_errors(cast, owner):
    page = upload(owner, url(cast, "imports/"), "label,Title,Pages\nOne,a,many\n", "Letter.csv")
    page = worked(owner, submit(owner, page, check="1"))
    assert not dom(page).xpath("//button[@value='run']")
    page = worked(owner, submit(owner, page, "actions", action="run-valid"))
    assert "went past 1 error" in text_of(page, "//*[@id='outcome']")
    assert rows(Resource.objects.get(), "pages")[0].data == {"text": "many"}


def test_undo_says_what_it_will_affect(cast, owner):
    address = finished_import(cast, owner).request["PATH_INFO"]
    edited = operations.claim_resource(cast.teammate, Resource.objects.get(label="Two").uid)
    change(cast.teammate, edited, title="edited")
    asked = owner.get(address + "undo/")
    assert text_of(asked, "//ul[@class='effects']") == "1 record that it made will go to the bin."
    assert text_of(asked, "//*[@id='staying']//a") == "Two"
    page = worked(owner, owner.post(address + "undo/", follow=True))
    assert text_of(page, "//*[@id='outcome']").startswith("1 record has been taken back. 1 had to stay")
    assert [each.label for each in Resource.objects.filter(deleted_at=None)] == ["Two"]


def test_progress_is_polled_and_the_work_can_be_cancelled(cast, owner):
    address = submit(owner, upload(owner, url(cast, "imports/"), TIDY), check="1").request["PATH_INFO"]
    assert b"Waiting for the worker" in owner.get(address, headers={"HX-Request": "true"}).content
    assert "Cancelled. Nothing was stored." in text_of(owner.post(address, {"action": "cancel"}, follow=True))
    assert owner.get(address, headers={"HX-Request": "true"})["HX-Refresh"] == "true"
    assert "has been discarded" in text_of(owner.post(address, {"action": "discard"}, follow=True))
    assert not ImportJob.objects.exists()


def test_other_formats_go_straight_to_the_dry_run(cast, owner):
    page = worked(owner, upload(owner, url(cast, "imports/"), "<knora", "data.xml"))
    assert "The file has 1 error" in text_of(page, "//*[@id='outcome']")
    assert "matching" not in text_of(page)
    assert "data.xml Refused" in text_of(owner.get(url(cast, "imports/")), "//*[@id='jobs']//tbody/tr/*")


def test_the_worksheet_is_chosen_on_the_page(cast, owner):
    content = workbook({"Letters": [["label", "Title"], ["One", "a"]], "Persons": [["label"], ["Ada"]]})
    page = upload(owner, url(cast, "imports/"), content, "both.xlsx")
    assert "several worksheets" in text_of(page)
    page = submit(owner, page, sheet="Persons")
    assert (
        text_of(page, "//select[@id='class']/option[1]"),
        text_of(page, "//*[@id='preview']//tbody//th"),
    ) == (
        "Person",
        "Ada",
    )


def test_a_wrong_choice_can_be_taken_back(cast, owner):
    page = upload(owner, url(cast, "imports/"), TIDY)
    for name, wrong in {"header_row": "99", "encoding": "utf-16-le", "timezone": "\0x"}.items():
        page = submit(owner, page, **{name: wrong})
        assert dom(page).xpath("//*[contains(@class, 'notice danger')]")
        page = submit(owner, page, **{name: ""})
        assert text_of(page, "//*[@id='preview']//tbody//th") == "One Two"


def test_what_cannot_be_imported_is_refused_at_the_upload(cast, owner):
    response = upload(owner, url(cast, "imports/"), "x", "letter.docx")
    assert response.status_code == 400
    assert "not a kind of file" in text_of(response, "//*[@id='file-error']")


def test_templates_are_downloaded(cast, owner):
    response = owner.get(url(cast, "imports/template/?class=letters:Person&format=csv"))
    assert response["Content-Disposition"] == 'attachment; filename="Person.csv"'
    assert b"id,label,Keyword,Born" in b"".join(response.streaming_content)
    assert owner.get(url(cast, "imports/template/?class=letters:Agent")).status_code == 404


def test_an_import_is_its_users_and_the_curators(cast, owner, as_user):
    address = finished_import(cast, owner).request["PATH_INFO"]
    for rest in ("", "columns/", "report/", "undo/"):
        statuses = [
            as_user(name).get(address + rest).status_code for name in ("teammate", "reader", "curator")
        ]
        assert statuses == [404, 404, 200]
    assert as_user("reader").get(url(cast, "imports/")).status_code == 403


def test_the_status_beside_the_name_follows_the_progress(cast, owner):
    page = submit(owner, upload(owner, url(cast, "imports/"), TIDY), check="1")
    assert [each.text_content().strip() for each in dom(page).xpath("//*[@id='status']")] == ["Waiting"]
    ImportJob.objects.update(status=ImportJob.Status.WORKING)
    polled = owner.get(page.request["PATH_INFO"], headers={"HX-Request": "true"})
    assert text_of(polled, "//*[@id='status'][@hx-swap-oob]") == ImportJob.Status.WORKING.label
