"""The export page and its downloads."""

import io
import zipfile

import pytest

from tests.web.pages import dom, text_of, url


@pytest.fixture
def filled(cast, client):
    cast.letter("Open letter", state="published")
    cast.letter("Draft letter")
    cast.person("Ada")
    client.force_login(cast.users["reader"])
    return cast


def download(client, page, **chosen):
    form = dom(page).xpath("//main//form")[0]
    response = client.get(form.action, {**dict(form.form_values()), **chosen})
    return response, b"".join(response.streaming_content) if response.streaming else b""


def test_a_grid_leads_to_an_export_of_what_it_shows(client, filled):
    grid = client.get(
        url(filled, "records/"), {"class": "letters:Letter", "state": "draft", "sort": "-label"}
    )
    page = client.get(dom(grid).xpath("//main//a[normalize-space()='Export']/@href")[0])
    assert "1 record Type: Letter State: Draft Format" in text_of(page)
    response, content = download(client, page, format="turtle")
    assert response["Content-Disposition"] == 'attachment; filename="letters-0A01-Letter.ttl"'
    assert [label in content for label in (b"Draft letter", b"Open letter", b"Ada")] == [True, False, False]


def test_a_member_can_ask_for_the_public_view(client, filled):
    _response, content = download(client, client.get(url(filled, "export/")), format="dsp-zip", public="1")
    data = zipfile.ZipFile(io.BytesIO(content)).read("data.xml")
    assert [label in data for label in (b"Open letter", b"Draft letter")] == [True, False]


@pytest.mark.parametrize(
    ("chosen", "said"),
    [
        ({"format": "pdf"}, "Choose a format"),
        ({"state": "nowhere"}, "nowhere"),
        ({"format": "turtle", "profile": "history", "public": "1"}, "The history is not public"),
    ],
)
def test_a_faulty_request_is_explained(client, filled, chosen, said):
    response, _content = download(client, client.get(url(filled, "export/")), **chosen)
    assert response.status_code == 400
    assert said in text_of(response)


def test_only_admins_get_the_project_file(client, filled):
    address = url(filled, "export/model/?format=project-json")
    assert client.get(address).status_code == 403
    client.force_login(filled.users["admin"])
    assert b'"shortcode": "0A01"' in b"".join(client.get(address).streaming_content)
