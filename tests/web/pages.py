"""Reads pages and posts their forms as a browser without scripts would."""

from lxml import html


def dom(response):
    page = html.document_fromstring(response.content.decode())
    for template in page.xpath("//template"):
        template.drop_tree()
    return page


def text_of(response, path="//main"):
    return " ".join(" ".join(node.text_content() for node in dom(response).xpath(path)).split())


def buttons(response):
    """The actions of a record's page: each one's word, and whether it can be used."""
    found = dom(response).xpath("//form[@class='actions']/*[self::a or self::button]")
    return {each.text_content().strip(): "disabled" not in each.attrib for each in found}


def url(cast, rest=""):
    return f"/projects/{cast.project.shortcode}/{rest}"


def record_url(cast, resource, rest=""):
    return url(cast, f"records/{resource.uid}/{rest}")


class Form:
    """The entry form of a page. Fields go by their property's name in the ontology `letters`."""

    def __init__(self, client, response):
        self.client = client
        self.response = response
        self.element = dom(response).xpath("//form[@class='record-form']")[0]
        self.data = {}
        for control in self.element.xpath(".//*[self::input or self::textarea or self::select][@name]"):
            if control.get("type") not in ("radio", "checkbox") or control.checked:
                self.data.setdefault(control.name, []).append(_submitted(control))

    @classmethod
    def at(cls, client, address):
        return cls(client, client.get(address))

    def field(self, name):
        return self.element.xpath(f".//*[@data-property='letters:{name}']")[0]

    def prefix(self, name):
        return self.field(name).xpath("input/@value")[0]

    def keys(self, name):
        return self.data[self.prefix(name)]

    def input(self, name, index=0, part=""):
        return f"{self.prefix(name)}-{self.keys(name)[index]}{part and '-' + part}"

    def get(self, name, index=0, part=""):
        return self.data[self.input(name, index, part)][-1]

    def set(self, name, value, index=0, part=""):
        self.data[self.input(name, index, part)] = [value]

    def add(self, name, value, position=None):
        keys = self.keys(name)
        position = len(keys) if position is None else position
        keys.insert(position, f"n{len(self.data)}")
        self.set(name, value, position)

    def fill(self, label=None, **values):
        if label is not None:
            self.data["label"] = [label]
        for name, value in values.items():
            self.set(name, value)
        return self

    def errors(self, name):
        return [each.text_content() for each in self.field(name).xpath(".//*[@class='error']")]

    def button(self, name):
        return self.element.xpath(f".//button[@name='{name}'][not(@hidden)]")

    def post(self, headers=None, **button):
        return self.client.post(self.element.action, {**self.data, **button}, headers=headers)

    def refused(self, status=400, **button):
        response = self.post(**button)
        assert response.status_code == status
        return Form(self.client, response)


def _submitted(control):
    if control.tag == "textarea":
        return (control.text or "").removeprefix("\n").replace("\n", "\r\n")
    return control.value if control.tag == "select" else control.get("value", "on" * control.checkable)
