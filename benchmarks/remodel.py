"""Changes to a model: harmless ones on 8,000 classes and 8,000 terms, and a conversion of 3,000 records."""

import os
import sys
import time
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import django

SIZE = 8000
RECORDS = 3000
ROUNDS = 3
HARMLESS_LIMIT = 1.0
"""Against compiling the model once, which every process has to do after any change."""
CONVERSION_LIMIT = 0.5
"""For each record, against an editor's save."""


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def large_cast() -> Any:
    from tests.cast import Cast
    from tests.model import Builder, letters_definition

    b, base = Builder("0A01"), letters_definition()
    kinds = [
        b.resource_class(f"Kind{n}", {} if n % 10 else {"summary": "0-1"}, f"Kind{n // 8}" if n else "Agent")
        for n in range(SIZE)
    ]
    terms = b.term_list("genre", {f"g{g}": {f"t{g}.{n}": {} for n in range(99)} for g in range(SIZE // 100)})
    return Cast(replace(base, classes=(*base.classes, *kinds), lists=(terms, *base.lists[1:])))


def harmless_changes(cast: Any) -> float:
    from ontology.schema import compile_schema
    from tests.projects.remodel.edits import Edit

    edits: dict[str, Callable[[Any, int], Any]] = {
        "Relabel a class": lambda edit, n: edit.cls("Kind77", labels={"en": f"Label {n}"}),
        "Add a field": lambda edit, n: edit.field(f"Kind{101 + n}", "pages", "0-1"),
        "Change a widget": lambda edit, n: edit.prop("summary", gui_attributes={"rows": str(5 + n)}),
        "Add a term": lambda edit, n: edit.add_term("genre", f"new{n}"),
    }
    compiling = min(seconds(lambda: compile_schema(cast.project)) for _ in range(ROUNDS))
    worst = 0.0
    for name, make in edits.items():
        taken = min(seconds(make(Edit(cast), number).apply) for number in range(ROUNDS))
        worst = max(worst, taken / compiling)
        report(name, taken, compiling)
    return worst


def conversion(cast: Any) -> float:
    from django.db import transaction

    from sweet.resources.content import Submission
    from sweet.resources.operations import update_resource
    from tests.cast import given
    from tests.projects.remodel.edits import Edit

    with transaction.atomic():
        letters = [cast.letter(summary=f"{1500 + n % 400}-03-04", keyword=["a", "b"]) for n in range(RECORDS)]
    saved = Submission(values=given(summary="1850-03-04", pages=2))
    saving = (
        seconds(lambda: [update_resource(cast.owner, each.uid, 1, saved) for each in letters[:200]]) / 200
    )
    edit = Edit(cast).retype("summary", "date")
    report("Assess a conversion, for each record", seconds(edit.assess) / RECORDS, saving)
    converting = seconds(lambda: edit.apply(wait=True)) / RECORDS
    report("Convert, for each record", converting, saving)
    return converting / saving


def report(name: str, taken: float, other: float) -> None:
    sys.stdout.write(f"{name}: {taken * 1000:.2f} ms against {other * 1000:.2f} ms, {taken / other:.2f}\n")


def measure() -> int:
    from django.conf import settings
    from django.core.management import call_command

    from sweet import datadir
    from tests.cast import Cast
    from tests.model import letters_definition

    datadir.prepare(settings.DATA_DIR)
    call_command("migrate", verbosity=0)
    cast = large_cast()
    cast.letter(summary="A record, so that records have to be looked at", genre="t7.42")
    harmless = harmless_changes(cast)
    converting = conversion(Cast(letters_definition("0A02")))
    return int(harmless > HARMLESS_LIMIT or converting > CONVERSION_LIMIT)


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    os.environ.pop("DATABASE_URL", None)
    django.setup()
    sys.exit(measure())
