"""The settings page, and an archived project."""

import io

import pytest
from django.http import QueryDict

from ontology.models import Project
from ontology.schema import schema_for
from sweet.accounts.tokens import create_token
from sweet.projects.archiving import set_archived
from sweet.projects.models import ModelChange
from sweet.projects.remodel import Change, apply_change
from sweet.projects.workflows import set_claim_limit
from sweet.resources import operations
from sweet.resources.content import Submission
from sweet.resources.files.uploads import store_file
from sweet.resources.models import Autosave, BulkRun, Revision
from sweet.resources.operations import bulk, decide
from sweet.triplestore.ledger import enqueue_unknown_projects
from sweet.triplestore.sync import drain
from tests.api.client import Api
from tests.cast import given
from tests.model import letters_definition
from tests.triplestore.stores import oxigraph, store
from tests.web.pages import Form, dom, record_url, text_of, url
from workflow.rules import NotAllowedError

__all__ = ["oxigraph", "store"]
BY = "http://rdfh.ch/licenses/cc-by-4.0"


class Page:
    def __init__(self, client, response=None):
        self.client, self.response = client, response or client.get("/projects/0A01/settings/")
        self.data = QueryDict(mutable=True)
        for name, value in dom(self.response).xpath("//form[input[@name='seen']]")[0].form_values():
            self.data.appendlist(name, value.removeprefix("\n").replace("\n", "\r\n"))

    def save(self, **changes):
        return self.client.post("/projects/0A01/settings/", {**dict(self.data.lists()), **changes})


@pytest.fixture
def admin(as_user):
    return as_user("admin")


def stored(*names):
    return Project.objects.values_list(*names).get()


def follow(store):
    enqueue_unknown_projects(store)
    drain(store)


def test_settings_are_saved_and_logged(admin):
    response = Page(admin).save(
        longname="Post",
        shortname="post",
        **{"description-language": ["en", "DE", ""], "description": ["Two\r\nlines", "Briefe", ""]},
        keywords="ink, red\r\n\r\nwax",
        prefixes="@prefix foaf: <http://xmlns.com/foaf/0.1/> .",
        data_license=BY,
        default_data_authorship="One\r\nTwo",
    )
    assert response.status_code == 302
    assert stored("longname", "shortname", "descriptions", "keywords", "prefixes", "legal") == (
        *("Post", "post", {"en": "Two\nlines", "de": "Briefe"}, ["ink, red", "wax"]),
        {"foaf": "http://xmlns.com/foaf/0.1/"},
        {"data_license": BY, "default_data_authorship": ["One", "Two"]},
    )
    assert "the description" in text_of(admin.get("/projects/0A01/model/changes/"))


def test_saving_it_untouched_changes_nothing(admin):
    Project.objects.update(descriptions={"": " Odd\r\nspacing "}, keywords=["a  b"], model_version=2)
    assert (Page(admin).save().status_code, ModelChange.objects.count()) == (302, 0)


@pytest.mark.parametrize(
    ("changes", "told"),
    [
        ({"longname": " "}, "Give the project a name"),
        ({"shortname": "a/b"}, "cannot be a name"),
        ({"iri_base": "example.org"}, 'ends in "/"'),
        ({"prefixes": "foaf"}, "is no prefix"),
        ({"description-language": ["english"], "description": ["Typed"]}, "not a language code"),
        ({"description-language": ["en", "EN"], "description": ["Typed", "Again"]}, "given twice"),
    ],
)
def test_a_fault_is_told_and_the_input_kept(admin, changes, told):
    response = Page(admin).save(keywords="kept", **changes)
    assert (response.status_code, told in text_of(response), stored("keywords")) == (400, True, ([],))
    assert Page(admin, response).data["keywords"] == "kept"


def test_two_admins_do_not_overwrite_each_other(admin):
    first, second, third = Page(admin), Page(admin), Page(admin)
    first.save(longname="First", public="no")
    assert second.save(keywords="wax").status_code == 302
    refused = third.save(longname="Third")
    assert (refused.status_code, 'changed the name to "First"' in text_of(refused)) == (409, True)
    assert stored("longname", "keywords", "public") == ("First", ["wax"], False)
    Page(admin, refused).save()
    assert stored("longname", "keywords", "public") == ("Third", ["wax"], False)


def test_the_shortcode_changes_with_the_iris_until_there_is_a_record(admin, cast):
    assert Page(admin).save(shortcode="0b02").url == "/projects/0B02/settings/"
    cast.project.refresh_from_db()
    model, expected = schema_for(cast.project).definition, letters_definition("0B02")
    assert (model.classes, model.lists) == (expected.classes, expected.lists)
    assert cast.project.iri_base == "http://rdfh.ch/0B02/"
    cast.letter(genre="love")
    page = Page(admin, admin.get("/projects/0B02/settings/"))
    response = admin.post("/projects/0B02/settings/", {**dict(page.data.lists()), "shortcode": "0B03"})
    assert (response.status_code, "cannot change once there are records" in text_of(response)) == (400, True)


def test_a_new_iri_base_needs_consent_and_reaches_the_store(admin, cast, store):
    letter = cast.letter(state="published")
    follow(store)
    page, base = Page(admin), "https://example.org/letters/"
    assert "1 record has been published" in text_of(page.response)
    assert (page.save(iri_base=base).status_code, stored("iri_base")) == (400, ("http://rdfh.ch/0A01/",))
    page.save(iri_base=base, confirmed="on")
    follow(store)
    assert store.graphs_with(cast.project, base + letter.uid) == {"published"}
    assert store.graphs_with(cast.project, "http://rdfh.ch/0A01/") == set()
    assert base in ModelChange.objects.get().summary


def test_going_private_hides_it_everywhere(admin, cast, store):
    cast.letter("Marker", state="published")
    follow(store)
    for public, status, graphs in (("no", 404, {"workspace"}), ("yes", 200, {"published"})):
        Page(admin).save(public=public)
        follow(store)
        assert Api().get("projects/0A01/resources/", q="marker").status_code == status
        assert store.graphs_with(cast.project, "Marker") == graphs


def test_only_admins_get_in(as_user, cast):
    curator = as_user("curator")
    for page in ("", "update/", "delete/", "archive/"):
        assert (
            curator.post(url(cast, f"settings/{page}"), {"name": "Letters", "archived": "yes"}).status_code
            == 403
        )


def test_an_archived_project_refuses_every_write_and_says_why(cast):
    draft, public, binned = cast.letter(), cast.letter("Public", state="published"), cast.letter("Binned")
    operations.delete_resource(cast.owner, binned.uid)
    proposal = operations.propose_change(cast.owner, public.uid, public.version, Submission("Better"))
    set_archived(cast.admin, True)
    owner, admin, versions = cast.owner, cast.admin, Revision.objects.count()
    for write in (
        cast.letter,
        lambda: operations.update_resource(owner, draft.uid, 1, Submission("New", given(title="x"))),
        lambda: operations.share_resource(owner, draft.uid),
        lambda: operations.claim_resource(admin, public.uid),
        lambda: operations.transition_resource(owner, draft.uid, "in-curation"),
        lambda: operations.delete_resource(owner, draft.uid),
        lambda: operations.undelete_resource(admin, binned.uid),
        lambda: operations.propose_change(owner, public.uid, public.version, Submission("Best")),
        lambda: decide.accept_proposal(admin, public.uid, proposal.pk, 1, public.version),
        lambda: decide.return_proposal(admin, public.uid, proposal.pk, 1, "No"),
        lambda: decide.withdraw_proposal(owner, public.uid, proposal.pk),
        lambda: bulk.plan_for_ticked(admin, bulk.Order(BulkRun.Action.CLAIM), {public.uid: public.version}),
        lambda: store_file(admin, io.BytesIO(b"text"), "a.txt"),
        lambda: set_claim_limit(admin, cast.project.model_version, 5),
        lambda: apply_change(
            admin, Change(summary="", after=letters_definition(keywords=("a",)), base_version=2)
        ),
    ):
        with pytest.raises(NotAllowedError, match="archived"):
            write()
    response = Api(create_token(cast.users["admin"])).create()
    assert (response.status_code, b"archived" in response.content) == (403, True)
    assert Revision.objects.count() == versions


def test_archiving_shows_on_the_pages_keeps_open_forms_and_can_be_undone(admin, owner, cast):
    form, settings = Form.at(owner, record_url(cast, cast.letter(), "edit/")).fill(title="Typed"), Page(admin)
    new = Form.at(owner, url(cast, "new/letters:Letter/")).fill("Fresh", title="Fresh words")
    admin.post(url(cast, "settings/archive/"), {"archived": "yes"})
    assert "Letters" in text_of(owner.get("/"), "//section[h2='Archived projects']")
    assert "This project is archived" in text_of(owner.get(url(cast)))
    assert (form.refused(403).get("title"), new.refused(403).get("title")) == ("Typed", "Fresh words")
    Autosave.objects.all().delete()
    owner.post(url(cast, "autosave/"), form.data)
    assert "Typed" in Autosave.objects.get().posted
    assert (settings.save(longname="Other").status_code, stored("longname")) == (403, ("Letters",))

    admin.post(url(cast, "settings/archive/"), {"archived": "no"})
    assert form.post().status_code == 302
    assert [each.summary for each in ModelChange.objects.order_by("pk")] == [
        "Archived the project.",
        "Un-archived the project.",
    ]
