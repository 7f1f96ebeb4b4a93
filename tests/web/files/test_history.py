"""Files in a record's history, and in a merge."""

from django.test import Client

from sweet.resources.content import GivenValue, Submission
from sweet.resources.operations import claim_resource, restore_resource, update_resource
from tests.collection import key_of
from tests.resources.test_merge import merged
from tests.web.history.test_pages import queries
from tests.web.pages import record_url, url


def served(cast, *files):
    return [Client().get(url(cast, f"files/{each.uid}/")).status_code for each in files]


def test_a_replaced_file_is_in_the_history_and_comes_back(cast, owner):
    old, new = cast.upload(), cast.upload()
    photo = claim_resource(cast.curator, cast.holding(old.uid, state="published").uid)
    cast.holding(new.uid)
    history = record_url(cast, photo, "history/")
    few = queries(owner, history)
    update_resource(cast.curator, photo.uid, 3, Submission(values={key_of("Photo"): [GivenValue(new.uid)]}))
    assert queries(owner, history) == few
    assert old.uid in owner.get(history + "3/").text
    restore_resource(cast.curator, photo.uid, 4, 3)
    assert served(cast, old, new) == [200, 404]


def test_the_file_that_a_merge_keeps_is_served(cast):
    files = cast.upload(), cast.upload()
    survivor, gone = (cast.holding(each.uid, state="published") for each in files)
    merged(cast, survivor, gone, keep={key_of("Photo"): [gone.values.get().uuid]})
    assert served(cast, *files) == [404, 200]
