"""The form and the term picker with lists of 5,000 nodes, against the same with five."""

import os
import statistics
import sys
import time
from dataclasses import replace

import django

LIMIT = 1.5
ROUNDS = 200
SMALL = {f"group {g}": {} for g in range(4)} | {"term 7.42": {}}
LARGE = {f"group {g}": {f"term {g}.{n}": {} for n in range(99)} for g in range(50)}
REQUESTS = {
    "Open the form": "new/letters:Letter/",
    "Open the picker": "lookup/terms/?property=letters:genre",
    "Search for a term": "lookup/terms/?property=letters:genre&q=term+7.42",
}


def measure() -> int:
    from django.conf import settings
    from django.core.management import call_command
    from django.test import Client

    from sweet import datadir
    from tests.cast import Cast
    from tests.model import Builder, letters_definition

    datadir.prepare(settings.DATA_DIR)
    call_command("migrate", verbosity=0)
    trees = {"0A01": SMALL, "0A02": LARGE}
    for code, tree in trees.items():
        lists = tuple(Builder(code).term_list(name, tree) for name in ("genre", "paper", "ink"))
        cast = Cast(replace(letters_definition(code), lists=lists))
    client = Client(SERVER_NAME="localhost")
    client.force_login(cast.users["owner"], "sweet.accounts.backends.NameOrEmailBackend")

    worst = 0.0
    for name, address in REQUESTS.items():
        times: dict[str, list[float]] = {code: [] for code in trees}
        for _ in range(ROUNDS):
            for code in trees:
                start = time.process_time()
                response = client.get(f"/projects/{code}/{address}")
                times[code].append(time.process_time() - start)
                assert response.status_code == 200
        small, large = (statistics.median(each) for each in times.values())
        worst = max(worst, large / small)
        sys.stdout.write(
            f"{name}: {large * 1000:.1f} ms against {small * 1000:.1f} ms, {large / small:.2f}\n"
        )
    return int(worst > LIMIT)


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    os.environ.pop("DATABASE_URL", None)
    django.setup()
    sys.exit(measure())
