"""Runs inside a served site: converts many records, and kills the site's worker on the way."""

import json
import os
import signal
import sys

from django.db import transaction

from sweet.resources.content import Submission
from sweet.resources.models import Revision, Value
from sweet.resources.operations import update_resource
from tests.cast import Cast
from tests.projects.remodel.edits import Edit
from tests.servers import wait_until


def convert(records, worker):
    with transaction.atomic():
        cast = Cast()
        letters = [cast.letter(summary=str(1000 + number)) for number in range(records)]
    row = Edit(cast).retype("summary", "date").apply()

    def progress():
        row.refresh_from_db()
        return row.done

    wait_until(progress)
    os.kill(worker, signal.SIGKILL)
    killed_at = progress()
    update_resource(cast.owner, letters[-1].uid, 1, Submission("Edited meanwhile"))
    wait_until(lambda: progress() and row.status == "finished")
    outcome = {
        "killed_at": killed_at,
        "done": row.done,
        "years": sorted(
            data["start"][0] for data in Value.objects.filter(type="date").values_list("data", flat=True)
        ),
        "revisions": Revision.objects.filter(action="remodel").count(),
        "last_label": Revision.objects.filter(resource=letters[-1]).latest("version").label,
    }
    sys.stdout.write(json.dumps(outcome))
