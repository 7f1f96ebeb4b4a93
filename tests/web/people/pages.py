"""Posts the forms of the pages about people."""

from django.test import Client

from sweet.accounts.models import User
from tests.cast import PASSWORD
from tests.web.pages import dom, text_of, url
from workflow.access import access_for

NEW_PASSWORD = {"password": "nine grey herons", "again": "nine grey herons"}


def people(cast, rest=""):
    return url(cast, f"people/{rest}")


def member(cast, name):
    return people(cast, f"members/{cast.users[name].uid}/")


def act(client, address, action, **given):
    return client.post(address, {"action": action, **given})


def confirm(client, question):
    (form,) = dom(question).xpath("//main//form[input/@name='confirmed']")
    return client.post(question.request["PATH_INFO"], dict(form.fields))


def insist(client, address, action, **given):
    return confirm(client, act(client, address, action, **given))


def alert(response):
    return text_of(response, "//main//*[@role='alert']")


def secret(response):
    assert "no-store" in response["Cache-Control"]
    return dom(response).get_element_by_id("secret").value


def role_of(cast, name):
    return access_for(User.objects.get(username=name), cast.project).role


def signs_in(name, password=PASSWORD):
    return Client().post("/sign-in/", {"username": name, "password": password}).status_code == 302


def is_signed_in(client):
    return client.get("/profile/").status_code == 200
