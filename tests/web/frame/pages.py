"""Reads the frame of a page."""

from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.web.pages import dom, url


def texts(response, path):
    return [" ".join(node.text_content().split()) for node in dom(response).xpath(path)]


def switch(client, cast, provider, **more):
    return client.post(url(cast, "provider/"), {"provider": provider.uid if provider else "", **more})


def types(response, heading):
    links = dom(response).xpath(f"//*[@id='side-panel']/h2[.='{heading}']/following-sibling::ul[1]/li/a[1]")
    return {link[0].text: int(link[1].text) for link in links}


def places(response):
    return texts(response, "//*[@id='side-panel']/ul/li/a[svg and span]/span[1]")


def crumbs(response):
    return texts(response, "//*[@class='breadcrumb']//li")[1:]


def query_count(client, address):
    client.get(address)
    with CaptureQueriesContext(connection) as queries:
        assert client.get(address).status_code == 200
    return len(queries)
