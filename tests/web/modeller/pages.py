"""Posts the model editor's forms as a browser without scripts would."""

from ontology.schema import schema_for
from tests.web.pages import dom, url

SETTINGS = "//form[contains(@class, 'model-form') or @id='fields']"


class Settings:
    def __init__(self, client, response):
        self.client, self.response, self.path = client, response, response.request["PATH_INFO"]
        self.data = {}
        for name, value in dom(response).xpath(SETTINGS)[0].form_values():
            self.data.setdefault(name, []).append(value.removeprefix("\n"))

    @classmethod
    def at(cls, client, cast, rest):
        return cls(client, client.get(url(cast, f"model/{rest}")))

    def post(self, **changes):
        """`labels_language` stands for `labels-language`. False unticks a box."""
        names = {name: name if name in self.data else name.replace("_", "-") for name in changes}
        names |= {name: name for name in changes if name in UNDERSCORED}
        data = {**self.data, **{names[name]: value for name, value in changes.items()}}
        return self.client.post(
            self.path, {name: value for name, value in data.items() if value is not False}
        )

    def save(self, **changes):
        response = self.post(**changes)
        assert response.status_code == 302, alert(response)
        return response.url

    def refused(self, status=400, **changes):
        response = self.post(**changes)
        assert response.status_code == status
        return Settings(self.client, response)


UNDERSCORED = ("range_classes", "range_lists", "provider_link", "limited_view", "keep_rules")


def alert(response):
    return " ".join(
        " ".join(each.text_content() for each in dom(response).xpath("//main//*[@role='alert']")).split()
    )


def schema_of(cast):
    cast.project.refresh_from_db()
    return schema_for(cast.project)


def field_of(cast, owner, name):
    return next(
        each
        for each in schema_of(cast).classes[f"letters:{owner}"].fields
        if each.prop.definition.name == name
    )


def previewed(response):
    """The labels of the preview's fields."""
    return dom(response).xpath(
        "//form[@class='record-form']//*[@data-property]/*[@class='field-name']/label/text()"
    )
