"""The workflow editor's pages."""

import pytest

from ontology.models import Project
from sweet.projects.workflows import changing
from sweet.resources.operations import claim_resource, delete_resource
from tests.web.frame.pages import query_count, texts
from tests.web.pages import dom, record_url, text_of, url
from workflow.models import ClaimLimit, Role, State, Transition


@pytest.fixture
def admin(as_user):
    return as_user("admin")


def send(client, page, **given):
    """Posts the last form of the page's main part, with these fields changed."""
    form = dom(page).xpath("//main//form")[-1]
    return client.post(
        form.action or page.request["PATH_INFO"], {**form.fields, **given} | _unticked(form, given)
    )


def _unticked(form, given):
    return {name: "" for name, value in form.fields.items() if value is None and name not in given}


def fill(client, cast, rest, **given):
    return send(client, client.get(url(cast, f"workflow/{rest}")), **given)


def post(client, cast, rest, **given):
    version = Project.objects.get().model_version
    return client.post(url(cast, f"workflow/{rest}"), {"version": version, **given}, follow=True)


def between(source, target):
    return f"transitions/{Transition.objects.get(source__key=source, target__key=target).pk}/"


def alert(response):
    return text_of(response, "//main//*[@role='alert']")


def states(client, cast):
    return texts(client.get(url(cast, "workflow/")), "//*[@id='states']//tbody//th")


def test_only_admins_get_in(cast, as_user):
    step = between("draft", "in-curation")
    places = ["", "new-state/", "new-transition/", "states/draft/", "states/draft/remove/", step]
    for client in (as_user("curator"), as_user("outsider")):
        for rest in places:
            assert client.get(url(cast, f"workflow/{rest}")).status_code == 403
        for rest in (*places, "states/draft/shift/", f"{step}shift/", f"{step}remove/"):
            assert post(client, cast, rest).status_code == 403


def test_a_state_is_added_wired_in_ordered_and_offered_to_those_who_may(cast, admin, as_user):
    letter = cast.letter(state="in-curation")
    few = query_count(admin, url(cast, "workflow/"))
    assert fill(admin, cast, "new-state/", name="Légal <check>", needs_complete="on").status_code == 302
    assert '"Légal <check>" is not in use yet' in text_of(admin.get(url(cast, "workflow/")))

    into = {"name": "Ask a lawyer", "source": "in-curation", "target": "legal-check", "role": Role.ADMIN}
    refused = fill(admin, cast, "new-transition/", **into)
    assert (refused.status_code, "no way out" in alert(refused)) == (400, True)
    assert dom(refused).xpath("//input[@name='name']/@value") == ["Ask a lawyer"]
    fill(admin, cast, "new-transition/?from=legal-check", name="Clear", target="published")
    assert send(admin, refused).status_code == 409
    assert fill(admin, cast, "new-transition/", **into).status_code == 302

    for _step in range(2):
        post(admin, cast, "states/legal-check/shift/", direction="up")
    assert states(admin, cast) == ["Draft", "In Curation", "Légal <check>", "Published", "Withdrawn"]
    assert query_count(admin, url(cast, "workflow/")) == few
    assert "Ask a lawyer" in text_of(admin.get(record_url(cast, letter)))
    assert "Ask a lawyer" not in text_of(as_user("curator").get(record_url(cast, letter)))


def test_a_key_outlasts_a_new_name_and_cannot_be_taken_twice(cast, admin):
    fill(admin, cast, "states/draft/", name="Sketch", key="sketch")
    assert State.objects.get(key="draft").name == "Sketch"
    assert 'the key "draft" already' in alert(fill(admin, cast, "new-state/", name="Other", key="draft"))
    for name in ("Draft", "審査"):
        fill(admin, cast, "new-state/", name=name)
    assert list(State.objects.order_by("position").values_list("key", flat=True))[4:] == ["draft-2", "state"]


def test_transitions_are_edited_ordered_and_removed(cast, admin):
    fill(admin, cast, between("in-curation", "published"), name="Release", role=Role.ADMIN)
    post(admin, cast, between("in-curation", "draft") + "shift/", direction="up")
    page = post(admin, cast, between("published", "draft") + "remove/")
    rows = [row.text_content().split() for row in dom(page).xpath("//*[@id='transitions']//tbody/tr")]
    assert [row[0] for row in rows[:4]] == ["Create", "Send", "Return", "Release"]
    assert (len(rows), "admin" in rows[3]) == (8, True)
    assert "no way out" in alert(post(admin, cast, between("draft", "in-curation") + "remove/"))
    assert "has to create" in alert(post(admin, cast, between(None, "draft") + "remove/"))
    for gone in ("transitions/99999999999999999999999/", "states/limbo/", "states/limbo/remove/"):
        assert "no longer part of the workflow" in alert(post(admin, cast, gone))


def test_the_second_admin_is_refused_and_keeps_their_input(cast, admin):
    opened = admin.get(url(cast, "workflow/states/draft/"))
    fill(admin, cast, "states/draft/", name="Sketch")
    refused = send(admin, opened, name="Rough")
    assert (refused.status_code, State.objects.get(key="draft").name) == (409, "Sketch")
    assert "Sketch" in text_of(refused, "//h1")
    assert send(admin, refused).status_code == 302
    assert State.objects.get(key="draft").name == "Rough"


def test_taking_a_state_offline_is_announced_first(cast, admin, as_user):
    letter = cast.letter(state="published")
    asked = fill(admin, cast, "states/published/", graph="workspace")
    assert "1 record goes offline." in alert(asked)
    assert as_user("outsider").get(record_url(cast, letter)).status_code == 200
    done = admin.get(send(admin, asked, confirmed="1").url)
    assert "No new record can be published" in text_of(done)
    assert as_user("outsider").get(record_url(cast, letter)).status_code == 404


def test_a_state_goes_only_once_its_records_have_moved(cast, admin, monkeypatch):
    monkeypatch.setattr(changing, "MOVED_AT_ONCE", 2)
    letters = [cast.letter(state="withdrawn") for _each in range(3)]
    delete_resource(cast.curator, claim_resource(cast.curator, letters[0].uid).uid)
    refused = fill(admin, cast, "states/withdrawn/remove/")
    assert '"Withdrawn" holds 3 records' in alert(refused)
    link = dom(refused).xpath("//a[.='It holds 2 records.']/@href")[0]
    assert "1–2 of 2" in text_of(admin.get(link))

    asked = send(admin, refused, **{"move-to": "draft"})
    assert "3 records change their state" in alert(asked)
    under_way = send(admin, asked, confirmed="1")
    assert "1 is left" in text_of(under_way)
    assert send(admin, under_way).status_code == 302
    assert states(admin, cast) == ["Draft", "In Curation", "Published"]
    for rest in ("", "history/", "history/4/"):
        assert admin.get(record_url(cast, letters[1], rest)).status_code == 200

    blocked = admin.get(url(cast, "workflow/states/in-curation/remove/"))
    assert ("no way out" in alert(blocked), dom(blocked).xpath("//main//form")) == (True, [])


def test_the_limit_for_idle_claims_is_set_in_hours_or_days(cast, admin):
    for amount, unit, hours in (("3", "24", 72), ("36", "1", 36), ("", "24", None)):
        shown = dom(admin.get(fill(admin, cast, "", amount=amount, unit=unit).url)).xpath("//main//form")[-1]
        assert (shown.fields["amount"] or "", shown.fields["unit"]) == (amount, unit)
        assert ClaimLimit.objects.values_list("hours", flat=True).first() == hours
    for wrong in ("0", "-1", "1.5", "soon", "366", "9" * 30):
        assert fill(admin, cast, "", amount=wrong, unit="24").status_code == 400
    assert not ClaimLimit.objects.exists()
