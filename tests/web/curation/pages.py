"""Presses the buttons of the pages on which records and proposals are decided."""

from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.web.pages import dom


def request_of(response, word, within="", **typed):
    """The address and the data that the first button with this word would send."""
    page = dom(response)
    button = page.xpath(f"//main{within}//button[starts-with(normalize-space(), $word)]", word=word)[0]
    form = (
        page.get_element_by_id(button.get("form"))
        if button.get("form")
        else next(button.iterancestors("form"))
    )
    data = dict(form.form_values()) | typed
    if button.get("name"):
        data[button.get("name")] = button.get("value")
    return button.get("formaction") or form.action or response.request["PATH_INFO"], data


def press(client, response, word, within="", **typed):
    return client.post(*request_of(response, word, within, **typed), follow=True)


def queries_of(client, address):
    client.get(address)
    with CaptureQueriesContext(connection) as queries:
        assert client.get(address).status_code == 200
    return len(queries)
