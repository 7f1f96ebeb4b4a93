"""The tree editor with a list of 5,000 nodes, against the same with five."""

import os
import statistics
import sys
import time
from dataclasses import replace

import django

LIMIT = 1.5
ROUNDS = 30
SMALL = {"group 0": {"term 7.42": {}}, "group 1": {}, "group 2": {}, "group 3": {}}
LARGE = {f"group {g}": {f"term {g}.{n}": {} for n in range(99)} for g in range(50)}


def measure() -> int:
    from django.conf import settings
    from django.core.management import call_command
    from django.test import Client

    from ontology.iris import list_node_iri
    from sweet import datadir
    from sweet.web.lists.frame import list_key
    from tests.cast import Cast
    from tests.model import Builder, letters_definition

    datadir.prepare(settings.DATA_DIR)
    call_command("migrate", verbosity=0)
    trees = {"0A01": SMALL, "0A02": LARGE}
    for code, tree in trees.items():
        model = letters_definition(code)
        cast = Cast(replace(model, lists=(Builder(code).term_list("genre", tree), *model.lists[1:])))
    client = Client(SERVER_NAME="localhost")
    client.force_login(cast.users["admin"], "sweet.accounts.backends.NameOrEmailBackend")

    def ask(code: str, *steps: str) -> float:
        group = list_node_iri(code, "genre", "group 0")
        page = f"/projects/{code}/model/lists/{list_key(list_node_iri(code, 'genre'))}/"
        query = {"term": list_node_iri(code, "genre", "term 7.42"), "parent": group, "q": "term 7.42"}
        start = time.process_time()
        for step in steps:
            if step == "change/":
                response = client.post(page + step, {"action": "add", "parent": group, "label": "New"})
            else:
                response = client.get(page + step, query)
            assert response.status_code == 200
        return time.process_time() - start

    ratios = []
    for name, steps in {
        "Open the page at a term": [""],
        "Open a level": ["level/"],
        "Choose a term": ["pane/"],
        "Search for a term": ["find/"],
        "Store a new term and show it (typing does not wait for this)": ["change/", "level/"],
    }.items():
        times = [[ask(code, *steps) for code in trees] for _ in range(ROUNDS if len(steps) == 1 else 5)]
        small, large = map(statistics.median, zip(*times, strict=True))
        ratios.append(large / small)
        sys.stdout.write(f"{name}: {large * 1000:.1f} ms against {small * 1000:.1f} ms, {ratios[-1]:.2f}\n")
    return int(max(ratios[:-1]) > LIMIT)


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    os.environ.pop("DATABASE_URL", None)
    django.setup()
    sys.exit(measure())
