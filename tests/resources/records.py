"""Short ways to change a record and to see what it holds."""

import pytest

from sweet.resources.content import Submission
from sweet.resources.errors import InvalidError
from sweet.resources.models import Value
from sweet.resources.operations import update_resource
from tests.cast import given


def change(access, resource, label=None, *, incomplete=False, **values):
    submission = Submission(label, given(**values), allow_incomplete=incomplete)
    return update_resource(access, resource.uid, resource.version, submission)


def rows(resource, name):
    return list(Value.objects.filter(resource=resource, property__name=name).order_by("position"))


def texts(resource, name):
    return [row.data["text"] for row in rows(resource, name)]


def faults(write, *arguments, **values):
    with pytest.raises(InvalidError) as refusal:
        write(*arguments, **values)
    return refusal.value.faults


def places(write, *arguments, **values):
    """Where the faults of a write are: pairs of field and index."""
    return [(each.field.removeprefix("letters:"), each.index) for each in faults(write, *arguments, **values)]


def text_link(target):
    return f'<text><a class="salsah-link" href="{target}">there</a></text>'
