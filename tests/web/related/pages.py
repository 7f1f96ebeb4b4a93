"""Reads what a record's page shows of related records, and fills in forms with built-in fields."""

from django.db import connection
from django.test.utils import CaptureQueriesContext

from sweet.resources.models import Resource, Value
from tests.library import key
from tests.web import pages
from tests.web.pages import dom


class Form(pages.Form):
    def field(self, name):
        return self.element.xpath(f".//*[@data-property='{key(name)}']")[0]

    def refused(self, status=400, **button):
        return Form(self.client, super().refused(status, **button).response)

    def saved(self, **button):
        response = self.post(**button)
        assert response.status_code == 302, pages.text_of(response)
        return Resource.objects.get(uid=response.url.split("/")[-2])


def texts(response, path):
    return [" ".join(each.text_content().split()) for each in dom(response).xpath(path)]


def listed(response, section):
    """The labels of the records in a section."""
    return texts(response, f"//section[@aria-labelledby='{section}']//li/*[self::div or self::header]/a")


def additions(response):
    """The address of each form that the page offers, by the words on its button and the class in its menu."""
    found = {}
    for each in dom(response).xpath("//*[contains(@class, 'additions')]/*"):
        if each.tag == "a":
            found[each.text_content().strip()] = each.get("href")
        elif each.tag == "div":
            words = each.getprevious().text_content().strip()
            found |= {f"{words}: {link.text}": link.get("href") for link in each}
    return found


def data_of(resource, value_type):
    return [
        value.data for value in Value.objects.filter(resource=resource, type=value_type).order_by("position")
    ]


def queries_for(client, address):
    client.get(address)
    with CaptureQueriesContext(connection) as queries:
        assert client.get(address).status_code == 200
    return len(queries)
