"""Reads the grid and its menus, and posts its form."""

from tests.web.pages import dom, url


def words(node):
    return " ".join(node.text_content().split())


def show(client, cast, query=""):
    return client.get(url(cast, f"records/?{query}"))


def labels(response):
    return [words(each) for each in dom(response).xpath("//tbody/tr/th/a")]


def snippets(response):
    return [words(each) for each in dom(response).xpath("//*[@class='snippet']")]


def cells(response):
    return [
        [words(cell) for cell in row.xpath("td[@class='value']")] for row in dom(response).xpath("//tbody/tr")
    ]


def link(response, text):
    return dom(response).xpath("//a[normalize-space() = $text or @aria-label = $text]/@href", text=text)[-1]


def menu(client, cast, name, query=""):
    return client.get(url(cast, f"grid/menus/{name}/?{query}"))


def counts(response):
    """A menu's choices that have a count."""
    found = dom(response).xpath("//li/a[*[@class='count']]")
    return {each.xpath("string(.//bdi)"): int(each.xpath("string(*[@class='count'])")) for each in found}


def post(client, page, **fields):
    """Sends the grid's form, and follows it to the page where it ends."""
    form = dom(page).xpath("//form[@id='bulk']")[0]
    return client.post(form.action, {"provider": form.fields["provider"], **fields}, follow=True)


def ticks(page):
    return dom(page).xpath("//input[@name='record']/@value")


def address(response):
    return response.redirect_chain[-1][0]


def choose_provider(client, cast, provider):
    session = client.session
    session[f"provider-{cast.project.uid}"] = provider.uid
    session.save()
