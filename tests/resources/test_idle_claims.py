"""Claims that expire."""

from datetime import timedelta

from django.utils import timezone

from ontology.iris import new_id
from sweet.celery import CLAIMS_TASK, app
from sweet.projects.workflows import set_claim_limit
from sweet.resources import autosaves, tasks
from sweet.resources.content import Submission
from sweet.resources.models import Autosave, OutboxEntry, Resource
from sweet.resources.operations import claim_resource, share_resource, update_resource
from tests.cast import Cast
from tests.lab import lab_definition


def let_pass(hours):
    then = timezone.now() - timedelta(hours=hours)
    Resource.objects.update(claimed_at=then, modified_at=then)
    Autosave.objects.update(saved_at=then)


def still_claimed():
    tasks.expire_idle_claims()
    return set(Resource.objects.exclude(owner=None).values_list("label", flat=True))


def autosave(access, resource):
    opening = autosaves.Opening(new_id(), access.user_id, access.project.pk, resource.uid)
    autosaves.keep(opening, "letters:Person", "Typed", "label=Typed")


def test_claims_expire_only_where_and_when_the_project_says_so(cast):
    ada = cast.person("Ada")
    Cast(lab_definition()).person("Elsewhere")
    let_pass(47)
    assert still_claimed() == {"Ada", "Elsewhere"}
    set_claim_limit(cast.admin, 1, 48)
    assert still_claimed() == {"Ada", "Elsewhere"}
    OutboxEntry.objects.all().delete()
    let_pass(49)
    assert still_claimed() == {"Elsewhere"}
    released = OutboxEntry.objects.get().resource
    assert (released, released.version, released.claimed_at) == (ada, 1, None)


def test_claiming_saving_and_the_holders_typing_keep_a_claim(cast):
    set_claim_limit(cast.admin, 1, 2)
    records = {name: cast.person(name) for name in ("claimed", "saved", "typed", "typed once", "watched")}
    autosave(cast.owner, records["typed once"])
    let_pass(3)
    share_resource(cast.owner, records["claimed"].uid)
    claim_resource(cast.teammate, records["claimed"].uid)
    update_resource(cast.owner, records["saved"].uid, 1, Submission("saved again"))
    autosave(cast.owner, records["typed"])
    autosave(cast.teammate, records["watched"])
    assert still_claimed() == {"claimed", "saved again", "typed"}
    assert autosaves.autosaves_of(cast.owner).count() == 2


def test_the_schedule_sends_the_task():
    assert tasks.expire_idle_claims.name == CLAIMS_TASK
    assert CLAIMS_TASK in [entry["task"] for entry in app.conf.beat_schedule.values()]
