"""Turns the complex schema of DSP's API v2 into knora-base, so that one reader serves both."""

import re
from functools import cache

from django.utils.translation import gettext as _

from ontology.formats.project_json.limits import UnreadableError
from ontology.formats.rdf.graph import Graph
from ontology.iris import KB

KNORA = "http://www.knora.org/ontology/"

_API = "http://api.knora.org/ontology/knora-api/v2#"
_SIMPLE = "http://api.knora.org/ontology/knora-api/simple/v2#"
_EXTERNAL = re.compile(r"https?://[^/]+/ontology/((?:shared/)?(?:[0-9A-Fa-f]{4}/)?[\w-]+)/v2(#.*)?")
_RENAMED = {"objectType": "objectClassConstraint", "subjectType": "subjectClassConstraint"}


def respell(graph: Graph) -> None:
    """Raises `UnreadableError` for the simple schema, which has lost the widgets, lists and value types."""
    if simple := graph.subjects(_SIMPLE + "objectType"):
        message = _(
            "This is the simple schema of Knora's API, which lacks much. Ask DSP for the complex one."
        )
        raise UnreadableError(message, graph.file_of(simple[0]))
    if any(
        graph.subjects(_API + name)
        for name in ("objectType", "isResourceClass", "attachedToProject", "isRootNode")
    ):
        graph.rename(cache(_internal))


def _internal(iri: str) -> str:
    if iri.startswith(_API):
        name = iri.removeprefix(_API)
        return KB + _RENAMED.get(name, name)
    match = _EXTERNAL.fullmatch(iri)
    return f"{KNORA}{match[1].replace('knora-api', 'knora-base')}{match[2] or ''}" if match else iri
