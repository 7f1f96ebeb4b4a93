"""Loading the eagle-i ontology, against rdflib parsing it; and its pages, against those of a small model.

The small model is eagle-i cut down to the types that the pages show, with five terms in each list.
"""

import os
import statistics
import sys
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import django

LOAD_LIMIT = 5
PAGE_LIMIT = 1.5
LOAD_ROUNDS = 3
PAGE_ROUNDS = 40
INSTRUMENT = "obo:ERO_0000004"
PAGES = {
    "Open an instrument's form": f"new/{INSTRUMENT}/",
    "Open a construct's form": "new/obo:ERO_0000285/",
    "Open a protocol's form": "new/obo:OBI_0000272/",
    "Open the front page": "",
    "Open the grid": f"records/?class={INSTRUMENT}",
}


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def measure() -> int:
    import rdflib
    from django.conf import settings
    from django.core.management import call_command
    from django.test import Client

    from ontology.definition import ProjectDefinition
    from ontology.formats.reading import read_model_paths
    from ontology.hierarchy import Hierarchy
    from sweet import datadir
    from sweet.projects.loading import load_project
    from tests.cast import Cast
    from tests.corpus import FOLDER

    folder = FOLDER / "owl" / "eagle-i"
    if not folder.is_dir():
        sys.stdout.write("No corpus: set SWEET_CORPUS to the folder of sample files.\n")
        return 0
    datadir.prepare(settings.DATA_DIR)
    call_command("migrate", verbosity=0)

    def parse() -> None:
        graph = rdflib.Graph()
        for path in sorted(folder.glob("*.owl")):
            graph.parse(path, format="xml")

    def load(code: str) -> None:
        reading = read_model_paths([folder], shortcode=code, shortname=f"eagle-{code}")
        assert load_project(reading, uploader=None).accepted

    # In turns, so that other work on the machine slows both alike.
    times = [(seconds(parse), seconds(partial(load, f"0B0{n}"))) for n in range(LOAD_ROUNDS)]
    parsing, loading = map(min, zip(*times, strict=True))
    sys.stdout.write(
        f"Parse, check and store: {loading:.2f} s against {parsing:.2f} s for rdflib, "
        f"{loading / parsing:.2f} (limit {LOAD_LIMIT})\n"
    )

    def cut_down(whole: ProjectDefinition) -> ProjectDefinition:
        hierarchy = Hierarchy(whole)
        kept = {iri for each in whole.properties for iri in each.range_classes}
        kept |= {each.iri for each in whole.classes if each.primary or each.provider}
        kept = kept.union(*map(hierarchy.ancestors, kept))
        lists = (
            replace(root, children=tuple(node.iri for node in nodes), nodes=nodes)
            for root in whole.lists
            for nodes in [tuple(replace(node, children=()) for node in root.nodes[:5])]
        )
        classes = tuple(each for each in whole.classes if each.iri in kept)
        return replace(whole, shortcode="0A01", shortname="small", classes=classes, lists=tuple(lists))

    whole = read_model_paths([folder], shortcode="0A02", shortname="whole").definition
    assert whole
    casts = [Cast(cut_down(whole)), Cast(whole)]
    client = Client(SERVER_NAME="localhost")
    client.force_login(casts[0].users["owner"], "sweet.accounts.backends.NameOrEmailBackend")

    def fetch(code: str, address: str) -> None:
        assert client.get(f"/projects/{code}/{address}").status_code == 200, address

    worst = 0.0
    for name, address in PAGES.items():
        rounds = [
            [seconds(partial(fetch, cast.project.shortcode, address)) for cast in casts]
            for _ in range(PAGE_ROUNDS)
        ]
        small, large = map(statistics.median, zip(*rounds, strict=True))
        worst = max(worst, large / small)
        sys.stdout.write(
            f"{name}: {large * 1000:.1f} ms against {small * 1000:.1f} ms, "
            f"{large / small:.2f} (limit {PAGE_LIMIT})\n"
        )
    return int(loading / parsing > LOAD_LIMIT or worst > PAGE_LIMIT)


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    os.environ.pop("DATABASE_URL", None)
    django.setup()
    sys.exit(measure())
