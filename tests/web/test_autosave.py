"""Unsaved input is kept on the server and offered back."""

import pytest
from django.test import Client

from sweet.resources.models import Autosave, Resource
from sweet.resources.operations import claim_resource, delete_resource, share_resource
from tests.cast import PASSWORD
from tests.web.pages import Form, dom, record_url, text_of, url


def autosave(cast, form):
    """As the page's script does, and with no login."""
    return Client(enforce_csrf_checks=True).post(url(cast, "autosave/"), form.data)


def offered(response):
    return dom(response).xpath("//form[contains(@class, 'offer')]/a/@href")


@pytest.fixture
def new(cast, owner):
    return Form.at(owner, url(cast, "new/letters:Letter/")).fill("Half a label", title="T", sent="not a date")


def test_a_second_tab_is_offered_the_input_until_it_is_saved(cast, owner, new):
    assert autosave(cast, new).status_code == 204
    (address,) = offered(owner.get(url(cast, "new/letters:Letter/")))
    resumed = Form.at(owner, address)
    assert (resumed.data["label"], resumed.get("sent")) == (["Half a label"], "not a date")

    resumed.fill(sent="1850").post()
    late = autosave(cast, new)
    assert late.status_code == 409
    assert offered(owner.get(url(cast, "unsaved/"))) == []

    new.data["ticket"] = [late.json()["ticket"]]
    assert autosave(cast, new).status_code == 204


def test_two_tabs_keep_their_own(cast, owner):
    address = record_url(cast, cast.letter(), "edit/")
    for title in ("First", "Second"):
        autosave(cast, Form.at(owner, address).fill(title=title))
    assert [Form.at(owner, each).get("title") for each in offered(owner.get(address))] == ["Second", "First"]


def test_nobody_else_gets_it(cast, as_user, new):
    autosave(cast, new)
    key, admin = Autosave.objects.get().key, as_user("admin")
    assert offered(admin.get(url(cast, "unsaved/"))) == []
    assert Form.at(admin, url(cast, f"new/letters:Letter/?resume={key}")).data["label"] == [""]
    admin.post(url(cast, f"unsaved/{key}/discard/"))
    assert Autosave.objects.get().posted


def test_it_needs_the_forms_own_ticket(cast, new):
    new.data["ticket"][0] += "x"
    assert autosave(cast, new).status_code == 403
    assert not Autosave.objects.exists()


def test_it_can_be_discarded(cast, owner, new):
    autosave(cast, new)
    response = owner.post(url(cast, f"unsaved/{Autosave.objects.get().key}/discard/"), follow=True)
    assert "Everything is saved" in text_of(response)


def test_type_let_the_login_expire_save_and_sign_in(owner, new):
    owner.logout()
    sign_in = new.post().url
    back = owner.post(sign_in, {"username": "owner", "password": PASSWORD}, follow=True)
    assert Form(owner, back).get("sent") == "not a date"


def test_a_refused_save_is_kept_too(cast, owner, new):
    new.refused()
    assert len(offered(owner.get(url(cast, "unsaved/")))) == 1


def test_it_opens_after_the_claim_was_lost(cast, owner):
    letter = cast.letter()
    autosave(cast, Form.at(owner, record_url(cast, letter, "edit/")).fill(title="Mine"))
    share_resource(cast.admin, letter.uid)
    claim_resource(cast.teammate, letter.uid)

    resumed = Form.at(owner, offered(owner.get(url(cast, "unsaved/")))[0])
    assert resumed.get("title") == "Mine"
    assert "teammate has claimed" in text_of(resumed.response)


def test_input_for_a_record_that_was_deleted_becomes_a_new_one(cast, owner):
    letter = cast.letter(keyword="kept", restricted=True)
    form = Form.at(owner, record_url(cast, letter, "edit/")).fill(title="Mine")
    delete_resource(cast.owner, letter.uid)
    rescued = Form.at(owner, form.post().url)
    assert "has been deleted or merged" in text_of(rescued.response)

    rescued.post()
    texts = Resource.objects.get(deleted_at=None, restricted=True).values.values_list("data__text", flat=True)
    assert sorted(texts) == ["Mine", "kept"]
